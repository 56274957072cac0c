//===- Globals.cpp - Package variables and their initial values -----------===//

#include "lib/Support/Initializers.h"
#include "lib/Support/References.h"
#include "lib/Target/Go/FilePrinter.h"
#include "lib/Target/Go/Packages/PackageNames.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

const Expr *BodyPrinter::printInitialValue(Block &initializer) {
  Value value = getYielded(*initializer.getParent());
  auto map = value.getDefiningOp<fg::MakeOp>();
  auto entries = initializer.getOps<fg::MapStoreOp>();
  bool isMapLiteral = map && !entries.empty() && map.getSizes().empty();
  for (Operation &op : initializer.without_terminator()) {
    auto entry = dyn_cast<fg::MapStoreOp>(op);
    if (schedule.isStatement(&op) &&
        !(isMapLiteral && (&op == map || (entry && entry.getMap() == value))))
      return nullptr;
  }
  if (!isMapLiteral)
    return printAssigned(value);

  Exprs elements;
  for (fg::MapStoreOp entry : entries) {
    std::string key;
    write(printAssigned(entry.getKey()), key);
    if (StringRef(key).contains('\n'))
      return nullptr;
    elements.push_back(keyValue(key, printAssigned(entry.getValue())));
  }
  return composite(types.print(map.getType()), elements);
}

/// Whether the declaration can have the value. Go rejects one that may lead
/// back to its variable, even through the bodies of functions, and it would
/// read another variable before an `init` function has set that.
bool FilePrinter::isSelfContained(fg::GlobalOp op) {
  std::optional<bool> &known = ownGlobals[op.getSymNameAttr()].second;
  if (known || op.getInitializer().empty())
    return known.value_or(true);
  known = false;
  Block &initializer = op.getInitializer().front();
  bool result = llvm::all_of(initializer, [&](Operation &part) {
    StringAttr symbol = getReferencedSymbol(&part);
    if (!isa<fg::GlobalAddrOp>(part))
      return !symbol && !part.getNumRegions();
    fg::GlobalOp other = ownGlobals.lookup(symbol).first;
    return !other || isSelfContained(other);
  });
  known =
      result && helpers.getInferredZero(op.getType()).empty() &&
      BodyPrinter(*this, op.getInitializer()).printInitialValue(initializer);
  return *known;
}

void FilePrinter::printGlobal(fg::GlobalOp op) {
  printComments(op);
  text += (getDirective(op.getLoc()) + "var " +
           names.getGlobal(op.getSymNameAttr()))
              .str();
  Region &initializer = op.getInitializer();
  bool hasValue = !initializer.empty() && isSelfContained(op);
  StringRef zero = helpers.getInferredZero(op.getType());
  if (!zero.empty())
    text += " = " + zero.str();
  else if (!hasValue ||
           !isa<fg::StructOp, fg::SequenceOp, fg::MakeOp, fg::VarOp>(
               getYielded(initializer).getDefiningOp()))
    text += " " + types.print(op.getType()).str();
  if (hasValue) {
    BodyPrinter printer(*this, initializer);
    text += " = ";
    write(printer.printInitialValue(initializer.front()), text);
  } else if (!initializer.empty()) {
    assignedGlobals.push_back(op);
  }
  text += '\n';
}

void FilePrinter::printStaticInit() {
  if (assignedGlobals.empty())
    return;
  text += "\nfunc init() {";
  for (fg::GlobalOp op : sortByReads(assignedGlobals)) {
    Region &initializer = op.getInitializer();
    BodyPrinter printer(*this, initializer);
    const Expr *value = printer.printInitialValue(initializer.front());
    Stmts body = value ? Stmts() : printer.printStatements(initializer.front());
    body.push_back(printer.simple(
        printer.atom(names.getGlobal(op.getSymNameAttr())), "=",
        value ? value : printer.printAssigned(getYielded(initializer))));
    write(body.size() == 1
              ? body[0]
              : printer.make({.kind = Stmt::Kind::Block, .body = body}),
          text);
    checkNames(op);
  }
  text += "\n}\n";
}
