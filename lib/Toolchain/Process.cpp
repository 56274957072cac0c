//===- Process.cpp - Other programs and their temporary files -------------===//

#include "lib/Toolchain/Process.h"

#include "lib/Toolchain/Errors.h"
#include "lib/Toolchain/Output.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <atomic>
#include <chrono>
#include <fcntl.h>
#include <future>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace mlir;
using namespace mlir::fgg;
namespace fs = llvm::sys::fs;

static std::atomic<int> pendingSignal;
/// Negative for a child with limits, which leads a group of processes.
static std::atomic<pid_t> runningChild;

static void postponeSignal(int signal) {
  pendingSignal = signal;
  if (pid_t child = runningChild)
    kill(child, child < 0 ? SIGKILL : signal);
}

ScratchFolder::ScratchFolder() {
  struct sigaction action = {};
  action.sa_handler = postponeSignal;
  for (auto [signal, previous] : llvm::zip(kSignals, previousActions)) {
    sigaction(signal, nullptr, &previous);
    if (previous.sa_handler != SIG_IGN)
      sigaction(signal, &action, nullptr);
  }
}

bool ScratchFolder::isInterrupted() { return pendingSignal != 0; }

ScratchFolder::~ScratchFolder() {
  if (!path.empty())
    if (std::error_code error = fs::remove_directories(path))
      (void)reportError("cannot remove '" + path + "': " + error.message());
  for (auto [signal, previous] : llvm::zip(kSignals, previousActions))
    sigaction(signal, &previous, nullptr);
  if (int signal = pendingSignal.exchange(0))
    raise(signal);
}

std::string fgg::getTemporaryTemplate(StringRef prefix) {
  SmallString<64> folder;
  llvm::sys::path::system_temp_directory(/*erasedOnReboot=*/true, folder);
  llvm::sys::path::append(folder, prefix + "-XXXXXX");
  return folder.str().str();
}

LogicalResult ScratchFolder::create() {
  std::string created = getTemporaryTemplate("fgg");
  std::error_code error =
      mkdtemp(created.data()) ? std::error_code() : llvm::errnoAsErrorCode();
  if (!error) {
    path = created;
    error = fs::make_absolute(path);
  }
  if (error)
    return reportError("cannot create a temporary folder: " + error.message());
  return success();
}

/// The form of `argv` and `environ`, without the closing null.
static SmallVector<char *> getPointers(ArrayRef<std::string> words) {
  return llvm::map_to_vector(words, [](const std::string &word) {
    return const_cast<char *>(word.c_str());
  });
}

static SmallVector<char *> getEnvironment(ArrayRef<std::string> settings) {
  SmallVector<char *> result = getPointers(settings);
  for (char **entry = environ; *entry; ++entry) {
    StringRef name = StringRef(*entry).split('=').first;
    if (llvm::none_of(settings, [&](StringRef setting) {
          return setting.split('=').first == name;
        }))
      result.push_back(*entry);
  }
  result.push_back(nullptr);
  return result;
}

static bool redirect(int stream, const std::string &path, int flags) {
  if (path.empty())
    return true;
  int file = open(path.c_str(), flags | O_CLOEXEC, S_IRUSR | S_IWUSR);
  return file >= 0 && dup2(file, stream) >= 0;
}

/// The child's side of `startChild`. Returns only on failure.
static void become(const Command &command, const char *folder,
                   char *const *argv, char *const *environment) {
  if (command.limits) {
    const rlimit files = {command.limits->fileBytes, command.limits->fileBytes},
                 cores = {0, 0};
    setpgid(0, 0);
    setrlimit(RLIMIT_FSIZE, &files);
    setrlimit(RLIMIT_CORE, &cores);
  }
  constexpr int create = O_WRONLY | O_CREAT | O_TRUNC;
  if (redirect(STDERR_FILENO, command.errors, create) &&
      redirect(STDOUT_FILENO, command.output, create) &&
      (!command.joinsErrors || dup2(STDOUT_FILENO, STDERR_FILENO) >= 0) &&
      redirect(STDIN_FILENO, command.input, O_RDONLY) && chdir(folder) == 0)
    execve(command.words.front().c_str(), argv, environment);
}

/// A child from `posix_spawn` would count this process's memory as its own.
static FailureOr<pid_t> startChild(const Command &command,
                                   const std::string &folder) {
  SmallVector<char *> argv = getPointers(command.words);
  argv.push_back(nullptr);
  if (!command.name.empty())
    argv.front() = const_cast<char *>(command.name.c_str());
  // Go trusts it for the name of its folder.
  std::vector<std::string> settings = command.settings;
  if (llvm::sys::path::is_absolute(folder))
    settings.push_back("PWD=" + folder);
  SmallVector<char *> environment = getEnvironment(settings);

  // Closes on `exec`, or else carries the reason why there was none.
  int startup[2];
  if (pipe2(startup, O_CLOEXEC) != 0)
    return reportError("cannot create a pipe: " + llvm::sys::StrError());
  pid_t child = fork();
  int error = child < 0 ? errno : 0;
  if (child == 0) {
    become(command, folder.c_str(), argv.data(), environment.data());
    error = errno;
    _exit(write(startup[1], &error, sizeof(error)) < 0);
  }
  close(startup[1]);
  if (child > 0 && llvm::sys::RetryAfterSignal(-1, read, startup[0], &error,
                                               sizeof(error)) > 0)
    waitpid(child, nullptr, 0);
  close(startup[0]);
  if (error)
    return reportError("cannot run '" + command.words.front() +
                       "': " + llvm::sys::StrError(error));
  return child;
}

using Clock = std::chrono::steady_clock;

/// A program may ignore the signal for that, and print on.
static bool hasFilledStream(const Command &command) {
  return llvm::any_of(
      std::array{&command.output, &command.errors}, [&](const auto *path) {
        uint64_t size = 0;
        return !fs::file_size(*path, size) && size >= command.limits->fileBytes;
      });
}

/// Stops the group of `child` if that passes its limits before it has `ended`.
/// Gives whether its time ran out.
static bool watch(pid_t child, const Command &command,
                  const std::future<void> &ended) {
  constexpr std::chrono::milliseconds interval(50);
  std::chrono::seconds allowed(command.limits->seconds);
  Clock::time_point deadline = Clock::now() + allowed;
  while (ended.wait_for(interval) != std::future_status::ready) {
    bool isLate = allowed.count() && Clock::now() > deadline;
    if (isLate || hasFilledStream(command)) {
      kill(-child, SIGKILL);
      return isLate;
    }
  }
  return false;
}

static double toSeconds(timeval time) {
  return double(time.tv_sec) + double(time.tv_usec) / 1e6;
}

FailureOr<ProcessResult> ScratchFolder::launch(const Command &command) const {
  Clock::time_point start = Clock::now();
  FailureOr<pid_t> child = startChild(
      command, command.folder.empty() ? getPath("") : command.folder);
  if (failed(child))
    return failure();
  runningChild = command.limits ? -*child : *child;
  if (int signal = pendingSignal)
    postponeSignal(signal);

  std::promise<void> ended;
  std::future<bool> isLate;
  if (command.limits)
    isLate = std::async(std::launch::async, watch, *child, std::cref(command),
                        ended.get_future());
  int status = 0;
  rusage used = {};
  llvm::sys::RetryAfterSignal(-1, wait4, *child, &status, 0, &used);
  std::chrono::duration<double> elapsed = Clock::now() - start;
  runningChild = 0;
  ended.set_value();
  // The signal's handler will say why.
  if (isInterrupted())
    return failure();

  Ending ending = WIFEXITED(status)
                      ? Ending{Ending::Kind::Exited, WEXITSTATUS(status)}
                      : Ending{Ending::Kind::Signalled, WTERMSIG(status)};
  if (command.limits && isLate.get() && !ending.hasExited())
    ending = {Ending::Kind::TimedOut};
  else if (command.limits && hasFilledStream(command))
    ending = {Ending::Kind::Signalled, SIGXFSZ};
  return ProcessResult{ending,
                       {elapsed.count(),
                        toSeconds(used.ru_utime) + toSeconds(used.ru_stime),
                        uint64_t(used.ru_maxrss) * 1024}};
}

FailureOr<int> ScratchFolder::run(const Command &command) const {
  FailureOr<ProcessResult> result = launch(command);
  if (failed(result))
    return failure();
  if (!result->ending.hasExited())
    return reportError("'" + command.words.front() +
                       "' was stopped: " + strsignal(result->ending.code));
  return result->ending.code;
}

/// The open file outlives its folder. A script's interpreter reads it by its
/// descriptor, which therefore stays open.
static FailureOr<int> openAsExecutable(StringRef bytes) {
  ScratchFolder folder;
  if (failed(folder.create()) ||
      failed(
          writeOutput(folder.getPath("program"), bytes, FileKind::Executable)))
    return failure();
  int file = open(folder.getPath("program").c_str(),
                  O_RDONLY | (bytes.starts_with("#!") ? 0 : O_CLOEXEC));
  if (file < 0)
    return reportError("cannot read the program: " + llvm::sys::StrError());
  return file;
}

LogicalResult fgg::replaceProcess(StringRef executable,
                                  ArrayRef<std::string> args) {
  FailureOr<int> file = openAsExecutable(executable);
  if (failed(file))
    return failure();
  SmallVector<char *> argv = getPointers(args);
  argv.push_back(nullptr);
  fexecve(*file, argv.data(), environ);
  return reportError("cannot start the program: " + llvm::sys::StrError());
}
