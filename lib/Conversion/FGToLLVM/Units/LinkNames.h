//===- LinkNames.h - Functions that are known by other symbols ------------===//
//
// `go:linkname` lets a function without a body stand for any symbol, and gives
// one with a body further symbols. The two ends need not have the same types,
// so each is a small function that passes its registers on.
//
// A symbol without a dot is a function of the runtime, which takes whole words.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_UNITS_LINKNAMES_H
#define FGG_LIB_CONVERSION_FGTOLLVM_UNITS_LINKNAMES_H

#include "lib/Conversion/FGToLLVM/DynamicTypes.h"

namespace mlir::fgg::native {

class LinkNames {
public:
  explicit LinkNames(ProgramLowering &lowering) : lowering(lowering) {}

  /// Defines the further symbols of a function.
  void defineAliases(const FuncDecl &decl);
  /// Fills in `stub`, for a function without a body.
  LogicalResult defineStub(const FuncDecl &decl, Function stub);

private:
  Symbol getTarget(StringAttr name, const Signature &signature);

  ProgramLowering &lowering;
  DenseMap<StringAttr, Symbol> targets;
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_UNITS_LINKNAMES_H
