//===- GoRow.cpp - Go's own compiler as a contestant ----------------------===//

#include "lib/Compare/GoRow.h"

#include "lib/Toolchain/Errors.h"
#include "lib/Toolchain/Executable.h"
#include "lib/Toolchain/GoCommand.h"
#include "lib/Toolchain/Output.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::compare;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

/// From the name of a file that Go reads to that of the user's.
using FileNames = llvm::StringMap<std::string>;

static StringRef getFolderOf(const SourceFile &file) {
  StringRef parent = path::parent_path(file.name);
  return parent.empty() ? "." : parent;
}

/// Gives Go the source, with `mark` in each file to keep it out of Go's cache.
/// Returns the words that name package main.
static std::vector<std::string> addSource(const Plan &plan, StringRef mark,
                                          GoCommand &go, FileNames &names) {
  ArrayRef<SourceFile> files = plan.goFiles;
  size_t mainCount = plan.isModule ? plan.mainFileCount : files.size();
  auto texts = llvm::map_to_vector(files, [&](const SourceFile &file) {
    return file.text + "\n// " + mark.str() + "\n";
  });
  std::vector<std::string> words = go.addFiles(
      llvm::to_vector_of<StringRef>(ArrayRef(texts).take_front(mainCount)));
  for (auto [index, file] : llvm::enumerate(files)) {
    SmallString<128> place;
    if (index < mainCount) {
      place = words[index];
    } else if (!fs::real_path(getFolderOf(file), place)) {
      path::append(place, path::filename(file.name));
      place += place.ends_with(".go") ? "" : ".go";
      go.overlay[place.str().str()] = texts[index];
    }
    names[place] = names[path::filename(place)] = file.name;
  }
  for (auto [index, file] : llvm::enumerate(go.overlay))
    names[GoCommand::getCopyName(index)] = names.lookup(file.first);
  return words;
}

/// Drops the headings of `go build`, and puts the files' own names back.
static std::string cleanDiagnostics(StringRef text, const FileNames &names) {
  std::string result;
  for (StringRef line : llvm::split(text, '\n')) {
    if (line.empty() || line.starts_with("WORK=") || line.starts_with("# "))
      continue;
    StringRef file = line.split(':').first;
    if (auto found = names.find(path::filename(file));
        found != names.end() && line.consume_front(file))
      result += found->second;
    result += (line + "\n").str();
  }
  return result;
}

/// Go counts only the last `-gcflags`, so there is one.
static std::string getCompilerFlag(const Plan &plan) {
  std::string flag =
      plan.setting == Setting::Paper ? kUnoptimizedGoFlag.str() : "";
  if (flag.empty() || plan.languageFlag.empty())
    return flag + plan.languageFlag;
  return flag + " " + StringRef(plan.languageFlag).split('=').second.str();
}

FailureOr<JobResult> compare::buildAsGo(const Plan &plan,
                                        const ScratchFolder &folder,
                                        const std::string &executable,
                                        std::string &archive) {
  // If Go's cache lacked a part of the standard library, it builds again.
  for (bool isFirst = true;; isFirst = false) {
    ScratchFolder scratch;
    llvm::Expected<GoCommand> go =
        GoCommand::in(plan.isModule ? getFolderOf(plan.files.front()) : "/");
    if (failed(reportIfError(go.takeError())) || failed(scratch.create()))
      return failure();
    if (!plan.isModule)
      go->isolate(scratch);
    else
      go->environment = {"GOTMPDIR=" + scratch.getPath("")};

    std::vector<std::string> words = {"-work", "-buildvcs=false", "-o",
                                      executable};
    if (std::string flag = getCompilerFlag(plan); !flag.empty())
      words.push_back(flag);
    FileNames names;
    llvm::append_range(words, addSource(plan, scratch.getPath(""), *go, names));
    FailureOr<Command> command = go->prepare(scratch, "build", words);
    if (failed(command))
      return failure();
    FailureOr<JobResult> step =
        runJob(folder, *command, plan.compileTimeoutSeconds);
    if (failed(step))
      return failure();

    // There is a folder for each package that was compiled, and main is first.
    size_t compiled = 0;
    for (const std::string &work : listFolder(scratch.getPath(""))) {
      if (StringRef(work).starts_with("go-build")) {
        compiled = listFolder(scratch.getPath(work)).size();
        archive = readFile(scratch.getPath(work) + "/b001/_pkg_.a");
      }
    }
    if (isFirst && step->ending.isSuccess() && compiled > 1)
      continue;
    step->errors = cleanDiagnostics(step->errors, names);
    return step;
  }
}

CodeSize compare::measureAsGo(StringRef executable, StringRef archive) {
  uint64_t dictionaries = 0;
  std::optional<MachineCode> code =
      measureExecutable(executable, [&](const ExecutableSymbol &symbol) {
        if (symbol.name.contains("..dict."))
          dictionaries += isOfGoMain(symbol.name, archive);
        return symbol.isFunction && isOfGoMain(symbol.name, archive);
      });
  return code ? CodeSize{code->functions, dictionaries, code->instructions}
              : CodeSize();
}
