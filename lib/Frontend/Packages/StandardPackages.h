//===- StandardPackages.h - The sources of the built-in packages ----------===//

#ifndef FGG_LIB_FRONTEND_PACKAGES_STANDARDPACKAGES_H
#define FGG_LIB_FRONTEND_PACKAGES_STANDARDPACKAGES_H

#include "lib/Frontend/Packages/PackageFinder.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

namespace mlir::fgg::frontend {

/// What diagnostics show as the folder of the standard packages.
inline constexpr llvm::StringLiteral kStandardFolder = "<std>/";
/// The same for our files among those of Go's library.
inline constexpr llvm::StringLiteral kOverlayFolder = "<fgg>/";

/// The packages that generated code uses: for `--print-result`, for loops over
/// functions, and for the types of run-time errors.
inline constexpr llvm::StringLiteral kResultPackage = "internal/result",
                                     kFaultsPackage = "internal/faults",
                                     kRuntimePackage = "runtime";
/// Its functions without a body are those of the C++ runtime.
inline constexpr llvm::StringLiteral kNativePackage = "internal/native";

struct StandardFile {
  /// The import path, a slash and the file's name.
  llvm::StringRef name;
  llvm::StringRef text;

  llvm::StringRef getImportPath() const { return name.rsplit('/').first; }
};

/// Every file under runtime/Packages, sorted by name.
llvm::ArrayRef<StandardFile> getStandardFiles();

/// Whether a closed module can have it.
bool isStandardPackage(llvm::StringRef path);

struct BuiltInPackage {
  Files gos, ours;
  /// Declarations of Go's that do not count.
  std::vector<std::string> leftOut;
};

/// It has no files unless it is built in.
llvm::Expected<BuiltInPackage> readStandardPackage(llvm::StringRef path);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_PACKAGES_STANDARDPACKAGES_H
