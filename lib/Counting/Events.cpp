//===- Events.cpp - What running an op counts as --------------------------===//

#include "lib/Counting/Events.h"

#include "dialects/Typing/Extent.h"
#include "lib/Analysis/Escapes.h"
#include "lib/Support/Ops.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::fgg;

static constexpr uint64_t kWord = 8;

EventFinder::EventFinder(const Program &program,
                         const DenseSet<Location> &ownConversions)
    : program(program), ownConversions(ownConversions),
      onStack(findLocalAllocations(program, CallTargets(program))) {}

bool EventFinder::isDictionary(Type type) const {
  const TypeDecl *decl = program.getDecl(stripPointer(type));
  return decl && isDictionaryType(decl->op);
}

bool EventFinder::isFromDictionary(Value value) const {
  if (auto load = value.getDefiningOp<fg::LoadOp>())
    value = load.getAddress();
  Operation *read = value.getDefiningOp();
  return isa_and_present<fg::FieldOp, fg::FieldAddrOp>(read) &&
         isDictionary(read->getOperand(0).getType());
}

uint64_t EventFinder::getSize(Type type) const {
  std::optional<Extent> extent = getExtent(program, type);
  return extent ? extent->size : 0;
}

/// Of what goes to the heap, where that is the same each time.
uint64_t EventFinder::getAllocatedSize(Operation *op) const {
  if (onStack.contains(op))
    return 0;
  return TypeSwitch<Operation *, uint64_t>(op)
      .Case([&](fg::VarOp variable) {
        return getSize(stripPointer(variable.getType()));
      })
      .Case<fg::BoxOp, fg::ToInterfaceOp>([&](Operation *) -> uint64_t {
        Value input = op->getOperand(0);
        bool isBox = isa<fg::BoxOp>(op);
        uint64_t room = isBox ? getSize(op->getResult(0).getType()) : kWord;
        bool isKept = !isBox && program.isInterface(input.getType());
        uint64_t size = getSize(input.getType());
        return size <= room || isKept ||
                       isRematerializable(input.getDefiningOp())
                   ? 0
                   : size;
      })
      .Case([&](fg::SequenceOp sequence) -> uint64_t {
        auto slice = program.getAs<fg::SliceType>(sequence.getType());
        return slice ? op->getNumOperands() * getSize(slice.getElement()) : 0;
      })
      .Case([&](fg::ClosureOp) {
        uint64_t captured = 0;
        for (Value capture : getCaptures(op))
          captured += llvm::alignTo(getSize(capture.getType()), kWord);
        return captured ? captured + kWord : 0;
      })
      .Default(uint64_t(0));
}

Tally EventFinder::findFixed(Operation *op) const {
  Tally tally;
  auto conversion = dyn_cast<fg::ToInterfaceOp>(op);
  tally[Event::Boxes] =
      isa<fg::BoxOp>(op) ||
      (conversion && !program.isInterface(conversion.getInput().getType()) &&
       !ownConversions.contains(op->getLoc()));
  tally[Event::AllocatedBytes] = getAllocatedSize(op);
  tally[Event::Allocations] =
      tally[Event::AllocatedBytes] ||
      (isa<fg::MakeOp>(op) &&
       !program.getAs<fg::SliceType>(op->getResultTypes()[0]));
  if (isa<fg::CallIndirectOp, fg::InvokeOp>(op) &&
      isFromDictionary(op->getOperand(0)))
    tally[Event::DictionaryCalls] = 1;
  else
    tally[Event::InterfaceCalls] = isa<fg::InvokeOp>(op);
  if (isa<fg::StructOp>(op) || (isa<fg::VarOp>(op) && !op->getNumOperands()))
    if (Type type = op->getResult(0).getType();
        isDictionary(type) && getSize(stripPointer(type)))
      tally[Event::DictionariesBuilt] = 1;
  tally[Event::TypeTests] = isa<fg::AssertOp, fg::TryAssertOp>(op);
  return tally;
}

std::optional<uint64_t> EventFinder::findItemSize(Operation *op) const {
  if (!isa<fg::MakeOp, fg::AppendOp, fg::AppendAllOp, fg::BinaryOp,
           fg::ConvertOp>(op) ||
      onStack.contains(op))
    return std::nullopt;
  Type result = program.getUnderlying(op->getResult(0).getType());
  if (isa<fg::ConvertOp>(op) &&
      program.getUnderlying(op->getOperand(0).getType()) == result)
    return std::nullopt;
  if (auto slice = dyn_cast<fg::SliceType>(result))
    return getSize(slice.getElement());
  auto binary = dyn_cast<fg::BinaryOp>(op);
  if (result == fg::BasicType::getString(op->getContext()) &&
      (!binary || binary.getKind() == fg::BinaryKind::Add))
    return 1;
  return std::nullopt;
}
