//===- PrintTypes.cpp - Printing the analyses of types --------------------===//

#include "dialects/Typing/TypeNames.h"
#include "lib/Analysis/Core.h"
#include "lib/Analysis/Growth.h"
#include "lib/Analysis/InstanceCounts.h"
#include "lib/Analysis/KnownArguments.h"
#include "lib/Analysis/OpenFlow.h"
#include "lib/Analysis/Print/Passes.h"
#include "lib/Analysis/Puns.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_PRINTTYPEFLOWPASS
#define GEN_PASS_DEF_PRINTGROWTHPASS
#define GEN_PASS_DEF_PRINTINSTANCECOUNTSPASS
#define GEN_PASS_DEF_PRINTKNOWNARGUMENTSPASS
#define GEN_PASS_DEF_PRINTCOREPASS
#define GEN_PASS_DEF_PRINTTEXTMETHODSPASS
#define GEN_PASS_DEF_PRINTPUNSPASS
#include "lib/Analysis/Print/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;
using llvm::outs;

static bool isParam(const FlowNode &node) {
  return node.kind == FlowNode::Kind::TypeParam ||
         node.kind == FlowNode::Kind::FuncParam;
}

/// `T of Box[T].Nest`.
static std::string describeParam(const Program &program, const FlowNode &node) {
  return describeType(program, node.getParams()[node.getIndex()].type) +
         " of " + describe(program, node);
}

namespace {

struct PrintTypeFlow : fgg::impl::PrintTypeFlowPassBase<PrintTypeFlow> {
  void runOnOperation() override {
    Program program(getOperation());
    TypeFlow flow(program);
    for (const FlowNode &node :
         llvm::make_filter_range(flow.getNodes(), isParam)) {
      outs() << describeParam(program, node) << ": ";
      llvm::interleaveComma(node.origins, outs(), [&](Type origin) {
        outs() << describeType(program, origin);
      });
      outs() << '\n';
      for (const FlowEdge *edge : node.out)
        if (isParam(*edge->to))
          outs() << "  as " << describeType(program, edge->arg) << " to "
                 << describeParam(program, *edge->to) << '\n';
    }
  }
};

struct PrintGrowth : fgg::impl::PrintGrowthPassBase<PrintGrowth> {
  void runOnOperation() override {
    Program program(getOperation());
    std::unique_ptr<TypeFlow> flow = analyzeExactFlow(program);
    for (const FuncDecl &decl : program.getFuncs())
      if (program.isOpen() && decl.method && !flow->comesWithType(decl))
        outs() << "on demand: " << decl.symbol.getValue() << '\n';
    Growth growth(*flow);
    if (!growth.hasCycle())
      outs() << "finitely many instances\n";
    for (const FlowEdge *edge : growth.findCycle())
      outs() << describe(program, *edge->from) << " -> "
             << describe(program, *edge->to, edge->allArgs.getTypes()) << '\n';
  }
};

struct PrintInstanceCounts
    : fgg::impl::PrintInstanceCountsPassBase<PrintInstanceCounts> {
  void runOnOperation() override {
    Program program(getOperation());
    TypeFlow flow(program);
    for (auto [node, count] : estimateInstances(flow))
      if (isParam(*node))
        outs() << describe(program, *node) << ": " << count << '\n';
  }
};

struct PrintKnownArguments
    : fgg::impl::PrintKnownArgumentsPassBase<PrintKnownArguments> {
  void runOnOperation() override {
    Program program(getOperation());
    TypeFlow flow(program);
    KnownArguments known(flow);
    for (const FlowNode &node :
         llvm::make_filter_range(flow.getNodes(), isParam)) {
      outs() << describeParam(program, node);
      if (!known.varies(node))
        outs() << " has one argument\n";
      else if (Type implied = known.getImplied(node))
        outs() << " is " << describeType(program, implied) << '\n';
      else
        outs() << " varies\n";
    }
  }
};

struct PrintCore : fgg::impl::PrintCorePassBase<PrintCore> {
  void runOnOperation() override {
    Program program(getOperation());
    auto print = [&](const auto &decl) {
      if (isPrintingSupport(decl.op))
        return;
      std::optional<NonCore> found = findNonCore(program, decl);
      outs() << decl.symbol.getValue() << ": " << (found ? found->what : "core")
             << '\n';
    };
    llvm::for_each(program.getTypes(), print);
    llvm::for_each(program.getFuncs(), print);
  }
};

struct PrintPuns : fgg::impl::PrintPunsPassBase<PrintPuns> {
  void runOnOperation() override {
    Program program(getOperation());
    for (Type type : Puns(getOperation(), program).types)
      outs() << describeType(program, type) << '\n';
  }
};

struct PrintTextMethods
    : fgg::impl::PrintTextMethodsPassBase<PrintTextMethods> {
  void runOnOperation() override {
    Program program(getOperation());
    for (const TypeDecl &decl : program.getTypes()) {
      TypeEnv env(program, decl.params);
      for (const TextMethod &method : findTextMethods(env, decl.getType()))
        outs() << decl.symbol.getValue() << ": " << method.name.getValue()
               << (method.dependsOnTypeArgs     ? ", for some type arguments"
                   : !env.isInMethodSet(method) ? ", outside its method set"
                                                : "")
               << '\n';
    }
  }
};

} // namespace
