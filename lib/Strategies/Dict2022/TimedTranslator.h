//===- TimedTranslator.h - The translator that the paper timed ------------===//
//
// Section 6.1 of "Generic Go to Go". As in the formal translation, fields,
// parameters and results are `any`, and each type parameter has a dictionary
// that the call site builds. But a dictionary's fields are functions:
//
//   func Max[T Ord[T]](x, y T) T        func Max(dict_0 OrdDict, x, y any) any
//     if x.Gt(y) { ... }           =>     if dict_0.Gt(x, y).(bool) { ... }
//   Max(a, b)                           Max(OrdDict{Age_Gt}, a, b)
//
// The paper's benchmarks also have variables, loops, pointers to structs,
// slices, arrays and function values, so this takes those too. A variable has
// its erased type, and an element is `any`.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_STRATEGIES_DICT2022_TIMEDTRANSLATOR_H
#define FGG_LIB_STRATEGIES_DICT2022_TIMEDTRANSLATOR_H

#include "lib/Strategies/Dict2022/Survey.h"
#include "lib/Strategies/DictPaper/Translator.h"

namespace mlir::fgg::paper {

enum class TypeReps : uint8_t { Never, IfUsed, Always };

class TimedTranslator : public Translator {
public:
  TimedTranslator(ModuleOp module, const Program &program, TypeReps typeReps);

private:
  using Values = SmallVector<Value>;

  // TimedTranslator.cpp: declarations and dictionaries.
  std::optional<NonCore> findUntranslatable(const TypeDecl &decl) override;
  std::optional<NonCore> findUntranslatable(const FuncDecl &decl) override;
  std::optional<NonCore> checkBounds(Operation *op,
                                     ArrayRef<Type> bounds) const;
  std::optional<NonCore> checkSignature(Operation *op, Type signature) const;
  void explainRefusal(const NonCore &what) const override;
  void finish() override;
  Type erase(Type type);
  fg::Field dDict(fg::Method method) override;
  Type getFieldType(Type source) override;
  Type getReceiverType(Type source) override { return erase(source); }
  SmallVector<fg::Field> getDictExtras() override;
  Values makeDictExtras(Type type) override;
  void methPtr(Type, fg::Method) override {}
  bool needsDisplay(Value printed) override;
  void requireIdentity(Type type, bool needsMethods);

  // Bodies.cpp
  void translateBlock(Block &block) override;
  Value translate(Value value) override;
  Values translateOp(Operation *op);
  Values translatePlainOp(Operation *op);
  Value translateAssertion(fg::AssertOp op);
  Value translatePart(Operation *op);
  Value translateAddress(Value address);
  Value load(Value address);
  Value coerce(Value value, Type type);
  Value erased(Value source);
  Values asAny(ValueRange sources);
  Value makeStruct(Type type, ValueRange fields);
  Value makeZero(Type type);
  void fillWithZeros(Value elements, Value count, Type element);
  Value giveUp(const Twine &what, Type type);

  // Calls.cpp
  Values translateCall(Operation *op);
  Values translateInvoke(Operation *op);
  Values callErased(Value receiver, Type type, StringAttr method,
                    ValueRange args);
  Value makeEntry(Type type, StringAttr method, Type slot) override;

  const Survey survey;
  StringAttr zeroField;
  DenseMap<std::pair<Type, StringAttr>, StringAttr> applicators;
  unsigned zeroDepth = 0;
};

} // namespace mlir::fgg::paper

#endif // FGG_LIB_STRATEGIES_DICT2022_TIMEDTRANSLATOR_H
