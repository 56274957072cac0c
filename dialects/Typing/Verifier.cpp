//===- Verifier.cpp - The type checker of fg and fgg IR -------------------===//
//
// Checks declarations and the types that they mention, and hands the ops of
// their bodies to OpRules.
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/Verifier.h"

#include "dialects/Dict/DictOps.h"
#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/Interfaces.h"
#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/OpRules.h"
#include "dialects/Typing/TypeNames.h"
#include "dialects/Typing/Units.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {
/// Where a type stands, which decides what it may be.
enum class Position : uint8_t { Value, Bound, MethodSignature };

/// Checks in two rounds: first that names resolve, so that the second, which
/// asks about method sets and underlying types, can rely on every declaration.
enum class Round : uint8_t { Names, Rules };

class DeclChecker {
public:
  DeclChecker(const Program &program, ArrayRef<TypeParam> params, Round round,
              DenseSet<Type> &checkedGround)
      : program(program), env(program, params), round(round),
        checked(params.empty() ? checkedGround : checkedOpen) {}

  LogicalResult check(const TypeDecl &decl);
  LogicalResult check(const FuncDecl &decl);
  LogicalResult check(fg::GlobalOp global) {
    return success(succeeded(checkType(global, global.getType())) &&
                   succeeded(checkRegion(global.getInitializer())));
  }

  /// For an alias or a constant, whose type may be null.
  LogicalResult checkExport(Operation *op, Type type) {
    if (!type)
      return success();
    return checkType(op, type,
                     program.getAs<ConstraintType>(type) ? Position::Bound
                                                         : Position::Value);
  }

private:
  LogicalResult checkBounds(Operation *op);
  LogicalResult checkType(Operation *op, Type type,
                          Position position = Position::Value);
  LogicalResult checkNames(Operation *op, Type type, Position position);
  LogicalResult checkGenericSignature(Operation *op, GenericType signature);
  LogicalResult checkReceiver(const FuncDecl &decl);
  LogicalResult checkRegion(Region &region);

  const Program &program;
  TypeEnv env;
  Round round;
  DenseSet<Type> checkedOpen;
  /// Types of values that passed in this scope.
  DenseSet<Type> &checked;
};
} // namespace

LogicalResult DeclChecker::checkNames(Operation *op, Type type,
                                      Position position) {
  if (isa<OwnParamType>(type) ||
      (isa<GenericType>(type) && position != Position::MethodSignature))
    return op->emitOpError("cannot use the type ") << type << " here";
  if (auto param = dyn_cast<ParamType>(type); param && !env.getBound(param))
    return op->emitOpError("uses the undeclared type parameter ")
           << param.getParamName();
  if (StringAttr symbol = getTypeSymbol(type)) {
    const TypeDecl *decl = program.lookupType(symbol);
    if (!decl)
      return op->emitOpError("uses the undeclared type ") << symbol;
    if (decl->params.size() != getTypeArgs(type).size() ||
        decl->params.empty() == isa<InstanceType>(type))
      return op->emitOpError("gives the wrong number of type arguments to ")
             << symbol;
  }

  const TypeDecl *decl = program.getDecl(type);
  Type underlying = decl ? decl->underlying : type;
  if (position == Position::Bound &&
      !isa<fg::InterfaceType, ConstraintType>(underlying))
    return op->emitOpError("has a bound that is not an interface: ") << type;
  if (position == Position::Value && isa<ConstraintType>(underlying))
    return op->emitOpError("uses a constraint as the type of a value: ")
           << type;
  if (position == Position::MethodSignature &&
      !isa<fg::FuncType, GenericType>(type))
    return op->emitOpError("has a method whose type is not a signature: ")
           << type;
  return success();
}

/// Whether each `!fgg.own` in `type` has a parameter to refer to.
static bool areOwnParamsBound(Type type, SmallVector<unsigned> arities) {
  if (auto own = dyn_cast<OwnParamType>(type))
    return own.getDepth() < arities.size() &&
           own.getIndex() < arities.rbegin()[own.getDepth()];
  if (isa<GenericType>(type))
    arities.push_back(countOwnParams(type));
  return llvm::all_of(getComponents(type), [&](Type component) {
    return areOwnParamsBound(component, arities);
  });
}

LogicalResult DeclChecker::checkGenericSignature(Operation *op,
                                                 GenericType signature) {
  if (signature.getBounds().empty() || !areOwnParamsBound(signature, {}))
    return op->emitOpError("has an ill-formed generic signature: ")
           << signature;
  SmallVector<TypeParam> params(env.getParams());
  SmallVector<Type> own;
  for (size_t i = 0; i < signature.getBounds().size(); ++i)
    own.push_back(ParamType::get(
        StringAttr::get(op->getContext(), "#" + Twine(params.size() + i))));
  OpenedSignature opened = instantiate(signature, own);
  for (auto [param, bound] : llvm::zip(own, opened.bounds))
    params.push_back({cast<ParamType>(param), bound});
  DeclChecker inner(program, params, round, checked);
  for (Type bound : opened.bounds)
    if (failed(inner.checkType(op, bound, Position::Bound)))
      return failure();
  return inner.checkType(op, opened.function);
}

LogicalResult DeclChecker::checkType(Operation *op, Type type,
                                     Position position) {
  if (position == Position::Value && !checked.insert(type).second)
    return success();
  if (failed(checkNames(op, type, position)))
    return failure();
  if (auto signature = dyn_cast<GenericType>(type))
    return checkGenericSignature(op, signature);
  Position inner = isa<fg::InterfaceType>(type) ? Position::MethodSignature
                                                : Position::Value;
  for (Type component : getComponents(type))
    if (failed(checkType(op, component, inner)))
      return failure();
  if (round == Round::Names)
    return success();

  if (auto map = dyn_cast<fg::MapType>(type);
      map && !env.isComparable(map.getKey()))
    return op->emitOpError("uses a map whose keys cannot be compared: ")
           << describeType(program, type);
  if (isa<InstanceType>(type))
    return checkTypeArgs(op, env, getTypeArgs(type),
                         program.getDecl(type)->params);
  return success();
}

LogicalResult DeclChecker::checkBounds(Operation *op) {
  for (const TypeParam &param : env.getParams())
    if (failed(checkType(op, param.bound, Position::Bound)))
      return failure();
  return success();
}

LogicalResult DeclChecker::check(const TypeDecl &decl) {
  Type underlying = decl.underlying;
  if (getTypeSymbol(underlying) || isa<ParamType>(underlying))
    return decl.op->emitOpError(
        "needs an underlying type that is neither named nor a parameter");
  Position position =
      isa<ConstraintType>(underlying) ? Position::Bound : Position::Value;
  if (failed(checkBounds(decl.op)) ||
      failed(checkType(decl.op, underlying, position)))
    return failure();
  if (round == Round::Names && !program.findSizeCycle(decl).empty())
    return decl.op->emitOpError("declares a type that contains itself");
  return success();
}

LogicalResult DeclChecker::checkReceiver(const FuncDecl &decl) {
  Operation *op = decl.op;
  if (decl.signature.getParams().size() <= decl.signature.getVariadic())
    return op->emitOpError("is a method without a receiver");
  Type base = stripPointer(decl.getReceiver());
  const TypeDecl *owner = program.getDecl(base);
  if (owner ? isa<fg::PointerType, fg::InterfaceType>(owner->underlying)
            : !isa<fg::BasicType>(base))
    return op->emitOpError("cannot declare a method on ")
           << describeType(program, base);
  if (!llvm::equal(getTypeArgs(base), decl.getReceiverParams(),
                   [](Type arg, TypeParam param) { return arg == param.type; }))
    return op->emitOpError(
        "needs its first type parameters as its receiver's arguments");
  if (decl.method != "_" &&
      program.getDeclaredMethods(base).lookup(decl.method) != &decl)
    return op->emitOpError("declares the method ") << decl.method << " again";
  return success();
}

LogicalResult DeclChecker::check(const FuncDecl &decl) {
  Operation *op = decl.op;
  if (failed(checkBounds(op)) || failed(checkType(op, decl.signature)))
    return failure();
  if (round == Round::Names)
    return decl.method ? checkReceiver(decl) : success();

  bool isEntry = decl.symbol == "main" || op->hasAttr("init");
  if (isEntry &&
      (!decl.params.empty() || !getComponents(decl.signature).empty()))
    return op->emitOpError(
        "starts the program, so it takes and returns nothing");
  Region &body = op->getRegion(0);
  // In a package, assembly or the linker may supply the code.
  if (body.empty())
    return op->hasAttr("package") || isExternal(op) || isImported(op) ||
                   (isInUnit(op) &&
                    decl.symbol.strref().starts_with(unsafePrefix)) ||
                   (getPackagePath(op) && decl.params.empty())
               ? success()
               : op->emitOpError("needs a body or a package");
  return success(succeeded(checkBody(op, body, decl.signature)) &&
                 succeeded(checkRegion(body)));
}

LogicalResult DeclChecker::checkRegion(Region &region) {
  if (round == Round::Names || region.empty())
    return success();
  Operation *parent = region.getParentOp();
  if (region.getNumArguments() && isGoOp(parent) &&
      !isa<fg::FuncOp, GenericFuncOp, fg::ClosureOp, fg::RangeOp>(parent))
    return parent->emitOpError("takes no block arguments");
  for (Operation &op : region.getOps()) {
    SmallVector<Type> types(op.getResultTypes());
    if (isGoOp(&op))
      llvm::append_range(types, getWrittenTypeArgs(&op));
    for (Type type : types)
      if (failed(checkType(&op, type)))
        return failure();
    if (failed(checkOp(&op, env)))
      return failure();
    for (Region &inner : op.getRegions())
      if (failed(checkRegion(inner)))
        return failure();
  }
  return success();
}

static LogicalResult checkProgram(ModuleOp module) {
  if (failed(verifyLinkage(module)))
    return failure();
  Program program(module);
  for (Round round : {Round::Names, Round::Rules}) {
    DenseSet<Type> checked;
    auto passes = [&](const auto &decl) {
      return succeeded(
          DeclChecker(program, decl.params, round, checked).check(decl));
    };
    if (!llvm::all_of(program.getTypes(), passes) ||
        !llvm::all_of(program.getFuncs(), passes))
      return failure();
    for (auto global : module.getOps<fg::GlobalOp>())
      if (failed(DeclChecker(program, {}, round, checked).check(global)))
        return failure();
    for (Operation &op : *module.getBody())
      if (auto type = isa<fg::AliasOp, fg::ConstantOp>(op)
                          ? op.getAttrOfType<TypeAttr>("type")
                          : nullptr;
          type && failed(DeclChecker(program, {}, round, checked)
                             .checkExport(&op, type.getValue())))
        return failure();
  }
  return success();
}

static bool isDeclaration(Operation *op) {
  return isa<fg::TypeOp, fg::GlobalOp, fg::FuncOp, fg::AliasOp, fg::ConstantOp,
             GenericTypeOp, GenericFuncOp>(op);
}

namespace {
/// MLIR asks symbol users to verify once the whole module is structurally
/// sound. The first declaration answers for all, so that one index serves them.
template <typename DeclOp>
struct ProgramVerifier
    : SymbolUserOpInterface::ExternalModel<ProgramVerifier<DeclOp>, DeclOp> {
  LogicalResult verifySymbolUses(Operation *op, SymbolTableCollection &) const {
    for (Operation *earlier = op; (earlier = earlier->getPrevNode());)
      if (isDeclaration(earlier))
        return success();
    return checkProgram(cast<ModuleOp>(op->getParentOp()));
  }
};
} // namespace

template <typename... DeclOps>
static void attachVerifier(MLIRContext *context) {
  (DeclOps::template attachInterface<ProgramVerifier<DeclOps>>(*context), ...);
}

void fgg::registerDialects(DialectRegistry &registry) {
  registry.insert<dict::DictDialect, fg::FGDialect, FGGDialect>();
  registerCallInterfaces(registry);
  registry.addExtension(+[](MLIRContext *context, fg::FGDialect *) {
    // The typing rules are written in fgg's types even for plain programs, and
    // any pass that removes generics goes through dict.
    context->loadDialect<FGGDialect, dict::DictDialect>();
    attachVerifier<fg::TypeOp, fg::GlobalOp, fg::FuncOp, fg::AliasOp,
                   fg::ConstantOp>(context);
  });
  registry.addExtension(+[](MLIRContext *context, FGGDialect *) {
    attachVerifier<GenericTypeOp, GenericFuncOp>(context);
  });
}
