//===- DataValues.cpp - The values that need no code ----------------------===//

#include "lib/Conversion/FGToLLVM/DataValues.h"

#include "lib/Analysis/Escapes.h"
#include "lib/Support/Initializers.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

Value DataValues::getInitialValue(StringAttr global) const {
  Region &region = symbols.lookup<GlobalOp>(global).getInitializer();
  return region.empty() ? Value() : region.front().back().getOperand(0);
}

bool DataValues::isOpen(Type type) {
  auto [entry, isNew] = openTypes.try_emplace(type);
  if (isNew)
    entry->second = fgg::isOpen(type);
  return entry->second;
}

bool DataValues::isData(Value value, Built built) {
  Operation *op = value.getDefiningOp();
  if (!op || isRematerializable(op))
    return op && !isOpen(value.getType());
  // While it is being decided it counts as code, which ends a cycle of reads.
  if (auto [entry, isNew] = known.try_emplace({op, built}); !isNew)
    return entry->second;
  bool result = computeIsData(op, built);
  return known[{op, built}] = result;
}

bool DataValues::computeIsData(Operation *op, Built built) {
  if (StringAttr global =
          built == Built::Once ? getLoadedGlobal(op) : nullptr) {
    Value initial = getInitialValue(global);
    return initial && isData(initial, built);
  }
  // An object with a second use may be changed through that.
  bool mayHaveObject = built == Built::Once && op->hasOneUse();
  bool isPossible =
      llvm::TypeSwitch<Operation *, bool>(op)
          .Case<StructOp, ComplexOp, ToInterfaceOp>([](auto) { return true; })
          .Case([](BoxOp box) { return box.getType().getWords() == 1; })
          .Case([&](SequenceOp sequence) {
            return mayHaveObject ||
                   !program.getAs<SliceType>(sequence.getType());
          })
          .Case([&](VarOp) { return mayHaveObject; })
          .Case([&](ConvertOp convert) {
            return program.getUnderlying(convert.getType()) ==
                   program.getUnderlying(convert.getInput().getType());
          })
          .Default(false);
  // A shared operand could make the data exponentially larger than the code.
  return isPossible && !isOpen(op->getResult(0).getType()) &&
         llvm::all_of(op->getOperands(), [&](Value operand) {
           return (isRematerializable(operand.getDefiningOp()) ||
                   operand.hasOneUse()) &&
                  isData(operand, built);
         });
}
