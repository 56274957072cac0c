//===- Jumps.cpp - Labels, branches and terminating statements ------------===//

#include "lib/Frontend/Check/Jumps.h"

namespace mlir::fgg::frontend {
namespace {

/// A statement of a list, as the list's own place and an index.
struct Place {
  const Place *list = nullptr;
  size_t index = 0;
};

struct Label {
  const LabeledStmt *stmt;
  Place place;
  /// The last statement before it in its list that declares a variable.
  std::optional<size_t> lastDeclaration;
  bool isUsed = false;
};

class JumpChecker {
public:
  JumpChecker(CheckedProgram &result, ErrorList &errors)
      : result(result), errors(errors) {}

  void check(Body &body, bool isStrict);

private:
  void visitList(StmtList statements, Place outer, bool mayFallThrough = false);
  void visit(const Stmt *stmt, Place place, StringRef label);
  void resolveBreak(const BranchStmt *branch);
  void resolveGoto(const BranchStmt *branch, Place place);
  bool terminates(StmtList statements) const;
  bool terminates(const Stmt *stmt) const;

  CheckedProgram &result;
  ErrorList &errors;
  std::deque<Place> lists;
  llvm::MapVector<StringRef, Label> labels;
  SmallVector<std::pair<const BranchStmt *, Place>> gotos;
  /// The loops and switches around the current statement, with their labels.
  SmallVector<std::pair<const Stmt *, StringRef>> enclosing;
  DenseSet<const Stmt *> brokenOutOf;
};

} // namespace

static bool declaresVariable(const Stmt *stmt) {
  if (const auto *assignment = dyn_cast<AssignStmt>(stmt))
    return assignment->op == Tok::Define;
  const auto *declaration = dyn_cast<DeclStmt>(stmt);
  return declaration && llvm::any_of(declaration->specs, [](const Spec *spec) {
           return isa<ValueSpec>(spec) && !cast<ValueSpec>(spec)->isConst;
         });
}

static bool isFallthrough(const Stmt *stmt) {
  const auto *branch = dyn_cast_if_present<BranchStmt>(stmt);
  return branch && branch->keyword == Tok::Fallthrough;
}

void JumpChecker::visitList(StmtList statements, Place outer,
                            bool mayFallThrough) {
  const Place *list = &lists.emplace_back(outer);
  std::optional<size_t> lastDeclaration;
  for (auto [index, whole] : llvm::enumerate(statements)) {
    Place place{list, index};
    const Stmt *stmt = whole;
    StringRef name;
    while (const auto *labeled = dyn_cast_if_present<LabeledStmt>(stmt)) {
      name = labeled->label->text;
      if (name != "_" &&
          !labels.insert({name, {labeled, place, lastDeclaration}}).second)
        errors.report(labeled->position,
                      "label " + abbreviate(name) + " is declared twice");
      stmt = labeled->statement;
    }
    if (!stmt)
      continue;
    if (isFallthrough(stmt) && (!mayFallThrough || whole != statements.back()))
      errors.report(stmt->position,
                    "fallthrough can only end a case that has a next one, and "
                    "not in a type switch");
    if (declaresVariable(stmt))
      lastDeclaration = index;
    visit(stmt, place, name);
  }
}

void JumpChecker::visit(const Stmt *stmt, Place place, StringRef label) {
  bool isBreakable = isa<ForStmt, RangeStmt, SwitchStmt, SelectStmt>(stmt);
  if (isBreakable)
    enclosing.emplace_back(stmt, label);
  TypeSwitch<const Stmt *>(stmt)
      .Case(
          [&](const BlockStmt *block) { visitList(block->statements, place); })
      .Case([&](const IfStmt *choice) {
        visitList(choice->then->statements, place);
        if (choice->otherwise)
          visit(choice->otherwise, place, {});
      })
      .Case<ForStmt, RangeStmt>(
          [&](const auto *loop) { visitList(loop->body->statements, place); })
      .Case([&](const SwitchStmt *choice) {
        for (const CaseClause &clause : choice->clauses)
          visitList(clause.body, place,
                    !choice->onType && &clause != &choice->clauses.back());
      })
      .Case([&](const SelectStmt *choice) {
        for (const SelectClause &clause : choice->clauses)
          visitList(clause.body, place);
      })
      .Case([&](const BranchStmt *branch) {
        if (branch->keyword == Tok::Goto)
          gotos.emplace_back(branch, place);
        else if (branch->keyword != Tok::Fallthrough)
          resolveBreak(branch);
      });
  if (isBreakable)
    enclosing.pop_back();
}

/// For `break` and `continue`.
void JumpChecker::resolveBreak(const BranchStmt *branch) {
  bool isBreak = branch->keyword == Tok::Break;
  StringRef name = branch->label ? branch->label->text : "";
  auto *label = labels.find(name);
  if (label != labels.end())
    label->second.isUsed = true;
  for (auto [stmt, ownName] : llvm::reverse(enclosing)) {
    if ((!isBreak && isa<SwitchStmt, SelectStmt>(stmt)) ||
        (branch->label && (ownName != name || name == "_")))
      continue;
    result.jumpTargets[branch] = stmt;
    if (branch->label)
      result.usedLabels[stmt] = name;
    if (isBreak)
      brokenOutOf.insert(stmt);
    return;
  }
  errors.report(branch->position,
                spell(branch->keyword) + " is not in a loop" +
                    (isBreak ? " or a switch" : "") +
                    (branch->label ? " labelled " + abbreviate(name) : ""));
}

void JumpChecker::resolveGoto(const BranchStmt *branch, Place place) {
  std::string name = abbreviate(branch->label->text);
  auto *found = labels.find(branch->label->text);
  if (found == labels.end()) {
    errors.report(branch->label->position, "label " + name + " is not defined");
    return;
  }
  Label &label = found->second;
  label.isUsed = true;
  while (place.list && place.list != label.place.list)
    place = *place.list;
  if (!place.list)
    errors.report(branch->position, "goto " + name + " jumps into a block");
  else if (label.lastDeclaration && *label.lastDeclaration > place.index)
    errors.report(branch->position,
                  "goto " + name + " jumps over a variable's declaration");
  result.jumpTargets[branch] = label.stmt;
  result.usedLabels[label.stmt] = branch->label->text;
}

bool JumpChecker::terminates(StmtList statements) const {
  return !statements.empty() && terminates(statements.back());
}

bool JumpChecker::terminates(const Stmt *stmt) const {
  stmt = stripLabels(stmt);
  if (!stmt || brokenOutOf.contains(stmt))
    return false;
  return TypeSwitch<const Stmt *, bool>(stmt)
      .Case([](const ReturnStmt *) { return true; })
      .Case([](const BranchStmt *branch) {
        return branch->keyword == Tok::Goto || isFallthrough(branch);
      })
      .Case([&](const ExprStmt *statement) {
        const auto *call = dyn_cast<CallExpr>(statement->expr);
        const auto *builtin =
            result.getEntity<Builtin>(call ? call->callee : statement->expr);
        return builtin && builtin->which == BuiltinKind::Panic;
      })
      .Case(
          [&](const BlockStmt *block) { return terminates(block->statements); })
      .Case([&](const IfStmt *choice) {
        return terminates(choice->then) && terminates(choice->otherwise);
      })
      .Case([](const ForStmt *loop) { return !loop->condition; })
      .Case([&](const SwitchStmt *choice) {
        return llvm::any_of(choice->clauses,
                            [](const CaseClause &clause) {
                              return clause.values.empty();
                            }) &&
               llvm::all_of(choice->clauses, [&](const CaseClause &clause) {
                 return terminates(clause.body);
               });
      })
      .Case([&](const SelectStmt *choice) {
        return llvm::all_of(choice->clauses, [&](const SelectClause &clause) {
          return terminates(clause.body);
        });
      })
      .Default(false);
}

void JumpChecker::check(Body &body, bool isStrict) {
  visitList(body.block->statements, {});
  body.hasGoto = !gotos.empty();
  for (auto [branch, place] : gotos)
    resolveGoto(branch, place);
  for (const auto &[name, label] : labels)
    if (isStrict && !label.isUsed)
      errors.report(label.stmt->position,
                    "label " + abbreviate(name) + " is declared and not used");
  if (!body.results.empty() && !terminates(body.block->statements))
    errors.report(body.block->end, "missing return");
}

void checkJumps(Body &body, bool isStrict, CheckedProgram &result,
                ErrorList &errors) {
  JumpChecker(result, errors).check(body, isStrict);
}

} // namespace mlir::fgg::frontend
