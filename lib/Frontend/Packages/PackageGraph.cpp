//===- PackageGraph.cpp - Packages that the go command has found ----------===//

#include "lib/Frontend/Packages/PackageGraph.h"

#include "dialects/Typing/Members.h"
#include "lib/Toolchain/GoCommand.h"
#include "llvm/ADT/STLExtras.h"

using namespace llvm;
using namespace mlir::fgg;
using namespace mlir::fgg::frontend;

/// Programs come last, as none can be imported. Go's linker does not wait for a
/// package that has nothing to initialise, and these would hold up many others.
static std::pair<int, StringRef> getRank(const ListedPackage &package) {
  bool isIdle =
      is_contained({"unicode/utf16", "unicode/utf8", "unsafe"}, package.path);
  return {isIdle ? 0 : package.name == "main" ? 2 : 1, package.path};
}

/// Go takes the first package by its path whose imports are done, and repeats.
PackageGraph::PackageGraph(std::vector<ListedPackage> listed) {
  SmallVector<ListedPackage *> waiting(make_pointer_range(listed));
  sort(waiting, [](const auto *lhs, const auto *rhs) {
    return getRank(*lhs) < getRank(*rhs);
  });
  while (!waiting.empty()) {
    auto *next = find_if(waiting, [&](const ListedPackage *package) {
      return all_of(package->imports,
                    [&](StringRef path) { return positions.contains(path); });
    });
    // The checker reports a cycle.
    if (next == waiting.end())
      next = waiting.begin();
    append(std::move(**next));
    waiting.erase(next);
  }
}

void PackageGraph::append(ListedPackage package) {
  positions[package.path] = packages.size();
  packages.push_back(std::move(package));
}

const ListedPackage *PackageGraph::lookup(StringRef path) const {
  auto found = positions.find(path);
  return found == positions.end() ? nullptr : &packages[found->second];
}

const PackageInfo *PackageGraph::getGiven() const {
  auto given = find_if(
      packages, [](const ListedPackage &package) { return package.isGiven; });
  return given == packages.end() ? nullptr : &*given;
}

Expected<const PackageInfo *> PackageGraph::find(StringRef path,
                                                 StringRef importer) {
  const ListedPackage *user = lookup(importer);
  if (user && !user->isExternal && !user->isStandard &&
      user->generated.empty() && user->path != kGivenPackage &&
      !mayImport(importer, path))
    return makeInternalError(path);
  if (user)
    if (auto mapped = user->importMap.find(path);
        mapped != user->importMap.end())
      path = mapped->second;
  const ListedPackage *package = lookup(path);
  if (!package && user && !user->isStandard &&
      path.split('/').first.contains('.'))
    return createStringError("cannot find package \"" + path + "\"");
  if (!package)
    return createStringError("the go command does not list package \"" + path +
                             "\"");
  if (package->files.empty() && !package->error.empty())
    return createStringError(package->error);
  return package;
}

Expected<Files> PackageGraph::read(const PackageInfo &package) const {
  Files files;
  for (const std::string &path : lookup(package.path)->files) {
    auto file = readSourceFile(path);
    if (!file)
      return file.takeError();
    files.push_back(std::move(*file));
  }
  return files;
}
