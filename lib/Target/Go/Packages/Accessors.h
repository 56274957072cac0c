//===- Accessors.h - Fields that another package owns ---------------------===//
//
// Reflection sees whether a field is exported, so it cannot be renamed. An op
// that needs one from outside moves into a function of the struct's owner,
// which Go inlines:
//
//   c.count++   =>   *lib.Fgg_counter_count(c)++
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_TARGET_GO_PACKAGES_ACCESSORS_H
#define FGG_LIB_TARGET_GO_PACKAGES_ACCESSORS_H

#include "mlir/IR/BuiltinOps.h"

namespace mlir::fgg::go {

void addAccessors(ModuleOp module);

} // namespace mlir::fgg::go

#endif // FGG_LIB_TARGET_GO_PACKAGES_ACCESSORS_H
