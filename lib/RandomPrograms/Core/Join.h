//===- Join.h - Many small programs as one --------------------------------===//

#ifndef FGG_LIB_RANDOMPROGRAMS_CORE_JOIN_H
#define FGG_LIB_RANDOMPROGRAMS_CORE_JOIN_H

#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/OwningOpRef.h"

namespace mlir::fgg::calculus {

/// A program that runs each of `modules` in turn, recovers if it panics, and
/// then prints a newline. They have no generics, and each uses `fmt.Printf`.
/// Their types keep the names that they print.
OwningOpRef<ModuleOp> joinPrograms(ArrayRef<ModuleOp> modules);

} // namespace mlir::fgg::calculus

#endif // FGG_LIB_RANDOMPROGRAMS_CORE_JOIN_H
