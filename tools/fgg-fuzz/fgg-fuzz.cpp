//===- fgg-fuzz.cpp - libFuzzer on the lexer, parser and checker ----------===//
//
// `./dev fuzz` runs it with coverage and sanitizers. In an ordinary build it
// mutates its seeds blindly.
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/Verifier.h"
#include "lib/Frontend/Frontend.h"
#include "lib/Toolchain/Tool.h"
#include "mlir/IR/Diagnostics.h"
#include "mlir/IR/Verifier.h"

using namespace mlir;

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerRunDriver(int *argc, char ***argv,
                                   int (*test)(const uint8_t *, size_t));

/// Any text gets either an error or well-typed IR.
static void checkFile(StringRef text, StringRef name) {
  DialectRegistry registry;
  fgg::registerDialects(registry);
  MLIRContext context(registry, MLIRContext::Threading::DISABLED);
  std::string message;
  ScopedDiagnosticHandler keep(
      &context, [&](Diagnostic &diagnostic) { message = diagnostic.str(); });
  llvm::SourceMgr sources;
  sources.AddNewSourceBuffer(llvm::MemoryBuffer::getMemBufferCopy(text, name),
                             SMLoc());
  OwningOpRef<ModuleOp> module = fgg::importSource(sources, &context);
  if (!module && message.empty())
    llvm::report_fatal_error(name + " is refused without a message");
  if (module && failed(verify(*module)))
    llvm::report_fatal_error(name + " gives ill-typed IR: " + message);
}

static int test(const uint8_t *data, size_t size) {
  // Go's rules are stricter. Most mutations change the size, so both get a
  // turn.
  checkFile({reinterpret_cast<const char *>(data), size},
            size % 4 == 0 ? "input.go" : "input.fgg");
  return 0;
}

int main(int argc, char **argv) {
  return fgg::runTool([&] { return LLVMFuzzerRunDriver(&argc, &argv, test); });
}
