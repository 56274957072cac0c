//===- Targets.cpp - What a dynamic call reaches --------------------------===//

#include "lib/Analysis/Targets.h"

#include "lib/Analysis/Calls.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;

static constexpr StringLiteral listAttrName = "fg.targets";
static constexpr StringLiteral guessAttrName = "fg.likely_targets";
static constexpr StringLiteral numberAttrName = "fg.target";

Value fgg::stripConversions(const Program &program, Value value) {
  while (isa_and_present<ConvertOp, ToInterfaceOp>(value.getDefiningOp())) {
    Operation *op = value.getDefiningOp();
    Type input = program.getUnderlying(op->getOperand(0).getType());
    bool keepsFunction =
        isa<FuncType>(input) && input == program.getUnderlying(value.getType());
    if (!keepsFunction && !isa<InterfaceType>(input))
      break;
    value = op->getOperand(0);
  }
  return value;
}

Target fgg::getKnownTarget(const Program &program, Value value) {
  Operation *op = stripConversions(program, value).getDefiningOp();
  if (isa_and_present<ClosureOp>(op))
    return op;
  if (auto reference = dyn_cast_if_present<FuncRefOp>(op))
    return getCallee(program, reference.getCalleeAttr()).getOperation();
  if (isa_and_present<ToInterfaceOp>(op) &&
      !program.getAs<InterfaceType>(value.getType()).getMethods().empty())
    return op->getOperand(0).getType();
  return {};
}

CallTargets::CallTargets(const Program &program) : program(program) {
  for (const FuncDecl &decl : program.getFuncs()) {
    decl.op->walk([&](ClosureOp op) {
      auto number = op->getAttrOfType<IntegerAttr>(numberAttrName);
      if (!number)
        return;
      closures[number].push_back(op);
      nextNumber = std::max<int64_t>(
          nextNumber, number.getValue().getLimitedValue(INT32_MAX) + 1);
    });
  }
}

std::optional<SmallVector<Target>> CallTargets::lookup(Operation *call) const {
  return read(call, listAttrName);
}

SmallVector<Target> CallTargets::guess(Operation *call) const {
  return read(call, guessAttrName).value_or(SmallVector<Target>());
}

std::optional<SmallVector<Target>> CallTargets::read(Operation *call,
                                                     StringRef attrName) const {
  auto list = call->getAttrOfType<ArrayAttr>(attrName);
  if (!list)
    return std::nullopt;

  // The verifier does not know the lists, so pass over one that makes no sense.
  SmallVector<Target> targets;
  Type callee = program.getUnderlying(call->getOperand(0).getType());
  for (Attribute name : list) {
    if (isa<InterfaceType>(callee) != isa<TypeAttr>(name))
      return std::nullopt;
    if (auto type = dyn_cast<TypeAttr>(name)) {
      targets.push_back(type.getValue());
    } else if (auto symbol = dyn_cast<FlatSymbolRefAttr>(name)) {
      const FuncDecl *decl = program.lookupFunc(symbol.getAttr());
      if (!decl || decl->signature != callee)
        return std::nullopt;
      targets.push_back(decl->op);
    } else {
      for (Operation *closure : closures.lookup(name)) {
        if (closure->getResult(0).getType() != callee)
          return std::nullopt;
        targets.push_back(closure);
      }
    }
  }
  return targets;
}

Attribute CallTargets::getName(Target target) {
  if (auto type = dyn_cast<Type>(target))
    return TypeAttr::get(type);
  auto *op = cast<Operation *>(target);
  if (auto func = dyn_cast<FuncOp>(op))
    return FlatSymbolRefAttr::get(func.getSymNameAttr());
  auto number = op->getAttrOfType<IntegerAttr>(numberAttrName);
  if (!number) {
    number = Builder(op->getContext()).getI64IntegerAttr(nextNumber++);
    op->setDiscardableAttr(numberAttrName, number);
    closures[number].push_back(op);
  }
  return number;
}

void CallTargets::assign(Operation *call,
                         std::optional<ArrayRef<Target>> targets) {
  write(call, listAttrName, targets);
}

void CallTargets::assignGuess(Operation *call, ArrayRef<Target> targets) {
  write(call, guessAttrName,
        targets.empty() ? std::nullopt : std::optional(targets));
}

void CallTargets::write(Operation *call, StringRef attrName,
                        std::optional<ArrayRef<Target>> targets) {
  if (!targets) {
    call->removeDiscardableAttr(attrName);
    return;
  }
  llvm::SmallSetVector<Attribute, 4> names;
  for (Target target : *targets)
    names.insert(getName(target));
  call->setDiscardableAttr(
      attrName, ArrayAttr::get(call->getContext(), names.getArrayRef()));
}
