//===- Gateways.h - Ways into internal packages ---------------------------===//
//
// An instance that stands outside a library may need `library/internal/x`. It
// imports `library/fggexport/x`, which is generated and passes on what it
// needs.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_TARGET_GO_PACKAGES_GATEWAYS_H
#define FGG_LIB_TARGET_GO_PACKAGES_GATEWAYS_H

#include "lib/Target/Go/Packages/Plan.h"

namespace mlir::fgg::go {

class Gateways {
public:
  explicit Gateways(const PackageOrder &order) : order(order) {}

  enum class Kind : uint8_t { Type, Function, Variable };

  /// The package through which `importer` reaches `name` of the package `path`,
  /// or nothing. It has the address of a variable.
  std::optional<std::string> route(StringRef importer, StringRef path,
                                   StringRef name, Kind kind);

  /// Whether `route` would find one.
  bool canRoute(StringRef importer, StringRef path) const;

  void print(std::vector<PrintedFile> &files) const;

private:
  struct Gateway {
    std::string folder, target;
    std::map<std::string, Kind> names;
  };

  /// That of the tree that `path` names, if a printed package is in it.
  std::optional<std::string> findFolder(StringRef path) const;

  const PackageOrder &order;
  std::map<std::string, Gateway> gateways;
};

} // namespace mlir::fgg::go

#endif // FGG_LIB_TARGET_GO_PACKAGES_GATEWAYS_H
