//===- Launcher.cpp - Measuring one process -------------------------------===//

#include "lib/Compare/Launcher.h"

#include "lib/Driver/Command.h"
#include "lib/Toolchain/Output.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"

#include <atomic>
#include <chrono>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::compare;

/// Keeps a program that prints for ever from filling the disk.
static constexpr rlim_t kMaxFileBytes = 1 << 30;

/// The launcher's files, in the scratch folder.
static constexpr const char *kOutputFile = "stdout", *kErrorsFile = "stderr",
                            *kRecordFile = "record";

namespace {
/// What the launcher hands back.
struct Record {
  Ending ending;
  Usage usage;
};

/// The launcher's arguments.
enum Word : uint8_t { Timeout, Directory, InputPath, Executable, FirstArg };
} // namespace

void Usage::append(const Usage &next) {
  seconds += next.seconds;
  cpuSeconds += next.cpuSeconds;
  peakBytes = std::max(peakBytes, next.peakBytes);
}

FailureOr<JobResult> compare::runJob(const ScratchFolder &folder,
                                     const Job &job) {
  SmallString<128> directory(job.directory);
  if (std::error_code error = llvm::sys::fs::make_absolute(directory))
    return reportError("cannot find the current folder: " + error.message());
  std::vector<std::string> command = {kOwnExecutable.str(),
                                      "compare",
                                      ("--" + kLaunchOption).str(),
                                      "--",
                                      std::to_string(job.timeoutSeconds),
                                      directory.str().str(),
                                      job.inputPath,
                                      job.executable};
  llvm::append_range(command, job.args);
  FailureOr<int> status = folder.run(command, {job.settings});
  if (failed(status) || *status != 0)
    return failure();

  Record record;
  std::string bytes = readFile(folder.getPath(kRecordFile));
  if (bytes.size() != sizeof(record))
    return reportError("cannot read a measurement");
  std::memcpy(&record, bytes.data(), sizeof(record));
  return JobResult{record.ending, record.usage,
                   readFile(folder.getPath(kOutputFile)),
                   readFile(folder.getPath(kErrorsFile))};
}

//===----------------------------------------------------------------------===//
// The launcher
//===----------------------------------------------------------------------===//

static std::atomic<pid_t> jobGroup;
static std::atomic<int> stopSignal;

static void stopJob(int signal) {
  stopSignal = signal;
  if (pid_t group = jobGroup)
    kill(-group, SIGKILL);
}

static bool redirect(int stream, const char *path, int flags) {
  int file = open(path, flags | O_CLOEXEC, S_IRUSR | S_IWUSR);
  return file >= 0 && dup2(file, stream) >= 0;
}

/// Returns only on failure. The job leads a process group, so that stopping it
/// also stops what it has started.
static void becomeJob(ArrayRef<std::string> words, char *const *argv) {
  constexpr int create = O_WRONLY | O_CREAT | O_TRUNC;
  const rlimit fileLimit = {kMaxFileBytes, kMaxFileBytes}, coreLimit = {0, 0};
  setpgid(0, 0);
  setrlimit(RLIMIT_FSIZE, &fileLimit);
  setrlimit(RLIMIT_CORE, &coreLimit);
  if (redirect(STDERR_FILENO, kErrorsFile, create) &&
      redirect(STDOUT_FILENO, kOutputFile, create) &&
      redirect(STDIN_FILENO, words[InputPath].c_str(), O_RDONLY) &&
      chdir(words[Directory].c_str()) == 0)
    execv(words[Executable].c_str(), argv);
}

static double toSeconds(timeval time) {
  return double(time.tv_sec) + double(time.tv_usec) / 1e6;
}

static Ending getEnding(int status) {
  if (WIFEXITED(status))
    return {Ending::Kind::Exited, WEXITSTATUS(status)};
  if (stopSignal == SIGALRM)
    return {Ending::Kind::TimedOut};
  return {Ending::Kind::Signalled, WTERMSIG(status)};
}

LogicalResult compare::launch(ArrayRef<std::string> words) {
  unsigned timeoutSeconds = 0;
  if (words.size() <= FirstArg ||
      StringRef(words[Timeout]).getAsInteger(10, timeoutSeconds))
    return reportError("--" + kLaunchOption + " is for fgg's own use");
  SmallVector<char *> argv;
  for (const std::string &arg : words.drop_front(FirstArg))
    argv.push_back(const_cast<char *>(arg.c_str()));
  argv.push_back(nullptr);

  // Closes on `exec`, or else carries the reason why there was none.
  int startup[2];
  if (pipe2(startup, O_CLOEXEC) != 0)
    return reportError("cannot create a pipe: " + llvm::sys::StrError());
  for (int signal : {SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM})
    std::signal(signal, stopJob);

  using Clock = std::chrono::steady_clock;
  Clock::time_point start = Clock::now();
  pid_t child = fork();
  int error = child < 0 ? errno : 0;
  if (child == 0) {
    becomeJob(words, argv.data());
    error = errno;
    _exit(write(startup[1], &error, sizeof(error)) < 0);
  }
  close(startup[1]);
  if (child < 0 || read(startup[0], &error, sizeof(error)) > 0)
    return reportError("cannot run '" + words[Executable] +
                       "': " + llvm::sys::StrError(error));

  jobGroup = child;
  if (int signal = stopSignal)
    stopJob(signal);
  alarm(timeoutSeconds);
  int status = 0;
  rusage used = {};
  llvm::sys::RetryAfterSignal(-1, wait4, child, &status, 0, &used);
  std::chrono::duration<double> elapsed = Clock::now() - start;
  jobGroup = 0;
  if (stopSignal && stopSignal != SIGALRM)
    return failure();

  Record record = {getEnding(status),
                   {elapsed.count(),
                    toSeconds(used.ru_utime) + toSeconds(used.ru_stime),
                    uint64_t(used.ru_maxrss) * 1024}};
  return writeOutput(kRecordFile,
                     {reinterpret_cast<const char *>(&record), sizeof(record)},
                     FileKind::Text);
}
