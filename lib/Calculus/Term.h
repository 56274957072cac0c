//===- Term.h - The expressions of FG and FGG -----------------------------===//

#ifndef FGG_LIB_CALCULUS_TERM_H
#define FGG_LIB_CALCULUS_TERM_H

#include "mlir/IR/BuiltinAttributes.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/Allocator.h"

namespace mlir::fgg::calculus {

enum class Form : uint8_t {
  Variable,
  Literal,
  Field,
  Call,
  Assert,
  // What the papers' listings add.
  Constant,
  Unary,
  Binary,
  Compare,
  Logical,
  Let,
  PanicIf,
  Unreachable,
  /// A call of a plain function.
  Apply,
  /// Its operands are the condition, and all that follows in either case.
  If,
};

/// A term without its operands.
struct Head {
  Form form;
  /// The slot of a Variable or a Let, the position of a Field, or an operator.
  unsigned index = 0;
  /// The name of a Variable, a Field or a callee, the value of a Constant, or
  /// the message of a PanicIf.
  Attribute attr = {};
  /// The type of a Literal, a Constant or an Unreachable, the declared type of
  /// a Variable, the target of an Assert, the result of an If's function, or a
  /// tuple of a Call's or an Apply's type arguments.
  Type type = {};

  bool operator==(const Head &) const = default;
};

/// The slot of a Let that only evaluates its first operand: `e; e'`.
inline constexpr unsigned kNoSlot = ~0U;

/// Terms are immutable and unique, like types: equal terms are one pointer.
struct Term : Head {
  /// A Call's receiver comes first.
  ArrayRef<const Term *> operands;
  bool isValue = false;
  bool hasVariables = false;
  bool hasFloats = false;

  StringAttr getName() const { return cast<StringAttr>(attr); }
  ArrayRef<Type> getTypeArgs() const;
  /// The operands that are evaluated before the term itself reduces.
  ArrayRef<const Term *> getStrictOperands() const;
};

/// Owns terms.
class TermStore {
public:
  const Term *get(Head head, ArrayRef<const Term *> operands = {});
  const Term *getLiteral(Type type, ArrayRef<const Term *> fields = {}) {
    return get({.form = Form::Literal, .type = type}, fields);
  }

  /// `term` with each operand replaced by what `map` makes of it.
  const Term *mapOperands(const Term *term,
                          function_ref<const Term *(const Term *)> map);

  /// e[x := v], for the variables whose slots are `first` and those after it.
  /// What has no variables is shared, so the cost does not depend on `values`.
  const Term *substitute(const Term *term, ArrayRef<const Term *> values,
                         unsigned first = 0);

  bool hasTermOf(Form form) const {
    return llvm::any_of(terms,
                        [&](const Term *term) { return term->form == form; });
  }

private:
  struct TermInfo : DenseMapInfo<const Term *> {
    using DenseMapInfo::isEqual;
    static unsigned getHashValue(const Term &term);
    static unsigned getHashValue(const Term *term) {
      return getHashValue(*term);
    }
    static bool isEqual(const Term &lhs, const Term *rhs);
  };

  llvm::BumpPtrAllocator arena;
  DenseSet<const Term *, TermInfo> terms;
};

} // namespace mlir::fgg::calculus

#endif // FGG_LIB_CALCULUS_TERM_H
