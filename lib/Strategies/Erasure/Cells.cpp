//===- Cells.cpp - Addresses of values that are stored as any -------------===//

#include "lib/Strategies/Erasure/Cells.h"

using namespace mlir;
using namespace mlir::fgg;

static const FactKind anyTypeHasCells, patternHasCells;

bool Cells::exist() { return lowering.facts.holds(anyTypeHasCells); }

bool Cells::existFor(Type type) {
  return exist() &&
         lowering.facts.holds(
             patternHasCells,
             lowering.layout.getPattern(type).type.getAsOpaquePointer());
}

Type Cells::getType(Type type) {
  Type pattern = lowering.layout.getPattern(type).type;
  if (Type known = cellTypes.lookup(pattern))
    return known;
  Type pointer = fg::PointerType::get(lowering.types.lower(pattern));
  StringAttr symbol =
      lowering.output.getSymbols().claim(mangle(pattern) + "_cell");
  lowering.output.addType(nullptr, symbol, pointer);
  Type cell = fg::NamedType::get(symbol);
  lowering.types.define(cell, pointer);
  return cellTypes[pattern] = cell;
}

static Value readPlain(Emitter &emitter, Value contents, Type type) {
  return emitter.create<fg::AssertOp>(emitter.lower(type), contents,
                                      /*or_zero=*/true);
}

Value Cells::getAddress(Emitter &emitter, Value slot, Type type) {
  lowering.facts.require(anyTypeHasCells);
  lowering.facts.require(
      patternHasCells,
      lowering.layout.getPattern(type).type.getAsOpaquePointer());

  Type cellType = getType(type);
  emitter.exclusively([&] {
    Value contents = emitter.read(slot);
    emitter.emitIf(emitter.negate(emitter.holds(contents, cellType)), [&] {
      Value cell = emitter.variable(readPlain(emitter, contents, type));
      emitter.write(
          emitter.upcast(emitter.retype(cell, cellType), contents.getType()),
          slot);
    });
  });
  return emitter.retype(
      emitter.create<fg::AssertOp>(cellType, emitter.read(slot)),
      fg::PointerType::get(emitter.lower(type)));
}

Value Cells::read(Emitter &emitter, Value contents, Type type) {
  if (!existFor(type))
    return readPlain(emitter, contents, type);
  Value result = emitter.variable(emitter.lower(type), "unboxed");
  auto test = emitter.create<fg::TryAssertOp>(getType(type),
                                              emitter.getBoolType(), contents);
  emitter.emitIf(
      test.getOk(),
      [&] {
        emitter.write(
            emitter.read(emitter.retype(test.getValue(), result.getType())),
            result);
      },
      [&] { emitter.write(readPlain(emitter, contents, type), result); });
  return emitter.read(result);
}

//===----------------------------------------------------------------------===//
// Copies for fmt
//===----------------------------------------------------------------------===//

Value Cells::removeAll(Emitter &emitter, Value value) {
  return callRemoveAll(emitter, value, /*isOutermost=*/true);
}

Value Cells::callRemoveAll(Emitter &emitter, Value value, bool isOutermost) {
  Type any = emitter.getAnyType();
  if (!remover)
    remover = lowering.output.addFunc(
        nullptr, lowering.output.getSymbols().claim("withoutCells"),
        fg::FuncType::get(lowering.getContext(), {any, emitter.getBoolType()},
                          any, false));
  return emitter
      .callSymbol(remover.getSymNameAttr(), remover.getSignature(),
                  {emitter.upcast(value, any), emitter.boolean(isOutermost)})
      .front();
}

static bool hasParts(const Program &program, Type type) {
  return isa<fg::StructType, fg::ArrayType, fg::SliceType, fg::MapType>(
      program.getUnderlying(type));
}

/// `value` is a lowered value or a slot's contents.
Value Cells::copy(Emitter &emitter, Value value, Type type) {
  Type lowered = value.getType();
  if (isa<fg::InterfaceType>(lowering.types.getUnderlying(lowered)))
    return emitter.create<fg::AssertOp>(
        lowered, callRemoveAll(emitter, value, false), /*or_zero=*/true);
  if (!hasParts(lowering.program, type))
    return value;

  Type pattern = lowering.layout.getPattern(type).type;
  fg::FuncOp copier = copiers.lookup(pattern);
  if (!copier) {
    copiers[pattern] = copier = lowering.output.addFunc(
        nullptr, lowering.output.getSymbols().claim("copy_" + mangle(pattern)),
        fg::FuncType::get(lowering.getContext(), lowered, lowered, false));
    Emitter inner(lowering, lowering.getLoc(pattern));
    Value arg = inner.startBody(copier.getBodyRegion(), lowered, {"x"}).front();
    inner.ret(copyParts(inner, arg, pattern));
  }
  return emitter
      .callSymbol(copier.getSymNameAttr(), copier.getSignature(), value)
      .front();
}

Value Cells::copyParts(Emitter &emitter, Value value, Type pattern) {
  return emitter.mapParts(
      value, pattern, /*inPlace=*/false,
      [&](Value stored, Type part) { return copy(emitter, stored, part); });
}

void Cells::finish() {
  if (!remover)
    return;
  Emitter emitter(lowering, remover.getLoc());
  ValueRange args =
      emitter.startBody(remover.getBodyRegion(),
                        remover.getSignature().getParams(), {"x", "outermost"});
  fg::SwitchOp cases = emitter.startSwitch();
  auto returnAny = [&](Value value) {
    emitter.ret(emitter.upcast(value, emitter.getAnyType()));
  };

  for (auto [pattern, cellType] : cellTypes)
    emitter.addTypeCase(cases, args[0], cellType, [&](Value cell) {
      Type pointer = lowering.types.getUnderlying(cellType);
      returnAny(
          copy(emitter, emitter.read(emitter.retype(cell, pointer)), pattern));
    });
  for (Type pattern : held) {
    Type element = stripPointer(pattern);
    if (!hasParts(lowering.program, element))
      continue;
    emitter.addTypeCase(
        cases, args[0], emitter.lower(pattern), [&](Value value) {
          if (element == pattern)
            return returnAny(copy(emitter, value, pattern));
          // Only the outermost pointer is printed as what it points to.
          emitter.emitIf(
              emitter.both(
                  args[1],
                  [&] { return emitter.negate(emitter.isNil(value)); }),
              [&] {
                returnAny(emitter.variable(
                    copy(emitter, emitter.read(value), element)));
              });
        });
  }
  emitter.ret(args[0]);
}
