//===- Loader.h - Loading plugins -----------------------------------------===//

#ifndef FGG_LIB_PLUGIN_LOADER_H
#define FGG_LIB_PLUGIN_LOADER_H

#include "mlir/IR/DialectRegistry.h"
#include "mlir/Support/LLVM.h"
#include "llvm/Support/Error.h"

namespace mlir::fgg {

/// Registers what a plugin has. Loading one again does nothing.
llvm::Error loadPlugin(StringRef path);

/// Of the plugins that have been loaded.
ArrayRef<std::string> getPluginPaths();
void registerPluginDialects(DialectRegistry &registry);

/// Whether `path` is a library that was built as a plugin of any version.
bool isPlugin(StringRef path);

/// The values of `--flag` among the words before any `--`. Plugins add to the
/// options, so they are loaded before those are parsed.
SmallVector<std::string> findPluginPaths(ArrayRef<char *> words,
                                         StringRef flag);

} // namespace mlir::fgg

#endif // FGG_LIB_PLUGIN_LOADER_H
