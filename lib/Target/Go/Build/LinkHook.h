//===- LinkHook.h - Giving types their names back -------------------------===//
//
// No Go identifier can be `Box[int]`, yet `%T`, `reflect` and traces should
// show that. So the go command runs its linker through fgg, which hands it
// copies of the printed packages' objects with the source's names in them. The
// linker then sorts and shares types by those names, as the runtime expects.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_TARGET_GO_BUILD_LINKHOOK_H
#define FGG_LIB_TARGET_GO_BUILD_LINKHOOK_H

#include "lib/Target/Go/Export.h"
#include "lib/Toolchain/Process.h"

namespace mlir::fgg {

/// The word after `fgg` with which the go command calls the hook.
inline constexpr StringLiteral kLinkHookCommand = "--link-for-go";

/// Writes what the hook needs into `scratch`. Gives the flags for the go
/// command, which are none if no name differs.
FailureOr<std::vector<std::string>>
installLinkHook(const ScratchFolder &scratch, const PrintedPackages &printed);

/// `words` are the table of names and the linker's command. Gives its status.
int runLinkHook(ArrayRef<char *> words);

} // namespace mlir::fgg

#endif // FGG_LIB_TARGET_GO_BUILD_LINKHOOK_H
