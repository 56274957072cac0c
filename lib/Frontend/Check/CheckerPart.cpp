//===- CheckerPart.cpp - What the parts of the type checker share ---------===//

#include "lib/Frontend/Check/CheckerPart.h"

#include "dialects/Typing/Members.h"
#include "dialects/Typing/TypeNames.h"
#include "lib/Frontend/Syntax/Limits.h"

namespace mlir::fgg::frontend {

void CheckerPart::later(std::function<void()> action) {
  state.pending.emplace_back(context, std::move(action));
}

void CheckerPart::drain() {
  while (!state.pending.empty() && !isHalted()) {
    auto [where, action] = std::move(state.pending.front());
    state.pending.pop_front();
    SavedContext saved(context, where);
    action();
  }
}

bool CheckerPart::isTooDeep(Position position) {
  if (state.depth > limits::checkingDepth && !std::exchange(state.halted, true))
    errors.reportLimit(position, "declarations depend on each other too deeply",
                       limits::checkingDepth, "levels");
  return isHalted();
}

StringAttr CheckerPart::intern(const Twine &text) const {
  return StringAttr::get(mlirContext, text);
}

Type CheckerPart::getBasic(fg::BasicKind kind) const {
  return fg::BasicType::get(mlirContext, kind);
}

/// Whether an error about `type` would be news.
bool CheckerPart::isValid(Type type) {
  if (errors.empty())
    return true;
  if (auto param = dyn_cast<ParamType>(type))
    if (Type bound = getEnv().getBound(param))
      type = bound;
  return !program.getUnderlying(type)
              .walk([](NoneType) { return WalkResult::interrupt(); })
              .wasInterrupted();
}

//===----------------------------------------------------------------------===//
// Scopes
//===----------------------------------------------------------------------===//

SavedContext CheckerPart::enterScope() {
  Context inner = context;
  inner.scope = &state.scopes.emplace_back(context.scope);
  return {context, inner};
}

SavedContext CheckerPart::enterTypeScope() {
  Context inner = context;
  inner.scope = &state.scopes.emplace_back(context.scope);
  inner.typeScope = &state.typeScopes.emplace_back(*context.typeScope);
  return {context, inner};
}

SavedContext CheckerPart::enterFile(File *file) {
  return {context, Context{file, &file->scope, &state.noTypeParams}};
}

void CheckerPart::declare(Scope &scope, Entity &entity) {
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

Entity *CheckerPart::lookup(StringRef name, bool wantsType) {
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
  return isStrict() ? nullptr : state.listingScope.entities.lookup(name);
}

//===----------------------------------------------------------------------===//
// Messages
//===----------------------------------------------------------------------===//

Operand CheckerPart::fail(const Expr *expr, const Twine &message,
                          StringRef note) {
  if (state.halted)
    return {};
  SourceError &error = errors.report(expr->position, message);
  error.length = expr->text.size();
  error.addNote(expr->position, note);
  // `Box[int]` in a receiver looks like an instance, but declares `int`.
  for (const TypeParam &param : *context.typeScope)
    if (StringRef name = param.type.getParamName();
        state.universe.entities.contains(name) &&
        StringRef(error.text).contains(name))
      if (const Entity *declared = lookup(name, /*wantsType=*/true))
        error.addNote(
            declared->position,
            "this declares a type parameter, which hides the predeclared " +
                name);
  return {};
}

Operand CheckerPart::failOperand(const Operand &operand, const Twine &complaint,
                                 StringRef note) {
  if (operand && (!operand.type || isValid(operand.type)))
    fail(operand.expr, describe(operand) + " " + complaint, note);
  return {};
}

Type CheckerPart::failType(const Expr *expr, const Twine &message,
                           StringRef note) {
  fail(expr, message, note);
  return invalidType;
}

std::string CheckerPart::describe(Type type, Type interface,
                                  const Mismatch &mismatch) const {
  TypeEnv env = getEnv();
  std::string text =
      spellBytes(describeMismatch(program, type, interface, mismatch));
  if (mismatch.kind == Mismatch::Kind::MissingMethod)
    for (const Member &method : env.getCandidateMethods(type))
      if (StringRef name = getPlainName(method.name);
          name.equals_insensitive(getPlainName(mismatch.wanted.name)) &&
          name != getPlainName(mismatch.wanted.name))
        return text + ", but it has " + abbreviate(name);
  if (ConstraintType constraint = env.getConstraint(interface);
      constraint && mismatch.kind == Mismatch::Kind::NotInTypeSet)
    for (Term term : constraint.getTerms())
      if (term.type == program.getUnderlying(type))
        return text + "; ~" + describe(term.type) + " would include it";
  return text;
}

std::string CheckerPart::describeBound(Type type) const {
  auto param = dyn_cast_if_present<ParamType>(type);
  Type bound = param ? getEnv().getBound(param) : nullptr;
  return bound ? describe(type) + " can only do what its bound " +
                     describe(bound) + " allows"
               : "";
}

std::string CheckerPart::contrast(ArrayRef<Operand> have, ArrayRef<Type> want,
                                  bool isVariadic) const {
  auto had = llvm::map_to_vector(have, [&](const Operand &operand) {
    return operand.isNil() ? "nil" : describeTypeOf(operand);
  });
  auto wanted =
      llvm::map_to_vector(want, [&](Type type) { return describe(type); });
  if (isVariadic)
    wanted.back().replace(0, strlen("[]"), "...");
  return "have (" + llvm::join(had, ", ") + "), want (" +
         llvm::join(wanted, ", ") + ")";
}

std::string CheckerPart::describe(Type type) const {
  auto tuple = dyn_cast<TupleType>(type);
  if (!tuple)
    return spellBytes(describeType(program, type));
  auto parts = llvm::map_to_vector(tuple.getTypes(),
                                   [&](Type part) { return describe(part); });
  return "(" + llvm::join(parts, ", ") + ")";
}

std::string CheckerPart::describeTypeOf(const Operand &operand) const {
  static constexpr StringLiteral kinds[] = {"",    "bool", "string", "nil",
                                            "int", "rune", "float",  "complex"};
  if (operand.type)
    return describe(operand.type);
  return ("untyped " + kinds[static_cast<unsigned>(operand.untyped)]).str();
}

std::string CheckerPart::describe(const Operand &operand) const {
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
