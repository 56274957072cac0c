//===- Output.cpp - Writing results ---------------------------------------===//

#include "lib/Toolchain/Output.h"

#include "lib/Toolchain/Errors.h"
#include "llvm/BinaryFormat/Magic.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FileUtilities.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Signals.h"
#include "llvm/Support/raw_ostream.h"

using namespace mlir;
using namespace mlir::fgg;
namespace fs = llvm::sys::fs;

LogicalResult fgg::checkOutputPath(StringRef path,
                                   ArrayRef<std::string> inputs) {
  for (StringRef input : inputs)
    if (wouldOverwrite(path, input))
      return reportError("-o would overwrite the input '" + input + "'");
  return success();
}

LogicalResult fgg::checkBinaryOutput(StringRef path) {
  return isUsersSource(path, FileKind::Executable)
             ? reportError(describeOverwrite(path))
             : success();
}

LogicalResult fgg::requireNoOtherFile(StringRef path) {
  llvm::file_magic kind;
  if (!fs::exists(path) ||
      (!fs::is_directory(path) && !llvm::identify_magic(path, kind) &&
       kind != llvm::file_magic::unknown && fs::can_execute(path)))
    return success();
  return reportError(
      "'" + path +
      "' is there already, and is no executable; name the output with -o");
}

std::string fgg::readFile(const Twine &path) {
  auto file = llvm::MemoryBuffer::getFile(path);
  return file ? (*file)->getBuffer().str() : "";
}

std::vector<std::string> fgg::listFolder(const Twine &folder) {
  std::vector<std::string> names;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error))
    names.emplace_back(llvm::sys::path::filename(entry->path()));
  llvm::sort(names);
  return names;
}

std::string fgg::getShownPath(StringRef path) {
  static const std::string current = [] {
    SmallString<128> folder;
    return fs::real_path(".", folder) ? "" : (folder + "/").str();
  }();
  path.consume_front(current);
  return path.str();
}

static std::error_code writeAll(llvm::raw_fd_ostream &os, StringRef contents) {
  os << contents;
  os.flush();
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
  // In a model, each `%` of the user's path would become a random digit.
  SmallString<128> name;
  fs::createUniquePath(".fgg-%%%%%%%%.tmp", name, /*MakeAbsolute=*/false);
  SmallString<128> temporary = llvm::sys::path::parent_path(path);
  llvm::sys::path::append(temporary, name);
  llvm::sys::RemoveFileOnSignal(temporary);
  int file = -1;
  std::error_code error = fs::openFileForWrite(
      temporary, file, fs::CD_CreateNew, fs::OF_None, mode);
  if (!error) {
    llvm::FileRemover remover(temporary);
    if (llvm::ErrorOr<fs::perms> kept = fs::getPermissions(path);
        kept && kind == FileKind::Text)
      std::ignore = fs::setPermissions(file, *kept);
    llvm::raw_fd_ostream os(file, /*shouldClose=*/false);
    error = writeAll(os, contents);
    std::error_code closing = fs::closeFile(file);
    if (!error)
      error = closing ? closing : fs::rename(temporary, path);
  }
  llvm::sys::DontRemoveFileOnSignal(temporary);
  return error;
}

LogicalResult fgg::writeOutput(StringRef path, StringRef contents,
                               FileKind kind) {
  // Renaming a file onto a device, a pipe or a link would replace that.
  SmallString<128> target = path;
  if (fs::is_symlink_file(path) && !path.starts_with("/dev/") &&
      fs::real_path(path, target))
    target = path;
  fs::file_status status;
  bool isSpecial =
      path == "-" || (!fs::status(target, status, /*follow=*/false) &&
                      !fs::is_regular_file(status));
  std::error_code error = isSpecial ? writeInPlace(path, contents)
                                    : replaceFile(target, contents, kind);
  if (!error)
    return success();
  return reportError(
      "cannot write " +
      (path == "-" ? "to standard output" : "'" + path.str() + "'") + ": " +
      error.message());
}

LogicalResult fgg::writeResult(StringRef path, StringRef contents,
                               FileKind kind) {
  // A checkout keeps no mark, and writing the same again loses nothing.
  if (isUsersSource(path, kind) && readFile(path) != contents)
    return reportError(describeOverwrite(path));
  if (failed(writeOutput(path, contents, kind)))
    return failure();
  markAsGenerated(path);
  return success();
}
