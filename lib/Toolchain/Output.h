//===- Output.h - Writing results -----------------------------------------===//

#ifndef FGG_LIB_TOOLCHAIN_OUTPUT_H
#define FGG_LIB_TOOLCHAIN_OUTPUT_H

#include "lib/Toolchain/Overwriting.h"

#include <string>
#include <vector>

namespace mlir::fgg {

/// Fails if writing to `path` would overwrite one of `inputs`.
LogicalResult checkOutputPath(StringRef path, ArrayRef<std::string> inputs);

/// Fails if `path` is there and is no executable, as the user did not name it.
LogicalResult requireNoOtherFile(StringRef path);

/// The contents of a file, or nothing if it cannot be read.
std::string readFile(const Twine &path);

/// The names in a folder, sorted. None if it cannot be read.
std::vector<std::string> listFolder(const Twine &folder);

/// An absolute path as messages show it: from the current folder, if it is
/// there.
std::string getShownPath(StringRef path);

/// Writes to `path`, or to standard output for `-`. A file gets all of
/// `contents` or stays as it was.
LogicalResult writeOutput(StringRef path, StringRef contents, FileKind kind);

/// The same for a path that the user has named, which must not be their source.
LogicalResult writeResult(StringRef path, StringRef contents, FileKind kind);

/// Fails if a binary file at `path` would replace the user's source.
LogicalResult checkBinaryOutput(StringRef path);

} // namespace mlir::fgg

#endif // FGG_LIB_TOOLCHAIN_OUTPUT_H
