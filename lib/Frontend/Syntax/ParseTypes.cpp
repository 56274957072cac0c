//===- ParseTypes.cpp - Parsing types and signatures ----------------------===//

#include "lib/Frontend/Syntax/Limits.h"
#include "lib/Frontend/Syntax/Parser.h"

namespace mlir::fgg::frontend {

bool Parser::startsType(size_t ahead) const {
  return llvm::is_contained({Tok::Name, Tok::LBracket, Tok::Star, Tok::LParen,
                             Tok::Func, Tok::Map, Tok::Struct, Tok::Interface,
                             Tok::Chan, Tok::Arrow},
                            peek(ahead).kind);
}

Expr *Parser::parseType() {
  auto nested = nest(typeDepth, limits::typeNesting, "types");
  switch (peek().kind) {
  case Tok::Name:
    return parseTypeName();
  case Tok::LBracket:
    return parseArrayType();
  case Tok::Struct:
    return parseStructType();
  case Tok::Interface:
    return parseInterfaceType();
  case Tok::Chan:
  case Tok::Arrow:
    return parseChannelType();
  case Tok::Func:
    return parseSignature(take(), /*mayBeGeneric=*/false);
  case Tok::Star: {
    auto *pointer = start<UnaryExpr>(take());
    pointer->op = Tok::Star;
    pointer->operand = parseType();
    return finish(pointer);
  }
  case Tok::Map: {
    auto *map = start<MapTypeExpr>(take());
    expect(Tok::LBracket);
    map->key = parseType();
    expect(Tok::RBracket);
    map->element = parseType();
    return finish(map);
  }
  case Tok::LParen: {
    take();
    Expr *type = parseType();
    expect(Tok::RParen);
    type->parenthesized = true;
    return type;
  }
  default:
    fail("a type");
    return start<NameExpr>(peek());
  }
}

Expr *Parser::parseTypeName() {
  Expr *name = start<NameExpr>(take());
  if (consume(Tok::Dot)) {
    auto *qualified = start<SelectorExpr>(*name);
    qualified->base = name;
    qualified->member = parseName();
    name = finish(qualified);
  }
  if (at(file.spelling == Spelling::FGG2020 ? Tok::LParen : Tok::LBracket))
    return parseTypeArgs(name);
  return name;
}

/// An empty list, as the papers write it, leaves `base` as it is.
Expr *Parser::parseTypeArgs(Expr *base) {
  const Token &opener = take();
  Tok closer = opener.kind == Tok::LParen ? Tok::RParen : Tok::RBracket;
  // Published programs have `Int[type ]` for `Int[]`.
  if (isFreeForm() && peek(1).kind == closer)
    consume(Tok::Type);
  if (file.isStrict && at(closer))
    fail("a type argument");
  List<const Expr *> args;
  parseCommaList(closer, [&] { args.push_back(parseType()); });
  if (args.empty()) {
    addExtension(Extension::Kind::EmptyBrackets, getTextFrom(opener));
    return base;
  }
  auto *instance = start<IndexExpr>(*base);
  instance->base = base;
  instance->args = save(args);
  return finish(instance);
}

Expr *Parser::parseArrayType() {
  auto *array = start<ArrayTypeExpr>(take());
  array->countsElements = consume(Tok::Ellipsis);
  if (!array->countsElements && !at(Tok::RBracket)) {
    llvm::SaveAndRestore inBrackets(inHeader, false);
    array->length = parseExpr();
  }
  expect(Tok::RBracket);
  array->element = parseType();
  return finish(array);
}

Expr *Parser::parseChannelType() {
  auto *type = start<ChanTypeExpr>(peek());
  type->sends = !consume(Tok::Arrow);
  expect(Tok::Chan);
  type->receives = !type->sends || !consume(Tok::Arrow);
  type->element = parseType();
  return finish(type);
}

/// Among expressions, `<-chan T` is first taken for a receive. The arrow
/// belongs to the type, and one that was read after `chan` then belongs to its
/// element.
Expr *Parser::addReceiveArrow(const Token &arrow, ChanTypeExpr *type) {
  for (ChanTypeExpr *next = type;;) {
    if (!next || !next->sends || next->parenthesized) {
      failAt(arrow.position, "this channel type has an arrow too many");
      break;
    }
    next->sends = false;
    if (std::exchange(next->receives, true))
      break;
    next = llvm::dyn_cast<ChanTypeExpr>(next->element);
  }
  type->position = arrow.position;
  type->text = arrow.text;
  return finish(type);
}

/// Tells `name T` and `name [n]T` from a type that starts with a name.
bool Parser::atNameBeforeType() const {
  if (!at(Tok::Name)) {
    // Most of Go's keywords are ordinary names in the papers' grammars.
    return isFreeForm() && isKeyword(peek().kind) && !at(Tok::Chan) &&
           peek(1).kind == Tok::Name;
  }
  if (peek(1).kind == Tok::LBracket)
    return startsType(skipGroup(1));
  if (peek(1).kind == Tok::LParen && file.spelling == Spelling::FGG2020)
    return false;
  return startsType(1) || peek(1).kind == Tok::Ellipsis;
}

void Parser::parseFields(List<Binding> &fields) {
  size_t first = fields.size();
  StringRef comments = getCommentsAhead();
  if (atNameBeforeType() || (at(Tok::Name) && peek(1).kind == Tok::Comma)) {
    do
      fields.push_back({parseName(isFreeForm())});
    while (consume(Tok::Comma));
  } else if (peek(at(Tok::Star) ? 1 : 0).kind == Tok::Name) {
    fields.emplace_back();
  } else {
    return fail("a field");
  }
  const Expr *type = parseType();
  const LiteralExpr *tag = at(Tok::String) ? parseLiteral() : nullptr;
  for (Binding &field : llvm::drop_begin(fields, first))
    field = {field.name, type, tag};
  fields[first].comments = orLineComment(comments);
}

Expr *Parser::parseStructType() {
  auto *type = start<StructTypeExpr>(take());
  expect(Tok::LBrace);
  List<Binding> fields;
  parseLines(Tok::RBrace, [&] { parseFields(fields); });
  type->fields = save(fields);
  return finish(type);
}

bool Parser::atMethodSpec() const {
  if (!atName(/*allowKeyword=*/true) || at(Tok::Func))
    return false;
  if (peek(1).kind == Tok::LBracket)
    return peek(skipGroup(1)).kind == Tok::LParen;
  return peek(1).kind == Tok::LParen &&
         (file.spelling != Spelling::FGG2020 || peek(2).kind == Tok::Type);
}

Expr *Parser::parseInterfaceType() {
  auto *type = start<InterfaceTypeExpr>(take());
  expect(Tok::LBrace);
  List<Binding> elements;
  parseLines(Tok::RBrace, [&] {
    if (!atMethodSpec())
      return elements.push_back({nullptr, parseUnion()});
    StringRef comments = getCommentsAhead();
    const NameExpr *name = parseName(/*allowKeyword=*/true);
    elements.push_back(
        {name, parseMethodSignature(Extension::Kind::InterfaceMethodParams)});
    elements.back().comments = orLineComment(comments);
  });
  type->elements = save(elements);
  return finish(type);
}

const Expr *Parser::parseUnion() {
  auto parseTerm = [&]() -> const Expr * {
    if (!at(Tok::Tilde))
      return parseType();
    auto *term = start<UnaryExpr>(take());
    term->op = Tok::Tilde;
    term->operand = parseType();
    return finish(term);
  };
  const Expr *result = parseTerm();
  while (at(Tok::Or)) {
    auto *both = start<BinaryExpr>(*result);
    both->op = Tok::Or;
    both->opPosition = take().position;
    both->lhs = result;
    both->rhs = parseTerm();
    result = finish(both);
  }
  return result;
}

bool Parser::atFormals() const {
  return isFreeForm() && (at(Tok::LParen) || at(Tok::LBracket)) &&
         peek(1).kind == Tok::Type;
}

BindingList Parser::parseTypeParams(bool boundsAreOptional) {
  const Token &opener = take();
  Tok closer = opener.kind == Tok::LParen ? Tok::RParen : Tok::RBracket;
  if (isFreeForm())
    consume(Tok::Type);
  if (file.isStrict && at(closer))
    fail("a type parameter");
  List<Binding> params;
  size_t bounded = 0;
  parseCommaList(closer, [&] {
    params.push_back({parseName()});
    if (at(Tok::Comma) || at(closer))
      return;
    for (const Expr *bound = parseUnion(); bounded < params.size(); ++bounded)
      params[bounded].type = bound;
  });
  if (bounded < params.size() && !boundsAreOptional)
    failAt(params.back().name->position,
           "type parameter " + abbreviate(params.back().name->text) +
               " needs a bound");
  if (params.empty())
    addExtension(Extension::Kind::EmptyBrackets, getTextFrom(opener));
  else if (boundsAreOptional && bounded)
    extensions.push_back(
        {Extension::Kind::ReceiverParams, getTextFrom(opener)});
  return save(params);
}

BindingList Parser::parseParams(bool *variadic) {
  List<Binding> params;
  const Expr *dots = nullptr;
  expect(Tok::LParen);
  parseCommaList(Tok::RParen, [&] {
    Binding &param = params.emplace_back();
    if (atNameBeforeType())
      param.name = parseName(isFreeForm());
    if (!at(Tok::Ellipsis)) {
      param.type = parseType();
      return;
    }
    auto *slice = start<ArrayTypeExpr>(take());
    slice->element = parseType();
    param.type = finish(slice);
    dots = dots ? dots : slice;
  });

  // In `a, b T`, what was read as the type `a` is a name.
  if (llvm::any_of(params, [](const Binding &param) { return param.name; })) {
    const Expr *type = nullptr;
    for (Binding &param : llvm::reverse(params)) {
      if (param.name)
        type = param.type;
      else if (type && llvm::isa<NameExpr>(param.type))
        param = {llvm::cast<NameExpr>(param.type), type};
      else
        failAt(
            param.type->position,
            "either all parameters have a name and a type, or none is named");
    }
  }
  if (dots && (!variadic ||
               llvm::any_of(llvm::drop_end(params), [&](const Binding &param) {
                 return param.type == dots;
               })))
    failAt(dots->position, "only the last parameter can have '...'");
  if (variadic)
    *variadic = dots && params.back().type == dots;
  return save(params);
}

FuncTypeExpr *Parser::parseSignature(const Token &first, bool mayBeGeneric) {
  auto *type = start<FuncTypeExpr>(first);
  if (at(Tok::LBracket) || atFormals()) {
    if (!mayBeGeneric)
      failAt(peek().position,
             "a function type or literal cannot have type parameters");
    type->typeParams = parseTypeParams();
  }
  type->params = parseParams(&type->variadic);
  // Published programs have `m(x T)) R`, which the papers' tools let pass.
  if (mayBeGeneric && isFreeForm())
    consume(Tok::RParen);
  if (at(Tok::LParen))
    type->results = parseParams(nullptr);
  else if (startsType(0))
    type->results = save(List<Binding>{{nullptr, parseType()}});
  return finish(type);
}

FuncTypeExpr *Parser::parseMethodSignature(Extension::Kind paramsKind) {
  if (at(Tok::LBracket) && peek(1).kind != Tok::RBracket) {
    const char *start = peek().text.begin();
    addExtension(paramsKind,
                 StringRef(start, peek(skipGroup(0) - 1).text.end() - start));
  }
  return parseSignature(peek(), /*mayBeGeneric=*/true);
}

} // namespace mlir::fgg::frontend
