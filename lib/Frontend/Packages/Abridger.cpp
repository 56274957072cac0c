//===- Abridger.cpp - The declarations of an external package, cached -----===//

#include "lib/Frontend/Packages/Abridger.h"

#include "lib/Frontend/Syntax/Lexer.h"
#include "lib/Frontend/Syntax/Spelling.h"
#include "lib/Toolchain/Records.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/EndianStream.h"

namespace mlir::fgg::frontend {

namespace endian = llvm::support::endian;

//===----------------------------------------------------------------------===//
// Entries: the ranges of each file, or nothing if all of them are needed
//===----------------------------------------------------------------------===//

/// Whether there is an entry to abridge by.
bool Abridger::load(Package &package) const {
  std::optional<std::string> entry = cache.load(package.key);
  auto fields = entry ? splitRecord(*entry) : std::nullopt;
  package.isWholeNeeded = fields && fields->empty();
  if (!fields || fields->size() != package.kept.size())
    return false;
  for (auto [field, ranges] : llvm::zip_equal(*fields, package.kept))
    for (StringRef rest = field; rest.size() >= 8; rest = rest.drop_front(8))
      ranges.emplace(endian::read32le(rest.data()),
                     endian::read32le(rest.data() + 4));
  return true;
}

void Abridger::store(const Package &package) const {
  std::vector<std::string> fields;
  for (const Ranges &ranges : package.kept) {
    llvm::raw_string_ostream os(fields.emplace_back());
    for (auto [begin, end] : ranges)
      endian::write<uint32_t>(os, {begin, end}, llvm::endianness::little);
  }
  if (package.isWholeNeeded)
    fields.clear();
  cache.store(package.key, joinRecord(llvm::to_vector_of<StringRef>(fields)));
  cache.trim();
}

//===----------------------------------------------------------------------===//
// Reading
//===----------------------------------------------------------------------===//

Files Abridger::abridge(StringRef path, Files files, unsigned firstBuffer) {
  Package &package = packages[path];
  CacheKey key("external declarations 1");
  for (const std::unique_ptr<llvm::MemoryBuffer> &file : files) {
    key.add(file->getBuffer());
    package.texts.push_back(file->getBuffer());
  }
  package.key = key.get();
  package.firstBuffer = firstBuffer;
  package.kept.resize(files.size());
  if (!load(package) || !isAllowed)
    return files;

  hasAbridged = package.isAbridged = true;
  Files abridged;
  for (auto [file, ranges] : llvm::zip_equal(files, package.kept)) {
    std::string text;
    size_t done = 0;
    for (auto [begin, end] : ranges) {
      StringRef gap = file->getBuffer().slice(done, begin);
      text.append(gap.count('\n'), '\n');
      text.append(gap.size() - (gap.rfind('\n') + 1), ' ');
      text += file->getBuffer().slice(begin, done = end);
    }
    if (!text.empty())
      abridged.push_back(llvm::MemoryBuffer::getMemBufferCopy(
          text, file->getBufferIdentifier()));
  }
  package.texts.clear();
  return abridged;
}

void Abridger::requireWhole(StringRef path) {
  Package &package = packages[path];
  lacksWhole |= package.isAbridged;
  package.isWholeNeeded = true;
}

void Abridger::startOver() {
  packages.clear();
  isAllowed = hasAbridged = lacksWhole = false;
}

//===----------------------------------------------------------------------===//
// Remembering
//===----------------------------------------------------------------------===//

namespace {
struct Declaration {
  Position start;
  uint32_t begin, end;
  bool isKept = false;
};
} // namespace

/// The first has the head of the file, with its imports.
static std::vector<Declaration> findDeclarations(StringRef text,
                                                 unsigned buffer) {
  ErrorList errors;
  std::vector<Declaration> found = {{{buffer, 0, 0}, 0, 0}};
  unsigned depth = 0;
  bool isBetween = false;
  for (const Token &token : insertSemicolons(
           tokenize(text, buffer, errors, Bodies::Skip), /*isStrict=*/true)) {
    if (token.kind != Tok::End && !token.text.empty()) {
      auto offset = uint32_t(token.text.data() - text.data());
      if (isBetween && token.text != "import")
        found.push_back({token.position, offset, 0});
      found.back().end = offset + token.text.size();
    }
    depth += llvm::is_contained({Tok::LParen, Tok::LBracket, Tok::LBrace},
                                token.kind);
    depth -= llvm::is_contained({Tok::RParen, Tok::RBracket, Tok::RBrace},
                                token.kind);
    isBetween = depth == 0 && token.kind == Tok::Semicolon;
  }
  return found;
}

void Abridger::remember(StringRef path, ArrayRef<Member> members) {
  Package &package = packages[path];
  if (package.texts.empty())
    return;
  if (package.isWholeNeeded)
    return store(package);
  std::vector<std::vector<Declaration>> files;
  for (auto [index, text] : llvm::enumerate(package.texts))
    files.push_back(findDeclarations(text, package.firstBuffer + index));
  auto isKept = [&](const Member &member) -> bool & {
    auto &file = files[member.position.file - package.firstBuffer];
    return std::prev(llvm::partition_point(file,
                                           [&](const Declaration &each) {
                                             return each.start <=
                                                    member.position;
                                           }))
        ->isKept;
  };

  for (const Member &member : members)
    isKept(member) |= member.isNeeded;
  // A group may bring along types that nothing has needed.
  DenseSet<const void *> types;
  for (const Member &member : members)
    if (member.type && !member.isMethod && isKept(member))
      types.insert(member.type);
  for (const Member &member : members)
    isKept(member) |= member.isMethod && types.contains(member.type);

  for (auto [file, ranges] : llvm::zip_equal(files, package.kept)) {
    // The package has its name from one file at least.
    file.front().isKept =
        &file == &files.front() ||
        llvm::any_of(file, [](const Declaration &each) { return each.isKept; });
    for (const Declaration &declaration : file)
      if (declaration.isKept)
        ranges.emplace(declaration.begin, declaration.end);
  }
  store(package);
}

} // namespace mlir::fgg::frontend
