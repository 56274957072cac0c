//===- FieldUses.h - What a whole program does with each field ------------===//
//
// Go has no pointer arithmetic, so memory is reached only in the ways that the
// program spells out. A field whose address is never kept is touched by nothing
// but that field's own loads and stores, and those of its struct.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_ANALYSIS_FIELDUSES_H
#define FGG_LIB_ANALYSIS_FIELDUSES_H

#include "dialects/FG/FGOps.h"
#include "dialects/Typing/Program.h"

namespace mlir::fgg {

/// Whether `address` is only loaded from and stored to.
bool isOnlyAccessed(Value address);

class FieldUses {
public:
  /// Other units may do anything with a field, unless `assumesWhole`.
  FieldUses(ModuleOp module, const Program &program, bool assumesWhole = false);

  bool seesAllUses() const { return isWhole; }

  /// Whether a value may be seen at another underlying type than it was made
  /// with, as by an op of another dialect. Nothing is then known of any field.
  bool mixesTypes() const { return hasMixedTypes; }

  /// Whether no pointer to the field is kept.
  bool isPrivate(fg::StructType owner, unsigned index) const {
    return isWhole && !hasMixedTypes && !owner.getFields()[index].embedded &&
           !exposed.contains({owner, index});
  }

  /// Whether a struct that is a variable of its own keeps the field's value,
  /// unless that variable is assigned by name.
  bool isImmutable(fg::StructType owner, unsigned index) const {
    return isPrivate(owner, index) && !written.contains({owner, index}) &&
           !overwritten.contains(owner);
  }

  /// The struct whose field `op` gives the address of.
  fg::StructType getOwner(fg::FieldAddrOp op) const {
    return program.getAs<fg::StructType>(op.getBase().getType().getElement());
  }

private:
  bool mixesTypes(fg::ConvertOp op) const;

  const Program &program;
  bool isWhole;
  DenseSet<std::pair<Type, unsigned>> exposed, written;
  /// The underlying types that are stored whole, through some pointer.
  DenseSet<Type> overwritten;
  bool hasMixedTypes = false;
};

} // namespace mlir::fgg

#endif // FGG_LIB_ANALYSIS_FIELDUSES_H
