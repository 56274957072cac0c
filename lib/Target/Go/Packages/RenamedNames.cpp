//===- RenamedNames.cpp - What the running program should show ------------===//

#include "dialects/Typing/TypeNames.h"
#include "lib/Support/Locations.h"
#include "lib/Target/Go/Packages/Plan.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

/// What stands before a name of the package `path` in a symbol.
std::string Plan::getSymbolPrefix(StringRef path) const {
  fg::PackageOp package = order.lookup(path);
  return package.getPackageName() == "main" && !package.getTest()
             ? "main."
             : qualifyByPath(".", path);
}

/// Go shows `[...]` for whatever a symbol has in brackets, so the printed name
/// can stand there and keep the instances apart.
void Plan::findRenamedFunctions() {
  for (const FuncDecl &decl : program.getFuncs()) {
    if (!isa<fg::FuncOp>(decl.op) || decl.op->hasAttr("init") ||
        decl.op->getRegion(0).empty())
      continue;
    std::string source = getTraceName(program, decl);
    if (source.empty())
      continue;

    StringAttr path = getPackagePath(decl.op);
    std::string prefix = getSymbolPrefix(path), printed = prefix;
    // What stands in each pair of brackets, in turn.
    SmallVector<StringRef, 2> marks = {decl.method ? getMethod(decl)
                                                   : getIdentifier(decl.op)};
    if (decl.method) {
      Operation *owner = program.getDecl(stripPointer(decl.getReceiver()))->op;
      StringRef receiver = getIdentifier(owner);
      printed +=
          (decl.hasPointerReceiver() ? "(*" + receiver + ")." : receiver + ".")
              .str();
      if (owner->hasAttr(linkage::origin))
        marks.insert(marks.begin(), receiver);
    }
    printed += marks.back();
    for (StringRef mark : marks)
      if (size_t dots = source.find("[...]"); dots != std::string::npos)
        source.replace(dots + 1, 3, prefix + mark.str());
    auto origin = decl.op->getAttrOfType<StringAttr>(linkage::origin);
    source.insert(0, getSymbolPrefix(origin ? origin : path));
    if (source != printed)
      renamed.functions.emplace_back(printed, source);
  }
}

void Plan::findRenamedTypes() {
  auto inArguments = [](StringRef name, StringRef path) {
    return name.starts_with("main.") || !path.data()
               ? name.str()
               : qualifyByPath(name, path);
  };
  for (const TypeDecl &decl : program.getTypes()) {
    auto op = dyn_cast<fg::TypeOp>(decl.op);
    if (!op || isExternal(op) || !op.getSource())
      continue;
    StringAttr path = getPackagePath(op);
    std::string printed =
        (order.lookup(path).getPackageName() + "." + getIdentifier(op)).str();
    if (printed == decl.sourceName)
      continue;
    auto origin = op->getAttrOfType<StringAttr>(linkage::origin);
    bool isAnonymous = !origin && decl.sourceName.getValue().contains('{');
    renamed.types.push_back(
        {printed, decl.sourceName.str(), inArguments(printed, path),
         inArguments(decl.sourceName, isAnonymous ? StringRef()
                                      : origin    ? origin.getValue()
                                                  : path.getValue()) +
             getLocalSuffix(op)});
  }
  for (auto [field, alias] : embeddingAliases)
    if (alias != field.first)
      renamed.fields.emplace_back(alias, field.first);
}
