//===- MapTypes.h - The code that is written for each type of map ---------===//
//
// A search is written for the key's type, so that LLVM can inline it. It needs
// the key's *digest*: one word that stands for the key in any map.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_MAPTYPES_H
#define FGG_LIB_CONVERSION_FGTOLLVM_MAPTYPES_H

#include "lib/Conversion/FGToLLVM/InstructionBuilder.h"

namespace mlir::fgg::native {

class ProgramLowering;
class ValueEmitter;

/// The alias classes of an `fggrt::Map` and of its control bytes.
inline constexpr StringLiteral mapHeaderClass = "map.header";
inline constexpr StringLiteral mapFlagClass = "map.flag";
inline constexpr StringLiteral mapControlClass = "map.control";

/// A field of an `fggrt::Map`.
Value loadMapField(InstructionBuilder &emitter, Type type, Value map,
                   uint64_t offset);

struct SlotLayout {
  uint64_t valueOffset;
  uint64_t size;
};

class MapTypes {
public:
  explicit MapTypes(ProgramLowering &lowering) : lowering(lowering) {}

  SlotLayout getSlotLayout(fg::MapType type);
  /// Whether keys may be equal and yet differ, or may panic when hashed. The
  /// runtime hashes those by their descriptor.
  bool isIrregular(Type key);

  /// `isUnneeded` picks the message of a panic, which in Go is another if the
  /// map is empty. It is called only for an irregular key.
  Value getDigest(ValueEmitter &emitter, Type type, ValueRange key,
                  function_ref<Value()> isUnneeded = {});

  /// A function from a map, a digest and a key to the key's slot or null.
  Function getSearch(fg::MapType type);
  /// The `fggrt::MapType`.
  Symbol getDescriptor(fg::MapType type);

private:
  Value mix(InstructionBuilder &emitter, Value word);
  void defineSearch(fg::MapType type, Function function);
  Function getDigestFunction(Type key);

  ProgramLowering &lowering;
  DenseMap<std::pair<Type, uint64_t>, Function> searches;
  DenseMap<Type, Function> digestFunctions;
  DenseMap<Type, Symbol> descriptors;
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_MAPTYPES_H
