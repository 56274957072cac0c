//===- Table.cpp - Text in columns ----------------------------------------===//

#include "lib/Support/Table.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/raw_ostream.h"

using namespace mlir;

static size_t getWidth(StringRef text) {
  // Bytes that continue a UTF-8 character take no room.
  return llvm::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
}

void fgg::printTableRows(ArrayRef<TableRow> rows, size_t textColumns,
                         raw_ostream &os) {
  SmallVector<size_t> widths(rows.front().size());
  for (const TableRow &row : rows)
    for (auto [width, cell] : llvm::zip(widths, row))
      width = std::max(width, getWidth(cell));
  for (const TableRow &row : rows) {
    std::string line;
    for (auto [column, cell] : llvm::enumerate(row)) {
      std::string padding(widths[column] - getWidth(cell), ' ');
      line += column ? "  " : "";
      line += column < textColumns ? cell + padding : padding + cell;
    }
    os << StringRef(line).rtrim() << '\n';
  }
}
