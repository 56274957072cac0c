//===- Interface.h - What a package stores for its importers --------------===//
//
// An index, and pieces of MLIR bytecode: one for each declaration, where a type
// comes with its methods, and one for each body that importers may use. An
// importer reads only the pieces that it needs.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_UNITS_INTERFACE_H
#define FGG_LIB_UNITS_INTERFACE_H

#include "mlir/Support/LLVM.h"
#include "llvm/ADT/MapVector.h"

#include <optional>
#include <string>
#include <vector>

namespace mlir::fgg {

/// It refers to bytes that someone else keeps.
struct PackageInterface {
  /// Nothing if `bytes` are not what `encode` has given.
  static std::optional<PackageInterface> decode(StringRef bytes);
  std::string encode() const;

  StringRef name;
  /// The paths of the other packages whose declarations it mentions.
  std::vector<StringRef> mentioned;
  /// The methods on predeclared types that come with it, its imports' too.
  std::vector<StringRef> extensions;
  /// The predeclared types that it or its imports see as others through
  /// `unsafe.Pointer`.
  std::vector<StringRef> punned;
  /// From each exported name to its symbol.
  llvm::MapVector<StringRef, StringRef> symbols;
  /// From a symbol to a piece. That of a method is with its type.
  llvm::MapVector<StringRef, StringRef> declarations, bodies;
};

/// What the symbols of a package's unit start with, before a dot. The main
/// package has no path.
std::string getSymbolPrefix(StringRef path);

/// The path of the package that declares `symbol`. Nothing for `error`.
std::string getOwnerOfSymbol(StringRef symbol);

} // namespace mlir::fgg

#endif // FGG_LIB_UNITS_INTERFACE_H
