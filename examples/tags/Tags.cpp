//===- Tags.cpp - Dictionaries as numbers ---------------------------------===//
//
// A pass between two stages replaces the representation of dictionaries. Each
// becomes a number, and each read of an entry a choice by that number:
//
//   func Max(dict *Max_entries, x, y box)   =>   func Max(dict int, x, y box)
//
//===----------------------------------------------------------------------===//

#include "fgg/Plugin.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {
struct DictToTags : PassWrapper<DictToTags, OperationPass<ModuleOp>> {
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(DictToTags)

  StringRef getArgument() const override { return "convert-dict-to-tags"; }
  StringRef getDescription() const override {
    return "Represent each dictionary by a number";
  }

  void runOnOperation() override;
  Value getTag(ImplicitLocOpBuilder &builder, FlatSymbolRefAttr instance);
  Value lower(ImplicitLocOpBuilder &builder, Operation *op);
  Value select(ImplicitLocOpBuilder &builder, Operation *read,
               StringAttr entry);

  DenseMap<Type, SmallVector<dict::InstanceOp>> instances;
  DenseMap<StringAttr, int64_t> tags;
};
} // namespace

Value DictToTags::getTag(ImplicitLocOpBuilder &builder,
                         FlatSymbolRefAttr instance) {
  return fg::ConstOp::create(
      builder, fg::BasicType::getInt(&getContext()),
      builder.getI64IntegerAttr(tags.lookup(instance.getAttr())));
}

///   dict.Gt  ⇒  var f; if dict == 0 { f = Age_Gt }; if dict == 1 { ... }; f
Value DictToTags::select(ImplicitLocOpBuilder &builder, Operation *read,
                         StringAttr entry) {
  Value dictionary = read->getOperand(0);
  Type type = read->getResult(0).getType();
  Value chosen = fg::VarOp::create(builder, fg::PointerType::get(type),
                                   StringAttr(), Value());
  for (dict::InstanceOp instance : instances.lookup(dictionary.getType())) {
    Value tag = getTag(builder, SymbolRefAttr::get(instance));
    auto test = fg::IfOp::create(
        builder,
        fg::CompareOp::create(builder, fg::Predicate::Eq, dictionary, tag));
    OpBuilder::InsertionGuard guard(builder);
    builder.createBlock(&test.getThenRegion());
    FlatSymbolRefAttr filler = instance.getEntry(entry);
    fg::StoreOp::create(builder,
                        isa<fg::FuncType>(type)
                            ? fg::FuncRefOp::create(builder, type, filler)
                            : getTag(builder, filler),
                        chosen);
  }
  return fg::LoadOp::create(builder, type, chosen);
}

/// Null for an op that is not about dictionaries.
Value DictToTags::lower(ImplicitLocOpBuilder &builder, Operation *op) {
  if (auto constant = dyn_cast<dict::ConstantOp>(op))
    return getTag(builder, constant.getInstanceAttr());
  if (auto test = dyn_cast<dict::IsOp>(op))
    return fg::CompareOp::create(builder, fg::Predicate::Eq, op->getOperand(0),
                                 getTag(builder, test.getInstanceAttr()));
  if (isa<dict::DeriveOp, dict::LookupOp>(op))
    return select(builder, op, op->getAttrOfType<StringAttr>("entry"));
  return {};
}

void DictToTags::runOnOperation() {
  ModuleOp module = getOperation();
  if (failed(requireClosedModule(module, "numbering dictionaries")))
    return signalPassFailure();
  instances.clear();
  for (auto instance : module.getOps<dict::InstanceOp>()) {
    SmallVector<dict::InstanceOp> &alike = instances[instance.getType()];
    tags[instance.getSymNameAttr()] = static_cast<int64_t>(alike.size());
    alike.push_back(instance);
  }

  // Operands keep their types until every op has been lowered.
  SmallVector<std::pair<Operation *, Value>> replacements;
  module.walk([&](Operation *op) {
    ImplicitLocOpBuilder builder(op->getLoc(), op);
    if (Value lowered = lower(builder, op))
      replacements.emplace_back(op, lowered);
  });
  for (auto [op, lowered] : replacements) {
    op->getResult(0).replaceAllUsesWith(lowered);
    op->erase();
  }
  for (Operation &op : llvm::make_early_inc_range(*module.getBody()))
    if (isa<dict::TypeOp, dict::InstanceOp>(op))
      op.erase();

  AttrTypeReplacer replacer;
  replacer.addReplacement([](dict::DictionaryType type) -> Type {
    return fg::BasicType::getInt(type.getContext());
  });
  replacer.recursivelyReplaceElementsIn(module, /*replaceAttrs=*/true,
                                        /*replaceLocs=*/false,
                                        /*replaceTypes=*/true);
}

static void describe(Plugin &plugin) {
  PassRegistration<DictToTags>();
  plugin.add({"tags", "one body a function, with a number for each instance",
              [](OpPassManager &passes, const StrategyOptions &options) {
                passes.addPass(createConvertFGGToDictPass(
                    {.typeReps = options.typeReps,
                     .closedWorld = options.closedWorld}));
                passes.addPass(std::make_unique<DictToTags>());
                // Only values of unknown type are left to it.
                passes.addPass(createConvertDictToFGPass());
              }});
}

FGG_PLUGIN(describe)
