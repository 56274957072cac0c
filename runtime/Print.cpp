//===- Print.cpp - The functions of fmt, and format strings ---------------===//

#include "runtime/Format.h"

#include <algorithm>
#include <optional>
#include <utility>

using namespace fggrt;

namespace {

using Arguments = std::span<const Interface>;

/// A larger width, precision or index is a mistake.
constexpr int64_t maxNumber = 1'000'000;

bool isString(const Interface &arg) {
  return arg.type && arg.type->kind == Kind::String;
}

class Printer : public ValuePrinter {
public:
  Printer(const Interface *first, int64_t count) : args(first, count) {}

  Text print() {
    for (size_t i = 0; i < args.size(); ++i) {
      if (i > 0 && !isString(args[i - 1]) && !isString(args[i]))
        out << ' ';
      printArgument(args[i], 'v');
    }
    return out.text();
  }

  Text printLine() {
    for (const Interface &arg : args) {
      if (&arg != args.data())
        out << ' ';
      printArgument(arg, 'v');
    }
    return (out << '\n').text();
  }

  Text printFormatted(Text format) {
    for (rest = format; !rest.empty();) {
      size_t literal = std::min(rest.find('%'), rest.size());
      out << takeFront(rest, literal);
      rest.remove_prefix(literal);
      if (consume('%'))
        printDirective();
    }
    if (!reordered && nextArg < args.size())
      printExtraArguments();
    return out.text();
  }

private:
  bool consume(char expected) {
    bool found = rest.starts_with(expected);
    rest.remove_prefix(found);
    return found;
  }

  /// Takes the digits at the front of `text`, or all of it if they are too
  /// many.
  static std::optional<int64_t> parseNumber(Text &text) {
    std::optional<int64_t> number;
    for (; !text.empty() && text[0] >= '0' && text[0] <= '9';
         text.remove_prefix(1)) {
      if (number > maxNumber) {
        text = {};
        return std::nullopt;
      }
      number = number.value_or(0) * 10 + (text[0] - '0');
    }
    return number;
  }

  void parseFlags() {
    for (flags = {};;) {
      if (consume('#'))
        flags.sharp = true;
      else if (consume('0'))
        flags.zero = true;
      else if (consume('+'))
        flags.plus = true;
      else if (consume('-'))
        flags.minus = true;
      else if (consume(' '))
        flags.space = true;
      else
        return;
    }
  }

  /// Reads `[n]`, and tells whether there was a well-formed one.
  bool parseIndex() {
    if (!consume('['))
      return false;
    reordered = true;
    size_t close = rest.find(']');
    if (close == Text::npos || rest.size() < 2) {
      badIndex = true;
      return false;
    }
    Text digits = takeFront(rest, close);
    rest.remove_prefix(close + 1);
    std::optional<int64_t> index = parseNumber(digits);
    bool wellFormed = index && digits.empty();
    if (wellFormed && *index >= 1 && size_t(*index) <= args.size())
      nextArg = *index - 1;
    else
      badIndex = true;
    return wellFormed;
  }

  /// The argument of a `*`.
  std::optional<int64_t> takeNumberArgument() {
    if (nextArg >= args.size())
      return std::nullopt;
    ValueRef arg = ValueRef::of(args[nextArg++]);
    if (!arg.type ||
        (arg.type->kind != Kind::Int && arg.type->kind != Kind::Uint))
      return std::nullopt;
    auto number = int64_t(arg.getBits());
    if (number > maxNumber ||
        number < (arg.type->kind == Kind::Int ? -maxNumber : 0))
      return std::nullopt;
    return number;
  }

  // These two tell whether the last thing that they read was an index.

  bool parseWidth() {
    bool indexed = parseIndex();
    if (!consume('*')) {
      std::optional<int64_t> width = parseNumber(rest);
      flags.width = width.value_or(0);
      badIndex |= indexed && width;
      return indexed;
    }
    std::optional<int64_t> width = takeNumberArgument();
    if (!width)
      out << "%!(BADWIDTH)";
    flags.width = std::abs(width.value_or(0));
    flags.minus |= width && *width < 0;
    return false;
  }

  bool parsePrecision() {
    bool indexed = parseIndex();
    if (!consume('*')) {
      flags.precision = parseNumber(rest).value_or(0);
      return indexed;
    }
    flags.precision = takeNumberArgument().value_or(-1);
    if (flags.precision < 0)
      out << "%!(BADPREC)";
    return false;
  }

  /// Handles what follows a `%`.
  void printDirective() {
    badIndex = false;
    parseFlags();
    bool indexed = parseWidth();
    if (rest.size() > 1 && consume('.')) {
      badIndex |= indexed;
      indexed = parsePrecision();
    }
    if (!indexed)
      parseIndex();
    if (rest.empty()) {
      out << "%!(NOVERB)";
      return;
    }
    auto [verb, width] = decodeRune(rest);
    rest.remove_prefix(width);
    printVerb(verb);
  }

  void printVerb(int32_t verb) {
    if (verb == '%') {
      out << '%';
      return;
    }
    if (badIndex || nextArg >= args.size()) {
      out << "%!";
      out.appendRune(verb);
      out << (badIndex ? "(BADINDEX)" : "(MISSING)");
      return;
    }
    if (verb == 'v' || verb == 'w') {
      flags.goSyntax = std::exchange(flags.sharp, false);
      flags.fieldNames = std::exchange(flags.plus, false);
    }
    printArgument(args[nextArg++], verb);
  }

  void printExtraArguments() {
    flags = {};
    out << "%!(EXTRA ";
    for (size_t i = nextArg; i < args.size(); ++i) {
      if (i > nextArg)
        out << ", ";
      printWithType(ValueRef::of(args[i]));
    }
    out << ')';
  }

  Arguments args;
  size_t nextArg = 0;
  /// What is left of the format string.
  Text rest;
  bool reordered = false;
  bool badIndex = false;
};

int64_t emit(Text text) { return writeOutput(standardOutput, text); }

} // namespace

int64_t fggrt::fggPrint(const Interface *args, int64_t count, int64_t) {
  return emit(Printer(args, count).print());
}

int64_t fggrt::fggPrintln(const Interface *args, int64_t count, int64_t) {
  return emit(Printer(args, count).printLine());
}

int64_t fggrt::fggPrintf(const char *format, int64_t length,
                         const Interface *args, int64_t count, int64_t) {
  return emit(Printer(args, count).printFormatted(view({format, length})));
}

String fggrt::fggSprint(const Interface *args, int64_t count, int64_t) {
  return copyString(Printer(args, count).print());
}

String fggrt::fggSprintln(const Interface *args, int64_t count, int64_t) {
  return copyString(Printer(args, count).printLine());
}

String fggrt::fggSprintf(const char *format, int64_t length,
                         const Interface *args, int64_t count, int64_t) {
  return copyString(
      Printer(args, count).printFormatted(view({format, length})));
}
