//===- Parts.h - Compiling a module on several threads --------------------===//

#ifndef FGG_LIB_TARGET_NATIVE_PARTS_H
#define FGG_LIB_TARGET_NATIVE_PARTS_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/SmallString.h"

#include <vector>

namespace llvm {
class Module;
} // namespace llvm

namespace mlir::fgg::native {

using Object = llvm::SmallString<0>;

struct PartOptions {
  /// If not, they may be loaded far apart.
  bool areClose;
  /// What keeps a unit's private names apart from those of others, or nothing.
  llvm::StringRef unit;
};

/// Shares out the functions of `module`, which it spoils, among modules that
/// link together, and calls `compile` on these in parallel. The parts do not
/// depend on the number of processors. Functions that are `isGiant` have a part
/// to themselves.
std::vector<Object>
compileInParts(llvm::Module &module, const PartOptions &options,
               llvm::function_ref<Object(llvm::Module &)> compile);

} // namespace mlir::fgg::native

#endif // FGG_LIB_TARGET_NATIVE_PARTS_H
