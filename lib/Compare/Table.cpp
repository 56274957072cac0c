//===- Table.cpp - A comparison as text -----------------------------------===//

#include "lib/Compare/Results.h"

#include <cctype>

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::compare;

/// The columns of words, which come before those of numbers.
static constexpr size_t kNumTextColumns = 3;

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
  SmallVector<TableRow> rows = {{"", "", ""},
                                {"strategy", "accepted", "output"}};
  for (const Metric &metric : getColumns(plan)) {
    auto [first, second] = StringRef(metric.title).split(' ');
    rows[0].emplace_back(second.empty() ? "" : first);
    rows[1].emplace_back(second.empty() ? first : second);
  }
  for (const Entry &entry : results.entries) {
    TableRow &row = rows.emplace_back(TableRow{
        entry.name, getAcceptedCell(entry).str(), getOutputCell(entry).str()});
    for (const Metric &metric : getColumns(plan))
      row.push_back(metric.format(entry));
  }
  printTableRows(rows, kNumTextColumns, os);
  if (plan.isOfPackage() || plan.showsSizes)
    printTableRows(plan.showsSizes ? tabulateSizes(results)
                                   : tabulateBenchmarks(results),
                   /*textColumns=*/1, os << '\n');

  os << '\n' << describeMethod(plan, results) << '\n';
  for (const Entry &entry : results.entries)
    if (std::string note = getNote(entry); !note.empty())
      os << entry.name << ": " << withoutControls(note) << '\n';
}
