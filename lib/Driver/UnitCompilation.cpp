//===- UnitCompilation.cpp - One package on its way through the stages ----===//

#include "lib/Driver/UnitCompilation.h"

#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/RuntimeErrors.h"
#include "lib/Frontend/Frontend.h"
#include "lib/Units/Exports.h"
#include "mlir/IR/Verifier.h"

using namespace mlir;
using namespace mlir::fgg;

UnitCompilation::UnitCompilation(MLIRContext &context, UnitPlan &plan,
                                 const frontend::ListedPackage &package,
                                 const LoweringFlags &flags,
                                 Importer::Finder findInterface,
                                 TimingScope timing)
    : context(context), plan(plan), package(package), flags(flags),
      timing(std::move(timing)),
      importer(&context, std::move(findInterface), package.imports) {}

LogicalResult UnitCompilation::check(StringRef step) {
  Location nowhere = UnknownLoc::get(&context);
  if (importer.hasFailed())
    return emitError(nowhere, "internal error: an interface that " +
                                  package.path + " imports is incomplete");
  if (module && flags.verifyEach && failed(verify(*module)))
    return emitError(nowhere, "internal error: " + step +
                                  " has made ill-typed IR for " + package.path);
  return success(bool(module));
}

FailureOr<std::string> UnitCompilation::read(frontend::Files files) {
  TimingScope scope = timing.nest("Read");
  for (std::unique_ptr<llvm::MemoryBuffer> &file : files)
    sources.AddNewSourceBuffer(std::move(file), SMLoc());
  UnitImport unit = {package, importer,
                     package.isGiven && package.name == "main"};
  module = importSource(sources, &context,
                        {.printResult = package.isGiven && plan.printsResult,
                         .packages = &plan.packages,
                         .unit = &unit});
  if (module && unit.isProgram) {
    if (!hasMain(*module))
      return emitError(module->getLoc(), "the program has no function main");
    // The backend makes values of these types.
    for (StringRef symbol : {kTypeAssertionError, kPanicNilError})
      importer.lookup(symbol.split('.').first, symbol.split('.').second);
  }
  if (failed(check("the front end")))
    return failure();
  scope = timing.nest("Export");
  return exportInterface(*module, package.name,
                         bool(flags.strategy.getValue()->copyIntoUnit));
}

LogicalResult UnitCompilation::copyInstances() {
  const Strategy &strategy = *flags.strategy.getValue();
  if (!strategy.copyIntoUnit)
    return success();
  TimingScope scope = timing.nest("Copy");
  importer.takeNew();
  strategy.copyIntoUnit(*module, flags.getStrategyOptions(),
                        [&](Operation *function) {
                          importer.loadBody(function);
                          return importer.takeNew();
                        });
  return check("the strategy");
}

LogicalResult UnitCompilation::lowerFor(const Backend &backend) {
  auto passes =
      PassManager::on<ModuleOp>(&context, PassManager::Nesting::Implicit);
  if (failed(applyPassManagerCLOptions(passes)))
    return failure();
  passes.enableVerifier(flags.verifyEach || !backend.plugin.empty());
  passes.enableTiming(timing);
  backend.buildPipeline(passes, flags.getBackendOptions());
  return passes.run(*module);
}

FailureOr<std::string> UnitCompilation::compile(const Backend &backend) {
  TimingScope scope = timing.nest("Compile");
  return backend.compileUnit(getJob());
}
