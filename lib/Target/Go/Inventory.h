//===- Inventory.h - What a printed program consists of -------------------===//

#ifndef FGG_LIB_TARGET_GO_INVENTORY_H
#define FGG_LIB_TARGET_GO_INVENTORY_H

#include "dialects/Typing/Program.h"
#include "llvm/ADT/SetVector.h"

namespace mlir::fgg::go {

/// The languages that the printers write.
enum class Language : uint8_t { Go, FG, FGG };

/// Whether `decl` is the predeclared `error`.
bool isErrorType(const TypeDecl &decl);

/// Whether the printed program takes this function from Go's standard library,
/// and so leaves its body out.
bool isProvidedByGo(const Program &program, Operation *decl);

/// The packages of Go's that printed programs may import.
ArrayRef<StringRef> getImportablePackages();

/// `bits.Len` for `math/bits.Len`.
inline StringRef dropImportPath(StringRef name) {
  return name.substr(name.rfind('/') + 1);
}

/// The declarations to print, and what has to be known of all of them before
/// the first is printed.
struct Inventory {
  Inventory(ModuleOp module, const Program &program);

  /// For a file of an open module, which prints all that it is given.
  explicit Inventory(ArrayRef<Operation *> given) : declarations(given) {}

  /// In the module's order. What only the bodies of provided functions use is
  /// left out, as are those functions.
  SmallVector<Operation *> declarations;
  /// The names of all fields and methods.
  llvm::SetVector<StringAttr> members;
  /// The symbols that some op refers to.
  DenseSet<StringAttr> referenced;
  /// Whether the message of some panic may hold the name of a type.
  bool panicsMayNameTypes = false;
};

} // namespace mlir::fgg::go

#endif // FGG_LIB_TARGET_GO_INVENTORY_H
