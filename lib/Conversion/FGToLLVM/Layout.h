//===- Layout.h - How values lie in memory and in registers ---------------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_LAYOUT_H
#define FGG_LIB_CONVERSION_FGTOLLVM_LAYOUT_H

#include "lib/Analysis/FieldUses.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/StringSaver.h"

#include <deque>

namespace mlir::fgg::native {

inline constexpr uint64_t wordSize = 8;

/// A number or an address that is part of a value.
struct Scalar {
  /// Its LLVM type in a register. An `i1` takes a byte in memory.
  Type type;
  uint64_t offset;
  /// A path such as `int/pointee/element`. Memory accesses overlap only if the
  /// class of one is that of the other or lies below it.
  StringRef aliasClass;
};

/// What an address is known to point to. It makes a difference to values other
/// than structs and arrays.
enum class Place : uint8_t {
  Anywhere,
  /// Where a pointer of the program can point, which is not a private field.
  Pointee,
  Element,
  Variable,
  Capture,
};

/// A small value is a list of scalars in SSA. A large one is `inMemory`: the
/// address of a copy that does not change while the value is in use.
struct Layout {
  uint64_t size = 0;
  uint64_t alignment = 1;
  bool hasPointers = false;
  /// Whether two values are equal exactly when their bytes are.
  bool plain = true;
  bool inMemory = false;
  /// Whether it depends on a type argument. Such a value is in memory, and only
  /// a descriptor has the facts above.
  bool isDependent = false;
  SmallVector<Scalar, 3> scalars;
  /// Those that depend on no type argument.
  SmallVector<uint64_t, 0> fieldOffsets;

  /// Whether a box or an interface holds the value itself, not its address.
  bool isDirect() const { return !inMemory && size <= wordSize; }
  /// How many SSA values stand for a value.
  size_t countParts() const { return inMemory ? 1 : scalars.size(); }
};

/// An LLVM function's parameters and results.
struct Signature {
  SmallVector<Type> params;
  SmallVector<Type> results;
};

class Layouts {
public:
  Layouts(const Program &program, const FieldUses &fields);

  const Layout &get(Type type);

  /// The scalars of a value in such a place.
  SmallVector<Scalar, 3> getScalars(Type type, Place place);
  /// The scalars of a field, from its own start.
  SmallVector<Scalar, 3> getFieldScalars(fg::StructType owner, unsigned index);

  /// Takes those of `Puns`.
  void addPunned(ArrayRef<Type> types);
  /// Whether an access of this class may overlap one of any other.
  bool isPunned(StringRef aliasClass) const;

  /// After `contextWords` addresses come the parameters' parts, and then a
  /// place for each result that is in memory.
  Signature getSignature(fg::FuncType type, unsigned contextWords = 0);
  /// That of an `fggrt::UniformCode`.
  Signature getUniformSignature() const {
    return {{pointerType, pointerType, pointerType}, {}};
  }
  /// Whether it depends on a type argument how such a function is called.
  bool isDependent(fg::FuncType type);
  /// Whether `type` mentions a parameter.
  bool isOpen(Type type);
  /// Adds the LLVM types of the parts of a value.
  void appendParts(SmallVectorImpl<Type> &parts, Type type);

  /// A type met since the last call that no memory could hold, or null.
  Type takeOversized() { return std::exchange(oversized, {}); }

  const FieldUses &fields;
  const Type pointerType;
  const Type wordType;
  const Type boolType;

private:
  Layout compute(Type type);
  Layout computeBasic(fg::BasicType type) const;
  Layout computeStruct(fg::StructType type);
  Layout computeArray(fg::ArrayType type);
  SmallVector<Scalar, 3> refineClasses(Type type, const Twine &subclass);

  const Program &program;
  llvm::BumpPtrAllocator allocator;
  llvm::UniqueStringSaver classNames{allocator};
  DenseMap<Type, unsigned> structNumbers;
  std::deque<Layout> storage;
  DenseMap<Type, const Layout *> cache;
  DenseMap<Type, bool> openTypes;
  llvm::StringSet<> punnedClasses, abovePunnedClasses;
  Type oversized;
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_LAYOUT_H
