//===- IRBuilder.cpp - Shorthand for building fg --------------------------===//

#include "lib/Strategies/Engine/IRBuilder.h"

using namespace mlir;
using namespace mlir::fgg;

//===----------------------------------------------------------------------===//
// Values
//===----------------------------------------------------------------------===//

Value IRBuilder::zero(Type type) { return create<fg::ZeroOp>(type); }

SmallVector<Value> IRBuilder::zeros(TypeRange resultTypes) {
  return llvm::map_to_vector(resultTypes,
                             [&](Type type) { return zero(type); });
}

Value IRBuilder::constant(int64_t value) {
  return create<fg::ConstOp>(getIntType(), builder.getI64IntegerAttr(value));
}

Value IRBuilder::constant(StringRef text) {
  return create<fg::ConstOp>(fg::BasicType::getString(builder.getContext()),
                             builder.getStringAttr(text));
}

Value IRBuilder::boolean(bool value) {
  return create<fg::ConstOp>(getBoolType(), builder.getBoolAttr(value));
}

Value IRBuilder::makeStruct(Type type, ValueRange fields) {
  return create<fg::StructOp>(type, fields);
}

Value IRBuilder::field(Value record, unsigned index) {
  return create<fg::FieldOp>(getComponent(record.getType(), index), record,
                             index);
}

Value IRBuilder::index(Value sequence, Value position) {
  return create<fg::IndexOp>(getComponent(sequence.getType(), 0), sequence,
                             position);
}

Value IRBuilder::compare(fg::Predicate predicate, Value lhs, Value rhs) {
  return create<fg::CompareOp>(getBoolType(), predicate, lhs, rhs);
}

Value IRBuilder::isNil(Value value) {
  return create<fg::IsNilOp>(getBoolType(), value);
}

Value IRBuilder::negate(Value condition) {
  return create<fg::UnaryOp>(getBoolType(), fg::UnaryKind::Not, condition);
}

Value IRBuilder::retype(Value value, Type type) {
  return value.getType() == type ? value : create<fg::ConvertOp>(type, value);
}

Value IRBuilder::upcast(Value value, Type interface) {
  if (value.getType() == interface)
    return value;
  return create<fg::ToInterfaceOp>(interface, value);
}

//===----------------------------------------------------------------------===//
// Memory
//===----------------------------------------------------------------------===//

Value IRBuilder::variable(Value init, StringRef name) {
  Value address = variable(init.getType(), name);
  address.getDefiningOp<fg::VarOp>().getInitMutable().assign(init);
  return address;
}

Value IRBuilder::variable(Type type, StringRef name) {
  return create<fg::VarOp>(
      fg::PointerType::get(type),
      name.empty() ? StringAttr() : builder.getStringAttr(name), Value());
}

Value IRBuilder::fieldAddress(Value pointer, unsigned index) {
  Type type = getComponent(stripPointer(pointer.getType()), index);
  return create<fg::FieldAddrOp>(fg::PointerType::get(type), pointer, index);
}

Value IRBuilder::indexAddress(Value base, Value index) {
  Type sequence = stripPointer(types.getUnderlying(base.getType()));
  return create<fg::IndexAddrOp>(
      fg::PointerType::get(getComponent(sequence, 0)), base, index);
}

Value IRBuilder::read(Value address) {
  return create<fg::LoadOp>(stripPointer(address.getType()), address);
}

void IRBuilder::write(Value value, Value address) {
  create<fg::StoreOp>(value, address);
}

Value IRBuilder::length(Value value) {
  return create<fg::LenOp>(getIntType(), value);
}

//===----------------------------------------------------------------------===//
// Calls and control flow
//===----------------------------------------------------------------------===//

SmallVector<Value> IRBuilder::callSymbol(StringAttr symbol,
                                         fg::FuncType signature,
                                         ValueRange args, bool deferred) {
  return create<fg::CallOp>(deferred ? TypeRange() : signature.getResults(),
                            symbol, args, deferred)
      .getResults();
}

SmallVector<Value> IRBuilder::callValue(Value callee, ValueRange args,
                                        bool deferred) {
  auto signature = cast<fg::FuncType>(types.getUnderlying(callee.getType()));
  return create<fg::CallIndirectOp>(deferred ? TypeRange()
                                             : signature.getResults(),
                                    callee, args, deferred)
      .getResults();
}

void IRBuilder::ret(ValueRange values) { create<fg::ReturnOp>(values); }

void IRBuilder::requireNotNil(Value value) {
  emitIf(isNil(value), [&] { read(zero(fg::PointerType::get(getIntType()))); });
}

void IRBuilder::panic(StringRef message) {
  create<fg::PanicOp>(upcast(constant(message), getAnyType()));
}

ValueRange IRBuilder::startBody(Region &region, TypeRange argTypes,
                                ArrayRef<std::string> names) {
  SmallVector<Location> locs(argTypes.size(), loc);
  for (auto [argLoc, name] : llvm::zip(locs, names))
    argLoc = NameLoc::get(builder.getStringAttr(name), loc);
  return builder.createBlock(&region, {}, argTypes, locs)->getArguments();
}

void IRBuilder::inRegion(Region &region, function_ref<void()> body) {
  OpBuilder::InsertionGuard guard(builder);
  startBody(region);
  body();
}

Value IRBuilder::closure(fg::FuncType type,
                         function_ref<void(ValueRange)> body) {
  auto op = create<fg::ClosureOp>(type);
  OpBuilder::InsertionGuard guard(builder);
  body(startBody(op.getBodyRegion(), type.getParams()));
  return op;
}

Value IRBuilder::both(Value lhs, function_ref<Value()> rhs) {
  if (!lhs)
    return rhs();
  auto op = create<fg::LogicalOp>(getBoolType(), fg::LogicalKind::And, lhs);
  inRegion(op.getRhs(), [&] { create<fg::YieldOp>(rhs()); });
  return op;
}

void IRBuilder::emitIf(Value condition, function_ref<void()> then,
                       function_ref<void()> otherwise) {
  auto op = create<fg::IfOp>(condition);
  inRegion(op.getThenRegion(), then);
  if (otherwise)
    inRegion(op.getElseRegion(), otherwise);
}

void IRBuilder::forEachIndex(Value sequence, function_ref<void(Value)> body) {
  Type element =
      getComponent(stripPointer(types.getUnderlying(sequence.getType())), 0);
  auto op = create<fg::RangeOp>(StringAttr(), sequence);
  OpBuilder::InsertionGuard guard(builder);
  body(startBody(op.getBodyRegion(), {getIntType(), element}, {"i"}).front());
}

void IRBuilder::forEachEntry(Value map, function_ref<void(Value, Value)> body,
                             StringAttr label) {
  auto op = create<fg::RangeOp>(label, map);
  OpBuilder::InsertionGuard guard(builder);
  ValueRange args =
      startBody(op.getBodyRegion(),
                getComponents(types.getUnderlying(map.getType())), {"k", "v"});
  body(args[0], args[1]);
}

fg::SwitchOp IRBuilder::startSwitch() {
  auto op = create<fg::SwitchOp>(StringAttr());
  op.getCases().emplaceBlock();
  return op;
}

void IRBuilder::addCase(fg::SwitchOp op, function_ref<Value()> condition,
                        function_ref<void()> body) {
  OpBuilder::InsertionGuard guard(builder);
  builder.setInsertionPointToEnd(&op.getCases().front());
  auto clause = create<fg::CaseOp>();
  if (condition)
    inRegion(clause.getCondition(), [&] { create<fg::YieldOp>(condition()); });
  inRegion(clause.getBodyRegion(), body);
}

Value IRBuilder::holds(Value interface, Type type) {
  return create<fg::TryAssertOp>(type, getBoolType(), interface).getOk();
}

void IRBuilder::addTypeCase(fg::SwitchOp op, Value interface, Type type,
                            function_ref<void(Value)> body) {
  addCase(
      op, [&] { return holds(interface, type); },
      [&] { body(create<fg::AssertOp>(type, interface)); });
}
