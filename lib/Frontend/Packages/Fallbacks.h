//===- Fallbacks.h - Doing without a package's assembly -------------------===//

#ifndef FGG_LIB_FRONTEND_PACKAGES_FALLBACKS_H
#define FGG_LIB_FRONTEND_PACKAGES_FALLBACKS_H

#include "lib/Frontend/Packages/Listing.h"

namespace mlir::fgg::frontend {

/// Gives a package that has assembly the Go files that it has for doing
/// without, if any. Leaves a hint on one that may need assembly or cgo. `tags`
/// are the user's, with commas between them.
void chooseFallbacks(ListedPackage &package, const Listing::Entry &entry,
                     llvm::StringRef tags);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_PACKAGES_FALLBACKS_H
