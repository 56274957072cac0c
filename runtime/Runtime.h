//===- Runtime.h - What the parts of the runtime share --------------------===//
//
// A recovered panic leaves by a jump, so nothing that may panic or run the
// program's code has a destructor.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_RUNTIME_RUNTIME_H
#define FGG_RUNTIME_RUNTIME_H

#include "runtime/UnitAbi.h"

#include <atomic>
#include <cstring>
#include <span>
#include <string_view>

namespace fggrt {

using Text = std::string_view;

inline Text view(String string) { return {string.data, size_t(string.length)}; }

/// As `substr(0, count)`, which would need libstdc++ for its exception.
inline Text takeFront(Text text, size_t count) {
  if (count < text.size())
    text.remove_suffix(text.size() - count);
  return text;
}

template <typename T>
T read(const void *address) {
  T value;
  std::memcpy(static_cast<void *>(&value), address, sizeof(T));
  return value;
}

/// For what is made once, under a lock, and then read by threads that have
/// none.
template <typename T>
void publish(T &place, T value) {
  std::atomic_ref(place).store(value, std::memory_order_release);
}
template <typename T>
T loadPublished(const T &place) {
  return std::atomic_ref(const_cast<T &>(place))
      .load(std::memory_order_acquire);
}

// Start.cpp

/// Null unless the program is made of units. Only then is each `TypeInfo` the
/// start of a `LinkedType`.
extern const LinkedProgram *linkedProgram;

// Patterns.cpp

Text getName(const TypeInfo *type);
void completeLinkedType(const TypeInfo *type);

/// `type`, which may be null, with its layout, components and methods.
inline const TypeInfo *complete(const TypeInfo *type) {
  if (linkedProgram && type &&
      !loadPublished(reinterpret_cast<const LinkedType *>(type)->isComplete))
      [[unlikely]]
    completeLinkedType(type);
  return type;
}

// Methods.cpp

enum class TextRole : uint8_t { Error, GoString, String };

/// A method of type `func() string`, which takes an interface's data word.
struct TextCall {
  TextMethod code;
  ErasedMethod *erased;

  explicit operator bool() const { return code; }
  String operator()(void *data) const;
};

TextCall findTextMethod(const TypeInfo *type, TextRole role);
/// Whether a type, or an interface, has a method that another interface lists.
bool hasLinkedMethod(const TypeInfo *type, const MemberInfo &method);

// Heap/Allocation.cpp

/// Memory without pointers, which need not be zero.
char *allocateBytes(uint64_t size);
/// Memory that starts with `prefix`, and is zero after it.
char *allocateCopy(Text prefix, uint64_t size, bool hasPointers);
/// Tells that nothing will read an object again.
void discard(void *start, uint64_t size);

// Map.cpp

struct MapEntry {
  const char *key;
  const char *value;
};

std::span<MapEntry> getEntries(Map *map);
/// Around a change. They end the program if they notice another.
void startWriting(Map &map);
void finishWriting(Map &map);
/// The slot of a key in a map that has a table, or null.
char *findSlot(const Map &map, uint64_t digest, const TypeInfo *keyType,
               const char *key);

// Strings.cpp

inline constexpr int32_t replacementRune = 0xFFFD;
inline constexpr int32_t maxRune = 0x10FFFF;

struct DecodedRune {
  int32_t rune;
  int32_t width;
};

/// The first rune of a text that is not empty.
DecodedRune decodeRune(Text text);
int64_t countRunes(Text text);
String copyString(Text text);

/// Whether `count` bytes can be read at the start of a text that is not empty,
/// if need be past its end. That spares short texts a branch on their length.
inline bool canReadAhead(const char *data, size_t count) {
  constexpr size_t minPageSize = 4096;
  return uintptr_t(data) % minPageSize <= minPageSize - count;
}

/// Text under construction. It must be on the stack, for the collector to see.
class Buffer {
public:
  Buffer() = default;
  Buffer(const Buffer &) = delete;
  Buffer &operator=(const Buffer &) = delete;

  Buffer &operator<<(Text text);
  Buffer &operator<<(char byte) {
    *extend(1) = byte;
    return *this;
  }
  Buffer &operator<<(int64_t number);
  Buffer &operator<<(const TypeInfo *type) { return *this << getName(type); }
  void appendRune(int64_t rune);
  /// Appends nothing if `count` is negative.
  void appendCopies(int64_t count, char byte);
  void appendDigits(uint64_t number, unsigned base, int64_t minDigits = 1,
                    bool upper = false);
  /// Adds `count` bytes for the caller to fill.
  char *extend(size_t count);
  void truncate(size_t newLength) { length = newLength; }

  /// Ends the text with a zero, for the C library.
  const char *terminate() { return (*this << '\0').data; }
  Text text() const { return {data, length}; }

private:
  char initial[128];
  char *data = initial;
  size_t length = 0;
  size_t capacity = sizeof(initial);
};

// Floats.cpp

/// As `strconv.FormatFloat`.
void appendFloat(Buffer &out, double value, char format, int64_t precision,
                 int64_t bits);

/// As `strconv.FormatComplex` with the shortest digits. `bits` are of a part.
void appendComplex(Buffer &out, Complex value, int64_t bits);

// Output.cpp

inline constexpr int standardOutput = 1;
inline constexpr int standardError = 2;

/// Returns how many bytes it has taken. If that is not all, `fggGetStreamError`
/// tells why.
int64_t writeOutput(int fd, Text text);
void flushOutput();
/// For a program that ends at once: flushes as far as that takes no long wait.
/// This and the next are safe in a signal handler.
void salvageOutput();
/// Writes to standard error, on any thread.
void writeLastWords(Text text);
/// Flushes, and complains if output was lost and the program was never told.
bool finishOutput();

// Panic.cpp

inline constexpr int panicStatus = 2;

void setProgramInfo(const ProgramInfo *info);
Interface makeError(ErrorKind kind, Text message);
[[noreturn]] void panicWith(ErrorKind kind, Text message);
/// Calls `method`. If it panics, returns false and the panic's value.
bool callCatching(TextCall method, void *data, String &result,
                  Interface &panicValue);

// Traces.cpp

/// Ends the program with an error that cannot be recovered.
[[noreturn]] void fatal(Text message);

// Values.cpp

/// A value in memory.
struct ValueRef {
  ValueRef(const TypeInfo *type, const char *address)
      : type(complete(type)), address(address) {}

  /// Null for what a nil interface holds.
  const TypeInfo *type;
  const char *address;

  /// What `value` holds. It may be inside `value` itself.
  static ValueRef of(const Interface &value);

  /// The data word of an interface that held this value.
  void *getData() const;
  /// An integer or a boolean, extended by its signedness.
  uint64_t getBits() const;
  double getFloat() const;
  Complex getComplex() const;
  Text getText() const { return view(read<String>(address)); }
  /// The first word of a pointer, slice, map, channel or function.
  char *getPointer() const { return read<char *>(address); }
  /// Of an array or a slice.
  int64_t getLength() const;
  ValueRef getElement(int64_t index) const;
  ValueRef getField(const MemberInfo &field) const {
    return {field.type, address + field.position};
  }
  /// What an interface holds.
  ValueRef getDynamic() const {
    return of(*reinterpret_cast<const Interface *>(address));
  }
};

inline std::span<const MemberInfo> getMembers(const TypeInfo *type) {
  return {type->members, type->length};
}

} // namespace fggrt

#endif // FGG_RUNTIME_RUNTIME_H
