//===- Unsafe.h - The uses of package unsafe in a unit --------------------===//

#ifndef FGG_LIB_SUPPORT_UNSAFE_H
#define FGG_LIB_SUPPORT_UNSAFE_H

#include "dialects/FG/FGOps.h"
#include "dialects/Typing/Program.h"

namespace mlir::fgg {

enum class UnsafeFunction : uint8_t {
  None,
  Add,
  Alignof,
  Sizeof,
  Slice,
  SliceData,
  String,
  StringData,
};

/// What `op` calls. These have no body, and a count is always an `int`.
UnsafeFunction getUnsafeFunction(const Program &program, Operation *op);

bool isUnsafePointer(const Program &program, Type type);

/// The `unsafe.Pointer` that a `uintptr` was computed from in its own block, as
/// `p` in `uintptr(p) + 8`. Otherwise null.
Value findAddressBase(const Program &program, Value number);

} // namespace mlir::fgg

#endif // FGG_LIB_SUPPORT_UNSAFE_H
