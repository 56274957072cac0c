//===- ValueWitness.h - Erased code that asks its values ------------------===//

#ifndef FGG_LIB_STRATEGIES_ERASURE_VALUEWITNESS_H
#define FGG_LIB_STRATEGIES_ERASURE_VALUEWITNESS_H

#include "lib/Strategies/Erasure/Cells.h"
#include "lib/Strategies/Erasure/ZeroFiller.h"

namespace mlir::fgg {

/// An erased value is an `any`. A method call asserts it to the bound, and any
/// other operation switches over the types that can flow there. The zero value
/// is nil, which reads as the zero value of whatever type is expected.
class ValueWitness : public Witness {
public:
  explicit ValueWitness(Lowering &lowering)
      : lowering(lowering), program(lowering.program), zeros(lowering),
        cells(lowering) {}

  Type getErasedType() override;
  Value box(Emitter &emitter, Value value, Type type) override;
  Value unbox(Emitter &emitter, Value erased, Type type) override;
  SmallVector<Value> perform(Emitter &emitter, Type opaque,
                             const Primitive &primitive,
                             ValueRange args) override;
  bool canPerform(Emitter &emitter, Type opaque,
                  const Primitive &primitive) override;
  Value reveal(Emitter &emitter, Value value, Type opaque) override;
  SmallVector<Value> invoke(Emitter &emitter, Value receiver, ParamType param,
                            const Selector &selector, ValueRange args,
                            bool deferred) override;
  SmallVector<TypeSetCase> getCases(Emitter &emitter,
                                    const TypeSetUse &use) override;
  void emitSwitch(Emitter &emitter, const TypeSetUse &use,
                  ArrayRef<TypeSetCase> cases,
                  function_ref<void(TypeSetCase)> emitCase) override;
  Assertion assertType(Emitter &emitter, Value value, Type from, Type to,
                       AssertKind kind) override;
  Value equal(Emitter &emitter, Value lhs, Value rhs, Type type) override;
  Value getMapKey(Emitter &emitter, Value key, Type type,
                  bool isDerived) override;
  bool isPinned(Emitter &emitter, Type type) override;
  Value getCell(Emitter &emitter, Value slot, Type type) override {
    return cells.getAddress(emitter, slot, type);
  }
  void noteHeld(const DynamicType &type) override { cells.noteHeld(type); }
  void prepareToPrint(Emitter &emitter, SmallVectorImpl<Value> &args,
                      ArrayRef<Type> printed) override;
  void finish() override { cells.finish(); }
  Value prepareForInterface(Emitter &emitter, Value value, Type type,
                            bool isPrinted) override;

private:
  /// The methods of a parameter's bound, as the type of a value.
  Type getBoundInterface(Emitter &emitter, Type param);
  void refuseWithoutValue(Emitter &emitter, Type opaque);
  bool mayDiffer(Type target);
  fg::FuncOp getEquality(Type pattern);

  Lowering &lowering;
  const Program &program;
  ZeroFiller zeros;
  Cells cells;
  DenseMap<Type, fg::FuncOp> equalities;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ERASURE_VALUEWITNESS_H
