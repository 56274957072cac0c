//===- IRGen.h - From a checked program to IR -----------------------------===//

#ifndef FGG_LIB_FRONTEND_IRGEN_IRGEN_H
#define FGG_LIB_FRONTEND_IRGEN_IRGEN_H

#include "lib/Frontend/Check/CheckedProgram.h"

namespace mlir::fgg::frontend {

/// Turns positions into locations. `fileNames` starts with that of file one.
class Locations {
public:
  Locations(MLIRContext *context, SmallVector<StringAttr> fileNames)
      : context(context), fileNames(std::move(fileNames)) {}

  Location get(Position position) const {
    if (position.file == 0)
      return UnknownLoc::get(context);
    return FileLineColLoc::get(fileNames[position.file - 1], position.line,
                               position.column);
  }

private:
  MLIRContext *context;
  SmallVector<StringAttr> fileNames;
};

/// The IR of a program that was checked without errors.
OwningOpRef<ModuleOp> generateIR(const CheckedProgram &checked,
                                 const Locations &locations);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_IRGEN_IRGEN_H
