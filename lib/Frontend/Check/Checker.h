//===- Checker.h - The type checker ---------------------------------------===//
//
// The checker works on MLIR's types and asks dialects/Typing about them.
// Declarations are resolved on demand, so their order does not matter.
// Mentioning a defined type does not resolve it, and whatever needs more than
// its name, such as a bound, is checked later; so types may refer to each other
// freely.
//
// It has a class for each part of the grammar, and CheckerPart.h has what they
// share.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_FRONTEND_CHECK_CHECKER_H
#define FGG_LIB_FRONTEND_CHECK_CHECKER_H

#include "lib/Frontend/Check/CheckedProgram.h"

namespace mlir::fgg::frontend {

class PackageLoader;

/// Checks the files of one package, the module's packages that it needs, and
/// what they all use of the standard ones. Of an open program, it checks each
/// package that is not external.
void checkProgram(ArrayRef<SourceFile> files, PackageLoader &loader,
                  bool printsResult, CheckedProgram &result, ErrorList &errors);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_CHECK_CHECKER_H
