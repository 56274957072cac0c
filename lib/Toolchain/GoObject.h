//===- GoObject.h - Changing the type names in Go's object files ----------===//

#ifndef FGG_LIB_TOOLCHAIN_GOOBJECT_H
#define FGG_LIB_TOOLCHAIN_GOOBJECT_H

#include "mlir/Support/LLVM.h"

#include <optional>
#include <string>

namespace mlir::fgg {

/// A compiled package, with what `rename` makes of each name that reflection
/// can show: that of a type, a field or a method. Nothing if the archive is not
/// in the format that Go has had since 1.20.
std::optional<std::string>
renameInArchive(StringRef archive, function_ref<std::string(StringRef)> rename);

} // namespace mlir::fgg

#endif // FGG_LIB_TOOLCHAIN_GOOBJECT_H
