//===- ErasedScope.h - What one erased body asks of its dictionary --------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_UNITS_ERASEDSCOPE_H
#define FGG_LIB_CONVERSION_FGTOLLVM_UNITS_ERASEDSCOPE_H

#include "lib/Conversion/FGToLLVM/ModuleBuilder.h"

namespace mlir::fgg::native {

/// It grows while the body is written. Callers know only `symbol`, so a body
/// can change without them.
struct ErasedScope {
  SmallVector<TypeParam> params;
  /// The `fggrt::Generic`.
  Symbol symbol;
  Linkage linkage;
  /// For each slot after the parameters' its pattern, or null for a cache.
  SmallVector<Symbol, 0> slots = {};
  /// The offsets of descriptors in the dictionary, and those of caches.
  DenseMap<Type, uint64_t> descriptors{0U};
  DenseMap<std::pair<const void *, Type>, uint64_t> caches{0U};
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_UNITS_ERASEDSCOPE_H
