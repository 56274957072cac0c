//===- Calls.cpp - Who calls whom, and with what --------------------------===//

#include "lib/Analysis/Calls.h"

#include "dialects/Typing/Units.h"
#include "lib/Analysis/TextMethods.h"
#include "llvm/ADT/SCCIterator.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;

FuncOp fgg::getCallee(const Program &program, FlatSymbolRefAttr symbol) {
  return cast<FuncOp>(program.lookupFunc(symbol.getAttr())->op);
}

void fgg::walkOwnOps(Region &body, function_ref<void(Operation *)> visit) {
  body.walk<WalkOrder::PreOrder>([&](Operation *op) {
    visit(op);
    return isa<ClosureOp>(op) ? WalkResult::skip() : WalkResult::advance();
  });
}

//===----------------------------------------------------------------------===//
// Reachability
//===----------------------------------------------------------------------===//

/// Whether code that the unit does not hold may call a function.
static bool mayRunFirstInUnit(const FuncDecl &decl) {
  return !isImported(decl.op) &&
         (decl.symbol == "main" || cast<FuncOp>(decl.op).getInit() ||
          decl.method || isExportedFromUnit(decl.op) ||
          decl.op->hasAttr(linkage::instanceOf));
}

void fgg::forEachReachable(ModuleOp module, const Program &program,
                           function_ref<void(Operation *)> visit) {
  SetVector<Operation *> reached;
  DenseMap<StringAttr, SmallVector<Operation *>> unreachedMethods;
  for (const FuncDecl &decl : program.getFuncs()) {
    if (isUnit(module)) {
      if (decl.params.empty() && mayRunFirstInUnit(decl))
        reached.insert(decl.op);
    } else if (decl.symbol == "main" || cast<FuncOp>(decl.op).getInit() ||
               (decl.method &&
                isDisplayMethod(decl.method, decl.getMethodSignature()))) {
      reached.insert(decl.op);
    } else if (decl.method) {
      unreachedMethods[decl.method].push_back(decl.op);
    }
  }

  SymbolTable symbols(module);
  for (size_t next = 0; next < reached.size(); ++next) {
    visit(reached[next]);
    reached[next]->walk([&](Operation *op) {
      TypeSwitch<Operation *>(op)
          .Case<CallOp, FuncRefOp>([&](auto use) {
            reached.insert(getCallee(program, use.getCalleeAttr()));
          })
          .Case([&](GlobalAddrOp use) {
            reached.insert(symbols.lookup(use.getGlobalAttr().getAttr()));
          })
          .Case([&](InvokeOp use) {
            reached.insert_range(
                std::exchange(unreachedMethods[use.getMethodAttr()], {}));
          });
    });
  }
}

//===----------------------------------------------------------------------===//
// Call sites
//===----------------------------------------------------------------------===//

namespace {
struct CallNode {
  Operation *func = nullptr;
  SmallVector<CallNode *, 2> callees;
  SmallVector<CallOp, 2> sites;
};
} // namespace

// NOLINTBEGIN(readability-identifier-naming): LLVM's graphs look these up.
template <>
struct llvm::GraphTraits<CallNode *> {
  using NodeRef = CallNode *;
  using ChildIteratorType = CallNode **;
  static NodeRef getEntryNode(CallNode *node) { return node; }
  static CallNode **child_begin(NodeRef node) { return node->callees.begin(); }
  static CallNode **child_end(NodeRef node) { return node->callees.end(); }
};
// NOLINTEND(readability-identifier-naming)

CallSites::CallSites(const Program &program) {
  std::vector<CallNode> storage(program.getFuncs().size());
  DenseMap<Operation *, CallNode *> nodes;
  CallNode root;
  for (auto [decl, node] : llvm::zip_equal(program.getFuncs(), storage)) {
    node.func = decl.op;
    root.callees.push_back(nodes[decl.op] = &node);
  }

  SmallVector<Value> pending;
  for (CallNode &caller : storage) {
    caller.func->walk([&](Operation *op) {
      if (auto call = dyn_cast<CallOp>(op)) {
        CallNode *callee = nodes.at(getCallee(program, call.getCalleeAttr()));
        caller.callees.push_back(callee);
        callee->sites.push_back(call);
      } else if (isa<InvokeOp, CallIndirectOp>(op)) {
        pending.push_back(op->getOperand(0));
      }
    });
  }

  for (CallNode &node : storage)
    if (node.sites.size() == 1)
      calledOnce.insert(node.func);
  for (auto component = llvm::scc_begin(&root); !component.isAtEnd();
       ++component)
    if (component.hasCycle())
      for (CallNode *node : *component)
        recursive.insert(node->func);

  // From each callee, back to where it comes from.
  DenseSet<Value> seen;
  while (!pending.empty()) {
    Value value = pending.pop_back_val();
    if (!seen.insert(value).second)
      continue;
    if (auto param = dyn_cast<BlockArgument>(value)) {
      CallNode *owner = nodes.lookup(param.getOwner()->getParentOp());
      if (!owner)
        continue;
      called.insert(param);
      for (CallOp call : owner->sites)
        pending.push_back(call.getArgs()[param.getArgNumber()]);
    } else if (Operation *op = value.getDefiningOp();
               isa<ConvertOp, ToInterfaceOp, BoxOp, UnboxOp, StructOp, FieldOp,
                   VarOp, FieldAddrOp, LoadOp>(op)) {
      llvm::append_range(pending, op->getOperands());
    }
  }
}
