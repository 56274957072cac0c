//===- PackageGraph.h - Packages that the go command has found ------------===//

#ifndef FGG_LIB_FRONTEND_PACKAGES_PACKAGEGRAPH_H
#define FGG_LIB_FRONTEND_PACKAGES_PACKAGEGRAPH_H

#include "lib/Frontend/Packages/PackageFinder.h"
#include "llvm/ADT/StringMap.h"

namespace mlir::fgg::frontend {

struct ListedPackage : PackageInfo {
  /// Its source, as diagnostics name it.
  std::vector<std::string> files = {};
  std::vector<std::string> imports = {};
  /// The imports that are written otherwise than their packages' paths.
  llvm::StringMap<std::string> importMap = {};
  /// Why it cannot be built, in Go's words.
  std::string error = {}, errorPlace = {};
  /// Whether the command line names its files.
  bool isGiven = false;
  /// The text of its one file, if the compiler has written that.
  std::string generated = {};
  /// The text of a further file, which marks what other packages reach through
  /// `go:linkname`.
  std::string linkMarks = {};
  /// If set, it stands for the files' contents.
  std::string digest = {};
  /// What may explain why it does not compile.
  std::string hint = {};
};

/// Some packages, with all that they import.
class PackageGraph : public PackageFinder {
public:
  explicit PackageGraph(std::vector<ListedPackage> listed);

  /// In the order in which Go initialises them.
  llvm::ArrayRef<ListedPackage> getPackages() const { return packages; }

  const ListedPackage *lookup(llvm::StringRef path) const;

  /// Adds one that is initialised last.
  void append(ListedPackage package);

  const PackageInfo *getGiven() const override;
  const PackageGraph *getGraph() const override { return this; }
  bool knowsStandard() const override { return true; }
  llvm::Expected<const PackageInfo *> find(llvm::StringRef path,
                                           llvm::StringRef importer) override;
  llvm::Expected<Files> read(const PackageInfo &package) const override;

private:
  std::vector<ListedPackage> packages;
  llvm::StringMap<size_t> positions;
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_PACKAGES_PACKAGEGRAPH_H
