//===- ExprChecker.h - Expressions other than calls -----------------------===//

#ifndef FGG_LIB_FRONTEND_CHECK_EXPRCHECKER_H
#define FGG_LIB_FRONTEND_CHECK_EXPRCHECKER_H

#include "lib/Frontend/Check/CheckerPart.h"

#include <set>

namespace mlir::fgg::frontend {

/// The constants of a map literal or a switch, with their types.
using ConstantSet = DenseSet<std::pair<Type, StringAttr>>;

class ExprChecker : CheckerPart {
public:
  using CheckerPart::CheckerPart;

  /// Any expression, type or built-in. `hint` is the expected type, for a
  /// literal that leaves out its own or its type arguments.
  Operand checkAny(const Expr *expr, Type hint = {});
  /// One value, which may be a function that still needs type arguments.
  Operand checkValueOrGeneric(const Expr *expr, Type hint = {});
  Operand checkValue(const Expr *expr);
  /// One value, at its default type if it has none.
  Operand checkTypedValue(const Expr *expr);
  void requireSingle(Operand &operand);
  void record(const Operand &operand);
  void checkUnused(ExprList exprs);
  std::optional<int64_t> checkIndexValue(const Expr *expr,
                                         std::optional<uint64_t> limit = {});
  bool checkAssertable(const Operand &operand);
  void checkAssertion(const Operand &operand, const Expr *at, Type target);
  void markMutable(const Expr *expr, bool isAddressed);
  void checkDistinct(const Operand &operand, ConstantSet &seen, StringRef what);
  Operand checkOperation(const Expr *expr, Tok op, Operand &lhs, Operand &rhs);
  bool matchOperands(const Expr *expr, Operand &lhs, Operand &rhs);
  Operand failMismatch(const Expr *expr, const Operand &lhs,
                       const Operand &rhs);
  Operand fold(const Expr *expr, const Operand &like, Constant value);

private:
  // Expressions.cpp
  Operand dispatch(const Expr *expr, Type hint);
  void requireValue(Operand &operand);
  Operand checkName(const Expr *expr);
  Operand checkSelector(const SelectorExpr *expr);
  Member findMember(const SelectorExpr *expr, Type type);
  std::string explainReceiverBounds(const Member &method) const;
  Operand checkMethodExpr(const SelectorExpr *expr, Type receiver);
  Operand checkIndex(const IndexExpr *expr);
  Operand checkElement(const Operand &base, const Expr *index);
  Operand checkSlice(const SliceExpr *expr);
  Operand checkAssert(const AssertExpr *expr);

  // Literals.cpp
  Operand checkLiteral(const LiteralExpr *expr);
  Operand checkClosure(const ClosureExpr *expr);
  Operand checkComposite(const CompositeExpr *expr, Type hint);
  TypeName *findUninstantiatedType(const CompositeExpr *expr);
  Operand checkInferredLiteral(const CompositeExpr *expr, TypeName &name,
                               Type expected);
  const fg::Field *getGivenField(fg::StructType record, size_t index,
                                 const Element &element) const;
  Operand checkFieldValue(const Expr *expr, Type expected);
  Type checkFieldKey(const Expr *key, Type type, fg::StructType record,
                     std::set<SmallVector<unsigned, 2>> &given);
  /// `values` are those of the elements, if they are checked already.
  void checkStructLiteral(const CompositeExpr *expr, Type type,
                          fg::StructType record, ArrayRef<Operand> values = {});
  uint64_t checkSequenceLiteral(const CompositeExpr *expr, Type element,
                                std::optional<uint64_t> length);
  void checkMapLiteral(const CompositeExpr *expr, fg::MapType map);
  void checkUnusedElements(const CompositeExpr *expr);

  // Operators.cpp
  Operand failOperator(const Operand &operand, Tok op);
  Operand checkUnary(const UnaryExpr *expr);
  Operand checkAddress(const UnaryExpr *expr);
  Operand checkStar(const UnaryExpr *expr);
  Operand checkBinary(const BinaryExpr *expr);
  Operand checkShift(const Expr *expr, Tok op, Operand &lhs, Operand &rhs);
  Operand checkComparison(const Expr *expr, Tok op, Operand &lhs, Operand &rhs);
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_CHECK_EXPRCHECKER_H
