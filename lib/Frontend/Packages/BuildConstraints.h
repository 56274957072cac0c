//===- BuildConstraints.h - Which files of a folder count -----------------===//
//
// The tags that hold are those of Go 1.27 on this system without cgo, `fgg`,
// and any that are given.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_FRONTEND_PACKAGES_BUILDCONSTRAINTS_H
#define FGG_LIB_FRONTEND_PACKAGES_BUILDCONSTRAINTS_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

namespace mlir::fgg::frontend {

/// Go's names for this machine.
inline constexpr llvm::StringLiteral kSystem = "linux";
#ifdef __aarch64__
inline constexpr llvm::StringLiteral kProcessor = "arm64";
#else
inline constexpr llvm::StringLiteral kProcessor = "amd64";
#endif

struct Tags {
  /// If not, the files are those for a processor that none has assembly for.
  bool hasProcessor = true;
  llvm::ArrayRef<llvm::StringRef> others = {};
};

/// Whether a file of this name is source that is no test, and is meant for this
/// system.
bool isSourceName(llvm::StringRef name, const Tags &tags = {});

/// From Go 1.22 on, each turn of a loop has its own variables.
constexpr unsigned kOwnLoopVariablesVersion = 22;
/// From Go 1.27 on, a concrete type's method may have type parameters.
constexpr unsigned kGenericMethodsVersion = 27;

struct Constraints {
  bool hold = true;
  /// The N of the oldest Go 1.N that they allow, or 0. It is then the file's
  /// version of the language.
  unsigned goVersion = 0;
  /// The number of a line that cannot be read, or 0.
  unsigned illFormedLine = 0;
};

/// Evaluates the constraints at the top of `text`.
Constraints readConstraints(llvm::StringRef text, const Tags &tags = {});

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_PACKAGES_BUILDCONSTRAINTS_H
