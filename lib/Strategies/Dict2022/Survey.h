//===- Survey.h - What a program asks of dict-2022 ------------------------===//

#ifndef FGG_LIB_STRATEGIES_DICT2022_SURVEY_H
#define FGG_LIB_STRATEGIES_DICT2022_SURVEY_H

#include "dialects/Typing/Program.h"

namespace mlir::fgg::paper {

class Survey {
public:
  explicit Survey(const Program &program);

  /// Whether an assertion to the erased type would pass a value of another.
  bool needsSimulation(Type target) const;
  /// Whether comparing two values of `type` may meet a dictionary, whose
  /// functions Go cannot compare.
  bool mayHoldDictionary(Type type) const;
  /// Whether a value's erased type still tells its type, but for the arguments
  /// that its dictionaries have.
  bool keepsIdentity(Type type) const;

  bool hasAssertions = false;
  /// These say what the assertions need.
  bool needsReps = false, needsSpecs = false;
  /// Whether generic code makes the zero value of a type parameter.
  bool needsZeros = false;
  /// The type arguments, and the types that are put in interfaces.
  llvm::SetVector<Type> hidden;

private:
  void visit(Operation *op);
  bool holds(Type type, function_ref<bool(Type)> isWanted) const;

  const Program &program;
  /// Null for a name that has several.
  DenseMap<StringAttr, Type> signatures;
  bool hidesDictionaries = false;
};

} // namespace mlir::fgg::paper

#endif // FGG_LIB_STRATEGIES_DICT2022_SURVEY_H
