//===- ZeroFiller.cpp - Turning nil into the zero that it stands for ------===//

#include "lib/Strategies/Erasure/ZeroFiller.h"

using namespace mlir;
using namespace mlir::fgg;

/// A nested data type has ever larger types inside it.
static constexpr unsigned maxDepth = 8;

/// Whether `op` can give a zero value that no code has written.
static bool makesZeros(Operation *op) {
  if (auto var = dyn_cast<fg::VarOp>(op))
    return !var.getInit();
  if (isa<fg::ConstOp, fg::SequenceOp>(op))
    return !isa<fg::BasicType, fg::SliceType>(op->getResult(0).getType());
  return isa<fg::ZeroOp, fg::GlobalOp, fg::MakeOp, fg::AppendOp,
             fg::AppendAllOp, fg::ClearOp, fg::MapLookupOp, fg::TryAssertOp,
             fg::RecoverOp>(op);
}

ZeroFiller::ZeroFiller(Lowering &lowering) : lowering(lowering) {
  lowering.inputSymbols.getOp()->walk(
      [&](Operation *op) { programMakesZeros |= makesZeros(op); });
}

bool ZeroFiller::mayHaveNils(Type type) {
  if (!programMakesZeros)
    return false;
  const Program &program = lowering.program;
  llvm::SmallSetVector<Type, 8> wholes;
  wholes.insert(type);
  for (size_t i = 0; i < wholes.size(); ++i) {
    Type whole = program.getUnderlying(wholes[i]);
    if (!isa<fg::StructType, fg::ArrayType, fg::SliceType, fg::MapType>(whole))
      continue;
    for (const Part &part : getParts(whole)) {
      if (!lowering.layout.erases(whole, part))
        wholes.insert(part.type);
      else if (!Layout::isOpaque(part.type) && !program.isInterface(part.type))
        return true;
    }
    if (wholes.size() > 1000)
      return true;
  }
  return false;
}

Value ZeroFiller::fill(Emitter &emitter, Value value, Type type,
                       unsigned depth) {
  if (!mayHaveNils(type) || (depth > maxDepth && !functions.contains(type)))
    return value;
  fg::FuncOp &function = functions[type];
  if (!function) {
    Type lowered = value.getType();
    function = lowering.output.addFunc(
        nullptr, lowering.output.getSymbols().claim("fill_" + mangle(type)),
        fg::FuncType::get(lowering.getContext(), lowered, lowered, false));
    lowering.enqueue([this, function, type, lowered, depth]() mutable {
      Emitter inner(lowering, lowering.getLoc(type));
      Value arg =
          inner.startBody(function.getBodyRegion(), lowered, {"x"}).front();
      auto fillPart = [&](Value stored, Type part) {
        return inner.toSlot(
            fill(inner, inner.fromSlot(stored, part), part, depth + 1), part,
            stored.getType());
      };
      inner.ret(inner.mapParts(arg, type, /*inPlace=*/true, fillPart));
    });
  }
  return emitter
      .callSymbol(function.getSymNameAttr(), function.getSignature(), value)
      .front();
}
