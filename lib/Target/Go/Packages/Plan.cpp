//===- Plan.cpp - The names that printed packages agree on ----------------===//

#include "lib/Target/Go/Packages/Plan.h"

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/Fields.h"
#include "dialects/Typing/Members.h"
#include "dialects/Typing/TypeNames.h"
#include "lib/Support/References.h"
#include "lib/Target/Go/Inventory.h"
#include "llvm/ADT/StringExtras.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

StringAttr Owners::getHome(Type type) {
  if (auto known = homes.find(type); known != homes.end())
    return known->second;
  const TypeDecl *decl = program.getDecl(type);
  StringAttr home = order.getLater(order.getLastOfMembers(type),
                                   decl ? getPackagePath(decl->op) : nullptr);
  for (Type component : getComponents(type))
    home = order.getLater(home, getHome(component));
  return homes[type] = home;
}

bool go::isExternalMember(const PackageOrder &order, StringRef member) {
  StringRef path = getMemberPackage(member);
  return !path.empty() && order.isExternal(path);
}

Plan::Plan(ModuleOp module, bool restoresNames)
    : program(module), order(module), owners(program, order),
      restoresNames(restoresNames), symbols(module) {
  for (fg::PackageOp op : order.getAll())
    if (!op.getExternal())
      packages[op.getPath()].op = op;
  for (Operation &op : *module.getBody()) {
    if (auto alias = dyn_cast<fg::AliasOp>(op);
        alias && isExternal(alias) && alias.getType())
      externalAliases[*alias.getType()].push_back(alias);
    if (StringAttr path = getPackagePath(&op); path && !isExternal(&op))
      getPackage(path).declarations.push_back(&op);
  }

  for (auto &[path, package] : packages)
    survey(package);
  for (auto &[path, package] : packages)
    nameDeclarations(package);
  nameMethods();
  for (fg::StructType record : records)
    nameEmbeddings(record);
  findRenamedTypes();
  findRenamedFunctions();
}

void Plan::survey(Package &package) {
  StringAttr path = package.op.getPathAttr();
  auto mention = [&](StringAttr method) {
    if (StringRef own = getMemberPackage(method);
        !own.empty() && own != path.getValue())
      travellingMethods.insert(method);
  };
  for (Operation *op : package.declarations) {
    References references(op);
    for (StringAttr symbol : references.symbols)
      if (Operation *used = lookup(symbol); getPackagePath(used) != path) {
        usedElsewhere.insert(used);
        if (auto method = used->getAttrOfType<StringAttr>("method"))
          mention(method);
      }
    for (Type type : references.types) {
      if (auto record = dyn_cast<fg::StructType>(type))
        records.insert(record);
      if (!isa<fg::InterfaceType>(type))
        continue;
      for (StringAttr method : getMemberNames(type)) {
        listedMethods.insert(method);
        mention(method);
      }
    }
    op->walk([&](Operation *inner) {
      if (isa<fg::InvokeOp, GenericInvokeOp, fg::FuncOp, GenericFuncOp>(inner))
        if (auto method = inner->getAttrOfType<StringAttr>("method"))
          mention(method);
    });
  }
}

//===----------------------------------------------------------------------===//
// Declarations
//===----------------------------------------------------------------------===//

/// `Box_T` for the symbol `lib.Box_main.T` in the package `main`.
static std::string getHint(StringRef symbol, StringRef package) {
  if (auto [qualifier, name] = symbol.split('.');
      !name.empty() && !qualifier.starts_with("dispatch_") &&
      !qualifier.starts_with("anonymous_"))
    symbol = name;
  return llvm::join(llvm::split(symbol, ("_" + package + ".").str()), "_");
}

void Plan::nameDeclarations(Package &package) {
  reservePredeclared(package.globals, Language::FGG);
  // Helpers import these.
  for (StringRef path : {"math", "unsafe"})
    package.importNames[path] = package.globals.insert(path);
  if (restoresNames)
    for (StringRef path : {"errors", "fmt", "io", "strings"})
      package.importNames[path] = package.globals.insert(path);
  if (program.lookupFunc(
          StringAttr::get(program.getContext(), "internal/counts.Add")))
    for (StringRef path : getPrelude(PreludePart::Counts).imports)
      package.importNames[path] = package.globals.insert(dropImportPath(path));

  bool isProgram = package.op.getPackageName() == "main";
  auto needsBridge = [&](Operation *op) {
    return !isa<fg::TypeOp, GenericTypeOp>(op) && usedElsewhere.contains(op) &&
           !isPublic(op);
  };
  SmallVector<Operation *> unnamed;
  for (Operation *op : package.declarations) {
    StringAttr name = getDeclaredName(op);
    if (op->hasAttr("method"))
      continue;
    if (op->hasAttr("init"))
      identifiers[op] = "init";
    else if (name && !needsBridge(op) &&
             (!package.globals.contains(name) || (isProgram && name == "main")))
      identifiers[op] = package.globals.insert(name);
    else
      unnamed.push_back(op);
    if (auto alias = dyn_cast<fg::AliasOp>(op); alias && alias.getType())
      package.aliases[name] = *alias.getType();
  }

  for (Operation *op : unnamed) {
    StringAttr name = getDeclaredName(op);
    std::string hint = name ? name.str()
                            : getHint(SymbolTable::getSymbolName(op),
                                      package.op.getPackageName());
    if (usedElsewhere.contains(op) &&
        (needsBridge(op) ||
         (!name && isa<fg::FuncOp, fg::GlobalOp>(op) && !isExported(hint))))
      hint.insert(0, kBridgePrefix);
    else if (!isPublic(op) && !isProgram && !package.op.getTest())
      hint[0] = llvm::toLower(hint[0]);
    identifiers[op] =
        package.globals.add(package.globals.contains(hint) ? hint + "_" : hint);
  }
}

StringRef Plan::getIdentifier(Operation *declaration) const {
  return isExternal(declaration) ? getDeclaredName(declaration).getValue()
                                 : identifiers.lookup(declaration);
}

StringRef Plan::exportType(StringRef path, Type type) {
  Package &package = getPackage(path);
  StringRef &name = package.exportedTypes[type];
  if (name.empty()) {
    const TypeDecl *decl = program.getDecl(type);
    name = package.globals.add(
        (kBridgePrefix + (decl ? getIdentifier(decl->op) : "struct")).str());
  }
  return name;
}

ArrayRef<Operation *> Plan::getAliases(Type type) const {
  auto found = externalAliases.find(type);
  return found == externalAliases.end() ? ArrayRef<Operation *>()
                                        : found->second;
}

//===----------------------------------------------------------------------===//
// Methods
//===----------------------------------------------------------------------===//

/// A method that an interface lists has one name everywhere. Any other is named
/// for its own receiver.
void Plan::nameMethods() {
  llvm::StringSet<> listed;
  for (StringAttr name : listedMethods)
    listed.insert(members.insert(getPlainName(name)));
  for (const FuncDecl &decl : program.getFuncs())
    if (decl.method)
      members.insert(getPlainName(decl.method));
  for (fg::StructType record : records)
    for (const fg::Field &field : record.getFields())
      members.insert(getPlainName(field.name));

  for (fg::StructType record : records) {
    for (const fg::Field &field : record.getFields()) {
      StringRef plain = getPlainName(field.name);
      // A pass may have made it, and then it belongs to no package.
      bool isShared = plain == field.name.getValue() && !isExported(plain);
      if (plain != "_" && (isShared || !isIdentifier(plain)) &&
          !fieldNames.contains(field.name))
        fieldNames[field.name] = members.add(
            ((isShared ? StringRef(kBridgePrefix) : "") + plain).str());
    }
  }

  DenseMap<std::pair<StringAttr, unsigned>, StringRef> made;
  auto getName = [&](StringAttr name, bool isBridged, bool mustDiffer) {
    StringRef plain = getPlainName(name);
    if (!isBridged && !mustDiffer && isIdentifier(plain))
      return plain;
    StringRef &known = made[{name, isBridged}];
    if (known.empty())
      known =
          members.add((isBridged ? kBridgePrefix + plain : Twine(plain)).str());
    return known;
  };
  for (StringAttr name : listedMethods)
    if (!isExternalMember(order, name))
      listedNames[name] =
          getName(name, travellingMethods.contains(name), false);
  for (const FuncDecl &decl : program.getFuncs()) {
    if (!decl.method || isExternal(decl.op) ||
        listedNames.contains(decl.method))
      continue;
    StringRef own = getMemberPackage(decl.method);
    bool isAway = !own.empty() && own != getPackagePath(decl.op).getValue();
    methodNames[&decl] =
        getName(decl.method, !own.empty() && usedElsewhere.contains(decl.op),
                isAway && listed.contains(getPlainName(decl.method)));
  }
}

StringRef Plan::getField(StringAttr name) const {
  return fieldNames.lookup_or(name, getPlainName(name));
}

StringRef Plan::getMethod(StringAttr name) const {
  return listedNames.lookup_or(name, getPlainName(name));
}

StringRef Plan::getMethod(const FuncDecl &method) const {
  return methodNames.lookup_or(&method, getMethod(method.method));
}

//===----------------------------------------------------------------------===//
// Embedded fields
//===----------------------------------------------------------------------===//

bool Plan::isNamedAfterType(fg::StructType record, const fg::Field &field) {
  StringRef name = getPlainName(field.name);
  Type type = stripPointer(field.type);
  const TypeDecl *decl = program.getDecl(type);
  if (!decl)
    return name == (isa<fg::UnsafePointerType>(type)
                        ? "Pointer"
                        : describeType(program, type)) ||
           (isa<fg::BasicType>(type) && (name == "byte" || name == "rune"));
  if (isExternal(decl->op) && !isPublic(decl->op))
    return true;
  return name == getIdentifier(decl->op) &&
         (isExported(name) || isExternal(decl->op) ||
          owners.getOwner(record) == getPackagePath(decl->op));
}

/// A field has the name of the alias that it is embedded through. That is the
/// source's name, if no package has another use for it.
void Plan::nameEmbeddings(fg::StructType record) {
  for (const fg::Field &field : record.getFields()) {
    if (!field.embedded || isExternalMember(order, field.name) ||
        isNamedAfterType(record, field))
      continue;
    Type type = stripPointer(field.type);
    StringRef plain = getPlainName(field.name);
    StringRef &alias = embeddingAliases[{plain, type}];
    if (alias.empty()) {
      alias = everyAlias.add(plain, [&](StringRef name) {
        return (name != plain && members.contains(name)) ||
               llvm::any_of(packages, [&](const auto &entry) {
                 return entry.second.globals.contains(name) &&
                        entry.second.aliases.lookup(name) != type;
               });
      });
      for (auto &[path, package] : packages)
        package.globals.insert(alias);
    }
    embeddings[{record, field.name}] = alias;
  }
}

StringRef Plan::getEmbeddingAlias(fg::StructType record,
                                  const fg::Field &field) const {
  return embeddings.lookup({record, field.name});
}
