//===- Overwriting.cpp - Which files an output may replace ----------------===//

#include "lib/Toolchain/Overwriting.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/WithColor.h"
#include "llvm/Support/xxhash.h"

#include <sys/xattr.h>

using namespace mlir;
using namespace mlir::fgg;
namespace fs = llvm::sys::fs;

static constexpr const char *kChecksumAttribute = "user.fgg.checksum";

bool fgg::wouldOverwrite(StringRef output, StringRef input) {
  return output != "-" && fs::is_regular_file(output) &&
         fs::equivalent(output, input == "-" ? "/dev/stdin" : input);
}

/// The extensions are fgg's, the example backend's, and those that the go
/// command builds.
static bool hasSourceName(StringRef path, FileKind replacement) {
  std::string extension = llvm::sys::path::extension(path).lower();
  return llvm::is_contained<StringRef>(
             {".fg",  ".fgg", ".go",   ".s",       ".sx",   ".c",   ".cc",
              ".cpp", ".cxx", ".h",    ".hh",      ".hpp",  ".hxx", ".m",
              ".f",   ".f90", ".swig", ".swigcxx", ".syso", ".py"},
             extension) ||
         llvm::is_contained<StringRef>(
             {"go.mod", "go.sum", "go.work", "go.work.sum", "modules.txt"},
             llvm::sys::path::filename(path)) ||
         (replacement == FileKind::Executable &&
          (extension == ".mlir" || extension == ".mlirbc"));
}

/// Null unless `path` leads to a regular file, and either has a source's name.
static std::unique_ptr<llvm::MemoryBuffer> readSource(StringRef path,
                                                      FileKind replacement) {
  // A shell has already emptied the file behind /dev/stdout.
  SmallString<128> real;
  if (path == "-" || path.starts_with("/dev/std") ||
      !fs::is_regular_file(path) || fs::real_path(path, real) ||
      !(hasSourceName(path, replacement) || hasSourceName(real, replacement)))
    return nullptr;
  auto file = llvm::MemoryBuffer::getFile(path, /*IsText=*/false,
                                          /*RequiresNullTerminator=*/false,
                                          /*IsVolatile=*/true);
  return file ? std::move(*file)
              : llvm::MemoryBuffer::getMemBuffer("(not readable)");
}

static std::string getChecksum(StringRef contents) {
  return llvm::utohexstr(llvm::xxh3_64bits(contents));
}

bool fgg::isUsersSource(StringRef path, FileKind replacement) {
  std::unique_ptr<llvm::MemoryBuffer> file = readSource(path, replacement);
  if (!file || file->getBuffer().empty() ||
      file->getBuffer().starts_with(kGeneratedMark))
    return false;
  char stored[32];
  ssize_t length =
      getxattr(path.str().c_str(), kChecksumAttribute, stored, sizeof(stored));
  return length < 0 ||
         StringRef(stored, length) != getChecksum(file->getBuffer());
}

std::string fgg::describeOverwrite(StringRef path) {
  return ("-o would overwrite '" + path +
          "', which fgg did not write; remove it first if that is meant")
      .str();
}

void fgg::markAsGenerated(StringRef path) {
  std::unique_ptr<llvm::MemoryBuffer> file = readSource(path, FileKind::Text);
  if (!file)
    return;
  StringRef contents = file->getBuffer();
  std::string checksum = getChecksum(contents);
  if (setxattr(path.str().c_str(), kChecksumAttribute, checksum.data(),
               checksum.size(), 0) == 0 ||
      contents.contains('\0'))
    return;
  llvm::consumeError(llvm::writeToOutput(path, [&](raw_ostream &os) {
    os << kGeneratedMark << contents;
    return llvm::Error::success();
  }));
}

/// Gives what `-o` names, and adds the other files to `inputs`.
static StringRef findOutput(ArrayRef<char *> words,
                            SmallVectorImpl<StringRef> &inputs) {
  StringRef output = "-";
  for (size_t index = 0; index < words.size(); ++index) {
    StringRef word = words[index], option = word.ltrim('-');
    if (option == word)
      inputs.push_back(word);
    else if (option == "o" && index + 1 < words.size())
      output = words[++index];
    else if (option.consume_front("o="))
      output = option;
  }
  return output;
}

LogicalResult fgg::checkOutputOption(StringRef tool, ArrayRef<char *> words) {
  SmallVector<StringRef> inputs = {"-"};
  StringRef output = findOutput(words, inputs);
  auto refuse = [&](const Twine &message) {
    llvm::WithColor::error(llvm::errs(), tool) << message << '\n';
    return failure();
  };
  if (llvm::any_of(inputs,
                   [&](StringRef it) { return wouldOverwrite(output, it); }))
    return refuse("-o would overwrite the input '" + output + "'");
  if (isUsersSource(output, FileKind::Text))
    return refuse(describeOverwrite(output));
  return success();
}

LogicalResult fgg::guardOutputOption(StringRef tool, ArrayRef<char *> words,
                                     function_ref<LogicalResult()> body) {
  if (failed(checkOutputOption(tool, words)) || failed(body()))
    return failure();
  SmallVector<StringRef> inputs;
  markAsGenerated(findOutput(words, inputs));
  return success();
}
