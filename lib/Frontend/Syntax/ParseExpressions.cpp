//===- ParseExpressions.cpp - Parsing expressions -------------------------===//

#include "lib/Frontend/Syntax/Limits.h"
#include "lib/Frontend/Syntax/Parser.h"

namespace mlir::fgg::frontend {

/// Zero for a token that is no binary operator.
static unsigned getPrecedence(Tok kind) {
  if (kind == Tok::OrOr)
    return 1;
  if (kind == Tok::AndAnd)
    return 2;
  if (isComparison(kind))
    return 3;
  if (llvm::is_contained({Tok::Plus, Tok::Minus, Tok::Or, Tok::Caret}, kind))
    return 4;
  return isArithmetic(kind) ? 5 : 0;
}

/// Whether a `{` after `expr` starts a composite literal.
static bool isLiteralType(const Expr *expr, bool inHeader) {
  if (expr->parenthesized)
    return false;
  if (llvm::isa<ArrayTypeExpr, MapTypeExpr, StructTypeExpr>(expr))
    return true;
  return !inHeader && llvm::isa<NameExpr, SelectorExpr, IndexExpr>(expr);
}

/// Accounts for one more node above what was parsed last. A chain is parsed by
/// a loop, but its tree is as high as the chain is long.
void Parser::grow() {
  if (++height > limits::expressionHeight)
    failLimit("this expression is too long", limits::expressionHeight,
              "operations in a chain");
}

ExprList Parser::parseExprList() {
  List<const Expr *> list;
  do
    list.push_back(parseExpr());
  while (consume(Tok::Comma));
  return save(list);
}

Expr *Parser::parseBinary(unsigned minPrecedence) {
  unsigned siblingHeight = std::exchange(height, 0);
  Expr *result = parseUnary();
  while (getPrecedence(peek().kind) >= minPrecedence) {
    auto *binary = start<BinaryExpr>(*result);
    binary->opPosition = peek().position;
    binary->op = take().kind;
    binary->lhs = result;
    binary->rhs = parseBinary(getPrecedence(binary->op) + 1);
    result = finish(binary);
    grow();
  }
  height = std::max(height, siblingHeight);
  return result;
}

Expr *Parser::parseUnary() {
  auto nested = nest(expressionDepth, limits::expressionNesting, "expressions");
  if (!llvm::is_contained({Tok::Plus, Tok::Minus, Tok::Not, Tok::Caret,
                           Tok::Star, Tok::And, Tok::Arrow},
                          peek().kind))
    return parsePrimary();
  const Token &op = take();
  Expr *operand = parseUnary();
  if (auto *type = llvm::dyn_cast<ChanTypeExpr>(operand);
      type && op.kind == Tok::Arrow && !type->parenthesized)
    return addReceiveArrow(op, type);
  auto *unary = start<UnaryExpr>(op);
  unary->op = op.kind;
  unary->operand = operand;
  grow();
  return finish(unary);
}

Expr *Parser::parsePrimary() {
  const Token &first = peek();
  Expr *result = parseOperand();
  while (Expr *longer = parseSuffix(result)) {
    if (longer == result)
      continue;
    // The text includes any parentheses around the operand.
    longer->text = first.text;
    result = finish(longer);
    grow();
  }
  return result;
}

Expr *Parser::parseOperand() {
  switch (peek().kind) {
  case Tok::Name:
    return start<NameExpr>(take());
  case Tok::Integer:
  case Tok::Float:
  case Tok::Rune:
  case Tok::String:
    return parseLiteral();
  case Tok::LParen: {
    take();
    llvm::SaveAndRestore inBrackets(inHeader, false);
    Expr *inner = parseExpr();
    expect(Tok::RParen);
    inner->parenthesized = true;
    return inner;
  }
  case Tok::Func: {
    FuncTypeExpr *signature = parseSignature(take(), /*mayBeGeneric=*/false);
    if (!at(Tok::LBrace))
      return signature;
    auto *closure = start<ClosureExpr>(*signature);
    closure->signature = signature;
    closure->body = parseBlock();
    return finish(closure);
  }
  default:
    if (startsType(0) && (!at(Tok::Map) || peek(1).kind == Tok::LBracket))
      return parseType();
    if (!isFreeForm() || !isKeyword(peek().kind))
      fail("an expression");
    return start<NameExpr>(take());
  }
}

/// In the spelling of 2020, `T(a){...}` and `x.m(a)(...)` have type arguments.
bool Parser::atTypeArgs2020(const Expr *base) const {
  if (file.spelling != Spelling::FGG2020 ||
      !llvm::isa<NameExpr, SelectorExpr>(base))
    return false;
  Tok after = peek(skipGroup(0)).kind;
  return after == Tok::LParen || (after == Tok::LBrace && !inHeader);
}

/// Null when no suffix follows.
Expr *Parser::parseSuffix(Expr *base) {
  switch (peek().kind) {
  case Tok::Dot:
    return parseDotSuffix(base);
  case Tok::LBracket:
    return parseBracketSuffix(base);
  case Tok::LParen:
    if (!atTypeArgs2020(base))
      return parseCall(base);
    base = parseTypeArgs(base);
    return at(Tok::LParen) ? parseCall(base) : parseComposite(base);
  case Tok::LBrace:
    return isLiteralType(base, inHeader) ? parseComposite(base) : nullptr;
  default:
    return nullptr;
  }
}

Expr *Parser::parseDotSuffix(Expr *base) {
  take();
  if (!consume(Tok::LParen)) {
    auto *selector = start<SelectorExpr>(*base);
    selector->base = base;
    selector->member = parseName(/*allowKeyword=*/true);
    return selector;
  }
  auto *assertion = start<AssertExpr>(*base);
  assertion->base = base;
  if (!consume(Tok::Type))
    assertion->type = parseType();
  expect(Tok::RParen);
  return assertion;
}

Expr *Parser::parseBracketSuffix(Expr *base) {
  if (!file.isStrict &&
      (peek(1).kind == Tok::RBracket || peek(1).kind == Tok::Type))
    return parseTypeArgs(base);
  take();
  llvm::SaveAndRestore inBrackets(inHeader, false);
  const Expr *first = at(Tok::Colon) ? nullptr : parseExpr();
  if (consume(Tok::Colon)) {
    auto *slice = start<SliceExpr>(*base);
    slice->base = base;
    slice->low = first;
    if (!at(Tok::RBracket))
      slice->high = parseExpr();
    if (consume(Tok::Colon))
      slice->max = parseExpr();
    expect(Tok::RBracket);
    return slice;
  }
  List<const Expr *> args{first};
  if (consume(Tok::Comma))
    parseCommaList(Tok::RBracket, [&] { args.push_back(parseType()); });
  else
    expect(Tok::RBracket);
  auto *index = start<IndexExpr>(*base);
  index->base = base;
  index->args = save(args);
  return index;
}

Expr *Parser::parseCall(Expr *callee) {
  auto *call = start<CallExpr>(*callee);
  call->open = peek().position;
  call->callee = callee;
  expect(Tok::LParen);
  List<const Expr *> args;
  parseCommaList(Tok::RParen, [&] {
    if (call->spread)
      fail("')' after '...'");
    args.push_back(parseExpr());
    call->spread = consume(Tok::Ellipsis);
  });
  call->args = save(args);
  return call;
}

Expr *Parser::parseComposite(const Expr *type) {
  auto *literal =
      type ? start<CompositeExpr>(*type) : start<CompositeExpr>(peek());
  literal->type = type;
  expect(Tok::LBrace);
  auto parseValue = [&]() -> const Expr * {
    if (!at(Tok::LBrace))
      return parseExpr();
    auto nested =
        nest(expressionDepth, limits::expressionNesting, "expressions");
    return parseComposite(nullptr);
  };
  List<Element> elements;
  parseCommaList(Tok::RBrace, [&] {
    Element element{nullptr, parseValue()};
    if (consume(Tok::Colon))
      element = {element.value, parseValue()};
    elements.push_back(element);
  });
  literal->elements = save(elements);
  return finish(literal);
}

} // namespace mlir::fgg::frontend
