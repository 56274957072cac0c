//===- PrintValues.cpp - Printing the analyses of calls and memory --------===//

#include "dialects/Typing/TypeNames.h"
#include "lib/Analysis/Escapes.h"
#include "lib/Analysis/FieldUses.h"
#include "lib/Analysis/Print/Passes.h"
#include "lib/Analysis/Recovery.h"
#include "lib/Analysis/TargetFlow.h"
#include "lib/Support/Generics.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_PRINTRECOVERYPASS
#define GEN_PASS_DEF_PRINTCALLSPASS
#define GEN_PASS_DEF_PRINTFIELDUSESPASS
#define GEN_PASS_DEF_PRINTTARGETSPASS
#define GEN_PASS_DEF_PRINTESCAPESPASS
#include "lib/Analysis/Print/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;
using llvm::outs;

/// The closure or the declaration around `op`.
static Operation *getOwner(Operation *op) {
  do
    op = op->getParentOp();
  while (!isa<fg::ClosureOp, SymbolOpInterface>(op));
  return op;
}

/// `main` for a function, and `a closure in main`.
static std::string describeFunction(Operation *function) {
  if (auto symbol = function->getAttrOfType<StringAttr>("sym_name"))
    return symbol.str();
  return "a closure in " + describeFunction(getOwner(function));
}

/// Starts the line of an op: `main: fg.var "x"`.
static raw_ostream &startLine(Operation *op) {
  outs() << describeFunction(getOwner(op)) << ": " << op->getName();
  for (StringRef name : {"name", "method"})
    if (auto text = op->getAttrOfType<StringAttr>(name))
      outs() << ' ' << text;
  return outs();
}

static LogicalResult checkInput(ModuleOp module) {
  return requirePlainProgram(module, "this analysis");
}

namespace {

struct PrintRecovery : fgg::impl::PrintRecoveryPassBase<PrintRecovery> {
  void runOnOperation() override {
    Program program(getOperation());
    Recovery recovery(program);
    getOperation().walk<WalkOrder::PreOrder>([&](Operation *op) {
      if (recovery.takesPanic(op))
        outs() << describeFunction(op)
               << (recovery.recovers(op) ? " recovers\n" : " forwards\n");
    });
  }
};

struct PrintCalls : fgg::impl::PrintCallsPassBase<PrintCalls> {
  void runOnOperation() override {
    if (failed(checkInput(getOperation())))
      return signalPassFailure();
    Program program(getOperation());
    DenseSet<Operation *> reachable;
    forEachReachable(getOperation(), program,
                     [&](Operation *decl) { reachable.insert(decl); });
    CallSites sites(program);
    for (auto function : getOperation().getOps<fg::FuncOp>()) {
      outs() << function.getSymName() << ": "
             << (reachable.contains(function) ? "reachable" : "unreachable")
             << (sites.isCalledOnce(function) ? ", called once" : "")
             << (sites.isRecursive(function) ? ", recursive" : "");
      for (BlockArgument param : function.getBodyRegion().getArguments())
        if (sites.isCalled(param))
          outs() << ", calls parameter " << param.getArgNumber();
      outs() << '\n';
    }
  }
};

struct PrintFieldUses : fgg::impl::PrintFieldUsesPassBase<PrintFieldUses> {
  void runOnOperation() override {
    if (failed(checkInput(getOperation())))
      return signalPassFailure();
    Program program(getOperation());
    FieldUses uses(getOperation(), program);
    for (const TypeDecl &decl : program.getTypes())
      if (auto record = dyn_cast<fg::StructType>(decl.underlying))
        for (auto [index, field] : llvm::enumerate(record.getFields()))
          outs() << decl.symbol.getValue() << '.' << field.name.getValue()
                 << (uses.isImmutable(record, index) ? ": immutable\n"
                     : uses.isPrivate(record, index) ? ": private\n"
                                                     : ": exposed\n");
  }
};

struct PrintTargets : fgg::impl::PrintTargetsPassBase<PrintTargets> {
  void runOnOperation() override {
    if (failed(checkInput(getOperation())))
      return signalPassFailure();
    Program program(getOperation());
    for (auto &[call, targets] : findDynamicTargets(getOperation(), program)) {
      startLine(call) << " reaches "
                      << (!targets           ? "anything"
                          : targets->empty() ? "nothing"
                                             : "");
      llvm::interleaveComma(
          targets.value_or(SmallVector<Target>()), outs(), [&](Target target) {
            auto type = dyn_cast<Type>(target);
            outs() << (type ? describeType(program, type)
                            : describeFunction(cast<Operation *>(target)));
          });
      outs() << '\n';
    }
  }
};

struct PrintEscapes : fgg::impl::PrintEscapesPassBase<PrintEscapes> {
  void runOnOperation() override {
    if (failed(checkInput(getOperation())))
      return signalPassFailure();
    Program program(getOperation());
    DenseSet<Operation *> local =
        findLocalAllocations(program, CallTargets(program));
    for (auto function : getOperation().getOps<fg::FuncOp>())
      function.walk<WalkOrder::PreOrder>([&](Operation *op) {
        if (isa<fg::VarOp, fg::ClosureOp>(op) ||
            (isa<fg::SequenceOp>(op) &&
             program.getAs<fg::SliceType>(op->getResultTypes().front())))
          startLine(op) << (local.contains(op) ? " stays\n" : " escapes\n");
      });
  }
};

} // namespace
