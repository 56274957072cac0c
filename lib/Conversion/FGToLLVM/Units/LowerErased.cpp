//===- LowerErased.cpp - The ops that differ in an erased body ------------===//
//
// Most ops need no more than a size or an offset from the dictionary. Those
// here ask the runtime, or range over a type set:
//
//   x + y   =>   if T's underlying type is int { int(x) + int(y) } else ...
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/OpRules.h"
#include "lib/Conversion/FGToLLVM/FunctionLowering.h"
#include "lib/Conversion/FGToLLVM/Units/UnitLowering.h"
#include "lib/Support/Ops.h"
#include "lib/Support/Receivers.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

//===----------------------------------------------------------------------===//
// Type sets
//===----------------------------------------------------------------------===//

/// Lowers a stand-in for `op` that has `underlying` for `param`, and gives the
/// parts of all results at their own types.
Parts FunctionLowering::lowerCase(Operation *op, ParamType param,
                                  Type underlying, ValueRange places) {
  auto choose = [&](Type type) -> Type {
    return type == param                     ? underlying
           : type == PointerType::get(param) ? PointerType::get(underlying)
                                             : type;
  };
  Block scratch;
  OpBuilder builder(op->getContext());
  builder.setInsertionPointToEnd(&scratch);
  Operation *standIn = builder.clone(*op);
  for (OpOperand &operand : standIn->getOpOperands()) {
    Type type = operand.get().getType();
    Parts parts = getOwned(operand.get());
    // An index into an array of the parameter's own type stays what it is.
    bool isChosen = type == param || operand.getOperandNumber() == 0;
    operand.set(scratch.addArgument(isChosen ? choose(type) : type, source));
    bind(operand.get(), type == param ? view(underlying, parts[0]) : parts);
  }
  for (Value result : standIn->getResults())
    if (result.getType() == param)
      result.setType(underlying);
  // What has no use might not be computed.
  UnrealizedConversionCastOp::create(builder, source, TypeRange(),
                                     standIn->getResults());

  lowerOp(standIn);
  Parts results;
  for (auto [result, place] : llvm::zip_equal(standIn->getResults(), places)) {
    if (place)
      store(underlying, get(result), place);
    else
      results.append(get(result));
    values.erase(result);
  }
  for (Value argument : scratch.getArguments())
    values.erase(argument);
  return results;
}

Value FunctionLowering::hasUnderlying(ParamType param, Type underlying) {
  auto loadWord = [&](Type type, uint64_t offset) {
    return loadAtEntry(layouts.wordType, getDescriptor(type), offset);
  };
  return isEqual(
      loadWord(param, offsetof(fggrt::LinkedType, underlying)),
      isOpen(underlying)
          ? loadWord(underlying, offsetof(fggrt::LinkedType, underlying))
          : getWord(int64_t(lowering.unit->ids.get(underlying).low)));
}

/// What does the same as `type` in every op.
static Type getRepresentative(Type type) {
  auto basic = dyn_cast<BasicType>(type);
  if (!basic || !basic.isIntegral() || basic.getWidth() != 64)
    return type;
  return BasicType::get(type.getContext(),
                        basic.isSigned() ? BasicKind::Int : BasicKind::Uint);
}

LogicalResult FunctionLowering::lowerOverTypeSet(Operation *op) {
  // Such a conversion changes no bit.
  if (isa<ConvertOp>(op) &&
      isa<PointerType, UnsafePointerType>(op->getOperand(0).getType()) &&
      isa<PointerType, UnsafePointerType>(op->getResult(0).getType()))
    return failure();
  TypeEnv env(program, erasedScope->params);
  SmallVector<ParamType, 2> params = getTypeSetParams(op);
  auto *param = llvm::find_if(params, [&](ParamType each) {
    return env.getConstraint(each).getRestricted();
  });
  if (param == params.end() || isa<PrintOp>(op))
    return failure();

  Parts places;
  SmallVector<Type> partTypes;
  for (Type type : op->getResultTypes()) {
    places.push_back(type == *param ? createTemporary(type) : Value());
    if (!places.back())
      layouts.appendParts(partTypes, type);
  }
  llvm::MapVector<Type, SmallVector<Type, 1>> cases;
  for (Type underlying : env.getUnderlyingTypes(*param))
    cases[getRepresentative(underlying)].push_back(underlying);

  Block *done = createBlock(partTypes);
  for (auto &[representative, types] : cases) {
    Block *next = createBlock();
    if (representative != cases.back().first) {
      Value matches = getBool(false);
      for (Type type : types)
        matches = compute(BinaryKind::Or, matches, hasUnderlying(*param, type));
      branch(matches, createBlock(), next);
    }
    enter(done, lowerCase(op, *param, representative, places));
    moveTo(next);
  }
  markUnreachable();
  moveTo(done);

  ValueRange rest = done->getArguments();
  for (auto [result, place] : llvm::zip_equal(op->getResults(), places)) {
    size_t count = place ? 0 : layouts.get(result.getType()).countParts();
    bind(result, place ? Parts{place} : Parts(rest.take_front(count)));
    rest = rest.drop_front(count);
  }
  return success();
}

//===----------------------------------------------------------------------===//
// Interfaces
//===----------------------------------------------------------------------===//

Parts FunctionLowering::toInterfaceErased(ToInterfaceOp op) {
  Type type = op.getInput().getType();
  Value address = getScalar(op.getInput());
  if (!lowering.isLocal(op))
    return call(Runtime::ToInterface, {getDescriptor(type), address});
  return call(Runtime::AsInterface,
              {getDescriptor(type), load(type, address).front()});
}

Parts FunctionLowering::unpackErased(Value input, Type target, Value matches) {
  Parts held = get(input);
  Value place = createTemporary(target);
  call(Runtime::FromInterface,
       {getDescriptor(target), select(matches, held[TagPart], getNull()),
        held[WordPart], place});
  return {place};
}

Parts FunctionLowering::getReceiver(Operation *op) {
  Value receiver = op->getOperand(0);
  if (!isa<ParamType>(receiver.getType()))
    return get(receiver);
  auto method = op->getAttrOfType<StringAttr>("method");
  return call(Runtime::AsReceiver,
              {getDescriptor(receiver.getType()), getScalar(receiver),
               getWord(int64_t(hashMethodName(method)))});
}

/// A copy has these too, at the type that it is for.
void FunctionLowering::lower(BindReceiverOp op) {
  Type type = op.getType();
  Parts value = get(op.getReceiver());
  if (!isa<ParamType>(type) &&
      !needsBinding(program, lowering.env.lookup(type, op.getMethodAttr())))
    return bind(op, value);
  Value copy = createTemporary(type);
  store(type, value, copy);
  call(Runtime::BindReceiver,
       {getDescriptor(type), copy,
        getWord(int64_t(hashMethodName(op.getMethod())))});
  bind(op, view(type, copy));
}

//===----------------------------------------------------------------------===//
// Maps
//===----------------------------------------------------------------------===//

bool FunctionLowering::isErasedMap(Type map) {
  auto type = program.getAs<MapType>(map);
  return isOpen(type.getKey()) || layouts.get(type.getElement()).isDependent;
}

/// The runtime's arguments for `op`, whose operands are a map and a key.
Parts FunctionLowering::getMapArguments(Operation *op) {
  Value map = op->getOperand(0), key = op->getOperand(1);
  return {getDescriptor(program.getUnderlying(map.getType())), getScalar(map),
          spill(key.getType(), isa<MapStoreOp>(op) ? getOwned(key) : get(key))};
}

void FunctionLowering::lowerErased(MapLookupOp op) {
  Parts args = getMapArguments(op);
  args.push_back(getWord(isReadOfUpdate(op)));
  Value address = call(Runtime::MapGet, args)[0];
  Type type = op.getValue().getType();
  bind(op.getOk(), isNonZero(address));
  if (!op.getValue().use_empty())
    bind(op.getValue(),
         choose(
             getScalar(op.getOk()), [&] { return load(type, address); },
             [&] { return getZeroValue(type); }));
}

void FunctionLowering::lowerErased(MapStoreOp op) {
  Parts args = getMapArguments(op);
  store(op.getValue().getType(), get(op.getValue()),
        call(Runtime::MapPut, args)[0]);
}

void FunctionLowering::lowerErased(MapDeleteOp op) {
  Parts args = getMapArguments(op);
  call(Runtime::MapDelete, args);
}
