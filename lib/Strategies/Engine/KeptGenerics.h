//===- KeptGenerics.h - Generics that importers instantiate ---------------===//
//
// The importers of a printed library need instances that nobody knows yet. So a
// declaration that is marked `fg.kept` also stays generic, beside its
// instances, where Go can compile it and its values cannot meet those of an
// instance.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_STRATEGIES_ENGINE_KEPTGENERICS_H
#define FGG_LIB_STRATEGIES_ENGINE_KEPTGENERICS_H

namespace mlir::fgg {

class Lowering;

/// Adds those declarations to the output, and warns about each that cannot
/// stay.
void keepGenerics(Lowering &lowering);

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ENGINE_KEPTGENERICS_H
