//===- Calls.cpp - Calls and function values ------------------------------===//

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/OpRules.h"
#include "lib/Support/Locations.h"
#include "lib/Support/References.h"
#include "lib/Target/Go/Packages/PackageNames.h"
#include "lib/Target/Go/Printer.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

static SmallVector<Type> getTypes(ArrayAttr types) {
  return types ? llvm::to_vector(types.getAsValueRange<TypeAttr>())
               : SmallVector<Type>();
}

/// The type arguments that are not those of the receiver.
std::string BodyPrinter::printOwnArgs(const FuncDecl &function,
                                      ArrayAttr typeArgs) {
  return types.printArgs(ArrayRef<Type>(getTypes(typeArgs))
                             .take_back(function.getOwnParams().size()));
}

const Expr *BodyPrinter::printArguments(Operation *op, const Expr *callee,
                                        ValueRange args, bool isVariadic) {
  // Its caller's line is that of the call, wherever the statement starts.
  if (FileLineColLoc place = getFileLocation(op->getLoc());
      file.package && file.options.lineDirectives && place && place.getLine())
    callee = suffix(callee, "/*line :" + Twine(place.getLine()) + ":1*/");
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
  if (StringRef formatter = file.helpers.getFormatter(function, args);
      !formatter.empty())
    return atom(formatter);
  if (!isMethodInGo(function, file.language))
    return atom(file.names.getGlobal(symbol) + ownArgs);

  StringRef receiver = types.print(
      cast<fg::FuncType>(op->getResult(0).getType()).getParams().front());
  return suffix(function.hasPointerReceiver()
                    ? unary("*", atom(receiver.drop_front()))
                    : atom(receiver),
                "." + file.names.getMethod(function) + ownArgs);
}

/// `x.m` for the call of a method, and null for that of a plain function.
const Expr *BodyPrinter::printBoundMethod(Operation *call) {
  auto typeArgs = call->getAttrOfType<ArrayAttr>("type_args");
  StringAttr symbol = getReferencedSymbol(call);
  if (!symbol) {
    std::string ownArgs = types.printArgs(getTypes(typeArgs));
    return suffix(
        print(call->getOperand(0)),
        "." + file.names.getMethod(call->getAttrOfType<StringAttr>("method")) +
            ownArgs);
  }
  const FuncDecl &function = *program.lookupFunc(symbol);
  if (!isMethodInGo(function, file.language))
    return nullptr;
  Value receiver = call->getOperand(0);
  const Expr *base = function.hasPointerReceiver() ? printPointee(receiver)
                                                   : printAggregate(receiver);
  return suffix(base, "." + file.names.getMethod(function) +
                          printOwnArgs(function, typeArgs));
}

/// Leaves the type arguments for Go to infer from the operands' exact types.
const Expr *BodyPrinter::printInferredCall(Operation *op,
                                           const FuncDecl &function) {
  return call(atom(file.names.getGlobal(function.symbol)),
              llvm::map_to_vector(op->getOperands(),
                                  [&](Value arg) { return print(arg); }),
              function.signature.getVariadic());
}

const Expr *BodyPrinter::printCall(Operation *op) {
  if (auto indirect = dyn_cast<fg::CallIndirectOp>(op))
    return printArguments(
        op, print(indirect.getCallee()), indirect.getArgs(),
        program.getAs<fg::FuncType>(indirect.getCallee().getType())
            .getVariadic());

  ValueRange args = op->getOperands();
  StringAttr symbol = getReferencedSymbol(op);
  if (!symbol) {
    Type signature =
        env.lookup(args[0].getType(), op->getAttrOfType<StringAttr>("method"))
            .type;
    return printArguments(
        op, printBoundMethod(op), args.drop_front(),
        instantiate(signature, getWrittenTypeArgs(op)).function.getVariadic());
  }

  const FuncDecl &function = *program.lookupFunc(symbol);
  bool isVariadic = function.signature.getVariadic();
  if (isMethodInGo(function, file.language))
    return printArguments(op, printBoundMethod(op), args.drop_front(),
                          isVariadic);
  if (file.package && (isUnsafeCall(program, op) ||
                       !llvm::all_of(getWrittenTypeArgs(op), [&](Type arg) {
                         return file.package->canSpell(arg);
                       })))
    return printInferredCall(op, function);
  return printArguments(
      op,
      printFunctionValue(op, symbol, op->getAttrOfType<ArrayAttr>("type_args"),
                         args),
      args, isVariadic);
}
