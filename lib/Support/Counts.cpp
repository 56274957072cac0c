//===- Counts.cpp - What a run has done, and its file ---------------------===//

#include "lib/Support/Counts.h"

#include "lib/Support/Table.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/MemoryBuffer.h"

using namespace mlir;
using namespace mlir::fgg;
namespace json = llvm::json;

/// Changes when a key goes or changes its meaning, and not when one is added.
static constexpr int64_t kFormatVersion = 1;

Tally &Tally::operator+=(const Tally &other) {
  for (auto [own, added] : llvm::zip_equal(figures, other.figures))
    own += added;
  return *this;
}

Counts &Counts::operator+=(const Counts &other) {
  code.bodies += other.code.bodies;
  code.dictionaries += other.code.dictionaries;
  code.instances += other.code.instances;
  total += other.total;
  for (const auto &[name, tally] : other.instances)
    instances[name] += tally;
  for (const auto &[place, tally] : other.lines)
    lines[place] += tally;
  return *this;
}

Tally Counts::ofInstance(StringRef name) const {
  auto found = instances.find(name);
  return found == instances.end() ? Tally() : found->second;
}

//===----------------------------------------------------------------------===//
// JSON
//===----------------------------------------------------------------------===//

void Tally::print(json::OStream &out) const {
  for (auto [key, figure] : llvm::zip_equal(kEventKeys, figures))
    out.attribute(key, figure);
}

static std::string toUTF8(StringRef text) {
  return json::isUTF8(text) ? text.str() : json::fixUTF8(text);
}

void Counts::printJSON(raw_ostream &os) const {
  json::OStream out(os, /*IndentSize=*/2);
  out.object([&] {
    out.attribute("version", kFormatVersion);
    out.attributeObject("code", [&] {
      out.attribute("bodies", code.bodies);
      out.attribute("dictionaries", code.dictionaries);
      out.attribute("instances", code.instances);
    });
    out.attributeObject("total", [&] { total.print(out); });
    out.attributeArray("instances", [&] {
      for (const auto &[name, tally] : instances)
        out.object([&] {
          out.attribute("name", toUTF8(name));
          tally.print(out);
        });
    });
    out.attributeArray("lines", [&] {
      for (const auto &[place, tally] : lines)
        out.object([&] {
          out.attribute("file", toUTF8(place.first));
          out.attribute("line", place.second);
          tally.print(out);
        });
    });
  });
  os << '\n';
}

namespace mlir::fgg {
// These are what `json::ObjectMapper` looks for. A missing figure is zero.

// NOLINTNEXTLINE(misc-use-internal-linkage)
bool fromJSON(const json::Value &value, Tally &tally, json::Path path) {
  json::ObjectMapper object(value, path);
  return object &&
         llvm::all_of(llvm::seq(kEventKeys.size()), [&](size_t index) {
           return object.mapOptional(kEventKeys[index], tally.figures[index]);
         });
}
} // namespace mlir::fgg

namespace {
struct Row {
  std::string name, file;
  uint64_t line = 0;
  Tally tally;
};

bool fromJSON(const json::Value &value, Row &row, json::Path path) {
  json::ObjectMapper object(value, path);
  return object && object.mapOptional("name", row.name) &&
         object.mapOptional("file", row.file) &&
         object.mapOptional("line", row.line) &&
         fromJSON(value, row.tally, path);
}
} // namespace

static llvm::Expected<Counts> parseCounts(StringRef text) {
  llvm::Expected<json::Value> value = json::parse(text);
  if (!value)
    return value.takeError();
  json::Path::Root root("the file");
  json::ObjectMapper object(*value, root);
  int64_t version = 0;
  if (!object || !object.map("version", version))
    return root.getError();
  if (version != kFormatVersion)
    return llvm::createStringError("it has version " + Twine(version) +
                                   ", and this fgg reads " +
                                   Twine(kFormatVersion));
  Counts counts;
  std::vector<Row> instances, lines;
  std::map<std::string, uint64_t> code;
  if (!object.map("total", counts.total) ||
      !object.map("instances", instances) ||
      !object.mapOptional("lines", lines) || !object.mapOptional("code", code))
    return root.getError();
  counts.code = {code["bodies"], code["dictionaries"], code["instances"]};
  for (const Row &row : instances)
    counts.instances[row.name] += row.tally;
  for (const Row &row : lines)
    counts.lines[{row.file, row.line}] += row.tally;
  return counts;
}

llvm::Expected<Counts> Counts::read(StringRef path) {
  auto file = llvm::MemoryBuffer::getFile(path);
  if (!file)
    return llvm::createStringError("cannot read '" + path +
                                   "': " + file.getError().message());
  llvm::Expected<Counts> counts = parseCounts((*file)->getBuffer());
  if (!counts)
    return llvm::createStringError("'" + path +
                                   "' does not hold the counts of --count: " +
                                   llvm::toString(counts.takeError()));
  counts->path = path;
  return counts;
}

//===----------------------------------------------------------------------===//
// The report
//===----------------------------------------------------------------------===//

static TableRow makeRow(std::string title, const Tally &tally) {
  TableRow row = {std::move(title)};
  for (uint64_t figure : tally.figures)
    row.push_back(std::to_string(figure));
  return row;
}

using Named = std::pair<std::string, Tally>;

static void addLargest(StringRef heading, std::vector<Named> named,
                       function_ref<uint64_t(const Tally &)> weigh,
                       SmallVectorImpl<TableRow> &rows) {
  constexpr size_t shown = 10;
  llvm::erase_if(named, [&](const Named &each) { return !weigh(each.second); });
  llvm::sort(named, [&](const Named &lhs, const Named &rhs) {
    return std::pair(weigh(rhs.second), StringRef(lhs.first)) <
           std::pair(weigh(lhs.second), StringRef(rhs.first));
  });
  if (named.empty())
    return;
  rows.append({TableRow(), TableRow{heading.str()}});
  for (const auto &[name, tally] : ArrayRef(named).take_front(shown))
    rows.push_back(makeRow("  " + name, tally));
  if (named.size() > shown)
    rows.push_back({"  and " + std::to_string(named.size() - shown) + " more"});
}

void Counts::printReport(raw_ostream &os) const {
  SmallVector<TableRow> rows = {{""}, {""}};
  for (StringRef key : kEventKeys) {
    auto [first, second] = key.split('_');
    rows[0].emplace_back(second.empty() ? "" : first);
    rows[1].emplace_back(second.empty() ? first : second);
  }
  rows.push_back(makeRow("total", total));
  addLargest(
      "by instance", {instances.begin(), instances.end()},
      [](const Tally &tally) { return tally[Event::Operations]; }, rows);

  std::vector<Named> places;
  places.reserve(lines.size());
  for (const auto &[place, tally] : lines)
    places.emplace_back(place.first + ":" + std::to_string(place.second),
                        tally);
  addLargest(
      "by line", std::move(places),
      [](const Tally &tally) {
        using enum Event;
        return tally[Boxes] + tally[Allocations] + tally[DictionaryCalls] +
               tally[InterfaceCalls] + tally[DictionariesBuilt] +
               tally[TypeTests];
      },
      rows);
  printTableRows(rows, /*textColumns=*/1, os);
}
