//===- Helpers.cpp - What printed code calls beside the program -----------===//

#include "lib/Target/Go/Helpers.h"

#include "dialects/Typing/Members.h"
#include "dialects/Typing/RuntimeErrors.h"
#include "lib/Target/Go/Constants.h"
#include "lib/Target/Go/Packages/Witnesses.h"
#include "lib/Target/Go/Syntax.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Regex.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

Helpers::Helpers(const Program &program, const Inventory &inventory,
                 Names &names, TypePrinter &types, Language language)
    : program(program), names(names), types(types) {
  if (language != Language::Go || names.getPackage())
    return;
  for (const FuncDecl &function : program.getFuncs()) {
    if (!isBasicMethod(function) || wrappers.contains(function.getReceiver()))
      continue;
    StringRef basic = types.print(stripPointer(function.getReceiver()));
    StringRef wrapper = names.addGlobal(basic + "Value");
    wrappers[function.getReceiver()] = wrapper;
    declarations +=
        ("\n// " + wrapper + " has the methods of " + basic +
         " while one is in an interface.\ntype " + wrapper + " " + basic + "\n")
            .str();
  }
  if (!inventory.declarations.empty()) {
    auto module = inventory.declarations.front()->getParentOfType<ModuleOp>();
    assertionError = findRuntimeErrorType(module, kTypeAssertionError);
    nilPanicError = findRuntimeErrorType(module, kPanicNilError);
  }
  collectSourceNames(inventory);
  renamesPanics = !sourceNames.empty() && inventory.panicsMayNameTypes;
}

void Helpers::collectSourceNames(const Inventory &inventory) {
  auto addType = [&](StringRef printed, StringRef source) {
    if (std::string shown = ("main." + printed).str(); shown != source)
      sourceNames[shown] = source;
  };
  for (auto [type, wrapper] : wrappers)
    if (auto basic = dyn_cast<fg::BasicType>(type))
      addType(wrapper, stringifyBasicKind(basic.getKind()));
  for (Operation *op : inventory.declarations) {
    auto declaration = dyn_cast<fg::TypeOp>(op);
    const TypeDecl *decl =
        declaration ? program.lookupType(declaration.getSymNameAttr())
                    : nullptr;
    if (!decl || isErrorType(*decl))
      continue;
    addType(names.getGlobal(decl->symbol), decl->sourceName);
    if (auto record = dyn_cast<fg::StructType>(decl->underlying))
      for (const fg::Field &field : record.getFields())
        if (StringRef printed = types.getFieldName(record, field);
            printed != getPlainName(field.name))
          sourceNames[printed.str()] = getPlainName(field.name);
  }
}

StringRef Helpers::import(StringRef qualifiedName) {
  if (PackageNames *package = names.getPackage())
    package->import(qualifiedName.split('.').first);
  imports.insert(qualifiedName.split('.').first);
  return dropImportPath(qualifiedName);
}

//===----------------------------------------------------------------------===//
// Small functions
//===----------------------------------------------------------------------===//

/// Declares one function for each kind and types. In `text`, which follows the
/// name, `$T` is `type`, and other letters after `$` are as `bindings` say.
/// Locals are named by `$` and a digit, so that they hide no type.
StringRef Helpers::declare(StringRef kind, Type type, Type other,
                           StringRef text, Bindings bindings) {
  if (StringRef known = functions.lookup({kind, type, other}); !known.empty())
    return known;
  StringRef typeName = type ? types.print(type) : "";
  StringRef name = names.addGlobal(kind + " " + typeName);
  Namespace scope;
  std::array locals = {names.addLocal("x", scope), names.addLocal("y", scope)};

  declarations += ("\nfunc " + name).str();
  for (StringRef line : llvm::split(text, '\n')) {
    unsigned depth = line.size() - line.ltrim('\t').size();
    for (size_t at = line.find('$'); at != StringRef::npos;
         at = line.find('$')) {
      char key = line[at + 1];
      StringRef value = llvm::isDigit(key) ? locals[key - '1'] : typeName;
      for (auto [letter, bound] : bindings)
        value = letter == key ? bound : value;
      declarations += line.take_front(at);
      writeIndented(value, depth, declarations);
      line = line.drop_front(at + 2);
    }
    declarations += (line + "\n").str();
  }
  return functions[{kind, type, other}] = name;
}

StringRef Helpers::getInferredZero(Type type) {
  PackageNames *package = names.getPackage();
  if (!package || package->canSpell(type))
    return {};
  auto [known, isNew] = inferredZeros.try_emplace(type);
  if (isNew)
    known->second = inferZero(type, *package, types, declarations);
  return StringAttr::get(type.getContext(), known->second);
}

StringRef Helpers::getBox(Type box) {
  return declare("to", box, {},
                 "($1 interface{}) $T {\n"
                 "\treturn $T{$F: $1}\n"
                 "}",
                 {{'F', kBoxField}});
}

StringRef Helpers::getUnbox(Type box, Type type) {
  std::string field = isStructBox(program, box) ? "." + kBoxField.str() : "";
  return declare("unbox", type, box,
                 "($1 $B) $T {\n"
                 "\t$2, _ := $1$F.($T)\n"
                 "\treturn $2\n"
                 "}",
                 {{'B', types.print(box)}, {'F', field}});
}

StringRef Helpers::getAssertOrZero(Type from, Type to, bool isPlausible) {
  std::string assertion = isPlausible ? "$1.($D)" : "any($1).($D)";
  if (wrappers.contains(to))
    assertion = "$T(" + assertion + ")";
  return declare("as", to, from,
                 "($1 $I) ($2 $T) {\n"
                 "\tif $1 != nil {\n"
                 "\t\t$2 = " +
                     assertion +
                     "\n"
                     "\t}\n"
                     "\treturn $2\n"
                     "}",
                 {{'I', types.print(from)}, {'D', printDynamicType(to)}});
}

StringRef Helpers::getImpossibleAssertion(Type from) {
  return declare("assert", from, {},
                 "[$2 any]($1 $T) $2 {\n"
                 "\treturn $1.($2)\n"
                 "}",
                 {});
}

StringRef Helpers::getReinterpret(Type from, Type to) {
  import("unsafe.Pointer");
  return declare("reinterpret", to, from,
                 "($1 $F) $T {\n"
                 "\treturn *(*$T)(unsafe.Pointer(&$1))\n"
                 "}",
                 {{'F', types.print(from)}});
}

StringRef Helpers::getMinOrMax(fg::BinaryKind kind, Type type) {
  bool isMin = kind == fg::BinaryKind::Min;
  std::string condition = isMin ? "$1 < $2" : "$1 > $2";
  // NaN wins, and negative zero is less than zero.
  if (program.getAs<fg::BasicType>(type).isFloating())
    condition += (" || $1 != $1 || $1 == $2 && " + import("math.Signbit") +
                  (isMin ? "(float64($1))" : "(float64($2))"))
                     .str();
  return declare(isMin ? "min" : "max", type, {},
                 "($1, $2 $T) $T {\n"
                 "\tif " +
                     condition +
                     " {\n"
                     "\t\treturn $1\n"
                     "\t}\n"
                     "\treturn $2\n"
                     "}",
                 {});
}

StringRef Helpers::getPrintable(fg::BasicType type) {
  if (type.isComplex())
    return declare("printable", type, {},
                   "($1 $T) string {\n"
                   "\t$2 := $F(imag($1))\n"
                   "\tif $2[0] != '+' && $2[0] != '-' {\n"
                   "\t\t$2 = \"+\" + $2\n"
                   "\t}\n"
                   "\treturn \"(\" + $F(real($1)) + $2 + \"i)\"\n"
                   "}",
                   {{'F', getPrintable(type.getPart())}});
  import("strconv.FormatFloat");
  return declare("printable", type, {},
                 "($1 $T) string {\n"
                 "\treturn strconv.FormatFloat(float64($1), 'g', -1, $B)\n"
                 "}",
                 {{'B', type.getWidth() == 32 ? "32" : "64"}});
}

bool Helpers::mayHoldNaN(Type type) const {
  Type underlying = program.getUnderlying(type);
  if (auto basic = dyn_cast<fg::BasicType>(underlying))
    return basic.isFloating() || basic.isComplex();
  if (isa<fg::StructType, fg::ArrayType>(underlying))
    return llvm::any_of(getComponents(underlying),
                        [&](Type part) { return mayHoldNaN(part); });
  return isa<fg::InterfaceType, fg::BoxType>(underlying);
}

StringRef Helpers::getClear(Type type) {
  // No loop can delete a NaN.
  if (auto map = program.getAs<fg::MapType>(type);
      map && mayHoldNaN(map.getKey())) {
    needsBuiltinClear = true;
    return "clear";
  }
  auto slice = program.getAs<fg::SliceType>(type);
  return declare(
      "clear", type, {},
      Twine("($1 $T) {\n"
            "\tfor $2 := range $1 {\n")
          .concat(slice ? "\t\t$1[$2] = *new($E)\n" : "\t\tdelete($1, $2)\n")
          .concat("\t}\n}")
          .str(),
      {{'E', slice ? types.print(slice.getElement()) : ""}});
}

//===----------------------------------------------------------------------===//
// Go's packages and the prelude
//===----------------------------------------------------------------------===//

StringRef Helpers::usePrelude(PreludePart part, StringRef name) {
  PackageNames *package = names.getPackage();
  if ((!package || package->package.prelude.insert(part).second) &&
      prelude.insert(part).second) {
    const PreludeFile &file = getPrelude(part);
    imports.insert(file.imports.begin(), file.imports.end());
    if (package)
      for (StringRef path : file.imports)
        package->import(path);
    for (PreludePart needed : file.needs)
      usePrelude(needed, "");
  }
  return name;
}

/// Whether formatting may show the name of a defined type, through `%T`, `%#v`,
/// `%+v`, a verb that does not fit its operand, or an operand too many.
bool Helpers::mayFormatTypeName(ValueRange args) const {
  if (args.size() != 2)
    return true;
  if (args[1].getDefiningOp<fg::ZeroOp>())
    return false;
  auto operands = args[1].getDefiningOp<fg::SequenceOp>();
  if (!operands || !operands->hasOneUse())
    return true;
  auto isAnonymous = [&](Value operand) {
    auto boxing = operand.getDefiningOp<fg::ToInterfaceOp>();
    Type type = boxing ? boxing.getInput().getType() : Type();
    return isa_and_present<fg::BasicType>(type) && !wrappers.contains(type);
  };
  auto constant = args[0].getDefiningOp<fg::ConstOp>();
  StringRef format =
      constant ? cast<StringAttr>(constant.getValue()).getValue() : "";
  bool isInStep =
      format.find_first_of("[*") == StringRef::npos && !format.contains("%%");
  return llvm::any_of(operands.getElements(), [&](Value operand) {
    format = format.split('%').second.ltrim("-.0123456789");
    return !isAnonymous(operand) && !(isInStep && format.starts_with("v"));
  });
}

namespace {
/// A function that the standard packages ask of a backend, and Go does not
/// have.
struct Primitive {
  StringLiteral symbol;
  StringLiteral text;
};
} // namespace

static constexpr StringLiteral kParseFloat =
    "($1 string, $2 int) float64 {\n"
    "\tvalue, _ := strconv.ParseFloat($1, $2)\n"
    "\treturn value\n"
    "}";

static constexpr Primitive kPrimitives[] = {
    {"os.args", "() []string {\n"
                "\treturn os.Args\n"
                "}"},
    {"os.readString", "($1 int) (string, error) {\n"
                      "\t$2 := make([]byte, $1)\n"
                      "\t$1, err := os.Stdin.Read($2)\n"
                      "\tif err != nil && err.Error() == \"EOF\" {\n"
                      "\t\terr = nil\n"
                      "\t}\n"
                      "\treturn string($2[:$1]), err\n"
                      "}"},
    {"os.writeString", "($1 int, $2 string) (int, error) {\n"
                       "\tif $1 == 2 {\n"
                       "\t\treturn os.Stderr.WriteString($2)\n"
                       "\t}\n"
                       "\treturn os.Stdout.WriteString($2)\n"
                       "}"},
    // Stored IR may still call these two.
    {"os.readInput", "($1 int) string {\n"
                     "\t$2 := make([]byte, $1)\n"
                     "\t$1, _ = os.Stdin.Read($2)\n"
                     "\treturn string($2[:$1])\n"
                     "}"},
    {"os.write", "($1 int, $2 string) {\n"
                 "\tif $1 == 2 {\n"
                 "\t\tos.Stderr.WriteString($2)\n"
                 "\t} else {\n"
                 "\t\tos.Stdout.WriteString($2)\n"
                 "\t}\n"
                 "}"},
    {"runtime.functionAt",
     "($1 uintptr) string {\n"
     "\t$2, _ := runtime.CallersFrames([]uintptr{$1, 0}).Next()\n"
     "\treturn $2.Function\n"
     "}"},
    {"runtime.fileAt",
     "($1 uintptr) string {\n"
     "\t$2, _ := runtime.CallersFrames([]uintptr{$1, 0}).Next()\n"
     "\treturn $2.File\n"
     "}"},
    {"runtime.lineAt",
     "($1 uintptr) int {\n"
     "\t$2, _ := runtime.CallersFrames([]uintptr{$1, 0}).Next()\n"
     "\treturn $2.Line\n"
     "}"},
    {"internal/strconv.parseFloat", kParseFloat},
    // As stored IR names it.
    {"strconv.parseFloat", kParseFloat},
    {"strings.freeze", "($1 []byte) string {\n"
                       "\treturn string($1)\n"
                       "}"},
};

StringRef Helpers::getProvided(fg::FuncOp function, ValueRange args) {
  StringRef symbol = function.getSymName();
  for (const Primitive &primitive : kPrimitives) {
    if (primitive.symbol != symbol)
      continue;
    for (StringRef package : getImportablePackages())
      if (primitive.text.contains((package + ".").str()))
        imports.insert(package);
    return declare(symbol, {}, {}, primitive.text, {});
  }
  auto [package, name] = symbol.split('.');
  if (package == "internal/counts")
    return usePrelude(PreludePart::Counts, "fggCount");
  if (package == "time" || package == "sync")
    return usePrelude(
        package == "time" ? PreludePart::Clock : PreludePart::Semaphores,
        StringAttr::get(program.getContext(),
                        "fgg" + name.take_front().upper() + name.drop_front()));
  if (!llvm::is_contained(getImportablePackages(), package) || name.empty() ||
      !llvm::isUpper(name[0]))
    return {};
  if (package == "fmt" && !sourceNames.empty() && mayFormatTypeName(args))
    if (StringRef formatter = useFormatter(name); !formatter.empty())
      return formatter;
  return import(symbol);
}

StringRef Helpers::getFormatter(const FuncDecl &function, ValueRange args) {
  PackageNames *package = names.getPackage();
  if (!package || !package->plan.restoresNames || args.size() < 2 ||
      getPackagePath(function.op) != "fmt" || !function.signature.getVariadic())
    return {};
  const RenamedNames &renamed = package->plan.renamed;
  auto constant = args.drop_back().back().getDefiningOp<fg::ConstOp>();
  auto format = constant ? dyn_cast<StringAttr>(constant.getValue()) : nullptr;
  bool showsTypes = format && !renamed.types.empty() &&
                    llvm::Regex("%[-0-9.+]*(T|#v)").match(format);
  if (!showsTypes &&
      !(format && !renamed.fields.empty() && format.getValue().contains("%+v")))
    return {};

  for (const RenamedType &type : renamed.types)
    sourceNames[type.printed] = type.source;
  for (const auto &[alias, name] : renamed.fields)
    sourceNames[alias] = name;
  return useFormatter(getDeclaredName(function.op));
}

/// Nothing if the prelude has no such function.
StringRef Helpers::useFormatter(StringRef name) {
  if (name == "Printf")
    return usePrelude(PreludePart::Format, "fggPrintf");
  if (name == "Sprintf")
    return usePrelude(PreludePart::Format, "fggSprintf");
  if (name == "Fprintf")
    return usePrelude(PreludePart::Fprintf, "fggFprintf");
  return name == "Errorf" ? usePrelude(PreludePart::Errorf, "fggErrorf") : "";
}

StringRef Helpers::getRecoverFilter() {
  StringRef filter;
  if (renamesPanics) {
    sourceNames["main.fggRuntimeError"] = "runtime.errorString";
    sourceNames["main.fggAssertionError"] = kTypeAssertionError;
    sourceNames["main.fggPlainError"] = "runtime.plainError";
    sourceNames["main.fggUnhashableError"] = "maps.unhashableTypeError";
    filter = usePrelude(PreludePart::Recover, "fggRecovered");
  }
  if (!assertionError && !nilPanicError)
    return filter;

  // The program has these types of Go's as its own.
  std::string text = "($1 any) any {\n\tswitch $1.(type) {\n";
  if (assertionError)
    text += "\tcase *runtime.TypeAssertionError:\n\t\treturn &$A{" +
            filter.str() + "($1).(error).Error()}\n";
  if (nilPanicError)
    text += "\tcase *runtime.PanicNilError:\n\t\treturn &$N{}\n";
  text += "\t}\n\treturn " + filter.str() + "($1)\n}";
  import("runtime.Error");
  auto nameOf = [&](Type pointer) {
    return pointer ? types.print(stripPointer(pointer)) : "";
  };
  return declare("ownError", {}, {}, text,
                 {{'A', nameOf(assertionError)}, {'N', nameOf(nilPanicError)}});
}

StringRef Helpers::getPanicReporter(bool showsStack) {
  if (!renamesPanics)
    return "";
  return showsStack ? usePrelude(PreludePart::Trace, "fggTracePanic")
                    : usePrelude(PreludePart::Report, "fggReportPanic");
}

std::string Helpers::printImports() const {
  if (imports.size() < 2)
    return imports.empty() ? ""
                           : "\nimport " + quoteString(*imports.begin()) + "\n";
  std::string text = "\nimport (\n";
  for (StringRef package : imports)
    text += "\t" + quoteString(package) + "\n";
  return text + ")\n";
}

std::string Helpers::printSourceNames() const {
  std::string text =
      ("\n// " + kSourceNameFunction +
       " gives the name that a type or a field had in the source.\nfunc " +
       kSourceNameFunction + "(name string) string {\n\tswitch name {\n")
          .str();
  for (const auto &[printed, source] : sourceNames)
    text += "\tcase " + quoteString(printed) + ":\n\t\treturn " +
            quoteString(source) + "\n";
  return text + "\t}\n\treturn name\n}\n";
}

std::string Helpers::printDeclarations() const {
  std::string text = declarations;
  if (prelude.contains(PreludePart::Names))
    text += printSourceNames();
  for (PreludePart part : prelude)
    text += getPrelude(part).declarations;
  return text;
}
