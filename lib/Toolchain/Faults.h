//===- Faults.h - One clear line when the outside world fails -------------===//

#ifndef FGG_LIB_TOOLCHAIN_FAULTS_H
#define FGG_LIB_TOOLCHAIN_FAULTS_H

#include "llvm/Support/InitLLVM.h"

#include <optional>

namespace mlir::fgg {

/// While it exists, a crash says that it is an internal error, Ctrl-C and a
/// closed pipe end fgg with one line, and a limit on the size of files is a
/// fault of the write that meets it.
class SignalHandlers {
public:
  SignalHandlers(int &argc, char **&argv);

private:
  std::optional<llvm::InitLLVM> crashReports;
};

/// Flushes standard output. Returns `status`, or 1 if that has failed.
int finishOutput(int status);

} // namespace mlir::fgg

#endif // FGG_LIB_TOOLCHAIN_FAULTS_H
