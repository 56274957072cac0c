//===- Layout.h - Which parts of which types are erased -------------------===//
//
// Exact and erased code share values without copying them, so a type's layout
// is a function of the type alone. A type that is listed in advance has the
// layout that it would have without erasure. But no code is written for the
// types that only come to be at run time, so those are *erased* wherever erased
// code may meet them: in `[]Box[Box[int]]`, the element may be a box.
//
// The paper's erasure, and a plugin's witness, box every type that they erase.
// If erased code mentions `[]T` and `int` can flow into `T`, the element of
// `[]int` is then erased everywhere, and that of `[]string` is not.
//
// A type's *pattern* is the type with a *hole* for each erased part:
//
//   map[string][]int   has the pattern  map[string][]$0  and the hole  int
//
// Types with one pattern have one layout, and substituting for an erased
// parameter never changes a pattern. Any parameter that is left in a type here
// is an erased one.
//
// Pointers are the exception: `*int` must be able to point at any `int`, so it
// keeps its layout, and `*T` is *opaque* like `T` itself. Only pointers deeper
// than heads can tell, which `f[T]` calling `f[*T]` makes, point at a hole.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_STRATEGIES_ENGINE_LAYOUT_H
#define FGG_LIB_STRATEGIES_ENGINE_LAYOUT_H

#include "lib/Strategies/Engine/Policy.h"
#include "lib/Strategies/Engine/RuntimeTypes.h"

namespace mlir::fgg {

struct Hole {
  /// The parameter that marks it in the pattern.
  ParamType marker;
  /// What fills it.
  Type type;
  /// The types that can; null if there are none.
  const FlowNode *node;
};

struct TypePattern {
  Type type;
  SmallVector<Hole, 2> holes;
};

class Layout {
public:
  /// Boxes every type that `policy` erases.
  Layout(const TypeFlow &flow, const Policy &policy);
  /// Boxes only those of them that cannot be listed.
  Layout(ModuleOp module, const TypeFlow &flow, const Policy &policy);

  bool erasesAnything() const {
    return !boxedHeads.empty() || !runtimeHeads.empty();
  }
  /// Whether some types that the policy erases keep their layouts.
  bool keepsLayouts() const { return isSelective; }

  /// Whether nothing is known about a type's layout: `T`, `*T`, `**T`.
  static bool isOpaque(Type type);

  /// Whether `type` is like `Ref[T]` after `type Ref[T any] *T`. Its values are
  /// then those of its underlying type, erased.
  bool isErasedPointer(Type type);

  /// Whether the type parameter at `param` is erased for this argument.
  bool erasesArgument(const Position &param, Type arg) const;

  /// Whether it is even for some static types.
  bool boxesAnyArgument(const FlowNode &param) const;

  /// Whether `part` of the type `whole` is erased.
  bool erases(Type whole, const Part &part) const;
  bool erasesPart(Type whole, unsigned index) const {
    return erasesAnything() && erases(whole, getParts(whole)[index]);
  }

  /// The pattern of a type that is not opaque, or of the signature of `method`.
  const TypePattern &getPattern(Type type, StringAttr method = {});

  bool hasHoles(Type type, StringAttr method = {}) {
    return erasesAnything() &&
           (isOpaque(type) || !getPattern(type, method).holes.empty());
  }

  /// The same for any position, going by the head of `type`.
  bool erasesHead(const Position &position, Type type) const;

private:
  using Heads = DenseSet<std::pair<const FlowNode *, Type>>;

  void erase(const Policy &policy, function_ref<bool(const FlowNode &)> isStart,
             Heads &heads);
  Type abstract(Type type, StringAttr method, SmallVectorImpl<Hole> &holes);

  const TypeFlow &flow;
  bool isSelective = false;
  /// The heads that are erased at a node: for all types, and for those that are
  /// not static.
  Heads boxedHeads, runtimeHeads;
  std::optional<StaticTypes> staticTypes;
  DenseMap<std::pair<Type, StringAttr>, std::unique_ptr<TypePattern>> patterns;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ENGINE_LAYOUT_H
