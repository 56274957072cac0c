//===- JoinedCompilation.cpp - A whole program beside Go's library --------===//

#include "lib/Driver/JoinedCompilation.h"

#include "lib/Driver/Compilation.h"
#include "lib/Driver/UnitCompilation.h"
#include "lib/Driver/UnitPlan.h"
#include "lib/Toolchain/Errors.h"

using namespace mlir;
using namespace mlir::fgg;

bool fgg::runsPipeline(const LoweringFlags &flags) {
  return !flags.strategy.getValue()->copyIntoUnit || !whyWhole(flags).empty();
}

FailureOr<std::string> fgg::compileJoined(ArrayRef<LinkedPackage> packages,
                                          Importer::Finder findInterface,
                                          const LoweringFlags &flags,
                                          const Backend &backend) {
  Compilation compilation;
  auto join = [&](MLIRContext *context) {
    OwningOpRef<ModuleOp> unit = joinUnits(packages, context);
    if (unit && runsPipeline(flags))
      presentAsOpen(*unit, packages);
    return unit;
  };
  if (failed(compilation.load(join)))
    return failure();
  ModuleOp unit = compilation.getModule();
  if (runsPipeline(flags)) {
    if (failed(compilation.removeGenerics(flags)))
      return failure();
    restoreUnit(unit);
  }

  // The library's generics are treated in one way, whatever the strategy.
  Importer importer(unit, std::move(findInterface));
  if (failed(compilation.timed("Copy", [&] {
        copyInstances(runsPipeline(flags) ? getDefaultStrategy()
                                          : *flags.strategy.getValue(),
                      flags.getStrategyOptions(), unit, importer);
        return failure(importer.hasFailed());
      })))
    return reportInternalError("an interface of Go's library is incomplete");
  FailureOr<std::string> code = failure();
  if (succeeded(compilation.lowerFor(backend, flags)))
    std::ignore = compilation.timed("Build", [&] {
      return code = backend.compileUnit(compilation.getJob(flags));
    });
  return code;
}
