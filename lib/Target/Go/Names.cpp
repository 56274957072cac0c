//===- Names.cpp - Identifiers for symbols, members and locals ------------===//

#include "lib/Target/Go/Names.h"

#include "dialects/FG/FGOps.h"
#include "dialects/Typing/Members.h"
#include "lib/Target/Go/Prelude.h"
#include "llvm/ADT/StringExtras.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

/// The predeclared names that printed code may use, and two special functions.
static constexpr StringLiteral kReserved =
    "any append bool byte cap close comparable complex complex128 complex64 "
    "copy delete error false float32 float64 imag init int int16 int32 int64 "
    "int8 len main make new nil panic print println real recover rune string "
    "true uint uint16 uint32 uint64 uint8 uintptr";

bool go::isEntryPoint(Operation *decl) {
  auto function = dyn_cast<fg::FuncOp>(decl);
  return function && (function.getInit() || function.getSymName() == "main");
}

void go::reservePredeclared(Namespace &globals, Language language) {
  for (StringRef name : llvm::split(kReserved, ' '))
    globals.insert(name);
  globals.insert("clear");
  if (language == Language::FGG)
    for (StringRef name : {"max", "min"})
      globals.insert(name);
}

ProgramNames::ProgramNames(const Program &program, const Inventory &inventory,
                           Language language)
    : Names(ownGlobals) {
  reservePredeclared(globals, language);
  // Helpers import these; the program's calls may import others.
  for (StringRef name : {"math", "os", "runtime", "strconv", "unsafe"})
    globals.insert(name);
  for (StringAttr symbol : inventory.referenced)
    if (const FuncDecl *function = program.lookupFunc(symbol);
        function && isProvidedByGo(program, function->op))
      globals.insert(dropImportPath(symbol.getValue().split('.').first));
  for (StringRef name : getPreludeNames())
    globals.insert(name);
  nameMembers(program, inventory);
  nameGlobals(program, inventory, language);
}

void ProgramNames::nameMembers(const Program &program,
                               const Inventory &inventory) {
  for (StringAttr name : inventory.members)
    if (isIdentifier(name))
      memberNames[name] = members.insert(name);
  for (StringAttr name : inventory.members)
    if (!isIdentifier(name))
      memberNames[name] =
          getPlainName(name) == "_" ? "_" : members.add(getPlainName(name));

  // Unlike FG, Go lets no type have a field and a method of one name.
  for (const TypeDecl &decl : program.getTypes()) {
    auto record = dyn_cast<fg::StructType>(decl.underlying);
    if (!record)
      continue;
    const Program::MethodTable &methods =
        program.getDeclaredMethods(decl.getType());
    for (const fg::Field &field : record.getFields())
      if (methods.contains(field.name) && !renamedMethods.contains(field.name))
        renamedMethods[field.name] = members.add(field.name.str() + "_");
  }
}

void ProgramNames::nameGlobals(const Program &program,
                               const Inventory &inventory, Language language) {
  SmallVector<StringAttr> unnamed;
  for (Operation *decl : inventory.declarations) {
    auto symbol =
        decl->getAttrOfType<StringAttr>(SymbolTable::getSymbolAttrName());
    if (!symbol)
      continue;
    const FuncDecl *function = program.lookupFunc(symbol);
    const TypeDecl *type = program.lookupType(symbol);
    if (function && function->method &&
        !(language == Language::Go && isBasicMethod(*function)))
      continue;
    if (type && isErrorType(*type))
      globalNames[symbol] = "error";
    else if (isEntryPoint(decl) && !inventory.referenced.contains(symbol))
      globalNames[symbol] = symbol == "main" ? "main" : "init";
    else if (isIdentifier(symbol) && !globals.contains(symbol))
      globalNames[symbol] = globals.insert(symbol);
    else
      unnamed.push_back(symbol);
  }
  for (StringAttr symbol : unnamed)
    globalNames[symbol] =
        addGlobal(symbol.getValue() + (isIdentifier(symbol) ? "_" : ""));
}

StringRef Names::getTypeParam(StringAttr name) {
  auto [entry, isNew] = typeParamNames.try_emplace(name);
  if (isNew)
    entry->second = addGlobal(name.getValue());
  return entry->second;
}

StringRef Names::addGlobal(const Twine &hint) {
  // A type's name is also that of the fields that embed it.
  return globals.add(hint.str(), [&](StringRef name) {
    return everyLocal.contains(name) || members.contains(name);
  });
}

StringRef Names::addLocal(StringRef hint, Namespace &scope) {
  StringRef name =
      scope.add(globals.contains(hint) ? (hint + "_").str() : hint.str(),
                [&](StringRef name) { return globals.contains(name); });
  return everyLocal.insert(name).first->getKey();
}
