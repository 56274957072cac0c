//===- ControlFlow.cpp - Compound statements and jumps --------------------===//

#include "lib/Target/Go/Constants.h"
#include "lib/Target/Go/Printer.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;
using Kind = Stmt::Kind;

//===----------------------------------------------------------------------===//
// Labels and blocks
//===----------------------------------------------------------------------===//

Local *BodyPrinter::getLabel(Operation *target) {
  Local *&label = labels[target];
  if (!label)
    label = local(labelNames.add(target->getAttrOfType<StringAttr>("label")));
  return label;
}

const Stmt *BodyPrinter::printLabel(Operation *target) {
  return make({.kind = Kind::Label, .locals = getLabel(target)});
}

const Stmt *BodyPrinter::printJump(StringRef keyword, Operation *target,
                                   bool isLabelled) {
  return simple({}, keyword,
                isLabelled ? Exprs{use(getLabel(target))} : Exprs());
}

static bool declaresLocal(const Stmt *stmt) {
  return stmt->kind == Kind::Define &&
         llvm::any_of(stmt->locals, [](const Local *local) { return local; });
}

void BodyPrinter::printBlock(fg::BlockOp op, Stmts &out) {
  Stmts body = printScope(op.getBodyRegion().front());
  if (llvm::any_of(body, declaresLocal))
    out.push_back(make({.kind = Kind::Block, .body = body}));
  else
    llvm::append_range(out, body);
}

/// The declaration right before the compound statement `op`, if nothing else
/// needs what it declares.
Operation *BodyPrinter::findHeaderDeclaration(Operation *op) const {
  SmallVector<Operation *> between;
  Operation *declaration = op->getPrevNode();
  for (; declaration && !definitions.contains(declaration);
       declaration = declaration->getPrevNode()) {
    if (schedule.isStatement(declaration) && !schedule.getVariable(declaration))
      return nullptr;
    between.push_back(declaration);
  }
  if (!declaration)
    return nullptr;
  between.push_back(declaration);

  for (Operation *source : between) {
    // Since Go 1.22, each turn of a loop has a copy of these variables.
    const VariableUse *variable = schedule.getVariable(source);
    if (variable && variable->hasIdentity() && isa<fg::ForOp>(op))
      return nullptr;
    if (llvm::any_of(source->getUsers(), [&](Operation *user) {
          return op->isBeforeInBlock(
              op->getBlock()->findAncestorOpInBlock(*user));
        }))
      return nullptr;
  }
  return declaration;
}

/// Whether `declaration`, which is right before one that went into the header
/// of `op`, can join that: `for i, j := 0, n; ...`.
bool BodyPrinter::joinsHeader(Operation *declaration, Operation *op,
                              ArrayRef<const Stmt *> out) const {
  const VariableUse *variable = schedule.getVariable(declaration);
  if (!variable || variable->hasIdentity() || op->getNextNode() ||
      out.empty() || definitions.lookup(declaration) != out.back() ||
      !out.back()->fitsHeader())
    return false;
  // A literal needs no order, and the next variable cannot depend on this one.
  return schedule.getVariable(declaration->getNextNode()) &&
         getLiteral(program, cast<fg::VarOp>(declaration).getInit());
}

const Stmt *BodyPrinter::joinDefinitions(const Stmt *first,
                                         const Stmt *second) {
  return make({.kind = Kind::Define,
               .locals = llvm::to_vector(
                   llvm::concat<Local *const>(first->locals, second->locals)),
               .values = llvm::to_vector(llvm::concat<const Expr *const>(
                   first->values, second->values))});
}

/// Adds `stmt` with its label, and moves the declaration before it into its
/// header where a Go programmer would.
void BodyPrinter::addCompound(Operation *op, Stmt stmt, Stmts &out) {
  if (!out.empty() && out.back()->kind == Kind::Define &&
      out.back()->fitsHeader()) {
    bool isScoped = isa<fg::BlockOp>(op->getParentOp()) && out.size() == 1;
    bool isWanted = stmt.kind == Kind::For
                        ? stmt.next && !stmt.init
                        : stmt.kind != Kind::Range &&
                              (isScoped || out.back()->locals.size() > 1);
    Operation *declaration = isWanted ? findHeaderDeclaration(op) : nullptr;
    if (definitions.lookup(declaration) == out.back()) {
      stmt.init = out.pop_back_val();
      while (joinsHeader(declaration->getPrevNode(), op, out)) {
        declaration = declaration->getPrevNode();
        stmt.init = joinDefinitions(out.pop_back_val(), stmt.init);
      }
    }
  }
  if (labels.contains(op))
    out.push_back(printLabel(op));

  out.push_back(make(stmt));
}

//===----------------------------------------------------------------------===//
// Conditions
//===----------------------------------------------------------------------===//

/// `a && b`, where `b` needs statements.
void BodyPrinter::printLogical(fg::LogicalOp op, Stmts &out) {
  const Expr *lhs = print(op.getLhs());
  Local *result = declare(op);
  out.push_back(define(result, lhs));
  const Expr *name = use(result);

  Scope scope(*this);
  Stmts body = printStatements(op.getRhs().front());
  body.push_back(simple(name, "=", print(getYielded(op.getRhs()))));
  out.push_back(make(
      {.kind = Kind::If,
       .values = op.getKind() == fg::LogicalKind::And ? name : unary("!", name),
       .body = body}));
}

/// Runs the statements of `region` where Go allows only an expression.
const Expr *BodyPrinter::printImmediateCall(Region &region, StringRef header,
                                            ArrayRef<const Stmt *> body) {
  region.walk<WalkOrder::PreOrder>([&](Operation *op) {
    if (isa<fg::RecoverOp, fg::ReturnOp>(op) || op->hasAttr("deferred"))
      file.fail(op, "the Go backend does not support '" +
                        op->getName().getStringRef() +
                        "' in this clause; move it to a statement of its own");
    return isa<fg::ClosureOp>(op) ? WalkResult::skip() : WalkResult::advance();
  });
  return call(function(header, body), {});
}

const Expr *BodyPrinter::printCondition(Region &region) {
  Scope scope(*this);
  Stmts body = printStatements(region.front());
  const Expr *condition = print(getYielded(region));
  if (body.empty())
    return condition;
  body.push_back(simple({}, "return", condition));
  return printImmediateCall(region, "func() bool", body);
}

Stmt BodyPrinter::printIf(fg::IfOp op) {
  Stmt stmt = {.kind = Kind::If, .values = keep(print(op.getCondition()))};
  stmt.body = keep(printScope(op.getThenRegion().front()));
  if (op.getElseRegion().empty())
    return stmt;
  Stmts otherwise = printScope(op.getElseRegion().front());
  if (otherwise.size() == 1 && otherwise[0]->kind == Kind::If)
    stmt.next = otherwise[0];
  else if (!otherwise.empty())
    stmt.next = make({.kind = Kind::Block, .body = otherwise});
  return stmt;
}

//===----------------------------------------------------------------------===//
// Loops
//===----------------------------------------------------------------------===//

Stmt BodyPrinter::printFor(fg::ForOp op) {
  Stmt stmt = {.kind = Kind::For};
  if (Region &post = op.getPost(); !post.empty()) {
    Stmts steps = printScope(post.front());
    if (steps.size() == 1 && steps[0]->kind == Kind::Simple &&
        steps[0]->fitsHeader())
      stmt.next = steps[0];
    else if (!steps.empty())
      stmt.next = simple({}, "", printImmediateCall(post, "func()", steps));
  }

  Scope scope(*this);
  Stmts body;
  if (Region &condition = op.getCondition(); !condition.empty()) {
    body = printStatements(condition.front());
    if (body.empty())
      stmt.values = keep(print(getYielded(condition)));
    else
      body.push_back(make({.kind = Kind::If,
                           .values = printNegation(getYielded(condition)),
                           .body = simple({}, "break", {})}));
  }
  llvm::append_range(body, printStatements(op.getBodyRegion().front()));
  stmt.body = keep(body);
  return stmt;
}

Stmt BodyPrinter::printRangeLoop(fg::RangeOp op) {
  Type type = op.getInput().getType();
  auto basic = program.getAs<fg::BasicType>(type);
  bool counts = basic && basic.isIntegral();
  const Expr *input =
      counts ? printAssigned(op.getInput()) : print(op.getInput());

  Scope scope(*this);
  Block &block = op.getBodyRegion().front();
  SmallVector<Local *> declared;
  Stmts body;
  for (Value value : block.getArguments()) {
    if (value.use_empty() && !counts) {
      declared.push_back(nullptr);
      continue;
    }
    declared.push_back(declare(value));
    // Before Go 1.22, the turns of a loop share its variables.
    fg::VarOp var = schedule.getInitialisedVariable(value);
    const VariableUse *variable = schedule.getVariable(var);
    if (variable ? variable->hasIdentity() || (counts && variable->isAssigned)
                 : isCaptured(value)) {
      Local *copy = locals[var ? Value(var) : value] =
          local(declared.back()->name);
      body.push_back(define(copy, use(declared.back())));
    }
  }
  llvm::append_range(body, printStatements(block));
  if (!counts)
    return {.kind = Kind::Range,
            .locals = keep(declared),
            .values = keep(input),
            .body = keep(body)};

  Local *counter = declared.empty() ? declareLocal("each") : declared[0];
  StringRef typeName = types.print(type);
  return {.kind = Kind::For,
          .values = keep(binary(use(counter), "<", input)),
          .body = keep(body),
          .init =
              define(counter, typeName == "int" ? atom("0")
                                                : convert(typeName, atom("0"))),
          .next = simple(use(counter), "++", {})};
}

//===----------------------------------------------------------------------===//
// Switches
//===----------------------------------------------------------------------===//

Exprs BodyPrinter::printCaseValues(const TaggedSwitch::Clause &clause) {
  return llvm::map_to_vector<4>(clause.tests, [&](Operation *test) {
    if (isa<fg::CompareOp>(test))
      return printComparand(test->getOperand(1));
    return atom(isa<fg::IsNilOp>(test) ? "nil"
                                       : file.helpers.printDynamicType(
                                             test->getResult(0).getType()));
  });
}

/// Declares the `v` of `switch v := x.(type)`, or returns null.
Local *BodyPrinter::bindSwitchVariable(const TaggedSwitch &match) {
  Local *variable = nullptr;
  for (const TaggedSwitch::Clause &clause : match.clauses) {
    if (!clause.binding)
      continue;
    Value value = clause.binding->getResult(0);
    if (fg::VarOp var = schedule.getInitialisedVariable(value); var)
      value = var;
    if (!variable) {
      StringAttr name = fg::getSourceName(value);
      variable = declareLocal(name ? name.getValue() : "tmp");
    }
    locals[value] = variable;
    locals.try_emplace(clause.binding->getResult(0), variable);
  }
  return variable;
}

Stmt BodyPrinter::printSwitch(fg::SwitchOp op) {
  Scope scope(*this);
  Stmt stmt = {.kind = Kind::Switch};
  const TaggedSwitch *match = schedule.getTaggedSwitch(op);
  Local *variable = nullptr;
  if (match) {
    const Expr *tag = print(match->tag);
    stmt.values = keep(match->isTypeSwitch ? suffix(tag, ".(type)") : tag);
    variable = bindSwitchVariable(*match);
    stmt.locals = keep(variable);
  }

  Stmts clauses;
  for (auto [index, clause] :
       llvm::enumerate(op.getCases().getOps<fg::CaseOp>())) {
    Exprs values;
    if (match)
      values = printCaseValues(match->clauses[index]);
    else if (!clause.getCondition().empty())
      values = {printCondition(clause.getCondition())};
    Stmts body = printScope(clause.getBodyRegion().front());
    // A label needs a statement.
    if (!body.empty() && body.back()->kind == Kind::Label)
      body.push_back(simple({}, "break", {}));
    if (variable && variable->isAssigned && !variable->isUsed)
      body.insert(body.begin(), simple(atom("_"), "=", use(variable)));
    clauses.push_back(make({.kind = Kind::Case,
                            .values = values,
                            .body = body,
                            .directive = file.getDirective(clause.getLoc())}));
  }
  stmt.body = keep(clauses);
  return stmt;
}
