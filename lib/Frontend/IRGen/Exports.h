//===- Exports.h - What a unit tells the checker of its importers ---------===//

#ifndef FGG_LIB_FRONTEND_IRGEN_EXPORTS_H
#define FGG_LIB_FRONTEND_IRGEN_EXPORTS_H

#include "dialects/FG/FGOps.h"
#include "lib/Frontend/Check/Entities.h"

namespace mlir::fgg::frontend {

/// Declares an alias or a constant, so that the next two can read it back.
Operation *emitStoredExport(const Entity &entity, Location loc,
                            OpBuilder &builder);
void readStoredAlias(fg::AliasOp op, TypeName &alias);
void readStoredConstant(fg::ConstantOp op, NamedConstant &constant);

/// Gives a declaration of a unit the name that it exports, and those that the
/// linker knows it by.
void nameInUnit(Operation *op, const Entity &entity);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_IRGEN_EXPORTS_H
