//===- FormatScalars.cpp - The verbs of numbers and strings ---------------===//

#include "runtime/Format.h"

#include <algorithm>
#include <cmath>

using namespace fggrt;

namespace {

/// Whether a rune is a letter, mark, number, punctuation, symbol or U+0020.
bool isPrintable(int32_t rune) {
  if (rune < 0x80)
    return rune >= ' ' && rune < 0x7F;

  // The C library has another definition, and its own version of Unicode.
  static constexpr int32_t edges[] = {
#include "runtime/PrintableEdges.inc"
  };
  const int32_t *next = std::upper_bound(edges, std::end(edges), rune);
  return (next - edges) % 2 != 0;
}

bool isInvalid(DecodedRune decoded) {
  return decoded.rune == replacementRune && decoded.width == 1;
}

bool canBackquote(Text text) {
  while (!text.empty()) {
    DecodedRune decoded = decodeRune(text);
    int32_t rune = decoded.rune;
    if (isInvalid(decoded) || (rune < ' ' && rune != '\t') || rune == '`' ||
        rune == 0x7F || rune == 0xFEFF)
      return false;
    text.remove_prefix(decoded.width);
  }
  return true;
}

void appendEscape(Buffer &out, int32_t rune) {
  out << '\\';
  if (rune >= '\a' && rune <= '\r') {
    out << "abtnvfr"[rune - '\a'];
    return;
  }
  int64_t digits = rune < 0x80 ? 2 : rune < 0x10000 ? 4 : 8;
  out << (digits == 2 ? 'x' : digits == 4 ? 'u' : 'U');
  out.appendDigits(rune, 16, digits);
}

/// The `#` flag: a point always, and zeros up to `minDigits` significant ones.
void appendWithPoint(Buffer &out, Text number, bool isHexadecimal,
                     int64_t minDigits) {
  size_t end = std::min(number.find_first_of(isHexadecimal ? "pP" : "eE"),
                        number.size());
  Text mantissa = takeFront(number, end);
  number.remove_prefix(end);

  bool significant = false;
  for (char byte : mantissa) {
    significant |= byte != '0' && byte != '.';
    minDigits -= significant && byte != '.';
  }
  out << mantissa;
  if (mantissa.find('.') == Text::npos)
    out << '.';
  out.appendCopies(minDigits - (mantissa == "0"), '0');
  out << number;
}

} // namespace

void ScalarPrinter::pad(Text text, bool withZeros) {
  int64_t padding = flags.width ? flags.width - countRunes(text) : 0;
  if (!flags.minus)
    out.appendCopies(padding, withZeros ? '0' : ' ');
  out << text;
  if (flags.minus)
    out.appendCopies(padding, ' ');
}

Text ScalarPrinter::truncate(Text text) const {
  if (flags.precision < 0)
    return text;
  Text rest = text;
  for (int64_t i = 0; i < flags.precision && !rest.empty(); ++i)
    rest.remove_prefix(decodeRune(rest).width);
  text.remove_suffix(rest.size());
  return text;
}

Text ScalarPrinter::getSign(bool negative) const {
  return negative ? "-" : flags.plus ? "+" : flags.space ? " " : "";
}

void ScalarPrinter::printDigits(uint64_t magnitude, bool negative,
                                unsigned base, Text prefix, bool upper) {
  if (flags.precision == 0 && magnitude == 0)
    return pad("", false);
  Text sign = getSign(negative);
  int64_t minDigits = flags.precision;
  if (minDigits < 0 && flags.zero && !flags.minus)
    minDigits = flags.width - int64_t(sign.size());

  Buffer digits, number;
  digits.appendDigits(magnitude, base, std::max<int64_t>(minDigits, 1), upper);
  number << sign << prefix;
  if (base == 8 && flags.sharp && digits.text()[0] != '0')
    number << '0';
  number << digits.text();
  pad(number.text(), false);
}

void ScalarPrinter::printAddress(uint64_t address, bool withPrefix) {
  printDigits(address, false, 16, withPrefix ? "0x" : "", false);
}

void ScalarPrinter::printCodePoint(uint64_t rune) {
  Buffer text;
  text << "U+";
  text.appendDigits(rune, 16, std::max<int64_t>(flags.precision, 4), true);
  if (flags.sharp && rune <= maxRune && isPrintable(int32_t(rune))) {
    text << " '";
    text.appendRune(int64_t(rune));
    text << '\'';
  }
  pad(text.text(), false);
}

bool ScalarPrinter::printInteger(uint64_t bits, bool isSigned, int32_t verb) {
  bool negative = isSigned && int64_t(bits) < 0;
  auto printIn = [&](unsigned base, Text prefix) {
    printDigits(negative ? -bits : bits, negative, base, prefix, verb == 'X');
    return true;
  };
  switch (verb) {
  case 'v':
    return flags.goSyntax && !isSigned ? printIn(16, "0x") : printIn(10, "");
  case 'd':
    return printIn(10, "");
  case 'b':
    return printIn(2, flags.sharp ? "0b" : "");
  case 'o':
    return printIn(8, "");
  case 'O':
    return printIn(8, "0o");
  case 'x':
    return printIn(16, flags.sharp ? "0x" : "");
  case 'X':
    return printIn(16, flags.sharp ? "0X" : "");
  case 'U':
    printCodePoint(bits);
    return true;
  case 'c':
  case 'q': {
    Buffer rune;
    rune.appendRune(int64_t(bits));
    if (verb == 'c')
      pad(rune.text());
    else
      printQuoted(rune.text(), '\'');
    return true;
  }
  default:
    return false;
  }
}

static bool isFloatVerb(int32_t verb) {
  return verb <= 'z' && Text("vbgGxXeEfF").find(char(verb)) != Text::npos;
}

bool ScalarPrinter::printComplex(Complex value, int64_t bits, int32_t verb) {
  if (!isFloatVerb(verb))
    return false;
  out << '(';
  printFloat(value.real, bits, verb);
  Flags saved = flags;
  flags.plus = true;
  printFloat(value.imaginary, bits, verb);
  flags = saved;
  out << "i)";
  return true;
}

bool ScalarPrinter::printFloat(double value, int64_t bits, int32_t verb) {
  if (!isFloatVerb(verb))
    return false;
  char format = verb == 'v' ? 'g' : verb == 'F' ? 'f' : char(verb);
  int64_t precision = flags.precision;
  if (precision < 0 && (format == 'e' || format == 'E' || format == 'f'))
    precision = 6;

  Buffer number;
  if (!std::isfinite(value)) {
    Text sign = getSign(value < 0);
    if (std::isnan(value))
      number << sign << "NaN";
    else
      number << (sign.empty() ? "+" : sign) << "Inf";
    pad(number.text(), false);
    return true;
  }

  Buffer digits, pointed;
  appendFloat(digits, std::fabs(value), format, precision, bits);
  Text magnitude = digits.text();
  if (flags.sharp && format != 'b') {
    bool keepsZeros = format == 'g' || format == 'G' || format == 'x';
    appendWithPoint(pointed, magnitude, format == 'x' || format == 'X',
                    keepsZeros ? (precision < 0 ? 6 : precision) : 0);
    magnitude = pointed.text();
  }
  number << getSign(std::signbit(value));
  if (flags.zero && !flags.minus)
    number.appendCopies(
        flags.width - int64_t(number.text().size() + magnitude.size()), '0');
  number << magnitude;
  pad(number.text());
  return true;
}

void ScalarPrinter::printHexBytes(Text bytes, bool upper) {
  if (flags.precision >= 0)
    bytes = takeFront(bytes, flags.precision);
  Buffer text;
  for (size_t i = 0; i < bytes.size(); ++i) {
    if (flags.space && i > 0)
      text << ' ';
    if (flags.sharp && (flags.space || i == 0))
      text << (upper ? "0X" : "0x");
    text.appendDigits(uint8_t(bytes[i]), 16, 2, upper);
  }
  pad(text.text());
}

void ScalarPrinter::printQuoted(Text text, char quote) {
  Buffer quoted;
  if (quote == '"' && flags.sharp && canBackquote(text)) {
    quoted << '`' << text << '`';
    return pad(quoted.text());
  }
  quoted << quote;
  while (!text.empty()) {
    DecodedRune decoded = decodeRune(text);
    int32_t rune = decoded.rune;
    if (isInvalid(decoded)) {
      quoted << "\\x";
      quoted.appendDigits(uint8_t(text[0]), 16, 2);
    } else if (rune == quote || rune == '\\') {
      quoted << '\\' << char(rune);
    } else if (isPrintable(rune) && (rune < 0x80 || !flags.plus)) {
      quoted.appendRune(rune);
    } else {
      appendEscape(quoted, rune);
    }
    text.remove_prefix(decoded.width);
  }
  quoted << quote;
  pad(quoted.text());
}

bool ScalarPrinter::printString(Text text, int32_t verb) {
  if (verb == 'q' || (verb == 'v' && flags.goSyntax))
    printQuoted(truncate(text), '"');
  else if (verb == 'v' || verb == 's')
    printPlain(text);
  else if (verb == 'x' || verb == 'X')
    printHexBytes(text, verb == 'X');
  else
    return false;
  return true;
}

String fggrt::fggQuote(const char *data, int64_t length) {
  ScalarPrinter printer;
  printer.printString(view({data, length}), 'q');
  return copyString(printer.out.text());
}
