//===- InstructionBuilder.h - Code in the LLVM dialect, on scalars --------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_INSTRUCTIONBUILDER_H
#define FGG_LIB_CONVERSION_FGTOLLVM_INSTRUCTIONBUILDER_H

#include "lib/Conversion/FGToLLVM/ModuleBuilder.h"

namespace mlir::fgg::native {

/// The SSA values that stand for one value of the program; see Layout.
using Parts = SmallVector<Value, 3>;

/// What an integer's top bit means.
enum class Sign : uint8_t { Signed, Unsigned };

/// Writes the body of one function. After a jump, code goes to a block that
/// nothing reaches, which is dropped when the emitter is destroyed.
class InstructionBuilder {
public:
  InstructionBuilder(ModuleBuilder &module, Function function);
  InstructionBuilder(const InstructionBuilder &) = delete;
  InstructionBuilder &operator=(const InstructionBuilder &) = delete;
  ~InstructionBuilder();

  ValueRange getArguments() const { return entry->getArguments(); }

  // Constants.
  Value getInteger(Type type, int64_t value);
  Value getWord(int64_t value) { return getInteger(layouts.wordType, value); }
  Value getBool(bool value) { return getInteger(layouts.boolType, value); }
  Value getZero(Type type);
  Value getNull() { return getZero(layouts.pointerType); }
  /// A typed number, or the address of a symbol. A null attribute is address 0.
  Value getConstant(Attribute value);

  /// One instruction, with none of Go's checks, for a kind from Add to Shr
  /// other than AndNot.
  Value compute(fg::BinaryKind kind, Value lhs, Value rhs,
                Sign sign = Sign::Signed);
  Value add(Value lhs, Value rhs) {
    return compute(fg::BinaryKind::Add, lhs, rhs);
  }
  Value subtract(Value lhs, Value rhs) {
    return compute(fg::BinaryKind::Sub, lhs, rhs);
  }
  Value both(Value lhs, Value rhs) {
    return compute(fg::BinaryKind::And, lhs, rhs);
  }
  Value negate(Value value);
  Value invert(Value value);
  Value compare(fg::Predicate predicate, Value lhs, Value rhs,
                Sign sign = Sign::Signed);
  Value isEqual(Value lhs, Value rhs) {
    return compare(fg::Predicate::Eq, lhs, rhs);
  }
  Value isBelow(Value lhs, Value rhs) {
    return compare(fg::Predicate::Lt, lhs, rhs, Sign::Unsigned);
  }
  Value isAtMost(Value lhs, Value rhs) {
    return compare(fg::Predicate::Le, lhs, rhs, Sign::Unsigned);
  }
  Value isNonZero(Value value) {
    return compare(fg::Predicate::Ne, value, getZero(value.getType()));
  }
  Value select(Value condition, Value ifTrue, Value ifFalse);
  /// Keeps a number's value. `sign` is the input's if that is an integer, and
  /// else the result's.
  Value convertNumber(Value value, Type type, Sign sign);
  /// Keeps a scalar's bits, cutting them off or adding zeros.
  Value reinterpret(Value value, Type type);

  // Memory. Without an alias class, an access may overlap any other.
  Value createStackSlot(uint64_t size);
  /// `size` has to come from `loadAtEntry`.
  Value createStackSlot(Value size);
  /// Reads, once for the whole function, what does not change while it runs.
  /// `base` is an argument, a constant, or what this has given.
  Value loadAtEntry(Type type, Value base, uint64_t offset);
  Value loadAddress(Value base, uint64_t offset) {
    return loadScalar(layouts.pointerType, offsetBy(base, offset));
  }
  Value offsetBy(Value address, uint64_t bytes);
  Value getElementAddress(Value first, Value index, uint64_t elementSize);
  /// Unlike those two, it claims nothing about the object at `address`.
  Value advance(Value address, Value bytes);
  Value loadScalar(Type type, Value address, StringRef aliasClass = {});
  void storeScalar(Value value, Value address, StringRef aliasClass = {});
  void moveBytes(Value to, Value from, Value size);
  void zeroBytes(Value address, Value size);
  /// The same, even though this thread will not read them.
  void wipeBytes(Value address, uint64_t size);
  /// A store that is made just here, for another thread to see.
  void storeFlag(bool value, Value address, StringRef aliasClass);
  /// Returns what the op of that kind does, or null.
  Value accessAtomically(fg::AtomicKind kind, Type type, Value address,
                         ValueRange values);
  void prefetch(Value address);

  // Several bytes at once.
  Value loadBytes(Value address, unsigned count, StringRef aliasClass);
  /// A word with a bit for each of `bytes` that compares so with the low byte
  /// of `word`, as signed numbers.
  Value matchBytes(fg::Predicate predicate, Value bytes, Value word);
  /// Of a word that is not zero: the index of that bit, and the other bits.
  std::pair<Value, Value> takeLowestBit(Value word);

  // Calls.
  Parts call(Function callee, ValueRange args);
  Parts call(Runtime callee, ValueRange args) {
    return call(module.getRuntimeFunction(callee), args);
  }
  /// `nest` goes in a register that no argument has, so any callee takes it.
  Parts callAddress(Value callee, ArrayRef<Type> results, ValueRange args,
                    Value nest = {});
  /// One whose result has the type of its first argument.
  Value callIntrinsic(StringRef name, ValueRange args);

  // Control flow.
  Block *createBlock(TypeRange arguments = {});
  void moveTo(Block *block) { builder.setInsertionPointToEnd(block); }
  void jump(Block *target, ValueRange arguments = {});
  /// Jumps to `target`, and goes on there.
  void enter(Block *target, ValueRange arguments = {});
  /// Jumps back in a loop that is sure to end soon, and so needs no poll.
  void repeat(Block *header, ValueRange arguments);
  /// Goes on in `ifTrue`.
  void branch(Value condition, Block *ifTrue, Block *ifFalse,
              bool isLikely = false);
  /// Goes to the block of the number that `value` is, or else on.
  void switchOn(Value value, ArrayRef<std::pair<Attribute, Block *>> targets);
  void returnParts(ValueRange results);
  void markUnreachable();
  /// The result of one of two pieces of code.
  Parts choose(Value condition, function_ref<Parts()> ifTrue,
               function_ref<Parts()> ifFalse, bool isLikely = false);
  /// Unless `condition` holds, runs code that does not return.
  void check(Value condition, function_ref<void()> fail);

protected:
  /// What a call gets, so that a stack trace can show it.
  Location getCallLocation();
  /// Makes the code that follows belong to this place of the source.
  void setLocation(Location place);
  /// Tells debuggers of a variable that is at `address` from now on.
  void describeVariable(StringAttr name, Type type, Value address,
                        unsigned paramNumber);

  ModuleBuilder &module;
  Layouts &layouts;
  Function function;
  Location source;
  /// The function, or with debug information the innermost block.
  Attribute scope;
  bool tagsAccesses = true;

private:
  ArrayAttr getAliasTags(StringRef aliasClass);
  void allocateVariableSlots();
  Parts unpackResults(Operation *call);
  void startDeadBlock() { moveTo(createBlock()); }

  /// What the ops that are made get, and what calls do once that is known.
  Location loc;
  LocationAttr callLoc;
  OpBuilder builder;
  /// Holds the stack slots and the constants, and no other code.
  Block *entry;
  /// Follows it. Its argument, if any, is the memory for slots of variable
  /// size.
  Block *start;
  Value variableSize;
  DenseMap<std::pair<Value, uint64_t>, Value> entryLoads;
  OpBuilder entryBuilder;
  DenseMap<std::pair<Attribute, Type>, Value> constants;
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_INSTRUCTIONBUILDER_H
