//===- FGGTypes.cpp - Types of the fgg dialect ----------------------------===//

#include "dialects/FGG/FGGTypes.h"

#include "mlir/IR/Builders.h"
#include "mlir/IR/DialectImplementation.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::fgg;

#define GET_TYPEDEF_CLASSES
#include "dialects/FGG/FGGTypes.cpp.inc"

void FGGDialect::registerTypes() {
  addTypes<
#define GET_TYPEDEF_LIST
#include "dialects/FGG/FGGTypes.cpp.inc"
      >();
}

Type ParamType::parse(AsmParser &parser) {
  std::string name;
  if (parser.parseLess() || parser.parseKeywordOrString(&name) ||
      parser.parseGreater())
    return {};
  return get(parser.getBuilder().getStringAttr(name));
}

void ParamType::print(AsmPrinter &printer) const {
  printer << "<";
  printer.printKeywordOrString(getParamName());
  printer << ">";
}

Type InstanceType::parse(AsmParser &parser) {
  StringAttr symbol;
  SmallVector<Type> args;
  if (parser.parseLess() || parser.parseSymbolName(symbol) ||
      fg::parseInnerTypes(parser, AsmParser::Delimiter::Square, args) ||
      parser.parseGreater())
    return {};
  return get(symbol, args);
}

void InstanceType::print(AsmPrinter &printer) const {
  printer << "<";
  printer.printSymbolName(getSymbol().getValue());
  printer << "[";
  fg::printInnerTypes(printer, getArgs());
  printer << "]>";
}

Type GenericType::parse(AsmParser &parser) {
  SmallVector<Type> bounds;
  fg::FuncType function;
  if (parser.parseLess() ||
      fg::parseInnerTypes(parser, AsmParser::Delimiter::Square, bounds) ||
      parser.parseType(function) || parser.parseGreater())
    return {};
  return get(parser.getContext(), bounds, function);
}

void GenericType::print(AsmPrinter &printer) const {
  printer << "<[";
  fg::printInnerTypes(printer, getBounds());
  printer << "] " << Type(getFunction()) << ">";
}

Type ConstraintType::parse(AsmParser &parser) {
  if (parser.parseLess())
    return {};
  bool comparable = succeeded(parser.parseOptionalKeyword("comparable"));
  bool restricted = succeeded(parser.parseOptionalKeyword("oneof"));
  SmallVector<Term> terms;
  auto parseTerm = [&] {
    Term &term = terms.emplace_back();
    term.tilde = succeeded(parser.parseOptionalKeyword("like"));
    return fg::parseInnerType(parser, term.type);
  };
  if (restricted &&
      parser.parseCommaSeparatedList(AsmParser::Delimiter::Square, parseTerm))
    return {};
  SMLoc loc = parser.getCurrentLocation();
  Type methods;
  if (fg::parseInnerType(parser, methods) || parser.parseGreater())
    return {};
  if (auto interface = dyn_cast<fg::InterfaceType>(methods))
    return get(parser.getContext(), interface, comparable, restricted, terms);
  parser.emitError(loc, "expected the constraint's methods as an interface");
  return {};
}

void ConstraintType::print(AsmPrinter &printer) const {
  printer << (getComparable() ? "<comparable " : "<");
  if (getRestricted()) {
    printer << "oneof [";
    llvm::interleaveComma(getTerms(), printer, [&](const Term &term) {
      printer << (term.tilde ? "like " : "");
      fg::printInnerType(printer, term.type);
    });
    printer << "] ";
  }
  fg::printInnerType(printer, getMethods());
  printer << ">";
}
