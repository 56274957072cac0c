//===- Gofmt.cpp - Running gofmt ------------------------------------------===//

#include "lib/Format/Gofmt.h"

#include "lib/Frontend/Packages/BuildConstraints.h"
#include "lib/Toolchain/GoCommand.h"
#include "lib/Toolchain/Output.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Program.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::format;

llvm::Expected<Gofmt> Gofmt::find(StringRef folder) {
  Gofmt gofmt;
  if (std::optional<GoCommand> go =
          llvm::expectedToOptional(GoCommand::in(folder))) {
    gofmt.executable = go->getSetting("GOROOT") + "/bin/gofmt";
    gofmt.version = go->getVersion();
    if (llvm::sys::fs::can_execute(gofmt.executable))
      return gofmt;
  }
  llvm::ErrorOr<std::string> onPath = llvm::sys::findProgramByName("gofmt");
  if (!onPath)
    return llvm::createStringError(
        "formatting needs Go, and there is no 'gofmt' on the PATH");
  gofmt.executable = *onPath;
  gofmt.version = 0;
  return gofmt;
}

bool Gofmt::readsGenericMethods() const {
  return version >= frontend::kGenericMethodsVersion;
}

std::vector<std::string> Gofmt::getCommand() const {
  std::vector<std::string> words = {executable};
  if (simplifies)
    words.emplace_back("-s");
  if (showsAllErrors)
    words.emplace_back("-e");
  if (!rewriteRule.empty())
    words.push_back("-r=" + rewriteRule);
  return words;
}

static FailureOr<int> runOn(const ScratchFolder &scratch, Command command,
                            StringRef input) {
  command.input = scratch.getPath("input");
  if (failed(writeOutput(command.input, input, FileKind::Text)))
    return failure();
  return scratch.run(command);
}

llvm::Expected<std::string> Gofmt::format(StringRef text,
                                          StringRef name) const {
  ScratchFolder scratch;
  if (failed(scratch.create()))
    return llvm::createStringError("cannot run gofmt");
  Command command = {.words = getCommand(),
                     .output = scratch.getPath("output"),
                     .errors = scratch.getPath("errors")};
  if (runOn(scratch, command, text).value_or(2) == 0) {
    // An empty text must not stand in for one that cannot be read.
    if (auto output = llvm::MemoryBuffer::getFile(command.output))
      return (*output)->getBuffer().str();
  }
  std::string errors = readFile(command.errors);
  SmallVector<StringRef> parts;
  StringRef(errors).rtrim().split(parts, kStandardInput);
  return llvm::createStringError(errors.empty()
                                     ? (name + ": gofmt has not finished").str()
                                     : llvm::join(parts, name));
}

int Gofmt::run(ArrayRef<std::string> words, StringRef input) const {
  ScratchFolder scratch;
  Command command = {.words = getCommand(), .folder = "."};
  llvm::append_range(command.words, words);
  llvm::outs().flush();
  return failed(scratch.create()) ? 2
                                  : runOn(scratch, command, input).value_or(2);
}
