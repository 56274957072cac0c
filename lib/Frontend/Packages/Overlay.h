//===- Overlay.h - Laying our declarations over Go's ----------------------===//

#ifndef FGG_LIB_FRONTEND_PACKAGES_OVERLAY_H
#define FGG_LIB_FRONTEND_PACKAGES_OVERLAY_H

#include "lib/Frontend/Syntax/AST.h"
#include "llvm/Support/Allocator.h"

namespace mlir::fgg::frontend {

/// Takes out of Go's files what ours declare again and what `leftOut` names,
/// with their `go:linkname` directives. A method is named `Type.method`.
void applyOverlay(llvm::MutableArrayRef<SourceFile> files,
                  ArrayRef<std::string> leftOut, llvm::BumpPtrAllocator &arena);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_PACKAGES_OVERLAY_H
