//===- PackageGraph.cpp - Packages that the go command has found ----------===//

#include "lib/Frontend/Packages/PackageGraph.h"

#include "dialects/Typing/Members.h"
#include "lib/Toolchain/GoBuild.h"
#include "llvm/ADT/STLExtras.h"

using namespace llvm;
using namespace mlir::fgg;
using namespace mlir::fgg::frontend;

/// Go takes the first package by its path whose imports are done, and repeats.
PackageGraph::PackageGraph(std::vector<ListedPackage> listed) {
  SmallVector<ListedPackage *> waiting(make_pointer_range(listed));
  sort(waiting, [](const auto *lhs, const auto *rhs) {
    return std::pair(lhs->name == "main", StringRef(lhs->path)) <
           std::pair(rhs->name == "main", StringRef(rhs->path));
  });
  while (!waiting.empty()) {
    auto *next = find_if(waiting, [&](const ListedPackage *package) {
      return all_of(package->imports,
                    [&](StringRef path) { return positions.contains(path); });
    });
    // The checker reports a cycle.
    if (next == waiting.end())
      next = waiting.begin();
    positions[(*next)->path] = packages.size();
    packages.push_back(std::move(**next));
    waiting.erase(next);
  }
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
  if (user && !user->isExternal && user->path != kGivenPackage &&
      !mayImport(importer, path))
    return makeInternalError(path);
  if (user)
    if (auto mapped = user->importMap.find(path);
        mapped != user->importMap.end())
      path = mapped->second;
  const ListedPackage *package = lookup(path);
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
