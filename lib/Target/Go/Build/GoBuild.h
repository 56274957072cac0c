//===- GoBuild.h - Building and running with Go's compiler ----------------===//

#ifndef FGG_LIB_TARGET_GO_BUILD_GOBUILD_H
#define FGG_LIB_TARGET_GO_BUILD_GOBUILD_H

#include "lib/Target/Backend.h"

namespace mlir::fgg {

/// Fails if there is a file at `path` that fgg did not write.
LogicalResult requireGenerated(StringRef path);

/// Writes a closed program without generics as a module that `go build` builds.
/// It replaces only files that it has written itself.
LogicalResult writeGoModule(ModuleOp module, StringRef folder,
                            bool lineDirectives);

/// Runs `go verb` on an open module, with its printed packages in place of
/// their source. `flags` precede the packages, and `words` follow them.
/// Standard output goes to the file `output`, if that is given.
FailureOr<int> runGoOn(const target::Job &job, StringRef verb,
                       ArrayRef<std::string> flags,
                       ArrayRef<std::string> words = {}, StringRef output = {});

/// The bytes of the program's executable.
FailureOr<std::string> buildWithGo(const target::Job &job);

} // namespace mlir::fgg

#endif // FGG_LIB_TARGET_GO_BUILD_GOBUILD_H
