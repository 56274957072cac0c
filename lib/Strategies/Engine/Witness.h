//===- Witness.h - How erased code learns about its types -----------------===//
//
// Erased code can copy its values, but to do anything else with them it has to
// ask. A witness answers, from *evidence* that is passed along for each erased
// parameter, such as a dictionary, or from the values themselves.
//
// Every `Type` here is a source type, and every `Value` a lowered value.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_STRATEGIES_ENGINE_WITNESS_H
#define FGG_LIB_STRATEGIES_ENGINE_WITNESS_H

#include "lib/Strategies/Engine/Dispatch.h"
#include "mlir/IR/ValueRange.h"

#include <functional>

namespace mlir::fgg {

/// An operation on an opaque type, defined by what it does at each actual type.
struct Primitive {
  /// Primitives of one name are the same.
  StringRef name;
  SmallVector<Type> loweredResults;
  /// It may run long after the primitive is used, so it captures nothing local.
  std::function<SmallVector<Value>(Emitter &, Type actual, ValueRange args)>
      emit;
  /// What the first arguments are, for a witness that asks values.
  enum class Subject : uint8_t {
    None,
    Value,
    TwoValues,
    /// A pointer to the type.
    Pointer,
    /// What has been read from an erased slot.
    Contents,
    /// The address of an erased slot.
    Slot,
    SlotAndValue,
  };
  Subject subject = Subject::None;
};

/// An op that means something different for each type in a parameter's bound.
struct TypeSetUse {
  Operation *op;
  ParamType param;
  /// The op's operands of that type, or else of a pointer to it.
  SmallVector<Value, 2> subjects;
  /// Without those, the function's arguments of that type.
  SmallVector<Value, 2> bystanders;
  bool throughPointer = false;
  /// Whether the op's result is of that type.
  bool producesParam = false;
};

/// One of those types. Its values are boxes of the type `stored`.
struct TypeSetCase {
  Type stored, underlying;
};

enum class AssertKind : uint8_t {
  /// Gives the value, or panics.
  Must,
  /// Gives the value or zero, and whether it holds.
  Try,
  /// Gives only whether it holds.
  Test,
  /// Gives the value, after a test has held.
  Known,
};

/// The result of an assertion. What its kind does not give may be null.
struct Assertion {
  Value value, ok;
};

class Witness {
public:
  virtual ~Witness() = default;

  /// Whether it serves only the types that need a boxed layout; see Layout.h.
  /// Any other witness is asked about every erased value, so all are boxed.
  virtual bool keepsLayouts() const { return false; }

  /// The lowered type of every erased value.
  virtual Type getErasedType() = 0;
  virtual Value box(Emitter &emitter, Value value, Type type) = 0;
  virtual Value unbox(Emitter &emitter, Value erased, Type type) = 0;
  /// Tells that two values are the same, so that one box may serve both.
  virtual void noteCopy(Value copy, Value original) {}

  virtual bool hasEvidence() { return false; }
  /// The lowered type of evidence.
  virtual Type getEvidenceType();
  virtual Value getEvidence(Emitter &emitter, Type type);

  //===--- Operations on opaque types -------------------------------------===//

  virtual SmallVector<Value> perform(Emitter &emitter, Type opaque,
                                     const Primitive &primitive,
                                     ValueRange args) = 0;

  /// Whether `perform` would do it, and not refuse the program.
  virtual bool canPerform(Emitter &emitter, Type opaque,
                          const Primitive &primitive) {
    return true;
  }

  /// The value as an `any`.
  virtual Value reveal(Emitter &emitter, Value value, Type opaque) = 0;

  /// Calls a method of the bound. `args` are in the selector's convention.
  virtual SmallVector<Value> invoke(Emitter &emitter, Value receiver,
                                    ParamType param, const Selector &selector,
                                    ValueRange args, bool deferred) = 0;

  /// The cases that can occur.
  virtual SmallVector<TypeSetCase> getCases(Emitter &emitter,
                                            const TypeSetUse &use) = 0;
  /// Chooses between two or more of them at run time.
  virtual void emitSwitch(Emitter &emitter, const TypeSetUse &use,
                          ArrayRef<TypeSetCase> cases,
                          function_ref<void(TypeSetCase)> emitCase) = 0;

  //===--- Operations on any type that may have erased parts --------------===//

  virtual Assertion assertType(Emitter &emitter, Value value, Type from,
                               Type to, AssertKind kind) = 0;
  virtual Value equal(Emitter &emitter, Value lhs, Value rhs, Type type) = 0;

  /// Whether a map cannot hash its keys as they are, and is keyed by `any`.
  virtual bool derivesKeys(Type key, bool isErased) { return false; }
  /// What a map is indexed with. It is then boxed if need be.
  virtual Value getMapKey(Emitter &emitter, Value key, Type type,
                          bool isDerived) = 0;

  /// Whether erased values of a type may live in cells of their own, so that
  /// they have an address; see EmitMemory.cpp.
  virtual bool isPinned(Emitter &emitter, Type type) { return false; }
  /// The address of the value in an erased slot, for a type that is not opaque.
  virtual Value getCell(Emitter &emitter, Value slot, Type type) = 0;

  /// Called on each value that goes into an interface.
  virtual void noteHeld(const DynamicType &type) {}
  /// Lets the witness adjust a value that the source converts to an interface.
  virtual Value prepareForInterface(Emitter &emitter, Value value, Type type,
                                    bool isPrinted) {
    return value;
  }
  /// The same for the arguments of a function that prints as `fmt` does.
  /// The values in its last argument are of the types `printed`.
  virtual void prepareToPrint(Emitter &emitter, SmallVectorImpl<Value> &args,
                              ArrayRef<Type> printed) {}
  /// Comes before any other function that Go compiles is given an `any`, or a
  /// slice of them, which it may reflect on.
  virtual void guardExternal(Emitter &emitter, Value value) {}
  /// Starts the wrapper of a method such as `String`. A backend calls those
  /// without asking whether the receiver meets the method's tighter bounds.
  virtual void guardDisplay(Emitter &emitter, Type receiver,
                            const Member &method) {}

  /// Called when no more code is to come.
  virtual void finish() {}
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ENGINE_WITNESS_H
