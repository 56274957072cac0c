//===- TestMain.h - The program that runs a package's tests ---------------===//

#ifndef FGG_LIB_FRONTEND_PACKAGES_TESTMAIN_H
#define FGG_LIB_FRONTEND_PACKAGES_TESTMAIN_H

#include "lib/Frontend/Packages/PackageFinder.h"

namespace mlir::fgg::frontend {

/// The source of its `main`. `inner` are the files of the package `path`, and
/// `outer` those of its external tests.
llvm::Expected<std::string>
writeTestMain(llvm::StringRef path, const Files &inner, const Files &outer);

bool isTestFile(llvm::StringRef path);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_PACKAGES_TESTMAIN_H
