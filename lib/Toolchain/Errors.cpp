//===- Errors.cpp - Errors that have no place in the source ---------------===//

#include "lib/Toolchain/Errors.h"

#include "llvm/Support/WithColor.h"

using namespace mlir;

LogicalResult fgg::reportError(const Twine &message) {
  llvm::WithColor::error(llvm::errs(), "fgg") << message << '\n';
  return failure();
}

LogicalResult fgg::reportIfError(llvm::Error error) {
  return error ? reportError(llvm::toString(std::move(error))) : success();
}

LogicalResult fgg::reportInternalError(const Twine &message) {
  return reportError("internal error: " + message +
                     "; this is a bug in the compiler, and not in the program");
}

void fgg::reportWarning(const Twine &message) {
  llvm::WithColor::warning(llvm::errs(), "fgg") << message << '\n';
}
