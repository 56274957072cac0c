//===- Types.h - The types of a random program ----------------------------===//

#ifndef FGG_LIB_RANDOMPROGRAMS_SOURCE_TYPES_H
#define FGG_LIB_RANDOMPROGRAMS_SOURCE_TYPES_H

#include "llvm/ADT/ArrayRef.h"

#include <map>
#include <string>
#include <vector>

namespace mlir::fgg::random_source::source {

using llvm::ArrayRef;

enum class Kind : uint8_t {
  Bool,
  Integer,
  String,
  Slice,
  Array,
  Map,
  Pointer,
  Func,
  Struct,
  Any,
  /// The interface `Actor`, which every declared type implements.
  Actor,
  /// The interface `Source[T]`, of the structs whose first argument is T.
  Source,
  Param,
};

/// What a value may hold. An `any` holds only flat values, so that nothing that
/// is printed has a cycle or an address.
enum class Content : uint8_t { Flat, Printable, Opaque };

enum class Bound : uint8_t { Any, Comparable, Integer, Actor };

struct Declaration;

struct Type {
  Kind kind = Kind::Bool;
  std::string text;
  /// The element; key and element; parameter and result; or type arguments.
  std::vector<Type> parts = {};
  /// Of a struct or a defined integer type.
  const Declaration *declaration = nullptr;
  /// These are of a parameter.
  Bound bound = Bound::Any;
  Content content = Content::Flat;

  bool operator==(const Type &other) const { return text == other.text; }

  bool isInteger() const {
    return kind == Kind::Integer || bound == Bound::Integer;
  }
  bool isInterface() const {
    return kind == Kind::Any || kind == Kind::Actor || kind == Kind::Source;
  }
  /// Whether calling a method of `Actor` on any of its values is safe.
  bool isActor() const { return declaration || bound == Bound::Actor; }
  /// Whether `==` is allowed and never panics.
  bool isComparable() const;
  Content getContent() const;
  bool satisfies(const Type &param) const;
};

struct Field {
  std::string name;
  Type type;
};

struct Declaration {
  std::string name;
  std::vector<Type> params = {};
  /// None for an integer type.
  std::vector<Field> fields = {};
};

inline constexpr unsigned kArrayLength = 2;

/// The predeclared integer types that programs use.
ArrayRef<Type> getIntegerTypes();
Type getInt();
Type getBool();
Type getString();
Type getAny();
Type getActor();

/// A type of one of the kinds that have parts.
Type compose(Kind kind, std::vector<Type> parts,
             const Declaration *declaration = nullptr);
Type instantiate(const Declaration &declaration, std::vector<Type> args);

/// Type arguments, by their parameters' names.
using Bindings = std::map<std::string, Type>;

Bindings bind(ArrayRef<Type> params, ArrayRef<Type> args);
Type substitute(const Type &type, const Bindings &bindings);

/// Binds some of `params` so that `pattern` becomes `type`.
bool unify(const Type &pattern, const Type &type, ArrayRef<Type> params,
           Bindings &bindings);

/// With the type's arguments in place.
std::vector<Field> getFields(const Type &type);

/// `[A, B]`, or nothing for no types.
std::string spellArguments(ArrayRef<Type> args);
/// The same with bounds.
std::string spellParameters(ArrayRef<Type> params);

} // namespace mlir::fgg::random_source::source

#endif // FGG_LIB_RANDOMPROGRAMS_SOURCE_TYPES_H
