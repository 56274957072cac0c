//===- InstanceIndex.h - The dictionaries of a module -----------*- C++ -*-===//

#ifndef FGG_LIB_TRANSFORMS_DICT_INSTANCEINDEX_H
#define FGG_LIB_TRANSFORMS_DICT_INSTANCEINDEX_H

#include "dialects/Dict/DictOps.h"
#include "llvm/ADT/MapVector.h"

namespace mlir::fgg {

class InstanceIndex {
public:
  explicit InstanceIndex(ModuleOp module);

  /// Whether these are all the instances, and any function may name them.
  bool isWholeProgram() const { return isWhole; }

  /// From what may fill an entry of `dictionary` to the instances where it
  /// does.
  using Targets = llvm::MapVector<StringAttr, SmallVector<dict::InstanceOp, 1>>;
  Targets getTargets(Value dictionary, StringAttr entry) const;

  SymbolTable symbols;

private:
  bool isWhole;
  DenseMap<Type, SmallVector<dict::InstanceOp, 2>> instances;
};

/// The entry that a `dict.lookup` or `dict.derive` reads; null for other ops.
StringAttr getReadEntry(Operation *op);

} // namespace mlir::fgg

#endif // FGG_LIB_TRANSFORMS_DICT_INSTANCEINDEX_H
