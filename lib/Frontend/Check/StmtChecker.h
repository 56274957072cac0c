//===- StmtChecker.h - Statements and bodies ------------------------------===//

#ifndef FGG_LIB_FRONTEND_CHECK_STMTCHECKER_H
#define FGG_LIB_FRONTEND_CHECK_STMTCHECKER_H

#include "lib/Frontend/Check/CheckerPart.h"

namespace mlir::fgg::frontend {

class StmtChecker : CheckerPart {
public:
  using CheckerPart::CheckerPart;

  void initialize(Variable &variable, Operand &value);
  void initialize(ArrayRef<Variable *> variables, ExprList values,
                  Position position);
  Variable &createLocal(const NameExpr *name);
  void checkBody(Body &body, const NameExpr *receiver,
                 const FuncTypeExpr *syntax, fg::FuncType signature);
  void checkStatements(StmtList statements);
  void checkStatement(const Stmt *stmt);
  bool mayDiscardResult(const Expr *expr) const;

private:
  // Assignments.cpp
  std::optional<Operands> checkValuesFor(ArrayRef<Type> targets,
                                         ExprList values, Position position,
                                         StringRef noun);
  /// Null for `_`.
  Operand requireAssignable(const Operand &target);
  Type checkTarget(const Expr *expr);
  void checkAssignment(const AssignStmt *stmt);
  void checkDefinition(const AssignStmt *stmt);
  void checkCompoundAssignment(const AssignStmt *stmt);
  void checkReturn(const ReturnStmt *stmt);

  // Statements.cpp
  void checkExprStatement(const Expr *expr);
  void checkDefer(const DeferStmt *stmt);
  void checkCondition(const Expr *expr);
  void checkRange(const RangeStmt *stmt);
  std::optional<SmallVector<Type, 2>> getRangeTypes(Type input) const;
  void checkSwitch(const SwitchStmt *stmt);
  void checkValueSwitch(const SwitchStmt *stmt);
  void checkTypeSwitch(const SwitchStmt *stmt);
  Type checkTypeCase(const Operand &subject, const Expr *expr,
                     DenseSet<Type> &seen);
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_CHECK_STMTCHECKER_H
