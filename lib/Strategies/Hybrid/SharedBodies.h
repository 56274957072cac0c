//===- SharedBodies.h - One body a shape, one dictionary an instance ------===//
//
// A body is written for the first instance that has its shapes, and the others
// reinterpret their arguments as that one's. What depends on more than shapes
// is in the instance's constant dictionary:
//
//   - an entry for each conversion to an interface, assertion and method call,
//     which does the work of Go's type-reps, derived types and itabs, and
//   - a sub-dictionary for each call of a generic function.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_STRATEGIES_HYBRID_SHAREDBODIES_H
#define FGG_LIB_STRATEGIES_HYBRID_SHAREDBODIES_H

#include "lib/Strategies/Engine/BodyDictionaries.h"
#include "lib/Strategies/Hybrid/Shapes.h"

namespace mlir::fgg {

class SharedBodies : public Sharing {
public:
  SharedBodies(Lowering &lowering, Likeness wanted)
      : lowering(lowering), program(lowering.program), wanted(wanted) {}

  SmallVector<Value> call(Emitter &emitter, const FuncDecl &callee,
                          ArrayRef<Type> typeArgs, ValueRange args,
                          bool deferred) override;

private:
  class BodyWriter;

  struct Body {
    const FuncDecl *decl;
    /// The instance that it is written for.
    SmallVector<Type> args;
    Likeness likeness;
    BodyDictionaries dictionaries;
    fg::FuncOp function = {};
  };

  Likeness getLikeness(const FuncDecl &decl, ArrayRef<Type> args);
  Body &getBody(const FuncDecl &decl, ArrayRef<Type> args);
  void writeBody(Body &body);
  fg::FuncOp writeEntry(const Body &body, Operation *op, fg::FuncType type,
                        ArrayRef<Type> args, const Twine &name);
  SmallVector<Value> callBody(Emitter &emitter, Body &body, Value dictionary,
                              ArrayRef<Type> typeArgs, ValueRange args,
                              bool deferred);

  Lowering &lowering;
  const Program &program;
  Likeness wanted;
  /// Only instances that have one home share a body, as it names their types.
  DenseMap<std::tuple<const FuncDecl *, Likeness, Type, StringAttr>,
           std::unique_ptr<Body>>
      bodies;
  /// The ops that may need a function's instances to be more alike.
  DenseMap<const FuncDecl *, SmallVector<Operation *, 0>> demandingOps;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_HYBRID_SHAREDBODIES_H
