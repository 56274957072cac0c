//===- Recover.cpp - Making `recover` work in printed Go ------------------===//
//
// Go lets only the deferred function itself recover. So a wrapper that finds a
// panic takes it, defers its callee, and raises it again:
//
//   func w(x) { f(x) }   =>   func w(x) {
//                               if p := recover(); p != nil {
//                                 defer f(x)
//                                 panic(p)
//                               }
//                               f(x)
//                             }
//
// Nor can `recover` stand in the function literal that holds the statements of
// a `case` or of a loop's post statement, so those are moved out.
//
//===----------------------------------------------------------------------===//

#include "lib/Target/Go/Recover.h"

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/Linkage.h"
#include "lib/Analysis/Recovery.h"
#include "lib/Support/Ops.h"
#include "lib/Target/Go/Idioms.h"
#include "lib/Target/Go/Names.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

namespace {
class Rewriter : public ImplicitLocOpBuilder {
public:
  explicit Rewriter(Operation *op) : ImplicitLocOpBuilder(op->getLoc(), op) {}

  void forwardPanic(Operation *call);
  void deferInPlaceOfWrapper(Operation *call);
  void movePostStatement(ForOp loop);
  void moveConditions(SwitchOp op);

private:
  Type getAny() { return InterfaceType::getAny(getContext()); }
  Value constant(int64_t value) {
    return ConstOp::create(*this, BasicType::getInt(getContext()),
                           getI64IntegerAttr(value));
  }
  Value variable(Type type, StringRef name) {
    return VarOp::create(*this, PointerType::get(type), getStringAttr(name),
                         Value());
  }
  Value load(Value address) {
    return LoadOp::create(*this, stripPointer(address.getType()), address);
  }
  Value holds(Value address, int64_t value) {
    Value held = load(address);
    return CompareOp::create(*this, Predicate::Eq, held, constant(value));
  }
  Value isSet(Value value) {
    return UnaryOp::create(*this, UnaryKind::Not,
                           IsNilOp::create(*this, value));
  }
  /// Goes on inside a new `if`, whose block it returns.
  Block *enterIf(Value condition) {
    return createBlock(&IfOp::create(*this, condition).getThenRegion());
  }
};
} // namespace

void Rewriter::forwardPanic(Operation *call) {
  Value panic = RecoverOp::create(*this, getAny());
  enterIf(isSet(panic));
  OperationState deferred(getLoc(), call->getName(), call->getOperands(), {},
                          call->getAttrDictionary().getValue());
  deferred.addAttribute("deferred", getUnitAttr());
  create(deferred);
  PanicOp::create(*this, panic);
}

void Rewriter::deferInPlaceOfWrapper(Operation *call) {
  Block &body = getEnclosingFunction(call)->getRegion(0).front();
  setInsertionPointToStart(&body);
  Value panic = variable(getAny(), "pending");
  setInsertionPoint(call);
  enterIf(IsNilOp::create(*this, load(panic)));
  StoreOp::create(*this, RecoverOp::create(*this, getAny()), panic);
  setInsertionPointToEnd(&body);
  enterIf(isSet(load(panic)));
  PanicOp::create(*this, load(panic));
}

/// It runs at the start of each turn but the first.
void Rewriter::movePostStatement(ForOp loop) {
  Value turns = variable(BasicType::getInt(getContext()), "started");
  Block &start =
      (loop.getCondition().empty() ? loop.getBodyRegion() : loop.getCondition())
          .front();
  setInsertionPointToStart(&start);
  auto check = IfOp::create(*this, holds(turns, 1));
  check.getThenRegion().takeBody(loop.getPost());
  StoreOp::create(*this, constant(1), turns);
}

/// The conditions choose a number, and the switch is on that.
void Rewriter::moveConditions(SwitchOp op) {
  Value chosen = variable(BasicType::getInt(getContext()), "clause");
  int64_t number = 0;
  for (CaseOp clause : op.getCases().getOps<CaseOp>()) {
    if (clause.getCondition().empty())
      continue;
    Block &condition = clause.getCondition().front();
    auto yield = cast<YieldOp>(condition.back());
    setInsertionPoint(op);
    Block *moved = enterIf(holds(chosen, 0));
    moved->getOperations().splice(moved->end(), condition.getOperations(),
                                  condition.begin(), yield->getIterator());
    enterIf(yield.getValue());
    StoreOp::create(*this, constant(++number), chosen);
    setInsertionPoint(yield);
    yield.getValueMutable().assign(holds(chosen, number));
  }
}

/// The loops and switches with `recover` in a clause that Go wants simple.
static SetVector<Operation *> findRecoveringHeaders(ModuleOp module) {
  SetVector<Operation *> found;
  module.walk([&](RecoverOp recover) {
    Operation *function = getEnclosingFunction(recover);
    for (Region *region = recover->getParentRegion();
         region->getParentOp() != function;
         region = region->getParentRegion()) {
      Operation *owner = region->getParentOp();
      if (auto loop = dyn_cast<ForOp>(owner); loop && region == &loop.getPost())
        found.insert(loop);
      else if (auto clause = dyn_cast<CaseOp>(owner);
               clause && region == &clause.getCondition())
        found.insert(clause->getParentOp());
    }
  });
  return found;
}

/// Whether the wrapper of `call` is printed as a method value, or as a function
/// with named results.
static bool isPrintedWithoutWrapper(const Program &program, Operation *call,
                                    Language language) {
  Block &body = *call->getBlock();
  if (isa<CallIndirectOp>(call)) {
    ClosureOp contents = matchNamedResults(body);
    return contents && contents->getNextNode() == call;
  }
  auto closure = dyn_cast<ClosureOp>(body.getParentOp());
  if (!closure || matchMethodValue(closure) != call)
    return false;
  auto callee = call->getAttrOfType<FlatSymbolRefAttr>("callee");
  return !callee ||
         isMethodInGo(*program.lookupFunc(callee.getAttr()), language);
}

void go::adaptRecover(ModuleOp module, Language language) {
  Program program(module);
  Recovery recovery(program);
  SmallVector<Operation *> rewritten;
  module.walk([&](Operation *call) {
    if (!call->getDiscardableAttr(forwardsAttrName))
      return;
    // Other packages can also tell a wrapper's frame by `runtime.Caller`.
    bool matters = recovery.forwardsPanic(call) || program.isOpen() ||
                   (call->getNumOperands() &&
                    call->getOperand(0).getDefiningOp<BindReceiverOp>());
    if (matters && !isDeferred(call) &&
        isPrintedWithoutWrapper(program, call, language))
      return;
    call->removeDiscardableAttr(forwardsAttrName);
    if (recovery.forwardsPanic(call))
      rewritten.push_back(call);
  });

  for (Operation *op : findRecoveringHeaders(module)) {
    if (auto loop = dyn_cast<ForOp>(op))
      Rewriter(op).movePostStatement(loop);
    else
      Rewriter(op).moveConditions(cast<SwitchOp>(op));
  }
  for (Operation *call : rewritten) {
    if (isDeferred(call))
      Rewriter(call).deferInPlaceOfWrapper(call);
    else
      Rewriter(call).forwardPanic(call);
  }
}
