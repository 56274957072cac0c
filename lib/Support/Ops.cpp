//===- Ops.cpp - Questions about ops that several passes ask --------------===//

#include "lib/Support/Ops.h"

#include "dialects/FGG/FGGOps.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;

unsigned fgg::countOps(Operation *op, unsigned limit) {
  unsigned count = 0;
  op->walk([&](Operation *) {
    return ++count > limit ? WalkResult::interrupt() : WalkResult::advance();
  });
  return count;
}

Operation *fgg::getEnclosingFunction(Operation *op) {
  do
    op = op->getParentOp();
  while (!isa<fg::FuncOp, fg::ClosureOp, GenericFuncOp>(op));
  return op;
}

bool fgg::isAnyCall(Operation *op) {
  return isa<fg::CallOp, fg::InvokeOp, fg::CallIndirectOp, GenericCallOp,
             GenericInvokeOp>(op);
}

bool fgg::isDeferred(Operation *op) {
  return llvm::TypeSwitch<Operation *, bool>(op)
      .Case<fg::CallOp, fg::InvokeOp, fg::CallIndirectOp, fg::RecoverOp,
            GenericCallOp, GenericInvokeOp>(
          [](auto call) { return call.getDeferred(); })
      .Default(false);
}

bool fgg::isReadOfUpdate(fg::MapLookupOp lookup) {
  Operation *user = lookup.getValue().hasOneUse() && lookup.getOk().use_empty()
                        ? *lookup.getValue().user_begin()
                        : nullptr;
  auto update = dyn_cast_if_present<fg::BinaryOp>(user);
  auto store = update && update->hasOneUse()
                   ? dyn_cast<fg::MapStoreOp>(*update->user_begin())
                   : nullptr;
  return store && store.getMap() == lookup.getMap() &&
         store.getKey() == lookup.getKey();
}

bool fgg::isOnlyRead(Value address) {
  return llvm::all_of(address.getUsers(), [](Operation *user) {
    return isa<fg::LoadOp>(user) ||
           (isa<fg::FieldAddrOp>(user) && isOnlyRead(user->getResult(0)));
  });
}

/// They are named after a dialect, as MLIR asks.
static bool isUserAttribute(NamedAttribute attribute) {
  StringRef name = attribute.getName();
  return name.contains('.') && !name.starts_with("fg.");
}

bool fgg::hasUserAttributes(Operation *op) {
  return llvm::any_of(op->getRawDictionaryAttrs(), isUserAttribute);
}

void fgg::copyUserAttributes(Operation *from, Operation *to) {
  for (NamedAttribute attribute : from->getRawDictionaryAttrs())
    if (isUserAttribute(attribute))
      to->setDiscardableAttr(attribute.getName(), attribute.getValue());
}

static constexpr StringLiteral kDictionary = "fg.dictionary";

void fgg::markAsDictionary(Operation *type) {
  type->setDiscardableAttr(kDictionary, UnitAttr::get(type->getContext()));
}

bool fgg::isDictionaryType(Operation *type) {
  return type && type->hasAttr(kDictionary);
}
