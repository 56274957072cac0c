//===- LowerControl.cpp - Structured statements to branches ---------------===//

#include "lib/Analysis/Escapes.h"
#include "lib/Conversion/FGToLLVM/FunctionLowering.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

/// Whether `op` is data that only a literal uses, which may copy it from a
/// table.
bool FunctionLowering::isPartOfTable(Operation *op) {
  if (!op->hasOneUse() || op->getNumResults() != 1 ||
      op->user_begin()->getBlock() != op->getBlock())
    return false;
  return isa<SequenceOp, StructOp, ToInterfaceOp, BoxOp>(*op->user_begin()) &&
         lowering.dataValues.isData(op->getResult(0), Built::Repeatedly);
}

Parts FunctionLowering::get(Value value) {
  // Such a value costs no code, so a closure need not capture it.
  Operation *op = value.getDefiningOp();
  if (values.contains(value) || !(isRematerializable(op) || isPartOfTable(op)))
    return values.at(value);
  lowerOp(op);
  Parts parts = values.at(value);
  // In erased code it does, and that may not have run before the next use.
  if (isOpen(value.getType()))
    values.erase(value);
  return parts;
}

void FunctionLowering::lowerOp(Operation *op) {
  if (erasedScope && succeeded(lowerOverTypeSet(op)))
    return;
  TypeSwitch<Operation *>(op)
      .Case<CallOp, InvokeOp, CallIndirectOp, GenericCallOp, GenericInvokeOp>(
          [&](auto call) {
            call.getDeferred() ? lowerDefer(op) : lowerCall(op);
          })
      .Case<LoadOp, StoreOp, VarOp, ConstOp, FieldOp, FieldAddrOp, ReturnOp,
            StructOp, ZeroOp, BinaryOp, UnaryOp, CompareOp, IsNilOp, ConvertOp,
            ReinterpretOp, ToInterfaceOp, AssertOp, TryAssertOp, BoxOp, UnboxOp,
            PrintOp, GlobalAddrOp, IndexAddrOp, IndexOp, SliceOp, LenOp, CapOp,
            SequenceOp, MakeOp, AppendOp, AppendAllOp, CopyOp, ClearOp,
            MapLookupOp, MapStoreOp, MapDeleteOp, ClosureOp, FuncRefOp,
            RecoverOp, BlockOp, IfOp, LogicalOp, ForOp, RangeOp, SwitchOp,
            FallthroughOp, BreakOp, ContinueOp, LabelOp, GotoOp, PanicOp,
            UnreachableOp, GoOp, SendOp, ReceiveOp, CloseOp, SelectOp, AtomicOp,
            ComplexOp, RealOp, ImagOp, BindReceiverOp>(
          [&](auto typed) { lower(typed); })
      .Case([](YieldOp) {})
      .DefaultUnreachable("the pass admits only fg ops");
}

void FunctionLowering::lowerOps(Region &region) {
  for (Operation &op : region.getOps()) {
    // A closure's location is that of a function of its own.
    if (!isa<ClosureOp>(op))
      setLocation(op.getLoc());
    if (!isRematerializable(&op) && !isPartOfTable(&op))
      lowerOp(&op);
    if (isa<VarOp>(op))
      describe(op.getResult(0));
    lowering.checkSizes(op.getLoc());
  }
}

void FunctionLowering::lowerRegion(Region &region) {
  Location outer = source;
  {
    llvm::SaveAndRestore outerScope(scope);
    if (module.debug && !region.getOps().empty()) {
      scope = module.debug->getBlock(scope, region.op_begin()->getLoc());
      setLocation(source);
      for (Value argument : region.getArguments())
        describe(argument);
    }
    lowerOps(region);
  }
  setLocation(outer);
}

/// Gives debuggers a variable, an argument or a capture that has a name.
void FunctionLowering::describe(Value value) {
  StringAttr name = module.debug ? getSourceName(value) : nullptr;
  if (!name || !values.contains(value) || isOpen(value.getType()))
    return;
  // An argument that is assigned to lives on in a variable of its name.
  auto isHome = [&](Operation *user) {
    return isa<VarOp>(user) && getSourceName(user->getResult(0)) == name;
  };
  auto variable = value.getDefiningOp<VarOp>();
  if (!variable && llvm::any_of(value.getUsers(), isHome))
    return;

  auto argument =
      dyn_cast_if_present<BlockArgument>(variable ? variable.getInit() : value);
  bool isParam = argument && argument.getParentRegion() == ownBody &&
                 getSourceName(argument) == name && scope == function.scope &&
                 !isa<CallSiteLoc>(source);
  Type type = variable ? variable.getType().getElement() : value.getType();
  describeVariable(name, type,
                   variable ? getScalar(value) : spill(type, get(value)),
                   isParam ? argument.getArgNumber() + 1 : 0);
}

Value FunctionLowering::lowerCondition(Region &region) {
  lowerRegion(region);
  return getScalar(cast<YieldOp>(region.front().back()).getValue());
}

void FunctionLowering::lower(BlockOp op) { lowerRegion(op.getBodyRegion()); }

void FunctionLowering::lower(IfOp op) {
  auto lowerArm = [&](Region &region) {
    lowerRegion(region);
    return Parts();
  };
  choose(
      getScalar(op.getCondition()),
      [&] { return lowerArm(op.getThenRegion()); },
      [&] { return lowerArm(op.getElseRegion()); });
}

void FunctionLowering::lower(LogicalOp op) {
  Value lhs = getScalar(op.getLhs());
  auto evaluate = [&] { return Parts{lowerCondition(op.getRhs())}; };
  auto skip = [&] { return Parts{getBool(op.getKind() == LogicalKind::Or)}; };
  bind(op, op.getKind() == LogicalKind::And ? choose(lhs, evaluate, skip)
                                            : choose(lhs, skip, evaluate));
}

/// Goes on where `continue` does.
void FunctionLowering::lowerLoopBody(Operation *loop, Region &body,
                                     Block *exit) {
  Block *nextTurn = createBlock();
  exits[loop] = exit;
  nextTurns[loop] = nextTurn;
  lowerRegion(body);
  enter(nextTurn);
}

void FunctionLowering::lower(ForOp op) {
  Block *header = createBlock(), *exit = createBlock();
  enter(header);
  if (!op.getCondition().empty()) {
    Value condition = lowerCondition(op.getCondition());
    branch(condition, createBlock(), exit);
  }
  lowerLoopBody(op, op.getBodyRegion(), exit);
  lowerRegion(op.getPost());
  enter(header);
  moveTo(exit);
}

void FunctionLowering::bindLoopVariable(RangeOp op, unsigned index,
                                        function_ref<Parts(Type)> getValue) {
  Region::BlockArgListType variables = op.getBodyRegion().getArguments();
  if (index < variables.size() && !variables[index].use_empty())
    bind(variables[index], getValue(variables[index].getType()));
}

/// Counts from 0 to `count`. `startTurn` binds the second variable, and returns
/// the step.
void FunctionLowering::lowerCountingLoop(RangeOp op, Value count, Sign sign,
                                         function_ref<Value(Value)> startTurn) {
  Block *header = createBlock(count.getType()), *exit = createBlock();
  enter(header, getZero(count.getType()));
  Value index = header->getArgument(0);
  branch(compare(Predicate::Lt, index, count, sign), createBlock(), exit);
  bindLoopVariable(op, 0, [&](Type) { return Parts{index}; });
  Value step = startTurn(index);
  lowerLoopBody(op, op.getBodyRegion(), exit);
  enter(header, add(index, step));
  moveTo(exit);
}

void FunctionLowering::lower(RangeOp op) {
  Value input = op.getInput();
  Type type = program.getUnderlying(input.getType());
  if (isa<MapType>(type))
    return lowerMapLoop(op);
  if (isString(type))
    return lowerStringLoop(op);
  if (isa<BasicType>(type))
    return lowerCountingLoop(
        op, getScalar(input), getSign(type),
        [&](Value index) { return getInteger(index.getType(), 1); });

  lowerCountingLoop(op, getLength(input), Sign::Signed, [&](Value index) {
    bindLoopVariable(op, 1, [&](Type element) {
      return load(element,
                  getElementAddress(getElements(input).data, index, element),
                  Place::Element);
    });
    return getWord(1);
  });
}

void FunctionLowering::lower(BreakOp op) { jump(exits.at(op.getTarget())); }

void FunctionLowering::lower(ContinueOp op) {
  jump(nextTurns.at(op.getTarget()));
}

Block *FunctionLowering::getLabelBlock(Operation *label) {
  Block *&block = starts[label];
  if (!block)
    block = createBlock();
  return block;
}

void FunctionLowering::lower(LabelOp op) { enter(getLabelBlock(op)); }

void FunctionLowering::lower(GotoOp op) { jump(getLabelBlock(op.getTarget())); }

void FunctionLowering::lower(PanicOp op) {
  Parts value = get(op.getValue());
  call(Runtime::Panic, {value[TagPart], value[WordPart]});
  markUnreachable();
}

void FunctionLowering::lower(UnreachableOp) {
  panic(fggrt::Fault::Unreachable);
}
