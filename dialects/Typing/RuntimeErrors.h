//===- RuntimeErrors.h - The run-time errors that programs can name -------===//
//
// The built-in package `runtime` declares these types, and the backends make
// their values. A module has at most one type of each name.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_DIALECTS_TYPING_RUNTIMEERRORS_H
#define FGG_DIALECTS_TYPING_RUNTIMEERRORS_H

#include "dialects/FG/FGOps.h"

namespace mlir::fgg {

/// A struct whose one field is the message.
inline constexpr StringLiteral kTypeAssertionError =
    "runtime.TypeAssertionError";
/// An empty struct.
inline constexpr StringLiteral kPanicNilError = "runtime.PanicNilError";

/// No op shows that a backend needs this method, so strategies always keep it.
inline constexpr StringLiteral kRuntimeErrorMethod = "RuntimeError";

/// A pointer to the module's type of that source name, or null.
inline Type findRuntimeErrorType(ModuleOp module, StringRef name) {
  for (auto type : module.getOps<fg::TypeOp>())
    if (type.getSource() == name && isa<fg::StructType>(type.getUnderlying()))
      return fg::PointerType::get(fg::NamedType::get(type.getSymNameAttr()));
  return {};
}

} // namespace mlir::fgg

#endif // FGG_DIALECTS_TYPING_RUNTIMEERRORS_H
