//===- Boundary.h - Where an instance may stand ---------------------------===//
//
// An instance may mention types of packages that its generic declaration cannot
// import. Its *home* is the last of all their packages in the order of
// initialisation. Whatever uses the instance imports them all, so it comes no
// earlier, and every import that is added points backwards. Hence there is no
// cycle, and that order still holds.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_STRATEGIES_ENGINE_BOUNDARY_H
#define FGG_LIB_STRATEGIES_ENGINE_BOUNDARY_H

#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/Program.h"

namespace mlir::fgg {

/// In a closed module every home is null.
class Boundary {
public:
  Boundary(ModuleOp module, const Program &program)
      : module(module), program(program), order(module) {}

  const PackageOrder &getOrder() const { return order; }

  StringAttr getHome(Type type);
  StringAttr getHome(ArrayRef<Type> types);

  /// Whether the package of `owner` can name all of `types`.
  bool canMention(Type owner, ArrayRef<Type> types);

  /// Whether one program can hold both a value of `type` and `others`.
  bool canMeet(Type type, ArrayRef<Type> others);

  /// Whether every type and interface that has the generic `method` can have
  /// its instance for `args`.
  bool canAllHave(StringAttr method, ArrayRef<Type> args);

private:
  void findFirstOwners();
  /// Whether a package is one of several programs, which none can import.
  bool isRivalProgram(StringAttr path) const;

  ModuleOp module;
  const Program &program;
  PackageOrder order;
  DenseMap<Type, StringAttr> homes;
  /// From a generic method's name to the first package that mentions it.
  DenseMap<StringAttr, StringAttr> firstOwners;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ENGINE_BOUNDARY_H
