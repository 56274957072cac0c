//===- Calls.cpp - Calls and function values ------------------------------===//

#include "dialects/FGG/FGGOps.h"
#include "lib/Target/Go/Printer.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

static SmallVector<Type> getTypes(ArrayAttr types) {
  return types ? llvm::to_vector(types.getAsValueRange<TypeAttr>())
               : SmallVector<Type>();
}

bool BodyPrinter::isMethodInGo(const FuncDecl &function) const {
  return function.method &&
         (file.language == Language::FGG || !isBasicMethod(function));
}

/// The type arguments that are not those of the receiver.
std::string BodyPrinter::printOwnArgs(const FuncDecl &function,
                                      ArrayAttr typeArgs) {
  return types.printArgs(ArrayRef<Type>(getTypes(typeArgs))
                             .take_back(function.getOwnParams().size()));
}

const Expr *BodyPrinter::printArguments(const Expr *callee, ValueRange args,
                                        bool isVariadic) {
  Exprs printed = printAssigned(args.drop_back(isVariadic));
  if (!isVariadic)
    return call(callee, printed);

  // No further argument makes a nil slice, and some make a new one.
  Operation *rest = getPrintedOp(args.back());
  bool isList =
      isa_and_present<fg::ZeroOp>(rest) ||
      (isa_and_present<fg::SequenceOp>(rest) && rest->getNumOperands());
  llvm::append_range(printed, isList ? printAssigned(rest->getOperands())
                                     : Exprs{print(args.back())});
  return call(callee, printed, /*spreadsLast=*/!isList);
}

/// `args` are those of the call of a plain function, if `op` is one.
const Expr *BodyPrinter::printFunctionValue(Operation *op, StringAttr symbol,
                                            ArrayAttr typeArgs,
                                            ValueRange args) {
  const FuncDecl &function = *program.lookupFunc(symbol);
  std::string ownArgs = printOwnArgs(function, typeArgs);
  if (isProvidedByGo(program, function.op)) {
    StringRef name =
        file.helpers.getProvided(cast<fg::FuncOp>(function.op), args);
    if (name.empty())
      file.fail(op, "Go provides no function '" + symbol.getValue() + "'");
    return atom(name.empty() ? "_" : name);
  }
  if (!isMethodInGo(function))
    return atom(file.names.getGlobal(symbol) + ownArgs);

  StringRef receiver = types.print(
      cast<fg::FuncType>(op->getResult(0).getType()).getParams().front());
  return suffix(function.hasPointerReceiver()
                    ? unary("*", atom(receiver.drop_front()))
                    : atom(receiver),
                "." + file.names.getMethod(function.method) + ownArgs);
}

const Expr *BodyPrinter::printDirectCall(Operation *op, StringAttr symbol,
                                         ArrayAttr typeArgs) {
  const FuncDecl &function = *program.lookupFunc(symbol);
  ValueRange args = op->getOperands();
  bool isVariadic = function.signature.getVariadic();
  if (!isMethodInGo(function))
    return printArguments(printFunctionValue(op, symbol, typeArgs, args), args,
                          isVariadic);

  const Expr *receiver = function.hasPointerReceiver()
                             ? printPointee(args[0])
                             : printAggregate(args[0]);
  std::string ownArgs = printOwnArgs(function, typeArgs);
  return printArguments(
      suffix(receiver, "." + file.names.getMethod(function.method) + ownArgs),
      args.drop_front(), isVariadic);
}

const Expr *BodyPrinter::printCall(Operation *op) {
  auto invoke = [&](StringAttr method, ArrayAttr typeArgs) {
    Value receiver = op->getOperand(0);
    Type signature = env.lookup(receiver.getType(), method).type;
    auto generic = dyn_cast<GenericType>(signature);
    auto function =
        generic ? generic.getFunction() : cast<fg::FuncType>(signature);
    std::string ownArgs = types.printArgs(getTypes(typeArgs));
    return printArguments(
        suffix(print(receiver), "." + file.names.getMethod(method) + ownArgs),
        op->getOperands().drop_front(), function.getVariadic());
  };
  return TypeSwitch<Operation *, const Expr *>(op)
      .Case([&](fg::CallOp op) {
        return printDirectCall(op, op.getCalleeAttr().getAttr(), nullptr);
      })
      .Case([&](GenericCallOp op) {
        return printDirectCall(op, op.getCalleeAttr().getAttr(),
                               op.getTypeArgs());
      })
      .Case(
          [&](fg::InvokeOp op) { return invoke(op.getMethodAttr(), nullptr); })
      .Case([&](GenericInvokeOp op) {
        return invoke(op.getMethodAttr(), op.getTypeArgs());
      })
      .Case([&](fg::CallIndirectOp op) {
        return printArguments(
            print(op.getCallee()), op.getArgs(),
            program.getAs<fg::FuncType>(op.getCallee().getType())
                .getVariadic());
      });
}
