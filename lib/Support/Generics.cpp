//===- Generics.cpp - Whether a program is ready for a backend ------------===//

#include "lib/Support/Generics.h"

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/OpRules.h"
#include "dialects/Typing/Units.h"

using namespace mlir;

/// Instances are of declarations, so it is enough to look at those.
static Operation *findGenericOpOfPackages(ModuleOp module) {
  Operation *found = nullptr;
  module.walk<WalkOrder::PreOrder>([&](Operation *op) {
    if (fgg::isExternal(op) || op->getDiscardableAttr(fgg::linkage::kept))
      return WalkResult::skip();
    if (!isa<fgg::GenericTypeOp, fgg::GenericFuncOp, fgg::GenericInvokeOp,
             fgg::BindReceiverOp>(op))
      return WalkResult::advance();
    found = op;
    return WalkResult::interrupt();
  });
  return found;
}

Operation *fgg::findGenericOp(ModuleOp module) {
  if (isOpenModule(module))
    return findGenericOpOfPackages(module);
  AttrTypeWalker walker;
  walker.addWalk([](Type type) {
    return isa<FGGDialect>(type.getDialect()) ? WalkResult::interrupt()
                                              : WalkResult::advance();
  });
  auto isGeneric = [&](auto element) {
    return walker.walk(element).wasInterrupted();
  };
  Operation *found = nullptr;
  module.walk<WalkOrder::PreOrder>([&](Operation *op) {
    bool isDeclaration = op->getParentOp() == module;
    if (!isa_and_present<FGGDialect>(op->getDialect()) &&
        llvm::none_of(op->getResultTypes(), isGeneric) &&
        !(isDeclaration && isGeneric(op->getAttrDictionary())))
      return WalkResult::advance();
    found = op;
    return WalkResult::interrupt();
  });
  return found;
}

LogicalResult fgg::requirePlainProgram(ModuleOp module, const Twine &what) {
  return success(succeeded(requireClosedModule(module, what)) &&
                 (isUnit(module) || succeeded(requireNoGenerics(module))));
}

LogicalResult fgg::requireNoGenerics(ModuleOp module, StringRef strategy) {
  Operation *op = findGenericOp(module);
  if (!op)
    return success();
  if (!strategy.empty())
    return emitError(op->getLoc())
           << "the strategy '" << strategy << "' left this '" << op->getName()
           << "' generic; it must remove every fgg op and type";
  return emitError(op->getLoc())
         << "this '" << op->getName()
         << "' is still generic; a backend needs a strategy, or a pipeline "
            "that removes every fgg op and type";
}

LogicalResult fgg::requireGoOnly(ModuleOp module, const Twine &what) {
  DenseSet<Type> seen;
  Type foreign;
  auto visit = [&](auto &self, Type type) -> void {
    if (!seen.insert(type).second)
      return;
    if (!isa<fg::FGDialect, FGGDialect>(type.getDialect()))
      foreign = type;
    for (Type component : getComponents(type))
      self(self, component);
  };
  WalkResult result = module.getBody()->walk<WalkOrder::PreOrder>(
      [&](Operation *op) -> WalkResult {
        if (!isGoOp(op))
          return emitError(op->getLoc())
                 << what << " cannot take the op '" << op->getName()
                 << "'; a pass must first lower it to fg";
        for (Type type : op->getResultTypes())
          visit(visit, type);
        if (op->getParentOp() == module)
          for (StringRef name : {"signature", "type", "underlying"})
            if (auto declared = op->getAttrOfType<TypeAttr>(name))
              visit(visit, declared.getValue());
        if (!foreign)
          return WalkResult::advance();
        return emitError(op->getLoc())
               << what << " cannot take the type " << foreign
               << "; a pass must first lower it to fg";
      });
  return failure(result.wasInterrupted());
}
