//===- Output.cpp - Buffered output, and the built-in print ---------------===//
//
// One buffer serves every descriptor and is flushed on a change from one to
// another, so the order of the program's writes is kept.
//
//===----------------------------------------------------------------------===//

#include "lib/Runtime/Scheduler.h"

#include <algorithm>
#include <cerrno>
#include <unistd.h>

using namespace fggrt;

namespace {

char pending[1 << 16];
size_t pendingLength;
int pendingFd = -1;

void writeAll(int fd, Text text) {
  while (!text.empty()) {
    ssize_t written = write(fd, text.data(), text.size());
    if (written >= 0)
      text.remove_prefix(written);
    else if (errno != EINTR && errno != EAGAIN)
      return;
  }
}

/// Whether somebody may be watching `fd` as the program runs.
bool isWatched(int fd) {
  static int outputIsTerminal = -1;
  if (fd != standardOutput)
    return true;
  if (outputIsTerminal < 0)
    outputIsTerminal = isatty(fd);
  return outputIsTerminal;
}

} // namespace

void fggrt::flushOutput() {
  Text text(pending, pendingLength);
  pendingLength = 0;
  writeAll(pendingFd, text);
}

void fggrt::writeOutput(int fd, Text text) {
  if (fd != pendingFd || text.size() > sizeof(pending) - pendingLength)
    flushOutput();
  pendingFd = fd;
  if (isWatched(fd) || text.size() > sizeof(pending))
    return writeAll(fd, text);
  pendingLength += text.copy(pending + pendingLength, text.size());
}

void fggrt::fggWrite(int64_t fd, const char *data, int64_t length) {
  writeOutput(int(fd), view({data, length}));
}

String fggrt::fggReadInput(int64_t limit) {
  awaitInput(STDIN_FILENO);
  // A prompt must be out before its answer is awaited.
  flushOutput();
  char chunk[1 << 16];
  ssize_t count = 0;
  do
    count = ::read(STDIN_FILENO, chunk, std::min<size_t>(limit, sizeof(chunk)));
  while (count < 0 && errno == EINTR);
  return copyString(Text(chunk, std::max<ssize_t>(count, 0)));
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

/// The language leaves the form open. This is Go's up to 1.25: +1.500000e+000.
void fggrt::fggPrintFloat(double value) {
  Buffer number, out;
  appendFloat(number, value, 'e', 6, 64);
  Text text = number.text();
  if (size_t letter = text.find('e'); letter != Text::npos) {
    out << (text[0] == '-' ? "" : "+") << takeFront(text, letter + 2);
    text.remove_prefix(letter + 2);
    out.appendCopies(3 - int64_t(text.size()), '0');
  }
  writeOutput(standardError, (out << text).text());
}

void fggrt::fggPrintPointer(const void *value) {
  Buffer out;
  out << "0x";
  out.appendDigits(uintptr_t(value), 16);
  writeOutput(standardError, out.text());
}
