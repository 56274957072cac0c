//===- Ranges.cpp - Loops over values of unknown type ---------------------===//

#include "lib/Strategies/Dictionaries/Ranges.h"

#include "mlir/IR/BuiltinOps.h"

using namespace mlir;
using namespace mlir::fgg;

static constexpr StringLiteral cursorAttrName = "fg.cursor";

bool fgg::isMapCursor(Operation *op) { return op->hasAttr(cursorAttrName); }

//===----------------------------------------------------------------------===//
// The loop
//===----------------------------------------------------------------------===//

static void expandBasic(fg::RangeOp range, fg::BasicType basic,
                        ImplicitLocOpBuilder &builder) {
  range.getInputMutable().assign(
      fg::ConvertOp::create(builder, basic, range.getInput()));
  if (!basic.isIntegral())
    return;
  Block &body = range.getBodyRegion().front();
  BlockArgument count = body.getArgument(0);
  builder.setInsertionPointToStart(&body);
  auto named = fg::ConvertOp::create(builder, count.getType(), count);
  count.replaceAllUsesExcept(named, named);
  count.setType(basic);
}

static void expandSequence(fg::RangeOp range, const Program &program,
                           ImplicitLocOpBuilder &builder) {
  Block &body = range.getBodyRegion().front();
  Value sequence = range.getInput(), element = body.getArgument(1);
  Type underlying = program.getUnderlying(sequence.getType());
  Type integer = fg::BasicType::getInt(builder.getContext());
  Value length;
  if (auto array = program.getAs<fg::ArrayType>(stripPointer(underlying)))
    length = fg::ConstOp::create(
        builder, integer,
        builder.getI64IntegerAttr(static_cast<int64_t>(array.getLength())));
  else
    length = fg::LenOp::create(builder, integer, sequence);
  range.getInputMutable().assign(length);

  if (!element.use_empty()) {
    // Unpacking an array would copy it at each turn.
    if (isa<fg::ArrayType>(underlying))
      sequence =
          fg::VarOp::create(builder, fg::PointerType::get(sequence.getType()),
                            StringAttr(), sequence);
    builder.setInsertionPointToStart(&body);
    element.replaceAllUsesWith(fg::IndexOp::create(
        builder, element.getType(), sequence, body.getArgument(0)));
  }
  body.eraseArgument(1);
}

static void expandMap(fg::RangeOp range, fg::MapType map,
                      ImplicitLocOpBuilder &builder) {
  MLIRContext *context = builder.getContext();
  auto type = fg::FuncType::get(
      context, {},
      {map.getKey(), map.getElement(), fg::BasicType::getBool(context)}, false);
  auto cursor =
      UnrealizedConversionCastOp::create(builder, type, range.getInput());
  cursor->setDiscardableAttr(cursorAttrName, builder.getUnitAttr());
  auto loop = fg::ForOp::create(builder, range.getLabelAttr());
  loop.getBodyRegion().takeBody(range.getBodyRegion());
  range.erase();

  Block &body = loop.getBodyRegion().front();
  builder.setInsertionPointToStart(&body);
  ValueRange next = fg::CallIndirectOp::create(builder, type.getResults(),
                                               cursor.getResult(0), {}, false)
                        .getResults();
  for (auto [variable, value] : llvm::zip(body.getArguments(), next))
    variable.replaceAllUsesWith(value);
  body.eraseArguments(0, body.getNumArguments());
  Value isDone = fg::UnaryOp::create(builder, fg::UnaryKind::Not, next.back());
  builder.createBlock(&fg::IfOp::create(builder, isDone).getThenRegion());
  fg::BreakOp::create(builder, StringAttr());
}

void fgg::expandRange(fg::RangeOp range, const Program &program) {
  ImplicitLocOpBuilder builder(range.getLoc(), range);
  Type underlying = program.getUnderlying(range.getInput().getType());
  if (auto basic = dyn_cast<fg::BasicType>(underlying))
    expandBasic(range, basic, builder);
  else if (auto map = dyn_cast<fg::MapType>(underlying))
    expandMap(range, map, builder);
  else
    expandSequence(range, program, builder);
}

//===----------------------------------------------------------------------===//
// The cursor
//===----------------------------------------------------------------------===//

/// Whether a value of `type` may differ from itself, as NaN does.
static bool mayBeIrreflexive(const Program &program, Type type) {
  Type underlying = program.getUnderlying(type);
  if (auto basic = dyn_cast<fg::BasicType>(underlying))
    return basic.isNumeric() && !basic.isIntegral();
  if (!isa<fg::StructType, fg::ArrayType>(underlying))
    return isa<fg::InterfaceType, ParamType>(underlying);
  return llvm::any_of(getComponents(underlying), [&](Type component) {
    return mayBeIrreflexive(program, component);
  });
}

namespace {
/// The first turn takes any pair, so that a loop which ends there is not
/// linear. The second lists the other keys. Each is looked up when its turn
/// comes, so that the loop sees what its body has deleted or changed.
class MapCursor {
public:
  MapCursor(Emitter &emitter, Value map, fg::FuncType type);

  Value emit();

private:
  void forEachPair(function_ref<void(Value key, Value element)> body);
  void give(Value key, Value element);
  void ifReflexive(Value key, function_ref<void()> then);
  void append(Value list, Value item);
  void atStage(int64_t number, function_ref<void()> body);
  void takeFirst();
  void listOthers();
  void takeListed();

  Emitter &emitter;
  Value map;
  Type keyType, elementType;
  fg::FuncType lowered;
  /// Variables. `elements` is null if every key can be looked up.
  Value stage, first, hasFirst, keys, elements, position;
};
} // namespace

MapCursor::MapCursor(Emitter &emitter, Value map, fg::FuncType type)
    : emitter(emitter), map(map), keyType(type.getResults()[0]),
      elementType(type.getResults()[1]),
      lowered(cast<fg::FuncType>(emitter.lower(type))),
      stage(emitter.variable(emitter.getIntType(), "stage")),
      first(emitter.variable(emitter.lower(keyType), "first")),
      hasFirst(emitter.variable(emitter.getBoolType(), "hasFirst")),
      keys(
          emitter.variable(fg::SliceType::get(emitter.lower(keyType)), "keys")),
      position(emitter.variable(emitter.getIntType(), "position")) {
  if (mayBeIrreflexive(emitter.program, keyType))
    elements = emitter.variable(fg::SliceType::get(emitter.lower(elementType)),
                                "elements");
}

/// The element is as its slot holds it.
void MapCursor::forEachPair(function_ref<void(Value, Value)> body) {
  emitter.rangeOverMap(map, keyType, {}, [&](Value, Value key, Value element) {
    body(emitter.fromSlot(key, keyType), element);
  });
}

void MapCursor::give(Value key, Value element) {
  SmallVector<Value> results =
      emitter.toSlots({key, emitter.fromSlot(element, elementType)},
                      {keyType, elementType}, lowered.getResults());
  results.push_back(emitter.toSlot(emitter.boolean(true), emitter.getBoolType(),
                                   lowered.getResults().back()));
  emitter.ret(results);
}

void MapCursor::ifReflexive(Value key, function_ref<void()> then) {
  if (elements)
    emitter.emitIf(emitter.equal(key, key, keyType), then);
  else
    then();
}

void MapCursor::append(Value list, Value item) {
  Value old = emitter.read(list);
  emitter.write(emitter.create<fg::AppendOp>(old.getType(), old, item), list);
}

void MapCursor::atStage(int64_t number, function_ref<void()> body) {
  Value current = emitter.read(stage);
  emitter.emitIf(
      emitter.compare(fg::Predicate::Eq, current, emitter.constant(number)),
      [&] {
        emitter.write(emitter.constant(number + 1), stage);
        body();
      });
}

void MapCursor::takeFirst() {
  forEachPair([&](Value key, Value element) {
    ifReflexive(key, [&] {
      emitter.write(key, first);
      emitter.write(emitter.boolean(true), hasFirst);
      give(key, element);
    });
  });
}

void MapCursor::listOthers() {
  forEachPair([&](Value key, Value element) {
    Value isFirst = emitter.both(emitter.read(hasFirst), [&] {
      return emitter.equal(key, emitter.read(first), keyType);
    });
    emitter.emitIf(emitter.negate(isFirst), [&] {
      append(keys, key);
      if (elements)
        append(elements, emitter.fromSlot(element, elementType));
    });
  });
}

void MapCursor::takeListed() {
  Value index = emitter.read(position), listed = emitter.read(keys);
  emitter.emitIf(
      emitter.compare(fg::Predicate::Eq, index, emitter.length(listed)),
      [&] { emitter.ret(emitter.zeros(lowered.getResults())); });
  emitter.write(emitter.create<fg::BinaryOp>(index.getType(),
                                             fg::BinaryKind::Add, index,
                                             emitter.constant(1)),
                position);
  Value key = emitter.index(listed, index);
  SmallVector<Value> found = emitter.lookUp(map, key, keyType);
  emitter.emitIf(found[1], [&] { give(key, found[0]); });
  if (!elements)
    return;
  // No lookup finds a NaN, and only `clear` removes one, with all the others.
  auto isNaN = [&](Value value) {
    return emitter.negate(emitter.equal(value, value, keyType));
  };
  emitter.emitIf(isNaN(key), [&] {
    forEachPair([&](Value other, Value) {
      emitter.emitIf(isNaN(other), [&] {
        give(key, emitter.index(emitter.read(elements), index));
      });
    });
  });
}

Value MapCursor::emit() {
  return emitter.closure(lowered, [&](ValueRange) {
    atStage(0, [&] { takeFirst(); });
    atStage(1, [&] { listOthers(); });
    auto loop = emitter.create<fg::ForOp>(StringAttr());
    emitter.inRegion(loop.getBodyRegion(), [&] { takeListed(); });
  });
}

Value fgg::emitMapCursor(Emitter &emitter, Value map, fg::FuncType type) {
  return MapCursor(emitter, map, type).emit();
}
