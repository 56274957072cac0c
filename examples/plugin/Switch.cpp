//===- Switch.cpp - The switch strategy -----------------------------------===//
//
// Every type argument is erased, and only its type-rep is passed. A call on a
// value of a type parameter becomes a switch over the types that implement the
// bound and can get there, so that no call goes through a table:
//
//   func Max[T Ord[T]](x, y T) T      func Max(T *dict, x, y box) box
//     if x.Gt(y) { ... }         =>     if switch_Gt(T, x, y) { ... }
//
//                                     func switch_Gt(T *dict, x, y box) bool
//                                       switch T {
//                                       case &Age_dict:  return Age.Gt(x, y)
//                                       case &Rank_dict: return Rank.Gt(x, y)
//
// Operators, assertions and printing are inherited from `dict`.
//
//===----------------------------------------------------------------------===//

#include "fgg/Plugin.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {

class SwitchWitness : public DictionaryWitness {
public:
  using DictionaryWitness::DictionaryWitness;

  SmallVector<Value> invoke(Emitter &emitter, Value receiver, ParamType param,
                            const Selector &selector, ValueRange args,
                            bool deferred) override;

private:
  fg::FuncOp getSwitch(const Selector &selector, ArrayRef<Type> cases);
  void writeSwitch(Emitter &emitter, const Selector &selector,
                   ArrayRef<Type> cases, ValueRange args);

  /// Calls of one method on the same types share a function.
  DenseMap<std::pair<const Selector *, TupleType>, fg::FuncOp> switches;
};

struct SwitchPolicy : DictionaryPolicy {
  Treatment treat(const FlowNode &param, Type head) const override {
    return Treatment::Erased;
  }

  std::unique_ptr<Witness> createWitness(Lowering &lowering) const override {
    return std::make_unique<SwitchWitness>(lowering, *this);
  }
};

} // namespace

///   x.m(e)  ⇒  switch_m(T, x, e)
SmallVector<Value> SwitchWitness::invoke(Emitter &emitter, Value receiver,
                                         ParamType param,
                                         const Selector &selector,
                                         ValueRange args, bool deferred) {
  SmallVector<Type> cases;
  for (Type type : emitter.getPatterns(param))
    if (lowering.dispatch.hasMethod(type, selector.key))
      cases.push_back(type);
  llvm::sort(cases, [](Type a, Type b) { return mangle(a) < mangle(b); });
  fg::FuncOp function = getSwitch(selector, cases);

  SmallVector<Value> operands = {getEvidence(emitter, param), receiver};
  llvm::append_range(operands, args);
  SmallVector<Value> results = emitter.callSymbol(
      function.getSymNameAttr(), function.getSignature(), operands, deferred);
  emitter.markCall();
  return results;
}

fg::FuncOp SwitchWitness::getSwitch(const Selector &selector,
                                    ArrayRef<Type> cases) {
  MLIRContext *context = lowering.getContext();
  auto types = TupleType::get(context, cases);
  fg::FuncOp &function = switches[{&selector, types}];
  if (function)
    return function;

  SmallVector<Type> params = {getEvidenceType(), getErasedType()};
  llvm::append_range(params, selector.signature.getParams());
  auto signature = fg::FuncType::get(
      context, params, selector.signature.getResults(), /*variadic=*/false);
  function = lowering.define(
      /*origin=*/nullptr, "switch_" + selector.name.getValue(), signature,
      {"T", "x"}, [this, &selector, types](Emitter &emitter, ValueRange args) {
        writeSwitch(emitter, selector, types.getTypes(), args);
      });
  return function;
}

void SwitchWitness::writeSwitch(Emitter &emitter, const Selector &selector,
                                ArrayRef<Type> cases, ValueRange args) {
  Value typeRep = args[0], receiver = args[1];
  fg::SwitchOp op = emitter.startSwitch();
  for (Type type : cases)
    getDictionaries().addCase(emitter, op, typeRep, type, [&] {
      emitter.ret(emitter.forward(selector, emitter.fromSlot(receiver, type),
                                  type, args.drop_front(2)));
    });
  emitter.create<fg::UnreachableOp>();
}

static void describe(Plugin &plugin) {
  plugin.addPolicy<SwitchPolicy>("switch",
                                 "one body a declaration, with a switch for "
                                 "each call on a type parameter");
}

FGG_PLUGIN(describe)
