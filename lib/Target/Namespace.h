//===- Namespace.h - Identifiers for a backend that prints source ---------===//

#ifndef FGG_LIB_TARGET_NAMESPACE_H
#define FGG_LIB_TARGET_NAMESPACE_H

#include "mlir/Support/LLVM.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSet.h"

namespace mlir::fgg::target {

/// By Go's rules: letters of any script, digits and `_`, and no keyword.
bool isIdentifier(StringRef text);

/// A set of identifiers that can make new ones: `Map[*T]` gives `Map_ptr_T`.
/// Another language's keywords are avoided by inserting them first.
class Namespace {
public:
  bool contains(StringRef name) const { return taken.contains(name); }
  StringRef insert(StringRef name) {
    return taken.insert(name).first->getKey();
  }
  void erase(StringRef name) { taken.erase(name); }

  /// Adds an identifier that is like `hint`, new, and not `isAvoided`.
  StringRef add(StringRef hint,
                function_ref<bool(StringRef)> isAvoided = nullptr);

private:
  llvm::StringSet<> taken;
  llvm::StringMap<unsigned> lastNumber;
};

} // namespace mlir::fgg::target

#endif // FGG_LIB_TARGET_NAMESPACE_H
