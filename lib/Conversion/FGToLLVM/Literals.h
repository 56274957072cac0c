//===- Literals.h - Making large literals cheap to compile ----------------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_LITERALS_H
#define FGG_LIB_CONVERSION_FGTOLLVM_LITERALS_H

#include "mlir/IR/BuiltinOps.h"

namespace mlir::fgg::native {

/// Marks a closure that holds a piece of a literal, and must stay apart.
inline constexpr StringLiteral literalPieceAttrName = "fg.literal_piece";

/// A global, and the function that has to run before anything reads it.
using StartUpCode = SmallVector<std::pair<StringAttr, StringAttr>>;

/// Leaves only data in the initializers of globals, and no long run of code for
/// one literal. Returns the code that it has moved out, in the order to run it.
StartUpCode prepareLiterals(ModuleOp module);

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_LITERALS_H
