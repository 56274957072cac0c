//===- BuildConstraints.cpp - Which files of a folder count ---------------===//

#include "lib/Frontend/Packages/BuildConstraints.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;
using namespace mlir::fgg;

using frontend::kProcessor;
using frontend::kSystem;
using frontend::Tags;
static constexpr unsigned kGoVersion = 27;

static bool isSystem(StringRef word) {
  return is_contained(
      split("aix android darwin dragonfly freebsd hurd illumos ios js linux "
            "nacl netbsd openbsd plan9 solaris wasip1 windows zos",
            ' '),
      word);
}

static bool isProcessor(StringRef word) {
  return is_contained(
      split("386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle "
            "mips64 mips64le mips64p32 mips64p32le ppc ppc64 ppc64le riscv "
            "riscv64 s390 s390x sparc sparc64 wasm",
            ' '),
      word);
}

bool frontend::isSourceName(StringRef name, const Tags &tags) {
  if ((!name.consume_back(".go") && !name.consume_back(".fgg")) ||
      name.starts_with(".") || name.starts_with("_") || name.ends_with("_test"))
    return false;
  name = name.split('.').first;
  if (auto [rest, last] = name.rsplit('_'); isProcessor(last)) {
    if (last != kProcessor || !tags.hasProcessor)
      return false;
    name = rest;
  }
  StringRef last = name.rsplit('_').second;
  return !isSystem(last) || last == kSystem;
}

/// The N of a tag `go1.N`, or 0.
static unsigned getVersion(StringRef tag) {
  unsigned version = 0;
  return tag.consume_front("go1.") && to_integer(tag, version, 10) ? version
                                                                   : 0;
}

static bool holds(StringRef tag, const Tags &tags) {
  if (unsigned version = getVersion(tag))
    return version <= kGoVersion;
  // Of the experiments that are on, only this one changes more than the
  // runtime.
  return (tag == kProcessor && tags.hasProcessor) || tag == kSystem ||
         is_contained({"unix", "gc", "fgg", "goexperiment.jsonv2"}, tag) ||
         is_contained(tags.others, tag);
}

using frontend::Constraints;

namespace {
/// Evaluates what follows `//go:build`.
class Expression {
public:
  Expression(StringRef text, const Tags &tags) : rest(text), tags(tags) {}

  /// Nothing if it is ill formed.
  std::optional<Constraints> evaluate() {
    Constraints value = takeAlternatives();
    return isSound && rest.trim().empty() ? std::optional(value) : std::nullopt;
  }

private:
  bool consume(StringRef token) {
    rest = rest.ltrim();
    return rest.consume_front(token);
  }

  Constraints takeAlternatives() {
    Constraints any = {false, UINT_MAX};
    do {
      Constraints all;
      do {
        Constraints next = takeOperand();
        all = {all.hold && next.hold, std::max(all.goVersion, next.goVersion)};
      } while (consume("&&"));
      any = {any.hold || all.hold, std::min(any.goVersion, all.goVersion)};
    } while (consume("||"));
    return any;
  }

  Constraints takeOperand() {
    constexpr unsigned maxDepth = 1000;
    SaveAndRestore deeper(depth, depth + 1);
    if (depth < maxDepth && consume("!"))
      return {!takeOperand().hold};
    if (depth < maxDepth && consume("(")) {
      Constraints value = takeAlternatives();
      isSound &= consume(")");
      return value;
    }
    StringRef tag = rest.take_while([](char c) {
      return isAlnum(c) || c == '_' || c == '.' || !isASCII(c);
    });
    rest = rest.drop_front(tag.size());
    isSound &= !tag.empty();
    return {holds(tag, tags), getVersion(tag)};
  }

  StringRef rest;
  const Tags &tags;
  unsigned depth = 0;
  bool isSound = true;
};
} // namespace

/// In the older `// +build`, a space means "or" and a comma "and".
static bool holdsOldLine(StringRef line, const Tags &tags) {
  SmallVector<StringRef> options;
  SplitString(line, options);
  return any_of(options, [&](StringRef option) {
    return all_of(split(option, ','), [&](StringRef tag) {
      bool isNegated = tag.consume_front("!");
      return holds(tag, tags) != isNegated;
    });
  });
}

Constraints frontend::readConstraints(StringRef text, const Tags &tags) {
  // An old line counts once a blank one follows.
  bool meetsOld = true, meetsPending = true;
  for (StringRef rest = text; !rest.empty();) {
    if (rest.ltrim(" \t").starts_with("/*")) {
      rest = rest.split("*/").second;
      continue;
    }
    StringRef line;
    std::tie(line, rest) = rest.split('\n');
    line = line.trim();
    if (line.empty())
      meetsOld = meetsPending;
    else if (!line.consume_front("//"))
      break;
    auto takeWord = [&](StringRef word) {
      return line.consume_front(word) &&
             (line.empty() || isSpace(line.front()));
    };
    if (takeWord("go:build")) {
      if (std::optional<Constraints> value = Expression(line, tags).evaluate())
        return *value;
      size_t number =
          text.take_front(line.data() - text.data()).count('\n') + 1;
      return {.illFormedLine = unsigned(number)};
    }
    line = line.ltrim();
    if (takeWord("+build"))
      meetsPending &= holdsOldLine(line, tags);
  }
  return {meetsOld};
}
