//===- Fields.h - Finding a struct's field by its name --------------------===//

#ifndef FGG_DIALECTS_TYPING_FIELDS_H
#define FGG_DIALECTS_TYPING_FIELDS_H

#include "dialects/Typing/Program.h"

namespace mlir::fgg {

/// The position of the field `name`, in constant time. No name finds `_`.
std::optional<unsigned> findField(const Program &program, fg::StructType record,
                                  StringRef name);

/// Those of a struct's fields or of an interface's methods; none for other
/// types.
SmallVector<StringAttr> getMemberNames(Type type);

/// Whether `type` is an interface, or has one among its fields or elements.
bool holdsInterface(const Program &program, Type type);

} // namespace mlir::fgg

#endif // FGG_DIALECTS_TYPING_FIELDS_H
