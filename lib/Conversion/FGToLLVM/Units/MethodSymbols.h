//===- MethodSymbols.h - What tells the linker's helper about methods -----===//
//
// Method tables would keep all of a type's methods in the executable. These
// symbols let lib/Target/Native/UnusedMethods.cpp find those that nothing can
// call. No import path has a colon, so they are no package's.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_UNITS_METHODSYMBOLS_H
#define FGG_LIB_CONVERSION_FGTOLLVM_UNITS_METHODSYMBOLS_H

#include "llvm/ADT/StringRef.h"

namespace mlir::fgg::native::methodSymbols {

/// What the symbols start with of an `fggrt::MethodTable`, of an array of
/// `MethodPattern`s, and of a `MethodInfo`.
inline constexpr llvm::StringLiteral table = "go:table";
inline constexpr llvm::StringLiteral patterns = "go:patterns";
inline constexpr llvm::StringLiteral info = "go:method";

/// Code that looks a method up refers to this, followed by the hash of the name
/// in hexadecimal. Nothing defines it, so its address is null.
inline constexpr llvm::StringLiteral call = "go:call.";

/// Reflection calls this before it gives out a method.
inline constexpr llvm::StringLiteral reflection = "fggKeepMethods";

} // namespace mlir::fgg::native::methodSymbols

#endif // FGG_LIB_CONVERSION_FGTOLLVM_UNITS_METHODSYMBOLS_H
