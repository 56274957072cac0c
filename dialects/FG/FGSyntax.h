//===- FGSyntax.h - Custom syntax that fg and fgg share -------------------===//

#ifndef FGG_DIALECTS_FG_FGSYNTAX_H
#define FGG_DIALECTS_FG_FGSYNTAX_H

#include "dialects/FG/FGTypes.h"

namespace mlir::fg {

/// What follows a function's name and type parameters:
///   `(` params `)` (`->` results)? (`method` str)? (`package` str)? `init`?
///   (`attributes` dict)? region?
ParseResult parseFunction(OpAsmParser &parser, OperationState &state);
void printFunction(OpAsmPrinter &printer, Operation *op, FuncType signature,
                   ArrayRef<StringRef> printedAttrs = {});

/// Prints the arguments of `region` under their source names.
void nameBlockArguments(Region &region, OpAsmSetValueNameFn setName);

ParseResult parseRangeBody(OpAsmParser &parser, Region &body);
void printRangeBody(OpAsmPrinter &printer, Operation *op, Region &body);

/// A region that has a block even when it is written `{}`.
ParseResult parseStatements(OpAsmParser &parser, Region &body);
void printStatements(OpAsmPrinter &printer, Operation *op, Region &body);

/// The value of `fg.const`, without a type.
ParseResult parseLiteral(OpAsmParser &parser, Attribute &value);
void printLiteral(OpAsmPrinter &printer, Operation *op, Attribute value);

/// A string that a colon may follow.
ParseResult parseText(OpAsmParser &parser, StringAttr &text);
void printText(OpAsmPrinter &printer, Operation *op, StringAttr text);

/// The type of an index, which is left out if it is `int`.
ParseResult parseIndexType(OpAsmParser &parser, Type &type);
void printIndexType(OpAsmPrinter &printer, Operation *op, Type type);

/// The type of a box, which is left out if it has one word.
ParseResult parseBoxType(OpAsmParser &parser, Type &type);
void printBoxType(OpAsmPrinter &printer, Operation *op, Type type);

} // namespace mlir::fg

#endif // FGG_DIALECTS_FG_FGSYNTAX_H
