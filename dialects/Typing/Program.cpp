//===- Program.cpp - The declarations of a program ------------------------===//

#include "dialects/Typing/Program.h"

#include "dialects/FGG/FGGOps.h"
#include "llvm/ADT/SmallBitVector.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::fgg;

StringAttr fgg::getTypeSymbol(Type type) {
  if (auto named = dyn_cast<fg::NamedType>(type))
    return named.getSymbol().getAttr();
  if (auto instance = dyn_cast<InstanceType>(type))
    return instance.getSymbol().getAttr();
  return {};
}

ArrayRef<Type> fgg::getTypeArgs(Type type) {
  auto instance = dyn_cast<InstanceType>(type);
  return instance ? instance.getArgs() : ArrayRef<Type>();
}

Type fgg::stripPointer(Type type) {
  auto pointer = dyn_cast<fg::PointerType>(type);
  return pointer ? pointer.getElement() : type;
}

Type TypeDecl::getType() const {
  if (params.empty())
    return fg::NamedType::get(symbol);
  return InstanceType::get(
      symbol, llvm::map_to_vector(params, [](const TypeParam &param) -> Type {
        return param.type;
      }));
}

ArrayRef<TypeParam> FuncDecl::getReceiverParams() const {
  if (!method)
    return {};
  return ArrayRef(params).take_front(
      getTypeArgs(stripPointer(getReceiver())).size());
}

ArrayRef<TypeParam> FuncDecl::getOwnParams() const {
  return ArrayRef(params).drop_front(getReceiverParams().size());
}

Type FuncDecl::getMethodSignature() const {
  return generalize(getOwnParams(),
                    fg::FuncType::get(signature.getContext(),
                                      signature.getParams().drop_front(),
                                      signature.getResults(),
                                      signature.getVariadic()));
}

//===----------------------------------------------------------------------===//
// Indexing
//===----------------------------------------------------------------------===//

Program::Program(ModuleOp module) : context(module.getContext()) {
  for (Operation &op : *module.getBody())
    add(&op);
}

static Attribute getMethodTableKey(Type type) {
  if (StringAttr symbol = getTypeSymbol(type))
    return symbol;
  return isa<fg::BasicType>(type) ? TypeAttr::get(type) : Attribute();
}

TypeDecl &Program::add(TypeDecl decl) {
  if (!decl.sourceName)
    decl.sourceName =
        StringAttr::get(context, "main." + decl.symbol.getValue());
  TypeDecl &added = types.emplace_back(std::move(decl));
  typesBySymbol[added.symbol] = &added;
  return added;
}

FuncDecl &Program::add(FuncDecl decl) {
  FuncDecl &added = funcs.emplace_back(std::move(decl));
  funcsBySymbol[added.symbol] = &added;
  if (!added.method || added.signature.getParams().empty())
    return added;
  if (Attribute key = getMethodTableKey(stripPointer(added.getReceiver()))) {
    std::unique_ptr<MethodTable> &table = methods[key];
    if (!table)
      table = std::make_unique<MethodTable>();
    table->insert({added.method, &added});
  }
  return added;
}

static SmallVector<TypeParam> readParams(ArrayAttr names, ArrayAttr bounds) {
  SmallVector<TypeParam> params;
  for (auto [name, bound] : llvm::zip(names.getAsRange<StringAttr>(),
                                      bounds.getAsValueRange<TypeAttr>()))
    params.push_back({ParamType::get(name), bound});
  return params;
}

void Program::add(Operation *op) {
  auto addType = [&](auto decl, SmallVector<TypeParam> params) {
    add(TypeDecl{decl.getSymNameAttr(), decl.getSourceAttr(), std::move(params),
                 decl.getUnderlying(), decl.getMethodParamsAttr(), op});
  };
  auto addFunc = [&](auto decl, SmallVector<TypeParam> params) {
    add(FuncDecl{decl.getSymNameAttr(), decl.getMethodAttr(), std::move(params),
                 decl.getSignature(), op});
  };
  TypeSwitch<Operation *>(op)
      .Case([&](fg::TypeOp decl) { addType(decl, {}); })
      .Case([&](fg::FuncOp decl) { addFunc(decl, {}); })
      .Case([&](GenericTypeOp decl) {
        addType(decl, readParams(decl.getParamNames(), decl.getBounds()));
      })
      .Case([&](GenericFuncOp decl) {
        addFunc(decl, readParams(decl.getParamNames(), decl.getBounds()));
      })
      .Case([&](fg::GlobalOp decl) {
        globals[decl.getSymNameAttr()] = decl.getType();
      });
}

//===----------------------------------------------------------------------===//
// Queries
//===----------------------------------------------------------------------===//

const TypeDecl *Program::lookupType(StringAttr symbol) const {
  return typesBySymbol.lookup(symbol);
}

const TypeDecl *Program::getDecl(Type type) const {
  StringAttr symbol = getTypeSymbol(type);
  return symbol ? lookupType(symbol) : nullptr;
}

const FuncDecl *Program::lookupFunc(StringAttr symbol) const {
  return funcsBySymbol.lookup(symbol);
}

const Program::MethodTable &Program::getDeclaredMethods(Type type) const {
  static const MethodTable none;
  if (resolver.addMethods)
    if (const TypeDecl *decl = getDecl(type))
      resolver.addMethods(*decl);
  Attribute key = getMethodTableKey(type);
  auto it = key ? methods.find(key) : methods.end();
  return it == methods.end() ? none : *it->second;
}

Type Program::getUnderlying(Type type) const {
  const TypeDecl *decl = getDecl(type);
  if (!decl)
    return type;
  if (!decl->underlying && resolver.complete)
    resolver.complete(*decl);
  if (!decl->underlying)
    return type;
  if (decl->params.empty())
    return decl->underlying;
  Type &underlying = underlyingOfInstance[type];
  if (!underlying)
    underlying =
        Substitution(decl->params, getTypeArgs(type))(decl->underlying);
  return underlying;
}

//===----------------------------------------------------------------------===//
// Types of infinite size
//===----------------------------------------------------------------------===//

namespace {
/// A depth-first search through what values hold directly. It expands each
/// declaration once, and notes which parameters it holds, so that `Box[Box[T]]`
/// is no cycle and a type that keeps growing still ends the search.
class SizeCycleFinder {
public:
  SizeCycleFinder(const Program &program, const TypeDecl &start)
      : program(program), start(start) {}

  SmallVector<const TypeDecl *> find() {
    visit(start);
    return cycle;
  }

private:
  void visit(const TypeDecl &decl) {
    if (&decl == &start && cycle.empty())
      cycle = path;
    if (!heldParams.try_emplace(&decl, decl.params.size()).second)
      return;
    path.push_back(&decl);
    program.getUnderlying(decl.getType());
    if (decl.underlying)
      visit(decl.underlying, decl);
    path.pop_back();
  }

  void visit(Type type, const TypeDecl &scope) {
    if (isa<fg::StructType, fg::ArrayType>(type)) {
      for (Type component : getComponents(type))
        visit(component, scope);
      return;
    }
    for (auto [index, param] : llvm::enumerate(scope.params))
      if (type == param.type)
        heldParams[&scope].set(index);
    const TypeDecl *decl = program.getDecl(type);
    if (!decl)
      return;
    visit(*decl);
    for (auto [index, arg] : llvm::enumerate(getTypeArgs(type)))
      if (index < decl->params.size() && heldParams[decl].test(index))
        visit(arg, scope);
  }

  const Program &program;
  const TypeDecl &start;
  DenseMap<const TypeDecl *, llvm::SmallBitVector> heldParams;
  SmallVector<const TypeDecl *> path, cycle;
};
} // namespace

SmallVector<const TypeDecl *>
Program::findSizeCycle(const TypeDecl &decl) const {
  return SizeCycleFinder(*this, decl).find();
}
