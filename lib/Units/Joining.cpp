//===- Joining.cpp - One unit of several packages -------------------------===//

#include "lib/Units/Joining.h"

#include "dialects/FG/FGOps.h"
#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/Substitution.h"
#include "dialects/Typing/TypeEnv.h"
#include "dialects/Typing/Units.h"
#include "lib/Units/Interface.h"
#include "mlir/Bytecode/BytecodeReader.h"
#include "mlir/Bytecode/BytecodeWriter.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/MemoryBufferRef.h"

using namespace mlir;
using namespace mlir::fgg;

static constexpr StringLiteral kMain = "main";
/// The package of `error`.
static constexpr StringLiteral kPredeclared = "builtin";

std::string fgg::writeUnit(ModuleOp unit) {
  std::string bytes;
  llvm::raw_string_ostream os(bytes);
  // It fails only for a version that is asked for.
  (void)writeBytecodeToFile(unit, os, BytecodeWriterConfig("fgg"));
  return bytes;
}

OwningOpRef<ModuleOp> fgg::joinUnits(ArrayRef<LinkedPackage> packages,
                                     MLIRContext *context) {
  Builder builder(context);
  OwningOpRef<ModuleOp> joined = ModuleOp::create(builder.getUnknownLoc());
  DenseSet<StringAttr> declared;
  SetVector<Attribute> punned;
  for (const LinkedPackage &package : packages) {
    if (package.unit.empty())
      continue;
    Block holder;
    if (failed(readBytecodeFile(
            {package.unit, package.path}, &holder,
            ParserConfig(context, /*verifyAfterParse=*/false))))
      return {};
    auto unit = cast<ModuleOp>(holder.front());
    (*joined)->setLoc(unit.getLoc());
    if (auto types = unit->getAttrOfType<ArrayAttr>(linkage::punned))
      punned.insert_range(types);
    // A definition comes before the importers' declarations of it.
    for (Operation &op : llvm::make_early_inc_range(*unit.getBody())) {
      if (!declared.insert(SymbolTable::getSymbolName(&op)).second)
        continue;
      op.moveBefore(joined->getBody(), joined->getBody()->end());
      if (getLinkedAs(&op).empty())
        op.removeDiscardableAttr(linkage::exported);
    }
  }
  (*joined)->setDiscardableAttr(linkage::unit, builder.getStringAttr(kMain));
  if (!punned.empty())
    (*joined)->setDiscardableAttr(linkage::punned,
                                  builder.getArrayAttr(punned.getArrayRef()));
  return joined;
}

/// A strategy may add methods, and make plain ones of those that are generic.
static void noteListedMethods(ModuleOp unit) {
  const Program program(unit);
  const TypeEnv env(program);
  for (const TypeDecl &decl : program.getTypes()) {
    if (isImported(decl.op))
      continue;
    SmallVector<Attribute> names;
    for (const Member &method : env.getCandidateMethods(decl.getType()))
      if (!countOwnParams(method.type))
        names.push_back(method.name);
    decl.op->setDiscardableAttr(linkage::listedMethods,
                                Builder(unit).getArrayAttr(names));
  }
}

void fgg::presentAsOpen(ModuleOp unit, ArrayRef<LinkedPackage> packages) {
  noteListedMethods(unit);
  auto builder = OpBuilder::atBlockBegin(unit.getBody());
  unit->removeDiscardableAttr(linkage::unit);
  llvm::StringSet<> own;
  for (const LinkedPackage &package : packages)
    if (!package.unit.empty())
      own.insert(package.path);

  for (Operation &op : *unit.getBody()) {
    StringRef symbol = SymbolTable::getSymbolName(&op);
    std::string path = symbol == kMain ? kMain.str() : getOwnerOfSymbol(symbol);
    op.setDiscardableAttr(
        linkage::package,
        builder.getStringAttr(path.empty() ? kPredeclared.str() : path));
    op.setDiscardableAttr(linkage::name, builder.getStringAttr(symbol.substr(
                                             symbol.rfind('.') + 1)));
    if (!own.contains(path))
      op.setDiscardableAttr(linkage::external, builder.getUnitAttr());
  }
  auto declare = [&](StringRef path, StringRef name) {
    fg::PackageOp::create(builder, unit.getLoc(), path, name, nullptr,
                          !own.contains(path), false, nullptr, nullptr);
  };
  declare(kPredeclared, kPredeclared);
  for (const LinkedPackage &package : packages)
    declare(package.path, package.name);
}

void fgg::restoreUnit(ModuleOp module) {
  Builder builder(module);
  for (Operation &op : llvm::make_early_inc_range(*module.getBody())) {
    if (isa<fg::PackageOp>(op)) {
      op.erase();
      continue;
    }
    // The strategy has come to call it, and knows nothing of units.
    if (auto function = dyn_cast<fg::FuncOp>(op);
        function && isExternal(function) && !isImported(function) &&
        !function.getPackage()) {
      function.setPackageAttr(getPackagePath(function));
      function->setDiscardableAttr(
          linkage::linkedTo,
          builder.getStringAttr(getPackagePath(function).getValue() + "." +
                                getDeclaredName(function).getValue()));
    }
    for (StringRef name : {linkage::package, linkage::name, linkage::external,
                           linkage::origin, linkage::traceName})
      op.removeDiscardableAttr(name);
  }
  module->setDiscardableAttr(linkage::unit, builder.getStringAttr(kMain));
}
