//===- Expressions.cpp - The rules for expressions ------------------------===//

#include "lib/Strategies/DictPaper/Translator.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::paper;

void Translator::translateBlock(Block &block) {
  for (Operation *op : getStatements(block)) {
    llvm::SaveAndRestore atOp(loc, op->getLoc());
    translateStatement(op);
  }
}

void Translator::translateStatement(Operation *op) {
  if (isa<fg::ReturnOp>(op) && op->getNumOperands())
    return finishMethod(translate(op->getOperand(0)));
  if (auto branch = dyn_cast<fg::IfOp>(op); branch && !isPanicIf(branch))
    return translateIf(branch);
  if (isa<fg::YieldOp, fg::IfOp>(op)) {
    Value condition = op->getOperand(0);
    IRMapping mapping;
    mapping.map(condition, translateAs(condition, condition.getType()));
    builder.clone(*op, mapping);
  } else if (isa<fg::ReturnOp, fg::UnreachableOp>(op)) {
    builder.clone(*op);
  } else if (Value result = translate(op)) {
    scope.variables[op->getResult(0)] = result;
  }
}

/// if e { s } else { s' }  ⇒  if e‡.(bool) { s‡ } else { s'‡ }
void Translator::translateIf(fg::IfOp op) {
  Value condition = op.getCondition();
  auto result = create<fg::IfOp>(translateAs(condition, condition.getType()));
  OpBuilder::InsertionGuard guard(builder);
  for (auto [from, to] :
       llvm::zip_equal(op->getRegions(), result->getRegions())) {
    if (from.empty())
      continue;
    builder.createBlock(&to);
    translateBlock(from.front());
  }
}

Value Translator::translate(Value value) {
  if (scope.variables.contains(value))
    return dVar(value);
  return translate(value.getDefiningOp());
}

Value Translator::translate(Operation *op) {
  llvm::SaveAndRestore atOp(loc, op->getLoc());
  if (std::optional<MethodCall> call = MethodCall::match(program, op)) {
    auto param = dyn_cast<ParamType>(call->receiver.getType());
    return param ? dDictCall(*call, param) : dCall(*call);
  }
  if (std::optional<FunctionCall> call = FunctionCall::match(program, op))
    return dApply(*call);
  if (std::optional<PrintCall> call = PrintCall::match(op))
    return translatePrint(*call);
  return TypeSwitch<Operation *, Value>(op)
      .Case<fg::FieldOp, fg::FieldAddrOp>(
          [&](auto op) { return dField(op->getOperand(0), op.getIndex()); })
      .Case([&](fg::AssertOp op) { return dAssert(op); })
      .Case([&](fg::StructOp op) {
        return dValue(op.getType(),
                      llvm::map_to_vector(op.getFields(), [&](Value field) {
                        return translate(field);
                      }));
      })
      .Case([&](fg::ToInterfaceOp op) { return translate(op.getInput()); })
      .Case([&](fg::VarOp op) {
        return create<fg::VarOp>(fg::PointerType::get(any), op.getNameAttr(),
                                 upcast(translate(op.getInit()), any));
      })
      .Case([&](fg::LoadOp op) { return translate(op.getAddress()); })
      .Case([&](fg::ZeroOp op) { return translateZero(op.getType()); })
      .Default([&](Operation *op) { return translateOperator(op); });
}

/// d-var: x  ⇒  x
Value Translator::dVar(Value variable) {
  Value result = scope.variables[variable];
  return result.getDefiningOp<fg::VarOp>() ? create<fg::LoadOp>(any, result)
                                           : result;
}

/// d-field: e.f  ⇒  e‡.(t).f
Value Translator::dField(Value record, unsigned index) {
  Type type = eraseArgs(stripPointer(record.getType()));
  return select(assertTo(translate(record), type), index);
}

/// d-value: t[φ]{e}  ⇒  t{e‡, makeDict(φ, Φ)}
Value Translator::dValue(Type type, SmallVector<Value> fields) {
  fields.append(
      makeDict(getTypeArgs(type), getBounds(program.getDecl(type)->params)));
  return literal(eraseArgs(type), fields);
}

/// d-assert: e.(τ)  ⇒  type_meta(τ).tryCast(e‡)
Value Translator::dAssert(fg::AssertOp op) {
  Value rep = typeMeta(op.getType());
  return callMethod(rep, tryCast, translate(op.getInput()));
}

/// d-call: e.m[ψ](e')  ⇒  e‡.(t).m(makeDict(ψ, Ψ), e'‡), where e : t[φ]
Value Translator::dCall(const MethodCall &call) {
  Value receiver =
      assertTo(translate(call.receiver), eraseArgs(call.receiver.getType()));
  SmallVector<Value> args;
  fg::Method method = translateArgs(call, args);
  return callMethod(receiver, dSpec(method), args);
}

/// d-dictcall: e.m[ψ](e')  ⇒  η(α).m.Apply(e‡, makeDict(ψ, Ψ), e'‡), where e :
/// α
Value Translator::dDictCall(const MethodCall &call, ParamType receiver) {
  Value abstractor = select(eta(receiver), call.method);
  SmallVector<Value> args = {translate(call.receiver)};
  fg::Method method = translateArgs(call, args);
  return callMethod(abstractor, arities[arity(method.signature)].apply, args);
}

/// d-apply, which only the listings have: f[ψ](e)  ⇒  f(makeDict(ψ, Ψ), e‡)
Value Translator::dApply(const FunctionCall &call) {
  SmallVector<Value> args =
      makeDict(call.typeArgs, getBounds(call.callee->params));
  for (Value arg : call.args)
    args.push_back(upcast(translate(arg), any));
  return create<fg::CallOp>(any, call.callee->symbol.getValue(), args, false)
      .getResult(0);
}

/// Appends makeDict(ψ, Ψ) and e'‡, and returns the source's method.
fg::Method Translator::translateArgs(const MethodCall &call,
                                     SmallVectorImpl<Value> &args) {
  Type signature = TypeEnv(program, scope.params)
                       .lookup(call.receiver.getType(), call.method)
                       .type;
  llvm::append_range(args, makeDict(call.typeArgs, getOwnBounds(signature)));
  for (Value arg : call.args)
    args.push_back(translate(arg));
  return {call.method, signature};
}

//===----------------------------------------------------------------------===//
// Scalars, which the paper uses in its listings and leaves out of its rules
//===----------------------------------------------------------------------===//

/// e‡.(type), or e‡ if it has that type already.
Value Translator::translateAs(Value value, Type type) {
  Value result = translate(value);
  return result.getType() == type ? result : assertTo(result, type);
}

/// e + e'  ⇒  e‡.(int) + e'‡.(int). Other values are compared as they are:
/// their dictionaries are equal just when their type arguments are.
Value Translator::translateOperator(Operation *op) {
  SmallVector<Value> operands;
  for (Value operand : op->getOperands()) {
    Type type = operand.getType();
    operands.push_back(isScalar(type) ? translateAs(operand, type)
                                      : upcast(translate(operand), any));
  }
  Operation *result = builder.cloneWithoutRegions(*op);
  result->setOperands(operands);
  if (auto logical = dyn_cast<fg::LogicalOp>(op)) {
    OpBuilder::InsertionGuard guard(builder);
    builder.createBlock(&result->getRegion(0));
    translateBlock(logical.getRhs().front());
  }
  return result->getResult(0);
}

Value Translator::translateZero(Type type) {
  auto record = program.getAs<fg::StructType>(type);
  if (!record)
    return create<fg::ZeroOp>(type);
  return dValue(type, llvm::map_to_vector(record.getFields(),
                                          [&](const fg::Field &field) {
                                            return translateZero(field.type);
                                          }));
}
