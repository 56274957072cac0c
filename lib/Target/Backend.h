//===- Backend.h - What turns a program without generics into code --------===//
//
// A backend is one class. Each command calls some of its functions:
//
//   source --strategy--> fg --buildPipeline--> any IR --+-- build    fgg build
//                                                       +-- run      fgg run
//                                                       +-- a stage  fgg emit
//
// `fgg verify` and `fgg compare` run what `build` gives, which is the only
// function that a backend must have.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_TARGET_BACKEND_H
#define FGG_LIB_TARGET_BACKEND_H

#include "mlir/IR/BuiltinOps.h"
#include "mlir/Pass/PassManager.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace mlir::fgg::target {

/// What the command line asks for. A backend may pass over any of it.
struct Options {
  /// From 0 to 3.
  unsigned optLevel = 2;
  /// An LLVM processor name, or "native". If empty, a program that is run at
  /// once may use this machine's, and any other only the baseline.
  std::string cpu = {};
  /// Whether to check what each step makes.
  bool verifies = true;
  /// Whether to describe the program for debuggers and profilers.
  bool debugInfo = false;
};

/// The user's modules and Go's settings. It is not for plugins to look into.
struct Workspace;

/// One program for a backend, which may use its module up.
struct Job {
  ModuleOp module;
  Options options = {};
  const Workspace *workspace = nullptr;
  /// Whether the executable is dropped after one run.
  bool isForOneRun = false;
};

/// Something that `fgg emit --to=NAME` prints.
struct Stage {
  /// What has happened to the module by then.
  enum class After : uint8_t {
    /// Nothing, unless the user has named a strategy.
    Reading,
    /// The strategy. The module need not be a whole program.
    Strategy,
    /// The strategy and the backend's passes, on a program with a `main`.
    Passes,
  };

  std::string name;
  /// One line, for `--help`.
  std::string summary;
  After after;
  std::function<LogicalResult(const Job &, raw_ostream &)> print;

  /// Whether the module may be open.
  bool takesOpenModules = false;
  /// If set, it runs before the strategy.
  std::function<void(ModuleOp)> prepare = {};
  /// If set, it takes the place of `print` for `-o FOLDER`.
  std::function<LogicalResult(const Job &, StringRef folder)> writeFolder = {};
};

/// How to test the one package of a job.
struct TestRun {
  /// The user's flags, as `go test` takes them.
  std::vector<std::string> flags;
  /// Where to keep the executable, or nothing.
  std::string executable;
  bool compilesOnly;
  /// Whether the user has named no package. Output then shows as it comes.
  bool isOfCurrentFolder;
  /// The file that takes standard output, or nothing.
  std::string output;
};

/// A function that fails has reported why.
class Backend {
public:
  Backend(StringRef name, StringRef summary) : name(name), summary(summary) {}
  virtual ~Backend();

  /// What `--backend` calls it, and one line for `fgg backends`.
  const std::string name, summary;
  /// The file that it came from, unless it is built in.
  std::string plugin;

  /// Adds the passes that run after the strategy.
  virtual void buildPipeline(OpPassManager &passes,
                             const Options &options) const {}

  /// What it can print. The first is its default.
  virtual std::vector<Stage> getStages() const { return {}; }

  /// Gives the bytes of an executable, which may be a script.
  virtual FailureOr<std::string> build(const Job &job) const = 0;

  /// Runs the program with the user's streams, and gives its exit status. It
  /// calls `beforeStart` first, and need not return. `args` is `os.Args`. By
  /// default, it starts what `build` gives.
  virtual FailureOr<int> run(const Job &job, ArrayRef<std::string> args,
                             function_ref<void()> beforeStart) const;

  /// The size of the program's own code in what `build` gave, or nothing.
  /// `isLibrary` knows the standard library's functions by their symbols.
  virtual std::optional<uint64_t>
  countInstructions(StringRef executable,
                    function_ref<bool(StringRef)> isLibrary) const {
    return std::nullopt;
  }

  /// Why it cannot be used on this machine, or nothing.
  virtual std::string findMissingTool() const { return ""; }

  /// Whether `optLevel` changes its code, so that it is verified at two levels.
  virtual bool hasOptLevels() const { return false; }

  /// The flags of `fgg build` that turn its optimisation off, beside `-O0`.
  virtual std::vector<std::string> getUnoptimizedFlags() const { return {}; }

  /// Does what only a first build on a machine would, before builds are timed.
  virtual void warmUp() const {}

  /// Whether it links packages that Go compiles. Only then does it get open
  /// modules and Go's build flags, and calls of the next two.
  virtual bool takesOpenModules() const { return false; }

  /// Finds out whether the job's packages compile, and keeps nothing.
  virtual LogicalResult check(const Job &job) const { return success(); }

  /// Builds and runs a package's tests. Gives the status of `go test`.
  virtual FailureOr<int> test(const Job &job, const TestRun &run) const;

  /// Lets the tools that it starts call back, as `fgg WORD ARG...`. Gives the
  /// exit status if `word` is its own.
  virtual std::optional<int> runHelper(StringRef word,
                                       ArrayRef<char *> args) const {
    return std::nullopt;
  }

  /// Whether it compiles packages apart. Only then does it get units, in its
  /// passes and in the next three. Several threads may call `compileUnit`.
  virtual bool takesUnits() const { return false; }

  /// What its code depends on beside a unit, the options and fgg itself.
  virtual std::string describeMachine(const Options &options) const {
    return "";
  }

  /// Gives the code of one package, in any form that `link` reads.
  virtual FailureOr<std::string> compileUnit(const Job &job) const {
    return failure();
  }

  /// Gives an executable. The units are in the order of their initialisation.
  virtual FailureOr<std::string> link(ArrayRef<StringRef> units) const {
    return failure();
  }

  /// Reports what `findMissingTool` finds.
  LogicalResult requireTools() const;

  /// Reports, at `op`, that the backend lacks it, or else lacks `what`.
  LogicalResult refuse(Operation *op, const Twine &what = {}) const;
};

/// Null when there is no such backend. One may hand its work on to another.
const Backend *lookupBackend(StringRef name);

} // namespace mlir::fgg::target

#endif // FGG_LIB_TARGET_BACKEND_H
