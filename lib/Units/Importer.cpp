//===- Importer.cpp - Bringing stored declarations into a unit ------------===//

#include "lib/Units/Importer.h"

#include "dialects/FG/FGOps.h"
#include "dialects/Typing/Units.h"
#include "lib/Support/References.h"
#include "mlir/Bytecode/BytecodeReader.h"
#include "llvm/Support/MemoryBufferRef.h"

using namespace mlir;
using namespace mlir::fgg;

Importer::Importer(MLIRContext *context, Finder find,
                   ArrayRef<std::string> imports)
    : context(context), find(std::move(find)),
      waiting(ModuleOp::create(UnknownLoc::get(context))),
      destination(waiting->getBody()) {
  context->loadDialect<fg::FGDialect>();
  for (StringRef path : imports) {
    const PackageInterface *package = findPackage(path);
    if (!package)
      continue;
    for (StringRef symbol : package->extensions)
      require(StringAttr::get(context, symbol));
    for (StringRef name : package->punned)
      if (std::optional<fg::BasicKind> kind = fg::symbolizeBasicKind(name))
        punned.insert(fg::BasicType::get(context, *kind));
  }
}

Importer::Importer(ModuleOp unit, Finder find)
    : Importer(unit.getContext(), std::move(find), {}) {
  destination = unit.getBody();
  for (Operation &op : *destination)
    declared[SymbolTable::getSymbolName(&op)] = &op;
}

/// Null if there is no such piece, or it is unreadable.
Operation *Importer::read(StringRef piece) {
  ParserConfig config(context, /*verifyAfterParse=*/false);
  if (!piece.empty() &&
      succeeded(readBytecodeFile({piece, "interface"}, &aside, config)))
    return &aside.back();
  return nullptr;
}

void Importer::require(ArrayRef<StringAttr> symbols) {
  SmallVector<StringAttr> pending(symbols), methods;
  while (!pending.empty()) {
    StringAttr symbol = pending.pop_back_val();
    std::string owner =
        declared.contains(symbol) ? "" : getOwnerOfSymbol(symbol);
    if (owner.empty())
      continue;
    const PackageInterface *package = findPackage(owner);
    // A method is with its type.
    if (package && !package->declarations.contains(symbol) &&
        !llvm::is_contained(methods, symbol)) {
      pending.push_back(methods.emplace_back(symbol));
      pending.push_back(
          StringAttr::get(context, symbol.getValue().rsplit('.').first));
      continue;
    }
    auto piece = dyn_cast_if_present<ModuleOp>(
        package ? read(package->declarations.lookup(symbol)) : nullptr);
    if (!piece) {
      failed = true;
      return;
    }
    for (Operation &op : llvm::make_early_inc_range(*piece.getBody())) {
      declared[SymbolTable::getSymbolName(&op)] = &op;
      llvm::append_range(pending, References(&op).symbols);
      if (isa<fg::AliasOp, fg::ConstantOp>(op))
        continue;
      op.moveBefore(destination, destination->end());
      news.push_back(&op);
    }
  }
}

Operation *Importer::lookup(StringRef path, StringRef name) {
  const PackageInterface *package = findPackage(path);
  if (!package || !package->symbols.contains(name))
    return nullptr;
  auto symbol = StringAttr::get(context, package->symbols.lookup(name));
  require(symbol);
  return failed ? nullptr : declared.lookup(symbol);
}

void Importer::loadBody(Operation *function) {
  StringAttr symbol = SymbolTable::getSymbolName(function);
  Operation *stored =
      read(findPackage(getOwnerOfSymbol(symbol))->bodies.lookup(symbol));
  if (!stored)
    return;
  require(References(stored).symbols.getArrayRef());
  if (failed)
    return;
  function->setLoc(stored->getLoc());
  function->getRegion(0).takeBody(stored->getRegion(0));
}

void Importer::moveInto(ModuleOp unit) {
  unit.getBody()->getOperations().splice(unit.getBody()->end(),
                                         destination->getOperations());
  destination = unit.getBody();
  if (!punned.empty())
    unit->setDiscardableAttr(linkage::punned, Builder(context).getTypeArrayAttr(
                                                  punned.getArrayRef()));
}
