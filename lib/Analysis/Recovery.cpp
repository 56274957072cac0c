//===- Recovery.cpp - Which calls may lead to `recover` -------------------===//

#include "lib/Analysis/Recovery.h"

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/Units.h"
#include "lib/Support/Ops.h"
#include "lib/Support/References.h"

using namespace mlir;
using namespace mlir::fgg;

static constexpr StringLiteral summaryAttrName = "fg.takes_no_panic";

/// Go's own library has no function that is meant to be deferred to recover.
static bool mayHaveRecoverers(StringRef path) {
  return path.split('/').first.contains('.');
}

static bool isOnlyCalled(Operation *function) {
  return llvm::all_of(function->getUses(), [](OpOperand &use) {
    return isa<fg::CallIndirectOp>(use.getOwner()) &&
           use.getOperandNumber() == 0;
  });
}

Recovery::Recovery(const Program &program) : program(program) {
  if (program.isOpen())
    for (auto package : program.getOpenModule().getOps<fg::PackageOp>())
      hasForeignCode |=
          package.getExternal() && mayHaveRecoverers(package.getPath());

  SmallVector<Operation *> wrapperCalls, deferredCalls;
  if (program.getFuncs().empty())
    return;
  hasForeignCode |= isUnit = isInUnit(program.getFuncs().front().op);
  program.getFuncs().front().op->getParentOp()->walk([&](Operation *op) {
    if (isUnit && isDeferred(op))
      deferredCalls.push_back(op);
    if (isa<fg::RecoverOp>(op))
      recovering.insert(getEnclosingFunction(op));
    else if (isa<fg::ClosureOp>(op) && !isOnlyCalled(op))
      values.insert(op);
    else if (isa<fg::FuncRefOp, GenericFuncRefOp>(op))
      values.insert(program.lookupFunc(getReferencedSymbol(op))->op);
    else if (op->getDiscardableAttr(fg::forwardsAttrName))
      wrapperCalls.push_back(op);
  });

  for (const FuncDecl &decl : program.getFuncs())
    if (isImported(decl.op) && !decl.op->hasAttr(summaryAttrName))
      addTaker(decl.op);
  for (Operation *function : recovering)
    addTaker(function);
  for (size_t known = -1;
       std::exchange(known, forwarding.size()) != forwarding.size();)
    for (Operation *call : wrapperCalls)
      if (mayTakePanic(call) && forwarding.insert(call))
        addTaker(getEnclosingFunction(call));
  for (Operation *call : deferredCalls)
    if (mayTakePanic(call))
      resuming.insert(getEnclosingFunction(call));
}

void Recovery::summarize() const {
  for (const FuncDecl &decl : program.getFuncs())
    if (isExportedFromUnit(decl.op) && !takesPanic(decl.op))
      decl.op->setDiscardableAttr(summaryAttrName,
                                  UnitAttr::get(program.getContext()));
}

void Recovery::addTaker(Operation *function) {
  takers.insert(function);
  if (auto method = function->getAttrOfType<StringAttr>("method"))
    takingMethods.insert(method);
  if (values.contains(function))
    takingArities.insert(function->getRegion(0).getNumArguments());
}

bool Recovery::isForeign(Operation *declaration) const {
  return isExternal(declaration) &&
         mayHaveRecoverers(getPackagePath(declaration));
}

bool Recovery::mayTakePanic(Operation *call) const {
  if (auto indirect = dyn_cast<fg::CallIndirectOp>(call)) {
    if (auto closure = indirect.getCallee().getDefiningOp<fg::ClosureOp>())
      return takesPanic(closure);
    return hasForeignCode || takingArities.contains(indirect.getArgs().size());
  }
  if (isa<fg::InvokeOp, GenericInvokeOp>(call))
    return hasForeignCode ||
           takingMethods.contains(call->getAttrOfType<StringAttr>("method"));
  if (!isa<fg::CallOp, GenericCallOp>(call))
    return false;
  Operation *callee = program.lookupFunc(getReferencedSymbol(call))->op;
  return takesPanic(callee) || isForeign(callee);
}
