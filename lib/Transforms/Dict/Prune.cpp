//===- Prune.cpp - Dropping what nothing uses -----------------------------===//

#include "dialects/Typing/Linkage.h"
#include "lib/Support/References.h"
#include "lib/Transforms/Dict/InstanceIndex.h"
#include "lib/Transforms/Dict/Passes.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_DICTPRUNEPASS
#include "lib/Transforms/Dict/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

/// The `dict.type` of a dictionary, and the name of one of its entries.
using EntryKey = std::pair<StringAttr, StringAttr>;

namespace {
struct DictPrune : fgg::impl::DictPrunePassBase<DictPrune> {
  void runOnOperation() override;

private:
  void pruneEntries(SymbolTable &symbols);
  bool pruneParams();
  void pruneDeclarations(SymbolTable &symbols);

  /// The functions that filled an entry at the start.
  DenseSet<Operation *> fillers;
};
} // namespace

/// Whether only this module's calls and entries can reach `function`.
static bool isInternal(fg::FuncOp function) {
  return !function.getBodyRegion().empty() && !function.getMethod() &&
         !function.getInit() && function.getSymName() != "main" &&
         !function->hasAttr(linkage::name);
}

void DictPrune::pruneEntries(SymbolTable &symbols) {
  DenseSet<EntryKey> read;
  getOperation().walk([&](Operation *op) {
    if (StringAttr entry = getReadEntry(op))
      read.insert({cast<dict::DictionaryType>(op->getOperand(0).getType())
                       .getSymbol()
                       .getAttr(),
                   entry});
  });
  auto keepRead = [&](auto op, StringAttr declaration) {
    op.setEntriesAttr(DictionaryAttr::getWithSorted(
        &getContext(),
        llvm::filter_to_vector(op.getEntries(), [&](NamedAttribute entry) {
          return read.contains({declaration, entry.getName()});
        })));
  };
  for (auto declaration : getOperation().getOps<dict::TypeOp>())
    keepRead(declaration, declaration.getSymNameAttr());
  for (auto instance : getOperation().getOps<dict::InstanceOp>()) {
    for (NamedAttribute entry : instance.getEntries())
      if (auto function = symbols.lookup<fg::FuncOp>(
              instance.getEntry(entry.getName()).getAttr());
          function && isInternal(function))
        fillers.insert(function);
    keepRead(instance, instance.getDeclarationAttr().getAttr());
  }
}

static void eraseParam(fg::FuncOp function, unsigned index,
                       ArrayRef<fg::CallOp> calls) {
  for (fg::CallOp call : calls) {
    Operation *source = call.getArgs()[index].getDefiningOp();
    call.getArgsMutable().erase(index);
    if (isa_and_present<dict::ConstantOp, dict::DeriveOp>(source) &&
        source->use_empty())
      source->erase();
  }
  function.getBodyRegion().eraseArgument(index);
  fg::FuncType signature = function.getSignature();
  SmallVector<Type> params(signature.getParams());
  params.erase(params.begin() + index);
  function.setSignatureAttr(TypeAttr::get(
      fg::FuncType::get(function.getContext(), params, signature.getResults(),
                        signature.getVariadic())));
}

/// Returns whether it has dropped any, which may leave more without a use.
bool DictPrune::pruneParams() {
  llvm::SetVector<StringAttr> escaping = getForeignReferences(getOperation());
  DenseMap<StringAttr, SmallVector<fg::CallOp, 2>> calls;
  getOperation().walk([&](Operation *op) {
    if (auto call = dyn_cast<fg::CallOp>(op))
      calls[call.getCalleeAttr().getAttr()].push_back(call);
    else if (StringAttr symbol = getReferencedSymbol(op))
      escaping.insert(symbol);
  });
  bool hasChanged = false;
  for (auto function : getOperation().getOps<fg::FuncOp>()) {
    StringAttr symbol = function.getSymNameAttr();
    if (!isInternal(function) || escaping.contains(symbol))
      continue;
    Region &body = function.getBodyRegion();
    for (unsigned index : llvm::reverse(llvm::seq(body.getNumArguments()))) {
      BlockArgument param = body.getArgument(index);
      if (!isa<dict::DictionaryType>(param.getType()) || !param.use_empty())
        continue;
      eraseParam(function, index, calls.lookup(symbol));
      hasChanged = true;
    }
  }
  return hasChanged;
}

void DictPrune::pruneDeclarations(SymbolTable &symbols) {
  llvm::SetVector<Operation *> live;
  for (Operation &op : *getOperation().getBody())
    if (!isa<dict::TypeOp, dict::InstanceOp>(op) && !fillers.contains(&op))
      live.insert(&op);
  auto keep = [&](StringAttr symbol) {
    if (Operation *declaration = symbols.lookup(symbol))
      live.insert(declaration);
  };
  for (size_t next = 0; next < live.size(); ++next) {
    llvm::for_each(References(live[next]).symbols, keep);
    if (!isa<dict::TypeOp, dict::InstanceOp>(live[next]))
      llvm::for_each(getForeignReferences(live[next]), keep);
  }
  for (Operation &op : llvm::make_early_inc_range(*getOperation().getBody()))
    if (!live.contains(&op))
      op.erase();
}

void DictPrune::runOnOperation() {
  SymbolTable symbols(getOperation());
  if (!isOpenModule(getOperation()) && !symbols.lookup("main"))
    return;
  fillers.clear();
  while (pruneParams())
    ;
  pruneEntries(symbols);
  pruneDeclarations(symbols);
}
