//===- BuildChoice.h - Whether a program is compiled whole or in units ----===//
//
// A whole program has only the built-in packages, and units have Go's library.
// So a program is compiled in units if it is large, if the flags say so, or if
// it turns out to need more than is built in.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_DRIVER_BUILDCHOICE_H
#define FGG_LIB_DRIVER_BUILDCHOICE_H

#include "lib/Driver/Compilation.h"
#include "lib/Driver/SeparateBuild.h"

namespace mlir::fgg {

class BuildChoice {
public:
  using Use = function_ref<LogicalResult(SeparateBuild &)>;

  /// If it compiles units, it then runs `use`. See `SeparateBuild::compile` for
  /// `inspectRoot`.
  BuildChoice(Inputs &inputs, std::string root, const LoweringFlags &flags,
              const Backend &backend, bool isVerbose, Use use,
              function_ref<LogicalResult(UnitCompilation &)> inspectRoot = {})
      : inputs(inputs), root(std::move(root)), flags(flags), backend(backend),
        isVerbose(isVerbose), use(use), inspectRoot(inspectRoot) {}

  /// Nothing if the program is to go on as a whole. It has then been loaded
  /// into `whole`, and `prepare` has run.
  std::optional<LogicalResult> load(Compilation &whole,
                                    ArrayRef<std::string> roots,
                                    Library library,
                                    function_ref<LogicalResult()> prepare);

private:
  bool startsWithUnits();
  void tryUnits();
  bool takesOver(ModuleOp whole, ArrayRef<Diagnostic> refusal);
  LogicalResult reportFailure();

  Inputs &inputs;
  std::string root;
  const LoweringFlags &flags;
  const Backend &backend;
  bool isVerbose;
  Use use;
  function_ref<LogicalResult(UnitCompilation &)> inspectRoot;

  bool hasTried = false;
  std::optional<std::vector<frontend::ListedPackage>> own;
  /// If it has tried, either there is a build or this tells why not.
  std::optional<SeparateBuild> build;
  std::string planError;
  bool isBuilt = false;
};

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_BUILDCHOICE_H
