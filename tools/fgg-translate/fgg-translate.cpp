//===- fgg-translate.cpp - From source to IR and back ---------------------===//

#include "dialects/Typing/Verifier.h"
#include "lib/Frontend/Frontend.h"
#include "lib/Target/Go/Export.h"
#include "lib/Toolchain/Overwriting.h"
#include "lib/Toolchain/Tool.h"
#include "mlir/Tools/mlir-translate/MlirTranslateMain.h"
#include "mlir/Tools/mlir-translate/Translation.h"
#include "llvm/Support/Path.h"

using namespace mlir;

static void registerImport() {
  static llvm::cl::opt<bool> printResult(
      "print-result",
      llvm::cl::desc("Make a main that ends in `_ = e` print that value"));
  TranslateToMLIRRegistration(
      "import-fgg", "Read FGG, FG or Go source",
      [](llvm::SourceMgr &sources,
         MLIRContext *context) -> OwningOpRef<Operation *> {
        SmallString<128> folder(
            sources.getMemoryBuffer(sources.getMainFileID())
                ->getBufferIdentifier());
        llvm::sys::path::remove_filename(folder);
        return fgg::importSource(
            sources, context,
            {.printResult = printResult,
             .folder = folder.empty() ? "." : folder.str().str()});
      },
      fgg::registerDialects);
}

static void registerExports() {
  TranslateFromMLIRRegistration(
      "fg-to-go", "Print Go source",
      [](ModuleOp module, raw_ostream &os) {
        return fgg::exportGo(module, os);
      },
      fgg::registerDialects);
  TranslateFromMLIRRegistration("fg-to-fg", "Print Featherweight Go source",
                                fgg::exportFG, fgg::registerDialects);
  TranslateFromMLIRRegistration("fgg-to-fgg", "Print generic source",
                                fgg::exportFGG, fgg::registerDialects);
}

int main(int argc, char **argv) {
  return fgg::runTool([&] {
    registerImport();
    registerExports();
    return failed(
        fgg::guardOutputOption("fgg-translate", {argv + 1, argv + argc}, [&] {
          return mlirTranslateMain(argc, argv,
                                   "Translates source to IR and back\n");
        }));
  });
}
