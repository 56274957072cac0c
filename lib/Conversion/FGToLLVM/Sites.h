//===- Sites.h - The places where panics may start ------------------------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_SITES_H
#define FGG_LIB_CONVERSION_FGTOLLVM_SITES_H

#include "mlir/IR/Location.h"
#include "runtime/Abi.h"

#include <string>

namespace mlir::fgg::native {

/// Builds the table of places that `fggrt::Site` refers to.
class Sites {
public:
  /// The site of an op in a function, whose location may have its source name.
  fggrt::Site get(Location loc, Location function);

  StringRef getTable() const { return table; }

private:
  std::string table;
  DenseMap<std::pair<StringAttr, StringAttr>, uint32_t> offsets;
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_SITES_H
