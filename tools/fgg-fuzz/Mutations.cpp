//===- Mutations.cpp - Changes that keep a program close to Go ------------===//
//
// Changing bytes seldom gets past the parser, so most mutations here replace
// a token, a phrase or a line with another.
//
//===----------------------------------------------------------------------===//

#include "lib/Frontend/Syntax/Lexer.h"
#include "llvm/ADT/STLExtras.h"

#include <random>

using namespace mlir::fgg::frontend;

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t maxSize);

/// A name, or else a whole bracket with what comes before it.
static StringRef getPhrase(llvm::ArrayRef<Token> tokens, size_t first) {
  size_t last = first;
  int depth = 0;
  for (size_t next = first + 1; next + 1 < tokens.size(); ++next) {
    Tok kind = tokens[next].kind;
    depth += isOpener(kind) ? 1 : 0;
    if (depth == 0)
      break;
    depth -= isCloser(kind) ? 1 : 0;
    last = next;
  }
  const char *start = tokens[first].text.begin();
  return {start, static_cast<size_t>(tokens[last].text.end() - start)};
}

static StringRef getLine(StringRef text, const Token &token) {
  size_t offset = token.text.begin() - text.begin();
  return text.slice(text.rfind('\n', offset) + 1, text.find('\n', offset));
}

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size,
                                          size_t maxSize, unsigned seed) {
  std::minstd_rand random(seed);
  StringRef text(reinterpret_cast<const char *>(data), size);
  ErrorList errors;
  std::vector<Token> tokens = tokenize(text, /*file=*/1, errors);
  if (tokens.size() < 2 || random() % 4 == 0)
    return LLVMFuzzerMutate(data, size, maxSize);

  constexpr StringRef words[] = {
      "_",    "nil",  "0",      "-1",    "1.5",        "1<<63", "\"\"",
      "iota", "true", "int",    "any",   "comparable", "[]int", "struct{}",
      "len",  "new",  "append", "make",  "main",       "init",  "func() {}",
      "*",    "&",    "...",    "error", "recover()",  ""};
  size_t target = random() % (tokens.size() - 1);
  size_t source = random() % (tokens.size() - 1);
  // A token of the same kind is likelier to parse.
  for (size_t step = 0; step < 16 && tokens[source].kind != tokens[target].kind;
       ++step)
    source = (source + 1) % (tokens.size() - 1);

  auto pickExtent = [&](size_t index) {
    return random() % 2 ? tokens[index].text : getPhrase(tokens, index);
  };
  StringRef removed = pickExtent(target), added = pickExtent(source);
  if (unsigned choice = random() % 8; choice < 2) {
    added = words[random() % std::size(words)];
  } else if (choice < 4) {
    removed = getLine(text, tokens[target]);
    added = choice == 2 ? getLine(text, tokens[source]) : "";
  }
  std::string changed = text.str();
  changed.replace(removed.begin() - text.begin(), removed.size(), added);
  return changed.copy(reinterpret_cast<char *>(data), maxSize);
}
