//===- LowerCalls.cpp - Functions, closures, calls and defer --------------===//
//
// A function value points to its code's address, which its captured values
// follow. The code takes that pointer before the arguments. A deferred call is
// much the same, but is linked into its function's frame for the runtime to
// run.
//
//===----------------------------------------------------------------------===//

#include "lib/Analysis/Escapes.h"
#include "lib/Conversion/FGToLLVM/FunctionLowering.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;
using namespace mlir::fgg::native;
using fggrt::Deferred;
using fggrt::Frame;

//===----------------------------------------------------------------------===//
// Bodies
//===----------------------------------------------------------------------===//

void FunctionLowering::lowerFunction(const FuncDecl &decl) {
  lowerBody(decl.op->getRegion(0), decl.signature, getArguments());
}

void FunctionLowering::lowerBody(Region &body, FuncType signature,
                                 ValueRange args) {
  ownBody = &body;
  for (Value param : body.getArguments()) {
    size_t count = layouts.get(param.getType()).countParts();
    bind(param, args.take_front(count));
    describe(param);
    args = args.drop_front(count);
  }
  resultTypes = signature.getResults();
  resultAddresses = args;

  if (lowering.recovery.recovers(body.getParentOp()))
    recoverablePanic =
        call(Runtime::ClaimPanic, getConstant(function.getSymbol()))[0];
  if (lowering.defers(body.getParentOp()))
    enterFrame();
  lowerOps(body);
  if (resultTypes.empty())
    returnValues({}, /*runsDeferred=*/true);
}

/// Where each result is kept after a frame, and last where they end. A function
/// that recovers returns those: zeros, unless a deferred call panicked after
/// the function had chosen its results.
static SmallVector<uint64_t> getKeptOffsets(Layouts &layouts,
                                            TypeRange resultTypes) {
  SmallVector<uint64_t> offsets = {sizeof(Frame)};
  for (Type type : resultTypes)
    offsets.push_back(offsets.back() +
                      llvm::alignTo(layouts.get(type).size, wordSize));
  return offsets;
}

void FunctionLowering::enterFrame() {
  SmallVector<uint64_t> kept = getKeptOffsets(layouts, resultTypes);
  frame =
      createStackSlot(lowering.recovery.isUsed() ? kept.back() : sizeof(Frame));
  call(Runtime::EnterFrame, frame);
  if (!lowering.recovery.isUsed())
    return;
  for (auto [type, offset] : llvm::zip(resultTypes, kept))
    store(type, getZeroValue(type), offsetBy(frame, offset));
  // After the second return, only the frame is read, and that has escaped.
  Value hasRecovered = isNonZero(
      call(module.getSetjmp(), offsetBy(frame, offsetof(Frame, recovery)))[0]);
  Block *body = createBlock();
  branch(hasRecovered, createBlock(), body);
  SmallVector<Parts> results;
  for (auto [type, offset] : llvm::zip(resultTypes, kept))
    results.push_back(view(type, offsetBy(frame, offset)));
  returnValues(results, /*runsDeferred=*/false);
  moveTo(body);
}

void FunctionLowering::returnValues(ArrayRef<Parts> results,
                                    bool runsDeferred) {
  SmallVector<Value> scalars;
  auto address = resultAddresses.begin();
  for (auto [type, result] : llvm::zip_equal(resultTypes, results)) {
    if (layouts.get(type).inMemory)
      store(type, result, *address++);
    else
      llvm::append_range(scalars, result);
  }
  if (frame && runsDeferred) {
    if (lowering.recovery.isUsed())
      for (auto [type, result, offset] : llvm::zip(
               resultTypes, results, getKeptOffsets(layouts, resultTypes)))
        store(type, result, offsetBy(frame, offset));
    call(Runtime::LeaveFrame, {});
  }
  returnParts(scalars);
}

void FunctionLowering::lower(ReturnOp op) {
  returnValues(llvm::map_to_vector(op.getValues(),
                                   [&](Value value) { return get(value); }),
               /*runsDeferred=*/true);
}

void FunctionLowering::lower(RecoverOp op) {
  if (!op.getDeferred())
    return bind(op, call(Runtime::Recover, recoverablePanic));
  call(Runtime::DeferRecover, recoverablePanic);
  bind(op, getZeroValue(op.getType()));
}

//===----------------------------------------------------------------------===//
// Function values
//===----------------------------------------------------------------------===//

FunctionLowering::Environment
FunctionLowering::layOutEnvironment(Operation *op, uint64_t headerSize) {
  Environment environment = {.size = headerSize};
  for (Value value : getCaptures(op)) {
    const Layout &layout = layouts.get(value.getType());
    uint64_t offset = llvm::alignTo(environment.size, layout.alignment);
    environment.offsets.emplace_back(value, offset);
    environment.size = offset + layout.size;
    environment.hasPointers |= layout.hasPointers;
  }
  return environment;
}

void FunctionLowering::storeEnvironment(const Environment &environment,
                                        Value address) {
  for (auto [value, offset] : environment.offsets)
    store(value.getType(), get(value), offsetBy(address, offset),
          Place::Capture);
}

void FunctionLowering::bindEnvironment(const Environment &environment,
                                       Value address) {
  for (auto [value, offset] : environment.offsets)
    bind(value,
         view(value.getType(), offsetBy(address, offset), Place::Capture));
}

void FunctionLowering::lowerClosureBody(ClosureOp op) {
  Environment environment = layOutEnvironment(op, wordSize);
  bindEnvironment(environment, getArguments().front());
  for (Value capture : llvm::make_first_range(environment.offsets))
    describe(capture);
  lowerBody(op.getBodyRegion(), op.getType(), getArguments().drop_front());
}

void FunctionLowering::lower(ClosureOp op) {
  Environment environment = layOutEnvironment(op, wordSize);
  Function code = lowering.getCode(op);
  if (environment.size == wordSize)
    return bind(op, getConstant(lowering.createFunctionValue(code)));
  Value closure =
      allocate(environment.size, environment.hasPointers, lowering.isLocal(op));
  storeScalar(getConstant(code.getSymbol()), closure, "code");
  storeEnvironment(environment, closure);
  bind(op, closure);
}

const FuncDecl &FunctionLowering::getCallee(FlatSymbolRefAttr symbol) const {
  return *program.lookupFunc(symbol.getAttr());
}

void FunctionLowering::lower(FuncRefOp op) {
  bind(op, getConstant(lowering.getFunctionValue(getCallee(op.getCalleeAttr()),
                                                 op.getLoc())));
}

Value FunctionLowering::loadCode(Value functionValue) {
  return loadScalar(layouts.pointerType, functionValue, "code");
}

//===----------------------------------------------------------------------===//
// Calls
//===----------------------------------------------------------------------===//

FuncType FunctionLowering::getCalleeType(Operation *op) const {
  if (auto direct = dyn_cast<CallOp>(op))
    return getCallee(direct.getCalleeAttr()).signature;
  Type callee = program.getUnderlying(op->getOperand(0).getType());
  if (auto invoke = dyn_cast<InvokeOp>(op))
    callee = cast<InterfaceType>(callee).lookup(invoke.getMethodAttr());
  return cast<FuncType>(callee);
}

/// Where a few functions can be called, tests for each, so that LLVM may inline
/// them.
Parts FunctionLowering::callValue(Operation *op, FuncType type,
                                  ValueRange args) {
  constexpr size_t maxTestedFunctions = 4;
  checkNotNil(args.front());
  SmallVector<Type> results = layouts.getSignature(type).results;
  std::optional<SmallVector<Target>> targets = lowering.targets.lookup(op);
  if (!targets || targets->empty() || targets->size() > maxTestedFunctions)
    return callAddress(loadCode(args.front()), results, args);

  Block *done = createBlock(results);
  for (Target target : *targets) {
    Function code = lowering.getCode(cast<Operation *>(target));
    Block *next = createBlock();
    if (target != targets->back())
      branch(isEqual(loadCode(args.front()), getConstant(code.getSymbol())),
             createBlock(), next);
    enter(done, call(code, args));
    moveTo(target == targets->back() ? done : next);
  }
  return Parts(done->getArguments());
}

/// Makes the call now, whether or not it is marked `defer`.
void FunctionLowering::lowerCall(Operation *op) {
  FuncType type = getCalleeType(op);
  SmallVector<Value> args;
  for (Value operand : op->getOperands())
    llvm::append_range(args, get(operand));
  size_t nextAddress = args.size();
  for (Type result : type.getResults())
    if (layouts.get(result).inMemory)
      args.push_back(createTemporary(result));

  if (lowering.recovery.forwardsPanic(op) && !isDeferred(op))
    call(Runtime::ForwardPanic,
         {getConstant(function.getSymbol()), getCalleeIdentity(op)});
  Parts scalars;
  if (auto direct = dyn_cast<CallOp>(op)) {
    scalars = call(
        lowering.getFunction(getCallee(direct.getCalleeAttr()), source), args);
  } else if (auto invoke = dyn_cast<InvokeOp>(op)) {
    args.push_back(getSite());
    scalars = call(lowering.dynamicTypes.getDispatcher(
                       invoke.getReceiver().getType(), invoke.getMethodAttr(),
                       source, lowering.targets.lookup(op)),
                   args);
  } else {
    scalars = callValue(op, type, args);
  }

  ArrayRef<Value> rest = scalars;
  for (Value result : op->getResults()) {
    const Layout &layout = layouts.get(result.getType());
    if (layout.inMemory)
      bind(result, args[nextAddress++]);
    else
      bind(result, Parts(rest.take_front(layout.scalars.size())));
    rest = rest.drop_front(layout.scalars.size());
  }
}

/// What the callee of a deferred call will give to claim a panic.
Value FunctionLowering::getCalleeIdentity(Operation *op) {
  if (auto direct = dyn_cast<CallOp>(op)) {
    const FuncDecl &callee = getCallee(direct.getCalleeAttr());
    if (!lowering.recovery.takesPanic(callee.op))
      return getNull();
    return getConstant(lowering.getFunction(callee, source).getSymbol());
  }
  Value first = getScalar(op->getOperand(0));
  if (auto invoke = dyn_cast<InvokeOp>(op))
    return lowering.dynamicTypes.getMethodIdentity(
        *this, first, invoke.getMethodAttr(), getCalleeType(op));
  // A nil function panics only when it is called.
  return loadCode(
      addressOrZeros(op->getOperand(0).getType(), isNonZero(first), first));
}

/// Whether `op` may run more than once in one call of its function.
static bool mayRepeat(Operation *op) {
  for (; !isa<FuncOp, ClosureOp>(op); op = op->getParentOp())
    if (isa<ForOp, RangeOp>(op) || !op->getBlock()->getOps<LabelOp>().empty())
      return true;
  return false;
}

void FunctionLowering::lowerDefer(Operation *op) {
  if (isa<InvokeOp>(op))
    checkNotNil(get(op->getOperand(0))[TagPart]);
  Environment environment = layOutEnvironment(op, sizeof(Deferred));
  Function run =
      module.createFunction(source, function.getSymbol().getValue() + ".defer",
                            {{layouts.pointerType}, {}});
  lowering.schedule([&lowering = lowering, op, run, environment] {
    FunctionLowering body(lowering, run);
    body.bindEnvironment(environment, body.getArguments().front());
    body.lowerCall(op);
    body.returnParts({});
  });

  bool isForCaller = op->hasAttr(forwardsAttrName);
  Value record =
      allocate(environment.size, true, !isForCaller && !mayRepeat(op));
  storeScalar(getConstant(run.getSymbol()),
              offsetBy(record, offsetof(Deferred, run)));
  storeScalar(getCalleeIdentity(op),
              offsetBy(record, offsetof(Deferred, callee)));
  storeEnvironment(environment, record);
  if (isForCaller) {
    call(Runtime::DeferInCaller, record);
    return;
  }
  Value latest = offsetBy(frame, offsetof(Frame, deferred));
  storeScalar(loadScalar(layouts.pointerType, latest),
              offsetBy(record, offsetof(Deferred, next)));
  storeScalar(record, latest);
}
