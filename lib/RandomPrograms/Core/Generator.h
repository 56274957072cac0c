//===- Generator.h - Random well-typed programs ---------------------------===//

#ifndef FGG_LIB_RANDOMPROGRAMS_CORE_GENERATOR_H
#define FGG_LIB_RANDOMPROGRAMS_CORE_GENERATOR_H

#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/OwningOpRef.h"

namespace mlir::fgg::calculus {

inline constexpr unsigned kDefaultSize = 2;
inline constexpr unsigned kMaxSize = 100;

/// A program of the core whose main is `_ = e`. It depends only on `seed` and
/// `size`, which is about the number of its interfaces.
OwningOpRef<ModuleOp> generateProgram(MLIRContext *context, uint64_t seed,
                                      unsigned size);

} // namespace mlir::fgg::calculus

#endif // FGG_LIB_RANDOMPROGRAMS_CORE_GENERATOR_H
