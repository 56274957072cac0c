//===- Paths.cpp - Formatting files and folders, as gofmt does ------------===//
//
// Plain Go files go to gofmt by name, many at a time.
//
//===----------------------------------------------------------------------===//

#include "lib/Format/Paths.h"

#include "lib/Format/Source.h"
#include "lib/Toolchain/Output.h"
#include "lib/Toolchain/Process.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::format;
namespace fs = llvm::sys::fs;

static constexpr int kDiffers = 1, kFailed = 2;

namespace {
class Run {
public:
  Run(const Gofmt &gofmt, Actions actions) : gofmt(gofmt), actions(actions) {}

  void formatStandardInput();
  void formatFile(const std::string &path);
  void formatFolder(StringRef path);
  /// Gives the exit status so far.
  int finishPlainFiles();

private:
  std::vector<std::string> getFlags() const;
  void fail(const Twine &message);
  void act(const Source &source, StringRef bytes, StringRef name);
  LogicalResult printDiff(StringRef before, StringRef after, StringRef name);

  const Gofmt &gofmt;
  Actions actions;
  std::vector<std::string> plainFiles;
  int status = 0;
};
} // namespace

std::vector<std::string> Run::getFlags() const {
  std::vector<std::string> flags;
  for (auto [isGiven, flag] :
       {std::pair(actions.lists, "-l"), std::pair(actions.writes, "-w"),
        std::pair(actions.showsDiff, "-d")})
    if (isGiven)
      flags.emplace_back(flag);
  return flags;
}

void Run::fail(const Twine &message) {
  finishPlainFiles();
  llvm::errs() << message << '\n';
  status = kFailed;
}

int Run::finishPlainFiles() {
  if (plainFiles.empty())
    return status;
  std::vector<std::string> words = getFlags();
  words.emplace_back("--");
  llvm::append_range(words, std::exchange(plainFiles, {}));
  return status = std::max(status, gofmt.run(words));
}

LogicalResult Run::printDiff(StringRef before, StringRef after,
                             StringRef name) {
  llvm::ErrorOr<std::string> diff = llvm::sys::findProgramByName("diff");
  ScratchFolder scratch;
  if (!diff || failed(scratch.create()) ||
      failed(writeOutput(scratch.getPath("old"), before, FileKind::Text)) ||
      failed(writeOutput(scratch.getPath("new"), after, FileKind::Text)))
    return failure();
  std::string old = (name + ".orig").str();
  llvm::outs() << "diff " << old << ' ' << name << '\n';
  llvm::outs().flush();
  return success(scratch
                     .run({.words = {*diff, "-au", "--label", old, "--label",
                                     name.str(), "old", "new"}})
                     .value_or(kFailed) != kFailed);
}

/// Does for a file that is not plain Go what gofmt would do.
void Run::act(const Source &source, StringRef bytes, StringRef name) {
  finishPlainFiles();
  llvm::Expected<std::string> result = source.format();
  if (!result)
    return fail(llvm::toString(result.takeError()));
  if (source.hasPapersSpelling())
    llvm::errs() << name
                 << ":1:1: warning: a file in one of the papers' spellings is "
                    "left as it is\n";
  if (getFlags().empty())
    llvm::outs() << *result;
  if (*result == bytes)
    return;
  if (actions.lists)
    llvm::outs() << name << '\n';
  // Replacing the file would get around its permissions.
  if (actions.writes && !fs::can_write(name))
    return fail("open " + name + ": permission denied");
  if (actions.writes && failed(writeOutput(name, *result, FileKind::Text)))
    status = kFailed;
  if (actions.showsDiff && failed(printDiff(bytes, *result, name)))
    fail(name + ": cannot run 'diff'");
  if (actions.showsDiff)
    status = std::max(status, kDiffers);
}

void Run::formatStandardInput() {
  if (actions.writes)
    return fail("error: cannot use -w with standard input");
  auto input = llvm::MemoryBuffer::getSTDIN();
  if (!input)
    return fail("read standard input: " + input.getError().message());
  StringRef bytes = (*input)->getBuffer();
  Source source(bytes, kStandardInput, gofmt);
  if (source.isPlainGo())
    status = gofmt.run(getFlags(), bytes);
  else
    act(source, bytes, kStandardInput);
}

void Run::formatFile(const std::string &path) {
  // To `writeOutput`, that name means standard output.
  std::string name = path == "-" ? "./-" : path;
  // gofmt says what is wrong with a file that cannot be read.
  if (auto file = llvm::MemoryBuffer::getFileAsStream(name)) {
    StringRef bytes = (*file)->getBuffer();
    Source source(bytes, name, gofmt);
    // A pipe can be read only once.
    if (!source.isPlainGo() || !fs::is_regular_file(name))
      return act(source, bytes, name);
  }
  constexpr size_t filesPerRun = 500;
  plainFiles.push_back(path);
  if (plainFiles.size() == filesPerRun)
    finishPlainFiles();
}

void Run::formatFolder(StringRef path) {
  std::vector<std::pair<std::string, bool>> entries;
  std::error_code error;
  for (fs::directory_iterator entry(path, error, /*follow_symlinks=*/false),
       end;
       !error && entry != end; entry.increment(error)) {
    SmallString<128> inner(entry->path());
    llvm::sys::path::remove_dots(inner);
    entries.emplace_back(inner, fs::get_file_type(inner, /*Follow=*/false) ==
                                    fs::file_type::directory_file);
  }
  if (error)
    fail("open " + path + ": " + error.message());
  llvm::sort(entries);
  for (const auto &[inner, isFolder] : entries) {
    StringRef name = llvm::sys::path::filename(inner);
    if (isFolder)
      formatFolder(inner);
    else if (!name.starts_with(".") &&
             (name.ends_with(".go") || name.ends_with(".fgg")))
      formatFile(inner);
  }
}

int format::formatPaths(ArrayRef<std::string> paths, const Gofmt &gofmt,
                        Actions actions) {
  Run run(gofmt, actions);
  if (paths.empty())
    run.formatStandardInput();
  for (const std::string &path : paths) {
    // `./...` is a habit from `go fmt`.
    StringRef folder = path;
    if (!fs::exists(path))
      folder.consume_back("/...");
    if (fs::is_directory(folder))
      run.formatFolder(folder);
    else
      run.formatFile(path);
  }
  return run.finishPlainFiles();
}
