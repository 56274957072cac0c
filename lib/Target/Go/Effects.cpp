//===- Effects.cpp - What fixes an op's place among others ----------------===//

#include "dialects/FGG/FGGOps.h"
#include "lib/Target/Go/Constants.h"
#include "lib/Target/Go/Packages/Plan.h"
#include "lib/Target/Go/Schedule.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

bool go::isUnsafeCall(const Program &program, Operation *op) {
  auto call = dyn_cast<GenericCallOp>(op);
  auto plain = dyn_cast<fg::CallOp>(op);
  if (!program.isOpen() || !(call || plain) || !op->getNumResults())
    return false;
  return getPackagePath(program
                            .lookupFunc((call ? call.getCalleeAttr()
                                              : plain.getCalleeAttr())
                                            .getAttr())
                            ->op) == "unsafe";
}

bool Schedule::isHiddenStep(Operation *op) const {
  if (!packages || !isa_and_present<fg::FieldOp, fg::FieldAddrOp>(op))
    return false;
  auto record =
      program.getAs<fg::StructType>(stripPointer(op->getOperand(0).getType()));
  const fg::Field &field =
      record.getFields()[op->getAttrOfType<IntegerAttr>("index").getInt()];
  return field.embedded && isExternalMember(*packages, field.name);
}

/// Whether `address` is that of a variable, or of a field of one.
bool Schedule::isFixedAddress(Value address) const {
  Operation *op = address.getDefiningOp();
  return op && (getVariable(op) || isa<fg::GlobalAddrOp>(op) ||
                (isa<fg::FieldAddrOp>(op) &&
                 getPlacement(op) == Placement::Repeated));
}

bool Schedule::isRepeatable(Operation *op) const {
  if (isa<fg::ConstOp, fg::ZeroOp, fg::FuncRefOp, GenericFuncRefOp,
          fg::GlobalAddrOp>(op))
    return true;
  if (isHiddenStep(isa<fg::LoadOp>(op) ? op->getOperand(0).getDefiningOp()
                                       : op))
    return true;
  if (!isa<fg::FieldAddrOp, fg::LoadOp>(op) ||
      !isFixedAddress(op->getOperand(0)))
    return false;
  if (isa<fg::FieldAddrOp>(op))
    return true;
  // In a closure, the load would capture the variable in place of its value.
  const VariableUse *use =
      getVariable(getRootAddress(op->getOperand(0)).getDefiningOp());
  return use && use->isConstant() && !isCaptured(op->getResult(0));
}

Schedule::Effects Schedule::computeAccess(Value address, bool isWrite) const {
  Operation *root = getRootAddress(address).getDefiningOp();
  if (const VariableUse *use = getVariable(root); use && !use->isVolatile)
    return {isWrite ? Effects::WritesLocal : Effects::ReadsLocal, root};
  if (isWrite)
    return {Effects::Calls};
  bool isChecked = isFixedAddress(address) ||
                   isa_and_present<fg::FieldAddrOp, fg::IndexAddrOp, fg::VarOp>(
                       address.getDefiningOp());
  return {
      static_cast<uint8_t>(Effects::Reads | (isChecked ? 0 : Effects::Panics))};
}

static bool mayPanic(const Program &program, fg::BinaryOp op) {
  auto type = program.getAs<fg::BasicType>(op.getRhs().getType());
  std::optional<int64_t> rhs = getInteger(program, op.getRhs());
  switch (op.getKind()) {
  case fg::BinaryKind::Div:
  case fg::BinaryKind::Rem:
    return !(type && type.isFloating()) && rhs.value_or(0) == 0;
  case fg::BinaryKind::Shl:
  case fg::BinaryKind::Shr:
    return !(type && type.isUnsigned()) && rhs.value_or(-1) < 0;
  default:
    return false;
  }
}

Schedule::Effects Schedule::computeEffects(Operation *op) const {
  constexpr Effects kNone, kPanics = {Effects::Panics},
                           kCalls = {Effects::Calls},
                           kReadsAndPanics = {Effects::Reads | Effects::Panics},
                           kAnything = {Effects::Calls | Effects::WritesLocal};
  auto kindOf = [&](Value value) {
    return program.getUnderlying(value.getType());
  };
  auto isPlain = [&](Value value) {
    return isa<fg::BasicType, fg::PointerType, fg::ChanType>(kindOf(value));
  };
  if (isAnyCall(op))
    return kCalls;
  return TypeSwitch<Operation *, Effects>(op)
      .Case([&](fg::LoadOp load) {
        return computeAccess(load.getAddress(), false);
      })
      .Case([&](fg::StoreOp store) {
        return computeAccess(store.getAddress(), true);
      })
      .Case<fg::AppendOp, fg::AppendAllOp, fg::CopyOp, fg::RecoverOp,
            fg::ClearOp, fg::MapStoreOp, fg::MapDeleteOp, fg::PrintOp, fg::GoOp,
            fg::SendOp, fg::ReceiveOp, fg::CloseOp, fg::SelectOp, fg::AtomicOp>(
          [&](auto) { return kCalls; })
      .Case<fg::AssertOp, fg::FieldAddrOp, fg::IndexAddrOp, fg::SliceOp,
            fg::MakeOp>([&](auto) { return kPanics; })
      .Case([&](fg::IndexOp index) {
        return isa<fg::BasicType, fg::ArrayType>(kindOf(index.getBase()))
                   ? kPanics
                   : kReadsAndPanics;
      })
      .Case([&](fg::MapLookupOp lookup) {
        return isPlain(lookup.getKey()) ? Effects{Effects::Reads}
                                        : kReadsAndPanics;
      })
      .Case([&](fg::LenOp len) {
        return isa<fg::MapType, fg::ChanType, ParamType>(kindOf(len.getInput()))
                   ? Effects{Effects::Reads}
                   : kNone;
      })
      .Case([&](fg::BinaryOp binary) {
        return mayPanic(program, binary) ? kPanics : kNone;
      })
      .Case([&](fg::CompareOp compare) {
        return isPlain(compare.getLhs()) ? kNone : kPanics;
      })
      .Case([&](fg::ConvertOp convert) {
        Type from = kindOf(convert.getInput());
        return isa<fg::SliceType, ParamType>(from) && from != kindOf(convert)
                   ? kReadsAndPanics
                   : kNone;
      })
      .Case([&](fg::LogicalOp logical) {
        if (!isExpression(logical.getRhs()))
          return kAnything;
        Effects all;
        for (Operation &part : logical.getRhs().front())
          all.flags |= info.lookup(&part).effects.flags;
        return all;
      })
      .Case<fg::VarOp, fg::ClosureOp, fg::SequenceOp, fg::UnboxOp,
            fg::ReinterpretOp>([&](auto) { return kNone; })
      .Default([&](Operation *) { return isPure(op) ? kNone : kAnything; });
}
