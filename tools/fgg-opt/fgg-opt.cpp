//===- fgg-opt.cpp - Runs passes on fg and fgg IR -------------------------===//

#include "lib/Driver/Registration.h"
#include "lib/Plugin/Loader.h"
#include "lib/Support/Tool.h"
#include "mlir/Tools/mlir-opt/MlirOptMain.h"
#include "llvm/Support/FileSystem.h"

using namespace mlir;

/// MLIR would load them too late for their passes to be flags, and would go on
/// after a fault. Its own kind of plugin is left to it.
static void loadPlugins(ArrayRef<char *> words) {
  for (StringRef path : fgg::findPluginPaths(words, "load-pass-plugin"))
    if (fgg::isPlugin(path) ||
        (path.contains('/') && !llvm::sys::fs::exists(path)))
      llvm::ExitOnError("fgg-opt: error: ")(fgg::loadPlugin(path));
}

int main(int argc, char **argv) {
  return fgg::runTool([&] {
    if (failed(fgg::checkOutputOption("fgg-opt", {argv + 1, argv + argc})))
      return EXIT_FAILURE;
    DialectRegistry registry;
    fgg::registerAllDialects(registry);
    fgg::registerAllPasses();
    loadPlugins({argv + 1, argv + argc});
    return asMainReturnCode(
        MlirOptMain(argc, argv, "Runs passes on fg and fgg IR\n", registry));
  });
}
