//===- Units.h - A module that is one package of a program ----------------===//
//
// A *unit* holds one package, and the declarations of others that it mentions.
// Unlike a whole program, it stays generic all the way to the backend, which
// gives each generic function one erased body. docs/separate-compilation.md has
// the attributes.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_DIALECTS_TYPING_UNITS_H
#define FGG_DIALECTS_TYPING_UNITS_H

#include "mlir/IR/BuiltinOps.h"

namespace mlir::fgg {

namespace linkage {
/// On the module.
inline constexpr StringLiteral unit = "fg.unit";
/// Other units may name the declaration.
inline constexpr StringLiteral exported = "fg.exported";
/// Another unit defines it. A body is only there to be copied or inlined.
inline constexpr StringLiteral imported = "fg.imported";
/// On a copy that method tables use: the generic method, and its arguments.
inline constexpr StringLiteral instanceOf = "fg.instance_of";
inline constexpr StringLiteral instanceArgs = "fg.instance_args";
/// On a declaration that is defined elsewhere: the symbol that it stands for.
inline constexpr StringLiteral linkedTo = "fg.linked_to";
/// On a definition: symbols that it has for the linker.
inline constexpr StringLiteral linkedAs = "fg.linked_as";
/// A function without a body keeps no address that it is given.
inline constexpr StringLiteral noEscape = "fg.no_escape";
/// On the module: the types that its imports may give it a second view of.
inline constexpr StringLiteral punned = "fg.punned";
/// On a type that has been through a strategy: the only methods that reflection
/// may show.
inline constexpr StringLiteral listedMethods = "fg.listed_methods";
} // namespace linkage

/// What the symbols of package unsafe start with.
inline constexpr StringLiteral unsafePrefix = "unsafe.";

inline bool isUnit(ModuleOp module) {
  return module && module->getDiscardableAttr(linkage::unit);
}

inline bool isInUnit(Operation *op) {
  return isUnit(op->getParentOfType<ModuleOp>());
}

inline bool isExportedFromUnit(Operation *declaration) {
  return declaration->getDiscardableAttr(linkage::exported) != nullptr;
}

inline bool isImported(Operation *declaration) {
  return declaration->getDiscardableAttr(linkage::imported) != nullptr;
}

inline StringAttr getLinkedTo(Operation *declaration) {
  return declaration->getAttrOfType<StringAttr>(linkage::linkedTo);
}

inline SmallVector<StringAttr> getLinkedAs(Operation *declaration) {
  auto names = declaration->getAttrOfType<ArrayAttr>(linkage::linkedAs);
  return names ? SmallVector<StringAttr>(names.getAsRange<StringAttr>())
               : SmallVector<StringAttr>();
}

/// Makes a clone of a declaration one that only its own unit knows.
inline void makeLocalToUnit(Operation *clone) {
  for (StringRef name :
       {linkage::exported, linkage::imported, linkage::instanceOf,
        linkage::instanceArgs, linkage::linkedAs})
    clone->removeDiscardableAttr(name);
}

} // namespace mlir::fgg

#endif // FGG_DIALECTS_TYPING_UNITS_H
