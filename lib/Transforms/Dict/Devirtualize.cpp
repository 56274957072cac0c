//===- Devirtualize.cpp - Calling entries directly ------------------------===//
//
//   dict.Gt(x, y)   =>   func Max_dict_Gt(dict, x, y) bool {
//                          if dict == &Max_Age_dict {
//                            return Max_Age_dict_Gt(x, y)
//                          }
//                          return Max_Rank_dict_Gt(x, y)
//                        }
//
//===----------------------------------------------------------------------===//

#include "lib/Support/Ops.h"
#include "lib/Transforms/Dict/InstanceIndex.h"
#include "lib/Transforms/Dict/Passes.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_DICTDEVIRTUALIZEPASS
#include "lib/Transforms/Dict/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

namespace {
struct DictDevirtualize
    : fgg::impl::DictDevirtualizePassBase<DictDevirtualize> {
  using Base::Base;

  void runOnOperation() override;

private:
  fg::FuncOp createDispatcher(dict::LookupOp lookup, InstanceIndex &index);
};
} // namespace

/// Null if it would take too many tests.
fg::FuncOp DictDevirtualize::createDispatcher(dict::LookupOp lookup,
                                              InstanceIndex &index) {
  auto targets = index.getTargets(lookup.getDictionary(), lookup.getEntryAttr())
                     .takeVector();
  if (targets.empty())
    return {};
  // The last target needs no test, so it is best the commonest.
  std::swap(targets.back(),
            *llvm::max_element(llvm::reverse(targets),
                               [](const auto &lhs, const auto &rhs) {
                                 return lhs.second.size() < rhs.second.size();
                               }));
  size_t tests = 0;
  for (const auto &target : llvm::drop_end(targets))
    tests += target.second.size();
  if (tests > maxTests)
    return {};

  dict::DictionaryType type = lookup.getDictionary().getType();
  Operation *declaration = index.symbols.lookup(type.getSymbol().getAttr());
  Location loc = declaration->getLoc();
  OpBuilder builder(&getContext());
  fg::FuncType entry = lookup.getType();
  SmallVector<Type> params = {type};
  llvm::append_range(params, entry.getParams());
  auto function =
      fg::FuncOp::create(builder, loc,
                         builder.getStringAttr(type.getSymbol().getValue() +
                                               "_" + lookup.getEntry()),
                         TypeAttr::get(fg::FuncType::get(
                             &getContext(), params, entry.getResults(), false)),
                         nullptr, nullptr);
  index.symbols.insert(function, std::next(declaration->getIterator()));
  Block *body = builder.createBlock(&function.getBodyRegion(), {}, params,
                                    SmallVector<Location>(params.size(), loc));
  Value dictionary = body->getArgument(0);
  dictionary.setLoc(NameLoc::get(builder.getStringAttr("dict"), loc));

  auto callTarget = [&](StringAttr target) {
    auto call = fg::CallOp::create(builder, loc, entry.getResults(), target,
                                   body->getArguments().drop_front());
    fg::ReturnOp::create(builder, loc, call.getResults());
  };
  for (auto &[target, instances] : llvm::drop_end(targets)) {
    for (dict::InstanceOp instance : instances) {
      Value test =
          dict::IsOp::create(builder, loc, dictionary, instance.getSymName());
      builder.createBlock(
          &fg::IfOp::create(builder, loc, test).getThenRegion());
      callTarget(target);
      builder.setInsertionPointToEnd(body);
    }
  }
  callTarget(targets.back().first);
  return function;
}

void DictDevirtualize::runOnOperation() {
  InstanceIndex index(getOperation());
  if (!index.isWholeProgram())
    return;
  SmallVector<fg::CallIndirectOp> calls;
  getOperation().walk([&](fg::CallIndirectOp call) {
    auto lookup = call.getCallee().getDefiningOp<dict::LookupOp>();
    // A constant is for dict-fold, and would not show all instances.
    if (lookup && !lookup.getDictionary().getDefiningOp<dict::ConstantOp>() &&
        !call.getDeferred() && !call->hasAttr(fg::forwardsAttrName))
      calls.push_back(call);
  });

  DenseMap<std::pair<Type, StringAttr>, fg::FuncOp> dispatchers;
  for (fg::CallIndirectOp call : calls) {
    auto lookup = call.getCallee().getDefiningOp<dict::LookupOp>();
    auto [known, isNew] = dispatchers.try_emplace(
        {lookup.getDictionary().getType(), lookup.getEntryAttr()});
    if (isNew)
      known->second = createDispatcher(lookup, index);
    if (!known->second)
      continue;
    SmallVector<Value> args = {lookup.getDictionary()};
    llvm::append_range(args, call.getArgs());
    OpBuilder builder(call);
    auto directCall =
        fg::CallOp::create(builder, call.getLoc(), call.getResultTypes(),
                           known->second.getSymName(), args);
    copyUserAttributes(call, directCall);
    call->replaceAllUsesWith(directCall);
    call.erase();
    if (lookup->use_empty())
      lookup.erase();
  }
}
