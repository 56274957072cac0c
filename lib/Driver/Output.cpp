//===- Output.cpp - Writing results ---------------------------------------===//

#include "lib/Driver/Output.h"

#include "lib/Driver/Command.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/raw_ostream.h"

#include <csignal>

using namespace mlir;
using namespace mlir::fgg;
namespace fs = llvm::sys::fs;

LogicalResult fgg::checkOutputPath(StringRef path,
                                   ArrayRef<std::string> inputs) {
  if (path == "-" || !fs::is_regular_file(path))
    return success();
  for (StringRef input : inputs)
    if (fs::equivalent(path, input == "-" ? "/dev/stdin" : input))
      return reportError("-o would overwrite the input '" + input + "'");
  return success();
}

static std::error_code writeAll(llvm::raw_fd_ostream &os, StringRef contents) {
  // A closed pipe is reported like any other fault.
  auto previous = std::signal(SIGPIPE, SIG_IGN);
  os << contents;
  os.flush();
  std::signal(SIGPIPE, previous);
  std::error_code error = os.error();
  os.clear_error();
  return error;
}

static std::error_code writeInPlace(StringRef path, StringRef contents) {
  std::error_code error;
  llvm::raw_fd_ostream os(path, error);
  return error ? error : writeAll(os, contents);
}

static std::error_code replaceFile(StringRef path, StringRef contents,
                                   FileKind kind) {
  unsigned mode = fs::all_read | fs::all_write;
  if (kind == FileKind::Executable)
    mode |= fs::all_exe;
  auto file = fs::TempFile::create(path + ".%%%%%%.tmp", mode);
  if (!file)
    return llvm::errorToErrorCode(file.takeError());
  llvm::raw_fd_ostream os(file->FD, /*shouldClose=*/false);
  if (std::error_code error = writeAll(os, contents)) {
    llvm::consumeError(file->discard());
    return error;
  }
  return llvm::errorToErrorCode(file->keep(path));
}

LogicalResult fgg::writeOutput(StringRef path, StringRef contents,
                               FileKind kind) {
  // Renaming a file onto a device, a pipe or a link would replace that.
  fs::file_status status;
  bool isSpecial =
      path == "-" || (!fs::status(path, status, /*follow=*/false) &&
                      !fs::is_regular_file(status));
  std::error_code error = isSpecial ? writeInPlace(path, contents)
                                    : replaceFile(path, contents, kind);
  if (!error)
    return success();
  return reportError(
      "cannot write " +
      (path == "-" ? "to standard output" : "'" + path.str() + "'") + ": " +
      error.message());
}
