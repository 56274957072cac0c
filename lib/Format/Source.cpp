//===- Source.cpp - One file on its way through gofmt ---------------------===//

#include "lib/Format/Source.h"

#include "lib/Format/Masks.h"
#include "lib/Frontend/Syntax/Parser.h"
#include "lib/Frontend/Syntax/Spelling.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/FormatVariadic.h"

using namespace mlir;
using namespace mlir::fgg::format;
using namespace mlir::fgg::frontend;

Source::Source(StringRef bytes, StringRef name, const Gofmt &gofmt)
    : bytes(bytes), name(name), gofmt(gofmt),
      text(normalizeEncoding(bytes).value_or(bytes.str())) {
  parse(name.ends_with(".go") || name == kStandardInput);
  if (name == kStandardInput && !errors.empty())
    parse(/*isGoFile=*/false);
  ErrorList repeated;
  tokens = tokenize(text, 1, repeated);

  for (const Extension &extension : syntax.extensions)
    if (extension.kind != Extension::Kind::MethodParams ||
        !gofmt.readsGenericMethods())
      extensions[extension.text.begin()] = extension;
  SmallVector<bool> areGroups;
  for (auto [index, token] : llvm::enumerate(tokens)) {
    if (token.kind == Tok::LParen)
      areGroups.push_back(
          index > 0 &&
          llvm::is_contained({Tok::Import, Tok::Const, Tok::Type, Tok::Var},
                             tokens[index - 1].kind));
    if (token.kind == Tok::RParen && !areGroups.empty() &&
        areGroups.pop_back_val())
      groupClosers.insert(index);
  }
}

void Source::parse(bool isGoFile) {
  ErrorList found;
  syntax = parseFile(text, 1, isGoFile, arena, found);
  errors = found.takeSorted();
}

//===----------------------------------------------------------------------===//
// What gofmt cannot read
//===----------------------------------------------------------------------===//

const Extension *Source::findExtension(size_t token) const {
  auto found = token < tokens.size()
                   ? extensions.find(tokens[token].text.begin())
                   : extensions.end();
  return found == extensions.end() ? nullptr : &found->second;
}

/// To Go, the dot of `5.Gt(x)` is part of the number.
bool Source::isNumberBeforeDot(size_t token) const {
  return tokens[token].kind == Tok::Integer &&
         tokens[token + 1].kind == Tok::Dot &&
         (tokens[token + 1].space.empty() || tokens[token + 1].startsLine);
}

/// Whether Go would end a statement before this token, and fgg does not.
bool Source::continuesLine(size_t token) const {
  Tok kind = tokens[token].kind;
  if (token == 0 || !tokens[token].startsLine ||
      (!canEndStatement(tokens[token - 1].kind) && !findExtension(token - 1)))
    return false;
  if (kind == Tok::Dot)
    return tokens[token + 1].kind != Tok::String;
  return kind == Tok::Comma || kind == Tok::RBracket ||
         (kind == Tok::RParen && !groupClosers.contains(token));
}

/// `space` with an ordinary space for each of Unicode's outside its comments.
static std::string narrowSpaces(StringRef space) {
  std::string result;
  while (!space.empty()) {
    size_t length = space.starts_with("//")   ? space.find('\n')
                    : space.starts_with("/*") ? space.find("*/", 2) + 2
                                              : 1;
    if (llvm::isASCII(space.front())) {
      result += space.take_front(length);
    } else {
      result += ' ';
      length = llvm::getNumBytesForUTF8(space.front());
    }
    space = space.substr(length);
  }
  return result;
}

bool Source::isPlainGo() const {
  StringRef withoutMark = bytes;
  withoutMark.consume_front("\xEF\xBB\xBF");
  if (withoutMark != text || hasPapersSpelling() || !extensions.empty())
    return false;
  // gofmt takes a part of a file on standard input.
  if (!errors.empty())
    return syntax.isStrict || name == kStandardInput;
  if (!syntax.package && name != kStandardInput)
    return false;
  return llvm::none_of(llvm::seq(tokens.size()), [&](size_t token) {
    return isNumberBeforeDot(token) || continuesLine(token) ||
           narrowSpaces(tokens[token].space) != tokens[token].space;
  });
}

//===----------------------------------------------------------------------===//
// Hiding it
//===----------------------------------------------------------------------===//

llvm::Error Source::refuse(Position position, const Twine &message) const {
  return llvm::createStringError(llvm::formatv(
      "{0}:{1}:{2}: {3}", name, position.line, position.column, message));
}

/// Formats the type parameters between two brackets.
llvm::Expected<std::string> Source::formatList(size_t first,
                                               size_t last) const {
  StringRef list = findExtension(first)->text;
  if (first + 1 == last)
    return list.contains('/') ? list.str() : "[]";
  // A receiver's last parameters need no bound, but a function's do.
  size_t end = last - (tokens[last - 1].kind == Tok::Comma ? 2 : 1);
  std::string bound = tokens[end - 1].kind == Tok::Comma
                          ? (" " + Masks(tokens).hide(list)).str()
                          : "";
  static constexpr StringLiteral before = "package p\n\nfunc _", after = "()\n";
  std::string function = (before + list + after).str();
  function.insert(before.size() + (tokens[end].text.end() - list.begin()),
                  bound);

  llvm::Expected<std::string> formatted =
      Source(function, name, gofmt).format();
  if (!formatted)
    return formatted;
  formatted->erase(formatted->rfind(bound), bound.size());
  StringRef inside = *formatted;
  if (!inside.consume_front(before) || !inside.consume_back(after))
    return refuse(tokens[first].position,
                  "gofmt would move a comment out of these brackets");
  return inside.str();
}

llvm::Expected<std::string> Source::writeAsGo(Masks &masks) const {
  std::string result;
  // Each costs a run of gofmt, and most come again and again.
  llvm::StringMap<std::string> lists;
  for (size_t index = 0; index < tokens.size(); ++index) {
    const Token &token = tokens[index];
    const Extension *own = findExtension(index),
                    *next = findExtension(index + 1);
    std::string space = narrowSpaces(token.space);
    if (own && own->kind == Extension::Kind::LateCloser) {
      result += ',';
    } else if (continuesLine(index)) {
      // A line that ends in a dot or a comma goes on in Go too.
      if (!isCloser(token.kind) && !isNumberBeforeDot(index - 1)) {
        result += (token.text + space).str();
        continue;
      }
      if (token.space.contains('/'))
        return refuse(token.position, "cannot join this line to the one before "
                                      "it, as a comment stands between them");
      space.clear();
    }
    result += space;

    if (next && tokens[index + 1].kind == Tok::LBracket) {
      if (token.kind != Tok::Name && !isKeyword(token.kind))
        return refuse(tokens[index + 1].position,
                      "cannot format empty brackets that follow no name");
      size_t first = index + 1;
      while (tokens[index].text.end() != next->text.end())
        ++index;
      std::string &list = lists[next->text];
      if (list.empty())
        if (llvm::Error error = formatList(first, index).moveInto(list))
          return error;
      result += masks.hide(token.text.str() + list);
      // A name could be the next token.
      result += StringRef(narrowSpaces(tokens[first].space)).trim().str() + " ";
    } else if (isNumberBeforeDot(index) ||
               (own && own->kind == Extension::Kind::Keyword)) {
      result += masks.hide(token.text);
    } else {
      result += token.text;
    }
  }
  return result;
}

llvm::Expected<std::string> Source::format() const {
  if (isPlainGo())
    return gofmt.format(text, name);
  if (!errors.empty()) {
    llvm::Error all = llvm::Error::success();
    for (const SourceError &error : errors)
      all =
          llvm::joinErrors(std::move(all), refuse(error.position, error.text));
    return all;
  }
  if (hasPapersSpelling())
    return bytes.str();

  if (!gofmt.rewriteRule.empty() && !extensions.empty())
    return refuse(syntax.start,
                  "-r cannot rewrite a file that Go cannot parse");

  Masks masks(tokens);
  llvm::Expected<std::string> result = writeAsGo(masks);
  if (!result)
    return result;
  std::string clause =
      syntax.package ? "" : ("package " + masks.hide("package") + "\n\n").str();
  result = gofmt.format(clause + *result, name);
  if (!result)
    return result;
  // gofmt moves build constraints above the clause.
  if (!clause.empty())
    result->erase(result->find(clause.substr(0, clause.size() - 1)),
                  clause.size());
  *result = masks.reveal(*result);

  Source check(*result, name, gofmt);
  if (!check.errors.empty() || check.hasPapersSpelling() ||
      check.syntax.specs.size() > syntax.specs.size())
    return refuse(syntax.start, "internal error: formatting would damage this "
                                "file, so it stays as it is");
  return result;
}
