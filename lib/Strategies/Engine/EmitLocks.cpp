//===- EmitLocks.cpp - Keeping generated code free of races ---------------===//
//
// Erased code writes some memory where its source only reads: it makes a cell
// when an address is first taken, and a dictionary when it is first needed.
// Goroutines may do so at once. A program that starts any therefore gets one
// lock. It is a channel, which the first `go` statement makes while there is
// still nobody to race with.
//
//===----------------------------------------------------------------------===//

#include "lib/Strategies/Engine/Emitter.h"

using namespace mlir;
using namespace mlir::fgg;

static const FactKind startsGoroutines, takesLock;

static Value getLockAddress(Emitter &emitter) {
  Lowering &lowering = emitter.lowering;
  Type type = fg::ChanType::get(emitter.getBoolType());
  if (!lowering.lockSymbol) {
    lowering.lockSymbol = lowering.output.getSymbols().claim("sharedLock");
    lowering.output.addGlobal(nullptr, lowering.lockSymbol, type);
  }
  return emitter.create<fg::GlobalAddrOp>(fg::PointerType::get(type),
                                          lowering.lockSymbol);
}

bool Emitter::hasGoroutines() { return lowering.facts.holds(startsGoroutines); }

void Emitter::prepareForGoroutine() {
  lowering.facts.require(startsGoroutines);
  if (!lowering.facts.holds(takesLock))
    return;
  Value address = getLockAddress(*this);
  emitIf(isNil(read(address)), [&] {
    write(create<fg::MakeOp>(stripPointer(address.getType()), constant(1)),
          address);
  });
}

void Emitter::exclusively(function_ref<void()> body) {
  lowering.facts.require(takesLock);
  if (!hasGoroutines())
    return body();
  Value lock = read(getLockAddress(*this));
  Value isShared = negate(isNil(lock));
  emitIf(isShared, [&] { create<fg::SendOp>(lock, boolean(true)); });
  body();
  emitIf(isShared,
         [&] { create<fg::ReceiveOp>(getBoolType(), getBoolType(), lock); });
}

void Emitter::initializeOnce(function_ref<Value()> isMissing,
                             function_ref<void()> initialize) {
  emitIf(isMissing(), [&] {
    exclusively([&] {
      if (hasGoroutines())
        emitIf(isMissing(), initialize);
      else
        initialize();
    });
  });
}
