//===- DeclChecker.h - Resolving declarations on demand -------------------===//

#ifndef FGG_LIB_FRONTEND_CHECK_DECLCHECKER_H
#define FGG_LIB_FRONTEND_CHECK_DECLCHECKER_H

#include "lib/Frontend/Check/CheckerPart.h"

namespace mlir::fgg::frontend {

class DeclChecker : CheckerPart {
public:
  using CheckerPart::CheckerPart;

  void resolve(Entity &entity);
  bool resolveForUse(Entity &entity, const Expr *use);
  TypeName &createTypeName(const TypeSpec &spec);
  void defineType(TypeName &name, StringAttr symbol);
  void resolveMethods(TypeName &name);
  void checkConstantCount(const ValueSpec &spec);
  void checkLocalDeclaration(const Spec *spec);

private:
  void resolveConstant(NamedConstant &constant);
  void resolveVariable(Variable &variable);
  /// In Directives.cpp.
  void resolveEmbedded(Variable &variable);
  void resolveTypeName(TypeName &name);
  void checkSizeCycles();
  void resolveFunction(Function &function);
  Type resolveReceiver(Function &method);
  void checkReceiver(const Function &method);
  void checkFunctionForm(Function &function, fg::FuncType signature);

  SmallVector<TypeName *> unmeasuredTypes;
  unsigned typesInProgress = 0;
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_CHECK_DECLCHECKER_H
