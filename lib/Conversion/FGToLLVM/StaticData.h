//===- StaticData.h - Writing values into the executable ------------------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_STATICDATA_H
#define FGG_LIB_CONVERSION_FGTOLLVM_STATICDATA_H

#include "lib/Conversion/FGToLLVM/DataValues.h"
#include "lib/Conversion/FGToLLVM/ModuleBuilder.h"

namespace mlir::fgg::native {

class ProgramLowering;

class StaticData {
public:
  explicit StaticData(ProgramLowering &lowering) : lowering(lowering) {}

  /// Writes a value that `DataValues` accepts at `offset`.
  void add(Data &data, uint64_t offset, Value value);
  /// The scalars of a constant: null for a null address.
  SmallVector<Attribute, 2> getScalars(fg::ConstOp op);
  /// The immutable copy that an interface or a box points to.
  Symbol getCopy(Value value);

private:
  void addConstant(Data &data, uint64_t offset, fg::ConstOp op);
  void addElements(Data &data, uint64_t offset, ValueRange elements);
  void addWord(Data &data, uint64_t offset, Value value);
  Symbol getObject(Operation *allocation, Type element, uint64_t count);

  ProgramLowering &lowering;
  /// Each global that reads another's value shares its objects.
  DenseMap<Operation *, Symbol> objects;
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_STATICDATA_H
