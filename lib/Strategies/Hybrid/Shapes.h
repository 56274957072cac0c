//===- Shapes.h - Which type arguments can share a body -------------------===//

#ifndef FGG_LIB_STRATEGIES_HYBRID_SHAPES_H
#define FGG_LIB_STRATEGIES_HYBRID_SHAPES_H

// Plugins get `holdsInterface` from here.
#include "dialects/Typing/Fields.h"
#include "dialects/Typing/TypeEnv.h"

namespace mlir::fgg {

/// How alike the instances that share a body are, from least to most.
enum class Likeness : uint8_t { SameLayout, SameGCShape, Identical };

/// A key that is equal for arguments of `param` that are this alike.
Type getShape(const TypeEnv &env, const TypeParam &param, Type arg,
              Likeness likeness);

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_HYBRID_SHAPES_H
