//===- Parser.cpp - Files and tokens --------------------------------------===//

#include "lib/Frontend/Syntax/Parser.h"

#include "lib/Frontend/Packages/BuildConstraints.h"
#include "lib/Frontend/Syntax/Comments.h"
#include "lib/Frontend/Syntax/Limits.h"
#include "lib/Frontend/Syntax/Spelling.h"

namespace mlir::fgg::frontend {

SourceFile parseFile(StringRef text, unsigned file, bool isGoFile,
                     llvm::BumpPtrAllocator &arena, ErrorList &errors,
                     Bodies bodies) {
  SourceFile source{.start = {file, 1, 1}};
  if (text.size() > limits::fileBytes) {
    errors.reportLimit(source.start, "this file is too large",
                       limits::fileMebibytes, "MiB");
    return source;
  }
  size_t earlierErrors = errors.size();
  Constraints constraints = readConstraints(text);
  source.goVersion = constraints.goVersion;
  if (unsigned line = constraints.illFormedLine)
    errors.report({file, line, 1}, "this //go:build line is ill formed");
  std::vector<Token> tokens = tokenize(text, file, errors, bodies);
  // After the lexer's errors, the parser's would only follow from those.
  ErrorList ignored;
  bool isSound = errors.size() == earlierErrors && !errors.isFull();
  source.spelling = detectSpelling(tokens, isGoFile);
  source.isStrict = isGoFile && source.spelling == Spelling::Go;
  if (source.spelling == Spelling::Go)
    tokens = insertSemicolons(tokens, source.isStrict);
  return Parser(std::move(tokens), source, arena, isSound ? errors : ignored)
      .parse();
}

Parser::Parser(std::vector<Token> allTokens, SourceFile file,
               llvm::BumpPtrAllocator &arena, ErrorList &errors)
    : tokens(std::move(allTokens)), closers(tokens.size(), tokens.size() - 1),
      file(file), arena(arena), errors(errors) {
  std::vector<unsigned> open;
  for (auto [index, token] : llvm::enumerate(tokens)) {
    if (isOpener(token.kind)) {
      open.push_back(index);
    } else if (!open.empty() && isCloser(token.kind)) {
      closers[open.back()] = index;
      open.pop_back();
    }
  }
}

StringRef Parser::getCommentsAhead() const {
  return next == 0 ? peek().space : peek().space.split('\n').second;
}

StringRef Parser::orLineComment(StringRef before) const {
  return before.contains('/')
             ? before
             : peek(at(Tok::Semicolon) ? 1 : 0).space.split('\n').first;
}

SourceFile Parser::parse() {
  List<StringRef> directives;
  for (const Token &token : tokens)
    llvm::append_range(directives, findDirectives(token.space));
  file.directives = save(directives);
  file.comments = getCommentsAhead();
  if (consume(Tok::Package)) {
    file.package = parseName();
    expectTerminator(Tok::End);
  } else if (file.isStrict) {
    failAt(peek().position, "a .go file starts with a package clause");
  }
  resumeAfterDeclaration(0);
  List<const Spec *> specs;
  while (!at(Tok::End) && !errors.isFull()) {
    size_t first = next;
    if (at(Tok::Import) && !specs.empty() &&
        !llvm::isa<ImportSpec>(specs.back()))
      errors.report(peek().position, "imports come before other declarations");
    if (at(Tok::Func))
      specs.push_back(parseFuncSpec());
    else
      parseDeclaration(specs);
    expectTerminator(Tok::End);
    resumeAfterDeclaration(first + 1);
  }
  file.specs = save(specs);
  file.extensions = save(extensions);
  return file;
}

const Token &Parser::take() {
  const Token &token = peek();
  if (token.kind != Tok::End) {
    takenEnd = token.text.end();
    ++next;
  }
  return token;
}

bool Parser::consume(Tok kind) {
  if (!at(kind))
    return false;
  take();
  return true;
}

void Parser::expect(Tok kind) {
  if (!consume(kind))
    fail("'" + spell(kind) + "'");
}

void Parser::expectTerminator(Tok closer) {
  if (!consume(Tok::Semicolon) && !at(closer) &&
      !(isFreeForm() && peek().startsLine))
    fail(isFreeForm() ? "';'" : "';' or a new line");
}

size_t Parser::skipGroup(size_t ahead) const {
  return closers[std::min(next + ahead, tokens.size() - 1)] + 1 - next;
}

StringRef Parser::getTextFrom(const Token &first) const {
  const char *start = first.text.begin();
  return {start, static_cast<size_t>(std::max(start, takenEnd) - start)};
}

void Parser::addExtension(Extension::Kind kind, StringRef text) {
  if (!failure)
    extensions.push_back({kind, text});
}

llvm::SaveAndRestore<unsigned> Parser::nest(unsigned &depth, unsigned limit,
                                            StringRef what) {
  if (depth >= limit)
    failLimit(what + " are nested too deeply", limit, "levels");
  return {depth, depth + 1};
}

bool Parser::atName(bool allowKeyword) const {
  return at(Tok::Name) ||
         (allowKeyword && !file.isStrict && isKeyword(peek().kind));
}

const NameExpr *Parser::parseName(bool allowKeyword) {
  if (!atName(allowKeyword))
    fail("a name");
  if (isKeyword(peek().kind))
    addExtension(Extension::Kind::Keyword, peek().text);
  return start<NameExpr>(take());
}

LiteralExpr *Parser::parseLiteral() {
  auto *literal = start<LiteralExpr>(peek());
  literal->token = take().kind;
  return literal;
}

void Parser::parseCommaList(Tok closer,
                            llvm::function_ref<void()> parseElement) {
  llvm::SaveAndRestore inBrackets(inHeader, false);
  while (!at(closer) && !at(Tok::End)) {
    parseElement();
    if (at(closer) && peek().startsLine)
      addExtension(Extension::Kind::LateCloser, peek().text);
    if (at(closer) || consume(Tok::Comma))
      continue;
    if (at(Tok::Semicolon) && peek().text.empty())
      failAt(peek().position,
             "expected ',' or '" + spell(closer) +
                 "', found the end of the line",
             "in a list of several lines, each line ends with a comma");
    fail("',' or '" + spell(closer) + "'");
  }
  expect(closer);
}

void Parser::parseLines(Tok closer, llvm::function_ref<void()> parseElement) {
  llvm::SaveAndRestore inBrackets(inHeader, false);
  while (!at(closer) && !at(Tok::End)) {
    parseElement();
    expectTerminator(closer);
  }
  expect(closer);
}

} // namespace mlir::fgg::frontend
