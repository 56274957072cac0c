//===- Sources.cpp - The files that an editor has, and those on disk ------===//

#include "lib/LanguageServer/Sources.h"

#include "lib/Frontend/Packages/PackageFinder.h"
#include "lib/Frontend/Syntax/Parser.h"
#include "lib/Toolchain/Output.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace mlir::fgg::editor {

namespace fs = llvm::sys::fs;

//===----------------------------------------------------------------------===//
// Lines
//===----------------------------------------------------------------------===//

Lines::Lines(StringRef text) : text(text) {
  for (size_t end = text.find('\n'); end != StringRef::npos;
       end = text.find('\n', end + 1))
    starts.push_back(end + 1);
}

size_t Lines::getLineEnd(size_t line) const {
  return starts[line] + text.substr(starts[line])
                            .take_until([](char c) { return c == '\n'; })
                            .rtrim('\r')
                            .size();
}

/// How many UTF-16 units a byte of UTF-8 starts.
static int countUnits(uint8_t byte) {
  if ((byte & 0xC0) == 0x80)
    return 0;
  return byte >= 0xF0 ? 2 : 1;
}

size_t Lines::getOffset(lsp::Position position) const {
  size_t line = std::max(position.line, 0);
  if (line >= starts.size())
    return text.size();
  size_t offset = starts[line], end = getLineEnd(line);
  for (int64_t units = 0; offset < end && (units < position.character ||
                                           !countUnits(text[offset]));
       ++offset)
    units += countUnits(text[offset]);
  return offset;
}

size_t Lines::getOffset(Position position) const {
  if (!position.line || position.line > starts.size())
    return text.size();
  return std::min(starts[position.line - 1] + position.column - 1, text.size());
}

Position Lines::getPosition(size_t offset, unsigned file) const {
  unsigned line = llvm::upper_bound(starts, offset) - starts.begin();
  return {file, line, static_cast<unsigned>(offset - starts[line - 1] + 1)};
}

lsp::Position Lines::getClientPosition(size_t offset) const {
  lsp::Position position(static_cast<int>(getPosition(offset, 0).line) - 1, 0);
  for (char byte : text.slice(starts[position.line], offset))
    position.character += countUnits(byte);
  return position;
}

lsp::Range Lines::getRange(StringRef part) const {
  return {getClientPosition(part.begin() - text.begin()),
          getClientPosition(part.end() - text.begin())};
}

//===----------------------------------------------------------------------===//
// SourceText
//===----------------------------------------------------------------------===//

const SourceText::Parsed &SourceText::parse(frontend::Bodies bodies) const {
  std::optional<Parsed> &parsed =
      whole || bodies == frontend::Bodies::Read ? whole : declarations;
  if (!parsed) {
    frontend::ErrorList errors(kMostErrors);
    frontend::SourceFile syntax = frontend::parseFile(
        text, number, StringRef(path).ends_with(".go"), arena, errors, bodies);
    parsed = {syntax, errors.takeSorted()};
  }
  return *parsed;
}

const Lines &SourceText::getLines() const {
  return lines ? *lines : lines.emplace(text);
}

lsp::Range SourceText::getRange(Position start, size_t length) const {
  return getLines().getRange(
      StringRef(text).substr(getLines().getOffset(start), length));
}

StringRef SourceText::getFolder() const {
  return llvm::sys::path::parent_path(path);
}

//===----------------------------------------------------------------------===//
// Sources
//===----------------------------------------------------------------------===//

std::string getRealPath(StringRef path) {
  SmallString<128> real;
  return fs::real_path(path, real) ? path.str() : real.str().str();
}

Stamp getStamp(const Twine &path) {
  fs::file_status status;
  if (fs::status(path, status) || !fs::is_regular_file(status))
    return {};
  return {status.getLastModificationTime(), status.getSize() + 1};
}

Sources::Entry &Sources::getEntry(StringRef path) {
  // The checker's loader numbers the few files of its own from one.
  constexpr unsigned firstNumber = 1U << 16;
  Entry &entry = entries[path];
  if (!entry.number)
    entry.number = firstNumber + entries.size();
  return entry;
}

Text Sources::get(StringRef path) {
  if (Text text = openTexts.lookup(path))
    return text;
  Entry &entry = getEntry(path);
  if (Stamp stamp = getStamp(path);
      stamp != std::exchange(entry.stamp, stamp)) {
    entry.text = nullptr;
    if (auto file =
            llvm::expectedToOptional(frontend::readSourceFile(path.str()))) {
      // The protocol can only carry UTF-8.
      StringRef bytes = (*file)->getBuffer();
      entry.text = std::make_shared<SourceText>(
          path.str(), entry.number,
          llvm::json::isUTF8(bytes) ? bytes.str() : llvm::json::fixUTF8(bytes));
    }
  }
  return entry.text;
}

void Sources::open(StringRef path, StringRef text) {
  openTexts[path] = std::make_shared<SourceText>(
      path.str(), getEntry(path).number,
      frontend::normalizeEncoding(text).value_or(text.str()));
}

void Sources::close(StringRef path) { openTexts.erase(path); }

std::vector<std::string> Sources::list(StringRef folder) const {
  std::vector<std::string> paths;
  for (StringRef name : listFolder(folder))
    if (std::string path = (folder.rtrim('/') + "/" + name).str();
        !openTexts.contains(path))
      paths.push_back(std::move(path));
  for (const Text &text : llvm::make_second_range(openTexts))
    if (text->getFolder() == folder)
      paths.push_back(text->path);
  llvm::sort(paths);
  return paths;
}

} // namespace mlir::fgg::editor
