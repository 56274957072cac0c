//===- PackageTable.cpp - Which of Go's packages we amend, and how --------===//

#include "lib/Frontend/Packages/PackageTable.h"

#include "lib/Frontend/Packages/BuildConstraints.h"
#include "lib/Toolchain/Output.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace llvm;
using namespace mlir::fgg::frontend;
namespace fs = llvm::sys::fs;

static constexpr char kTable[] = {
#include "lib/Frontend/PackageTable.inc"
    0};

/// They choose Go code in the place of assembly.
static constexpr StringRef kLibraryTags[] = {"purego", "math_big_pure_go"};

static Amendments readSection(StringRef heading) {
  Amendments amendments;
  StringRef section =
      StringRef(kTable).split(("\n" + heading).str()).second.split("\n[").first;
  for (StringRef line : split(section, '\n')) {
    SmallVector<StringRef> words;
    SplitString(line.split('#').first, words);
    if (words.size() < 2)
      continue;
    Amendment &amendment = amendments[words[0]];
    amendment.mode = words[1];
    amendment.words.insert(amendment.words.end(), words.begin() + 2,
                           words.end());
  }
  return amendments;
}

namespace mlir::fgg::frontend {

const Amendments &getUnitAmendments() {
  static const Amendments amendments = readSection("[units]");
  return amendments;
}

const Amendments &getBuiltInAmendments() {
  static const Amendments amendments = readSection("[built-in]");
  return amendments;
}

std::vector<std::string> listGoFiles(const Twine &folder) {
  std::vector<std::string> names;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error))
    if (StringRef(entry->path()).ends_with(".go") &&
        entry->type() != fs::file_type::directory_file)
      names.emplace_back(sys::path::filename(entry->path()));
  llvm::sort(names);
  return names;
}

} // namespace mlir::fgg::frontend

std::vector<std::string> Amendment::getLeftOutDeclarations() const {
  std::vector<std::string> names = words;
  erase_if(names, [](StringRef word) { return word.ends_with(".go"); });
  return names;
}

std::vector<std::string> Amendment::chooseGoFiles(StringRef folder,
                                                  bool wantsTests) const {
  if (isOwn() && !wantsTests)
    return {};
  Tags tags = {.hasProcessor = mode != "portable", .others = kLibraryTags};
  std::vector<std::string> names = listGoFiles(folder);
  erase_if(names, [&](const std::string &name) {
    StringRef stem = StringRef(name).drop_back(StringRef(".go").size());
    return stem.consume_back("_test") != wantsTests ||
           is_contained(words, name) ||
           !isSourceName((stem + ".go").str(), tags) ||
           !readConstraints(readFile((folder + "/" + name).str()), tags).hold;
  });
  return names;
}
