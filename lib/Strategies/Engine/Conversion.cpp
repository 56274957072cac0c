//===- Conversion.cpp - Running the engine on a module --------------------===//

#include "lib/Strategies/Engine/Lowering.h"
#include "lib/Strategies/Engine/Placement.h"
#include "lib/Strategies/Engine/Stages.h"

using namespace mlir;
using namespace mlir::fgg;

/// Refuses what would let other packages see a value in a form of fgg's own.
static LogicalResult checkBoundary(const TypeFlow &flow, const Layout &layout) {
  const Program &program = flow.getProgram();
  for (const FuncDecl &decl : program.getFuncs())
    if (decl.method && isa<fg::BasicType>(stripPointer(decl.getReceiver())))
      return emitError(
          decl.op->getLoc(),
          "packages that are compiled apart cannot see a method of a "
          "basic type; declare it on a defined type");
  if (!layout.erasesAnything() ||
      (layout.keepsLayouts() &&
       !program.getOpenModule()->hasAttr(linkage::exactLayouts)))
    return success();

  Location loc = program.getOpenModule().getLoc();
  for (const FlowNode &node : flow.getNodes())
    if ((node.func || node.type) &&
        llvm::any_of(node.origins, [&](Type origin) {
          return layout.erasesArgument(node.position, origin);
        })) {
      loc = node.getDeclaration()->getLoc();
      break;
    }
  InFlightDiagnostic error = emitError(
      loc, "boxed layouts cannot be shared with packages that are compiled "
           "apart, so "
           "this can only use the standard packages that are built into fgg");
  error.attachNote(UnknownLoc::get(program.getContext()))
      << "auto, dict, mono, stencil and hybrid can use any package";
  return error;
}

/// Null, after an error, if the policy has no witness for what it erases.
static std::unique_ptr<Layout>
chooseLayout(ModuleOp module, const TypeFlow &flow, const Policy &policy) {
  auto boxed = std::make_unique<Layout>(flow, policy);
  if (!boxed->erasesAnything())
    return boxed;
  Facts facts;
  Lowering trial(module, flow, *boxed, facts, policy);
  if (!trial.witness) {
    emitError(UnknownLoc::get(module.getContext()),
              "a policy that erases type arguments must override "
              "createWitness");
    return nullptr;
  }
  return trial.witness->keepsLayouts()
             ? std::make_unique<Layout>(module, flow, policy)
             : std::move(boxed);
}

LogicalResult fgg::convertToDict(ModuleOp module, Policy &policy) {
  Program program(module);
  std::unique_ptr<TypeFlow> flow = policy.analyze(program);
  if (failed(policy.prepare(*flow)))
    return failure();
  std::unique_ptr<Layout> layout = chooseLayout(module, *flow, policy);
  if (!layout || (program.isOpen() && failed(checkBoundary(*flow, *layout))))
    return failure();
  for (Facts facts;;) {
    Lowering lowering(module, *flow, *layout, facts, policy);
    if (!lowering.run())
      return lowering.reportFailure();
    if (!facts.finishRound()) {
      policy.review(lowering);
      if (failed(lowering.output.commit()))
        return failure();
      return program.isOpen() && lowering.witness ? checkPlacement(module)
                                                  : success();
    }
  }
}

LogicalResult fgg::removeGenerics(ModuleOp module, Policy &policy) {
  if (failed(convertToDict(module, policy)))
    return failure();
  auto stages = PassManager::on<ModuleOp>(module.getContext());
  stages.enableVerifier(false);
  addDictStages(stages, module, policy.assumesClosedWorld());
  return stages.run(module);
}
