//===- Launcher.cpp - Measuring one process -------------------------------===//

#include "lib/Compare/Launcher.h"

#include "lib/Toolchain/Errors.h"
#include "lib/Toolchain/Output.h"
#include "llvm/Support/FileSystem.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::compare;

/// Keeps a program that prints for ever from filling the disk.
static constexpr uint64_t kMaxFileBytes = 1 << 30;

/// The launcher's files, in the scratch folder.
static constexpr const char *kOutputFile = "stdout", *kErrorsFile = "stderr",
                            *kRecordFile = "record";

namespace {
/// The launcher's arguments.
enum Word : uint8_t { Timeout, Folder, Input, Name, Executable };
} // namespace

FailureOr<JobResult> compare::runJob(const ScratchFolder &folder,
                                     const Command &job,
                                     unsigned timeoutSeconds) {
  SmallString<128> directory(job.folder.empty() ? "." : job.folder);
  if (std::error_code error = llvm::sys::fs::make_absolute(directory))
    return reportError("cannot find the current folder: " + error.message());
  Command launcher = {
      .words = {kOwnExecutable.str(), "compare", ("--" + kLaunchOption).str(),
                "--", std::to_string(timeoutSeconds), directory.str().str(),
                job.input.empty() ? "/dev/null" : job.input, job.name},
      .settings = job.settings};
  llvm::append_range(launcher.words, job.words);
  FailureOr<int> status = folder.run(launcher);
  if (failed(status) || *status != 0)
    return failure();

  ProcessResult record;
  std::string bytes = readFile(folder.getPath(kRecordFile));
  if (bytes.size() != sizeof(record))
    return reportError("cannot read a measurement");
  std::memcpy(&record, bytes.data(), sizeof(record));
  return JobResult{record, readFile(folder.getPath(kOutputFile)),
                   readFile(folder.getPath(kErrorsFile))};
}

LogicalResult compare::launch(ArrayRef<std::string> words) {
  unsigned timeoutSeconds = 0;
  if (words.size() <= Executable ||
      StringRef(words[Timeout]).getAsInteger(10, timeoutSeconds))
    return reportError("--" + kLaunchOption + " is for fgg's own use");
  // It runs in the comparison's folder, and needs none of its own.
  ScratchFolder signals;
  FailureOr<ProcessResult> record =
      signals.launch({.words = words.drop_front(Executable),
                      .name = words[Name],
                      .folder = words[Folder],
                      .input = words[Input],
                      .output = kOutputFile,
                      .errors = kErrorsFile,
                      .limits = {{timeoutSeconds, kMaxFileBytes}}});
  // The comparison says so itself.
  if (ScratchFolder::isInterrupted())
    std::_Exit(1);
  if (failed(record))
    return failure();
  return writeOutput(
      kRecordFile, {reinterpret_cast<const char *>(&*record), sizeof(*record)},
      FileKind::Text);
}
