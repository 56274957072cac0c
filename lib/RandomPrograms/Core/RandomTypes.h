//===- RandomTypes.h - Random choices of well-formed types ----------------===//

#ifndef FGG_LIB_RANDOMPROGRAMS_CORE_RANDOMTYPES_H
#define FGG_LIB_RANDOMPROGRAMS_CORE_RANDOMTYPES_H

#include "dialects/Typing/TypeEnv.h"

#include <random>

namespace mlir::fgg::calculus {

/// The same numbers on every platform, which the standard distributions are
/// not.
class Random {
public:
  explicit Random(uint64_t seed) : engine(seed) {}

  unsigned below(size_t bound) { return engine() % bound; }
  bool chance(unsigned percent) { return below(100) < percent; }
  template <typename Range>
  auto pick(const Range &range) {
    return range[below(range.size())];
  }
  template <typename Range>
  void shuffle(Range &range) {
    llvm::shuffle(range.begin(), range.end(), engine);
  }

private:
  std::mt19937_64 engine;
};

/// What is known of the types that some parameters stand for.
using Bindings = llvm::SmallDenseMap<Type, Type>;

/// Binds `params` so as to make `pattern` equal to `type`, where their shapes
/// allow. The caller checks whether that was enough.
void matchType(Type pattern, Type type, ArrayRef<TypeParam> params,
               Bindings &bindings);

/// Picks among the complete declarations of a program that is being made. New
/// methods only make more types implement more bounds, so what is well formed
/// now stays so.
class RandomTypes {
public:
  RandomTypes(const Program &program, Random &random)
      : program(program), random(random),
        any(fg::InterfaceType::getAny(program.getContext())),
        integer(fg::BasicType::getInt(program.getContext())) {}

  /// Nested at most `depth` deep, unless a bound needs more.
  Type pickType(const TypeEnv &env, unsigned depth);

  /// An instance of a random one of `decls`, or null.
  Type pickInstance(ArrayRef<const TypeDecl *> decls, const TypeEnv &env,
                    unsigned depth);

  /// Arguments within their bounds, which are those of `known` where it has
  /// one. A bound may mention its own parameter and earlier ones.
  FailureOr<SmallVector<Type>> pickArgs(ArrayRef<TypeParam> params,
                                        const TypeEnv &env, unsigned depth,
                                        const Bindings &known = Bindings());

  /// A struct that implements an interface with methods, or null. The simplest
  /// one is the one declared first.
  Type pickImplementer(Type interface, const TypeEnv &env, bool simplest);

  /// A struct that takes a parameter in scope under a weaker bound with
  /// methods, or null.
  Type pickSupertyping(const TypeEnv &env);

  SmallVector<const TypeDecl *> structs, interfaces;

private:
  Type instantiate(const TypeDecl &decl, const TypeEnv &env, unsigned depth,
                   const Bindings &known = Bindings());
  Type pickArg(ArrayRef<TypeParam> params, ArrayRef<Type> earlier,
               const TypeEnv &env, unsigned depth, Type known);

  const Program &program;
  Random &random;
  Type any, integer;
};

} // namespace mlir::fgg::calculus

#endif // FGG_LIB_RANDOMPROGRAMS_CORE_RANDOMTYPES_H
