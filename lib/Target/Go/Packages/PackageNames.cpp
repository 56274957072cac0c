//===- PackageNames.cpp - Names as one package's file has them ------------===//

#include "lib/Target/Go/Packages/PackageNames.h"

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/Fields.h"
#include "dialects/Typing/Members.h"
#include "dialects/Typing/TypeNames.h"
#include "lib/Target/Go/Constants.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

PackageNames::PackageNames(Plan &plan, Gateways &gateways,
                           Plan::Package &package)
    : Names(package.globals), plan(plan), package(package), gateways(gateways),
      path(package.op.getPath()) {
  // These get their names before any local does.
  if (ArrayAttr list = package.op.getImportsAttr())
    for (StringRef imported : list.getAsValueRange<StringAttr>()) {
      sourceImports.insert(imported);
      getImportName(imported);
    }
}

StringRef PackageNames::getImportName(StringRef imported) {
  StringRef &name = package.importNames[imported];
  if (name.empty()) {
    fg::PackageOp op = plan.order.lookup(imported);
    name = addGlobal(op ? op.getPackageName() : dropImportPath(imported));
  }
  return name;
}

StringRef PackageNames::import(StringRef imported) {
  imports.insert(strings.save(imported));
  return getImportName(imported);
}

std::string PackageNames::printImports(bool isWhole) {
  std::set<StringRef> all = imports;
  if (isWhole)
    all.insert(sourceImports.keys().begin(), sourceImports.keys().end());
  std::string text;
  for (StringRef imported : all) {
    StringRef name = imports.contains(imported) ? getImportName(imported) : "_";
    fg::PackageOp op = plan.order.lookup(imported);
    bool isImplied = op ? name == op.getPackageName() : name == imported;
    text += (all.size() > 1 ? "\t" : "") + (isImplied ? "" : name.str() + " ") +
            quoteString(imported) + "\n";
  }
  return all.empty()       ? ""
         : all.size() == 1 ? "\nimport " + text
                           : "\nimport (\n" + text + ")\n";
}

StringRef PackageNames::refuse(const Twine &what) {
  if (unnameable.empty())
    unnameable = what.str();
  return "_";
}

bool PackageNames::canImport(StringRef imported) {
  return sourceImports.contains(imported) ||
         (!imported.starts_with("vendor/") &&
          plan.order.lookup(imported).getPackageName() != "main" &&
          gateways.canRoute(path, imported));
}

StringRef PackageNames::qualify(StringRef home, StringRef name,
                                Gateways::Kind kind) {
  if (!canImport(home))
    return refuse(home + "." + name);
  std::string reached = sourceImports.contains(home)
                            ? home.str()
                            : *gateways.route(path, home, name, kind);
  std::string text = (import(reached) + "." + name).str();
  return strings.save(kind == Gateways::Kind::Variable && reached != home
                          ? "(*" + text + ")"
                          : text);
}

Operation *PackageNames::findSpelling(Operation *type) {
  auto isNameable = [&](Operation *op) {
    StringAttr home = getPackagePath(op);
    // A gateway cannot pass on what is generic.
    return isPublic(op) && canImport(home) &&
           (!isa<GenericTypeOp>(op) || sourceImports.contains(home) ||
            mayImport(path, home));
  };
  if (isNameable(type))
    return type;
  ArrayRef<Operation *> aliases =
      plan.getAliases(fg::NamedType::get(SymbolTable::getSymbolName(type)));
  const auto *alias = llvm::find_if(aliases, isNameable);
  return alias == aliases.end() ? nullptr : *alias;
}

StringRef PackageNames::getGlobal(StringAttr symbol) {
  Operation *op = plan.lookup(symbol);
  const TypeDecl *type = plan.program.lookupType(symbol);
  StringRef name = plan.getIdentifier(op), home = getPackagePath(op);
  if (home == path || (type && isErrorType(*type)))
    return name;
  if (!type) {
    if (isa<GenericFuncOp>(op) && !sourceImports.contains(home) &&
        !mayImport(path, home))
      return refuse(home + "." + name);
    return qualify(home, name,
                   isa<fg::GlobalOp>(op) ? Gateways::Kind::Variable
                                         : Gateways::Kind::Function);
  }
  if (!isExternal(op))
    return qualify(
        home, isExported(name) ? name : plan.exportType(home, type->getType()),
        Gateways::Kind::Type);
  Operation *spelling = findSpelling(op);
  return spelling ? qualify(getPackagePath(spelling), getDeclaredName(spelling),
                            Gateways::Kind::Type)
                  : refuse(home + "." + name);
}

static bool hasExternalMember(const PackageOrder &order, Type type) {
  return llvm::any_of(getMemberNames(type), [&](StringAttr member) {
    return isExternalMember(order, member);
  });
}

StringRef PackageNames::getForeignStruct(fg::StructType record) {
  if (hasExternalMember(plan.order, record))
    return refuse(describeType(plan.program, record));
  StringAttr owner = plan.owners.getOwner(record);
  if (!owner || owner == path)
    return {};
  return qualify(owner, plan.exportType(owner, record), Gateways::Kind::Type);
}

bool PackageNames::canSpell(Type type) {
  const TypeDecl *decl = plan.program.getDecl(type);
  if (decl && isExternal(decl->op) && !isErrorType(*decl) &&
      !findSpelling(decl->op))
    return false;
  return !(isa<fg::StructType>(type) && hasExternalMember(plan.order, type)) &&
         llvm::all_of(getComponents(type),
                      [&](Type part) { return canSpell(part); });
}

Type PackageNames::findCarrier(StringAttr method, fg::InterfaceType whole) {
  const TypeDecl *best = nullptr;
  for (const TypeDecl &decl : plan.program.getTypes()) {
    auto interface = dyn_cast<fg::InterfaceType>(decl.underlying);
    if (interface && isExternal(decl.op) && decl.params.empty() &&
        interface.lookup(method) && findSpelling(decl.op) &&
        llvm::all_of(interface.getMethods(),
                     [&](const fg::Method &each) {
                       return whole.lookup(each.name) == each.signature;
                     }) &&
        (!best || getComponents(best->underlying).size() <
                      interface.getMethods().size()))
      best = &decl;
  }
  if (!best)
    refuse("the method " + getPlainName(method) + " of package " +
           getMemberPackage(method));
  return best ? best->getType() : Type();
}
