//===- Strings.cpp - Strings, UTF-8 and text buffers ----------------------===//

#include "runtime/Goroutines/Goroutine.h"

#include <algorithm>
#include <array>
#include <bit>

using namespace fggrt;

namespace {

constexpr int32_t maxRuneWidth = 4;

bool isValidRune(int64_t rune) {
  return rune >= 0 && rune <= maxRune && (rune < 0xD800 || rune > 0xDFFF);
}

int32_t getRuneWidth(int32_t rune) {
  return 1 + (rune >= 0x80) + (rune >= 0x800) + (rune >= 0x10000);
}

/// Every byte, for strings of one to share.
constexpr std::array<char, 256> singleBytes = [] {
  std::array<char, 256> bytes = {};
  for (size_t i = 0; i < bytes.size(); ++i)
    bytes[i] = char(i);
  return bytes;
}();

/// Room for `length` bytes, of which `first` is already in place.
char *startConcatenation(Text first, size_t length) {
  constexpr size_t minLengthForSpare = 64;
  // The unused bytes after the last long concatenation. Nothing else can see
  // them, so `s += t` in a loop need not copy `s` each time.
  std::span<char> &spareBytes = getWorker().spareBytes;
  size_t added = length - first.size();
  bool continues = first.data() + first.size() == spareBytes.data();
  if (continues && added <= spareBytes.size()) {
    spareBytes = spareBytes.subspan(added);
    return spareBytes.data() - length;
  }
  size_t spare = continues && first.size() > added ? length / 2 : 0;
  char *data = allocateBytes(length + spare);
  if (length >= minLengthForSpare)
    spareBytes = {data + length, spare};
  std::ranges::copy(first, data);
  return data;
}

} // namespace

DecodedRune fggrt::decodeRune(Text text) {
  auto first = uint8_t(text[0]);
  if (first < 0x80)
    return {first, 1};
  constexpr DecodedRune invalid = {replacementRune, 1};
  // Each width has a branch of its own, so that a loop need not wait for it.
  auto decode = [&](int32_t width, int32_t least)
                    __attribute__((always_inline)) {
                      if (size_t(width) > text.size())
                        return invalid;
                      int32_t rune = first & (0x7F >> width);
                      for (int32_t index = 1; index < width; ++index) {
                        if ((text[index] & 0xC0) != 0x80)
                          return invalid;
                        rune = rune << 6 | (text[index] & 0x3F);
                      }
                      if (rune < least || !isValidRune(rune)) [[unlikely]]
                        return invalid;
                      return DecodedRune{rune, width};
                    };
  if (first < 0xE0)
    return first < 0xC0 ? invalid : decode(2, 0x80);
  if (first < 0xF0)
    return decode(3, 0x800);
  return first < 0xF8 ? decode(maxRuneWidth, 0x10000) : invalid;
}

int64_t fggrt::countRunes(Text text) {
  int64_t count = 0;
  for (; !text.empty(); ++count)
    text.remove_prefix(decodeRune(text).width);
  return count;
}

String fggrt::copyString(Text text) {
  if (text.size() == 1)
    return {&singleBytes[uint8_t(text[0])], 1};
  char *data = allocateBytes(text.size());
  std::ranges::copy(text, data);
  return {data, int64_t(text.size())};
}

char *Buffer::extend(size_t count) {
  if (count > capacity - length) {
    capacity = std::max(2 * capacity, length + count);
    data =
        static_cast<char *>(std::memcpy(allocateBytes(capacity), data, length));
  }
  length += count;
  return data + length - count;
}

Buffer &Buffer::operator<<(Text text) {
  std::ranges::copy(text, extend(text.size()));
  return *this;
}

Buffer &Buffer::operator<<(int64_t number) {
  if (number < 0)
    *this << '-';
  appendDigits(number < 0 ? -uint64_t(number) : number, 10);
  return *this;
}

void Buffer::appendRune(int64_t rune) {
  if (uint64_t(rune) < 0x80) {
    *this << char(rune);
    return;
  }
  uint64_t packed = fggEncodeRune(rune);
  *this << Text(reinterpret_cast<const char *>(&packed), packed >> 32);
}

void Buffer::appendCopies(int64_t count, char byte) {
  if (count > 0)
    std::memset(extend(count), byte, count);
}

void Buffer::appendDigits(uint64_t number, unsigned base, int64_t minDigits,
                          bool upper) {
  const char *alphabet = upper ? "0123456789ABCDEF" : "0123456789abcdef";
  char digits[64];
  char *first = std::end(digits);
  // A constant divisor is much faster.
  for (; number && base == 10; number /= 10)
    *--first = alphabet[number % 10];
  for (; number; number /= base)
    *--first = alphabet[number % base];
  appendCopies(minDigits - (std::end(digits) - first), '0');
  *this << Text(first, std::end(digits));
}

String fggrt::fggConcat(const String *first, int64_t count, int64_t mustCopy) {
  std::span pieces(first, count);
  while (pieces.size() > 1 && pieces[0].length == 0)
    pieces = pieces.subspan(1);
  int64_t length = 0;
  for (String piece : pieces)
    length += piece.length;
  if (length == pieces[0].length)
    return mustCopy ? copyString(view(pieces[0])) : pieces[0];

  char *data = startConcatenation(view(pieces[0]), length);
  char *next = data + pieces[0].length;
  for (String piece : pieces.subspan(1))
    next = std::ranges::copy(view(piece), next).out;
  return {data, length};
}

int64_t fggrt::fggCompareStrings(const char *lhs, int64_t lhsLength,
                                 const char *rhs, int64_t rhsLength) {
  constexpr int64_t word = sizeof(uint64_t), maxByWords = 4 * word;
  int64_t common = std::min(lhsLength, rhsLength);
  for (int64_t done = 0; done < common; done += word) {
    int64_t rest = common - done;
    if (done == maxByWords || !canReadAhead(lhs + done, word) ||
        !canReadAhead(rhs + done, word)) [[unlikely]] {
      int order = lhs == rhs ? 0 : std::memcmp(lhs + done, rhs + done, rest);
      return order ? order : lhsLength - rhsLength;
    }
    int64_t excess = 8 * (word - std::min(rest, word));
    uint64_t left = __builtin_bswap64(read<uint64_t>(lhs + done)) >> excess;
    uint64_t right = __builtin_bswap64(read<uint64_t>(rhs + done)) >> excess;
    if (left != right)
      return int64_t(left > right) - int64_t(left < right);
  }
  return lhsLength - rhsLength;
}

uint64_t fggrt::fggDecodeRune(const char *data, int64_t length) {
  auto [rune, width] = decodeRune(view({data, length}));
  return uint64_t(width) << 32 | rune;
}

uint64_t fggrt::fggEncodeRune(int64_t rune) {
  if (!isValidRune(rune))
    rune = replacementRune;
  int32_t width = getRuneWidth(int32_t(rune));
  uint64_t bytes = 0;
  for (int32_t i = 1; i < width; ++i, rune >>= 6)
    bytes = (bytes | 0x80 | (rune & 0x3F)) << 8;
  bytes |= uint8_t(width == 1 ? rune : (0xFF00 >> width) | rune);
  return uint64_t(width) << 32 | bytes;
}

String fggrt::fggRuneToString(int64_t rune) {
  if (uint64_t(rune) < 0x80)
    return {&singleBytes[rune], 1};
  Buffer out;
  out.appendRune(rune);
  return copyString(out.text());
}

String fggrt::fggBytesToString(const char *data, int64_t length) {
  return copyString(view({data, length}));
}

String fggrt::fggRunesToString(const int32_t *data, int64_t length) {
  Buffer out;
  for (int32_t rune : std::span(data, length))
    out.appendRune(rune);
  return copyString(out.text());
}

Span fggrt::fggStringToRunes(const char *data, int64_t length) {
  Text text = view({data, length});
  int64_t count = countRunes(text);
  auto *runes =
      reinterpret_cast<int32_t *>(allocateBytes(count * sizeof(int32_t)));
  for (int32_t &rune : std::span(runes, count)) {
    DecodedRune decoded = decodeRune(text);
    rune = decoded.rune;
    text.remove_prefix(decoded.width);
  }
  return {reinterpret_cast<char *>(runes), count};
}

String fggrt::fggFreeze(const char *data, int64_t length, int64_t) {
  return {data, length};
}
