//===- Survey.h - What a file's syntax alone tells ------------------------===//

#ifndef FGG_LIB_FRONTEND_PACKAGES_SURVEY_H
#define FGG_LIB_FRONTEND_PACKAGES_SURVEY_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/MemoryBufferRef.h"

#include <string>
#include <vector>

namespace mlir::fgg::frontend {

struct SourceFile;

struct FileHeader {
  std::string packageName;
  /// With `fmt`, if the file may use that without an import.
  std::vector<std::string> imports;
};

FileHeader readHeader(llvm::MemoryBufferRef file);
/// The same for a file that has been parsed.
FileHeader getHeader(const SourceFile &syntax, llvm::StringRef text);

/// A Go file with the build constraints, package clause, imports and embedded
/// files of `files`, whatever their spelling. It is all that `go list` reads.
std::string writeHeaderInGo(llvm::ArrayRef<llvm::MemoryBufferRef> files,
                            bool keepsConstraints = false);

/// Whether a declaration in `file` has a form that Go lacks. Go 1.27 lets the
/// methods of concrete types have type parameters.
bool usesAddition(llvm::MemoryBufferRef file, bool hasGenericMethods);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_PACKAGES_SURVEY_H
