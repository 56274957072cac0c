//===- Compilation.h - One program on its way through the stages ----------===//

#ifndef FGG_LIB_DRIVER_COMPILATION_H
#define FGG_LIB_DRIVER_COMPILATION_H

#include "lib/Driver/Diagnostics.h"
#include "lib/Driver/Options.h"
#include "lib/Driver/Reproducer.h"
#include "lib/Frontend/Frontend.h"
#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/OwningOpRef.h"
#include "mlir/Support/Timing.h"
#include "llvm/Support/SourceMgr.h"

namespace mlir::fgg {

/// Adds the passes that `text` names, with or without `builtin.module(...)`
/// around them.
LogicalResult addPipeline(StringRef text, PassManager &passes);

/// Holds a program's sources and IR. A step that fails has reported why.
class Compilation {
public:
  Compilation();
  ~Compilation();

  /// Reads and checks source files, the package in a folder, or one file of IR.
  LogicalResult load(const InputFlags &flags);

  /// Fails if writing to `path` would overwrite a file that has been read.
  LogicalResult checkOutput(StringRef path) const;

  /// Fails unless the program can be run.
  LogicalResult requireMain();

  /// Runs the strategy, or the pipeline in its place.
  LogicalResult runStrategy(const LoweringFlags &flags);

  /// The same, but fails if the result is still generic.
  LogicalResult removeGenerics(const LoweringFlags &flags);

  /// Takes a program without generics to the LLVM dialect.
  LogicalResult lowerToLLVM(const LoweringFlags &flags);

  /// Runs `step` as one line of `--mlir-timing`.
  LogicalResult timed(StringRef name, function_ref<LogicalResult()> step);

  /// Prints the report of `--mlir-timing` now, before the program takes over.
  void finishTiming();

  ModuleOp getModule() { return *module; }

  /// The files of the main package as UTF-8. None if the program was read as
  /// IR.
  ArrayRef<llvm::MemoryBufferRef> getSourceFiles() const {
    return isFromSource ? ArrayRef(inputs) : ArrayRef<llvm::MemoryBufferRef>();
  }

  StringRef getFolder() const { return importOptions.folder; }

  /// Those of the other packages of the module.
  SmallVector<llvm::MemoryBufferRef> getImportedFiles() const;

private:
  void addInput(std::unique_ptr<llvm::MemoryBuffer> file);
  LogicalResult readFolder(const std::string &folder);
  LogicalResult readFiles(ArrayRef<std::string> files);
  OwningOpRef<ModuleOp> read(llvm::SourceMgr &files, MLIRContext *into);
  LogicalResult runPasses(function_ref<LogicalResult(PassManager &)> addPasses,
                          bool verifies = true);

  MLIRContext context;
  /// Has the inputs, and then the packages that they import.
  llvm::SourceMgr sources;
  SmallVector<llvm::MemoryBufferRef> inputs;
  DiagnosticPrinter diagnostics;
  Reproducer reproducer;
  ImportOptions importOptions;
  DefaultTimingManager timingManager;
  TimingScope timing;
  OwningOpRef<ModuleOp> module;
  bool isFromSource = true;
};

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_COMPILATION_H
