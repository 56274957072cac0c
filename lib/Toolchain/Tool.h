//===- Tool.h - What the command-line tools share -------------------------===//

#ifndef FGG_LIB_TOOLCHAIN_TOOL_H
#define FGG_LIB_TOOLCHAIN_TOOL_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/raw_ostream.h"

namespace mlir::fgg {

/// Runs the body of a tool's `main` and returns its exit status. The body gets
/// a stack that is deep enough to recurse over any accepted program, this
/// project's `--version`, and a `--help` without the options that LLVM's
/// libraries register on their own.
int runTool(llvm::function_ref<int()> body);

/// Runs `body` on a stack like that.
void runOnDeepStack(llvm::function_ref<void()> body);

void printVersion(llvm::raw_ostream &os);

} // namespace mlir::fgg

#endif // FGG_LIB_TOOLCHAIN_TOOL_H
