//===- Reproducer.cpp - What an internal error leaves behind --------------===//

#include "lib/Driver/Reproducer.h"

#include "lib/Driver/Registration.h"
#include "lib/Plugin/Loader.h"
#include "lib/Toolchain/Process.h"
#include "lib/Toolchain/Tool.h"
#include "mlir/Pass/PassRegistry.h"
#include "llvm/Support/Signals.h"
#include "llvm/Support/WithColor.h"

#include <atomic>
#include <unistd.h>

using namespace mlir;
using namespace mlir::fgg;

/// The crash may have left a lock held, such as the allocator's.
static constexpr unsigned kSecondsAfterCrash = 60;

static std::atomic<Reproducer *> armed;

static void onCrash(void *) {
  Reproducer *reproducer = armed.exchange(nullptr);
  if (!reproducer)
    return;
  alarm(kSecondsAfterCrash);
  runOnDeepStack([&] { reproducer->write(); });
}

Reproducer::Reproducer(Reader read) : read(std::move(read)) {
  [[maybe_unused]] static bool isInstalled =
      (llvm::sys::AddSignalHandler(onCrash, nullptr), true);
}

void Reproducer::disarm() { armed = nullptr; }

void Reproducer::record(OpPassManager &next) {
  llvm::raw_string_ostream os(pipeline);
  for (Pass &pass : next.getPasses()) {
    os << (pipeline.empty() ? "" : ",");
    pass.printAsTextualPipeline(os);
  }
  armed = this;
}

void Reproducer::write() {
  DialectRegistry registry;
  registerAllDialects(registry);
  MLIRContext context(registry, MLIRContext::Threading::DISABLED);
  ScopedDiagnosticHandler quiet(&context, [](Diagnostic &) {});
  OwningOpRef<ModuleOp> module = read(&context);

  registerAllPasses();
  OpPassManager passes(ModuleOp::getOperationName());
  if (!module || failed(parsePassPipeline(pipeline, passes, llvm::nulls())))
    return;
  constexpr StringLiteral extension = ".mlir";
  std::string path = getTemporaryTemplate("fgg-reproducer") + extension.str();
  int file = mkstemps(path.data(), extension.size());
  if (file < 0)
    return;
  close(file);
  makeReproducer(passes.getOpAnchorName(), passes.getPasses(), *module, path,
                 /*disableThreads=*/true, /*verifyPasses=*/true);
  std::string plugins;
  for (const std::string &plugin : getPluginPaths())
    plugins += "--load-pass-plugin=" + plugin + " ";
  llvm::WithColor::note() << "`fgg-opt " << plugins << "--run-reproducer "
                          << path << "` runs the same passes\n";
}
