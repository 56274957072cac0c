//===- Values.cpp - Reading, comparing and hashing by descriptor ----------===//

#include "runtime/Goroutines/Goroutine.h"

#include <algorithm>
#include <bit>
#include <cmath>

using namespace fggrt;

namespace {

[[noreturn]] void complain(Text complaint, const TypeInfo *type) {
  Buffer message;
  message << complaint << type;
  panicWith(complaint.starts_with("runtime error") ? ErrorKind::General
                                                   : ErrorKind::Unhashable,
            message.text());
}

bool isBlank(const MemberInfo &field) { return view(field.name) == "_"; }

bool areEqual(ValueRef lhs, ValueRef rhs) {
  const TypeInfo *type = lhs.type;
  if (type != rhs.type || !type)
    return type == rhs.type;
  if (type->plain)
    return std::memcmp(lhs.address, rhs.address, type->size) == 0;
  if (!type->comparable)
    complain("runtime error: comparing uncomparable type ", type);

  switch (type->kind) {
  case Kind::Float:
    return lhs.getFloat() == rhs.getFloat();
  case Kind::Complex:
    return lhs.getComplex().real == rhs.getComplex().real &&
           lhs.getComplex().imaginary == rhs.getComplex().imaginary;
  case Kind::String:
    return lhs.getText() == rhs.getText();
  case Kind::Interface:
    return areEqual(lhs.getDynamic(), rhs.getDynamic());
  case Kind::Array:
    for (int64_t i = 0; i < lhs.getLength(); ++i)
      if (!areEqual(lhs.getElement(i), rhs.getElement(i)))
        return false;
    return true;
  default:
    for (const MemberInfo &field : getMembers(type))
      if (!isBlank(field) &&
          !areEqual(lhs.getField(field), rhs.getField(field)))
        return false;
    return true;
  }
}

/// NaNs are all different keys, and the two zeros are the same.
uint64_t hashFloat(double number, uint64_t seed) {
  return hashWord(std::isnan(number) ? ++getWorker().serial
                                     : std::bit_cast<uint64_t>(number + 0.0),
                  seed);
}

/// Panics, with `complaint` and the type, on a value that cannot be compared.
uint64_t hashValue(ValueRef value, uint64_t seed, Text complaint) {
  const TypeInfo *type = value.type;
  if (!type)
    return seed;
  if (type->plain)
    return hashWord(type->size == sizeof(uint64_t)
                        ? read<uint64_t>(value.address)
                        : fggHashBytes(value.address, int64_t(type->size)),
                    seed);
  if (!type->comparable)
    complain(complaint, type);

  switch (type->kind) {
  case Kind::Float:
    return hashFloat(value.getFloat(), seed);
  case Kind::Complex:
    return hashFloat(value.getComplex().imaginary,
                     hashFloat(value.getComplex().real, seed));
  case Kind::String: {
    auto text = read<String>(value.address);
    return hashWord(fggHashBytes(text.data, text.length), seed);
  }
  case Kind::Interface: {
    ValueRef held = value.getDynamic();
    return hashValue(held, hashWord(held.type ? held.type->id : 0, seed),
                     complaint);
  }
  case Kind::Array:
    for (int64_t i = 0; i < value.getLength(); ++i)
      seed = hashValue(value.getElement(i), seed, complaint);
    return seed;
  default:
    for (const MemberInfo &field : getMembers(type))
      if (!isBlank(field))
        seed = hashValue(value.getField(field), seed, complaint);
    return seed;
  }
}

} // namespace

ValueRef ValueRef::of(const Interface &value) {
  if (value.type && value.type->direct)
    return {value.type, reinterpret_cast<const char *>(&value.data)};
  return {value.type, static_cast<const char *>(value.data)};
}

void *ValueRef::getData() const {
  void *data = nullptr;
  if (!type->direct)
    return const_cast<char *>(address);
  if (type->size == sizeof(data))
    return read<void *>(address);
  std::memcpy(static_cast<void *>(&data), address, type->size);
  return data;
}

uint64_t ValueRef::getBits() const {
  bool isSigned = type->kind == Kind::Int;
  switch (type->size) {
  case 1:
    return isSigned ? int64_t(read<int8_t>(address)) : read<uint8_t>(address);
  case 2:
    return isSigned ? int64_t(read<int16_t>(address)) : read<uint16_t>(address);
  case 4:
    return isSigned ? int64_t(read<int32_t>(address)) : read<uint32_t>(address);
  default:
    return read<uint64_t>(address);
  }
}

double ValueRef::getFloat() const {
  return type->size == sizeof(float) ? read<float>(address)
                                     : read<double>(address);
}

Complex ValueRef::getComplex() const {
  if (type->size == sizeof(Complex))
    return read<Complex>(address);
  return {read<float>(address), read<float>(address + sizeof(float))};
}

int64_t ValueRef::getLength() const {
  return type->kind == Kind::Array ? int64_t(type->length)
                                   : read<Slice>(address).length;
}

ValueRef ValueRef::getElement(int64_t index) const {
  const char *first = type->kind == Kind::Array ? address : getPointer();
  return {type->element, first + index * complete(type->element)->size};
}

int64_t fggrt::fggFindType(const TypeInfo *const *keys, int64_t count,
                           const TypeInfo *type) {
  return std::find(keys, keys + count, type) - keys;
}

int64_t fggrt::fggFindString(const String *keys, int64_t count,
                             const char *data, int64_t length) {
  auto rank = [](String text) { return std::pair(text.length, view(text)); };
  const String *found = std::ranges::lower_bound(
      keys, keys + count, rank({data, length}), {}, rank);
  return found != keys + count && view(*found) == view({data, length})
             ? found - keys
             : count;
}

uint64_t fggrt::fggHashBytes(const char *data, int64_t length) {
  constexpr int64_t pieceSize = 16;
  // Bytes that are unlikely in data, since a factor of zero loses the other.
  constexpr uint64_t salts[] = {0xC3A5F1D98E67B42D, 0xA7E29B15D48CF369};
  static constexpr uint64_t masks[] = {~uint64_t(0), ~uint64_t(0), 0, 0};
  uint64_t hash = hashFactor * length;
  auto absorb = [&](const char *piece, uint64_t first, uint64_t second) {
    return hash = foldProduct((read<uint64_t>(piece) & first) ^ salts[0],
                              (read<uint64_t>(piece + 8) & second) ^ salts[1]) ^
                  hash * hashFactor;
  };
  if (length > pieceSize) {
    const char *last = data + length - pieceSize;
    for (; data < last; data += pieceSize)
      absorb(data, masks[0], masks[0]);
    return absorb(last, masks[0], masks[0]);
  }
  if (length == 0)
    return hash;

  char copy[pieceSize] = {};
  if (!canReadAhead(data, pieceSize)) [[unlikely]]
    data = static_cast<char *>(std::memcpy(copy, data, length));
  const char *mask = reinterpret_cast<const char *>(masks) + pieceSize - length;
  return absorb(data, read<uint64_t>(mask), read<uint64_t>(mask + 8));
}

uint64_t fggrt::fggHashAt(const TypeInfo *type, const char *address,
                          int64_t isUnneeded) {
  return hashValue({type, address}, 0,
                   isUnneeded
                       ? Text("hash of unhashable type: ")
                       : Text("runtime error: hash of unhashable type "));
}

int64_t fggrt::fggEqualData(const TypeInfo *type, void *lhs, void *rhs) {
  if (!type || (type->direct && type->plain))
    return lhs == rhs;
  Interface left = {type, lhs}, right = {type, rhs};
  return areEqual(ValueRef::of(left), ValueRef::of(right));
}

int64_t fggrt::fggEqualAt(const TypeInfo *type, const char *lhs,
                          const char *rhs) {
  return areEqual({type, lhs}, {type, rhs});
}
