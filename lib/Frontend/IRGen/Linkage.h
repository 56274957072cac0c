//===- Linkage.h - The packages of an open module -------------------------===//

#ifndef FGG_LIB_FRONTEND_IRGEN_LINKAGE_H
#define FGG_LIB_FRONTEND_IRGEN_LINKAGE_H

#include "dialects/FG/FGOps.h"
#include "lib/Frontend/IRGen/IRGen.h"

namespace mlir::fgg::frontend {

/// Declares the packages that the program holds or mentions.
void emitPackages(const CheckedProgram &checked, const Locations &locations,
                  OpBuilder &builder);

/// Declares an alias or a constant, which other packages may name.
Operation *emitExport(const Entity &entity, Location loc, OpBuilder &builder);

/// Gives a declaration its package, and if `entity` is not null its name,
/// visibility and comments.
void setLinkage(Operation *op, const Package *package, const Entity *entity);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_IRGEN_LINKAGE_H
