//===- TypeIds.h - Hashes that stand for types and methods ----------------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_UNITS_TYPEIDS_H
#define FGG_LIB_CONVERSION_FGTOLLVM_UNITS_TYPEIDS_H

#include "dialects/Typing/Program.h"
#include "runtime/UnitAbi.h"

namespace mlir::fgg::native {

/// Stands for all of a type but its components.
fggrt::TypeId hashConstructor(Type type);

uint64_t hashMethodName(StringRef name);

class TypeIds {
public:
  /// Of a type without parameters.
  fggrt::TypeId get(Type type);

private:
  DenseMap<Type, fggrt::TypeId> known;
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_UNITS_TYPEIDS_H
