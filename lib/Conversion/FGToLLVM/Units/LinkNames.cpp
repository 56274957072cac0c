//===- LinkNames.cpp - Functions that are known by other symbols ----------===//

#include "lib/Conversion/FGToLLVM/Units/LinkNames.h"

#include "dialects/Typing/Units.h"
#include "lib/Conversion/FGToLLVM/ProgramLowering.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

void LinkNames::defineAliases(const FuncDecl &decl) {
  Location loc = decl.op->getLoc();
  for (StringAttr name : getLinkedAs(decl.op)) {
    Function target = lowering.getFunction(decl, loc);
    if (name == target.getSymbol().getAttr() || targets.contains(name))
      continue;
    Function alias = lowering.module.createFunction(
        UnknownLoc::get(loc.getContext()), name.getValue(),
        lowering.layouts.getSignature(decl.signature), Linkage::Exported);
    targets[name] = alias.getSymbol();
    InstructionBuilder emitter(lowering.module, alias);
    emitter.returnParts(emitter.call(target, emitter.getArguments()));
  }
}

Symbol LinkNames::getTarget(StringAttr name, const Signature &signature) {
  if (Symbol known = targets.lookup(name))
    return known;
  const FuncDecl *decl = lowering.program.lookupFunc(name);
  if (decl && (isImported(decl->op) || !decl->op->getRegion(0).empty()))
    return lowering.getFunction(*decl, decl->op->getLoc()).getSymbol();
  return targets[name] =
             lowering.module.declareFunction(name, signature).getSymbol();
}

LogicalResult LinkNames::defineStub(const FuncDecl &decl, Function stub) {
  Signature signature = lowering.layouts.getSignature(decl.signature);
  StringAttr name = getLinkedTo(decl.op) ? getLinkedTo(decl.op) : decl.symbol;
  InstructionBuilder emitter(lowering.module, stub);
  Parts args = emitter.getArguments();
  if (name.getValue().contains('.')) {
    emitter.returnParts(
        emitter.callAddress(emitter.getConstant(getTarget(name, signature)),
                            signature.results, args));
    return success();
  }

  auto [callee, wanted] = lowering.module.findRuntimeFunction(name);
  if (!callee || wanted.params.size() != args.size() ||
      wanted.results.size() != signature.results.size())
    return failure();
  for (auto [arg, type] : llvm::zip_equal(args, wanted.params))
    arg = emitter.reinterpret(arg, type);
  Parts results = emitter.call(callee, args);
  for (auto [result, type] : llvm::zip_equal(results, signature.results))
    result = type == lowering.layouts.boolType
                 ? emitter.isNonZero(result)
                 : emitter.reinterpret(result, type);
  emitter.returnParts(results);
  return success();
}
