//===- Extent.h - How Go lays a value out ---------------------------------===//

#ifndef FGG_DIALECTS_TYPING_EXTENT_H
#define FGG_DIALECTS_TYPING_EXTENT_H

#include "dialects/Typing/Program.h"

namespace mlir::fgg {

/// In bytes, on a 64-bit processor.
struct Extent {
  uint64_t size, alignment;
  SmallVector<uint64_t, 0> offsets = {};
};

/// Nothing for a type that holds a parameter, or that is not yet complete.
std::optional<Extent> getExtent(const Program &program, Type type);

} // namespace mlir::fgg

#endif // FGG_DIALECTS_TYPING_EXTENT_H
