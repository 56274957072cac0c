//===- InstanceIndex.cpp - The dictionaries of a module -------------------===//

#include "lib/Transforms/Dict/InstanceIndex.h"

#include "dialects/Typing/Linkage.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::fgg;

InstanceIndex::InstanceIndex(ModuleOp module)
    : symbols(module),
      isWhole(!isOpenModule(module) && symbols.lookup("main")) {
  for (auto instance : module.getOps<dict::InstanceOp>())
    instances[instance.getType()].push_back(instance);
}

InstanceIndex::Targets InstanceIndex::getTargets(Value dictionary,
                                                 StringAttr entry) const {
  Targets targets;
  auto add = [&](dict::InstanceOp instance) {
    targets[instance.getEntry(entry).getAttr()].push_back(instance);
  };
  if (auto constant = dictionary.getDefiningOp<dict::ConstantOp>())
    add(symbols.lookup<dict::InstanceOp>(constant.getInstanceAttr().getAttr()));
  else
    llvm::for_each(instances.lookup(dictionary.getType()), add);
  return targets;
}

StringAttr fgg::getReadEntry(Operation *op) {
  return TypeSwitch<Operation *, StringAttr>(op)
      .Case<dict::DeriveOp, dict::LookupOp>(
          [](auto read) { return read.getEntryAttr(); })
      .Default(StringAttr());
}
