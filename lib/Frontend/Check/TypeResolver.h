//===- TypeResolver.h - From the syntax of types to types -----------------===//

#ifndef FGG_LIB_FRONTEND_CHECK_TYPERESOLVER_H
#define FGG_LIB_FRONTEND_CHECK_TYPERESOLVER_H

#include "lib/Frontend/Check/CheckerPart.h"

namespace mlir::fgg::frontend {

class TypeResolver : CheckerPart {
public:
  using CheckerPart::CheckerPart;

  Type resolveType(const Expr *expr);
  Type resolveTypeOrConstraint(const Expr *expr);
  /// `argExprs` are where errors about the last of `args` are reported.
  Type instantiateType(TypeName &name, const SmallVector<Type> &args,
                       const SmallVector<const Expr *> &argExprs);
  fg::FuncType resolveSignature(const FuncTypeExpr *expr, Type receiver = {});
  void declareTypeParams(BindingList params);
  void resolveBounds(BindingList params);
  void checkBound(const Expr *at, Type arg, Type bound);
  bool checkTypeParts(const Expr *expr, Type type);
  void checkValueSize(const Expr *expr, Type type);
  DictionaryAttr collectMethodParams(const Expr *expr);

private:
  // Types.cpp
  Type resolveTypeSyntax(const Expr *expr);
  SmallVector<Type> resolveTypes(BindingList bindings);
  void requireValueType(const Expr *expr, Type type);
  Type resolveTypeUse(const Expr *expr, const Expr *name, ExprList args);
  Type resolveArrayType(const ArrayTypeExpr *expr);
  Type resolveMapType(const MapTypeExpr *expr);
  Type resolveChanType(const ChanTypeExpr *expr);
  Type resolveStructType(const StructTypeExpr *expr);
  void checkEmbeddedField(const Expr *expr, Type type);
  uint64_t countParts(Type type);
  uint64_t estimateSize(Type type);

  // Interfaces.cpp
  Type resolveInterfaceType(const InterfaceTypeExpr *expr);
  Type resolveMethodSpec(const FuncTypeExpr *expr);
  Type resolveBound(const Expr *expr);
  bool denotesInterface(Type type);
  ConstraintType resolveElement(const Expr *expr);
  ConstraintType resolveTerm(const Expr *expr);
  ConstraintType getTypeSet(const Expr *expr, Type type);

  DenseMap<Type, uint64_t> partCounts;
  DenseMap<Type, uint64_t> sizes;
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_CHECK_TYPERESOLVER_H
