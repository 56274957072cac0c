//===- TypeNames.h - Types as Go writes them ------------------------------===//

#ifndef FGG_DIALECTS_TYPING_TYPENAMES_H
#define FGG_DIALECTS_TYPING_TYPENAMES_H

#include "dialects/Typing/TypeEnv.h"

#include <string>

namespace mlir::fgg {

/// A type as a message shows it: `Pair[int, []any]`. A huge one is cut short.
std::string describeType(const Program &program, Type type);

/// A method as a message shows it: `Map[R any](Function[T, R]) List[R]`.
/// `owner` is the type or interface that has it.
std::string describeMethod(const Program &program, Type owner,
                           fg::Method method);

/// Why `type` does not implement `interface`, as it follows "T does not
/// implement I: " in a message. It gives both signatures of a mismatched
/// method.
std::string describeMismatch(const Program &program, Type type, Type interface,
                             const Mismatch &mismatch);

/// One of the above with `[]byte` for `[]uint8`, as nearly all source has it.
std::string spellBytes(StringRef description);

/// What stands before and after the element of a channel type.
std::pair<StringRef, StringRef> spellChannel(fg::ChanType type);

/// The `name` of a type of the package `path`, as it is shown among type
/// arguments: `example.com/list.Node` for `list.Node`.
std::string qualifyByPath(StringRef name, StringRef path);

/// A type as `%T` shows it: `main.Pair[int,[]interface {}]`.
std::string getRuntimeName(const Program &program, Type type);

/// What follows the name of a local type among type arguments: `·2`.
std::string getLocalSuffix(Operation *declaration);

/// The names of a type whose parameters are filled in at run time. Each stands
/// as byte 0, or as byte 1 where it is among type arguments. Unless it differs
/// in no more than that, the type's own name among arguments follows a byte 2.
std::string getNameTemplates(const Program &program, Type type);

/// One of those two names, in which each such byte is followed by the index of
/// its parameter in `params` and a semicolon.
std::string getNameTemplate(const Program &program, Type type,
                            ArrayRef<TypeParam> params, bool isInArguments);

} // namespace mlir::fgg

#endif // FGG_DIALECTS_TYPING_TYPENAMES_H
