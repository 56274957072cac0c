//===- Linkage.cpp - Which package a declaration belongs to ---------------===//

#include "dialects/Typing/Linkage.h"

#include "dialects/Typing/Fields.h"
#include "dialects/Typing/Members.h"

using namespace mlir;
using namespace mlir::fgg;

bool fgg::isOpenModule(ModuleOp module) {
  return !module.getOps<fg::PackageOp>().empty();
}

LogicalResult fgg::requireClosedModule(ModuleOp module, const Twine &what) {
  if (!isOpenModule(module))
    return success();
  return emitError(module.getLoc(),
                   what + " needs the whole program, and this one shares its "
                          "values with packages that are compiled apart");
}

bool fgg::hasMain(ModuleOp module) {
  PackageOrder order(module);
  return llvm::any_of(module.getOps<fg::FuncOp>(), [&](fg::FuncOp function) {
    if (order.empty())
      return function.getSymName() == "main";
    StringAttr name = getDeclaredName(function);
    return name && name == "main" && !function.getMethod() &&
           order.lookup(getPackagePath(function)).getPackageName() == "main";
  });
}

static StringAttr getText(Operation *declaration, StringRef name) {
  return declaration ? dyn_cast_if_present<StringAttr>(
                           declaration->getDiscardableAttr(name))
                     : nullptr;
}

StringAttr fgg::getPackagePath(Operation *declaration) {
  return getText(declaration, linkage::package);
}

StringAttr fgg::getDeclaredName(Operation *declaration) {
  return getText(declaration, linkage::name);
}

StringAttr fgg::getSourcePath(Operation *declaration) {
  if (StringAttr path = getPackagePath(declaration); path || !declaration)
    return path;
  return declaration->getAttrOfType<StringAttr>(linkage::sourcePath);
}

bool fgg::isExternal(Operation *declaration) {
  return declaration && declaration->getDiscardableAttr(linkage::external);
}

bool fgg::isPublic(Operation *declaration) {
  return declaration && SymbolTable::getSymbolVisibility(declaration) ==
                            SymbolTable::Visibility::Public;
}

SmallVector<StringRef> fgg::getDirectives(Operation *declaration) {
  SmallVector<StringRef> lines;
  if (auto list = declaration->getAttrOfType<ArrayAttr>(linkage::directives))
    for (Attribute each : list)
      if (auto line = dyn_cast<StringAttr>(each))
        lines.push_back(line);
  return lines;
}

PackageOrder::PackageOrder(ModuleOp module) {
  for (auto package : module.getOps<fg::PackageOp>()) {
    positions.try_emplace(package.getPath(), packages.size());
    packages.push_back(package);
  }
}

fg::PackageOp PackageOrder::lookup(StringRef path) const {
  auto found = positions.find(path);
  return found == positions.end() ? nullptr : packages[found->second];
}

bool PackageOrder::isExternal(StringRef path) const {
  fg::PackageOp package = lookup(path);
  return !package || package.getExternal();
}

StringAttr PackageOrder::getLater(StringAttr lhs, StringAttr rhs) const {
  auto getRank = [&](StringAttr path) {
    return !path || isExternal(path) ? 0 : positions.at(path.getValue()) + 1;
  };
  unsigned left = getRank(lhs), right = getRank(rhs);
  return left > right ? lhs : right ? rhs : nullptr;
}

StringAttr PackageOrder::getLastOfMembers(Type type) const {
  StringAttr last;
  for (StringAttr member : getMemberNames(type))
    if (StringRef path = getMemberPackage(member); !path.empty())
      last = getLater(last, StringAttr::get(type.getContext(), path));
  return last;
}

static LogicalResult verifyDeclaration(Operation *op,
                                       const PackageOrder &order) {
  StringAttr path = getPackagePath(op);
  if (!path)
    return order.empty() && !isExternal(op)
               ? success()
               : op->emitOpError("needs the attribute 'fg.package'");
  fg::PackageOp package = order.lookup(path);
  if (!package)
    return op->emitOpError("is in the undeclared package ") << path;
  if (package.getExternal() != isExternal(op))
    return op->emitOpError("must be external exactly if its package is");
  if (isExternal(op) && !getDeclaredName(op))
    return op->emitOpError("is external, so it needs the attribute 'fg.name'");
  if (isExternal(op) && op->getNumRegions() && !op->getRegion(0).empty())
    return op->emitOpError("is external, so it has no body");
  return success();
}

LogicalResult fgg::verifyLinkage(ModuleOp module) {
  PackageOrder order(module);
  for (fg::PackageOp package : order.getAll()) {
    if (order.lookup(package.getPath()) != package)
      return package.emitOpError("declares a package again");
    if (!package.getImports())
      continue;
    for (auto path : package.getImports()->getAsRange<StringAttr>())
      if (fg::PackageOp imported = order.lookup(path);
          !imported || !imported->isBeforeInBlock(package))
        return package.emitOpError("imports ")
               << path << ", which is not declared before it";
  }
  for (Operation &op : *module.getBody())
    if (isa<SymbolOpInterface>(op) && failed(verifyDeclaration(&op, order)))
      return failure();
  return success();
}
