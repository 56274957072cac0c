//===- Patterns.cpp - Types with parameters, as the runtime reads them ----===//

#include "lib/Conversion/FGToLLVM/Units/Patterns.h"

#include "dialects/Typing/TypeNames.h"
#include "lib/Conversion/FGToLLVM/CallEmitter.h"
#include "lib/Conversion/FGToLLVM/Descriptors.h"
#include "lib/Conversion/FGToLLVM/Units/MethodSymbols.h"
#include "lib/Conversion/FGToLLVM/Units/UnitLowering.h"
#include "lib/Support/Receivers.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;
using fggrt::MethodPattern;
using fggrt::Requirement;
using Form = fggrt::Pattern::Form;

static SmallVector<Type> getTypes(ArrayRef<TypeParam> params) {
  return llvm::map_to_vector(
      params, [](const TypeParam &param) -> Type { return param.type; });
}

static size_t getIndex(ParamType numbered) {
  return std::stoul(numbered.getParamName().str());
}

ArrayRef<TypeParam> Patterns::getNumbered(size_t count) {
  MLIRContext *context = lowering.program.getContext();
  std::vector<TypeParam> &params = numbered[count];
  while (params.size() < count)
    params.push_back(
        {ParamType::get(StringAttr::get(context, Twine(params.size()))),
         fg::InterfaceType::getAny(context)});
  return params;
}

/// One more than the highest that `type` mentions.
size_t Patterns::countParams(Type type) {
  size_t count = 0;
  type.walk(
      [&](ParamType param) { count = std::max(count, getIndex(param) + 1); });
  return count;
}

Symbol Patterns::get(Type type, ArrayRef<TypeParam> params) {
  return get(Substitution(params, getTypes(getNumbered(params.size())))(type),
             Detail::Descriptor);
}

Symbol Patterns::get(Type type, Detail detail) {
  if (isa<ParamType>(type))
    detail = Detail::Descriptor;
  else if (isa<GenericType>(type))
    detail = Detail::Identity;
  Symbol &symbol = patterns[{type, detail}];
  if (!symbol) {
    symbol = lowering.module.reserve("go.pattern");
    lowering.schedule([=, this] { define(symbol, type, detail); });
  }
  return symbol;
}

void Patterns::addIdentity(Data &pattern, fggrt::TypeId identity) {
  lowering.unit->types.addIdentity(pattern, offsetof(fggrt::Pattern, shape),
                                   identity);
}

void Patterns::addComponents(Data &pattern, ArrayRef<Symbol> components) {
  ModuleBuilder &module = lowering.module;
  if (components.empty())
    return;
  Data list = {.size = components.size() * wordSize};
  for (auto [index, component] : llvm::enumerate(components))
    list.add(index * wordSize, component);
  pattern.add(offsetof(fggrt::Pattern, components),
              module.createData("go.components", std::move(list)));
  pattern.add(offsetof(fggrt::Pattern, componentCount),
              module.getWord(components.size()));
}

void Patterns::addMembers(Data &pattern, Type type) {
  ModuleBuilder &module = lowering.module;
  Data members;
  if (auto record = dyn_cast<fg::StructType>(type))
    for (const fg::Field &field : record.getFields())
      addField(module, members, field, /*offset=*/0);
  if (auto interface = dyn_cast<fg::InterfaceType>(type))
    for (const fg::Method &method : interface.getMethods())
      addListedMethod(module, members, method.name);
  if (members.size)
    pattern.add(offsetof(fggrt::Pattern, members),
                module.createData("go.members", std::move(members)));
}

void Patterns::addNamesAndMethods(Data &pattern, Type type) {
  const Program &program = lowering.program;
  ArrayRef<TypeParam> params = getNumbered(countParams(type));
  lowering.module.addString(pattern, offsetof(fggrt::Pattern, name),
                            getNameTemplate(program, type, params, false));
  lowering.module.addString(pattern, offsetof(fggrt::Pattern, nameInArguments),
                            getNameTemplate(program, type, params, true));
  pattern.add(offsetof(fggrt::Pattern, package),
              lowering.module.getWord(hashPackage(program, type)));
  lowering.module.addString(pattern, offsetof(fggrt::Pattern, packagePath),
                            isa<InstanceType>(type)
                                ? getOwnPackage(program, type)
                                : getMemberOrigin(type));
  // The runtime finds a pointer's methods through what it points to.
  if (program.isInterface(type) || isa<fg::PointerType>(type))
    return;
  addMethods(pattern, offsetof(fggrt::Pattern, methods), type);
  addMethods(pattern, offsetof(fggrt::Pattern, pointerMethods),
             fg::PointerType::get(type));
}

void Patterns::define(Symbol symbol, Type type, Detail detail) {
  ModuleBuilder &module = lowering.module;
  Data pattern = {.size = sizeof(fggrt::Pattern)};
  auto finish = [&](Form form) {
    pattern.add(offsetof(fggrt::Pattern, form),
                module.getInteger(8, uint8_t(form)));
    module.defineData(symbol, std::move(pattern));
  };
  auto setLength = [&](uint64_t length) {
    pattern.add(offsetof(fggrt::Pattern, length), module.getWord(length));
  };
  if (auto param = dyn_cast<ParamType>(type)) {
    setLength(getIndex(param));
    return finish(Form::Param);
  }
  if (!lowering.layouts.isOpen(type)) {
    addIdentity(pattern, lowering.unit->ids.get(type));
    if (detail == Detail::Descriptor)
      pattern.add(offsetof(fggrt::Pattern, ground),
                  lowering.dynamicTypes.getDescriptor(type));
    return finish(Form::Ground);
  }

  addIdentity(pattern, hashConstructor(type));
  addComponents(pattern,
                llvm::map_to_vector(getComponents(type), [&](Type part) {
                  return get(part, detail);
                }));
  if (detail == Detail::Identity)
    return finish(Form::Composite);
  if (const TypeDecl *decl = lowering.program.getDecl(type)) {
    pattern.add(offsetof(fggrt::Pattern, origin), getDeclaration(*decl));
    return finish(Form::Instance);
  }

  auto addByte = [&](uint64_t offset, uint8_t value) {
    pattern.add(offset, module.getInteger(8, value));
  };
  addByte(offsetof(fggrt::Pattern, kind), uint8_t(getKind(type)));
  addByte(offsetof(fggrt::Pattern, goKind), uint8_t(getGoKind(type)));
  addByte(offsetof(fggrt::Pattern, direction), getGoDirection(type));
  if (auto array = dyn_cast<fg::ArrayType>(type))
    setLength(array.getLength());
  if (auto function = dyn_cast<fg::FuncType>(type)) {
    setLength(function.getParams().size());
    addByte(offsetof(fggrt::Pattern, isVariadic), function.getVariadic());
  }
  addMembers(pattern, type);
  addNamesAndMethods(pattern, type);
  finish(Form::Composite);
}

Symbol Patterns::getDeclaration(const TypeDecl &decl) {
  Symbol &symbol = declarations[&decl];
  if (symbol)
    return symbol;
  Linkage linkage = getUnitLinkage(decl.op);
  symbol =
      lowering.module.reserve(decl.symbol.getValue() + ".pattern", linkage);
  if (linkage == Linkage::Imported)
    return lowering.module.declareData(symbol);
  lowering.schedule([this, &decl, symbol, linkage] {
    Type type = InstanceType::get(decl.symbol,
                                  getTypes(getNumbered(decl.params.size())));
    Data pattern = {.size = sizeof(fggrt::Pattern), .linkage = linkage};
    pattern.add(offsetof(fggrt::Pattern, form),
                lowering.module.getInteger(8, uint8_t(Form::Declaration)));
    addComponents(
        pattern, get(lowering.program.getUnderlying(type), Detail::Descriptor));
    addNamesAndMethods(pattern, type);
    lowering.module.defineData(symbol, std::move(pattern));
  });
  return symbol;
}

//===----------------------------------------------------------------------===//
// Methods
//===----------------------------------------------------------------------===//

Symbol Patterns::getRoute(const Member &method) {
  if (!needsBinding(lowering.program, method))
    return {};
  SmallVector<uint32_t> words = {wantsPointer(method),
                                 uint32_t(method.path.size())};
  llvm::append_range(words, method.path);
  Symbol &symbol = routes[words];
  if (symbol)
    return symbol;
  Data route = {.size = words.size() * sizeof(uint32_t)};
  for (auto [index, word] : llvm::enumerate(words))
    route.add(index * sizeof(uint32_t), lowering.module.getInteger(32, word));
  return symbol = lowering.module.createData("go.route", std::move(route));
}

void Patterns::addRequirements(Data &methods, uint64_t start,
                               const Member &method) {
  ModuleBuilder &module = lowering.module;
  ArrayRef<Type> args = getTypeArgs(method.owner);
  if (!method.decl || !lowering.layouts.isOpen(method.owner))
    return;
  ArrayRef<TypeParam> declared = lowering.program.getDecl(method.owner)->params,
                      required = method.decl->getReceiverParams();
  Substitution ofType(declared, args), ofMethod(required, args);
  Data list;
  for (auto [arg, loose, tight] : llvm::zip_equal(args, declared, required)) {
    if (ofMethod(tight.bound) == ofType(loose.bound))
      continue;
    auto add = [&](Requirement::Form form, Symbol wanted = {}) {
      list.add(list.size + offsetof(Requirement, form),
               module.getWord(uint64_t(form)));
      list.add(list.size + offsetof(Requirement, subject),
               get(arg, Detail::Descriptor));
      list.add(list.size + offsetof(Requirement, wanted), wanted);
      list.size += sizeof(Requirement);
    };
    ConstraintType bound = lowering.env.getConstraint(ofMethod(tight.bound));
    if (!bound.getMethods().getMethods().empty())
      add(Requirement::Form::Implements,
          get(bound.getMethods(), Detail::Descriptor));
    if (bound.getComparable())
      add(Requirement::Form::Comparable);
    for (const Term &term : bound.getTerms())
      add(term.tilde ? Requirement::Form::HasUnderlying : Requirement::Form::Is,
          get(term.type, Detail::Identity));
    if (bound.getRestricted())
      add(Requirement::Form::Otherwise);
  }
  if (!list.size)
    return;
  methods.add(start + offsetof(MethodPattern, requirementCount),
              module.getWord(list.size / sizeof(Requirement)));
  methods.add(start + offsetof(MethodPattern, requirements),
              module.createData("go.requirements", std::move(list)));
}

/// Adds an `fggrt::MethodPattern`, and gives its code.
Symbol Patterns::addMethod(Data &methods, Type type, const Member &method) {
  ModuleBuilder &module = lowering.module;
  size_t ownCount = countOwnParams(method.type);
  ArrayRef<TypeParam> params = getNumbered(countParams(type) + ownCount);
  Function thunk = lowering.createThunk("go.erased", method,
                                        lowering.layouts.getUniformSignature());
  // Inlining the method here would compile it twice, to save one call.
  thunk.setSeldomRun();
  ErasedScope &scope = lowering.unit->createScope(params, thunk.getSymbol());
  lowering.schedule([=, this, &scope] {
    CallEmitter emitter(lowering, thunk);
    emitter.enterErased(scope, emitter.getArguments().front());
    emitter.defineThunk(type, method, getTypes(params.take_back(ownCount)),
                        [&] { return emitter.getConstant(thunk.getSymbol()); });
  });

  uint64_t start = methods.size;
  methods.size += sizeof(MethodPattern);
  methods.add(start + offsetof(MethodPattern, name),
              module.getWord(hashMethodName(method.name)));
  methods.add(start + offsetof(MethodPattern, signature),
              get(method.type, Detail::Descriptor));
  methods.add(
      start + offsetof(MethodPattern, info),
      lowering.unit->types.getMethodInfo(method, /*hasSignature=*/false));
  methods.add(start + offsetof(MethodPattern, code), thunk.getSymbol());
  methods.add(start + offsetof(MethodPattern, generic), scope.symbol);
  methods.add(start + offsetof(MethodPattern, ownParamCount),
              module.getWord(ownCount));
  methods.add(start + offsetof(MethodPattern, route), getRoute(method));
  addRequirements(methods, start, method);
  return thunk.getSymbol();
}

void Patterns::addMethods(Data &pattern, uint64_t offset, Type type) {
  Data methods;
  for (const Member &method : lowering.env.getCandidateMethods(type))
    if (lowering.layouts.isOpen(method.owner)
            ? method.indirect || !wantsPointer(method)
            : lowering.env.isInMethodSet(method))
      addMethod(methods, type, method);
  if (!methods.size)
    return;
  pattern.add(offset + offsetof(fggrt::MethodPatterns, count),
              lowering.module.getWord(methods.size / sizeof(MethodPattern)));
  pattern.add(
      offset + offsetof(fggrt::MethodPatterns, first),
      lowering.module.createData(methodSymbols::patterns, std::move(methods)));
}

std::pair<Symbol, Symbol> Patterns::getErasedMethod(Type type,
                                                    const Member &method) {
  Data pattern, erased = {.size = sizeof(fggrt::ErasedMethod)};
  Symbol code = addMethod(pattern, type, method);
  erased.add(
      offsetof(fggrt::ErasedMethod, pattern),
      lowering.module.createData(methodSymbols::patterns, std::move(pattern)));
  return {lowering.module.createData("go.method", std::move(erased)), code};
}
