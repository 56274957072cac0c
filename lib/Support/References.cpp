//===- References.cpp - What a declaration mentions -----------------------===//

#include "lib/Support/References.h"

#include "dialects/Dict/DictOps.h"
#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/OpRules.h"
#include "dialects/Typing/Program.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::fgg;

StringAttr fgg::getReferencedSymbol(Operation *op) {
  return TypeSwitch<Operation *, StringAttr>(op)
      .Case<fg::CallOp, fg::FuncRefOp, GenericCallOp, GenericFuncRefOp>(
          [](auto op) { return op.getCalleeAttr().getAttr(); })
      .Case([](fg::GlobalAddrOp op) { return op.getGlobalAttr().getAttr(); })
      .Case<dict::ConstantOp, dict::IsOp>(
          [](auto op) { return op.getInstanceAttr().getAttr(); })
      .Default(StringAttr());
}

llvm::SetVector<StringAttr> fgg::getForeignReferences(Operation *module) {
  llvm::SetVector<StringAttr> symbols;
  module->walk([&](Operation *op) {
    if (op != module && !isGoOp(op))
      op->getAttrDictionary().walk(
          [&](SymbolRefAttr use) { symbols.insert(use.getRootReference()); });
  });
  return symbols;
}

References::References(Operation *declaration, bool isShallow) {
  for (NamedAttribute attribute : declaration->getAttrDictionary())
    add(attribute.getValue());
  if (isShallow)
    return;
  declaration->walk([&](Operation *op) {
    for (Type type : op->getResultTypes())
      add(type);
    if (StringAttr symbol = getReferencedSymbol(op))
      symbols.insert(symbol);
    if (isa<GenericCallOp, GenericFuncRefOp, GenericInvokeOp>(op))
      add(op->getAttr("type_args"));
  });
}

void References::add(Attribute attribute) {
  if (auto type = dyn_cast<TypeAttr>(attribute))
    add(type.getValue());
  else if (auto list = dyn_cast<ArrayAttr>(attribute))
    for (Attribute element : list)
      add(element);
  else if (auto entries = dyn_cast<DictionaryAttr>(attribute))
    for (NamedAttribute entry : entries)
      add(entry.getValue());
  else if (auto symbol = dyn_cast<FlatSymbolRefAttr>(attribute))
    symbols.insert(symbol.getAttr());
}

void References::add(Type type) {
  if (!types.insert(type))
    return;
  if (StringAttr symbol = getTypeSymbol(type))
    symbols.insert(symbol);
  else if (auto dictionary = dyn_cast<dict::DictionaryType>(type))
    symbols.insert(dictionary.getSymbol().getAttr());
  for (Type component : getComponents(type))
    add(component);
}
