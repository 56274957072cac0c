//===- BodyChannels.cpp - Lowering goroutines and channels ----------------===//

#include "lib/Strategies/Engine/Body.h"

using namespace mlir;
using namespace mlir::fgg;

/// What a channel of the source holds once it is lowered.
Type BodyLowering::getElementSlot(Value channel) {
  return emitter.getComponent(emitter.lower(typeOf(channel)), 0);
}

BodyLowering::Results BodyLowering::lower(fg::GoOp op) {
  emitter.prepareForGoroutine();
  return copyOp(op);
}

BodyLowering::Results BodyLowering::lower(fg::SendOp op) {
  Value channel = get(op.getChannel());
  emitter.create<fg::SendOp>(
      channel, emitter.toSlot(get(op.getValue()), typeOf(op.getValue()),
                              getElementSlot(op.getChannel())));
  return {};
}

BodyLowering::Results BodyLowering::lower(fg::ReceiveOp op) {
  auto lowered = emitter.create<fg::ReceiveOp>(getElementSlot(op.getChannel()),
                                               emitter.getBoolType(),
                                               get(op.getChannel()));
  return {emitter.fromSlot(lowered.getValue(), typeOf(op.getValue())),
          lowered.getOk()};
}

BodyLowering::Results BodyLowering::lower(fg::SelectOp op) {
  auto getSlots = [&](ValueRange channels) {
    return llvm::map_to_vector(
        channels, [&](Value channel) { return getElementSlot(channel); });
  };
  Results sent = emitter.toSlots(get(op.getValues()), typesOf(op.getValues()),
                                 getSlots(op.getTargets()));
  auto lowered = emitter.create<fg::SelectOp>(
      emitter.getIntType(), emitter.getBoolType(), getSlots(op.getSources()),
      get(op.getSources()), get(op.getTargets()), sent, op.getNonblocking());
  Results results = {lowered.getChosen(), lowered.getOk()};
  results.append(
      emitter.fromSlots(lowered.getReceived(), typesOf(op.getReceived())));
  return results;
}
