//===- Registry.h - The backends, by name ---------------------------------===//

#ifndef FGG_LIB_TARGET_REGISTRY_H
#define FGG_LIB_TARGET_REGISTRY_H

#include "lib/Target/Backend.h"
#include "llvm/Support/Error.h"

namespace mlir::fgg {

using target::Backend;
using target::lookupBackend;

/// The built-in ones, and then those of plugins.
ArrayRef<const Backend *> getBackends();

llvm::Error addBackend(std::shared_ptr<Backend> backend);

/// Only a tool that calls this links them. It comes before any plugin.
void registerBuiltinBackends();

const Backend &getDefaultBackend();

/// The one that is used where Go's own packages are needed.
const Backend &getOpenBackend();

} // namespace mlir::fgg

#endif // FGG_LIB_TARGET_REGISTRY_H
