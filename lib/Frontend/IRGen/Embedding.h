//===- Embedding.h - The values of variables with go:embed ----------------===//

#ifndef FGG_LIB_FRONTEND_IRGEN_EMBEDDING_H
#define FGG_LIB_FRONTEND_IRGEN_EMBEDDING_H

#include "dialects/FG/FGOps.h"
#include "lib/Frontend/Check/CheckedProgram.h"

namespace mlir::fgg::frontend {

/// Fills the initialiser of `global`.
void emitEmbedded(const CheckedProgram &checked, const Variable &variable,
                  fg::GlobalOp global);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_IRGEN_EMBEDDING_H
