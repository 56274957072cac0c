//===- TextMethods.h - The methods that printing a value calls ------------===//

#ifndef FGG_LIB_ANALYSIS_TEXTMETHODS_H
#define FGG_LIB_ANALYSIS_TEXTMETHODS_H

#include "dialects/Typing/TypeEnv.h"

namespace mlir::fgg {

/// Whether printing a value calls its method `name`, of type `func() string`.
bool isDisplayMethod(StringAttr name, Type signature);

/// The names of those methods.
ArrayRef<StringLiteral> getDisplayMethodNames();

struct TextMethod : Member {
  enum class Role : uint8_t { Error, GoString, String };
  Role role;
  /// Whether its result is a type parameter, so that only the instances that
  /// make that `string` print with it.
  bool dependsOnTypeArgs;

  /// `%#v` calls this one, and the other verbs the first of the others.
  bool isForGoSyntax() const { return role == Role::GoString; }
};

/// Those that `type` has, in the order of their roles. As for
/// `TypeEnv::lookup`, they need not be in its method set.
SmallVector<TextMethod, 1> findTextMethods(const TypeEnv &env, Type type);

} // namespace mlir::fgg

#endif // FGG_LIB_ANALYSIS_TEXTMETHODS_H
