//===- Backend.cpp - What a backend does by default -----------------------===//

#include "lib/Target/Backend.h"

#include "lib/Toolchain/Errors.h"
#include "lib/Toolchain/Process.h"

using namespace mlir;
using namespace mlir::fgg::target;

Backend::~Backend() = default;

FailureOr<int> Backend::run(const Job &job, ArrayRef<std::string> args,
                            function_ref<void()> beforeStart) const {
  FailureOr<std::string> executable = build(job);
  if (failed(executable) || failed(requireTools()))
    return failure();
  beforeStart();
  return replaceProcess(*executable, args);
}

FailureOr<int> Backend::test(const Job &, const TestRun &) const {
  return reportError("the " + name + " backend cannot run tests");
}

LogicalResult Backend::requireTools() const {
  if (std::string missing = findMissingTool(); !missing.empty())
    return reportError("the " + name + " backend cannot run: " + missing);
  return success();
}

LogicalResult Backend::refuse(Operation *op, const Twine &what) const {
  InFlightDiagnostic error = emitError(op->getLoc())
                             << "the " << name << " backend lacks ";
  if (what.isTriviallyEmpty())
    return error << "the op '" << op->getName() << "'";
  return error << what;
}
