//===- Process.cpp - Other programs and their temporary files -------------===//

#include "lib/Toolchain/Process.h"

#include "lib/Toolchain/Errors.h"
#include "llvm/Support/Errno.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <atomic>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace mlir;
using namespace mlir::fgg;
namespace fs = llvm::sys::fs;

static std::atomic<int> pendingSignal;
static std::atomic<pid_t> runningChild;

static void postponeSignal(int signal) {
  pendingSignal = signal;
  if (pid_t child = runningChild)
    kill(child, signal);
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

FailureOr<int> ScratchFolder::run(ArrayRef<std::string> command,
                                  const Launch &launch) const {
  SmallVector<char *> argv = getPointers(command);
  argv.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (auto [stream, file] : {std::pair(STDOUT_FILENO, &launch.output),
                              std::pair(STDERR_FILENO, &launch.errors)})
    if (!file->empty())
      posix_spawn_file_actions_addopen(&actions, stream, file->c_str(),
                                       O_WRONLY | O_CREAT | O_TRUNC,
                                       S_IRUSR | S_IWUSR);
  std::string folder = launch.folder.empty() ? getPath("") : launch.folder;
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  // Go trusts it for the name of its folder.
  std::vector<std::string> settings = launch.settings;
  if (llvm::sys::path::is_absolute(folder))
    settings.push_back("PWD=" + folder);
  pid_t child = 0;
  int error = posix_spawn(&child, argv[0], &actions, nullptr, argv.data(),
                          getEnvironment(settings).data());
  posix_spawn_file_actions_destroy(&actions);
  if (error)
    return reportError("cannot run '" + command[0] +
                       "': " + llvm::sys::StrError(error));

  runningChild = child;
  int status = 0;
  llvm::sys::RetryAfterSignal(-1, waitpid, child, &status, 0);
  runningChild = 0;
  // The signal's handler will say why.
  if (isInterrupted())
    return failure();
  if (WIFSIGNALED(status))
    return reportError("'" + command[0] +
                       "' was stopped: " + strsignal(WTERMSIG(status)));
  return WEXITSTATUS(status);
}

LogicalResult fgg::replaceProcess(int file, ArrayRef<std::string> args) {
  SmallVector<char *> argv = getPointers(args);
  argv.push_back(nullptr);
  fexecve(file, argv.data(), environ);
  return reportError("cannot start the program: " + llvm::sys::StrError());
}
