//===- FormatValues.cpp - Printing a value by its type descriptor ---------===//

#include "runtime/Format.h"

#include <algorithm>
#include <cmath>
#include <tuple>

using namespace fggrt;

namespace {

bool isTextVerb(int32_t verb) {
  return verb == 's' || verb == 'q' || verb == 'x' || verb == 'X';
}

bool isComposite(Kind kind) {
  return kind == Kind::Array || kind == Kind::Slice || kind == Kind::Struct ||
         kind == Kind::Map;
}

bool holdsAddress(Kind kind) {
  return kind == Kind::Pointer || kind == Kind::Slice || kind == Kind::Map ||
         kind == Kind::Chan || kind == Kind::Func;
}

bool holdsBytes(const TypeInfo *sequence) {
  const TypeInfo *element = complete(sequence->element);
  return element->kind == Kind::Uint && element->size == 1;
}

bool isByteSlice(const TypeInfo *type) { return getName(type) == "[]uint8"; }

template <typename T>
int order(T lhs, T rhs) {
  return (lhs > rhs) - (lhs < rhs);
}

int orderFloats(double lhs, double rhs) {
  if (std::isnan(lhs) || std::isnan(rhs))
    return order(std::isnan(rhs), std::isnan(lhs));
  return order(lhs, rhs);
}

/// The order in which a map's keys are printed.
int compareKeys(ValueRef lhs, ValueRef rhs) {
  if (lhs.type != rhs.type || !lhs.type)
    return order(uintptr_t(lhs.type), uintptr_t(rhs.type));
  switch (lhs.type->kind) {
  case Kind::Int:
    return order(int64_t(lhs.getBits()), int64_t(rhs.getBits()));
  case Kind::Float:
    return orderFloats(lhs.getFloat(), rhs.getFloat());
  case Kind::Complex:
    if (int result = orderFloats(lhs.getComplex().real, rhs.getComplex().real))
      return result;
    return orderFloats(lhs.getComplex().imaginary, rhs.getComplex().imaginary);
  case Kind::String:
    return lhs.getText().compare(rhs.getText());
  case Kind::Interface:
    return compareKeys(lhs.getDynamic(), rhs.getDynamic());
  case Kind::Array:
    for (int64_t i = 0; i < lhs.getLength(); ++i)
      if (int result = compareKeys(lhs.getElement(i), rhs.getElement(i)))
        return result;
    return 0;
  case Kind::Struct:
    for (const MemberInfo &field : getMembers(lhs.type))
      if (int result = compareKeys(lhs.getField(field), rhs.getField(field)))
        return result;
    return 0;
  default:
    return order(lhs.getBits(), rhs.getBits());
  }
}

std::span<MapEntry> getSortedEntries(ValueRef value) {
  std::span entries = getEntries(reinterpret_cast<Map *>(value.getPointer()));
  const TypeInfo *keyType = value.type->key;
  std::ranges::sort(entries, [&](MapEntry lhs, MapEntry rhs) {
    return compareKeys({keyType, lhs.key}, {keyType, rhs.key}) < 0;
  });
  return entries;
}

} // namespace

void ValuePrinter::printArgument(const Interface &arg, int32_t verb) {
  ValueRef value = ValueRef::of(arg);
  if (!arg.type) {
    if (verb == 'v' || verb == 'T')
      return pad("<nil>");
    return printBadVerb(value, verb);
  }
  if (verb == 'T')
    return printPlain(getName(arg.type));
  if (verb != 'p' && (verb != 'w' || isByteSlice(arg.type)))
    return printValue(value, verb, {});
  if (!holdsAddress(arg.type->kind) || !printPointer(value, verb))
    printBadVerb(value, verb);
}

void ValuePrinter::printWithType(ValueRef value) {
  if (!value.type) {
    out << "<nil>";
    return;
  }
  out << value.type << '=';
  printValue(value, 'v', {});
}

void ValuePrinter::printBadVerb(ValueRef value, int32_t verb) {
  out << "%!";
  out.appendRune(verb);
  out << '(';
  inComplaint = true;
  printWithType(value);
  inComplaint = false;
  out << ')';
}

void ValuePrinter::printValue(ValueRef value, int32_t verb, Position position) {
  bool mayCall = !position.hidden && !position.veiled && !inComplaint;
  if (mayCall && printByMethod(value, verb))
    return;
  if (!printByKind(value, verb, position))
    printBadVerb(value, verb);
}

bool ValuePrinter::printByMethod(ValueRef value, int32_t verb) {
  auto find = [&](TextRole role, Text name) {
    return std::pair(findTextMethod(value.type, role), name);
  };
  auto [method, name] = flags.goSyntax ? find(TextRole::GoString, "GoString")
                                       : find(TextRole::Error, "Error");
  if (!method && !flags.goSyntax)
    std::tie(method, name) = find(TextRole::String, "String");
  if (!method || (verb != 'v' && !isTextVerb(verb)))
    return false;

  String text;
  Interface panicValue;
  if (!callCatching(method, value.getData(), text, panicValue))
    printMethodPanic(value, verb, name, panicValue);
  else if (flags.goSyntax)
    printPlain(view(text));
  else
    printString(view(text), verb);
  return true;
}

void ValuePrinter::printMethodPanic(ValueRef value, int32_t verb, Text method,
                                    const Interface &panicValue) {
  if (value.type->kind == Kind::Pointer && !value.getPointer()) {
    out << "<nil>";
    return;
  }
  if (inMethodPanic)
    return fggPanic(panicValue.type, panicValue.data);

  Flags saved = flags;
  flags = {};
  out << "%!";
  out.appendRune(verb);
  out << "(PANIC=" << method << " method: ";
  inMethodPanic = true;
  printArgument(panicValue, 'v');
  inMethodPanic = false;
  out << ')';
  flags = saved;
}

bool ValuePrinter::printByKind(ValueRef value, int32_t verb,
                               Position position) {
  const TypeInfo *type = value.type;
  switch (type->kind) {
  case Kind::Bool:
    if (verb != 't' && verb != 'v')
      return false;
    pad(value.getBits() ? "true" : "false");
    break;
  case Kind::Int:
  case Kind::Uint:
    return printInteger(value.getBits(), type->kind == Kind::Int, verb);
  case Kind::Float:
    return printFloat(value.getFloat(), type->size * 8, verb);
  case Kind::Complex:
    return printComplex(value.getComplex(), type->size * 4, verb);
  case Kind::String:
    return printString(value.getText(), verb);
  case Kind::Pointer:
    if (position.nested || !value.getPointer() ||
        !isComposite(complete(type->element)->kind))
      return printPointer(value, verb);
    out << '&';
    printValue({type->element, value.getPointer()}, verb, position.inner());
    break;
  case Kind::Chan:
  case Kind::Func:
  case Kind::Box:
    return printPointer(value, verb);
  case Kind::Slice:
  case Kind::Array:
    printSequence(value, verb, position);
    break;
  case Kind::Map:
    printMap(value, verb, position);
    break;
  case Kind::Struct:
    printStruct(value, verb, position);
    break;
  case Kind::Interface:
    if (ValueRef held = value.getDynamic(); held.type)
      printValue(held, verb, position.inner());
    else if (flags.goSyntax)
      out << type << "(nil)";
    else
      out << "<nil>";
    break;
  }
  return true;
}

bool ValuePrinter::printPointer(ValueRef value, int32_t verb) {
  auto address = uintptr_t(value.getPointer());
  if (verb == 'v' && flags.goSyntax) {
    out << '(' << value.type << ")(";
    if (address)
      printAddress(address, true);
    else
      out << "nil";
    out << ')';
  } else if (verb == 'v' && !address) {
    pad("<nil>");
  } else if (verb == 'v' || verb == 'p') {
    printAddress(address, !flags.sharp);
  } else {
    bool isNumeric =
        verb == 'b' || verb == 'o' || verb == 'd' || verb == 'x' || verb == 'X';
    return isNumeric && printInteger(address, false, verb);
  }
  return true;
}

void ValuePrinter::printSeparator(bool isFirst) {
  if (!isFirst)
    out << (flags.goSyntax ? ", " : " ");
}

void ValuePrinter::printStruct(ValueRef value, int32_t verb,
                               Position position) {
  if (flags.goSyntax)
    out << value.type;
  out << '{';
  for (const MemberInfo &field : getMembers(value.type)) {
    printSeparator(&field == value.type->members);
    if (flags.fieldNames || flags.goSyntax)
      out << view(field.name) << ':';
    Position inField = {.nested = true,
                        .hidden = position.hidden ||
                                  (!field.exported && !field.embedded),
                        .veiled = !field.exported && field.embedded};
    printValue(value.getField(field), verb, inField);
  }
  out << '}';
}

void ValuePrinter::printSequence(ValueRef value, int32_t verb,
                                 Position position) {
  const TypeInfo *type = value.type;
  if (holdsBytes(type) && isTextVerb(verb)) {
    printString(view({value.getElement(0).address, value.getLength()}), verb);
    return;
  }
  if (flags.goSyntax) {
    out << (!position.nested && verb == 'v' && isByteSlice(type)
                ? "[]byte"
                : getName(type));
    if (type->kind == Kind::Slice && !value.getPointer()) {
      out << "(nil)";
      return;
    }
  }
  out << (flags.goSyntax ? '{' : '[');
  for (int64_t i = 0, length = value.getLength(); i < length; ++i) {
    printSeparator(i == 0);
    printValue(value.getElement(i), verb, position.inner());
  }
  out << (flags.goSyntax ? '}' : ']');
}

void ValuePrinter::printMap(ValueRef value, int32_t verb, Position position) {
  if (!flags.goSyntax) {
    out << "map[";
  } else if (value.getPointer()) {
    out << value.type << '{';
  } else {
    out << value.type << "(nil)";
    return;
  }
  std::span<MapEntry> entries = getSortedEntries(value);
  for (const MapEntry &entry : entries) {
    printSeparator(&entry == entries.data());
    printValue({value.type->key, entry.key}, verb, position.inner());
    out << ':';
    printValue({value.type->element, entry.value}, verb, position.inner());
  }
  out << (flags.goSyntax ? '}' : ']');
}
