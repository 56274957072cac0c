//===- Format.h - The fmt package's printing of values --------------------===//

#ifndef FGG_RUNTIME_FORMAT_H
#define FGG_RUNTIME_FORMAT_H

#include "runtime/Runtime.h"

namespace fggrt {

/// What stands between a `%` and its verb.
struct Flags {
  bool plus = false;
  bool minus = false;
  bool sharp = false;
  bool space = false;
  bool zero = false;
  /// `%+v` and `%#v`, which take the place of `plus` and `sharp`.
  bool fieldNames = false;
  bool goSyntax = false;
  int64_t width = 0;
  /// Negative when there is none.
  int64_t precision = -1;
};

/// Writes numbers and strings under some flags. A function that takes a verb
/// returns false, and writes nothing, if the verb does not apply.
class ScalarPrinter {
public:
  Buffer out;
  Flags flags;

  void pad(Text text) { pad(text, flags.zero); }
  /// `%s`.
  void printPlain(Text text) { pad(truncate(text)); }
  bool printInteger(uint64_t bits, bool isSigned, int32_t verb);
  void printAddress(uint64_t address, bool withPrefix);
  bool printFloat(double value, int64_t bits, int32_t verb);
  /// `bits` are those of one part.
  bool printComplex(Complex value, int64_t bits, int32_t verb);
  bool printString(Text text, int32_t verb);

private:
  void pad(Text text, bool withZeros);
  /// Cuts `text` to the precision.
  Text truncate(Text text) const;
  void printDigits(uint64_t magnitude, bool negative, unsigned base,
                   Text prefix, bool upper);
  void printCodePoint(uint64_t rune);
  void printHexBytes(Text bytes, bool upper);
  void printQuoted(Text text, char quote);
  /// What goes before a number: '-', '+', ' ' or nothing.
  Text getSign(bool negative) const;
};

/// Writes any value by walking its type's descriptor.
class ValuePrinter : public ScalarPrinter {
public:
  void printArgument(const Interface &arg, int32_t verb);
  /// Writes `type=value`, for a complaint about an argument.
  void printWithType(ValueRef value);

private:
  /// Where a value is in an argument.
  struct Position {
    bool nested = false;
    /// Behind an unexported field, where methods are not called.
    bool hidden = false;
    /// In an unexported embedded field, whose own fields need not be hidden.
    bool veiled = false;

    Position inner() const { return {true, hidden || veiled}; }
  };

  void printValue(ValueRef value, int32_t verb, Position position);
  bool printByKind(ValueRef value, int32_t verb, Position position);
  bool printByMethod(ValueRef value, int32_t verb);
  void printMethodPanic(ValueRef value, int32_t verb, Text method,
                        const Interface &panicValue);
  void printBadVerb(ValueRef value, int32_t verb);
  bool printPointer(ValueRef value, int32_t verb);
  void printStruct(ValueRef value, int32_t verb, Position position);
  void printSequence(ValueRef value, int32_t verb, Position position);
  void printMap(ValueRef value, int32_t verb, Position position);
  void printSeparator(bool isFirst);

  bool inComplaint = false;
  bool inMethodPanic = false;
};

} // namespace fggrt

#endif // FGG_RUNTIME_FORMAT_H
