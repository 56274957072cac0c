//===- WriteModule.h - Writing printed packages as a module ---------------===//

#ifndef FGG_LIB_TARGET_GO_BUILD_WRITEMODULE_H
#define FGG_LIB_TARGET_GO_BUILD_WRITEMODULE_H

#include "lib/Target/Backend.h"

namespace mlir::fgg {

/// Asks the strategy to keep the generics that other modules could import.
void keepExportedGenerics(ModuleOp module);

/// Writes a program to `folder`, with what it needs to build there.
LogicalResult writeModule(const target::Job &job, StringRef folder);

} // namespace mlir::fgg

#endif // FGG_LIB_TARGET_GO_BUILD_WRITEMODULE_H
