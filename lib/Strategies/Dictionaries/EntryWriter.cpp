//===- EntryWriter.cpp - An entry, at the types of one instance -----------===//

#include "lib/Strategies/Dictionaries/EntryWriter.h"

#include "lib/Strategies/Dictionaries/ErasedBodies.h"
#include "lib/Strategies/Dictionaries/Ranges.h"
#include "lib/Strategies/Engine/Body.h"
#include "lib/Support/Ops.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {
class RunWriter : public BodyLowering {
public:
  RunWriter(Emitter &emitter, const Substitution &substitute,
            ArrayRef<Value> held)
      : BodyLowering(emitter, substitute), held(held) {}

  Results write(const Run &run, ValueRange params, ArrayRef<Type> results);

private:
  void lowerOp(Operation *op) override {
    if (!isMapCursor(op))
      return BodyLowering::lowerOp(op);
    Value cursor = op->getResult(0);
    set(cursor, emitMapCursor(emitter, get(op->getOperand(0)),
                              cast<fg::FuncType>(typeOf(cursor))));
  }

  /// Other entries get the address of one that is written to.
  bool mayEscape(fg::VarOp var) override { return !isOnlyRead(var); }

  ArrayRef<Value> held;
};
} // namespace

BodyLowering::Results RunWriter::write(const Run &run, ValueRange params,
                                       ArrayRef<Type> results) {
  for (auto [input, param] : llvm::zip_equal(run.inputs, params)) {
    if (!llvm::is_contained(held, input)) {
      set(input, fromErasedSlot(emitter, param, typeOf(input)));
      continue;
    }
    Type type = stripPointer(typeOf(input));
    setPlace(input,
             emitter.newVariable(type, fromErasedSlot(emitter, param, type), {},
                                 /*escapes=*/false));
  }
  isAlone = isTransparentCall(run.ops.front());
  for (Operation *op : run.ops)
    lowerStatement(op);

  Results outputs;
  for (auto [output, slot] : llvm::zip_equal(run.outputs, results))
    outputs.push_back(
        llvm::is_contained(held, output)
            ? toErasedSlot(emitter, emitter.load(getPlace(output)),
                           stripPointer(typeOf(output)), slot)
            : toErasedSlot(emitter, get(output), typeOf(output), slot));
  return outputs;
}

EntryCode fgg::getRunCode(Run run, SmallVector<Value> held,
                          ArrayRef<Type> results) {
  return [run = std::move(run), held = std::move(held), results](
             Emitter &emitter, Substitution &substitute, ValueRange params) {
    return RunWriter(emitter, substitute, held).write(run, params, results);
  };
}

EntryCode fgg::getAdapterCode(fg::FuncType type, bool forwards) {
  return [=](Emitter &emitter, Substitution &substitute, ValueRange params) {
    auto source = cast<fg::FuncType>(substitute(type));
    auto outer = cast<fg::FuncType>(emitter.lower(source));
    auto inner = cast<fg::FuncType>(params.front().getType());
    Value adapter = emitter.closure(outer, [&](ValueRange args) {
      SmallVector<Value> operands = emitter.fromSlots(args, source.getParams());
      for (auto [operand, param, slot] :
           llvm::zip_equal(operands, source.getParams(), inner.getParams()))
        operand = toErasedSlot(emitter, operand, param, slot);
      SmallVector<Value> results = emitter.callValue(params.front(), operands);
      emitter.isForwarding = forwards;
      emitter.markCall();
      for (auto [result, resultType] :
           llvm::zip_equal(results, source.getResults()))
        result = fromErasedSlot(emitter, result, resultType);
      emitter.ret(
          emitter.toSlots(results, source.getResults(), outer.getResults()));
    });
    return SmallVector{toErasedSlot(emitter, adapter, source,
                                    dict::ValueType::get(type.getContext()))};
  };
}
