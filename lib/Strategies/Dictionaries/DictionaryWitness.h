//===- DictionaryWitness.h - Erased code that asks dictionaries -----------===//

#ifndef FGG_LIB_STRATEGIES_DICTIONARIES_DICTIONARYWITNESS_H
#define FGG_LIB_STRATEGIES_DICTIONARIES_DICTIONARYWITNESS_H

#include "lib/Strategies/Dictionaries/Dictionaries.h"
#include "lib/Strategies/Dictionaries/DictionaryPolicy.h"

namespace mlir::fgg {

/// An erased value is an `!fg.box`, which has no tag.
class DictionaryWitness : public Witness {
public:
  DictionaryWitness(Lowering &lowering, const DictionaryPolicy &policy);

  // DictionaryWitness.cpp
  bool hasEvidence() override { return true; }
  Type getEvidenceType() override { return dictionaries.getType(); }
  Value getEvidence(Emitter &emitter, Type type) override;
  SmallVector<Value> perform(Emitter &emitter, Type opaque,
                             const Primitive &primitive,
                             ValueRange args) override;
  Value reveal(Emitter &emitter, Value value, Type opaque) override;
  SmallVector<Value> invoke(Emitter &emitter, Value receiver, ParamType param,
                            const Selector &selector, ValueRange args,
                            bool deferred) override;
  void noteHeld(const DynamicType &type) override;
  void finish() override { dictionaries.finish(); }

  // Boxes.cpp
  Type getErasedType() override;
  Value box(Emitter &emitter, Value value, Type type) override;
  Value unbox(Emitter &emitter, Value erased, Type type) override;
  void noteCopy(Value copy, Value original) override;
  bool isPinned(Emitter &emitter, Type type) override;
  Value getCell(Emitter &emitter, Value slot, Type type) override;
  SmallVector<TypeSetCase> getCases(Emitter &emitter,
                                    const TypeSetUse &use) override;
  void emitSwitch(Emitter &emitter, const TypeSetUse &use,
                  ArrayRef<TypeSetCase> cases,
                  function_ref<void(TypeSetCase)> emitCase) override;

  // Assertions.cpp
  Assertion assertType(Emitter &emitter, Value value, Type from, Type to,
                       AssertKind kind) override;

  // Keys.cpp
  Value equal(Emitter &emitter, Value lhs, Value rhs, Type type) override;
  bool derivesKeys(Type key, bool isErased) override;
  Value getMapKey(Emitter &emitter, Value key, Type type,
                  bool isDerived) override;

  // Views.cpp
  void guardDisplay(Emitter &emitter, Type receiver,
                    const Member &method) override;
  void prepareToPrint(Emitter &emitter, SmallVectorImpl<Value> &args,
                      ArrayRef<Type> printed) override;
  void guardExternal(Emitter &emitter, Value value) override;

protected:
  Dictionaries &getDictionaries() { return dictionaries; }

  Lowering &lowering;

private:
  /// A function of Support.go that gets a case for some of the held types.
  struct TypeCases {
    bool (DictionaryWitness::*applies)(Type pattern);
    Value (DictionaryWitness::*emit)(Emitter &, Value, Type pattern);
    fg::FuncOp function;
    fg::SwitchOp cases = {};
  };

  // DictionaryWitness.cpp
  void startCases(StringRef name, fg::FuncOp function);
  void addCase(TypeCases &target, const DynamicType &type);
  Value getIdentity(Emitter &emitter, Type type) {
    return dictionaries.get(emitter, type, Dictionaries::Use::Identity);
  }
  /// Whether some interface may hold a value that has erased parts.
  bool interfacesHideErasure();
  /// Whether a backend can read a value of this type all the way down.
  bool isPlain(Type type, bool interfacesArePlain);
  /// Whether it is a struct with a field that only a package which is compiled
  /// apart can name. No boxed value gets into such a field.
  bool isSealed(Type type);

  // Boxes.cpp
  Type getStoredType(Type type);
  Value convertStored(Emitter &emitter, Value value, Type type, Type lowered);

  // Assertions.cpp
  bool needsTypeCase(Type pattern);
  Value emitTypeCase(Emitter &emitter, Value value, Type pattern);
  Assertion assertOpaque(Emitter &emitter, Value value, Type to,
                         AssertKind kind);
  SmallVector<fg::Method> getUnsureMethods(Type interface);
  Value test(Emitter &emitter, Value value, Type to);
  Value emitTest(Emitter &emitter, Value value, Type pattern);
  void fail(Emitter &emitter, Value value, Type from, Type to);
  void failInterface(Emitter &emitter, Value value, Type to);
  Value hasMethod(Emitter &emitter, Value dictionary, fg::Method method);
  Value getSignature(Emitter &emitter, Type pattern, StringAttr method);
  Value askTypeRep(Emitter &emitter, Type type,
                   const Dictionaries::Entry &entry);
  Value isComparable(Emitter &emitter, Type type);
  Value isInTypeSet(Emitter &emitter, Type type, ArrayRef<Term> terms);
  Value meetsBounds(Emitter &emitter, const Member &method);
  void emitUnlessMet(Emitter &emitter, const Member &method,
                     function_ref<void()> emit);

  // Keys.cpp
  bool needsKey(Type type);
  Value getKey(Emitter &emitter, Value value, Type type);
  bool needsKeyCase(Type pattern);
  Value emitKeyCase(Emitter &emitter, Value value, Type pattern);

  // Views.cpp
  bool needsViewCase(Type pattern);
  Value emitViewCase(Emitter &emitter, Value value, Type pattern);
  void addViewPart(Emitter &emitter, Value view, Value stored, Type type,
                   StringRef field = {});

  const Program &program;
  Layout &layout;
  bool typeReps;
  SupportLinker support;
  Dictionaries dictionaries;
  llvm::SetVector<const DynamicType *> heldTypes;
  std::deque<TypeCases> typeCases;
  DenseMap<Type, fg::FuncOp> tests;
  /// The box that a value was read from, which serves if it is boxed again.
  DenseMap<Value, Value> sourceBoxes;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_DICTIONARIES_DICTIONARYWITNESS_H
