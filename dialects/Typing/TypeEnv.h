//===- TypeEnv.h - Method sets, implements and other judgements -----------===//

#ifndef FGG_DIALECTS_TYPING_TYPEENV_H
#define FGG_DIALECTS_TYPING_TYPEENV_H

#include "dialects/Typing/Program.h"

#include <optional>

namespace mlir::fgg {

/// What the selector `x.name` denotes.
struct Member {
  enum class Kind : uint8_t { Missing, Ambiguous, Field, Method };
  Kind kind = Kind::Missing;
  StringAttr name;
  /// The embedded fields that lead from `x` to `owner`. Each step first follows
  /// a pointer if it stands on one.
  SmallVector<unsigned, 2> path;
  /// The type that has the member, with no pointer around it.
  Type owner;
  /// Whether a pointer is followed on the way to `owner`, `x` itself included.
  bool indirect = false;
  /// A field's type, or a method's signature without its receiver.
  Type type;
  /// A field's position in `owner`.
  unsigned fieldIndex = 0;
  /// A declared method. Null for that of an interface or a parameter's bound.
  const FuncDecl *decl = nullptr;

  bool isMethod() const { return kind == Kind::Method; }
};

/// Why a type does not implement an interface.
struct Mismatch {
  enum class Kind : uint8_t {
    MissingMethod,
    WrongSignature,
    /// The method is declared on the pointer type.
    PointerReceiver,
    /// The type's arguments do not meet the method's tighter receiver bounds.
    ReceiverBounds,
    NotComparable,
    NotInTypeSet,
  };
  Kind kind;
  /// What the interface asks for and what the type has, where there is such.
  fg::Method wanted = {};
  Member found = {};
};

/// Whether `to` is the channel type `from` with a direction added.
bool narrowsChannel(Type from, Type to);

/// See `TypeEnv::getCoreType`.
Type getCoreOfTerms(const Program &program, ArrayRef<Term> terms);

/// A program and the type parameters in scope: the papers' Δ. The front end's
/// checker, the verifier and the passes all ask their questions here.
class TypeEnv {
public:
  explicit TypeEnv(const Program &program, ArrayRef<TypeParam> params = {})
      : program(program), params(params) {}

  const Program &getProgram() const { return program; }
  ArrayRef<TypeParam> getParams() const { return params; }

  /// The bound of a parameter in scope, or null.
  Type getBound(ParamType param) const;

  /// An interface, a constraint or a parameter's bound, as a constraint. Null
  /// for other types.
  ConstraintType getConstraint(Type type) const;

  /// The distinct underlying types that `type` may have: one, unless it is a
  /// parameter. None for a parameter whose bound lists no types.
  SmallVector<Type, 1> getUnderlyingTypes(Type type) const;

  /// The only underlying type that `type` may have, or null. Channels may also
  /// differ in whether they have the direction that the result then has.
  Type getCoreType(Type type) const;

  /// Go's selector lookup, through pointers and embedded fields. It finds a
  /// method whatever its receiver; `isInMethodSet` says whether a value has it.
  Member lookup(Type type, StringAttr name) const;

  /// Whether a method that `lookup` found needs no address and has its receiver
  /// bounds met.
  bool isInMethodSet(const Member &method) const;

  /// Whether the type arguments of a method's owner meet its receiver's bounds.
  bool meetsReceiverBounds(const Member &method) const;

  /// Every field and method that `lookup` finds, sorted by name.
  SmallVector<Member> getMembers(Type type) const;

  /// Everything that `lookup` finds as a method of `type`, sorted by name.
  SmallVector<Member> getCandidateMethods(Type type) const;

  /// Those of them that are in the method set.
  SmallVector<Member> getMethodSet(Type type) const;

  /// Why `type` does not implement an interface or satisfy a bound.
  std::optional<Mismatch> findMismatch(Type type, Type interface) const;
  bool implements(Type type, Type interface) const {
    return !findMismatch(type, interface);
  }

  /// Whether `==` applies. It may still panic on interface values.
  bool isComparable(Type type) const;

  /// Whether `fg.convert` takes `from` to `to`.
  bool isConvertible(Type from, Type to) const;

private:
  Member lookupMethod(Type owner, StringAttr name) const;
  std::optional<Mismatch> findMethodMismatch(Type type,
                                             fg::InterfaceType wanted) const;
  bool isInTypeSet(Type type, ArrayRef<Term> terms) const;

  const Program &program;
  SmallVector<TypeParam, 4> params;
  /// Receiver bounds being checked, which are taken to hold meanwhile.
  mutable SmallVector<std::pair<Type, const FuncDecl *>, 0> assumed;
};

} // namespace mlir::fgg

#endif // FGG_DIALECTS_TYPING_TYPEENV_H
