//===- Checker.cpp - The order of work ------------------------------------===//

#include "lib/Frontend/Check/Checker.h"

#include "dialects/Typing/Members.h"
#include "lib/Frontend/Check/CallChecker.h"
#include "lib/Frontend/Check/ChannelChecker.h"
#include "lib/Frontend/Check/Converter.h"
#include "lib/Frontend/Check/DeclChecker.h"
#include "lib/Frontend/Check/ExprChecker.h"
#include "lib/Frontend/Check/PackageChecker.h"
#include "lib/Frontend/Check/StmtChecker.h"
#include "lib/Frontend/Check/Suggester.h"
#include "lib/Frontend/Check/TypeResolver.h"
#include "lib/Frontend/Packages/StandardPackages.h"

namespace mlir::fgg::frontend {
namespace {

struct Session {
  Session(PackageLoader &loader, CheckedProgram &result, ErrorList &errors)
      : state(result, errors,
              {packageChecker, declChecker, typeResolver, exprChecker,
               converter, callChecker, channelChecker, stmtChecker, suggester}),
        packageChecker(state, loader) {}

  CheckState state;
  PackageChecker packageChecker;
  DeclChecker declChecker{state};
  TypeResolver typeResolver{state};
  ExprChecker exprChecker{state};
  Converter converter{state};
  CallChecker callChecker{state};
  ChannelChecker channelChecker{state};
  StmtChecker stmtChecker{state};
  Suggester suggester{state};
};

class Checker : CheckerPart {
public:
  explicit Checker(CheckState &state) : CheckerPart(state) {
    context.typeScope = &state.noTypeParams;
    declareUniverse();
  }

  void check(ArrayRef<SourceFile> files, bool printsResult);

private:
  void declareUniverse();
  void resolveExternalMethods();

  TypeName *errorType = nullptr;
};

} // namespace

void Checker::declareUniverse() {
  auto declareType = [&](Scope &scope, StringRef name, Type type) -> auto & {
    auto &entity = create<TypeName>(name, {});
    entity.type = type;
    declare(scope, entity);
    return entity;
  };
  for (unsigned index = 0; index <= fg::getMaxEnumValForBasicKind(); ++index) {
    auto kind = static_cast<fg::BasicKind>(index);
    declareType(state.universe, fg::stringifyBasicKind(kind), getBasic(kind));
  }
  declareType(state.universe, "byte", getBasic(fg::BasicKind::Uint8));
  declareType(state.universe, "rune", getBasic(fg::BasicKind::Int32));
  declareType(state.universe, "any", anyType);
  declareType(state.universe, "comparable",
              ConstraintType::get(mlirContext, cast<fg::InterfaceType>(anyType),
                                  /*comparable=*/true, /*restricted=*/false,
                                  {}));

  StringAttr error = packageChecker.makeSymbol("error");
  fg::Method method{intern("Error"),
                    fg::FuncType::get(mlirContext, {},
                                      getBasic(fg::BasicKind::String), false)};
  errorType = &declareType(state.universe, "error", fg::NamedType::get(error));
  errorType->symbol = error;
  errorType->decl = &program.add(
      TypeDecl{error, error, {}, fg::InterfaceType::get(mlirContext, method)});
  state.typeNames[error] = errorType;

  for (bool value : {false, true}) {
    auto &constant = create<NamedConstant>(value ? "true" : "false", {});
    constant.untyped = Untyped::Bool;
    constant.value = Constant::ofBool(value);
    declare(state.universe, constant);
  }

  using enum BuiltinKind;
  static constexpr std::pair<StringLiteral, BuiltinKind> builtins[] = {
      {"append", Append}, {"cap", Cap},         {"clear", Clear},
      {"close", Close},   {"complex", Complex}, {"copy", Copy},
      {"delete", Delete}, {"imag", Imag},       {"iota", Iota},
      {"len", Len},       {"make", Make},       {"max", Max},
      {"min", Min},       {"new", New},         {"nil", Nil},
      {"panic", Panic},   {"print", Print},     {"println", Println},
      {"real", Real},     {"recover", Recover}};
  for (auto [name, kind] : builtins) {
    auto &builtin = create<Builtin>(name, {});
    builtin.which = kind;
    declare(state.universe, builtin);
  }

  declareType(state.listingScope, "Any", anyType);
  auto &fmt = create<Import>("fmt", {});
  fmt.path = "fmt";
  declare(state.listingScope, fmt);
}

/// The `_ = e` that ends `main`, or null.
static const Stmt *findResultStatement(const Package &package) {
  const auto *main =
      dyn_cast_if_present<Function>(package.scope.entities.lookup("main"));
  if (!main || !main->spec->body || main->spec->body->statements.empty())
    return nullptr;
  const auto *last = dyn_cast<AssignStmt>(main->spec->body->statements.back());
  return last && last->targets.size() == 1 && isBlank(last->targets[0])
             ? last
             : nullptr;
}

/// Whether something outside a standard package may need it. The rest is
/// checked only if it is used, since it may be for what the overlay replaces.
static bool isWayIn(const Entity *member) {
  bool isLinked = !member->linkNames.empty();
  if (const auto *function = dyn_cast<Function>(member))
    return !function->isMethod() &&
           (isExported(member->name) || (isLinked && function->spec->body));
  const auto *variable = dyn_cast<Variable>(member);
  return isExported(member->name) || isLinked ||
         (variable && !variable->spec->values.empty());
}

static bool hasTighterBounds(const Entity *member) {
  const auto *function = dyn_cast<Function>(member);
  return function &&
         llvm::any_of(function->spec->receiver.typeParams,
                      [](const Binding &param) { return param.type; });
}

/// Which methods an instance has then depends on those of its arguments, even
/// if no line of the program asks for them.
void Checker::resolveExternalMethods() {
  SmallVector<TypeName *> mentioned;
  for (const Package &package : result.packageStorage)
    for (Entity *member : package.members)
      if (auto *type = dyn_cast<TypeName>(member);
          type && package.isExternal() &&
          type->state != Entity::State::Unresolved)
        mentioned.push_back(type);
  for (TypeName *type : mentioned)
    declChecker.resolveMethods(*type);
  drain();
}

void Checker::check(ArrayRef<SourceFile> files, bool printsResult) {
  program.setResolver({[&](const TypeDecl &decl) {
                         declChecker.resolve(*state.typeNames.at(decl.symbol));
                       },
                       [&](const TypeDecl &decl) {
                         if (TypeName *name =
                                 state.typeNames.lookup(decl.symbol))
                           declChecker.resolveMethods(*name);
                       }});
  packageChecker.loadProgram(files);

  std::vector<Entity *> members;
  for (const Package &each : result.packageStorage)
    if (result.unit && each.isStandard)
      llvm::copy_if(each.members, std::back_inserter(members), isWayIn);
    else if (!each.isStandard && !each.isExternal())
      llvm::append_range(members, each.members);
  // Types come first, so that one of infinite size is found before it is used.
  for (Entity *member : members)
    if (isa<TypeName>(member))
      declChecker.resolve(*member);
  for (Entity *member : members)
    declChecker.resolve(*member);
  if (printsResult && (result.resultStatement =
                           findResultStatement(result.packageStorage.front())))
    result.printResult = packageChecker.requireSupport(kResultPackage, "Print");
  drain();
  if (result.openGraph && llvm::any_of(members, hasTighterBounds))
    resolveExternalMethods();
  program.setResolver({});
  if (isHalted())
    return;
  packageChecker.checkImports();

  if (!errors.empty())
    return;

  packageChecker.orderPackages();
  if (result.editor)
    return;
  if (result.openGraph) {
    packageChecker.addExports();
    packageChecker.rememberExternals();
  }
  if (result.unit)
    packageChecker.addUnitExports();
  // An imported declaration may mention it.
  if (errorType->isUsed || result.unit) {
    errorType->position = {1, 1, 1};
    result.declarations.push_back(errorType);
  }
  llvm::sort(result.declarations, [](const auto *lhs, const auto *rhs) {
    return lhs->position < rhs->position;
  });
}

void checkProgram(ArrayRef<SourceFile> files, PackageLoader &loader,
                  bool printsResult, CheckedProgram &result,
                  ErrorList &errors) {
  Session session(loader, result, errors);
  Checker(session.state).check(files, printsResult);
}

} // namespace mlir::fgg::frontend
