//===- Jumps.h - Labels, branches and terminating statements --------------===//

#ifndef FGG_LIB_FRONTEND_CHECK_JUMPS_H
#define FGG_LIB_FRONTEND_CHECK_JUMPS_H

#include "lib/Frontend/Check/CheckedProgram.h"

namespace mlir::fgg::frontend {

/// Finds the target of each branch of a checked body, leaving out the function
/// literals in it, and reports a missing return.
void checkJumps(Body &body, bool isStrict, CheckedProgram &result,
                ErrorList &errors);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_CHECK_JUMPS_H
