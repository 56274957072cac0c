//===- LowerChannels.cpp - Goroutines, channels and atomics ---------------===//

#include "lib/Conversion/FGToLLVM/FunctionLowering.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

using fggrt::ChannelCase;

void FunctionLowering::lower(GoOp op) {
  call(Runtime::Go, get(op.getCallee()));
}

void FunctionLowering::makeChannel(MakeOp op, ChanType type) {
  Type element = type.getElement();
  Value capacity =
      op.getSizes().empty() ? getWord(0) : getScalar(op.getSizes().front());
  bind(op, call(Runtime::MakeChannel,
                {capacity, getSize(element), getHasPointers(element)}));
}

/// The collector cannot tell that the runtime will not read `place` again. A
/// value that is not in registers is still there.
void FunctionLowering::forgetPassed(Type type, Value place) {
  if (const Layout &layout = layouts.get(type);
      layout.hasPointers && !layout.inMemory)
    wipeBytes(place, layout.size);
}

void FunctionLowering::lower(SendOp op) {
  Value value = op.getValue();
  call(Runtime::Send,
       {getScalar(op.getChannel()), spill(value.getType(), get(value))});
}

void FunctionLowering::lower(ReceiveOp op) {
  Type type = op.getValue().getType();
  Value place = createTemporary(type);
  bind(op.getOk(), isNonZero(call(Runtime::Receive,
                                  {getScalar(op.getChannel()), place})[0]));
  bind(op.getValue(), view(type, place));
  forgetPassed(type, place);
}

void FunctionLowering::lower(CloseOp op) {
  call(Runtime::Close, {getScalar(op.getChannel())});
}

void FunctionLowering::lower(SelectOp op) {
  SmallVector<Value> places;
  for (Type type : op.getReceived().getTypes())
    places.push_back(allocateZeroed(type, /*isLocal=*/true));
  for (Value value : op.getValues())
    places.push_back(spill(value.getType(), get(value)));

  Value cases = allocate(places.size() * sizeof(ChannelCase),
                         /*hasPointers=*/true, /*isLocal=*/true);
  // The sources and the targets are the first operands.
  for (auto [index, place] : llvm::enumerate(places)) {
    Value entry = offsetBy(cases, index * sizeof(ChannelCase));
    storeScalar(getScalar(op->getOperand(index)),
                offsetBy(entry, offsetof(ChannelCase, channel)));
    storeScalar(place, offsetBy(entry, offsetof(ChannelCase, value)));
  }
  Value outcome = call(Runtime::Select, {cases, getWord(op.getSources().size()),
                                         getWord(places.size()),
                                         getWord(!op.getNonblocking())})[0];
  bind(op.getChosen(), compute(BinaryKind::Shr, outcome, getWord(1)));
  bind(op.getOk(), isNonZero(both(outcome, getWord(1))));
  for (auto [result, place] : llvm::zip(op.getReceived(), places))
    bind(result, view(result.getType(), place));
  SmallVector<Type> types(op.getReceived().getTypes());
  llvm::append_range(types, op.getValues().getTypes());
  for (auto [type, place] : llvm::zip_equal(types, places))
    forgetPassed(type, place);
}

void FunctionLowering::lower(AtomicOp op) {
  Value address = getScalar(op.getAddress());
  checkNotNil(address);
  Type type =
      layouts.get(op.getAddress().getType().getElement()).scalars.front().type;
  Parts values = llvm::map_to_vector<3>(
      op.getValues(), [&](Value value) { return getScalar(value); });
  if (Value result = accessAtomically(op.getKind(), type, address, values))
    bind(op.getResult(), result);
}
