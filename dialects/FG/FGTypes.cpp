//===- FGTypes.cpp - Types of the fg dialect ------------------------------===//

#include "dialects/FG/FGTypes.h"

#include "mlir/IR/Builders.h"
#include "mlir/IR/DialectImplementation.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::fg;

#include "dialects/FG/FGEnums.cpp.inc"

#define GET_TYPEDEF_CLASSES
#include "dialects/FG/FGTypes.cpp.inc"

void FGDialect::registerTypes() {
  addTypes<
#define GET_TYPEDEF_LIST
#include "dialects/FG/FGTypes.cpp.inc"
      >();
}

bool fg::hasNil(Type underlying) {
  return isa<PointerType, UnsafePointerType, SliceType, MapType, ChanType,
             FuncType, InterfaceType>(underlying);
}

Type FGDialect::parseType(DialectAsmParser &parser) const {
  SMLoc loc = parser.getCurrentLocation();
  StringRef mnemonic;
  Type type;
  if (generatedTypeParser(parser, &mnemonic, type).has_value())
    return type;
  if (std::optional<BasicKind> kind = symbolizeBasicKind(mnemonic))
    return BasicType::get(getContext(), *kind);
  parser.emitError(loc, "unknown fg type '") << mnemonic << "'";
  return {};
}

void FGDialect::printType(Type type, DialectAsmPrinter &printer) const {
  if (auto basic = dyn_cast<BasicType>(type))
    printer << stringifyBasicKind(basic.getKind());
  else
    (void)generatedTypePrinter(type, printer);
}

//===----------------------------------------------------------------------===//
// Types inside types
//===----------------------------------------------------------------------===//

ParseResult fg::parseInnerType(AsmParser &parser, Type &type) {
  MLIRContext *context = parser.getContext();
  SMLoc loc = parser.getCurrentLocation();
  StringAttr symbol;
  if (succeeded(parser.parseOptionalSymbolName(symbol))) {
    type = NamedType::get(symbol);
    return success();
  }
  if (OptionalParseResult whole = parser.parseOptionalType(type);
      whole.has_value())
    return *whole;
  StringRef keyword;
  if (failed(parser.parseOptionalKeyword(&keyword)))
    return parser.parseType(type);
  if (keyword == "any")
    type = InterfaceType::getAny(context);
  else if (std::optional<BasicKind> kind = symbolizeBasicKind(keyword))
    type = BasicType::get(context, *kind);
  else
    return parser.emitError(loc, "unknown fg type '") << keyword << "'";
  return success();
}

void fg::printInnerType(AsmPrinter &printer, Type type) {
  if (auto basic = dyn_cast<BasicType>(type))
    printer << stringifyBasicKind(basic.getKind());
  else if (auto named = dyn_cast<NamedType>(type))
    printer.printSymbolName(named.getSymbol().getValue());
  else if (type == InterfaceType::getAny(type.getContext()))
    printer << "any";
  else
    printer.printType(type);
}

ParseResult fg::parseInnerTypes(AsmParser &parser,
                                AsmParser::Delimiter delimiter,
                                SmallVectorImpl<Type> &types) {
  return parser.parseCommaSeparatedList(
      delimiter, [&] { return parseInnerType(parser, types.emplace_back()); });
}

void fg::printInnerTypes(AsmPrinter &printer, ArrayRef<Type> types) {
  llvm::interleaveComma(types, printer,
                        [&](Type type) { printInnerType(printer, type); });
}

//===----------------------------------------------------------------------===//
// BasicType
//===----------------------------------------------------------------------===//

BasicType BasicType::getBool(MLIRContext *context) {
  return get(context, BasicKind::Bool);
}

BasicType BasicType::getInt(MLIRContext *context) {
  return get(context, BasicKind::Int);
}

BasicType BasicType::getString(MLIRContext *context) {
  return get(context, BasicKind::String);
}

bool BasicType::isSigned() const {
  return getKind() >= BasicKind::Int && getKind() <= BasicKind::Int64;
}

bool BasicType::isUnsigned() const {
  return getKind() >= BasicKind::Uint && getKind() <= BasicKind::Uintptr;
}

bool BasicType::isFloating() const {
  return getKind() == BasicKind::Float32 || getKind() == BasicKind::Float64;
}

bool BasicType::isComplex() const {
  return getKind() == BasicKind::Complex64 ||
         getKind() == BasicKind::Complex128;
}

BasicType BasicType::getPart() const {
  assert(isComplex() && "only complex numbers have parts");
  return get(getContext(), getKind() == BasicKind::Complex64
                               ? BasicKind::Float32
                               : BasicKind::Float64);
}

unsigned BasicType::getWidth() const {
  assert(isNumeric() && "only numbers have a width");
  switch (getKind()) {
  case BasicKind::Int8:
  case BasicKind::Uint8:
    return 8;
  case BasicKind::Int16:
  case BasicKind::Uint16:
    return 16;
  case BasicKind::Int32:
  case BasicKind::Uint32:
  case BasicKind::Float32:
    return 32;
  default:
    return 64;
  }
}

//===----------------------------------------------------------------------===//
// FuncType
//===----------------------------------------------------------------------===//

Type FuncType::parse(AsmParser &parser) {
  SMLoc loc = parser.getCurrentLocation();
  SmallVector<Type> params, results;
  bool variadic = false;
  auto parseParam = [&]() -> ParseResult {
    if (variadic)
      return parser.emitError(loc, "only the last parameter may be variadic");
    if (parseInnerType(parser, params.emplace_back()))
      return failure();
    variadic = succeeded(parser.parseOptionalEllipsis());
    return success();
  };
  if (parser.parseLess() ||
      parser.parseCommaSeparatedList(AsmParser::Delimiter::Paren, parseParam))
    return {};
  if (succeeded(parser.parseOptionalArrow())) {
    SMLoc start = parser.getCurrentLocation();
    if (parseInnerTypes(parser, AsmParser::Delimiter::OptionalParen, results))
      return {};
    bool hasList = parser.getCurrentLocation() != start;
    if (!hasList && parseInnerType(parser, results.emplace_back()))
      return {};
  }
  if (parser.parseGreater())
    return {};
  return parser.getChecked<FuncType>(loc, parser.getContext(), params, results,
                                     variadic);
}

void FuncType::print(AsmPrinter &printer) const {
  printer << "<(";
  printInnerTypes(printer, getParams());
  printer << (getVariadic() ? "...)" : ")");
  if (!getResults().empty()) {
    bool several = getResults().size() > 1;
    printer << (several ? " -> (" : " -> ");
    printInnerTypes(printer, getResults());
    printer << (several ? ")" : "");
  }
  printer << ">";
}

LogicalResult FuncType::verify(function_ref<InFlightDiagnostic()> emitError,
                               ArrayRef<Type> params, ArrayRef<Type>,
                               bool variadic) {
  if (variadic && (params.empty() || !isa<SliceType>(params.back())))
    return emitError() << "a variadic parameter must be a slice";
  return success();
}

//===----------------------------------------------------------------------===//
// StructType and InterfaceType
//===----------------------------------------------------------------------===//

static ParseResult parseName(AsmParser &parser, StringAttr &name) {
  std::string text;
  if (parser.parseKeywordOrString(&text))
    return failure();
  name = parser.getBuilder().getStringAttr(text);
  return success();
}

static ParseResult parseField(AsmParser &parser, Field &field) {
  if (parseName(parser, field.name))
    return failure();
  // A field may itself be called `embedded`; the colon tells.
  if (failed(parser.parseOptionalColon())) {
    field.embedded = field.name == "embedded";
    if ((field.embedded && parseName(parser, field.name)) ||
        parser.parseColon())
      return failure();
  }
  if (parseInnerType(parser, field.type))
    return failure();
  std::string tag;
  if (succeeded(parser.parseOptionalString(&tag)))
    field.tag = parser.getBuilder().getStringAttr(tag);
  return success();
}

Type StructType::parse(AsmParser &parser) {
  SMLoc loc = parser.getCurrentLocation();
  SmallVector<Field> fields;
  if (parser.parseCommaSeparatedList(AsmParser::Delimiter::LessGreater, [&] {
        return parseField(parser, fields.emplace_back());
      }))
    return {};
  return parser.getChecked<StructType>(loc, parser.getContext(), fields);
}

void StructType::print(AsmPrinter &printer) const {
  printer << "<";
  llvm::interleaveComma(getFields(), printer, [&](const Field &field) {
    if (field.embedded)
      printer << "embedded ";
    printer.printKeywordOrString(field.name);
    printer << ": ";
    printInnerType(printer, field.type);
    if (field.tag) {
      printer << " ";
      printer.printString(field.tag);
    }
  });
  printer << ">";
}

LogicalResult StructType::verify(function_ref<InFlightDiagnostic()> emitError,
                                 ArrayRef<Field> fields) {
  llvm::SmallDenseSet<StringAttr> names;
  for (const Field &field : fields)
    if (!field.isBlank() && !names.insert(field.name).second)
      return emitError() << "duplicate field " << field.name;
  return success();
}

Type InterfaceType::parse(AsmParser &parser) {
  SMLoc loc = parser.getCurrentLocation();
  SmallVector<Method> methods;
  if (parser.parseCommaSeparatedList(AsmParser::Delimiter::LessGreater, [&] {
        Method &method = methods.emplace_back();
        return failure(parseName(parser, method.name) ||
                       parser.parseColonType(method.signature));
      }))
    return {};
  return parser.getChecked<InterfaceType>(loc, parser.getContext(), methods);
}

void InterfaceType::print(AsmPrinter &printer) const {
  printer << "<";
  llvm::interleaveComma(getMethods(), printer, [&](const Method &method) {
    printer.printKeywordOrString(method.name);
    printer << ": " << method.signature;
  });
  printer << ">";
}

static bool isNamedBefore(const Method &lhs, const Method &rhs) {
  return lhs.name.getValue() < rhs.name.getValue();
}

LogicalResult
InterfaceType::verify(function_ref<InFlightDiagnostic()> emitError,
                      ArrayRef<Method> methods) {
  for (size_t i = 1; i < methods.size(); ++i)
    if (!isNamedBefore(methods[i - 1], methods[i]))
      return emitError() << "methods must be distinct and sorted by name";
  return success();
}

InterfaceType InterfaceType::getAny(MLIRContext *context) {
  return get(context, {});
}

InterfaceType InterfaceType::getSorted(MLIRContext *context,
                                       ArrayRef<Method> methods) {
  SmallVector<Method> sorted(methods);
  llvm::sort(sorted, isNamedBefore);
  return get(context, sorted);
}

Type InterfaceType::lookup(StringAttr name) const {
  ArrayRef<Method> methods = getMethods();
  const Method *it = llvm::lower_bound(methods, Method{name}, isNamedBefore);
  return it != methods.end() && it->name == name ? it->signature : Type();
}

LogicalResult BoxType::verify(function_ref<InFlightDiagnostic()> emitError,
                              unsigned words) {
  constexpr unsigned maxWords = 8;
  if (words < 1 || words > maxWords)
    return emitError() << "a box has from 1 to " << maxWords << " words";
  return success();
}
