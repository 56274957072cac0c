//===- Shrink.h - Making a failing program small --------------------------===//

#ifndef FGG_LIB_RANDOMPROGRAMS_CORE_SHRINK_H
#define FGG_LIB_RANDOMPROGRAMS_CORE_SHRINK_H

#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/OwningOpRef.h"

namespace mlir::fgg::calculus {

/// A well-typed program that `stillFails`, from which no one declaration,
/// method, field or subexpression can be taken. `module` is in the core.
OwningOpRef<ModuleOp> shrink(ModuleOp module,
                             function_ref<bool(ModuleOp)> stillFails);

} // namespace mlir::fgg::calculus

#endif // FGG_LIB_RANDOMPROGRAMS_CORE_SHRINK_H
