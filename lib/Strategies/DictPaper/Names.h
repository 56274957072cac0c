//===- Names.h - The name constants of the formal translation -------------===//

#ifndef FGG_LIB_STRATEGIES_DICTPAPER_NAMES_H
#define FGG_LIB_STRATEGIES_DICTPAPER_NAMES_H

#include "dialects/Typing/Program.h"

namespace mlir::fgg::paper {

/// The `t` of `t[φ]`. A scalar and `any` are their own, and `comparable` counts
/// as `any`.
Type eraseArgs(Type type);

SmallVector<Type> getBounds(ArrayRef<TypeParam> params);

/// The bounds Ψ of a method's own type parameters.
ArrayRef<Type> getOwnBounds(Type signature);

/// The paper's maps from the names of a source program to new ones, which it
/// assumes never collide. Here they depend on nothing but the program, so the
/// checker of the translation finds the same names as the translation.
class Names {
public:
  explicit Names(const Program &program);

  /// The declared types, the scalars and `any`, without arguments.
  ArrayRef<Type> getTypes() const { return types; }
  /// The methods of a type: those that it lists, or those declared on it.
  SmallVector<StringAttr> getMethods(Type type) const;

  /// The dictionary for a bound: `OrdDict`.
  Type typeDict(Type bound) const { return dicts.lookup(eraseArgs(bound)); }
  bool isTypeDict(Type type) const {
    return llvm::is_contained(dicts.values(), type);
  }
  /// The type-rep of a type: `List_meta`.
  Type mdataName(Type type) const { return reps.lookup(eraseArgs(type)); }
  /// The abstractor of a method: `List_Map`.
  Type mName(Type type, StringAttr method) const {
    return abstractors.lookup({eraseArgs(type), method});
  }
  /// The method that gives another's simulated signature: `spec_Map`.
  StringAttr specName(StringAttr method) const { return specs.lookup(method); }
  /// The field of a struct that holds a dictionary: `dict_0`.
  StringAttr dictField(unsigned index) const { return dictFields[index]; }
  /// The field of a dictionary that holds the type-rep: `_type`.
  StringAttr typeField() const { return repField; }

  static constexpr StringLiteral kApply = "Apply";
  static constexpr StringLiteral kTryCast = "tryCast";

  /// Other new names. These never change the ones above.
  StringAttr claimSymbol(const Twine &wanted) { return claim(symbols, wanted); }
  StringAttr claimMember(const Twine &wanted) { return claim(members, wanted); }
  Type claimType(const Twine &wanted) {
    return fg::NamedType::get(claimSymbol(wanted));
  }

  /// A type without its arguments, as the stem of a new name.
  static StringRef getStem(Type type);

private:
  void reserveSourceNames();
  StringAttr claim(DenseSet<StringAttr> &taken, const Twine &wanted);

  const Program &program;
  DenseSet<StringAttr> symbols, members;
  SmallVector<Type> types;
  DenseMap<Type, Type> dicts, reps;
  DenseMap<std::pair<Type, StringAttr>, Type> abstractors;
  DenseMap<StringAttr, StringAttr> specs;
  SmallVector<StringAttr> dictFields;
  StringAttr repField;
};

} // namespace mlir::fgg::paper

#endif // FGG_LIB_STRATEGIES_DICTPAPER_NAMES_H
