//===- UnitAbi.h - What separately compiled packages agree on -------------===//
//
// A *unit* is the code of one package. No unit knows the whole program, so
// nothing here is numbered: types and methods go by hashes of what they are.
//
// A generic function has one *erased* body. Its first argument is a dictionary,
// with a descriptor for each type that the body mentions. The runtime makes
// those from *patterns*, which are types with parameters in them:
//
//   func Last[T any](s []T) Box[T]     patterns:   T    Box[T]
//   Last(names)                        dictionary: string, Box[string]
//
//===----------------------------------------------------------------------===//

#ifndef FGG_RUNTIME_UNITABI_H
#define FGG_RUNTIME_UNITABI_H

#include "runtime/Abi.h"

#include <initializer_list>
#include <string_view>

namespace fggrt {

/// Identical types have the same one, wherever and whenever they are made.
struct TypeId {
  uint64_t low, high;

  bool operator==(const TypeId &) const = default;
};

/// A type's identity is that of its constructor, extended by each component's.
inline TypeId extendId(TypeId whole, TypeId component) {
  auto scramble = [](TypeId id) {
    for (uint64_t salt : {0xC3A5F1D98E67B42D, 0xA7E29B15D48CF369,
                          0x8F4C6D2B39E1A757, 0xD6B1E8739A45C20F})
      id = {id.high, id.low ^ foldProduct(id.high ^ salt, hashFactor)};
    return id;
  };
  whole = scramble(whole);
  return scramble({whole.low ^ component.low, whole.high ^ component.high});
}

/// Go's `reflect.Kind`.
enum class GoKind : uint8_t {
  Invalid,
  Bool,
  Int,
  Int8,
  Int16,
  Int32,
  Int64,
  Uint,
  Uint8,
  Uint16,
  Uint32,
  Uint64,
  Uintptr,
  Float32,
  Float64,
  Complex64,
  Complex128,
  Array,
  Chan,
  Func,
  Interface,
  Map,
  Pointer,
  Slice,
  String,
  Struct,
  UnsafePointer,
};

/// The identity of a constructor, from all that it has beside its components.
class ShapeHash {
public:
  ShapeHash(GoKind kind, uint64_t componentCount)
      : state{uint64_t(kind), componentCount} {}

  ShapeHash &add(uint64_t number) {
    state = extendId(state, {number, 0});
    return *this;
  }
  ShapeHash &addText(std::string_view text) {
    add(text.size());
    for (; !text.empty();
         text.remove_prefix(text.size() < 8 ? text.size() : 8)) {
      uint64_t word = 0;
      for (size_t at = 0; at < 8 && at < text.size(); ++at)
        word = word << 8 | uint8_t(text[at]);
      add(word);
    }
    return *this;
  }
  void addField(std::string_view name, std::string_view package,
                std::string_view tag, bool isEmbedded) {
    addText(name).addText(package).addText(tag).add(isEmbedded);
  }
  TypeId get() const { return extendId(state, {}); }

private:
  TypeId state;
};

//===----------------------------------------------------------------------===//
// Dictionaries
//===----------------------------------------------------------------------===//

/// What the dictionaries of one erased body hold. A pattern follows for each
/// slot after the parameters'. Where it is null, the body keeps a callee's
/// dictionary there.
struct Generic {
  uint64_t paramCount;
  uint64_t slotCount;
};

/// Its slots follow it.
struct Dictionary {
  /// The `Generic`, or the `ErasedMethod`, that it has been made for.
  const void *owner;
};

/// Erased code whose callers may not know its types. `values` has the address
/// of each argument, and then of a place for each result.
using UniformCode = void (*)(Dictionary *, void *context, char **values);

/// How an erased closure starts. `code` takes arguments as any other code of
/// that type does, and passes them on to `uniform`.
struct ErasedCallee {
  const void *code;
  UniformCode uniform;
  LinkedType *signature;
  Dictionary *dictionary;
};

//===----------------------------------------------------------------------===//
// Methods
//===----------------------------------------------------------------------===//

/// The way from a value to a method's receiver. The indices of the embedded
/// fields follow it.
struct Route {
  uint32_t endsInAddress;
  uint32_t length;
};

/// What a receiver's tighter bound asks of one type argument.
struct Requirement {
  enum class Form : uint64_t {
    Implements,
    Comparable,
    /// These two are the terms of a union, of which one has to hold.
    Is,
    HasUnderlying,
    /// Ends a union.
    Otherwise,
  };
  Form form;
  const Pattern *subject;
  const Pattern *wanted;
};

/// What reflection shows of an exported method without type parameters.
struct MethodInfo {
  String name;
  /// Null in a `MethodPattern`.
  LinkedType *signature;
};

/// A method of the types of one pattern.
struct MethodPattern {
  uint64_t name;
  const Pattern *signature;
  UniformCode code;
  /// Its parameters are the pattern's, and then the method's own.
  const Generic *generic;
  uint64_t ownParamCount;
  const Route *route;
  const Requirement *requirements;
  uint64_t requirementCount;
  const MethodInfo *info;
};

/// A `MethodPattern` for one type. All but `uniform` is filled on first use.
struct ErasedMethod {
  enum class Presence : uint8_t { Unknown, Assumed, Present, Absent };

  ErasedCallee callee;
  const MethodPattern *pattern;
  LinkedType *const *args;
  Presence presence;
};

/// A slot of a method table.
struct Method {
  /// Takes an interface's data word and the arguments. The caller puts the
  /// slot's address in the register for LLVM's `nest`.
  const void *code;
  /// A hash that is never zero, as it is in an empty slot.
  uint64_t name;
  /// The low half of the signature's identity.
  uint64_t signature;
  /// Null unless the method has type parameters, or the runtime made the slot.
  ErasedMethod *erased;
  /// Null unless it matters when the receiver is evaluated.
  const Route *route;
  /// Null for one that reflection does not show.
  const MethodInfo *info;
};

/// Its slots follow it. A search goes up from the one that the low bits of the
/// name give. At most half are used.
struct MethodTable {
  uint64_t mask;
};

//===----------------------------------------------------------------------===//
// Types
//===----------------------------------------------------------------------===//

struct MethodPatterns {
  const MethodPattern *first;
  uint64_t count;
};

struct Pattern {
  enum class Form : uint8_t {
    /// Has no parameter. `shape` is its identity.
    Ground,
    /// The parameter whose index is `length`.
    Param,
    /// A built-in constructor, which `kind` tells.
    Composite,
    /// `origin` at the arguments that the components are.
    Instance,
    /// A generic type. Its one component is its underlying type.
    Declaration,
  };

  TypeId shape;
  Form form;
  Kind kind;
  GoKind goKind;
  /// As in `LinkedType`.
  uint8_t direction;
  bool isVariadic;
  /// As in `TypeInfo`, or how many parameters a function has.
  uint64_t length;
  const Pattern *const *components;
  uint64_t componentCount;

  // The rest is left out where only an identity is wanted.
  LinkedType *ground;
  const Pattern *origin;
  /// Their names, and for methods their hashes.
  const MemberInfo *members;
  uint64_t package;
  /// That of a declaration, or of unexported members.
  String packagePath;
  /// A byte 0 stands for an argument's name, and a byte 1 for its name among
  /// type arguments. Its index and a semicolon follow.
  String name, nameInArguments;
  MethodPatterns methods, pointerMethods;
};

/// The descriptor of a type. That of an instance, and any that the runtime
/// makes, starts without its components, as they may lead on without end.
struct LinkedType {
  TypeInfo info;
  TypeId identity;
  /// The low half of the underlying type's identity.
  uint64_t underlying;
  String nameInArguments;
  /// Null if it has none. The runtime makes an instance's, unless a unit has.
  MethodTable *methods;
  /// Keeps the descriptor of a pointer to the type, with its methods, linked.
  const LinkedType *pointer;
  /// What it has been made from.
  const Pattern *pattern;
  LinkedType *const *args;
  /// What the runtime has worked out for a map or a function.
  void *details;
  uint8_t alignment;
  /// How many registers a value takes, or `passedInMemory`.
  uint8_t scalarCount;
  bool hasPointers;
  bool isComplete;

  // The rest is for reflection.
  GoKind goKind;
  bool isNamed;
  /// Go's `reflect.ChanDir`.
  uint8_t direction;
  /// The second may have `variadicBit`.
  uint16_t paramCount, resultCount;
  /// That of a named type, and that of its unexported fields or methods.
  String packagePath, memberOrigin;
  /// A struct's `members`. Or descriptors: of a function's parameters and
  /// results, or of an interface's methods, with null for a generic one.
  Slice components;
  /// What `fggListMethods` has given.
  const Span *listedMethods;
};

inline constexpr uint16_t variadicBit = 1 << 15;

inline constexpr uint8_t passedInMemory = 0xFF;

//===----------------------------------------------------------------------===//
// Programs
//===----------------------------------------------------------------------===//

/// The methods that a package declares on a predeclared type.
struct Extension {
  LinkedType *type;
  const MethodTable *methods;
};

struct Unit {
  void (*initialize)();
  const Extension *extensions;
  uint64_t extensionCount;
};

/// The linker gathers these from all units, in the order of their objects.
inline constexpr const char *unitSection = "fgg_units";
inline constexpr const char *typeSection = "fgg_types";
inline constexpr const char *rootSection = "fgg_roots";

struct LinkedProgram {
  const Unit *units, *unitsEnd;
  LinkedType *types, *typesEnd;
  /// Of `Error`, `GoString` and `String`.
  uint64_t textNames[3];
  uint64_t textSignature;
};

} // namespace fggrt

#endif // FGG_RUNTIME_UNITABI_H
