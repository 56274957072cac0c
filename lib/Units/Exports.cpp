//===- Exports.cpp - Making a unit's interface ----------------------------===//

#include "lib/Units/Exports.h"

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/Units.h"
#include "lib/Analysis/Escapes.h"
#include "lib/Analysis/Puns.h"
#include "lib/Analysis/Recovery.h"
#include "lib/Support/References.h"
#include "lib/Transforms/Inlining.h"
#include "lib/Units/Interface.h"
#include "mlir/Bytecode/BytecodeWriter.h"
#include "llvm/Support/StringSaver.h"

#include <set>

using namespace mlir;
using namespace mlir::fgg;

/// Whether an importer is likely to inline a function.
static bool isWorthInlining(const Program &program, fg::FuncOp function) {
  // Inlining one that takes or gives a function can also save a dynamic call.
  constexpr unsigned maxSize = 48, maxSizeWithFunctions = 120;
  bool hasFunctions =
      llvm::any_of(getComponents(function.getSignature()), [&](Type type) {
        return isa<fg::FuncType>(program.getUnderlying(type));
      });
  unsigned limit = hasFunctions ? maxSizeWithFunctions : maxSize;
  return !function.getBodyRegion().empty() &&
         countOps(function, limit) <= limit && !defersOrRecovers(function);
}

bool fgg::isExtension(const FuncDecl *function) {
  return function && function->method &&
         isa<fg::BasicType>(stripPointer(function->getReceiver()));
}

namespace {

class Exporter {
public:
  Exporter(ModuleOp unit, bool sharesBodies)
      : unit(unit), symbols(unit), program(unit), sharesBodies(sharesBodies) {}

  void addPuns();
  std::string run(StringRef packageName);

private:
  void reach(StringAttr symbol);
  void findExports();
  SmallVector<Operation *> getGroup(Operation *declaration);
  StringRef write(Operation *op);
  StringRef writeDeclarations(ArrayRef<Operation *> group);

  ModuleOp unit;
  SymbolTable symbols;
  const Program program;
  bool sharesBodies;
  PackageInterface interface;
  SetVector<Operation *> reached, withBodies;
  std::set<std::string> mentioned;
  llvm::BumpPtrAllocator allocator;
  llvm::StringSaver saver{allocator};
};

} // namespace

void Exporter::reach(StringAttr symbol) {
  Operation *declaration = symbols.lookup(symbol);
  std::string owner = getOwnerOfSymbol(symbol);
  if (!declaration || owner.empty())
    return;
  if (isImported(declaration))
    mentioned.insert(owner);
  else
    reached.insert(declaration);
}

/// A type with its methods, or any other declaration alone.
SmallVector<Operation *> Exporter::getGroup(Operation *declaration) {
  SmallVector<Operation *> group = {declaration};
  if (const TypeDecl *type =
          program.lookupType(SymbolTable::getSymbolName(declaration)))
    for (const FuncDecl *method :
         program.getDeclaredMethods(type->getType()).values())
      group.push_back(method->op);
  return group;
}

void Exporter::findExports() {
  for (Operation &op : *unit.getBody()) {
    StringAttr symbol = SymbolTable::getSymbolName(&op);
    if (StringAttr name = getDeclaredName(&op))
      interface.symbols[name] = symbol;
    else if (!isExtension(program.lookupFunc(symbol)))
      continue;
    reach(symbol);
  }
  for (size_t next = 0; next < reached.size(); ++next) {
    Operation *op = reached[next];
    auto function = dyn_cast<fg::FuncOp>(op);
    if (sharesBodies && (isa<GenericFuncOp>(op) ||
                         (function && isWorthInlining(program, function))))
      withBodies.insert(op);
    for (StringAttr symbol : References(op, !withBodies.contains(op)).symbols)
      reach(symbol);
    reached.insert_range(getGroup(op));
  }
}

StringRef Exporter::write(Operation *op) {
  std::string bytes;
  llvm::raw_string_ostream os(bytes);
  // It fails only for a version that is asked for.
  (void)writeBytecodeToFile(op, os, BytecodeWriterConfig("fgg"));
  return saver.save(bytes);
}

/// They have no places, so that moving one changes nothing.
StringRef Exporter::writeDeclarations(ArrayRef<Operation *> group) {
  Location nowhere = UnknownLoc::get(unit.getContext());
  OwningOpRef<ModuleOp> piece = ModuleOp::create(nowhere);
  for (Operation *op : group) {
    Operation *copy = op->cloneWithoutRegions();
    piece->push_back(copy);
    copy->setLoc(nowhere);
    copy->removeDiscardableAttr(linkage::name);
    if (copy->removeDiscardableAttr(linkage::exported))
      copy->setDiscardableAttr(linkage::imported,
                               UnitAttr::get(unit.getContext()));
  }
  return write(*piece);
}

void Exporter::addPuns() {
  SetVector<fg::BasicKind> kinds = Puns(unit, program).numbers;
  if (auto inherited = unit->getAttrOfType<ArrayAttr>(linkage::punned))
    for (Type type : inherited.getAsValueRange<TypeAttr>())
      kinds.insert(cast<fg::BasicType>(type).getKind());
  for (fg::BasicKind kind : kinds)
    interface.punned.push_back(fg::stringifyBasicKind(kind));
}

std::string Exporter::run(StringRef packageName) {
  for (const FuncDecl &function : program.getFuncs())
    if (isExtension(&function))
      interface.extensions.push_back(function.symbol);
  // No package can import a program.
  if (!hasMain(unit))
    findExports();
  for (Operation *op : reached)
    // Each unit has its own copy of a function that the backend provides.
    if (!isa<fg::FuncOp>(op) || !op->getRegion(0).empty())
      op->setDiscardableAttr(linkage::exported,
                             UnitAttr::get(unit.getContext()));
  if (sharesBodies && !reached.empty()) {
    summarizeEscapes(program);
    Recovery(program).summarize();
  }

  for (Operation &op : *unit.getBody()) {
    StringAttr symbol = SymbolTable::getSymbolName(&op);
    const FuncDecl *function = program.lookupFunc(symbol);
    if (reached.contains(&op) &&
        !(function && function->method &&
          getTypeSymbol(stripPointer(function->getReceiver()))))
      interface.declarations[symbol] = writeDeclarations(getGroup(&op));
    if (withBodies.contains(&op))
      interface.bodies[symbol] = write(&op);
  }
  interface.name = packageName;
  interface.mentioned.assign(mentioned.begin(), mentioned.end());
  std::string bytes = interface.encode();

  // Only the checker of an importer needs these.
  for (Operation &op : llvm::make_early_inc_range(*unit.getBody()))
    if (isa<fg::AliasOp, fg::ConstantOp>(op))
      op.erase();
  return bytes;
}

std::string fgg::exportInterface(ModuleOp unit, StringRef packageName,
                                 bool sharesBodies, bool isStandard) {
  Exporter exporter(unit, sharesBodies);
  // Go's library gives its callers no two views of the same memory.
  if (!isStandard)
    exporter.addPuns();
  return exporter.run(packageName);
}
