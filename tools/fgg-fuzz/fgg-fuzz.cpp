//===- fgg-fuzz.cpp - libFuzzer on what reads untrusted bytes -------------===//
//
// `./dev fuzz` runs it with coverage and sanitizers. In an ordinary build it
// mutates its seeds blindly. `--target=NAME` picks what gets the input.
//
//===----------------------------------------------------------------------===//

#include "lib/Toolchain/Errors.h"
#include "lib/Toolchain/Tool.h"
#include "tools/fgg-fuzz/Targets.h"
#include "llvm/ADT/StringSwitch.h"

using namespace mlir;
using namespace mlir::fgg;

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerRunDriver(int *argc, char ***argv,
                                   int (*test)(const uint8_t *, size_t));

using Target = void (*)(StringRef);

static Target target = fuzzFrontend;

static int test(const uint8_t *data, size_t size) {
  target({reinterpret_cast<const char *>(data), size});
  return 0;
}

int main(int argc, char **argv) {
  // libFuzzer passes over options with two dashes.
  for (StringRef word : ArrayRef(argv, argc))
    if (word.consume_front("--target="))
      target = llvm::StringSwitch<Target>(word)
                   .Case("frontend", fuzzFrontend)
                   .Case("editor", fuzzEditor)
                   .Case("protocol", fuzzProtocol)
                   .Case("cache", fuzzCache)
                   .Default(nullptr);
  if (!target)
    return toExitStatus(
        reportError("the targets are frontend, editor, protocol and cache"));
  return runTool([&] { return LLVMFuzzerRunDriver(&argc, &argv, test); });
}
