//===- Positions.h - The places that a type argument can fill -------------===//
//
// A program can have infinitely many types, so whole-program facts are kept
// about two finite things: a type's outermost constructor, its *head*, and the
// *positions* in which one type can stand inside another.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_ANALYSIS_POSITIONS_H
#define FGG_LIB_ANALYSIS_POSITIONS_H

#include "dialects/Typing/Program.h"

#include <optional>
#include <tuple>

namespace mlir::fgg {

/// Heads tell pointers apart by what they point to, down to this depth.
inline constexpr unsigned maxPointerDepth = 3;

/// How many `*` a type starts with.
unsigned getPointerDepth(Type type);

/// The type after all of them.
Type stripPointers(Type type);

/// `type` behind `count` more pointers, up to the greatest depth.
Type addPointers(Type type, unsigned count);

/// The head of a type: `List` for `List[int]`, `*List` for `*List[T]`, and one
/// and the same for all slices. It is a type only so as to be uniqued.
Type getHead(Type type);

/// A type parameter, or a component of a built-in type constructor such as "the
/// element of a slice" or "the first result of a method `Get`".
using Position = std::tuple<Type, StringAttr, unsigned>;

Position getParamPosition(const TypeDecl &decl, unsigned index);
Position getParamPosition(const FuncDecl &decl, unsigned index);

/// An own type parameter of every interface method called `method`.
Position getSelectorPosition(StringAttr method, unsigned index);

/// A component of a type.
struct Part {
  Type type;
  /// Absent where a type parameter cannot stand.
  std::optional<Position> position;
  /// Set when `type` is, or is the function type of, this method's signature.
  StringAttr method;
};

/// The components of `type`, which is the signature of `method` if that is set.
SmallVector<Part> getParts(Type type, StringAttr method = {});

} // namespace mlir::fgg

#endif // FGG_LIB_ANALYSIS_POSITIONS_H
