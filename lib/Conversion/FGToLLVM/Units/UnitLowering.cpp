//===- UnitLowering.cpp - What lowering a unit adds -----------------------===//

#include "lib/Conversion/FGToLLVM/Units/UnitLowering.h"

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/Units.h"
#include "lib/Analysis/TextMethods.h"
#include "lib/Conversion/FGToLLVM/ProgramLowering.h"
#include "lib/Conversion/FGToLLVM/Units/MethodSymbols.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

Linkage native::getUnitLinkage(Operation *declaration) {
  return isImported(declaration)           ? Linkage::Imported
         : isExportedFromUnit(declaration) ? Linkage::Exported
                                           : Linkage::Private;
}

void native::wrapGenericReferences(ModuleOp unit) {
  unit.walk([](GenericFuncRefOp reference) {
    OpBuilder builder(reference);
    Location loc = reference.getLoc();
    fg::FuncType type = reference.getType();
    auto closure = fg::ClosureOp::create(builder, loc, type);
    Block *body = builder.createBlock(
        &closure.getBodyRegion(), {}, type.getParams(),
        SmallVector<Location>(type.getParams().size(), loc));
    auto call = GenericCallOp::create(
        builder, loc, type.getResults(), reference.getCalleeAttr(),
        reference.getTypeArgsAttr(), body->getArguments(), UnitAttr());
    call->setDiscardableAttr(fg::forwardsAttrName, builder.getUnitAttr());
    fg::ReturnOp::create(builder, loc, call.getResults());
    reference->replaceAllUsesWith(closure);
    reference.erase();
  });
}

UnitLowering::UnitLowering(ProgramLowering &lowering, ModuleOp input)
    : types(lowering), patterns(lowering), linkNames(lowering),
      lowering(lowering), input(input) {
  for (const FuncDecl &decl : lowering.program.getFuncs()) {
    auto origin = decl.op->getAttrOfType<StringAttr>(linkage::instanceOf);
    auto args = decl.op->getAttrOfType<ArrayAttr>(linkage::instanceArgs);
    if (origin && args)
      copies[{origin, TupleType::get(
                          input.getContext(),
                          llvm::to_vector(args.getAsValueRange<TypeAttr>()))}] =
          &decl;
  }
  // Nothing private may take their names.
  for (auto declaration : input.getOps<SymbolOpInterface>()) {
    if (Linkage linkage = getUnitLinkage(declaration);
        linkage != Linkage::Private)
      lowering.module.reserve(declaration.getName(), linkage);
    for (StringAttr name : getLinkedAs(declaration))
      lowering.module.reserve(name.getValue(), Linkage::Exported);
  }
}

const FuncDecl *UnitLowering::findCopy(const FuncDecl &decl,
                                       ArrayRef<Type> args) const {
  return copies.lookup(
      {decl.symbol, TupleType::get(decl.symbol.getContext(), args)});
}

//===----------------------------------------------------------------------===//
// Dictionaries
//===----------------------------------------------------------------------===//

static uint64_t getSlotOffset(size_t index) {
  return sizeof(fggrt::Dictionary) + index * wordSize;
}

ErasedScope &UnitLowering::createScope(ArrayRef<TypeParam> params, Symbol code,
                                       Linkage linkage) {
  ErasedScope &scope = scopes.emplace_back(ErasedScope{
      llvm::to_vector(params),
      lowering.module.reserve(code.getValue() + ".generic", linkage), linkage});
  for (auto [index, param] : llvm::enumerate(params))
    scope.descriptors[param.type] = getSlotOffset(index);
  return scope;
}

ErasedScope &UnitLowering::getScope(const FuncDecl &decl) {
  ErasedScope *&scope = scopesOfFunctions[&decl];
  if (!scope)
    scope = &createScope(decl.params, Symbol::get(decl.symbol),
                         getUnitLinkage(decl.op));
  return *scope;
}

uint64_t UnitLowering::getDescriptorSlot(ErasedScope &scope, Type type) {
  auto [slot, isNew] = scope.descriptors.try_emplace(
      type, getSlotOffset(scope.params.size() + scope.slots.size()));
  if (isNew)
    scope.slots.push_back(patterns.get(type, scope.params));
  return slot->second;
}

uint64_t UnitLowering::getCacheSlot(ErasedScope &scope, const void *owner,
                                    Type args) {
  auto [slot, isNew] = scope.caches.try_emplace(
      {owner, args}, getSlotOffset(scope.params.size() + scope.slots.size()));
  if (isNew)
    scope.slots.emplace_back();
  return slot->second;
}

Symbol UnitLowering::getCache(const void *owner, Type args) {
  Symbol &symbol = caches[{owner, args}];
  if (!symbol)
    symbol = lowering.module.createData(
        "go.dictionary", {.size = wordSize, .isConstant = false});
  return symbol;
}

void UnitLowering::finish() {
  ModuleBuilder &module = lowering.module;
  for (const ErasedScope &scope : scopes) {
    if (scope.linkage == Linkage::Imported) {
      module.declareData(scope.symbol);
      continue;
    }
    Data generic = {.size =
                        sizeof(fggrt::Generic) + scope.slots.size() * wordSize,
                    .linkage = scope.linkage};
    generic.add(offsetof(fggrt::Generic, paramCount),
                module.getWord(scope.params.size()));
    generic.add(offsetof(fggrt::Generic, slotCount),
                module.getWord(scope.slots.size()));
    for (auto [index, pattern] : llvm::enumerate(scope.slots))
      generic.add(sizeof(fggrt::Generic) + index * wordSize, pattern);
    module.defineData(scope.symbol, std::move(generic));
  }
}

//===----------------------------------------------------------------------===//
// What other units and the runtime see
//===----------------------------------------------------------------------===//

void UnitLowering::addExports() {
  const Program &program = lowering.program;
  llvm::MapVector<Type, SmallVector<Member>> onBasicTypes;
  for (const FuncDecl &decl : program.getFuncs()) {
    if (isExportedFromUnit(decl.op) && !decl.op->getRegion(0).empty())
      lowering.getFunction(decl, decl.op->getLoc());
    if (!isImported(decl.op))
      linkNames.defineAliases(decl);
    Type base = decl.method ? stripPointer(decl.getReceiver()) : Type();
    if (!isa_and_present<fg::BasicType>(base) || isImported(decl.op))
      continue;
    for (Type type : {base, Type(fg::PointerType::get(base))})
      if (Member method = lowering.env.lookup(type, decl.method);
          lowering.env.isInMethodSet(method))
        onBasicTypes[type].push_back(method);
  }
  for (auto &[type, methods] : onBasicTypes) {
    extensions.add(extensions.size + offsetof(fggrt::Extension, type),
                   types.getDescriptor(type));
    extensions.add(extensions.size + offsetof(fggrt::Extension, methods),
                   lowering.module.createData(methodSymbols::table,
                                              types.makeTable(type, methods)));
    extensions.size += sizeof(fggrt::Extension);
  }

  for (const TypeDecl &decl : program.getTypes()) {
    if (!isExportedFromUnit(decl.op) || isa<ConstraintType>(decl.underlying))
      continue;
    if (!decl.params.empty())
      patterns.getDeclaration(decl);
    else if (!program.isInterface(decl.getType()) &&
             !lowering.env.getCandidateMethods(decl.getType()).empty())
      types.getDescriptor(decl.getType());
  }
  for (auto global : input.getOps<fg::GlobalOp>())
    if (isExportedFromUnit(global) || !getLinkedAs(global).empty())
      lowering.getGlobal(global.getSymNameAttr());
}

void UnitLowering::defineRecord(Function initialize) {
  ModuleBuilder &module = lowering.module;
  Data record = {.size = sizeof(fggrt::Unit), .section = fggrt::unitSection};
  record.add(offsetof(fggrt::Unit, initialize), initialize.getSymbol());
  record.add(offsetof(fggrt::Unit, extensionCount),
             module.getWord(extensions.size / sizeof(fggrt::Extension)));
  if (extensions.size)
    record.add(offsetof(fggrt::Unit, extensions),
               module.createData("go.extensions", extensions));
  module.createData("go.unit", std::move(record));
}

Symbol UnitLowering::defineProgram() {
  using fggrt::LinkedProgram;
  ModuleBuilder &module = lowering.module;
  Data data = {.size = sizeof(LinkedProgram)};
  for (auto [offset, section] :
       {std::pair(offsetof(LinkedProgram, units), fggrt::unitSection),
        std::pair(offsetof(LinkedProgram, types), fggrt::typeSection)}) {
    for (auto [index, prefix] :
         llvm::enumerate(std::array<StringRef, 2>{"__start_", "__stop_"}))
      data.add(offset + index * wordSize,
               module.declareData(
                   module.reserve(prefix + section, Linkage::Imported)));
  }
  for (auto [index, name] : llvm::enumerate(getDisplayMethodNames()))
    data.add(offsetof(LinkedProgram, textNames) + index * wordSize,
             module.getWord(hashMethodName(name)));
  MLIRContext *context = input.getContext();
  Type signature =
      fg::FuncType::get(context, {}, fg::BasicType::getString(context), false);
  data.add(offsetof(LinkedProgram, textSignature),
           module.getWord(ids.get(signature).low));
  return module.createData("go.program", std::move(data));
}
