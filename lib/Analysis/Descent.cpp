//===- Descent.cpp - What a strategy has made of each declaration ---------===//

#include "lib/Analysis/Descent.h"

#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/Program.h"
#include "dialects/Typing/TypeNames.h"
#include "lib/Support/Locations.h"
#include "lib/Support/Ops.h"
#include "lib/Support/References.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

using namespace mlir;
using namespace mlir::fgg;
using Role = Descent::Role;

size_t Descent::Source::count(Role role) const {
  return llvm::count_if(heirs,
                        [&](const Heir &heir) { return heir.role == role; });
}

size_t Descent::Source::countInstances() const {
  llvm::SmallDenseSet<StringRef> names;
  // A shared body has the name of its declaration, or dots for its arguments.
  for (const Heir &heir : heirs)
    if (heir.role < Role::Entry && heir.name != name &&
        !StringRef(heir.name).ends_with("[...]"))
      names.insert(heir.name);
  return names.size();
}

Descent::Descent(ModuleOp source) {
  const Program program(source);
  auto add = [&](const auto &decl, std::string name, bool isType) {
    FileLineColLoc place = getFileLocation(decl.op->getLoc());
    if (place && !isExternal(decl.op) && name != "error" &&
        sourcesByPlace.try_emplace(place, sources.size()).second)
      sources.push_back(
          {std::move(name), decl.symbol, place, isType, !decl.params.empty()});
  };
  for (auto declaration : source.getOps<SymbolOpInterface>()) {
    if (const TypeDecl *type = program.lookupType(declaration.getNameAttr()))
      add(*type, getRuntimeName(program, type->getType()), /*isType=*/true);
    else if (const FuncDecl *function =
                 program.lookupFunc(declaration.getNameAttr()))
      add(*function, getGenericName(program, *function), /*isType=*/false);
  }
}

void Descent::trace(ModuleOp output) {
  const Program program(output);
  llvm::StringMap<fg::GlobalOp> dictionaries;
  DenseSet<StringAttr> entries;
  for (auto global : output.getOps<fg::GlobalOp>())
    if (const TypeDecl *type = program.getDecl(global.getType());
        type && isDictionaryType(type->op)) {
      dictionaries[global.getSymName()] = global;
      entries.insert_range(References(global).symbols);
    }
  // An entry is named after its dictionary, which may no longer hold it.
  auto findInstance = [&](Operation *op, StringRef symbol) -> StringAttr {
    while (symbol.contains('_')) {
      symbol = symbol.rsplit('_').first;
      if (fg::GlobalOp owner = dictionaries.lookup(symbol);
          owner &&
          getFileLocation(owner.getLoc()) == getFileLocation(op->getLoc()))
        return getLocationName(owner.getLoc());
    }
    return {};
  };

  auto describe = [&](Operation *op, const Source &source) -> Heir {
    StringAttr symbol = SymbolTable::getSymbolName(op);
    StringAttr named = getLocationName(op->getLoc());
    const TypeDecl *type = program.lookupType(symbol);
    if (dictionaries.contains(symbol))
      return {op, Role::Dictionary, named ? named.str() : source.name};
    if (StringAttr instance = findInstance(op, symbol);
        instance && isa<fg::FuncOp>(op))
      return {op, Role::Entry, instance.str()};
    if (symbol == source.symbol && !named && source.isType == bool(type))
      return {op, Role::Copy, source.name};
    if (named && !source.isType && isa<fg::FuncOp>(op) &&
        !entries.contains(symbol))
      return {op, Role::Copy, named.str()};
    if (type && source.isType && !isDictionaryType(op) &&
        type->sourceName.getValue().starts_with(
            (StringRef(source.name).split('[').first + "[").str()))
      return {op, Role::Copy, type->sourceName.str()};
    return {op, Role::Helper, symbol.str()};
  };
  for (auto op : output.getOps<SymbolOpInterface>()) {
    auto found = sourcesByPlace.find(getFileLocation(op.getLoc()));
    if (found != sourcesByPlace.end())
      sources[found->second].heirs.push_back(
          describe(op, sources[found->second]));
    else if (!isExternal(op))
      orphans.push_back(op);
  }
}

static std::string countOf(size_t count, StringRef one, StringRef several) {
  return llvm::formatv("{0} {1}", count, count == 1 ? one : several);
}

static std::string describeHeirs(const Descent::Source &source) {
  constexpr size_t maxNamed = 4;
  SmallVector<StringRef> names;
  for (const Descent::Heir &heir : source.heirs)
    if (heir.role == Role::Copy)
      names.push_back(heir.name);
  if (names.empty())
    return "is left out: nothing that can run uses it";
  std::string text =
      "is compiled as " + countOf(names.size(), "copy", "copies");
  if (names.size() == 1 && names.front() == source.name) {
    text += " for all its instances";
  } else {
    text += " (" + llvm::join(ArrayRef(names).take_front(maxNamed), ", ");
    text += names.size() > maxNamed ? ", ...)" : ")";
  }
  if (size_t count = source.count(Role::Dictionary))
    text += ", with " +
            countOf(count, "constant dictionary", "constant dictionaries");
  if (size_t count = source.count(Role::Entry))
    text += " and " + countOf(count, "entry", "entries");
  if (size_t count = source.count(Role::Helper))
    text += ", and needs " +
            countOf(count, "other declaration", "other declarations");
  return text;
}

void Descent::explain() const {
  for (const Source &source : sources) {
    StringRef name = source.name;
    name.consume_front("main.");
    if (source.isGeneric &&
        (!source.heirs.empty() || !isBuiltInPlace(source.place)))
      emitRemark(source.place) << name << ' ' << describeHeirs(source);
  }
}

std::optional<std::pair<Location, Operation *>>
fgg::findUseInOwnCode(ModuleOp module, FileLineColLoc place) {
  Operation *culprit = nullptr;
  DenseMap<StringAttr, SmallVector<Operation *>> users;
  for (auto declaration : module.getOps<SymbolOpInterface>())
    declaration->walk([&](Operation *op) {
      if (!culprit && getFileLocation(op->getLoc()) == place)
        culprit = declaration;
      if (op == declaration)
        for (StringAttr symbol : References(op, /*isShallow=*/true).symbols)
          users[symbol].push_back(op);
      else if (StringAttr symbol = getReferencedSymbol(op))
        users[symbol].push_back(op);
    });
  if (!culprit)
    return std::nullopt;

  llvm::SetVector<Operation *> needed;
  needed.insert(culprit);
  for (size_t next = 0; next < needed.size(); ++next)
    for (Operation *user :
         users.lookup(SymbolTable::getSymbolName(needed[next]))) {
      if (FileLineColLoc own = getFileLocation(user->getLoc());
          own && !isBuiltInPlace(own))
        return std::pair(Location(own), culprit);
      needed.insert(module.getBody()->findAncestorOpInBlock(*user));
    }
  return std::pair(Location(UnknownLoc::get(module.getContext())), culprit);
}
