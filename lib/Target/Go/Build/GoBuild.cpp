//===- GoBuild.cpp - Building and running with Go's compiler --------------===//

#include "lib/Target/Go/Build/GoBuild.h"

#include "dialects/Typing/Linkage.h"
#include "lib/Target/Go/Build/LinkHook.h"
#include "lib/Target/Go/Export.h"
#include "lib/Toolchain/Errors.h"
#include "lib/Toolchain/Output.h"
#include "lib/Toolchain/Workspace.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"

using namespace mlir;
using namespace mlir::fgg;
using target::Job;

/// The oldest Go that the printed source is meant for.
static constexpr StringLiteral kGoMod = "module program\n\ngo 1.19\n";

/// With that go.mod, a newer toolchain would also imitate the old `panic(nil)`.
static constexpr StringLiteral kSettings =
    "//go:debug panicnil=0\n\npackage main\n";

LogicalResult fgg::requireGenerated(StringRef path) {
  if (!llvm::sys::fs::exists(path) ||
      StringRef(readFile(path)).starts_with(kGeneratedMark))
    return success();
  return reportError(describeOverwrite(path));
}

LogicalResult fgg::writeGoModule(ModuleOp module, StringRef folder,
                                 bool lineDirectives) {
  std::string source;
  llvm::raw_string_ostream os(source);
  if (failed(exportGo(module, os, {lineDirectives})))
    return failure();
  const std::pair<std::string, StringRef> files[] = {
      {(folder + "/go.mod").str(), kGoMod},
      {(folder + "/settings.go").str(), kSettings},
      {(folder + "/main.go").str(), source}};
  for (const auto &[path, text] : files)
    if (failed(requireGenerated(path)))
      return failure();
  if (std::error_code error = llvm::sys::fs::create_directories(folder))
    return reportError("cannot create '" + folder + "': " + error.message());
  for (const auto &[path, text] : files)
    if (failed(
            writeOutput(path, (kGeneratedMark + text).str(), FileKind::Text)))
      return failure();
  return success();
}

/// A closed module needs nothing of the user's modules, so any folder will do.
static FailureOr<GoCommand> findGo(const Job &job) {
  if (job.workspace && job.workspace->go)
    return *job.workspace->go;
  if (!GoCommand::isInstalled())
    return reportError("--backend=go needs Go 1.19 or later, and " +
                       kGoIsMissing);
  PackageOrder order(job.module);
  llvm::Expected<GoCommand> go = GoCommand::in(
      order.empty()
          ? "/"
          : fg::PackageOp(order.getAll().back()).getFolder().value_or("."));
  if (failed(reportIfError(go ? go->checkProcessor() : go.takeError())))
    return failure();
  if (job.workspace)
    llvm::append_range(go->flags, job.workspace->goFlags);
  return std::move(*go);
}

FailureOr<int> fgg::runGoOn(const Job &job, StringRef verb,
                            ArrayRef<std::string> flags,
                            ArrayRef<std::string> words, StringRef output) {
  FailureOr<GoCommand> go = findGo(job);
  if (failed(go))
    return failure();
  FailureOr<PrintedPackages> printed = exportPackages(
      job.module, {.lineDirectives = true, .renamesLater = true});
  ScratchFolder scratch;
  if (failed(printed) || failed(scratch.create()))
    return failure();

  for (const PrintedFile &file : printed->files) {
    if (file.folder.empty())
      return reportError("package " + file.importPath +
                         " has no folder to be built in");
    if (file.importPath != kGivenPackage)
      go->hideGoFiles(file.folder);
  }
  for (const PrintedFile &file : printed->files)
    go->overlay[file.folder + "/" + file.name] = file.text;

  FailureOr<std::vector<std::string>> command =
      installLinkHook(scratch, *printed);
  if (failed(command))
    return failure();
  llvm::append_range(*command, flags);
  std::vector<std::string> packages;
  if (job.workspace)
    packages = job.workspace->roots;
  if (packages.empty() && !printed->files.empty())
    packages = {printed->files.front().importPath};
  for (const std::string &package : packages)
    if (!package.empty())
      command->push_back(package == kGivenPackage ? printed->files.front().name
                                                  : package);
  llvm::append_range(*command, words);
  FailureOr<Command> prepared = go->prepare(scratch, verb, *command);
  if (failed(prepared))
    return failure();
  prepared->output = output;
  return scratch.run(*prepared);
}

static FailureOr<int> buildClosed(const Job &job, const ScratchFolder &folder,
                                  ArrayRef<std::string> flags) {
  if (failed(writeGoModule(job.module, folder.getPath(""),
                           /*lineDirectives=*/true)))
    return failure();
  FailureOr<GoCommand> go = findGo(job);
  if (failed(go))
    return failure();
  go->isolate(folder);
  FailureOr<Command> command = go->prepare(folder, "build", flags);
  if (failed(command))
    return failure();
  return folder.run(*command);
}

static bool setsLinkerFlags(const target::Workspace *workspace) {
  auto isSet = [](StringRef flags) { return flags.contains("-ldflags"); };
  return workspace &&
         (llvm::any_of(workspace->goFlags, isSet) ||
          (workspace->go && isSet(workspace->go->getSetting("GOFLAGS"))));
}

FailureOr<std::string> fgg::buildWithGo(const Job &job) {
  ScratchFolder folder;
  if (failed(folder.create()))
    return failure();
  std::string executable = folder.getPath("program");
  std::vector<std::string> flags = {"-o", executable};
  // Nothing will read its debug information.
  if (job.isForOneRun && !setsLinkerFlags(job.workspace))
    flags.emplace_back("-ldflags=-s -w");
  if (job.isForOneRun)
    flags.emplace_back("-buildvcs=false");
  FailureOr<int> status = isOpenModule(job.module)
                              ? runGoOn(job, "build", flags)
                              : buildClosed(job, folder, flags);
  if (failed(status))
    return failure();
  if (*status != 0)
    return reportError(
        "`go build` failed; `fgg emit --to=go` prints its input");
  auto file = llvm::MemoryBuffer::getFile(executable);
  if (!file)
    return reportError("cannot read what `go build` wrote: " +
                       file.getError().message());
  return (*file)->getBuffer().str();
}
