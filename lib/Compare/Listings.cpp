//===- Listings.cpp - Code to be shown, a declaration at a time -----------===//

#include "lib/Compare/Listings.h"

#include "lib/Support/Locations.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::compare;

/// Line directives have absolute paths, so only the last parts count.
static std::string getOrigin(StringRef file, const Twine &line) {
  return (llvm::sys::path::filename(file) + ":" + line).str();
}

static bool startsDeclaration(StringRef line) {
  return llvm::any_of(
      std::array{"const ", "func ", "import ", "type ", "var "},
      [&](StringRef keyword) { return line.starts_with(keyword); });
}

namespace {
/// What stands between declarations goes into pieces of its own.
struct Splitter {
  void add(StringRef line, std::string origin) {
    bool isBetween = line.trim().empty() || line.starts_with("//");
    if (isBetween) {
      between += (line + "\n").str();
      return;
    }
    if (pieces.empty() || !origin.empty() || startsDeclaration(line)) {
      finish();
      pieces.push_back({std::move(origin), ""});
    }
    pieces.back().text += (std::exchange(between, "") + line + "\n").str();
  }

  void finish() {
    if (!between.empty())
      pieces.push_back({"", std::exchange(between, "")});
  }

  std::vector<Piece> pieces;
  std::string between;
};
} // namespace

Listing compare::splitSource(StringRef name, StringRef text,
                             const Descent &descent) {
  DenseSet<size_t> starts;
  for (const Descent::Source &source : descent.getSources())
    if (source.place.getFilename() == name)
      starts.insert(source.place.getLine());
  Splitter splitter;
  size_t number = 0;
  for (StringRef line : llvm::split(text.rtrim(), '\n')) {
    ++number;
    splitter.add(line,
                 starts.contains(number) ? getOrigin(name, Twine(number)) : "");
  }
  splitter.finish();
  return {name.str(), std::move(splitter.pieces)};
}

Listing compare::splitPrintedGo(std::string title, StringRef text) {
  constexpr StringLiteral opening = "/*line /", closing = "*/";
  Splitter splitter;
  for (StringRef line : llvm::split(text.rtrim(), '\n')) {
    std::string origin, plain;
    if (line.starts_with(opening)) {
      auto [file, number] =
          line.split(closing).first.rsplit(':').first.rsplit(':');
      origin = getOrigin(file, number);
    }
    for (StringRef rest = line; !rest.empty();) {
      auto [before, after] = rest.split(opening);
      plain += before;
      rest = after.split(closing).second;
    }
    splitter.add(plain, startsDeclaration(plain) ? origin : "");
  }
  splitter.finish();
  return {std::move(title), std::move(splitter.pieces)};
}

Listing compare::splitIR(std::string title, ModuleOp module) {
  Listing listing = {std::move(title)};
  for (Operation &op : *module.getBody()) {
    FileLineColLoc place = getFileLocation(op.getLoc());
    Piece &piece = listing.pieces.emplace_back(Piece{
        place ? getOrigin(place.getFilename(), Twine(place.getLine())) : ""});
    llvm::raw_string_ostream os(piece.text);
    op.print(os, OpPrintingFlags().useLocalScope().assumeVerified());
    os << '\n';
  }
  return listing;
}

static bool isKeyword(StringRef word) {
  static constexpr StringRef keywords[] = {
      "break",     "case",   "chan",    "const",       "continue",
      "default",   "defer",  "else",    "fallthrough", "for",
      "func",      "go",     "goto",    "if",          "import",
      "interface", "map",    "package", "range",       "return",
      "select",    "struct", "switch",  "type",        "var"};
  return llvm::is_contained(keywords, word);
}

/// `text` starts with a quote.
static size_t measureQuoted(StringRef text) {
  size_t end = 1;
  while (end < text.size() && text[end] != text.front())
    end += text[end] == '\\' && text.front() != '`' ? 2 : 1;
  return end + 1;
}

void compare::forEachToken(StringRef text,
                           function_ref<void(StringRef, StringRef)> use) {
  auto isInWord = [](char c) {
    return llvm::isAlnum(c) || c == '_' || !llvm::isASCII(c);
  };
  auto isInName = [&](char c) { return isInWord(c) || c == '.'; };
  while (!text.empty()) {
    StringRef token = text.take_while(isInWord), kind;
    if (text.starts_with("//")) {
      token = text.split('\n').first;
      kind = "comment";
    } else if (text.starts_with("/*")) {
      token = text.take_front(std::min(text.find("*/"), text.size()) + 2);
      kind = "comment";
    } else if (StringRef("\"'`").contains(text.front())) {
      token = text.take_front(measureQuoted(text));
      kind = "literal";
    } else if (text.front() == '@' || text.front() == '!') {
      token =
          text.take_front(1 + text.drop_front().take_while(isInName).size());
      kind = text.front() == '@' ? "symbol" : "";
    } else if (text.starts_with("fg.") || text.starts_with("fgg.") ||
               (token == "dict" && text.size() > 5 && text[4] == '.' &&
                llvm::isLower(text[5]))) {
      token = text.take_while(isInName);
      kind = "keyword";
    } else if (token.empty()) {
      token = text.take_front(
          text.front() == '%'
              ? 1 + text.drop_front().take_while(isInWord).size()
              : 1);
    } else {
      kind = llvm::isDigit(token.front()) ? "literal"
             : isKeyword(token)           ? "keyword"
                                          : "";
    }
    use(token, kind);
    text = text.drop_front(token.size());
  }
}
