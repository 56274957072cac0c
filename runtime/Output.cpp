//===- Output.cpp - The standard streams, and the built-in print ----------===//
//
// Standard output is buffered, and is flushed before a write to standard error,
// so the order of the program's writes is kept. Once there are goroutines, no
// more is buffered than the system is sure to take at once. So only a goroutine
// that writes is ever held up, and not the exit.
//
// The program has to learn of a write that fails. So the first goes straight to
// the system, which shows a full device or a wrong descriptor, and so do all
// after one has failed. What is lost in between is reported by the next write,
// or else at the exit.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Scheduler.h"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <poll.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

using namespace fggrt;

namespace {

/// It guards the buffer.
Lock lock;
char pending[1 << 16];
size_t pendingLength;
/// How much more may be buffered.
size_t room;
/// Whether standard output takes what it is given, and nobody watches it.
bool mayBuffer, isUnsafe, isFile;
/// How many goroutines write past the buffer, or wait to.
unsigned directWriters;
/// The `errno` of a flush that the program has not been told of, or 0.
int lostOutput;

/// Semaphores, so that one write is not torn by another.
uint32_t streamIsFree[] = {1, 1, 1};

bool waitFor(int fd, short event, int milliseconds) {
  pollfd stream = {.fd = fd, .events = event};
  return poll(&stream, 1, milliseconds) > 0;
}

/// Like Go's programs, end quietly when the reader of the output has gone.
void endIfBroken(int error) {
  if (error != EPIPE)
    return;
  std::signal(SIGPIPE, SIG_DFL);
  raise(SIGPIPE);
}

/// Blocks the thread. Returns `errno`, or 0.
[[gnu::noinline]] int writeOnThread(int fd, Text text) {
  while (!text.empty()) {
    ssize_t written = write(fd, text.data(), text.size());
    if (written >= 0)
      text.remove_prefix(written);
    else if (errno == EAGAIN)
      waitFor(fd, POLLOUT, -1);
    else if (errno != EINTR)
      return errno;
  }
  return 0;
}

/// Blocks only the goroutine. Returns what a system call does, but never fails
/// for want of data or room.
int64_t transfer(int fd, const char *data, size_t size) {
  bool isWrite = fd != STDIN_FILENO;
  for (;;) {
    int64_t result = callBlocking(
        {isWrite ? SYS_write : SYS_read, fd, int64_t(data), int64_t(size)});
    if (result == -EAGAIN)
      awaitDescriptor(fd, isWrite);
    else if (result != -EINTR)
      return result;
  }
}

void flushLocked() {
  room = 0;
  int error = writeOnThread(standardOutput, {pending, pendingLength});
  pendingLength = 0;
  if (!error)
    return;
  endIfBroken(error);
  lostOutput = error;
  mayBuffer = false;
}

bool tryBuffering(Text text) {
  if (text.size() > room) {
    flushLocked();
    if (!mayBuffer || directWriters > 0)
      return false;
    room = isFile || !hasGoroutines()            ? sizeof(pending)
           : waitFor(standardOutput, POLLOUT, 0) ? PIPE_BUF
                                                 : 0;
    if (text.size() > room) {
      // What others buffered now would be flushed into the middle of this text.
      room = 0;
      return false;
    }
  }
  room -= text.size();
  pendingLength += text.copy(pending + pendingLength, text.size());
  return true;
}

/// Takes what is written off `text`. Returns `errno`, or 0.
int writeDirectly(int fd, Text &text) {
  Stack stack = getStack(*getRunning());
  if (uintptr_t(text.data()) - uintptr_t(stack.data()) < stack.size())
    text = view(copyString(text));
  keepingFrames([&] {
    acquireSemaphore(&streamIsFree[fd], "semacquire", /*isUrgent=*/false);
  });
  int64_t result = 0;
  while (!text.empty() &&
         (result = transfer(fd, text.data(), text.size())) >= 0)
    text.remove_prefix(result);
  fggRelease(&streamIsFree[fd]);
  int error = int(-std::min<int64_t>(result, 0));
  endIfBroken(error);
  return error;
}

void noteOutputWritten(int error) {
  if (!mayBuffer && !isUnsafe) {
    struct stat status;
    isFile = fstat(standardOutput, &status) == 0 && S_ISREG(status.st_mode);
    isUnsafe = isatty(standardOutput);
  }
  isUnsafe |= error != 0;
  mayBuffer = !isUnsafe;
}

void noteTransfer(int fd, int error) {
  getRunning()->lastStream = fd;
  getRunning()->lastError = error;
}

/// As in `write /dev/stdout: no space left on device`.
void describeFailure(Buffer &out, int fd, int error) {
  constexpr Text operations[] = {
      "read /dev/stdin: ", "write /dev/stdout: ", "write /dev/stderr: "};
  Text reason = std::strerror(error);
  out << operations[fd] << char(reason.front() | ('a' - 'A'));
  reason.remove_prefix(1);
  out << reason;
}

} // namespace

void fggrt::flushOutput() {
  Holding holding(lock);
  flushLocked();
}

void fggrt::salvageOutput() {
  // This thread may be the one that has the lock. Whoever gets it keeps it.
  constexpr int tries = 20, patienceInMilliseconds = 100;
  for (int tried = 0; !lock.tryLock(); sleepThread(millisecond))
    if (++tried == tries)
      return;
  for (Text text(pending, pendingLength); !text.empty();) {
    ssize_t written = waitFor(standardOutput, POLLOUT, patienceInMilliseconds)
                          ? write(standardOutput, text.data(),
                                  std::min<size_t>(text.size(), PIPE_BUF))
                          : -1;
    if (written < 0)
      return;
    text.remove_prefix(written);
  }
}

void fggrt::writeLastWords(Text text) { writeOnThread(standardError, text); }

bool fggrt::finishOutput() {
  flushOutput();
  if (!lostOutput)
    return true;
  Buffer report;
  describeFailure(report << "fatal error: ", standardOutput, lostOutput);
  writeLastWords((report << '\n').text());
  return false;
}

int64_t fggrt::writeOutput(int fd, Text text) {
  bool isOutput = fd == standardOutput;
  lock.lock();
  bool isBuffered = isOutput && tryBuffering(text);
  if (!isOutput)
    flushLocked();
  int error = isOutput ? std::exchange(lostOutput, 0) : 0;
  isUnsafe |= error != 0;
  bool isDone = isBuffered || error;
  // Standard error may be the same pipe, and take the room that was there.
  bool isCounted = !isDone && (isOutput || !isFile);
  directWriters += isCounted;
  lock.unlock();

  Text rest = isBuffered ? Text() : text;
  if (!isDone)
    error = writeDirectly(fd, rest);
  if (isCounted) {
    Holding holding(lock);
    --directWriters;
    if (isOutput)
      noteOutputWritten(error);
  }
  noteTransfer(fd, error);
  return int64_t(text.size() - rest.size());
}

int64_t fggrt::fggWrite(int64_t fd, const char *data, int64_t length) {
  return writeOutput(int(fd), view({data, length}));
}

String fggrt::fggReadInput(int64_t limit) {
  constexpr int64_t maxChunkSize = 1 << 16;
  // A prompt must be out before its answer is awaited.
  flushOutput();
  size_t size = std::min(limit, maxChunkSize);
  char *chunk = allocateBytes(size);
  int64_t count = transfer(STDIN_FILENO, chunk, size);
  noteTransfer(STDIN_FILENO, int(-std::min<int64_t>(count, 0)));
  return {chunk, std::max<int64_t>(count, 0)};
}

Interface fggrt::fggGetStreamError() {
  const Goroutine &self = *getRunning();
  if (!self.lastError)
    return {};
  Buffer message;
  describeFailure(message, self.lastStream, self.lastError);
  return makeError(ErrorKind::Stream, message.text());
}

void fggrt::fggPrintString(const char *data, int64_t length) {
  fggWrite(standardError, data, length);
}

void fggrt::fggPrintBool(int64_t value) {
  writeOutput(standardError, value ? "true" : "false");
}

void fggrt::fggPrintInt(int64_t value) {
  Buffer out;
  out << value;
  writeOutput(standardError, out.text());
}

void fggrt::fggPrintUint(uint64_t value) {
  Buffer out;
  out.appendDigits(value, 10);
  writeOutput(standardError, out.text());
}

void fggrt::fggPrintFloat(double value, int64_t bits) {
  Buffer out;
  appendFloat(out, value, 'g', -1, bits);
  writeOutput(standardError, out.text());
}

void fggrt::fggPrintComplex(double real, double imaginary, int64_t bits) {
  Buffer out;
  appendComplex(out, {real, imaginary}, bits);
  writeOutput(standardError, out.text());
}

void fggrt::fggPrintPointer(const void *value) {
  Buffer out;
  out << "0x";
  out.appendDigits(uintptr_t(value), 16);
  writeOutput(standardError, out.text());
}
