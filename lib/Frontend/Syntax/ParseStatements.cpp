//===- ParseStatements.cpp - Parsing statements ---------------------------===//

#include "lib/Frontend/Syntax/Limits.h"
#include "lib/Frontend/Syntax/Parser.h"

namespace mlir::fgg::frontend {

const BlockStmt *Parser::parseBlock() {
  llvm::SaveAndRestore inBrackets(inHeader, false);
  auto *block = create<BlockStmt>(peek().position);
  expect(Tok::LBrace);
  block->statements = parseStatements();
  block->end = peek().position;
  expect(Tok::RBrace);
  return block;
}

StmtList Parser::parseStatements() {
  List<const Stmt *> statements;
  while (!llvm::is_contained({Tok::RBrace, Tok::Case, Tok::Default, Tok::End},
                             peek().kind)) {
    size_t first = next;
    if (const Stmt *statement =
            rejectNestedFunction() ? nullptr : parseStatement())
      statements.push_back(statement);
    expectTerminator(Tok::RBrace);
    resumeAfterStatement(first);
  }
  return save(statements);
}

/// Null for the empty statement.
const Stmt *Parser::parseStatement() {
  auto nested = nest(statementDepth, limits::statementNesting, "statements");
  Position position = peek().position;
  switch (peek().kind) {
  case Tok::Semicolon:
  case Tok::RBrace:
  case Tok::End:
    return nullptr;
  case Tok::LBrace:
    return parseBlock();
  case Tok::If:
    return parseIf();
  case Tok::For:
    return parseFor();
  case Tok::Switch:
    return parseSwitch();
  case Tok::Select:
    return parseSelect();
  case Tok::Defer: {
    auto *statement = create<DeferStmt>(position);
    statement->call = parseKeywordCall();
    return statement;
  }
  case Tok::Go: {
    auto *statement = create<GoStmt>(position);
    statement->call = parseKeywordCall();
    return statement;
  }
  case Tok::Break:
  case Tok::Continue:
  case Tok::Goto:
  case Tok::Fallthrough:
    return parseBranch();
  case Tok::Const:
  case Tok::Type:
  case Tok::Var: {
    auto *declaration = create<DeclStmt>(position);
    List<const Spec *> specs;
    parseDeclaration(specs, /*isLocal=*/true);
    declaration->specs = save(specs);
    return declaration;
  }
  case Tok::Return: {
    auto *statement = create<ReturnStmt>(take().position);
    if (!at(Tok::Semicolon) && !at(Tok::RBrace))
      statement->values = parseExprList();
    return statement;
  }
  default:
    if (!at(Tok::Name) || peek(1).kind != Tok::Colon)
      return parseSimpleStatement();
    auto *labeled = create<LabeledStmt>(position);
    labeled->label = parseName();
    take();
    labeled->statement = parseStatement();
    return labeled;
  }
}

/// Where `range` is given, it receives a range clause if there is one.
const Stmt *Parser::parseSimpleStatement(RangeStmt **range) {
  Position position = peek().position;
  ExprList targets;
  if (!range || !at(Tok::Range))
    targets = parseExprList();
  const Token &token = peek();
  bool assigns = consume(Tok::Assign) || consume(Tok::Define);
  if (range && (assigns || targets.empty()) && consume(Tok::Range)) {
    *range = create<RangeStmt>(position);
    (*range)->targets = targets;
    (*range)->defines = token.kind == Tok::Define;
    (*range)->input = parseExpr();
    return *range;
  }

  auto *assignment = create<AssignStmt>(position);
  assignment->targets = targets;
  if (assigns) {
    assignment->op = token.kind;
    assignment->values = parseExprList();
    return assignment;
  }
  if (targets.size() > 1)
    fail("'=' or ':='");
  if (consume(Tok::OperatorAssign)) {
    assignment->op = token.op;
    assignment->values = save(List<const Expr *>{parseExpr()});
    return assignment;
  }
  if (consume(Tok::Increment) || consume(Tok::Decrement)) {
    auto *one = create<LiteralExpr>(token.position);
    one->text = "1";
    assignment->op = token.kind == Tok::Increment ? Tok::Plus : Tok::Minus;
    assignment->values = save(List<const Expr *>{one});
    return assignment;
  }
  if (at(Tok::Arrow) && !(isFreeForm() && peek().startsLine)) {
    take();
    auto *send = create<SendStmt>(position);
    send->channel = targets.front();
    send->value = parseExpr();
    return send;
  }
  auto *statement = create<ExprStmt>(position);
  statement->expr = targets.front();
  return statement;
}

const Stmt *Parser::parseBranch() {
  auto *branch = create<BranchStmt>(peek().position);
  branch->keyword = take().kind;
  if (branch->keyword == Tok::Goto ||
      (branch->keyword != Tok::Fallthrough && at(Tok::Name)))
    branch->label = parseName();
  return branch;
}

/// Parses `defer` or `go`, and the call after it.
const CallExpr *Parser::parseKeywordCall() {
  Tok keyword = take().kind;
  const Expr *expr = parseExpr();
  const auto *call = llvm::dyn_cast<CallExpr>(expr);
  if (!call || expr->parenthesized)
    failAt(expr->position, "'" + spell(keyword) +
                               "' needs a call, without parentheses around it");
  if (call)
    return call;
  auto *unfinished = start<CallExpr>(*expr);
  unfinished->callee = expr;
  return unfinished;
}

void Parser::parseCommunication(SelectClause &clause) {
  const Stmt *stmt = parseSimpleStatement();
  const Expr *source = nullptr;
  if (const auto *plain = llvm::dyn_cast<ExprStmt>(stmt))
    source = plain->expr;
  else if (const auto *assignment = llvm::dyn_cast<AssignStmt>(stmt);
           assignment && assignment->values.size() == 1 &&
           !isArithmetic(assignment->op))
    source = assignment->values.front();
  if (source && isReceive(source))
    clause.receive = llvm::cast<UnaryExpr>(source);
  else if (!llvm::isa<SendStmt>(stmt))
    return failAt(stmt->position, "a case of a select must send or receive");
  clause.communication = stmt;
}

const Stmt *Parser::parseSelect() {
  auto *statement = create<SelectStmt>(take().position);
  expect(Tok::LBrace);
  List<SelectClause> clauses;
  while (!at(Tok::RBrace) && !at(Tok::End)) {
    SelectClause clause{peek().position};
    if (consume(Tok::Case))
      parseCommunication(clause);
    else if (!consume(Tok::Default))
      fail("'case' or 'default'");
    expect(Tok::Colon);
    clause.body = parseStatements();
    clauses.push_back(clause);
  }
  expect(Tok::RBrace);
  statement->clauses = save(clauses);
  return statement;
}

const Expr *Parser::getCondition(const Stmt *header) {
  if (const auto *statement = llvm::dyn_cast<ExprStmt>(header))
    return statement->expr;
  const auto *assignment = llvm::dyn_cast<AssignStmt>(header);
  failAt(header->position,
         Twine("expected an expression, found ") +
             (assignment ? "an assignment" : "a send"),
         assignment && assignment->op == Tok::Assign
             ? "'=' assigns, and '==' compares"
             : "");
  return assignment ? assignment->values.front()
                    : llvm::cast<SendStmt>(header)->value;
}

const Stmt *Parser::parseIf() {
  auto *statement = create<IfStmt>(take().position);
  llvm::SaveAndRestore header(inHeader, true);
  const Stmt *first = at(Tok::Semicolon) ? nullptr : parseSimpleStatement();
  if (consume(Tok::Semicolon)) {
    statement->init = first;
    statement->condition = parseExpr();
  } else {
    statement->condition = getCondition(first);
  }
  statement->then = parseBlock();
  if (consume(Tok::Else)) {
    if (!at(Tok::If) && !at(Tok::LBrace))
      fail("'if' or '{'");
    statement->otherwise = parseStatement();
  }
  return statement;
}

const Stmt *Parser::parseFor() {
  auto *loop = create<ForStmt>(take().position);
  llvm::SaveAndRestore header(inHeader, true);
  RangeStmt *range = nullptr;
  const Stmt *first = at(Tok::Semicolon) || at(Tok::LBrace)
                          ? nullptr
                          : parseSimpleStatement(&range);
  if (range) {
    range->position = loop->position;
    range->body = parseBlock();
    return range;
  }
  if (consume(Tok::Semicolon)) {
    loop->init = first;
    if (!at(Tok::Semicolon))
      loop->condition = parseExpr();
    expect(Tok::Semicolon);
    if (!at(Tok::LBrace))
      loop->post = parseSimpleStatement();
    const auto *post = llvm::dyn_cast_if_present<AssignStmt>(loop->post);
    if (post && post->op == Tok::Define)
      failAt(post->position, "a loop's post statement cannot declare");
  } else if (first) {
    loop->condition = getCondition(first);
  }
  loop->body = parseBlock();
  return loop;
}

void Parser::setSubject(SwitchStmt &node, const Stmt *header) {
  auto asGuard = [](const Expr *expr) -> const AssertExpr * {
    const auto *guard = llvm::dyn_cast_if_present<AssertExpr>(expr);
    return guard && !guard->type && !guard->parenthesized ? guard : nullptr;
  };
  const auto *define = llvm::dyn_cast<AssignStmt>(header);
  if (define && define->op == Tok::Define && define->targets.size() == 1 &&
      define->values.size() == 1 && asGuard(define->values[0]) &&
      llvm::isa<NameExpr>(define->targets[0])) {
    node.binding = llvm::cast<NameExpr>(define->targets[0]);
    node.subject = define->values[0];
  } else {
    node.subject = getCondition(header);
  }
  if (const AssertExpr *guard = asGuard(node.subject)) {
    node.onType = true;
    node.subject = guard->base;
  }
}

const Stmt *Parser::parseSwitch() {
  auto *statement = create<SwitchStmt>(take().position);
  llvm::SaveAndRestore header(inHeader, true);
  auto parsePart = [&] {
    return at(Tok::Semicolon) || at(Tok::LBrace) ? nullptr
                                                 : parseSimpleStatement();
  };
  const Stmt *last = parsePart();
  if (consume(Tok::Semicolon))
    statement->init = std::exchange(last, parsePart());
  if (last)
    setSubject(*statement, last);

  inHeader = false;
  expect(Tok::LBrace);
  List<CaseClause> clauses;
  while (!at(Tok::RBrace) && !at(Tok::End)) {
    CaseClause clause{peek().position};
    if (consume(Tok::Case))
      clause.values = parseExprList();
    else if (!consume(Tok::Default))
      fail("'case' or 'default'");
    expect(Tok::Colon);
    clause.body = parseStatements();
    clauses.push_back(clause);
  }
  expect(Tok::RBrace);
  statement->clauses = save(clauses);
  return statement;
}

} // namespace mlir::fgg::frontend
