//===- Output.cpp - Buffered output, and the built-in print ---------------===//
//
// Standard output is buffered, and is flushed before a write to standard error,
// so the order of the program's writes is kept.
//
// The program has to learn of a write that fails. So the first goes straight to
// the system, which shows a full device or a wrong descriptor, and so do all
// after one has failed. What is lost in between is reported by the next write,
// or else at the exit.
//
//===----------------------------------------------------------------------===//

#include "runtime/Scheduler.h"

#include <algorithm>
#include <cerrno>
#include <poll.h>
#include <unistd.h>
#include <utility>

using namespace fggrt;

namespace {

char pending[1 << 16];
size_t pendingLength;

/// Whether standard output takes what it is given, and nobody watches it.
bool mayBuffer;
/// The `errno` of a flush that the program has not been told of, or 0.
int lostOutput;

/// Of the last read or write that the program asked for.
struct {
  int fd, error;
} lastTransfer;

void waitFor(int fd, short event) {
  pollfd stream = {.fd = fd, .events = event};
  poll(&stream, 1, -1);
}

/// Takes what is written off `text`. Returns `errno`, or 0.
int writeAll(int fd, Text &text) {
  while (!text.empty()) {
    ssize_t written = write(fd, text.data(), text.size());
    if (written >= 0)
      text.remove_prefix(written);
    else if (errno == EAGAIN)
      waitFor(fd, POLLOUT);
    else if (errno != EINTR)
      return errno;
  }
  return 0;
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
  Text text(pending, std::exchange(pendingLength, 0));
  if (int error = writeAll(standardOutput, text)) {
    lostOutput = error;
    mayBuffer = false;
  }
}

bool fggrt::finishOutput() {
  flushOutput();
  if (!lostOutput)
    return true;
  Buffer report;
  describeFailure(report << "fatal error: ", standardOutput, lostOutput);
  writeOutput(standardError, (report << '\n').text());
  return false;
}

int64_t fggrt::writeOutput(int fd, Text text) {
  if (fd != standardOutput || text.size() > sizeof(pending) - pendingLength)
    flushOutput();
  lastTransfer = {fd, fd == standardOutput ? std::exchange(lostOutput, 0) : 0};
  if (lastTransfer.error)
    return 0;
  if (fd == standardOutput && mayBuffer && text.size() <= sizeof(pending)) {
    pendingLength += text.copy(pending + pendingLength, text.size());
    return int64_t(text.size());
  }

  Text rest = text;
  lastTransfer.error = writeAll(fd, rest);
  if (fd == standardOutput && !text.empty()) {
    static bool isUnsafe = false;
    isUnsafe = isUnsafe || lastTransfer.error || isatty(fd);
    mayBuffer = !isUnsafe;
  }
  return int64_t(text.size() - rest.size());
}

int64_t fggrt::fggWrite(int64_t fd, const char *data, int64_t length) {
  return writeOutput(int(fd), view({data, length}));
}

String fggrt::fggReadInput(int64_t limit) {
  char chunk[1 << 16];
  ssize_t count = 0;
  for (bool isEmpty = false;; isEmpty = errno == EAGAIN) {
    awaitInput(STDIN_FILENO);
    // A prompt must be out before its answer is awaited.
    flushOutput();
    if (isEmpty)
      waitFor(STDIN_FILENO, POLLIN);
    count = ::read(STDIN_FILENO, chunk, std::min<size_t>(limit, sizeof(chunk)));
    if (count >= 0 || (errno != EINTR && errno != EAGAIN))
      break;
  }
  lastTransfer = {STDIN_FILENO, count < 0 ? errno : 0};
  return copyString(Text(chunk, std::max<ssize_t>(count, 0)));
}

Interface fggrt::fggGetStreamError() {
  if (!lastTransfer.error)
    return {};
  Buffer message;
  describeFailure(message, lastTransfer.fd, lastTransfer.error);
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
