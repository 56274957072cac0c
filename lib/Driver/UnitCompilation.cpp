//===- UnitCompilation.cpp - One package on its way through the stages ----===//

#include "lib/Driver/UnitCompilation.h"

#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/RuntimeErrors.h"
#include "lib/Frontend/Frontend.h"
#include "lib/Units/Exports.h"
#include "mlir/IR/Verifier.h"

using namespace mlir;
using namespace mlir::fgg;

void fgg::copyInstances(const Strategy &strategy,
                        const StrategyOptions &options, ModuleOp unit,
                        Importer &importer) {
  importer.takeNew();
  strategy.copyIntoUnit(unit, options, [&](Operation *function) {
    importer.loadBody(function);
    return importer.takeNew();
  });
}

UnitCompilation::UnitCompilation(MLIRContext &context, UnitPlan &plan,
                                 const frontend::ListedPackage &package,
                                 const UnitSettings &settings,
                                 Importer::Finder findInterface,
                                 TimingScope timing)
    : context(context), plan(plan), package(package), settings(settings),
      timing(std::move(timing)),
      importer(&context, std::move(findInterface), package.imports) {}

LogicalResult UnitCompilation::check(StringRef step) {
  Location nowhere = UnknownLoc::get(&context);
  if (importer.hasFailed())
    return emitError(nowhere, "internal error: an interface that " +
                                  package.path + " imports is incomplete");
  if (module && settings.backendOptions.verifies && failed(verify(*module)))
    return emitError(nowhere, "internal error: " + step +
                                  " has made ill-typed IR for " + package.path);
  return success(bool(module));
}

FailureOr<std::string>
UnitCompilation::read(frontend::Files files,
                      const frontend::EmbeddedFiles &embedded) {
  TimingScope scope = timing.nest("Read");
  for (std::unique_ptr<llvm::MemoryBuffer> &file : files)
    sources.AddNewSourceBuffer(std::move(file), SMLoc());
  UnitImport unit = {package, importer, embedded,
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
                         settings.strategy.copyIntoUnit && !settings.isJoined,
                         package.isStandard);
}

LogicalResult UnitCompilation::copyInstances() {
  const Strategy &strategy = settings.strategy;
  if (!strategy.copyIntoUnit)
    return success();
  TimingScope scope = timing.nest("Copy");
  fgg::copyInstances(strategy, settings.strategyOptions, *module, importer);
  return check("the strategy");
}

LogicalResult UnitCompilation::lowerFor(const Backend &backend) {
  auto passes =
      PassManager::on<ModuleOp>(&context, PassManager::Nesting::Implicit);
  if (settings.isWatched && failed(applyPassManagerCLOptions(passes)))
    return failure();
  passes.enableVerifier(settings.backendOptions.verifies ||
                        !backend.plugin.empty());
  passes.enableTiming(timing);
  backend.buildPipeline(passes, settings.backendOptions);
  return passes.run(*module);
}

FailureOr<std::string> UnitCompilation::compile(const Backend &backend) {
  TimingScope scope = timing.nest("Compile");
  return backend.compileUnit(getJob());
}
