//===- Expressions.cpp - Values as Go expressions -------------------------===//

#include "dialects/FGG/FGGOps.h"
#include "lib/Target/Go/Constants.h"
#include "lib/Target/Go/Printer.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

/// The op that is written out where `value` is used; null if it has a name.
Operation *BodyPrinter::getPrintedOp(Value value) const {
  return locals.contains(value) ? nullptr : value.getDefiningOp();
}

const Expr *BodyPrinter::use(Local *local) {
  local->isUsed = true;
  return atom(local->name);
}

const Expr *BodyPrinter::print(Value value) {
  if (Operation *op = getPrintedOp(value))
    return printOp(op);
  const Expr *name = use(locals.at(value));
  Operation *op = value.getDefiningOp();
  if (schedule.getVariable(op))
    return unary("&", name);
  bool isWrapped = isa_and_present<fg::TryAssertOp>(op) &&
                   value == op->getResult(0) &&
                   !file.helpers.getWrapper(value.getType()).empty();
  return isWrapped ? convert(types.print(value.getType()), name) : name;
}

const Expr *BodyPrinter::printAssigned(Value value) {
  Operation *op = getPrintedOp(value);
  if (file.package && isa_and_present<fg::ConvertOp>(op) &&
      narrowsChannel(op->getOperand(0).getType(), value.getType()))
    return print(op->getOperand(0));
  if (!isa_and_present<fg::ToInterfaceOp, fg::BoxOp>(op) ||
      isStructBox(program, value.getType())) {
    const Expr *constant = printBareConstant(value);
    return constant ? constant : print(value);
  }
  Value input = op->getOperand(0);
  if (program.isInterface(input.getType()))
    return printAssigned(input);
  return isa<fg::BoxOp>(op) ? print(input) : printInterfaceContent(input);
}

Exprs BodyPrinter::printAssigned(ValueRange values) {
  Operation *tuple = getForwardedTuple(values);
  if (tuple && !schedule.isStatement(tuple))
    return {printOp(tuple)};
  return llvm::map_to_vector<4>(
      values, [&](Value value) { return printAssigned(value); });
}

const Expr *BodyPrinter::printOp(Operation *op) {
  if (isAnyCall(op))
    return printCall(op);
  auto resultType = [&] { return types.print(op->getResult(0).getType()); };
  return TypeSwitch<Operation *, const Expr *>(op)
      .Case<fg::ConstOp, fg::ZeroOp>([&](auto) { return printConstant(op); })
      .Case([&](fg::BinaryOp op) { return printBinary(op); })
      .Case([&](fg::UnaryOp op) {
        return op.getKind() == fg::UnaryKind::Not
                   ? printNegation(op.getInput())
                   : unary(getOperator(op.getKind()), print(op.getInput()));
      })
      .Case([&](fg::CompareOp op) { return printCompare(op); })
      .Case([&](fg::IsNilOp op) {
        return binary(print(op.getInput()), "==", atom("nil"));
      })
      .Case([&](fg::LogicalOp op) {
        const Expr *lhs = print(op.getLhs());
        return binary(lhs, getOperator(op.getKind()),
                      printCondition(op.getRhs()));
      })
      .Case([&](fg::ConvertOp op) { return printConvert(op); })
      .Case([&](fg::ReceiveOp op) { return printReceive(op.getChannel()); })
      .Case([&](fg::AtomicOp op) { return printAtomic(op); })
      .Case([&](fg::ComplexOp op) { return printComplex(op); })
      .Case<fg::RealOp, fg::ImagOp>([&](auto part) {
        return convertUnlessBasic(
            part.getType(),
            call(op->getName().stripDialect(), print(part.getInput())));
      })
      .Case([&](fg::ToInterfaceOp op) {
        return convert(resultType(), printInterfaceContent(op.getInput()));
      })
      .Case([&](fg::BoxOp op) {
        if (isStructBox(program, op.getType()))
          return call(file.helpers.getBox(op.getType()), print(op.getInput()));
        return convert(resultType(), print(op.getInput()));
      })
      .Case([&](fg::UnboxOp op) {
        return call(
            file.helpers.getUnbox(op.getInput().getType(), op.getType()),
            printAssigned(op.getInput()));
      })
      .Case([&](fg::ReinterpretOp op) {
        return call(
            file.helpers.getReinterpret(op.getInput().getType(), op.getType()),
            printAssigned(op.getInput()));
      })
      .Case<fg::AssertOp, fg::TryAssertOp>(
          [&](auto) { return printAssertion(op); })
      .Case<fg::StructOp, fg::SequenceOp>(
          [&](auto) { return printComposite(op); })
      .Case([&](fg::ClosureOp op) { return printClosure(op); })
      .Case([&](fg::FuncRefOp op) {
        return printFunctionValue(op, op.getCalleeAttr().getAttr(), nullptr);
      })
      .Case([&](GenericFuncRefOp op) {
        return printFunctionValue(op, op.getCalleeAttr().getAttr(),
                                  op.getTypeArgs());
      })
      .Case([&](BindReceiverOp op) { return print(op.getReceiver()); })
      .Case([&](fg::RecoverOp) {
        const Expr *value = call("recover", {});
        StringRef filter = file.helpers.getRecoverFilter();
        return filter.empty() ? value : call(filter, value);
      })
      .Default([&](Operation *) { return printMemoryOp(op); });
}

//===----------------------------------------------------------------------===//
// Constants
//===----------------------------------------------------------------------===//

static bool printsAsNil(const Program &program, Type underlying) {
  return fg::hasNil(underlying) ||
         (isa<fg::BoxType>(underlying) && !isStructBox(program, underlying));
}

static const Expr *printUntyped(SyntaxBuilder &syntax, const Program &program,
                                Value value) {
  if (std::optional<std::string> literal = getLiteral(program, value)) {
    StringRef text = *literal;
    return text.consume_front("-") ? syntax.unary("-", syntax.atom(text))
                                   : syntax.atom(text);
  }
  bool isNil = value.getDefiningOp<fg::ZeroOp>() &&
               printsAsNil(program, program.getUnderlying(value.getType()));
  return isNil ? syntax.atom("nil") : nullptr;
}

/// `value` as an untyped constant or `nil`; null if it is neither.
const Expr *BodyPrinter::printBareConstant(Value value) {
  return getPrintedOp(value) ? printUntyped(*this, program, value) : nullptr;
}

const Expr *BodyPrinter::printConstant(Operation *op) {
  Value value = op->getResult(0);
  if (StringRef zero = file.helpers.getInferredZero(value.getType());
      !zero.empty()) {
    const Expr *untyped = printUntyped(*this, program, value);
    if (isa<fg::ZeroOp>(op))
      return atom(zero);
    if (untyped)
      return binary(
          atom(zero),
          program.getAs<fg::BasicType>(value.getType()).isBool() ? "||" : "+",
          untyped);
  }
  StringRef type = types.print(value.getType());
  if (const Expr *untyped = printUntyped(*this, program, value)) {
    bool isDefault =
        llvm::is_contained({"bool", "float64", "int", "string"}, type);
    return isDefault ? untyped : convert(type, untyped);
  }
  if (auto constant = dyn_cast<fg::ConstOp>(op)) {
    uint64_t bits = llvm::bit_cast<uint64_t>(constant.getAsDouble());
    const Expr *number = call(file.helpers.import("math.Float64frombits"),
                              atom("0x" + llvm::utohexstr(bits)));
    return type == "float64" ? number : convert(type, number);
  }
  return isa<ParamType>(value.getType()) ? unary("*", call("new", atom(type)))
                                         : composite(type, {});
}

//===----------------------------------------------------------------------===//
// Operators
//===----------------------------------------------------------------------===//

const Expr *BodyPrinter::printBinary(fg::BinaryOp op) {
  StringRef symbol = getOperator(op.getKind());
  const Expr *lhs = printAssigned(op.getLhs());
  const Expr *rhs = printAssigned(op.getRhs());
  if (symbol.empty())
    return call(file.hasNewBuiltins()
                    ? stringifyBinaryKind(op.getKind())
                    : file.helpers.getMinOrMax(op.getKind(), op.getType()),
                {lhs, rhs});
  // An untyped constant that is shifted would take its type from the context.
  if ((symbol == "<<" || symbol == ">>") && printBareConstant(op.getLhs()))
    lhs = convert(types.print(op.getType()), lhs);
  return binary(lhs, symbol, rhs);
}

/// Built-in functions give predeclared types.
const Expr *BodyPrinter::convertUnlessBasic(Type type, const Expr *value) {
  return isa<fg::BasicType>(type) ? value : convert(types.print(type), value);
}

const Expr *BodyPrinter::printComplex(fg::ComplexOp op) {
  const Expr *real = print(op.getReal());
  return convertUnlessBasic(op.getType(),
                            call("complex", {real, print(op.getImaginary())}));
}

/// `value`, to be compared with an operand that has exactly its type.
const Expr *BodyPrinter::printComparand(Value value) {
  auto boxing = dyn_cast_if_present<fg::ToInterfaceOp>(getPrintedOp(value));
  bool mustConvert =
      boxing && !isa<fg::BasicType, fg::PointerType>(
                    program.getUnderlying(boxing.getInput().getType()));
  return mustConvert ? print(value) : printAssigned(value);
}

const Expr *BodyPrinter::printCompare(fg::CompareOp op) {
  const Expr *lhs = print(op.getLhs());
  return binary(lhs, getOperator(op.getPredicate()),
                printComparand(op.getRhs()));
}

const Expr *BodyPrinter::printNegation(Value condition) {
  const Expr *expr = print(condition);
  if (expr->kind == Expr::Kind::Binary &&
      (expr->text == "==" || expr->text == "!="))
    return binary(expr->operands[0],
                  expr->text == "==" ? "!=" : "==", expr->operands[1]);
  return unary("!", expr);
}

//===----------------------------------------------------------------------===//
// Conversions and assertions
//===----------------------------------------------------------------------===//

const Expr *BodyPrinter::printConvert(fg::ConvertOp op) {
  StringRef type = types.print(op.getType());
  const Expr *input = print(op.getInput());
  auto array = program.getAs<fg::ArrayType>(op.getType());
  if (!array || !program.getAs<fg::SliceType>(op.getInput().getType()) ||
      file.hasNewBuiltins())
    return convert(type, input);

  // Go 1.19 converts a slice only to a pointer, which is nil for a nil slice.
  if (array.getLength() == 0)
    input = call(atom("append"),
                 {composite(types.print(op.getInput().getType()), {}), input},
                 /*spreadsLast=*/true);
  return unary("*", convert(("*" + type).str(), input));
}

/// `value` with the dynamic type that it has in an interface.
const Expr *BodyPrinter::printInterfaceContent(Value value) {
  StringRef wrapper = file.helpers.getWrapper(value.getType());
  return wrapper.empty() ? print(value)
                         : convert(wrapper, printAssigned(value));
}

const Expr *BodyPrinter::printAssertion(Operation *op) {
  Value input = op->getOperand(0);
  Type type = op->getResult(0).getType();
  bool isPlausible = isPlausibleAssertion(env, input.getType(), type);
  auto assertion = dyn_cast<fg::AssertOp>(op);
  if (assertion && assertion.getOrZero())
    return call(
        file.helpers.getAssertOrZero(input.getType(), type, isPlausible),
        printAssigned(input));

  if (assertion && !isPlausible && program.isOpen())
    return call(
        suffix(atom(file.helpers.getImpossibleAssertion(input.getType())),
               "[" + types.print(type) + "]"),
        printAssigned(input));

  const Expr *operand = print(input);
  const Expr *result = suffix(isPlausible ? operand : convert("any", operand),
                              ".(" + file.helpers.printDynamicType(type) + ")");
  bool unwraps = assertion && !file.helpers.getWrapper(type).empty();
  return unwraps ? convert(types.print(type), result) : result;
}

//===----------------------------------------------------------------------===//
// Literals
//===----------------------------------------------------------------------===//

const Expr *BodyPrinter::printComposite(Operation *op, bool elidesType) {
  Type type = op->getResult(0).getType();
  auto record = program.getAs<fg::StructType>(type);
  if (StringRef zero = record && !op->getNumOperands()
                           ? file.helpers.getInferredZero(type)
                           : "";
      !zero.empty())
    return atom(zero);
  auto isZero = [&](Value value) {
    return isa_and_present<fg::ZeroOp>(getPrintedOp(value));
  };
  // Vet wants keys for a struct of another package, and a blank field has none.
  bool isKeyed =
      record && (file.package ? op->getNumOperands() > 0
                              : llvm::any_of(op->getOperands(), isZero) &&
                                    llvm::none_of(record.getFields(),
                                                  [](const fg::Field &field) {
                                                    return field.isBlank();
                                                  }));
  Exprs elements;
  for (auto [index, value] : llvm::enumerate(op->getOperands())) {
    Operation *element = getPrintedOp(value);
    if (!record && isa_and_present<fg::StructOp, fg::SequenceOp>(element))
      elements.push_back(printComposite(element, /*elidesType=*/true));
    else if (!isKeyed)
      elements.push_back(printAssigned(value));
    else if (!isZero(value) && !record.getFields()[index].isBlank())
      elements.push_back(
          keyValue(types.getFieldName(type, record.getFields()[index]),
                   printAssigned(value)));
  }
  return composite(elidesType ? "" : types.print(type), elements);
}
