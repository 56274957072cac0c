//===- StandardPackages.cpp - The sources of the standard packages --------===//

#include "lib/Frontend/Packages/StandardPackages.h"

#include "llvm/ADT/STLExtras.h"

namespace mlir::fgg::frontend {

/// `bytes` end in a zero that is not part of the text.
template <size_t Size>
static llvm::StringRef asText(const unsigned char (&bytes)[Size]) {
  return {reinterpret_cast<const char *>(bytes), Size - 1};
}

llvm::ArrayRef<StandardFile> getStandardFiles() {
#include "lib/Frontend/StandardFiles.inc"
  return files;
}

bool isStandardPackage(llvm::StringRef path) {
  return llvm::any_of(getStandardFiles(), [&](const StandardFile &file) {
    return file.getImportPath() == path;
  });
}

Files readStandardPackage(llvm::StringRef path) {
  Files files;
  for (const StandardFile &file : getStandardFiles())
    if (file.getImportPath() == path)
      files.push_back(llvm::MemoryBuffer::getMemBuffer(
          file.text, kStandardFolder.str() + file.name.str()));
  return files;
}

} // namespace mlir::fgg::frontend
