//===- ParseDeclarations.cpp - Parsing declarations -----------------------===//

#include "lib/Frontend/Syntax/Parser.h"

namespace mlir::fgg::frontend {

void Parser::parseDeclaration(List<const Spec *> &specs, bool isLocal) {
  Tok keyword = peek().kind;
  if (!llvm::is_contained({Tok::Import, Tok::Type, Tok::Const, Tok::Var},
                          keyword))
    return fail("a declaration");
  StringRef groupComments = getCommentsAhead();
  take();
  ValueSpec *previous = nullptr;
  auto parseSpec = [&] {
    // The first one stands for its group.
    StringRef comments = getCommentsAhead();
    if (StringRef group = std::exchange(groupComments, {});
        !comments.contains('/'))
      comments = group;
    const Token &first = peek();
    Spec *spec = nullptr;
    if (keyword == Tok::Import)
      spec = parseImportSpec();
    else if (keyword == Tok::Type)
      spec = parseTypeSpec(isLocal);
    else
      spec = previous = parseValueSpec(keyword == Tok::Const, previous);
    if (!spec)
      return;
    spec->text = getTextFrom(first);
    spec->comments = orLineComment(comments);
    specs.push_back(spec);
  };
  if (consume(Tok::LParen))
    parseLines(Tok::RParen, parseSpec);
  else
    parseSpec();
}

/// Null if it has no path.
Spec *Parser::parseImportSpec() {
  auto *spec = create<ImportSpec>(peek().position);
  if (at(Tok::Name) || at(Tok::Dot))
    spec->name = start<NameExpr>(take());
  if (!at(Tok::String)) {
    fail("an import path");
    return nullptr;
  }
  spec->path = parseLiteral();
  return spec;
}

ValueSpec *Parser::parseValueSpec(bool isConst, const ValueSpec *previous) {
  auto *spec = create<ValueSpec>(peek().position);
  spec->isConst = isConst;
  spec->iota = previous ? previous->iota + 1 : 0;
  List<const NameExpr *> names;
  do
    names.push_back(parseName());
  while (consume(Tok::Comma));
  spec->names = save(names);
  if (isConst ? startsType(0) : !at(Tok::Assign))
    spec->type = parseType();
  if (consume(Tok::Assign)) {
    spec->values = parseExprList();
  } else if (isConst && previous && !spec->type) {
    spec->type = previous->type;
    spec->values = previous->values;
  } else if (isConst) {
    fail("'=' and the constant's value");
  }
  return spec;
}

/// Tells `type T[P C] ...` from `type T [N]E`. Go reads `[P *C]` and `[P(C)]`
/// as lengths unless something in them can only be part of a constraint.
bool Parser::atTypeParamsOfType() const {
  if (atFormals())
    return true;
  if (!at(Tok::LBracket) || peek(1).kind != Tok::Name)
    return false;
  Tok third = peek(2).kind;
  if (third != Tok::Star && third != Tok::LParen)
    return startsType(2) || third == Tok::Comma || third == Tok::Tilde;
  for (size_t ahead = 2, end = skipGroup(0) - 1; ahead < end;) {
    Tok kind = peek(ahead).kind;
    if (kind == Tok::Comma || kind == Tok::Tilde || isKeyword(kind) ||
        (kind == Tok::LBracket && peek(ahead - 1).kind != Tok::Name))
      return true;
    ahead = kind == Tok::LParen || kind == Tok::LBracket ? skipGroup(ahead)
                                                         : ahead + 1;
  }
  return false;
}

Spec *Parser::parseTypeSpec(bool isLocal) {
  auto *spec = create<TypeSpec>(peek().position);
  spec->name = parseName();
  // A listing's `type T[] struct` has no parameters, but `type T []struct` is a
  // slice: only the spacing differs.
  bool hasEmptyParams = !file.isStrict && at(Tok::LBracket) &&
                        peek(1).kind == Tok::RBracket &&
                        peek().text.data() == takenEnd &&
                        peek(2).text.data() != peek(1).text.end();
  if (hasEmptyParams || atTypeParamsOfType())
    spec->typeParams = parseTypeParams();
  spec->isAlias = consume(Tok::Assign);
  if (isLocal && !spec->isAlias)
    spec->localNumber = ++file.localTypeCount;
  spec->type = parseType();
  return spec;
}

Receiver Parser::parseReceiver() {
  Receiver receiver;
  expect(Tok::LParen);
  Tok second = peek(1).kind;
  if (atName(isFreeForm()) &&
      (second == Tok::Name || second == Tok::Star ||
       (second == Tok::LParen && peek(2).kind != Tok::Type)))
    receiver.name = parseName(isFreeForm());
  unsigned parentheses = 0;
  while (at(Tok::LParen) || (at(Tok::Star) && !receiver.isPointer)) {
    if (take().kind == Tok::Star)
      receiver.isPointer = true;
    else
      ++parentheses;
  }
  if (!at(Tok::Name) || peek(1).kind == Tok::Dot)
    failAt(peek().position,
           "a receiver's type is a type of this package or a pointer to one");
  receiver.base = parseName();
  if (at(Tok::LBracket) || atFormals())
    receiver.typeParams = parseTypeParams(/*boundsAreOptional=*/true);
  for (; parentheses > 0; --parentheses)
    expect(Tok::RParen);
  consume(Tok::Comma);
  expect(Tok::RParen);
  return receiver;
}

const Spec *Parser::parseFuncSpec() {
  StringRef comments = getCommentsAhead();
  const Token &keyword = take();
  auto *spec = create<FuncSpec>(keyword.position);
  spec->comments = comments;
  if (at(Tok::LParen))
    spec->receiver = parseReceiver();
  spec->name = parseName(/*allowKeyword=*/spec->receiver.base != nullptr);
  spec->position = spec->name->position;
  spec->signature = spec->receiver.base
                        ? parseMethodSignature(Extension::Kind::MethodParams)
                        : parseSignature(peek(), /*mayBeGeneric=*/true);
  size_t index = next;
  if (at(Tok::LBrace))
    spec->body = parseBlock();
  spec->text = getTextFrom(keyword);
  while (++index < next)
    if (tokens[index].space.contains('/'))
      spec->lastComments = tokens[index].space;
  return spec;
}

} // namespace mlir::fgg::frontend
