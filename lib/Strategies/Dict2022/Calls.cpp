//===- Calls.cpp - Calls, and the functions in dictionaries ---------------===//

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/OpRules.h"
#include "lib/Strategies/Dict2022/TimedTranslator.h"
#include "lib/Support/References.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::paper;

/// d-call, where the callee is known: t.m(e‡, makeDict(ψ, Ψ), e'‡)
TimedTranslator::Values TimedTranslator::translateCall(Operation *op) {
  const FuncDecl &callee = *program.lookupFunc(getReferencedSymbol(op));
  if (isPrintingSupport(callee.op))
    return {giveUp("this use of " + callee.symbol.getValue(), any)};
  if (callee.op->getRegion(0).empty())
    return translatePlainOp(op);

  SmallVector<Type> typeArgs = getWrittenTypeArgs(op),
                    bounds = getBounds(callee.params);
  size_t held = callee.method && !callee.hasPointerReceiver()
                    ? callee.getReceiverParams().size()
                    : 0;
  Values args;
  if (callee.method)
    args.push_back(erased(op->getOperand(0)));
  Values rest = asAny(op->getOperands().drop_front(args.size()));
  args.append(makeDict(ArrayRef(typeArgs).drop_front(held),
                       ArrayRef(bounds).drop_front(held)));
  args.append(rest);
  return create<fg::CallOp>(SmallVector<Type>(op->getNumResults(), any),
                            callee.symbol.getValue(), args, false)
      .getResults();
}

/// `receiver` has the source's `type`, which is no parameter.
TimedTranslator::Values TimedTranslator::callErased(Value receiver, Type type,
                                                    StringAttr method,
                                                    ValueRange args) {
  Member member = TypeEnv(program, scope.params).lookup(type, method);
  SmallVector<Type> results(getFunction(member.type).getResults().size(), any);
  if (!member.decl)
    return create<fg::InvokeOp>(results, coerce(receiver, eraseArgs(type)),
                                method, args, nullptr)
        .getResults();
  Values operands = {coerce(receiver, erase(type))};
  if (isa<fg::PointerType>(operands[0].getType()) &&
      !member.decl->hasPointerReceiver())
    operands[0] =
        create<fg::LoadOp>(stripPointer(operands[0].getType()), operands[0]);
  llvm::append_range(operands, args);
  return create<fg::CallOp>(results, member.decl->symbol.getValue(), operands,
                            false)
      .getResults();
}

/// d-call on an interface, and d-dictcall: η(α).m(e‡, makeDict(ψ, Ψ), e'‡)
TimedTranslator::Values TimedTranslator::translateInvoke(Operation *op) {
  auto method = op->getAttrOfType<StringAttr>("method");
  Type type = op->getOperand(0).getType();
  // This refuses an interface that has no name.
  erase(type);
  Value receiver = translate(op->getOperand(0));
  Type signature = TypeEnv(program, scope.params).lookup(type, method).type;
  if (hasFailed)
    return {};
  Values args = makeDict(getWrittenTypeArgs(op), getOwnBounds(signature));
  args.append(asAny(op->getOperands().drop_front()));
  auto param = dyn_cast<ParamType>(type);
  if (!param)
    return callErased(receiver, type, method, args);
  args.insert(args.begin(), coerce(receiver, any));
  return create<fg::CallIndirectOp>(SmallVector<Type>(op->getNumResults(), any),
                                    select(eta(param), method), args, nullptr)
      .getResults();
}

/// meth_ptr, as a function:
///   func t_m(rec any, dict u, x any) any { return rec.(t).m(dict, x) }
Value TimedTranslator::makeEntry(Type type, StringAttr method, Type slot) {
  requireIdentity(type, /*needsMethods=*/true);
  Type key = program.isInterface(type) ? eraseArgs(type) : erase(type);
  if (hasFailed)
    return create<fg::ZeroOp>(slot);
  StringAttr &symbol = applicators[{key, method}];
  if (!symbol) {
    symbol =
        isa<fg::PointerType>(key) || !names.mName(key, method)
            ? names.claimSymbol("ptr_" + Names::getStem(stripPointer(key)) +
                                "_" + method.getValue())
            : getTypeSymbol(names.mName(key, method));
    auto signature = cast<fg::FuncType>(slot);
    SmallVector<std::string> paramNames(signature.getParams().size(), "x");
    paramNames.front() = "rec";
    OpBuilder::InsertionGuard guard(builder);
    ValueRange params = startFunction(symbol, signature.getParams(),
                                      signature.getResults(), paramNames);
    create<fg::ReturnOp>(
        callErased(params.front(), type, method, params.drop_front()));
  }
  return create<fg::FuncRefOp>(slot, FlatSymbolRefAttr::get(symbol));
}
