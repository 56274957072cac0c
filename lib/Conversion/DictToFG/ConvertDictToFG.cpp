//===- ConvertDictToFG.cpp - From dict to fg ------------------------------===//
//
//   dict.type @D = {Gt = F}            type D struct { Instance string; Gt F }
//   dict.instance @I : @D = {...}  =>  var I = D{"Max[Age]", I_Gt}
//   dict.lookup %d["Gt"]               d.Gt
//
// The name in the first field also keeps instances at different addresses.
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/Program.h"
#include "lib/Conversion/DictToFG/Passes.h"
#include "lib/Support/Ops.h"
#include "mlir/IR/PatternMatch.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/ADT/TypeSwitch.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_CONVERTDICTTOFGPASS
#include "lib/Conversion/DictToFG/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

bool fgg::usesDictDialect(ModuleOp module) {
  AttrTypeWalker walker;
  walker.addWalk([](Type type) {
    return isa<dict::DictDialect>(type.getDialect()) ? WalkResult::interrupt()
                                                     : WalkResult::advance();
  });
  auto mentions = [&](auto element) {
    return walker.walk(element).wasInterrupted();
  };
  auto visit = [&](Operation *op) {
    bool isFound =
        isa_and_present<dict::DictDialect>(op->getDialect()) ||
        llvm::any_of(op->getResultTypes(), mentions) ||
        (op->getParentOp() == module && mentions(op->getAttrDictionary()));
    return isFound ? WalkResult::interrupt() : WalkResult::advance();
  };
  return module.walk<WalkOrder::PreOrder>(visit).wasInterrupted();
}

namespace {
/// Rewrites the ops once their types have been replaced, so it reads operands
/// by number: their accessors would expect the old types.
class Converter {
public:
  Converter(ModuleOp module, fg::BoxType box)
      : module(module), box(box), rewriter(module.getContext()) {}

  void run();

private:
  void replaceTypes();
  void convert(dict::TypeOp op);
  void convert(dict::InstanceOp op);
  Value convertValue(Operation *op);
  Value readEntry(Operation *op, StringAttr entry);
  StringAttr getFieldName(StringRef entry, llvm::StringSet<> &taken);

  ModuleOp module;
  fg::BoxType box;
  IRRewriter rewriter;
  /// The types of the entries of each `dict.type`.
  DenseMap<StringAttr, DictionaryAttr> entries;
};
} // namespace

static Type getPointerTo(StringAttr declaration) {
  return fg::PointerType::get(fg::NamedType::get(declaration));
}

void Converter::replaceTypes() {
  AttrTypeReplacer replacer;
  replacer.addReplacement([&](dict::ValueType) -> Type { return box; });
  replacer.addReplacement([](dict::DictionaryType type) {
    return getPointerTo(type.getSymbol().getAttr());
  });
  replacer.recursivelyReplaceElementsIn(module, /*replaceAttrs=*/true,
                                        /*replaceLocs=*/false,
                                        /*replaceTypes=*/true);
}

/// An instance may be in a later package than its type, and must see the
/// fields.
StringAttr Converter::getFieldName(StringRef entry, llvm::StringSet<> &taken) {
  std::string name = entry.str();
  std::ranges::replace_if(
      name, [](char c) { return llvm::isASCII(c) && !llvm::isAlnum(c); }, '_');
  if (name.empty() || !llvm::isAlpha(name.front()))
    name.insert(0, "X");
  name.front() = llvm::toUpper(name.front());
  while (!taken.insert(name).second)
    name += '_';
  return rewriter.getStringAttr(name);
}

void Converter::convert(dict::TypeOp op) {
  llvm::StringSet<> taken;
  SmallVector<fg::Field> fields = {{getFieldName("instance", taken),
                                    fg::BasicType::getString(op.getContext())}};
  for (NamedAttribute entry : op.getEntries())
    fields.push_back({getFieldName(entry.getName(), taken),
                      op.getEntryType(entry.getName())});
  auto record = fg::TypeOp::create(rewriter, op.getLoc(), op.getSymName(),
                                   fg::StructType::get(op.getContext(), fields),
                                   nullptr, nullptr);
  record->setDiscardableAttrs(op->getDiscardableAttrDictionary());
  markAsDictionary(record);
}

void Converter::convert(dict::InstanceOp op) {
  Location loc = op.getLoc();
  StringAttr declaration = op.getDeclarationAttr().getAttr();
  auto global = fg::GlobalOp::create(rewriter, loc, op.getSymNameAttr(),
                                     fg::NamedType::get(declaration));
  global.setConstant(true);
  global->setDiscardableAttrs(op->getDiscardableAttrDictionary());
  rewriter.createBlock(&global.getInitializer());

  SmallVector<Value> fields = {fg::ConstOp::create(
      rewriter, loc, fg::BasicType::getString(op.getContext()),
      op.getSourceAttr())};
  for (NamedAttribute entry : entries.at(declaration)) {
    Type type = cast<TypeAttr>(entry.getValue()).getValue();
    FlatSymbolRefAttr symbol = op.getEntry(entry.getName());
    if (isa<fg::FuncType>(type))
      fields.push_back(fg::FuncRefOp::create(rewriter, loc, type, symbol));
    else
      fields.push_back(fg::GlobalAddrOp::create(rewriter, loc, type, symbol));
  }
  fg::YieldOp::create(
      rewriter, loc,
      fg::StructOp::create(rewriter, loc, global.getType(), fields));
}

Value Converter::readEntry(Operation *op, StringAttr entry) {
  Value dictionary = op->getOperand(0);
  ArrayRef<NamedAttribute> all =
      entries.at(getTypeSymbol(stripPointer(dictionary.getType()))).getValue();
  size_t field = 1 + (llvm::lower_bound(all, entry.getValue()) - all.begin());
  Type type = op->getResult(0).getType();
  return fg::LoadOp::create(rewriter, op->getLoc(), type,
                            fg::FieldAddrOp::create(rewriter, op->getLoc(),
                                                    fg::PointerType::get(type),
                                                    dictionary, field));
}

Value Converter::convertValue(Operation *op) {
  Location loc = op->getLoc();
  Type type = op->getResult(0).getType();
  return TypeSwitch<Operation *, Value>(op)
      .Case([&](dict::ConstantOp constant) {
        return fg::GlobalAddrOp::create(rewriter, loc, type,
                                        constant.getInstanceAttr());
      })
      .Case<dict::DeriveOp, dict::LookupOp>(
          [&](auto read) { return readEntry(op, read.getEntryAttr()); })
      .Case([&](dict::IsOp test) {
        Value dictionary = op->getOperand(0);
        return fg::CompareOp::create(
            rewriter, loc, fg::Predicate::Eq, dictionary,
            fg::GlobalAddrOp::create(rewriter, loc, dictionary.getType(),
                                     test.getInstanceAttr()));
      })
      .Default([&](Operation *) -> Value {
        Value input = op->getOperand(0);
        if (input.getType() == type)
          return input;
        if (isa<dict::PackOp>(op))
          return fg::BoxOp::create(rewriter, loc, type, input);
        return fg::UnboxOp::create(rewriter, loc, type, input);
      });
}

void Converter::run() {
  replaceTypes();
  for (auto declaration : module.getOps<dict::TypeOp>())
    entries[declaration.getSymNameAttr()] = declaration.getEntries();
  module.walk([&](Operation *op) {
    if (!isa_and_present<dict::DictDialect>(op->getDialect()))
      return;
    rewriter.setInsertionPoint(op);
    TypeSwitch<Operation *>(op)
        .Case<dict::TypeOp, dict::InstanceOp>(
            [&](auto declaration) { convert(declaration); })
        .Default([&](Operation *) {
          Value converted = convertValue(op);
          if (Operation *heir = converted.getDefiningOp())
            copyUserAttributes(op, heir);
          op->getResult(0).replaceAllUsesWith(converted);
        });
    op->erase();
  });
}

namespace {
struct ConvertDictToFG : fgg::impl::ConvertDictToFGPassBase<ConvertDictToFG> {
  using Base::Base;

  void runOnOperation() override {
    auto box = fg::BoxType::getChecked(
        [&] { return emitError(UnknownLoc::get(&getContext())); },
        &getContext(), words.getValue());
    if (!box)
      return signalPassFailure();
    Converter(getOperation(), box).run();
  }
};
} // namespace
