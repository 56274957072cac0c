//===- Table.h - Text in columns ------------------------------------------===//

#ifndef FGG_LIB_SUPPORT_TABLE_H
#define FGG_LIB_SUPPORT_TABLE_H

#include "mlir/Support/LLVM.h"
#include "llvm/ADT/SmallVector.h"

#include <string>

namespace mlir::fgg {

using TableRow = SmallVector<std::string>;

/// The first `textColumns` are aligned to the left, and the others to the
/// right. No row is longer than the first.
void printTableRows(ArrayRef<TableRow> rows, size_t textColumns,
                    raw_ostream &os);

} // namespace mlir::fgg

#endif // FGG_LIB_SUPPORT_TABLE_H
