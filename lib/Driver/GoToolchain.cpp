//===- GoToolchain.cpp - Building and running with Go's compiler ----------===//

#include "lib/Driver/GoToolchain.h"

#include "lib/Driver/Command.h"
#include "lib/Driver/Output.h"
#include "lib/Driver/Process.h"
#include "lib/Target/Go/Export.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Program.h"

#include <fcntl.h>

using namespace mlir;
using namespace mlir::fgg;

/// The oldest Go that the printed source is meant for.
static constexpr StringLiteral kGoMod = "module program\n\ngo 1.19\n";

/// With that go.mod, a newer toolchain would also imitate the old `panic(nil)`.
static constexpr StringLiteral kSettings =
    "//go:debug panicnil=0\n\npackage main\n";

/// Builds the program in a scratch folder, and hands the executable's path to
/// `use` before the folder is removed.
static LogicalResult
compile(ModuleOp module, StringRef linkerFlags,
        function_ref<LogicalResult(const std::string &)> use) {
  std::string source;
  llvm::raw_string_ostream os(source);
  if (failed(exportGo(module, os, {.lineDirectives = true})))
    return failure();
  auto go = llvm::sys::findProgramByName("go");
  if (!go)
    return reportError("--backend=go needs Go 1.19 or later, and there is no "
                       "'go' on the PATH");

  ScratchFolder folder;
  auto write = [&](StringRef name, StringRef text) {
    return failed(writeOutput(folder.getPath(name), text, FileKind::Text));
  };
  if (failed(folder.create()) || write("go.mod", kGoMod) ||
      write("settings.go", kSettings) || write("main.go", source))
    return failure();

  std::string executable = folder.getPath("program");
  FailureOr<int> status =
      folder.run({*go, "build", "-buildvcs=false",
                  ("-ldflags=" + linkerFlags).str(), "-o", executable},
                 {"GO111MODULE=on", "GOFLAGS=", "GOWORK=off",
                  "GOTMPDIR=" + folder.getPath("")});
  if (failed(status))
    return failure();
  if (*status != 0)
    return reportError(
        "`go build` failed; `fgg emit --to=go` prints its input");
  return use(executable);
}

LogicalResult fgg::buildWithGo(ModuleOp module, StringRef path) {
  return compile(module, "", [&](const std::string &executable) {
    auto file = llvm::MemoryBuffer::getFile(executable);
    if (!file)
      return reportError("cannot read what `go build` wrote: " +
                         file.getError().message());
    return writeOutput(path, (*file)->getBuffer(), FileKind::Executable);
  });
}

LogicalResult fgg::execWithGo(ModuleOp module, ArrayRef<std::string> args,
                              function_ref<void()> beforeStart) {
  // The open file outlives its folder. Nothing will read its debug information.
  int file = -1;
  if (failed(compile(module, "-s -w", [&](const std::string &executable) {
        file = open(executable.c_str(), O_RDONLY | O_CLOEXEC);
        return file >= 0 ? success()
                         : reportError("cannot read what `go build` wrote: " +
                                       llvm::sys::StrError());
      })))
    return failure();
  beforeStart();
  return replaceProcess(file, args);
}
