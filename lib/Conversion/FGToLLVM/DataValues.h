//===- DataValues.h - The values that need no code ------------------------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_DATAVALUES_H
#define FGG_LIB_CONVERSION_FGTOLLVM_DATAVALUES_H

#include "dialects/FG/FGOps.h"
#include "dialects/Typing/Program.h"

namespace mlir::fgg::native {

/// How often a value is built.
enum class Built : uint8_t {
  /// Each time needs objects of its own, so only what has none is data.
  Repeatedly,
  /// Before the program starts. It may have objects, and read other globals.
  Once,
};

/// Tells which values can be written into the executable.
class DataValues {
public:
  DataValues(const Program &program, const SymbolTable &symbols)
      : program(program), symbols(symbols) {}

  bool isData(Value value, Built built);

  /// What a global's initializer yields, or null.
  Value getInitialValue(StringAttr global) const;

  /// Drops what is known, once ops have been erased.
  void forget() { known.clear(); }

private:
  bool isOpen(Type type);
  bool computeIsData(Operation *op, Built built);

  const Program &program;
  const SymbolTable &symbols;
  DenseMap<std::pair<Operation *, Built>, bool> known;
  DenseMap<Type, bool> openTypes;
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_DATAVALUES_H
