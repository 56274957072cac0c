//===- FGGOps.cpp - Ops of the fgg dialect --------------------------------===//

#include "dialects/FGG/FGGOps.h"

#include "dialects/FG/FGSyntax.h"
#include "mlir/IR/DialectImplementation.h"

using namespace mlir;
using namespace mlir::fgg;

/// `[T: bound, U: bound]`
static ParseResult parseTypeParams(OpAsmParser &parser, ArrayAttr &names,
                                   ArrayAttr &bounds) {
  Builder &builder = parser.getBuilder();
  SmallVector<Attribute> nameList;
  SmallVector<Type> boundList;
  auto parseParam = [&]() -> ParseResult {
    std::string name;
    if (parser.parseKeywordOrString(&name) || parser.parseColon())
      return failure();
    nameList.push_back(builder.getStringAttr(name));
    return fg::parseInnerType(parser, boundList.emplace_back());
  };
  if (parser.parseCommaSeparatedList(AsmParser::Delimiter::Square, parseParam))
    return failure();
  names = builder.getArrayAttr(nameList);
  bounds = builder.getTypeArrayAttr(boundList);
  return success();
}

static void printTypeParams(OpAsmPrinter &printer, Operation *, ArrayAttr names,
                            ArrayAttr bounds) {
  printer << "[";
  llvm::interleaveComma(llvm::seq(names.size()), printer, [&](size_t i) {
    printer.printKeywordOrString(cast<StringAttr>(names[i]));
    printer << ": ";
    fg::printInnerType(printer, cast<TypeAttr>(bounds[i]).getValue());
  });
  printer << "]";
}

/// `[int, @Point]`
static ParseResult parseTypeArgs(OpAsmParser &parser, ArrayAttr &args) {
  SmallVector<Type> types;
  if (fg::parseInnerTypes(parser, AsmParser::Delimiter::Square, types))
    return failure();
  args = parser.getBuilder().getTypeArrayAttr(types);
  return success();
}

static void printTypeArgs(OpAsmPrinter &printer, Operation *, ArrayAttr args) {
  printer << "[";
  fg::printInnerTypes(printer,
                      llvm::to_vector(args.getAsValueRange<TypeAttr>()));
  printer << "]";
}

#include "dialects/FGG/FGGDialect.cpp.inc"

#define GET_OP_CLASSES
#include "dialects/FGG/FGGOps.cpp.inc"

void FGGDialect::initialize() {
  registerTypes();
  addOperations<
#define GET_OP_LIST
#include "dialects/FGG/FGGOps.cpp.inc"
      >();
}

static LogicalResult verifyTypeParams(Operation *op, ArrayAttr names,
                                      ArrayAttr bounds) {
  if (names.empty() || names.size() != bounds.size())
    return op->emitOpError("needs type parameters, each with a bound");
  llvm::SmallDenseSet<Attribute> seen;
  for (Attribute name : names)
    if (!seen.insert(name).second)
      return op->emitOpError("has two type parameters named ") << name;
  return success();
}

LogicalResult GenericTypeOp::verify() {
  return verifyTypeParams(*this, getParamNames(), getBounds());
}

LogicalResult GenericFuncOp::verify() {
  return verifyTypeParams(*this, getParamNames(), getBounds());
}

ParseResult GenericFuncOp::parse(OpAsmParser &parser, OperationState &state) {
  StringAttr name;
  ArrayAttr names, bounds;
  if (parser.parseSymbolName(name, "sym_name", state.attributes) ||
      parseTypeParams(parser, names, bounds))
    return failure();
  state.addAttribute(getParamNamesAttrName(state.name), names);
  state.addAttribute(getBoundsAttrName(state.name), bounds);
  return fg::parseFunction(parser, state);
}

void GenericFuncOp::print(OpAsmPrinter &printer) {
  printer << " ";
  printer.printSymbolName(getSymName());
  printTypeParams(printer, *this, getParamNames(), getBounds());
  fg::printFunction(printer, *this, getSignature(),
                    {getParamNamesAttrName(), getBoundsAttrName()});
}

void GenericFuncOp::getAsmBlockArgumentNames(Region &region,
                                             OpAsmSetValueNameFn setName) {
  fg::nameBlockArguments(region, setName);
}

bool GenericTypeOp::canDiscardOnUseEmpty() { return false; }
bool GenericFuncOp::canDiscardOnUseEmpty() { return fg::isDiscardable(*this); }

/// As for `fg.func`.
bool GenericFuncOp::isPublic() { return true; }
