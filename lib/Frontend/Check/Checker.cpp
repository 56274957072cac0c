//===- Checker.cpp - The order of work, scopes and messages ---------------===//

#include "lib/Frontend/Check/Checker.h"

#include "dialects/Typing/TypeNames.h"
#include "lib/Frontend/Syntax/Limits.h"

namespace mlir::fgg::frontend {

Operand Operand::of(Mode mode, Type type) {
  Operand operand;
  operand.mode = mode;
  operand.type = type;
  return operand;
}

Operand Operand::ofUntyped(Untyped kind, std::optional<Constant> value) {
  Operand operand = of(value ? Mode::Constant : Mode::Value, {});
  operand.untyped = kind;
  operand.value = std::move(value);
  return operand;
}

Operand Operand::ofConstant(Type type, Constant value) {
  Operand operand = of(Mode::Constant, type);
  operand.value = std::move(value);
  return operand;
}

Checker::Checker(CheckedProgram &result, llvm::SourceMgr &sources,
                 ErrorList &errors, PackageFinder *finder)
    : result(result), program(result.program), sources(sources), errors(errors),
      finder(finder), mlirContext(program.getContext()),
      invalidType(NoneType::get(mlirContext)),
      anyType(fg::InterfaceType::getAny(mlirContext)) {
  context.typeScope = &noTypeParams;
  // Only the entry point may have this symbol.
  symbols.insert(intern("main"));
  declareUniverse();
}

void Checker::declareUniverse() {
  auto declareType = [&](Scope &scope, StringRef name, Type type) -> auto & {
    auto &entity = create<TypeName>(name, {});
    entity.type = type;
    declare(scope, entity);
    return entity;
  };
  for (unsigned index = 0; index <= fg::getMaxEnumValForBasicKind(); ++index) {
    auto kind = static_cast<fg::BasicKind>(index);
    declareType(universe, fg::stringifyBasicKind(kind), getBasic(kind));
  }
  declareType(universe, "byte", getBasic(fg::BasicKind::Uint8));
  declareType(universe, "rune", getBasic(fg::BasicKind::Int32));
  declareType(universe, "any", anyType);
  declareType(universe, "comparable",
              ConstraintType::get(mlirContext, cast<fg::InterfaceType>(anyType),
                                  /*comparable=*/true, /*restricted=*/false,
                                  {}));

  StringAttr error = makeSymbol("error");
  fg::Method method{intern("Error"),
                    fg::FuncType::get(mlirContext, {},
                                      getBasic(fg::BasicKind::String), false)};
  errorType = &declareType(universe, "error", fg::NamedType::get(error));
  errorType->symbol = error;
  errorType->decl = &program.add(
      TypeDecl{error, error, {}, fg::InterfaceType::get(mlirContext, method)});
  typeNames[error] = errorType;

  for (bool value : {false, true}) {
    auto &constant = create<NamedConstant>(value ? "true" : "false", {});
    constant.untyped = Untyped::Bool;
    constant.value = Constant::ofBool(value);
    declare(universe, constant);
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
    declare(universe, builtin);
  }

  declareType(listingScope, "Any", anyType);
  auto &fmt = create<Import>("fmt", {});
  fmt.path = "fmt";
  declare(listingScope, fmt);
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

void Checker::check(ArrayRef<SourceFile> files, bool printsResult) {
  program.setResolver(
      {[&](const TypeDecl &decl) { resolve(*typeNames.at(decl.symbol)); },
       [&](const TypeDecl &decl) {
         resolveMethods(*typeNames.at(decl.symbol));
       }});
  if (result.openGraph) {
    loadOpenProgram(files);
  } else {
    Package &package = createPackage("");
    if ((package.info = finder ? finder->getGiven() : nullptr))
      packagesByPath[package.info->path] = &package;
    addFiles(package, files);
  }

  std::vector<Entity *> members;
  for (const Package &each : result.packageStorage)
    if (!each.isStandard && !each.isExternal())
      llvm::append_range(members, each.members);
  // Types come first, so that one of infinite size is found before it is used.
  for (Entity *member : members)
    if (isa<TypeName>(member))
      resolve(*member);
  for (Entity *member : members)
    resolve(*member);
  if (printsResult && (result.resultStatement =
                           findResultStatement(result.packageStorage.front())))
    result.printResult = requireSupport("internal/result", "Print");
  drain();
  program.setResolver({});
  if (isHalted())
    return;
  checkImports();

  if (!errors.empty())
    return;

  orderPackages();
  if (result.openGraph)
    addExports();
  if (errorType->isUsed) {
    errorType->position = {1, 1, 1};
    result.declarations.push_back(errorType);
  }
  llvm::sort(result.declarations, [](const auto *lhs, const auto *rhs) {
    return lhs->position < rhs->position;
  });
}

void Checker::later(std::function<void()> action) {
  pending.emplace_back(context, std::move(action));
}

void Checker::drain() {
  while (!pending.empty() && !isHalted()) {
    auto [where, action] = std::move(pending.front());
    pending.pop_front();
    SavedContext saved(context, where);
    action();
  }
}

bool Checker::isTooDeep(Position position) {
  if (depth > limits::checkingDepth && !std::exchange(halted, true))
    errors.reportLimit(position, "declarations depend on each other too deeply",
                       limits::checkingDepth, "levels");
  return isHalted();
}

StringAttr Checker::intern(const Twine &text) const {
  return StringAttr::get(mlirContext, text);
}

//===----------------------------------------------------------------------===//
// Scopes
//===----------------------------------------------------------------------===//

Checker::SavedContext Checker::enterScope() {
  Context inner = context;
  inner.scope = &scopes.emplace_back(context.scope);
  return {context, inner};
}

Checker::SavedContext Checker::enterTypeScope() {
  Context inner = context;
  inner.scope = &scopes.emplace_back(context.scope);
  inner.typeScope = &typeScopes.emplace_back(*context.typeScope);
  return {context, inner};
}

Checker::SavedContext Checker::enterFile(File *file) {
  return {context, Context{file, &file->scope, &noTypeParams}};
}

void Checker::declare(Scope &scope, Entity &entity) {
  if (entity.name == "_")
    return;
  auto [it, isNew] = scope.entities.try_emplace(entity.name, &entity);
  if (isNew)
    return;
  entity.isUsed = true;
  errors
      .report(entity.position,
              abbreviate(entity.name) + " is declared twice in this block")
      .addNote(it->second->position, "the other declaration is here");
}

Entity *Checker::lookup(StringRef name, bool wantsType) {
  // The papers keep the names of types and of variables apart.
  bool skipsVariables = wantsType && followsPapers();
  for (Scope *scope = context.scope; scope; scope = scope->parent) {
    Entity *entity = scope->entities.lookup(name);
    if (!entity || (skipsVariables && isa<Variable>(entity)))
      continue;
    if (entity->file && entity->file->package != context.file->package)
      context.file->usedWithoutName.insert(entity->file->package);
    return entity;
  }
  return isStrict() ? nullptr : listingScope.entities.lookup(name);
}

//===----------------------------------------------------------------------===//
// Messages
//===----------------------------------------------------------------------===//

Operand Checker::fail(const Expr *expr, const Twine &message) {
  if (!halted)
    errors.report(expr->position, message);
  return {};
}

Operand Checker::failOperand(const Operand &operand, const Twine &complaint) {
  if (operand && (!operand.type || isValid(operand.type)))
    fail(operand.expr, describe(operand) + " " + complaint);
  return {};
}

Type Checker::failType(const Expr *expr, const Twine &message) {
  fail(expr, message);
  return invalidType;
}

std::string Checker::describe(Type type) const {
  auto tuple = dyn_cast<TupleType>(type);
  if (!tuple)
    return describeType(program, type);
  auto parts = llvm::map_to_vector(tuple.getTypes(),
                                   [&](Type part) { return describe(part); });
  return "(" + llvm::join(parts, ", ") + ")";
}

std::string Checker::describeTypeOf(const Operand &operand) const {
  static constexpr StringLiteral kinds[] = {"",    "bool", "string", "nil",
                                            "int", "rune", "float",  "complex"};
  if (operand.type)
    return describe(operand.type);
  return ("untyped " + kinds[static_cast<unsigned>(operand.untyped)]).str();
}

std::string Checker::describe(const Operand &operand) const {
  std::string text = abbreviate(operand.expr->text);
  if (operand.isNil() || operand.isGeneric() ||
      (!operand.type && !operand.isUntyped()) || operand.mode == Mode::Type)
    return text;
  std::string what = operand.mode == Mode::Variable ? "variable" : "value";
  if (operand.isConstant()) {
    std::string value = operand.value->describe();
    what = value == text ? "constant" : "constant " + value;
  }
  std::string type = describeTypeOf(operand);
  return text + " (" +
         (operand.type ? what + " of type " + type : type + " " + what) + ")";
}

} // namespace mlir::fgg::frontend
