//===- LowerChannels.cpp - Goroutines and channels ------------------------===//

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
  bind(op, call(Runtime::MakeChannel, {capacity, getSize(element),
                                       getHasPointers(element), getSite()}));
}

void FunctionLowering::lower(SendOp op) {
  Value value = op.getValue();
  call(Runtime::Send, {getScalar(op.getChannel()),
                       spill(value.getType(), get(value)), getSite()});
}

void FunctionLowering::lower(ReceiveOp op) {
  Type type = op.getValue().getType();
  Value place = createTemporary(type);
  bind(op.getOk(), isNonZero(call(Runtime::Receive, {getScalar(op.getChannel()),
                                                     place, getSite()})[0]));
  bind(op.getValue(), view(type, place));
}

void FunctionLowering::lower(CloseOp op) {
  call(Runtime::Close, {getScalar(op.getChannel()), getSite()});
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
  Value outcome =
      call(Runtime::Select,
           {cases, getWord(op.getSources().size()), getWord(places.size()),
            getWord(!op.getNonblocking()), getSite()})[0];
  bind(op.getChosen(), compute(BinaryKind::Shr, outcome, getWord(1)));
  bind(op.getOk(), isNonZero(both(outcome, getWord(1))));
  for (auto [result, place] : llvm::zip(op.getReceived(), places))
    bind(result, view(result.getType(), place));
}
