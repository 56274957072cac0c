//===- Cells.h - Addresses of values that are stored as any ---------------===//
//
// When the address of an erased slot is needed, its value moves to a cell, and
// the slot holds a pointer to that, of a type that nothing else has:
//
//   &items[0]   =>   items[0] = int_cell(new(int)); (*int)(items[0].(int_cell))
//
// Cells are only ever in memory: a load gives the plain value.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_STRATEGIES_ERASURE_CELLS_H
#define FGG_LIB_STRATEGIES_ERASURE_CELLS_H

#include "lib/Strategies/Engine/Emitter.h"

namespace mlir::fgg {

class Cells {
public:
  explicit Cells(Lowering &lowering) : lowering(lowering) {}

  bool exist();
  bool existFor(Type type);
  /// The lowered type of the cells of a type.
  Type getType(Type type);

  /// The address of the value in a slot, which has a cell from then on.
  Value getAddress(Emitter &emitter, Value slot, Type type);
  /// The value of a type that a slot's contents stand for.
  Value read(Emitter &emitter, Value contents, Type type);

  /// A copy of an `any` without cells, as far as `fmt` looks into it.
  Value removeAll(Emitter &emitter, Value value);

  void noteHeld(const DynamicType &type) { held.insert(type.pattern); }
  void finish();

private:
  Value callRemoveAll(Emitter &emitter, Value value, bool isOutermost);
  Value copy(Emitter &emitter, Value value, Type type);
  Value copyParts(Emitter &emitter, Value value, Type pattern);

  Lowering &lowering;
  /// By pattern.
  llvm::MapVector<Type, Type> cellTypes;
  llvm::SetVector<Type> held;
  DenseMap<Type, fg::FuncOp> copiers;
  fg::FuncOp remover;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ERASURE_CELLS_H
