//===- GoBackend.cpp - The backend `go` -----------------------------------===//

#include "lib/Target/Go/Build/GoBackend.h"

#include "lib/Target/Go/Build/GoBuild.h"
#include "lib/Target/Go/Build/LinkHook.h"
#include "lib/Target/Go/Build/WriteModule.h"
#include "lib/Target/Go/Inventory.h"
#include "lib/Target/Go/Prelude.h"
#include "lib/Toolchain/Errors.h"
#include "lib/Toolchain/Executable.h"
#include "lib/Toolchain/Workspace.h"
#include "llvm/ADT/StringExtras.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::target;

namespace {
struct GoBackend : Backend {
  GoBackend() : Backend("go", "Go without generics, for Go's own toolchain") {}

  std::vector<Stage> getStages() const override;
  FailureOr<std::string> build(const Job &job) const override {
    return buildWithGo(job);
  }
  FailureOr<int> run(const Job &job, ArrayRef<std::string> args,
                     function_ref<void()> beforeStart) const override;
  std::optional<uint64_t>
  countInstructions(StringRef executable,
                    function_ref<bool(StringRef)> isLibrary) const override;

  std::string findMissingTool() const override {
    return GoCommand::isInstalled() ? "" : kGoIsMissing.str();
  }
  std::vector<std::string> getUnoptimizedFlags() const override {
    return {kUnoptimizedGoFlag.str()};
  }
  void warmUp() const override;

  bool takesOpenModules() const override { return true; }
  LogicalResult check(const Job &job) const override {
    FailureOr<int> status = runGoOn(job, "build", {"-o", "/dev/null"});
    return success(succeeded(status) && *status == 0);
  }
  FailureOr<int> test(const Job &job, const TestRun &run) const override;

  std::optional<int> runHelper(StringRef word,
                               ArrayRef<char *> args) const override {
    if (word != kLinkHookCommand)
      return std::nullopt;
    return runLinkHook(args);
  }
};
} // namespace

std::vector<Stage> GoBackend::getStages() const {
  return {{.name = "go",
           .summary = "Go without generics",
           .after = Stage::After::Strategy,
           .print =
               [](const Job &job, raw_ostream &os) {
                 return exportGo(job.module, os, {job.options.debugInfo});
               },
           .takesOpenModules = true,
           .prepare = keepExportedGenerics,
           .writeFolder = writeModule},
          {"fg", "Featherweight Go", Stage::After::Strategy,
           [](const Job &job, raw_ostream &os) {
             return exportFG(job.module, os);
           }},
          {"fgg", "Source in Go's spelling, generic unless a strategy is named",
           Stage::After::Reading,
           [](const Job &job, raw_ostream &os) {
             return exportFGG(job.module, os);
           },
           /*takesOpenModules=*/true}};
}

FailureOr<int> GoBackend::run(const Job &job, ArrayRef<std::string> args,
                              function_ref<void()> beforeStart) const {
  if (const GoCommand *go = job.workspace ? job.workspace->go : nullptr;
      go && go->isCrossCompiling())
    return reportError("a program for " + go->getSetting("GOOS") + "/" +
                       go->getSetting("GOARCH") +
                       " cannot run here; `fgg build` writes it");
  return Backend::run(job, args, beforeStart);
}

std::optional<uint64_t>
GoBackend::countInstructions(StringRef executable,
                             function_ref<bool(StringRef)> isLibrary) const {
  SmallVector<StringRef> prelude = go::getPreludeNames();
  auto isOwn = [&](const ExecutableSymbol &symbol) {
    StringRef name = symbol.name;
    return isOfGoMain(name) &&
           !(name.consume_front("main.") &&
             (isLibrary(name) ||
              llvm::is_contained(prelude,
                                 name.ltrim("(*").take_while(llvm::isAlnum))));
  };
  return llvm::transformOptional(
      measureExecutable(executable, isOwn),
      [](MachineCode code) { return code.instructions; });
}

/// Fills Go's cache with what printed programs import.
void GoBackend::warmUp() const {
  ScratchFolder scratch;
  llvm::Expected<GoCommand> go = GoCommand::in("/");
  if (llvm::errorToBool(go.takeError()) || failed(scratch.create()))
    return;
  go->isolate(scratch);
  std::vector<std::string> words = {"-e", "-export"};
  for (StringRef path : go::getImportablePackages())
    words.push_back(path.str());
  llvm::consumeError(go->ask("list", words).takeError());
}

FailureOr<int> GoBackend::test(const Job &job, const TestRun &run) const {
  // Vet would speak of the printed code.
  std::vector<std::string> flags = {"-vet=off"};
  if (run.compilesOnly)
    flags.emplace_back("-c");
  if (!run.executable.empty())
    flags.push_back("-o=" + run.executable);
  // Without a package, Go shows the output as it comes, and caches nothing.
  Workspace workspace = *job.workspace;
  if (run.isOfCurrentFolder)
    workspace.roots = {""};
  return runGoOn({job.module, job.options, &workspace}, "test", flags,
                 run.flags, run.output);
}

std::unique_ptr<Backend> fgg::createGoBackend() {
  return std::make_unique<GoBackend>();
}
