//===- Table.cpp - A comparison as text -----------------------------------===//

#include "lib/Compare/Results.h"

#include <cctype>

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::compare;

using Row = SmallVector<std::string>;

/// The columns of words, which come before those of numbers.
static constexpr size_t kNumTextColumns = 3;

static size_t getWidth(StringRef text) {
  // Bytes that continue a UTF-8 character take no room.
  return llvm::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
}

static void printRows(ArrayRef<Row> rows, raw_ostream &os) {
  SmallVector<size_t> widths(rows.front().size());
  for (const Row &row : rows)
    for (auto [width, cell] : llvm::zip_equal(widths, row))
      width = std::max(width, getWidth(cell));
  for (const Row &row : rows) {
    for (auto [column, cell] : llvm::enumerate(row)) {
      unsigned padding = widths[column] - getWidth(cell);
      os.indent(column ? 2 : 0);
      if (column < kNumTextColumns)
        (os << cell).indent(padding);
      else
        os.indent(padding) << cell;
    }
    os << '\n';
  }
}

/// A note quotes the program's output, which must not steer the terminal.
static std::string withoutControls(StringRef text) {
  std::string result = toUTF8(text);
  for (char &c : result)
    if (std::iscntrl(static_cast<unsigned char>(c)))
      c = ' ';
  return result;
}

void compare::printTable(const Plan &plan, const Results &results,
                         raw_ostream &os) {
  // A title of two words takes two lines.
  SmallVector<Row> rows = {{"", "", ""}, {"strategy", "accepted", "output"}};
  for (const Metric &metric : getMetrics()) {
    auto [first, second] = metric.title.split(' ');
    rows[0].emplace_back(second.empty() ? "" : first);
    rows[1].emplace_back(second.empty() ? first : second);
  }
  for (const Entry &entry : results.entries) {
    Row &row = rows.emplace_back(Row{entry.name, getAcceptedCell(entry).str(),
                                     getOutputCell(entry).str()});
    for (const Metric &metric : getMetrics())
      row.push_back(metric.format(entry));
  }
  printRows(rows, os);

  os << '\n' << describeMethod(plan, results) << '\n';
  for (const Entry &entry : results.entries)
    if (std::string note = getNote(entry); !note.empty())
      os << entry.name << ": " << withoutControls(note) << '\n';
}
