//===- FGSyntax.cpp - Custom syntax that fg and fgg share -----------------===//

#include "dialects/FG/FGSyntax.h"

#include "dialects/FG/FGOps.h"

using namespace mlir;
using namespace mlir::fg;

using Argument = OpAsmParser::Argument;

/// Parses `%name: type`, if it is there. The name becomes the source name.
static OptionalParseResult parseNamedArgument(OpAsmParser &parser,
                                              Argument &arg) {
  OptionalParseResult result =
      parser.parseOptionalArgument(arg, /*allowType=*/true);
  if (result.has_value() && succeeded(*result) && !arg.sourceLoc)
    arg.sourceLoc = NameLoc::get(
        parser.getBuilder().getStringAttr(arg.ssaName.name.drop_front()),
        parser.getEncodedSourceLoc(arg.ssaName.location));
  return result;
}

/// Parses a signature. `args` is left empty if the parameters have no names.
static ParseResult parseSignature(OpAsmParser &parser, FuncType &signature,
                                  SmallVectorImpl<Argument> &args) {
  SMLoc loc = parser.getCurrentLocation();
  SmallVector<Type> params, results;
  bool variadic = false;
  auto parseParam = [&]() -> ParseResult {
    if (variadic)
      return parser.emitError(loc, "only the last parameter may be variadic");
    Argument arg;
    OptionalParseResult named = parseNamedArgument(parser, arg);
    if (named.has_value() ? failed(*named) : failed(parser.parseType(arg.type)))
      return failure();
    if (named.has_value())
      args.push_back(arg);
    params.push_back(arg.type);
    variadic = succeeded(parser.parseOptionalEllipsis());
    return success();
  };
  if (parser.parseCommaSeparatedList(AsmParser::Delimiter::Paren, parseParam) ||
      parser.parseOptionalArrowTypeList(results))
    return failure();
  signature = FuncType::getChecked([&] { return parser.emitError(loc); },
                                   parser.getContext(), ArrayRef<Type>(params),
                                   ArrayRef<Type>(results), variadic);
  return success(signature != nullptr);
}

static void printArguments(OpAsmPrinter &printer, Region &body) {
  llvm::interleaveComma(body.getArguments(), printer, [&](BlockArgument arg) {
    printer.printRegionArgument(arg);
  });
}

static void printSignature(OpAsmPrinter &printer, FuncType signature,
                           Region &body) {
  printer << "(";
  if (body.empty())
    llvm::interleaveComma(signature.getParams(), printer);
  else
    printArguments(printer, body);
  printer << (signature.getVariadic() ? "...)" : ")");
  printer.printOptionalArrowTypeList(signature.getResults());
}

/// MLIR reads `{}` as a region with no block, but a body always has one.
static ParseResult parseBody(OpAsmParser &parser, Region &body,
                             ArrayRef<Argument> args) {
  if (parser.parseRegion(body, args))
    return failure();
  if (body.empty())
    body.emplaceBlock();
  return success();
}

static void printBody(OpAsmPrinter &printer, Region &body) {
  printer << " ";
  printer.printRegion(body, /*printEntryBlockArgs=*/false);
}

ParseResult fg::parseFunction(OpAsmParser &parser, OperationState &state) {
  FuncType signature;
  SmallVector<Argument> args;
  if (parseSignature(parser, signature, args))
    return failure();
  state.addAttribute("signature", TypeAttr::get(signature));
  for (StringRef keyword : {"method", "package"}) {
    std::string text;
    if (failed(parser.parseOptionalKeyword(keyword)))
      continue;
    if (parser.parseString(&text))
      return failure();
    state.addAttribute(keyword, parser.getBuilder().getStringAttr(text));
  }
  if (succeeded(parser.parseOptionalKeyword("init")))
    state.addAttribute("init", parser.getBuilder().getUnitAttr());
  if (parser.parseOptionalAttrDictWithKeyword(state.attributes))
    return failure();

  Region &body = *state.addRegion();
  OptionalParseResult parsed = parser.parseOptionalRegion(body, args);
  if (!parsed.has_value())
    return success();
  if (body.empty())
    body.emplaceBlock();
  return *parsed;
}

void fg::printFunction(OpAsmPrinter &printer, Operation *op, FuncType signature,
                       ArrayRef<StringRef> printedAttrs) {
  Region &body = op->getRegion(0);
  printSignature(printer, signature, body);
  for (StringRef keyword : {"method", "package"})
    if (Attribute text = op->getAttr(keyword))
      printer << " " << keyword << " " << text;
  if (op->hasAttr("init"))
    printer << " init";
  SmallVector<StringRef> elided = {"sym_name", "signature", "method", "package",
                                   "init"};
  llvm::append_range(elided, printedAttrs);
  printer.printOptionalAttrDictWithKeyword(op->getAttrs(), elided);
  if (!body.empty())
    printBody(printer, body);
}

void fg::nameBlockArguments(Region &region, OpAsmSetValueNameFn setName) {
  for (BlockArgument arg : region.getArguments())
    if (StringAttr name = getSourceName(arg))
      setName(arg, name);
}

ParseResult fg::parseRangeBody(OpAsmParser &parser, Region &body) {
  FuncType signature;
  SmallVector<Argument> args;
  return failure(parseSignature(parser, signature, args) ||
                 parseBody(parser, body, args));
}

void fg::printRangeBody(OpAsmPrinter &printer, Operation *, Region &body) {
  printer << "(";
  printArguments(printer, body);
  printer << ")";
  printBody(printer, body);
}

ParseResult fg::parseStatements(OpAsmParser &parser, Region &body) {
  return parseBody(parser, body, {});
}

void fg::printStatements(OpAsmPrinter &printer, Operation *, Region &body) {
  printer.printRegion(body);
}

ParseResult fg::parseLiteral(OpAsmParser &parser, Attribute &value) {
  Builder &builder = parser.getBuilder();
  SMLoc loc = parser.getCurrentLocation();
  std::string text;
  if (succeeded(parser.parseOptionalString(&text))) {
    value = builder.getStringAttr(text);
    return success();
  }
  StringRef truth;
  if (succeeded(parser.parseOptionalKeyword(&truth, {"true", "false"}))) {
    value = builder.getBoolAttr(truth == "true");
    return success();
  }
  if (succeeded(parser.parseOptionalKeyword("float"))) {
    double number = 0;
    if (parser.parseFloat(number))
      return failure();
    value = builder.getF64FloatAttr(number);
    return success();
  }
  APInt number;
  if (parser.parseInteger(number))
    return failure();
  if (number.isSignedIntN(64))
    value = builder.getI64IntegerAttr(number.getSExtValue());
  else if (number.isNonNegative() && number.isIntN(64))
    value = builder.getIntegerAttr(builder.getIntegerType(64, false),
                                   number.zextOrTrunc(64));
  else
    return parser.emitError(loc, "the integer needs more than 64 bits");
  return success();
}

void fg::printLiteral(OpAsmPrinter &printer, Operation *, Attribute value) {
  // MLIR prints some floats in hexadecimal, which would read as integers.
  if (isa<FloatAttr>(value))
    printer << "float ";
  printer.printAttributeWithoutType(value);
}

ParseResult fg::parseText(OpAsmParser &parser, StringAttr &text) {
  std::string value;
  if (parser.parseString(&value))
    return failure();
  text = parser.getBuilder().getStringAttr(value);
  return success();
}

void fg::printText(OpAsmPrinter &printer, Operation *, StringAttr text) {
  printer.printString(text);
}

ParseResult fg::parseIndexType(OpAsmParser &parser, Type &type) {
  type = BasicType::getInt(parser.getContext());
  return failure(succeeded(parser.parseOptionalColon()) &&
                 parser.parseType(type));
}

void fg::printIndexType(OpAsmPrinter &printer, Operation *op, Type type) {
  if (type != BasicType::getInt(op->getContext()))
    printer << " : " << type;
}

ParseResult fg::parseBoxType(OpAsmParser &parser, Type &type) {
  type = BoxType::get(parser.getContext());
  return failure(succeeded(parser.parseOptionalKeyword("in")) &&
                 parser.parseType(type));
}

void fg::printBoxType(OpAsmPrinter &printer, Operation *op, Type type) {
  if (type != BoxType::get(op->getContext()))
    printer << " in " << type;
}

//===----------------------------------------------------------------------===//
// Ops
//===----------------------------------------------------------------------===//

ParseResult FuncOp::parse(OpAsmParser &parser, OperationState &state) {
  StringAttr name;
  return failure(parser.parseSymbolName(name, "sym_name", state.attributes) ||
                 parseFunction(parser, state));
}

void FuncOp::print(OpAsmPrinter &printer) {
  printer << " ";
  printer.printSymbolName(getSymName());
  printFunction(printer, *this, getSignature());
}

ParseResult ClosureOp::parse(OpAsmParser &parser, OperationState &state) {
  FuncType signature;
  SmallVector<Argument> args;
  if (parseSignature(parser, signature, args) ||
      parser.parseOptionalAttrDictWithKeyword(state.attributes))
    return failure();
  state.addTypes(signature);
  return parseBody(parser, *state.addRegion(), args);
}

void ClosureOp::print(OpAsmPrinter &printer) {
  printer << " ";
  printSignature(printer, getType(), getBodyRegion());
  printer.printOptionalAttrDictWithKeyword((*this)->getAttrs());
  printBody(printer, getBodyRegion());
}

ParseResult VarOp::parse(OpAsmParser &parser, OperationState &state) {
  std::string name;
  if (succeeded(parser.parseOptionalString(&name)))
    state.addAttribute("name", parser.getBuilder().getStringAttr(name));
  OpAsmParser::UnresolvedOperand init;
  bool hasInit = succeeded(parser.parseOptionalEqual());
  PointerType type;
  if ((hasInit && parser.parseOperand(init)) ||
      parser.parseOptionalAttrDict(state.attributes) ||
      parser.parseColonType(type))
    return failure();
  state.addTypes(type);
  return failure(hasInit && parser.resolveOperand(init, type.getElement(),
                                                  state.operands));
}

void VarOp::print(OpAsmPrinter &printer) {
  if (getNameAttr())
    printer << " " << getNameAttr();
  if (getInit())
    printer << " = " << getInit();
  printer.printOptionalAttrDict((*this)->getAttrs(), {"name"});
  printer << " : " << Type(getType());
}
