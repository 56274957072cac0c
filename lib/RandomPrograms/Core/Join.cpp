//===- Join.cpp - Many small programs as one ------------------------------===//

#include "lib/RandomPrograms/Core/Join.h"

#include "lib/Analysis/Core.h"

namespace mlir::fgg::calculus {

static bool isShared(Operation &decl) {
  return decl.hasAttr("package") ||
         (isa<fg::TypeOp>(decl) && isPrintingSupport(&decl));
}

/// Puts `prefix` before each name that another program may have too: symbols,
/// and the methods of basic types.
static void separate(ModuleOp module, StringRef prefix) {
  MLIRContext *context = module.getContext();
  auto rename = [&](StringAttr name) {
    return StringAttr::get(context, prefix + name.getValue());
  };
  DenseSet<StringAttr> symbols, methods;
  for (Operation &decl : *module.getBody()) {
    if (isShared(decl))
      continue;
    StringAttr symbol = SymbolTable::getSymbolName(&decl);
    if (auto type = dyn_cast<fg::TypeOp>(decl); type && !type.getSource())
      type.setSource("main." + symbol.str());
    if (auto function = dyn_cast<fg::FuncOp>(decl);
        function && function.getMethod() &&
        isa<fg::BasicType>(function.getSignature().getParams()[0]))
      methods.insert(function.getMethodAttr());
    symbols.insert(symbol);
    SymbolTable::setSymbolName(&decl, rename(symbol));
  }

  AttrTypeReplacer replacer;
  replacer.addReplacement([&](FlatSymbolRefAttr use) -> Attribute {
    return symbols.contains(use.getAttr())
               ? FlatSymbolRefAttr::get(rename(use.getAttr()))
               : use;
  });
  replacer.addReplacement([&](fg::InterfaceType interface) -> Type {
    SmallVector<fg::Method> listed(interface.getMethods());
    for (fg::Method &method : listed)
      if (methods.contains(method.name))
        method.name = rename(method.name);
    return fg::InterfaceType::getSorted(context, listed);
  });
  module.walk([&](Operation *op) {
    replacer.replaceElementsIn(op, /*replaceAttrs=*/true, /*replaceLocs=*/false,
                               /*replaceTypes=*/true);
    if (auto method = op->getAttrOfType<StringAttr>("method");
        method && methods.contains(method))
      op->setAttr("method", rename(method));
  });
}

/// Declares a function without parameters or results, and builds in its body.
static void startFunction(OpBuilder &builder, ModuleOp module, StringRef name) {
  builder.setInsertionPointToEnd(module.getBody());
  auto function = fg::FuncOp::create(
      builder, module.getLoc(), builder.getStringAttr(name),
      TypeAttr::get(fg::FuncType::get(builder.getContext(), {}, {}, false)),
      nullptr, nullptr);
  builder.createBlock(&function.getBodyRegion());
}

OwningOpRef<ModuleOp> joinPrograms(ArrayRef<ModuleOp> modules) {
  OpBuilder builder(modules.front()->getContext());
  Location loc = builder.getUnknownLoc();
  OwningOpRef<ModuleOp> joined = ModuleOp::create(loc);
  auto call = [&](StringRef callee, bool deferred = false) {
    fg::CallOp::create(builder, loc, TypeRange(), callee, ValueRange(),
                       deferred);
  };
  auto getPrefix = [](size_t index) {
    return llvm::formatv("p{0}_", index).str();
  };

  DenseSet<StringAttr> shared;
  for (size_t index = 0; index < modules.size(); ++index) {
    OwningOpRef<ModuleOp> part = ModuleOp(modules[index]).clone();
    separate(*part, getPrefix(index));
    for (Operation &decl : llvm::make_early_inc_range(*part->getBody()))
      if (!isShared(decl) ||
          shared.insert(SymbolTable::getSymbolName(&decl)).second)
        decl.moveBefore(joined->getBody(), joined->getBody()->end());
    startFunction(builder, *joined, "run" + std::to_string(index));
    call("finish", /*deferred=*/true);
    call(getPrefix(index) + "main");
  }

  fg::FuncType printf =
      joined->lookupSymbol<fg::FuncOp>("fmt.Printf").getSignature();
  startFunction(builder, *joined, "finish");
  fg::RecoverOp::create(builder, loc,
                        fg::InterfaceType::getAny(builder.getContext()));
  Value format = fg::ConstOp::create(builder, loc, printf.getParams()[0],
                                     builder.getStringAttr("\n"));
  Value values = fg::ZeroOp::create(builder, loc, printf.getParams()[1]);
  fg::CallOp::create(builder, loc, printf.getResults(), "fmt.Printf",
                     ValueRange{format, values}, false);

  startFunction(builder, *joined, "main");
  for (size_t index = 0; index < modules.size(); ++index)
    call("run" + std::to_string(index));
  return joined;
}

} // namespace mlir::fgg::calculus
