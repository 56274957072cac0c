//===- HTML.cpp - A comparison as one page --------------------------------===//
//
// The page loads nothing. Text that is not a literal of this file goes through
// `escape`.
//
//===----------------------------------------------------------------------===//

#include "lib/Compare/Results.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/Support/FormatVariadic.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::compare;
using llvm::formatv;

static constexpr char kStyle[] = {
#include "lib/Compare/Page.css.inc"
    0};

static constexpr char kScript[] = {
#include "lib/Compare/Page.js.inc"
    0};

/// A longer listing is cut, as a specialiser's can be too much for a browser.
static constexpr size_t kMaxListingBytes = 1 << 19;

static std::string escape(StringRef text) {
  std::string result;
  llvm::raw_string_ostream os(result);
  llvm::printHTMLEscaped(toUTF8(text), os);
  return result;
}

static StringRef getClass(const Entry &entry) {
  return !entry.isAccepted()                             ? "absent"
         : !entry.hasFinished() || entry.isSame == false ? "wrong"
         : entry.contestant.isGo()                       ? "go"
                                                         : "strategy";
}

static void writeTable(const Plan &plan, const Results &results,
                       raw_ostream &os) {
  os << "<div class=\"scroll\" tabindex=\"0\"><table>\n<thead><tr>"
        "<th>strategy</th><th>accepted</th><th>output</th>";
  for (const Metric &metric : getColumns(plan))
    os << "<th>" << metric.title << "</th>";
  os << "</tr></thead>\n<tbody>\n";
  for (const Entry &entry : results.entries) {
    os << formatv("<tr class=\"{0}\"><th>{1}</th><td>{2}</td><td>{3}</td>",
                  getClass(entry), escape(entry.name), getAcceptedCell(entry),
                  getOutputCell(entry));
    for (const Metric &metric : getColumns(plan))
      os << "<td>" << escape(metric.format(entry)) << "</td>";
    os << "</tr>\n";
  }
  os << "</tbody></table></div>\n<p class=\"quiet\">"
     << escape(describeMethod(plan, results)) << "</p>\n<dl>\n";
  for (const Entry &entry : results.entries)
    if (std::string note = getNote(entry); !note.empty())
      os << formatv("<dt>{0}</dt><dd>{1}</dd>\n", escape(entry.name),
                    escape(note));
  os << "</dl>\n";
}

/// Widths are percentages, so that bars follow the window and text does not.
static void writeChart(const Metric &metric, const Results &results,
                       raw_ostream &os) {
  constexpr size_t rowHeight = 36, textBaseline = 14, barTop = 19,
                   barHeight = 8;
  SmallVector<std::pair<const Entry *, Spread>> bars;
  double largest = 0;
  for (const Entry &entry : results.entries) {
    if (std::optional<Spread> spread = metric.summarize(entry)) {
      bars.emplace_back(&entry, *spread);
      largest = std::max(largest, spread->max);
    }
  }
  if (bars.empty())
    return;
  auto scale = [&](double value) { return largest ? value / largest : 0; };

  os << formatv("<figure><figcaption>{0}</figcaption>\n<svg role=\"img\" "
                "aria-label=\"{0}\" width=\"100%\" height=\"{1}\">\n",
                metric.title, bars.size() * rowHeight);
  size_t top = 0;
  for (auto [entry, spread] : bars) {
    os << formatv("<g class=\"{0}\"><text y=\"{1}\">{2}</text>"
                  "<text y=\"{1}\" x=\"100%\" text-anchor=\"end\">{3}</text>",
                  getClass(*entry), top + textBaseline, escape(entry->name),
                  escape(metric.format(*entry)))
       << formatv("<rect y=\"{0}\" width=\"{1:P}\" height=\"{2}\" rx=\"2\"/>",
                  top + barTop, scale(spread.median), barHeight);
    if (spread.min < spread.max)
      os << formatv("<line x1=\"{0:P}\" x2=\"{1:P}\" y1=\"{2}\" y2=\"{2}\"/>",
                    scale(spread.min), scale(spread.max),
                    top + barTop + barHeight / 2);
    os << "</g>\n";
    top += rowHeight;
  }
  os << "</svg></figure>\n";
}

static void writeRows(StringRef heading, ArrayRef<TableRow> rows,
                      raw_ostream &os) {
  os << "<h2>" << heading
     << "</h2>\n"
        "<div class=\"scroll\" tabindex=\"0\"><table class=\"sizes\">\n";
  for (auto [index, row] : llvm::enumerate(rows)) {
    os << "<tr>";
    for (const std::string &cell : row)
      os << (index ? "<td>" : "<th>") << escape(cell)
         << (index ? "</td>" : "</th>");
    os << "</tr>\n";
  }
  os << "</table></div>\n";
}

static void writeListing(const Listing &listing, raw_ostream &os) {
  os << formatv("<template data-title=\"{0}\">", escape(listing.title));
  size_t written = 0, left = 0;
  for (const Piece &piece : listing.pieces) {
    StringRef shown =
        StringRef(piece.text)
            .take_front(kMaxListingBytes - std::min(written, kMaxListingBytes));
    written += shown.size();
    left += piece.text.size() - shown.size();
    if (shown.empty())
      continue;
    os << (piece.origin.empty() ? "<div>"
                                : "<div data-origin=\"" + escape(piece.origin) +
                                      "\" tabindex=\"0\">");
    forEachToken(shown, [&](StringRef token, StringRef kind) {
      if (kind.empty())
        os << escape(token);
      else
        os << formatv("<span class=\"{0}\">{1}</span>", kind, escape(token));
    });
    os << "</div>";
  }
  if (left)
    os << "<div><em>" << left << " more bytes are left out.</em></div>";
  os << "</template>\n";
}

/// The script fills the two panes from the templates.
static void writeListings(const Plan &plan, const Results &results,
                          raw_ostream &os) {
  os << "<h2>Side by side</h2>\n<p class=\"quiet\">Choose a listing for each "
        "side. Click a declaration to see what it became, or where it came "
        "from.</p>\n<noscript>The listings need JavaScript.</noscript>\n"
        "<div class=\"listings\">\n";
  for (StringRef side : {"left", "right"})
    os << formatv(
        "<div class=\"pane\"><select aria-label=\"The listing on the {0}\">"
        "</select><div class=\"code\"></div></div>\n",
        side);
  os << "</div>\n";
  for (const Listing &listing : plan.listings)
    writeListing(listing, os);
  for (const Entry &entry : results.entries)
    for (const Listing &listing : entry.listings)
      writeListing(listing, os);
  os << "<script>\n" << kScript << "</script>\n";
}

static void writeFooter(const Plan &plan, const Results &results,
                        raw_ostream &os) {
  Machine machine;
  std::string text = formatv(
      "fgg {0}, LLVM {1}{2}, on {3} ({4} cores, {5:F1} GB, {6}). Compiled "
      "with: {7}",
      machine.fggVersion, LLVM_VERSION_STRING,
      results.goVersion.empty() ? "" : ", " + results.goVersion,
      machine.processor, machine.cores, double(machine.memoryBytes) / 1e9,
      machine.system, llvm::join(plan.compilerArgs, " "));
  os << "<footer class=\"quiet\">" << escape(text) << "</footer>\n";
}

void compare::printHTML(const Plan &plan, const Results &results,
                        raw_ostream &os) {
  std::string title = escape(llvm::join(
      llvm::map_range(plan.files, std::mem_fn(&SourceFile::name)), ", "));
  os << "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n"
        "<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" "
        "content=\"default-src 'none'; style-src 'unsafe-inline'; script-src "
        "'unsafe-inline'\">\n"
     << "<title>fgg compare: " << title << "</title>\n<style>\n"
     << kStyle << "</style>\n</head>\n<body>\n"
     << "<h1><span class=\"quiet\">fgg compare</span> " << title << "</h1>\n";
  writeTable(plan, results, os);

  os << "<h2>Measurements</h2>\n<p class=\"quiet\">Shorter is better. Grey is "
        "Go's own compiler, and orange a program that does not do what the "
        "reference does. A line spans the runs.</p>\n<div class=\"charts\">\n";
  for (const Metric &metric : getColumns(plan))
    writeChart(metric, results, os);
  os << "</div>\n";
  if (plan.showsSizes)
    writeRows("Size by declaration and instance", tabulateSizes(results), os);
  if (plan.isOfPackage())
    writeRows("Each benchmark", tabulateBenchmarks(results), os);
  else
    writeListings(plan, results, os);
  writeFooter(plan, results, os);
  os << "</body>\n</html>\n";
}
