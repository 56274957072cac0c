//===- fgg-opt.cpp - Runs passes on fg and fgg IR -------------------------===//

#include "lib/Driver/Registration.h"
#include "lib/Plugin/Loader.h"
#include "lib/Toolchain/Overwriting.h"
#include "lib/Toolchain/Tool.h"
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
    ArrayRef<char *> words(argv + 1, argv + argc);
    DialectRegistry registry;
    fgg::registerAllPasses();
    loadPlugins(words);
    fgg::registerAllDialects(registry);
    return asMainReturnCode(fgg::guardOutputOption("fgg-opt", words, [&] {
      return MlirOptMain(argc, argv, "Runs passes on fg and fgg IR\n",
                         registry);
    }));
  });
}
