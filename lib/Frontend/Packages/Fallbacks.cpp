//===- Fallbacks.cpp - Doing without a package's assembly -----------------===//
//
// Packages have two ways to offer Go code in its place: a tag that turns the
// assembly off, and files for the processors that have none.
//
//===----------------------------------------------------------------------===//

#include "lib/Frontend/Packages/Fallbacks.h"

#include "lib/Frontend/Packages/BuildConstraints.h"
#include "lib/Frontend/Packages/Survey.h"
#include "lib/Frontend/Packages/TestMain.h"
#include "lib/Toolchain/Output.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace llvm;
using namespace mlir::fgg;
using namespace mlir::fgg::frontend;

/// The overlay of package syscall defines what this one has in assembly.
static constexpr StringLiteral kSystemPackage = "golang.org/x/sys/unix";

static bool isChosen(const std::string &path, const Tags &tags) {
  StringRef stem = sys::path::stem(path);
  stem.consume_back("_test");
  return isSourceName((stem + ".go").str(), tags) &&
         readConstraints(readFile(path), tags).hold;
}

/// Does nothing, and returns false, unless that leaves out all the assembly and
/// brings in some Go.
static bool chooseAgain(ListedPackage &package, ArrayRef<std::string> assembly,
                        ArrayRef<std::string> ignored, const Tags &tags) {
  auto isWanted = [&](const std::string &path) {
    return (package.isTest || !isTestFile(path)) && isChosen(path, tags);
  };
  auto added = filter_to_vector(ignored, isWanted);
  erase_if(added, [&](const std::string &path) {
    return readHeader({readFile(path), path}).packageName != package.name;
  });
  if (added.empty() || any_of(assembly, isWanted))
    return false;
  erase_if(package.files, std::not_fn(isWanted));
  append_range(package.files, added);
  sort(package.files, [](StringRef lhs, StringRef rhs) {
    return std::pair(isTestFile(lhs), lhs) < std::pair(isTestFile(rhs), rhs);
  });
  package.imports.clear();
  for (const std::string &path : package.files)
    for (const std::string &import : readHeader({readFile(path), path}).imports)
      if (!is_contained(package.imports, import))
        package.imports.push_back(import);
  return true;
}

void frontend::chooseFallbacks(ListedPackage &package,
                               const Listing::Entry &entry, StringRef tags) {
  auto getPath = [&](StringRef name) {
    return getShownPath(package.folder + "/" + name.str());
  };
  auto ignored = map_to_vector(entry.ignoredFiles, getPath);
  auto hint = [&](StringRef need) {
    package.hint = ("package " + package.path + " may need " + need +
                    ", which only --backend=go has")
                       .str();
  };
  if (any_of(ignored, [](const std::string &path) {
        return StringRef(readFile(path)).contains("import \"C\"");
      }))
    hint("cgo");

  SmallVector<std::string> assembly;
  for (StringRef name : entry.otherFiles) {
    package.hasAssembly |= name.ends_with(".s");
    if (name.ends_with(".s") &&
        StringRef(readFile(getPath(name))).contains("TEXT"))
      assembly.push_back(getPath(name));
  }
  if (assembly.empty() || package.path == kSystemPackage)
    return;
  SmallVector<StringRef> given, switches = {"purego", "noasm"};
  SplitString(tags, given, ", ");
  append_range(switches, given);
  if (!chooseAgain(package, assembly, ignored, {.others = switches}))
    chooseAgain(package, assembly, ignored,
                {.hasProcessor = false, .others = given});
  hint("assembly");
}
