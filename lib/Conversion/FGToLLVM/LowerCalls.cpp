//===- LowerCalls.cpp - Functions, closures, calls and defer --------------===//
//
// A function value points to its code's address, which its captured values
// follow. The code takes that pointer before the arguments. A deferred call is
// much the same, but is linked into its function's frame, where a panic finds
// it.
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/OpRules.h"
#include "lib/Analysis/Escapes.h"
#include "lib/Conversion/FGToLLVM/FunctionLowering.h"
#include "lib/Conversion/FGToLLVM/Units/UnitLowering.h"
#include "lib/Support/References.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;
using namespace mlir::fgg::native;
using fggrt::Deferred;
using fggrt::ErasedCallee;
using fggrt::Frame;

//===----------------------------------------------------------------------===//
// Bodies
//===----------------------------------------------------------------------===//

void FunctionLowering::lowerFunction(const FuncDecl &decl) {
  ValueRange args = getArguments();
  if (!decl.params.empty()) {
    enterErased(lowering.unit->getScope(decl), args.front());
    args = args.drop_front();
  }
  lowerBody(decl.op->getRegion(0), receive(decl.signature, args));
}

void FunctionLowering::lowerBody(Region &body, ArrayRef<Parts> params) {
  ownBody = &body;
  for (auto [param, parts] : llvm::zip_equal(body.getArguments(), params)) {
    bind(param, parts);
    describe(param);
  }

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
  for (Type type : resultTypes) {
    const Layout &layout = layouts.get(type);
    offsets.push_back(
        offsets.back() +
        (layout.isDependent ? wordSize : llvm::alignTo(layout.size, wordSize)));
  }
  return offsets;
}

Value FunctionLowering::getKeptAddress(Type type, uint64_t offset) {
  return layouts.get(type).isDependent ? loadAddress(frame, offset)
                                       : offsetBy(frame, offset);
}

void FunctionLowering::enterFrame() {
  SmallVector<uint64_t> kept = getKeptOffsets(layouts, resultTypes);
  mayResume = lowering.recovery.mayResume(ownBody->getParentOp());
  uint64_t addressesSize = resultAddresses.size() * wordSize;
  frame = createStackSlot(mayResume ? kept.back() + addressesSize
                                    : offsetof(Frame, recovery));
  call(Runtime::EnterFrame, frame);
  if (!mayResume)
    return;
  for (auto [type, offset] : llvm::zip(resultTypes, kept)) {
    Parts zero = getZeroValue(type);
    if (layouts.get(type).isDependent)
      storeScalar(zero.front(), offsetBy(frame, offset));
    else
      store(type, zero, offsetBy(frame, offset));
  }
  // After the second return, only the frame is read. That has escaped, and is
  // all that the collector keeps for this path.
  auto getPlaceOfAddress = [&](size_t index) {
    return offsetBy(frame, kept.back() + index * wordSize);
  };
  for (auto [index, address] : llvm::enumerate(resultAddresses))
    storeScalar(address ? address : getNull(), getPlaceOfAddress(index));
  Value hasRecovered = isNonZero(call(
      module.getMarkRecovery(), offsetBy(frame, offsetof(Frame, recovery)))[0]);
  Block *body = createBlock();
  branch(hasRecovered, createBlock(), body);
  llvm::SaveAndRestore givenAddresses(resultAddresses);
  for (auto [index, address] : llvm::enumerate(resultAddresses))
    if (address)
      address = loadAddress(getPlaceOfAddress(index), 0);
  SmallVector<Parts> results;
  for (auto [type, offset] : llvm::zip(resultTypes, kept))
    results.push_back(view(type, getKeptAddress(type, offset)));
  returnValues(results, /*runsDeferred=*/false);
  moveTo(body);
}

/// Calls directly the deferred calls that it finds in their stack slots, so
/// that LLVM may inline them. The runtime does the rest.
void FunctionLowering::leaveFrame() {
  Value latest = offsetBy(frame, offsetof(Frame, deferred));
  if (slottedDefers.size() <= directDeferBudget) {
    directDeferBudget -= slottedDefers.size();
    for (auto [record, run] : llvm::reverse(slottedDefers)) {
      Block *next = createBlock();
      branch(isEqual(loadAddress(latest, 0), record), createBlock(), next);
      storeScalar(loadAddress(record, offsetof(Deferred, next)), latest);
      call(run, record);
      enter(next);
    }
  }
  call(Runtime::LeaveFrame, {});
}

void FunctionLowering::returnValues(ArrayRef<Parts> results,
                                    bool runsDeferred) {
  Parts scalars = placeResults(results);
  if (frame && runsDeferred) {
    if (mayResume)
      for (auto [type, result, offset] : llvm::zip(
               resultTypes, results, getKeptOffsets(layouts, resultTypes)))
        store(type, result, getKeptAddress(type, offset));
    leaveFrame();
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
    uint64_t offset = llvm::alignTo(
        environment.size, layout.isDependent ? wordSize : layout.alignment);
    environment.offsets.emplace_back(value, offset);
    environment.size = offset + (layout.isDependent ? wordSize : layout.size);
    environment.hasPointers |= layout.hasPointers;
  }
  if (auto generic = op->getParentOfType<GenericFuncOp>()) {
    environment.scope =
        &lowering.unit->getScope(*program.lookupFunc(generic.getSymNameAttr()));
    environment.size = llvm::alignTo(environment.size, wordSize) + wordSize;
  }
  return environment;
}

void FunctionLowering::storeEnvironment(const Environment &environment,
                                        Value address, bool isLocal) {
  for (auto [value, offset] : environment.offsets) {
    Type type = value.getType();
    Value place = offsetBy(address, offset);
    if (layouts.get(type).isDependent) {
      Value copy = allocate(type, isLocal);
      storeScalar(copy, std::exchange(place, copy));
    }
    store(type, get(value), place, Place::Capture);
  }
  if (environment.scope)
    storeScalar(dictionary, offsetBy(address, environment.size - wordSize));
}

void FunctionLowering::bindEnvironment(const Environment &environment,
                                       Value address) {
  if (environment.scope)
    enterErased(*environment.scope, loadAtEntry(layouts.pointerType, address,
                                                environment.size - wordSize));
  for (auto [value, offset] : environment.offsets)
    bind(value, layouts.get(value.getType()).isDependent
                    ? Parts{loadAddress(address, offset)}
                    : view(value.getType(), offsetBy(address, offset),
                           Place::Capture));
}

uint64_t FunctionLowering::getHeaderSize(ClosureOp op) {
  return layouts.isDependent(op.getType()) ? sizeof(ErasedCallee) : wordSize;
}

void FunctionLowering::lowerClosureBody(ClosureOp op) {
  bool isUniform = layouts.isDependent(op.getType());
  ValueRange args = getArguments().drop_front(isUniform);
  Environment environment = layOutEnvironment(op, getHeaderSize(op));
  bindEnvironment(environment, args.front());
  for (Value capture : llvm::make_first_range(environment.offsets))
    describe(capture);
  lowerBody(op.getBodyRegion(), isUniform
                                    ? receiveUniformly(op.getType(), args[1])
                                    : receive(op.getType(), args.drop_front()));
}

void FunctionLowering::lower(ClosureOp op) {
  Environment environment = layOutEnvironment(op, getHeaderSize(op));
  Function code = lowering.getCode(op);
  if (environment.size == wordSize)
    return bind(op, getConstant(lowering.createFunctionValue(code)));
  bool isLocal = lowering.isLocal(op);
  Value closure = allocate(environment.size, environment.hasPointers, isLocal);
  if (layouts.isDependent(op.getType())) {
    storeScalar(getConstant(code.getSymbol()),
                offsetBy(closure, offsetof(ErasedCallee, uniform)));
    storeScalar(dictionary,
                offsetBy(closure, offsetof(ErasedCallee, dictionary)));
    call(Runtime::FinishClosure, {closure, getDescriptor(op.getType())});
  } else {
    storeScalar(getConstant(code.getSymbol()), closure, "code");
  }
  storeEnvironment(environment, closure, isLocal);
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

MethodCall FunctionLowering::getMethodCall(Operation *op,
                                           ArrayRef<Type> typeArgs) {
  TypeEnv env(program,
              erasedScope ? erasedScope->params : ArrayRef<TypeParam>());
  return {env.getConstraint(op->getOperand(0).getType()).getMethods(),
          op->getAttrOfType<StringAttr>("method"), typeArgs, op};
}

/// Where a few functions can be called, or are likely to be, tests for each, so
/// that LLVM may inline them.
Parts FunctionLowering::callCode(Operation *op, FuncType type,
                                 ValueRange args) {
  constexpr size_t maxTestedFunctions = 4;
  SmallVector<Type> results = layouts.getSignature(type).results;
  auto callAny = [&] {
    return callAddress(loadCode(args.front()), results, args);
  };
  std::optional<SmallVector<Target>> all = lowering.targets.lookup(op);
  SmallVector<Target> targets = all ? *all : lowering.targets.guess(op);
  if (targets.empty() || targets.size() > maxTestedFunctions)
    return callAny();

  Block *done = createBlock(results);
  for (Target target : targets) {
    Function code = lowering.getCode(cast<Operation *>(target));
    Block *next = createBlock();
    if (!all || target != targets.back())
      branch(isEqual(loadCode(args.front()), getConstant(code.getSymbol())),
             createBlock(), next, /*isLikely=*/target == targets.back());
    enter(done, call(code, args));
    moveTo(next);
  }
  if (all)
    markUnreachable();
  else
    enter(done, callAny());
  moveTo(done);
  return Parts(done->getArguments());
}

/// `args` start with the function value.
PartsList FunctionLowering::callValue(Operation *op, ArrayRef<Parts> args) {
  auto type = program.getAs<FuncType>(op->getOperand(0).getType());
  Value callee = args.front().front();
  checkNotNil(callee);
  if (layouts.isDependent(type))
    return callUniformly(type, args.drop_front(), [&](Value values) {
      call(Runtime::CallClosure, {getDescriptor(type), callee, values});
    });
  return callAs(type, type, args.drop_front(), [&](Parts operands) {
    operands.insert(operands.begin(), callee);
    return callCode(op, type, operands);
  });
}

static bool isInvoke(Operation *op) {
  return isa<InvokeOp, GenericInvokeOp>(op);
}

/// Makes the call now, whether or not it is marked `defer`.
void FunctionLowering::lowerCall(Operation *op) {
  if (lowering.unit && succeeded(lowerUnsafeCall(op)))
    return;
  PartsList args;
  for (Value operand : op->getOperands())
    args.push_back(args.empty() && isInvoke(op) ? getReceiver(op)
                                                : get(operand));
  if (lowering.recovery.forwardsPanic(op) && !isDeferred(op))
    call(Runtime::ForwardPanic,
         {getConstant(function.getSymbol()), getCalleeIdentity(op)});

  SmallVector<Type> typeArgs = getWrittenTypeArgs(op);
  PartsList results;
  if (StringAttr callee = getReferencedSymbol(op))
    results = callDeclared(*program.lookupFunc(callee), typeArgs, args);
  else if (isInvoke(op))
    results = callMethod(getMethodCall(op, typeArgs), args);
  else
    results = callValue(op, args);
  for (auto [result, parts] : llvm::zip(op->getResults(), results))
    bind(result, parts);
}

/// What the callee of a deferred call will give to claim a panic.
Value FunctionLowering::getCalleeIdentity(Operation *op) {
  if (StringAttr symbol = getReferencedSymbol(op)) {
    const FuncDecl &callee =
        *chooseBody(program.lookupFunc(symbol), getWrittenTypeArgs(op));
    if (!lowering.recovery.takesPanic(callee.op))
      return getNull();
    return getConstant(lowering.getFunction(callee, source).getSymbol());
  }
  if (isInvoke(op)) {
    MethodCall invocation = getMethodCall(op, {});
    return lowering.dynamicTypes.getMethodIdentity(
        *this, getReceiver(op)[TagPart], invocation.method,
        invocation.interface.lookup(invocation.method));
  }
  // A nil function panics only when it is called.
  Value callee = getScalar(op->getOperand(0));
  return loadCode(
      addressOrZeros(op->getOperand(0).getType(), isNonZero(callee), callee));
}

/// Whether `op` may run more than once in one call of its function.
static bool mayRepeat(Operation *op) {
  for (; !isa<FuncOp, GenericFuncOp, ClosureOp>(op); op = op->getParentOp())
    if (isa<ForOp, RangeOp>(op) || !op->getBlock()->getOps<LabelOp>().empty())
      return true;
  return false;
}

void FunctionLowering::lowerDefer(Operation *op) {
  if (isInvoke(op))
    checkNotNil(getReceiver(op)[TagPart]);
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
  bool isLocal = !isForCaller && !mayRepeat(op);
  Value record = allocate(environment.size, true, isLocal);
  storeScalar(getConstant(run.getSymbol()),
              offsetBy(record, offsetof(Deferred, run)));
  storeScalar(getCalleeIdentity(op),
              offsetBy(record, offsetof(Deferred, callee)));
  storeEnvironment(environment, record, isLocal);
  if (isForCaller) {
    call(Runtime::DeferInCaller, record);
    return;
  }
  Value latest = offsetBy(frame, offsetof(Frame, deferred));
  storeScalar(loadScalar(layouts.pointerType, latest),
              offsetBy(record, offsetof(Deferred, next)));
  storeScalar(record, latest);
  if (fitsStack(environment.size, isLocal))
    slottedDefers.emplace_back(record, run);
}
