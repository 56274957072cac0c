//===- GoObject.h - Changing the type names in Go's object files ----------===//

#ifndef FGG_LIB_TARGET_GO_BUILD_GOOBJECT_H
#define FGG_LIB_TARGET_GO_BUILD_GOOBJECT_H

#include "mlir/Support/LLVM.h"

#include <optional>
#include <string>

namespace mlir::fgg {

struct Renaming {
  virtual ~Renaming() = default;
  /// For what reflection can show: the name of a type, a field or a method.
  virtual std::string renameForReflection(StringRef name) const = 0;
  virtual std::string renameSymbol(StringRef name) const = 0;
};

/// A compiled package with other names. Nothing if the archive is not in the
/// format that Go has had since 1.20.
std::optional<std::string> renameInArchive(StringRef archive,
                                           const Renaming &renaming);

} // namespace mlir::fgg

#endif // FGG_LIB_TARGET_GO_BUILD_GOOBJECT_H
