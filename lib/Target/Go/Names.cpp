//===- Names.cpp - Identifiers for symbols, members and locals ------------===//

#include "lib/Target/Go/Names.h"

#include "dialects/FG/FGOps.h"
#include "dialects/Typing/Members.h"
#include "lib/Target/Go/Prelude.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

static bool isKeyword(StringRef name) {
  static const llvm::StringSet<> keywords = {
      "break",     "case",   "chan",    "const",       "continue",
      "default",   "defer",  "else",    "fallthrough", "for",
      "func",      "go",     "goto",    "if",          "import",
      "interface", "map",    "package", "range",       "return",
      "select",    "struct", "switch",  "type",        "var"};
  return keywords.contains(name);
}

/// The predeclared names that printed code may use, and two special functions.
static constexpr StringLiteral kReserved =
    "any append bool byte cap close comparable complex complex128 complex64 "
    "copy delete error false float32 float64 imag init int int16 int32 int64 "
    "int8 len main make new nil panic print println real recover rune string "
    "true uint uint16 uint32 uint64 uint8 uintptr";

/// Source identifiers are letters of any script, so only the blocks of
/// punctuation and symbols that generated names might use are told apart.
static bool isIdentifierPart(llvm::UTF32 c) {
  if (c < 0x80)
    return llvm::isAlnum(static_cast<char>(c)) || c == '_';
  if (c < 0xC0)
    return c == U'ª' || c == U'µ' || c == U'º';
  bool isLetterlike =
      (c >= 0x2090 && c <= 0x209C) || (c >= 0x2100 && c <= 0x214F);
  bool isSymbol = (c >= 0x2000 && c <= 0x2BFF) ||
                  (c >= 0x3000 && c <= 0x3004) ||
                  (c >= 0x3008 && c <= 0x3020) || c == U'×' || c == U'÷' ||
                  (c >= 0x1F000 && c <= 0x1FBEF);
  return isLetterlike || !isSymbol;
}

/// Removes one character from `text`, and returns it if it fits an identifier.
static StringRef takeIdentifierPart(StringRef &text) {
  const llvm::UTF8 *next = text.bytes_begin();
  llvm::UTF32 c = *next;
  bool isValid = c >= 0x80 && llvm::convertUTF8Sequence(
                                  &next, text.bytes_end(), &c,
                                  llvm::strictConversion) == llvm::conversionOK;
  StringRef part = text.take_front(isValid ? next - text.bytes_begin() : 1);
  text = text.drop_front(part.size());
  return (isValid || c < 0x80) && isIdentifierPart(c) ? part : "";
}

bool go::isIdentifier(StringRef text) {
  if (text.empty() || text == "_" || llvm::isDigit(text[0]) || isKeyword(text))
    return false;
  while (!text.empty())
    if (takeIdentifierPart(text).empty())
      return false;
  return true;
}

/// Joins the words of `text` by underscores: `Map[*T,[]int]` is
/// `Map_ptr_T_slice_int`.
static std::string makeIdentifier(StringRef text) {
  constexpr size_t kMaxLength = 72;
  if (isIdentifier(text))
    return text.str();
  std::string name;
  bool atGap = false;
  auto append = [&](StringRef part) {
    if (std::exchange(atGap, false) && !name.empty())
      name += '_';
    name += part;
  };
  while (!text.empty() && name.size() < kMaxLength) {
    StringRef word = text.consume_front("[]")  ? "slice"
                     : text.consume_front("*") ? "ptr"
                                               : "";
    if (!word.empty()) {
      atGap = true;
      append(word);
    } else if (StringRef part = takeIdentifierPart(text); !part.empty()) {
      append(part);
      continue;
    }
    atGap = true;
  }
  if (name.empty() || name == "_")
    return "blank";
  return llvm::isDigit(name[0]) ? "_" + name
         : isKeyword(name)      ? name + "_"
                                : name;
}

StringRef Namespace::add(StringRef hint,
                         function_ref<bool(StringRef)> isAvoided) {
  std::string base = makeIdentifier(hint);
  std::string name = base;
  while (contains(name) || (isAvoided && isAvoided(name))) {
    unsigned &number = lastNumber.try_emplace(base, 1).first->second;
    name =
        base + (llvm::isDigit(base.back()) ? "_" : "") + llvm::utostr(++number);
  }
  return insert(name);
}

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
