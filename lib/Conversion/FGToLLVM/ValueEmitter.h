//===- ValueEmitter.h - Code on values of Go's types ----------------------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_VALUEEMITTER_H
#define FGG_LIB_CONVERSION_FGTOLLVM_VALUEEMITTER_H

#include "lib/Conversion/FGToLLVM/ProgramLowering.h"

namespace mlir::fgg::native {

/// The parts of a string or a slice, and of an interface.
enum : unsigned { DataPart = 0, LengthPart = 1, CapacityPart = 2 };
enum : unsigned { TagPart = 0, WordPart = 1 };

struct ErasedScope;

class ValueEmitter : public InstructionBuilder {
public:
  ValueEmitter(ProgramLowering &lowering, Function function)
      : InstructionBuilder(lowering.module, function), lowering(lowering),
        program(lowering.program) {}

  // Units/ErasedValues.cpp
  /// Makes the function erased code, which may have types with parameters.
  void enterErased(ErasedScope &scope, Value dictionary);
  bool isOpen(Type type) { return erasedScope && layouts.isOpen(type); }
  Value getDescriptor(Type type);
  /// The descriptor of a type that is being put in an interface.
  Value getTag(Type type);
  /// These two give a word.
  Value getSize(Type type);
  Value getHasPointers(Type type);
  Value getFieldAddress(Type type, Value address, unsigned index);
  Value getElementAddress(Value first, Value index, Type element);
  using InstructionBuilder::getElementAddress;
  /// A word that starts as null, for each owner and each instance of the args.
  Value getCache(const void *owner, ArrayRef<Type> typeArgs);

  Parts getZeroValue(Type type);
  Parts getString(StringRef text);

  /// Memory that is not initialised. It is on the stack if `isLocal` and not
  /// too large, and else on the heap.
  Value allocate(uint64_t size, bool hasPointers, bool isLocal);
  Value allocateZeroed(uint64_t size, bool hasPointers, bool isLocal);
  /// It is on the stack if it turns out small.
  Value allocateZeroedLocally(Value size, Value hasPointers);
  Value allocate(Type type, bool isLocal);
  Value allocateZeroed(Type type, bool isLocal);
  Value createTemporary(Type type) { return allocate(type, /*isLocal=*/true); }

  /// Reads memory that will not change while the value is in use.
  Parts view(Type type, Value address, Place place = Place::Anywhere);
  Parts load(Type type, Value address, Place place = Place::Anywhere);
  Parts loadScalars(ArrayRef<Scalar> scalars, Value address);
  /// Gives the zero value unless `isPresent`.
  Value addressOrZeros(Type type, Value isPresent, Value address);
  void store(Type type, ValueRange value, Value address,
             Place place = Place::Anywhere);
  void storeScalars(ArrayRef<Scalar> scalars, ValueRange value, Value address);
  /// The address of a copy that must not be written to.
  Value spill(Type type, ValueRange value);

  Parts getField(Type type, ValueRange value, unsigned index);

  /// A direct value as an integer word.
  Value packBits(Type type, ValueRange value);
  /// The value of this type that an interface's data word stands for.
  Parts unpackWord(Type type, Value word);

  /// Go's `==`.
  Value areEqual(Type type, ValueRange lhs, ValueRange rhs);

  void panic(fggrt::Fault fault);
  void check(Value condition, fggrt::Fault fault);
  using InstructionBuilder::check;
  void checkNotNil(Value address) {
    check(isNonZero(address), fggrt::Fault::NilDereference);
  }

protected:
  bool fitsStack(uint64_t size, bool isLocal) const;

  ProgramLowering &lowering;
  const Program &program;
  /// Both are null in ordinary code.
  ErasedScope *erasedScope = nullptr;
  Value dictionary;

private:
  Value findInWord(Type type, Value word);
  Value areWordsEqual(Value tag, Value lhs, Value rhs);
  Value areBytesEqual(Value lhs, Value rhs, Value size);
  Value areMembersEqual(Type type, ValueRange lhs, ValueRange rhs);
  /// `&&`.
  Value andThen(Value first, function_ref<Value()> second);

  /// One for each kind of fault and each line, shared by their checks.
  DenseMap<std::pair<fggrt::Fault, Location>, Block *> faultBlocks;
  /// The zero values that are in memory.
  DenseSet<Value> zeroAddresses;
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_VALUEEMITTER_H
