//===- Program.cpp - The declarations of a program ------------------------===//

#include "dialects/Typing/Program.h"

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/Memo.h"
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

Program::Program(MLIRContext *context)
    : context(context), memo(std::make_unique<Memo>()) {}

Program::~Program() = default;

Program::Program(ModuleOp module) : Program(module.getContext()) {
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
    // The method may hide a promoted one.
    memo->implementers.clear();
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
      .Case(
          [&](fg::PackageOp) { openModule = op->getParentOfType<ModuleOp>(); })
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
  Type &underlying = memo->underlyingOfInstance[type];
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
///
/// As in Tarjan's algorithm, a visit returns the number of the earliest
/// declaration that it led back to. One that leads only to later ones is on no
/// cycle, and no search enters it again.
class SizeCycleFinder {
public:
  SizeCycleFinder(const Program &program, const TypeDecl &start)
      : program(program), finite(program.getMemo().finite), start(start) {}

  SmallVector<const TypeDecl *> find() {
    visit(start);
    return cycle;
  }

private:
  static constexpr unsigned kNowhere = std::numeric_limits<unsigned>::max();

  struct Visit {
    unsigned number;
    llvm::SmallBitVector heldParams;
  };

  unsigned visit(const TypeDecl &decl) {
    if (finite.contains(&decl))
      return kNowhere;
    if (&decl == &start && cycle.empty())
      cycle = path;
    unsigned number = visits.size();
    auto [known, isNew] = visits.try_emplace(
        &decl, Visit{number, llvm::SmallBitVector(decl.params.size())});
    if (!isNew)
      return known->second.number;
    program.getUnderlying(decl.getType());
    // One that is still being resolved may lead anywhere.
    if (!decl.underlying)
      return 0;
    path.push_back(&decl);
    unsigned earliest = visit(decl.underlying, decl);
    path.pop_back();
    if (earliest > number)
      finite[&decl] = visits[&decl].heldParams;
    return earliest;
  }

  unsigned visit(Type type, const TypeDecl &scope) {
    unsigned earliest = kNowhere;
    if (isa<fg::StructType, fg::ArrayType>(type)) {
      for (Type component : getComponents(type))
        earliest = std::min(earliest, visit(component, scope));
      return earliest;
    }
    for (auto [index, param] : llvm::enumerate(scope.params))
      if (type == param.type)
        visits[&scope].heldParams.set(index);
    const TypeDecl *decl = program.getDecl(type);
    if (!decl)
      return earliest;
    earliest = visit(*decl);
    for (auto [index, arg] : llvm::enumerate(getTypeArgs(type)))
      if (index < decl->params.size() && getHeldParams(decl).test(index))
        earliest = std::min(earliest, visit(arg, scope));
    return earliest;
  }

  const llvm::SmallBitVector &getHeldParams(const TypeDecl *decl) const {
    auto found = finite.find(decl);
    return found == finite.end() ? visits.at(decl).heldParams : found->second;
  }

  const Program &program;
  DenseMap<const TypeDecl *, llvm::SmallBitVector> &finite;
  const TypeDecl &start;
  DenseMap<const TypeDecl *, Visit> visits;
  SmallVector<const TypeDecl *> path, cycle;
};
} // namespace

SmallVector<const TypeDecl *>
Program::findSizeCycle(const TypeDecl &decl) const {
  return SizeCycleFinder(*this, decl).find();
}
