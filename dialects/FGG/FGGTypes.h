//===- FGGTypes.h - Types of the fgg dialect ------------------------------===//

#ifndef FGG_DIALECTS_FGG_FGGTYPES_H
#define FGG_DIALECTS_FGG_FGGTYPES_H

#include "dialects/FG/FGTypes.h"

#include "dialects/FGG/FGGDialect.h.inc"

namespace mlir::fgg {

/// One alternative of a constraint: `type`, or with `tilde` every type that has
/// it as its underlying type.
struct Term {
  Type type;
  bool tilde = false;

  bool operator==(const Term &) const = default;
};

// NOLINTNEXTLINE(readability-identifier-naming): LLVM's hashing looks it up.
inline llvm::hash_code hash_value(const Term &term) {
  return llvm::hash_combine(term.type, term.tilde);
}

} // namespace mlir::fgg

template <>
struct mlir::AttrTypeSubElementHandler<mlir::fgg::Term> {
  static void walk(const fgg::Term &term,
                   AttrTypeImmediateSubElementWalker &walker) {
    walker.walk(term.type);
  }
  static fgg::Term replace(fgg::Term term, AttrSubElementReplacements &,
                           TypeSubElementReplacements &types) {
    term.type = types.take_front(1)[0];
    return term;
  }
};

#define GET_TYPEDEF_CLASSES
#include "dialects/FGG/FGGTypes.h.inc"

#endif // FGG_DIALECTS_FGG_FGGTYPES_H
