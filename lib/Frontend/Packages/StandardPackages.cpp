//===- StandardPackages.cpp - The sources of the built-in packages --------===//

#include "lib/Frontend/Packages/StandardPackages.h"

#include "lib/Frontend/Packages/GoLibrary.h"
#include "lib/Frontend/Packages/PackageTable.h"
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
  return getBuiltInAmendments().contains(path);
}

llvm::Expected<BuiltInPackage> readStandardPackage(llvm::StringRef path) {
  BuiltInPackage package;
  if (!isStandardPackage(path))
    return package;
  for (const StandardFile &file : getStandardFiles())
    if (file.getImportPath() == path)
      package.ours.push_back(llvm::MemoryBuffer::getMemBuffer(
          file.text, kStandardFolder.str() + file.name.str()));
  const Amendment &amendment = getBuiltInAmendments().at(path);
  if (amendment.isOwn())
    return package;

  const GoLibrary *library = GoLibrary::get();
  if (!library)
    return llvm::createStringError("package " + path +
                                   " needs Go's library, which is not "
                                   "installed in " +
                                   GoLibrary::getFolder());
  ListedPackage listed;
  for (const std::string &name :
       amendment.chooseGoFiles(library->getGoFolder(path), false))
    listed.files.push_back((kStandardFolder + path + "/" + name).str());
  package.leftOut = amendment.getLeftOutDeclarations();
  if (llvm::Error error = library->read(listed).moveInto(package.gos))
    return error;
  return package;
}

} // namespace mlir::fgg::frontend
