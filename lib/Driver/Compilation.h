//===- Compilation.h - One program on its way through the stages ----------===//

#ifndef FGG_LIB_DRIVER_COMPILATION_H
#define FGG_LIB_DRIVER_COMPILATION_H

#include "dialects/Typing/Linkage.h"
#include "lib/Driver/Inputs.h"
#include "lib/Driver/Reproducer.h"
#include "lib/Frontend/Diagnostics/Printer.h"
#include "lib/Frontend/Frontend.h"
#include "lib/Toolchain/Workspace.h"
#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/OwningOpRef.h"
#include "mlir/Support/Timing.h"
#include "llvm/Support/SourceMgr.h"

namespace mlir::fgg {

/// Adds the passes that `text` names, with or without `builtin.module(...)`
/// around them.
LogicalResult addPipeline(StringRef text, PassManager &passes);

/// Where a program's standard packages come from. With those that are built in
/// it is a closed module, and with Go's an open one. Where one is preferred,
/// the other is taken if only that works.
enum class Library : uint8_t { BuiltIn, PreferBuiltIn, PreferGo, Go };

Library chooseLibrary(const InputFlags &input, const LoweringFlags &lowering,
                      const Backend &backend);

inline Inputs::Purpose getPurpose(const Backend &backend) {
  return backend.takesOpenModules() ? Inputs::Purpose::Open
                                    : Inputs::Purpose::Closed;
}

LogicalResult requireOneRoot(const Inputs &inputs);

/// Holds a program's sources and IR. A step that fails has reported why.
class Compilation {
public:
  Compilation();
  ~Compilation();

  /// Gets the module that has been read, or else null and why not. If it
  /// returns true, loading fails there without a word.
  using Offer = function_ref<bool(ModuleOp, ArrayRef<Diagnostic>)>;

  /// Reads and checks the packages `roots` of `inputs`, and then runs
  /// `prepare`, which may refuse them. It may run once for each library.
  LogicalResult load(Inputs &inputs, ArrayRef<std::string> roots,
                     Library library,
                     function_ref<LogicalResult()> prepare = {},
                     Offer offer = {});

  /// The same for the one program that `flags` name.
  LogicalResult load(const InputFlags &flags,
                     Library library = Library::BuiltIn);

  /// Takes the module that `make` gives. That may be called again, after a
  /// fault.
  LogicalResult load(Reproducer::Reader make);

  /// Fails if writing to `path` would overwrite a file that has been read.
  LogicalResult checkOutput(StringRef path) const;

  /// Fails unless the program can be run.
  LogicalResult requireMain();

  /// Runs the strategy, or the pipeline in its place.
  LogicalResult runStrategy(const LoweringFlags &flags);

  /// After that, fails if the result is still generic, and leaves only fg.
  LogicalResult finishStrategy(const LoweringFlags &flags);

  /// Both steps, with what `--explain` and `--count` add.
  LogicalResult removeGenerics(const LoweringFlags &flags);

  /// Runs a backend's passes on a program without generics.
  LogicalResult lowerFor(const Backend &backend, const LoweringFlags &flags);

  /// The program as it is now, for a backend. It refers to this.
  target::Job getJob(const LoweringFlags &flags) {
    return {*module, flags.getBackendOptions(), &workspace};
  }

  /// Runs `step` as one line of `--mlir-timing`.
  LogicalResult timed(StringRef name, function_ref<LogicalResult()> step);

  /// Prints the paths of the packages whose source it has compiled.
  void printPackages() const;

  /// Prints the report of `--mlir-timing` now, before the program takes over.
  void finishTiming();

  ModuleOp getModule() { return *module; }
  bool isOpen() { return isOpenModule(*module); }

  /// What the go command has listed, or null.
  const frontend::PackageGraph *getPackages() const {
    return importOptions.packages;
  }

  /// The files of the main package as UTF-8. None if the program was read as
  /// IR.
  ArrayRef<llvm::MemoryBufferRef> getSourceFiles() const {
    return isFromSource ? ArrayRef(inputs) : ArrayRef<llvm::MemoryBufferRef>();
  }

  StringRef getFolder() const { return importOptions.folder; }

  /// Those of the other packages of the module.
  SmallVector<llvm::MemoryBufferRef> getImportedFiles() const;

private:
  /// One way to read a program.
  enum class Way : uint8_t { Unlisted, Closed, Open };

  LogicalResult moveToOwnCode(Diagnostic &diagnostic);
  LogicalResult runStrategyPasses(const LoweringFlags &flags);
  LogicalResult listPackages(Inputs &from, ArrayRef<std::string> roots,
                             Way way);
  LogicalResult read(Inputs &from, ArrayRef<std::string> roots, Way way,
                     bool verifies);
  OwningOpRef<ModuleOp> read(llvm::SourceMgr &files, MLIRContext *into);
  LogicalResult runPasses(function_ref<LogicalResult(PassManager &)> addPasses,
                          bool verifies = true);

  MLIRContext context;
  Inputs ownInputs;
  std::unique_ptr<frontend::PackageGraph> packages;
  /// The files of a closed program's main package, where the list names them.
  frontend::Files listedFiles;
  target::Workspace workspace;
  /// Has the inputs, and then the packages that they import.
  llvm::SourceMgr sources;
  SmallVector<llvm::MemoryBufferRef> inputs;
  DiagnosticPrinter diagnostics;
  ScopedDiagnosticHandler relocation;
  /// If set, it takes the place of `inputs`.
  Reproducer::Reader makeModule;
  Reproducer reproducer;
  ImportOptions importOptions;
  DefaultTimingManager timingManager;
  TimingScope timing;
  OwningOpRef<ModuleOp> module;
  bool isFromSource = true;
  bool checksStages = false;
  /// Whether the compiler is at fault, so that no other way is to be tried.
  bool isBroken = false;
};

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_COMPILATION_H
