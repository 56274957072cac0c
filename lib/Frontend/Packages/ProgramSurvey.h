//===- ProgramSurvey.h - A program's packages, without the go command -----===//

#ifndef FGG_LIB_FRONTEND_PACKAGES_PROGRAMSURVEY_H
#define FGG_LIB_FRONTEND_PACKAGES_PROGRAMSURVEY_H

#include "lib/Frontend/Packages/PackageGraph.h"

namespace mlir::fgg::frontend {

/// The package whose files are `given`, and those of its module that it needs.
/// `finder` is null outside a module. What cannot be found is left out.
std::vector<ListedPackage>
surveyProgram(llvm::ArrayRef<llvm::MemoryBufferRef> given,
              PackageFinder *finder);

/// Adds the built-in packages that `packages` lead to and do not have.
void addBuiltInPackages(std::vector<ListedPackage> &packages);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_PACKAGES_PROGRAMSURVEY_H
