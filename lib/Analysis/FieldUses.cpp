//===- FieldUses.cpp - What a whole program does with each field ----------===//

#include "lib/Analysis/FieldUses.h"

#include "dialects/Typing/OpRules.h"
#include "dialects/Typing/Units.h"
#include "lib/Support/Ops.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;

bool fgg::isOnlyAccessed(Value address) {
  return llvm::all_of(address.getUsers(), [&](Operation *user) {
    auto store = dyn_cast<StoreOp>(user);
    return isa<LoadOp>(user) || (store && store.getValue() != address);
  });
}

FieldUses::FieldUses(ModuleOp module, const Program &program, bool assumesWhole)
    : program(program), isWhole(assumesWhole || !isUnit(module)) {
  module.walk([&](Operation *op) {
    if (auto address = dyn_cast<FieldAddrOp>(op)) {
      std::pair<Type, unsigned> field(getOwner(address), address.getIndex());
      if (isOnlyRead(address))
        return;
      written.insert(field);
      if (!isOnlyAccessed(address))
        exposed.insert(field);
    } else if (auto store = dyn_cast<StoreOp>(op)) {
      if (!isa_and_present<VarOp, GlobalAddrOp, FieldAddrOp, IndexAddrOp>(
              store.getAddress().getDefiningOp()))
        overwritten.insert(program.getUnderlying(store.getValue().getType()));
    } else if (auto convert = dyn_cast<ConvertOp>(op)) {
      hasMixedTypes |= mixesTypes(convert);
    } else {
      hasMixedTypes |= isa<ReinterpretOp>(op) || (op != module && !isGoOp(op));
    }
  });
}

/// A conversion ignores the tags of fields, which tell types apart.
bool FieldUses::mixesTypes(ConvertOp op) const {
  Type from = program.getUnderlying(op.getInput().getType());
  Type to = program.getUnderlying(op.getType());
  // Erased code makes no claims about what overlaps.
  // `Puns` has those of an `unsafe.Pointer`.
  if (isa<BasicType, ChanType, UnsafePointerType>(from) ||
      isa<BasicType, UnsafePointerType>(to) || isOpen(from) || isOpen(to) ||
      isa<SliceType>(from) != isa<SliceType>(to))
    return false;
  return program.getUnderlying(stripPointer(from)) !=
         program.getUnderlying(stripPointer(to));
}
