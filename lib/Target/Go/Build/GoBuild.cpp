//===- GoBuild.cpp - Building and running with Go's compiler --------------===//

#include "lib/Target/Go/Build/GoBuild.h"

#include "dialects/Typing/Linkage.h"
#include "lib/Target/Go/Build/LinkHook.h"
#include "lib/Target/Go/Export.h"
#include "lib/Toolchain/Errors.h"
#include "lib/Toolchain/Output.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"

#include <fcntl.h>

using namespace mlir;
using namespace mlir::fgg;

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

llvm::Error fgg::checkProcessor(const GoCommand &go) {
  std::string processor = go.getSetting("GOARCH");
  if (StringRef(processor).contains("64") || processor == "s390x" ||
      processor == "wasm")
    return llvm::Error::success();
  return llvm::createStringError("GOARCH=" + processor +
                                 " is not supported: fgg's int has 64 bits");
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
static FailureOr<GoCommand> findGo(const GoProgram &program) {
  if (program.go)
    return *program.go;
  if (!GoCommand::isInstalled())
    return reportError("--backend=go needs Go 1.19 or later, and there is no "
                       "'go' on the PATH");
  PackageOrder order(program.module);
  llvm::Expected<GoCommand> go = GoCommand::in(
      order.empty()
          ? "/"
          : fg::PackageOp(order.getAll().back()).getFolder().value_or("."));
  if (failed(reportIfError(go ? checkProcessor(*go) : go.takeError())))
    return failure();
  return std::move(*go);
}

FailureOr<int> fgg::runGoOn(const GoProgram &program, StringRef verb,
                            ArrayRef<std::string> flags,
                            ArrayRef<std::string> words,
                            const ScratchFolder::Launch &launch) {
  FailureOr<GoCommand> go = findGo(program);
  if (failed(go))
    return failure();
  FailureOr<PrintedPackages> printed = exportPackages(
      program.module, {.lineDirectives = true, .renamesLater = true});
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
  std::vector<std::string> packages = program.packages;
  if (packages.empty() && !printed->files.empty())
    packages = {printed->files.front().importPath};
  for (const std::string &package : packages)
    if (!package.empty())
      command->push_back(package == kGivenPackage ? printed->files.front().name
                                                  : package);
  llvm::append_range(*command, words);
  return go->run(scratch, verb, *command, launch);
}

static FailureOr<int> buildClosed(const GoProgram &program,
                                  const ScratchFolder &folder,
                                  ArrayRef<std::string> flags) {
  if (failed(writeGoModule(program.module, folder.getPath(""),
                           /*lineDirectives=*/true)))
    return failure();
  FailureOr<GoCommand> go = findGo(program);
  if (failed(go))
    return failure();
  go->folder = folder.getPath("");
  go->overlay.clear();
  llvm::erase_if(go->flags,
                 [](StringRef flag) { return flag.starts_with("-mod="); });
  // Were it empty, Go would take the flags that the user has saved.
  go->environment = {"GO111MODULE=on", "GOFLAGS=-buildvcs=false", "GOWORK=off",
                     "GOTMPDIR=" + folder.getPath("")};
  return go->run(folder, "build", flags);
}

/// Builds the program in a scratch folder, and hands the executable's path to
/// `use` before the folder is removed.
static LogicalResult
compile(const GoProgram &program, bool isForOneRun,
        function_ref<LogicalResult(const std::string &)> use) {
  ScratchFolder folder;
  if (failed(folder.create()))
    return failure();
  std::string executable = folder.getPath("program");
  std::vector<std::string> flags = {"-o", executable};
  auto setsLinkerFlags = [](StringRef flag) {
    return flag.contains("-ldflags");
  };
  if (isForOneRun &&
      !(program.go && (llvm::any_of(program.go->flags, setsLinkerFlags) ||
                       setsLinkerFlags(program.go->getSetting("GOFLAGS")))))
    flags.emplace_back("-ldflags=-s -w");
  if (isForOneRun)
    flags.emplace_back("-buildvcs=false");
  FailureOr<int> status = isOpenModule(program.module)
                              ? runGoOn(program, "build", flags)
                              : buildClosed(program, folder, flags);
  if (failed(status))
    return failure();
  if (*status != 0)
    return reportError(
        "`go build` failed; `fgg emit --to=go` prints its input");
  return use(executable);
}

LogicalResult fgg::buildWithGo(const GoProgram &program, StringRef path) {
  return compile(
      program, /*isForOneRun=*/false, [&](const std::string &executable) {
        auto file = llvm::MemoryBuffer::getFile(executable);
        if (!file)
          return reportError("cannot read what `go build` wrote: " +
                             file.getError().message());
        return writeResult(path, (*file)->getBuffer(), FileKind::Executable);
      });
}

LogicalResult fgg::execWithGo(const GoProgram &program,
                              ArrayRef<std::string> args,
                              function_ref<void()> beforeStart) {
  if (program.go && program.go->isCrossCompiling())
    return reportError("a program for " + program.go->getSetting("GOOS") + "/" +
                       program.go->getSetting("GOARCH") +
                       " cannot run here; `fgg build` writes it");
  // The open file outlives its folder. Nothing will read its debug information.
  int file = -1;
  if (failed(compile(
          program, /*isForOneRun=*/true, [&](const std::string &executable) {
            file = open(executable.c_str(), O_RDONLY | O_CLOEXEC);
            return file >= 0
                       ? success()
                       : reportError("cannot read what `go build` wrote: " +
                                     llvm::sys::StrError());
          })))
    return failure();
  beforeStart();
  return replaceProcess(file, args);
}
