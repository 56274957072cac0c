//===- Records.h - Several strings of bytes as one ------------------------===//

#ifndef FGG_LIB_TOOLCHAIN_RECORDS_H
#define FGG_LIB_TOOLCHAIN_RECORDS_H

#include "mlir/Support/LLVM.h"

#include <optional>
#include <string>
#include <vector>

namespace mlir::fgg {

/// Each field after its length, as LEB128.
std::string joinRecord(ArrayRef<StringRef> fields);

/// The inverse, or nothing for other bytes.
std::optional<std::vector<StringRef>> splitRecord(StringRef bytes);

} // namespace mlir::fgg

#endif // FGG_LIB_TOOLCHAIN_RECORDS_H
