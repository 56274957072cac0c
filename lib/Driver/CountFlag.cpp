//===- CountFlag.cpp - The option --count of run and test -----------------===//

#include "lib/Driver/CountFlag.h"

#include "lib/Toolchain/Errors.h"
#include "lib/Toolchain/Output.h"
#include "llvm/Support/Path.h"

#include <cstdlib>

using namespace mlir;
using namespace mlir::fgg;
namespace cl = llvm::cl;

CountFlag::CountFlag()
    : file("count", cl::ValueOptional, cl::value_desc("file"),
           cl::desc(
               "Count boxes, allocations and dynamic calls, and report them "
               "or write them as JSON")) {}

LogicalResult CountFlag::applyTo(LoweringFlags &lowering,
                                 ArrayRef<std::string> inputs) {
  if (!isGiven())
    return success();
  lowering.counter = &counter;
  if (llvm::is_contained({".go", ".fgg", ".fg", ".mlir", ".mod", ".sum"},
                         llvm::sys::path::extension(file)))
    return reportError("--count would write JSON to '" + file + "'");
  return file.empty() ? success() : checkOutputPath(file, inputs);
}

FailureOr<int> CountFlag::collect(function_ref<FailureOr<int>()> run) {
  if (!isGiven())
    return run();
  ScratchFolder scratch;
  if (failed(scratch.create()))
    return failure();
  std::string path = scratch.getPath("counters");
  if (failed(writeOutput(path, counter.makeFile(), FileKind::Text)))
    return failure();
  setenv(Counter::kFileVariable.str().c_str(), path.c_str(), /*replace=*/1);
  FailureOr<int> status = run();
  if (succeeded(status))
    (counts ? *counts : counts.emplace()) += counter.readFile(readFile(path));
  return status;
}

LogicalResult CountFlag::report() const {
  if (!counts)
    return success();
  llvm::outs().flush();
  std::string text;
  llvm::raw_string_ostream os(text);
  if (!file.empty()) {
    counts->printJSON(os);
    return writeResult(file, text, FileKind::Text);
  }
  counts->printReport(os);
  llvm::errs() << text;
  return success();
}
