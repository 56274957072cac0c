//===- Placement.h - Giving each instance a package -----------------------===//

#ifndef FGG_LIB_STRATEGIES_ENGINE_PLACEMENT_H
#define FGG_LIB_STRATEGIES_ENGINE_PLACEMENT_H

#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/Program.h"

namespace mlir::fgg {

/// Gives `copy` the place of `origin`, the declaration that it was made from.
/// An instance gets no package yet.
void inheritLinkage(Operation *origin, Operation *copy);
void inheritLinkage(const Program &program, const FuncDecl &origin,
                    Operation *copy);

/// Puts each declaration that has no package into the first that can name all
/// that it mentions; see Boundary.h. A method goes with its receiver.
void placeDeclarations(ModuleOp module);

/// Reports a declaration that needs a later package. Only type-reps can, since
/// they know the types of the whole program.
LogicalResult checkPlacement(ModuleOp module);

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ENGINE_PLACEMENT_H
