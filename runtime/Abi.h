//===- Abi.h - What compiled code and the runtime agree on ----------------===//

#ifndef FGG_RUNTIME_ABI_H
#define FGG_RUNTIME_ABI_H

#include <bit>
#include <cstdint>

namespace fggrt {

struct TypeInfo;
struct Panic;
struct Channel;
struct Goroutine;

// See UnitAbi.h.
struct Dictionary;
struct ErasedCallee;
struct ErasedMethod;
struct Generic;
struct LinkedProgram;
struct LinkedType;
struct Method;
struct Pattern;

struct String {
  const char *data;
  int64_t length;
};

struct Slice {
  char *data;
  int64_t length;
  int64_t capacity;
};

struct Complex {
  double real;
  double imaginary;
};

/// Memory and a count of elements: what fits the result registers.
struct Span {
  char *data;
  int64_t count;
};

/// `data` is the value itself if its type is direct, and else points to an
/// immutable copy.
struct Interface {
  const TypeInfo *type;
  void *data;
};

enum class Kind : uint8_t {
  Bool,
  Int,
  Uint,
  Float,
  Complex,
  String,
  Pointer,
  Slice,
  Array,
  Map,
  Chan,
  Func,
  Struct,
  Interface,
  Box,
};

/// A field of a struct, or a method of an interface.
struct MemberInfo {
  String name;
  union {
    const TypeInfo *type;
    /// Of a method in a unit; see `Method`.
    uint64_t signature;
  };
  /// A field's offset, or a method's selector.
  uint64_t position;
  bool exported;
  bool embedded;
  /// In a unit, a field's tag follows the bytes of its name.
  uint32_t tagLength;
};

using TextMethod = String (*)(void *data);

/// A type descriptor. A type has only one, so addresses tell types apart. The
/// type's method table follows it in memory.
struct TypeInfo {
  String name;
  uint64_t size;
  /// Differs between types of one name that are of different packages.
  uint64_t package;
  /// Numbers the types that interfaces can hold.
  uint32_t id;
  Kind kind;
  /// Whether a value is stored in the data word of an interface.
  bool direct;
  /// Whether two values are equal exactly when their bytes are.
  bool plain;
  bool comparable;
  const TypeInfo *element;
  const TypeInfo *key;
  /// Of an array, or of `members`.
  uint64_t length;
  const MemberInfo *members;
  /// The selectors of the type's methods that an assertion may ask for. The
  /// list is null or ends in 0.
  const uint32_t *selectors;
  TextMethod errorMethod;
  TextMethod stringMethod;
  TextMethod goStringMethod;
};

/// A deferred call. Its operands follow it in memory.
struct Deferred {
  Deferred *next;
  void (*run)(Deferred *);
  /// Identifies what `run` calls, which alone may recover.
  const void *callee;
};

/// A running function that has `defer` statements.
struct Frame {
  Deferred *deferred;
  Frame *caller;
  Panic *panicAtEntry;
  /// The registers with which the function returns when it has recovered. One
  /// that cannot recover leaves this out.
  uint64_t recovery[8];
};

/// What panics and deferred calls need to know of a goroutine.
struct PanicState {
  Frame *frame;
  Panic *panic;
  /// The right to recover, until the callee claims it.
  struct {
    const void *callee;
    Panic *panic;
  } offer;
};

/// Where a `Goroutine` has it.
inline constexpr uint64_t panicStateOffset = 8;

/// As `setjmp`, but it saves the registers inverted. Mostly they are dead, and
/// the collector must not see them.
extern "C" [[gnu::returns_twice]] int fggMarkRecovery(uint64_t *recovery);
inline constexpr const char *markRecoverySymbol = "fggMarkRecovery";

/// What a function value points to. The captured values follow it.
struct Closure {
  void (*code)(Closure *);
};

/// The same for a `func(int)`.
struct TimerHook {
  void (*code)(TimerHook *, int64_t);
};

/// One communication of a `select`.
struct ChannelCase {
  Channel *channel;
  /// What is sent, or where to put what is received.
  char *value;
  /// Stored LLVM IR has cases this far apart.
  uint64_t unused[3];
};

struct MapType {
  uint64_t keySize;
  /// A slot holds a key and then a value.
  uint64_t valueOffset;
  uint64_t slotSize;
  uint64_t (*getDigest)(const char *key, const MapType *self);
  /// Null unless equal keys may differ, or a key may not equal itself.
  const TypeInfo *keyType;
  bool hasPointers;
};

/// An open-addressing hash table: a control byte for each slot, then the slots.
///
/// A key's hash is `hashWord(digest, seed)`. Its low bits are the key's home
/// slot, and its top bits, with `fullBit`, the control byte. A search looks at
/// a window of control bytes at once, from the home on. It goes on by one more
/// window each time until one has an empty byte. Slots continue past the last
/// home, so that no window wraps around.
struct Map {
  int64_t count;
  /// Null until the first insertion.
  uint8_t *control;
  char *slots;
  /// The last home.
  uint64_t mask;
  uint64_t seed;
  const MapType *type;
  uint64_t capacity;
  /// How many more empty slots may be filled.
  uint64_t room;
  uint64_t clears;
  /// Whether a loop may still read this table once it has been replaced.
  bool isWalked;
  /// Set during a change, so that another goroutine may notice the race.
  bool isWritten;
  /// The window of the last removal. Loops start there and wrap around, so that
  /// taking any entry out again and again does not rescan the emptied slots.
  uint32_t walkStart;
};

inline constexpr uint64_t windowSize = 16;
inline constexpr uint8_t emptyByte = 0, fullBit = 0x80;
inline constexpr unsigned controlShift = 57;
inline constexpr uint64_t hashFactor = 0x9E3779B97F4A7C15;

inline uint64_t foldProduct(uint64_t lhs, uint64_t rhs) {
  __uint128_t product = __uint128_t(lhs) * rhs;
  return uint64_t(product) ^ uint64_t(product >> 64);
}

inline uint64_t hashWord(uint64_t word, uint64_t seed) {
  return foldProduct(word ^ seed, hashFactor);
}

/// Which bound of an index or a slice expression was wrong.
enum class BoundsFault : int64_t {
  Index,
  HighOverLength,
  HighOverCapacity,
  LowOverHigh,
  MaxOverLength,
  MaxOverCapacity,
  HighOverMax,
  LowOverHighWithMax,
  ArrayConversion,
};

/// Added to a `BoundsFault` whose value has an unsigned type.
constexpr int64_t kUnsignedBound = 16;

enum class Fault : int64_t {
  NilDereference,
  DivisionByZero,
  NegativeShift,
  SliceLength,
  SliceCapacity,
  SliceGrowth,
  NilMap,
  Unreachable,
  MapWrites,
  MapReadAndWrite,
  MapWalkAndWrite,
  UnsafeSliceLength,
  UnsafeSliceOfNil,
  UnsafeStringLength,
  UnsafeStringOfNil,
};

/// Beyond these, copying memory makes better code than moving scalars.
inline constexpr unsigned maxScalars = 12, maxScalarArrayLength = 4;

/// No value or allocation is larger.
inline constexpr uint64_t maxObjectSize = uint64_t(1) << 47;

/// A small object has the size of its class. Those are a word apart up to 64
/// bytes and two up to 128, and then there are eight to each power of two.
inline constexpr uint64_t maxSmallSize = 8192;

constexpr unsigned getSizeClass(uint64_t size) {
  if (size <= 64)
    return size <= 16 ? 0 : (size + 7) / 8 - 2;
  if (size <= 128)
    return (size + 15) / 16 + 2;
  unsigned shift = std::bit_width(size - 1) - 4;
  return 8 * shift + ((size - 1) >> shift) - 29;
}

constexpr uint64_t getClassSize(unsigned sizeClass) {
  if (sizeClass <= getSizeClass(64))
    return uint64_t(sizeClass + 2) * 8;
  if (sizeClass <= getSizeClass(128))
    return uint64_t(sizeClass - 2) * 16;
  unsigned step = sizeClass + 29;
  return uint64_t(step % 8 + 9) << (step / 8 - 1);
}

inline constexpr unsigned sizeClassCount = getSizeClass(maxSmallSize) + 1;

/// Zeroed objects of one class that are free, side by side.
struct Run {
  char *next, *end;
};

/// What compiled code reaches of its thread, through the segment register `gs`.
/// So it never has an address that would be stale on another thread.
struct ThreadState {
  ThreadState *self;
  bool needsAttention;
  Goroutine *running;
  /// By whether objects hold pointers, and by class.
  Run runs[2][sizeClassCount];
};

struct Root {
  char *start;
  uint64_t size;
};

/// The types of the errors that the runtime makes; see ErrorTypes.cpp.
enum class ErrorKind : uint8_t {
  Plain,
  General,
  Bounds,
  Unhashable,
  Assertion,
  NilPanic,
  Stream
};
inline constexpr unsigned errorKindCount = unsigned(ErrorKind::Stream) + 1;

struct ProgramInfo {
  const TypeInfo *errorTypes[errorKindCount];
};

/// What `main` gives the runtime.
struct Launch {
  void (*entry)();
  const ProgramInfo *program;
  const Root *roots, *rootsEnd;
  /// See FrameAbi.h.
  const char *records, *recordsEnd;
  /// For IR in which package `sync/atomic` makes plain accesses.
  uint64_t needsOneThread;
};

/// That of the code of a function value, whose name reflection may ask for.
inline constexpr const char *namedAttribute = "fgg-named";

/// The LLVM attribute of the runtime's functions.
inline constexpr const char *runtimeAttribute = "fgg-runtime";

/// Compiled code calls this if its thread needs attention. It preserves the
/// general registers but for r11.
inline constexpr const char *safepointSymbol = "fggSafepoint";
/// With a function's name in Functions.def, the symbol of its gate.
inline constexpr const char *gatePrefix = "fggGateTo";

/// The symbols that compiled code defines for `fggStart`.
inline constexpr const char *entrySymbol = "fgg.entry";
inline constexpr const char *programSymbol = "fgg.program";

// NOLINTBEGIN(bugprone-macro-parentheses): these are parts of a declaration.
#define FGG_RUNTIME(Result, name, params, effect, gate)                        \
  extern "C" Result fgg##name params;
#include "runtime/Functions.def"
// NOLINTEND(bugprone-macro-parentheses)

} // namespace fggrt

#endif // FGG_RUNTIME_ABI_H
