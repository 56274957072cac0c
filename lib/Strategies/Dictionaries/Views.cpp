//===- Views.cpp - Printing values that have erased parts -----------------===//
//
// Each type that a backend's `fmt` cannot read gets a case in `viewOf`, which
// lists its parts as interface values. Support.go prints from that.
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/Members.h"
#include "lib/Strategies/Dictionaries/DictionaryWitness.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::fgg;

void DictionaryWitness::prepareToPrint(Emitter &emitter,
                                       SmallVectorImpl<Value> &args,
                                       ArrayRef<Type> printed) {
  if (!llvm::any_of(printed, [&](Type type) { return needsViewCase(type); }) ||
      !interfacesHideErasure())
    return;
  Value &operands = args.back();
  if (args.size() == 1 || !isa<fg::BasicType>(args.end()[-2].getType())) {
    operands = support.call(emitter, "showAll", operands);
    return;
  }
  Value &format = args.end()[-2];
  SmallVector<Value> prepared =
      support.callForAll(emitter, "showFormatted", {format, operands});
  format = prepared[0];
  operands = prepared[1];
}

void DictionaryWitness::guardExternal(Emitter &emitter, Value value) {
  if (interfacesHideErasure())
    support.call(emitter,
                 isa<fg::SliceType>(value.getType()) ? "checkLayouts"
                                                     : "checkLayout",
                 value);
}

bool DictionaryWitness::needsViewCase(Type pattern) {
  return !isPlain(pattern, /*interfacesArePlain=*/false);
}

void DictionaryWitness::addViewPart(Emitter &emitter, Value view, Value stored,
                                    Type type, StringRef field) {
  Value value = emitter.toInterface(emitter.fromSlot(stored, type), type,
                                    emitter.getAnyType(), Exposure::Printed);
  bool mayBeNil = isa<ParamType>(type) || program.isInterface(type);
  support.call(emitter, "addPart",
               {view, emitter.constant(getPlainName(field)),
                emitter.boolean(field.empty() || isExported(field)), value,
                mayBeNil ? getIdentity(emitter, type)
                         : emitter.zero(getEvidenceType())});
}

void DictionaryWitness::guardDisplay(Emitter &emitter, Type receiver,
                                     const Member &method) {
  emitUnlessMet(emitter, method, [&] {
    emitter.ret(support.call(emitter, "describeOpaque",
                             getIdentity(emitter, receiver)));
  });
}

/// The table whose address `%p` shows for a map.
static Value getOwnTable(Emitter &emitter, Value value, fg::MapType map) {
  SmallVector<MapTable> tables = emitter.getTables(value, map.getKey());
  Type any = emitter.getAnyType();
  Value own = emitter.variable(emitter.upcast(tables.front().map, any), "own");
  for (const MapTable &table : llvm::drop_begin(tables))
    emitter.emitIf(emitter.negate(emitter.isNil(table.map)),
                   [&] { emitter.write(emitter.upcast(table.map, any), own); });
  return emitter.read(own);
}

/// Whether `fmt` may follow a pointer to `type`.
static bool mayBeComposite(const Program &program, Type type) {
  return isa<fg::StructType, fg::ArrayType, fg::SliceType, fg::MapType,
             ParamType>(program.getUnderlying(type));
}

Value DictionaryWitness::emitViewCase(Emitter &emitter, Value value,
                                      Type pattern) {
  Type underlying = program.getUnderlying(pattern);
  StringRef kind =
      TypeSwitch<Type, StringRef>(underlying)
          .Case([](fg::BasicType) { return "basic"; })
          .Case([&](fg::StructType) {
            return isSealed(pattern) ? "sealed" : "struct";
          })
          .Case([](fg::MapType) { return "map"; })
          .Case<fg::SliceType, fg::ArrayType>([](Type) { return "sequence"; })
          .Default(StringRef("pointer"));
  auto map = dyn_cast<fg::MapType>(underlying);
  Value isNil, lowered = value;
  if (map) {
    isNil = emitter.isNilMap(value, map.getKey());
    lowered = getOwnTable(emitter, value, map);
  } else if (layout.isErasedPointer(pattern)) {
    isNil = emitter.isNilPointer(value, pattern);
    lowered = getKey(emitter, value, pattern);
  } else {
    isNil = isa<fg::BasicType, fg::StructType, fg::ArrayType>(underlying)
                ? emitter.boolean(false)
                : emitter.isNil(value);
  }
  Value view = support.call(
      emitter, "newView",
      {emitter.constant(kind), getIdentity(emitter, pattern), isNil,
       emitter.boolean(layout.hasHoles(pattern) || layout.hasHoles(underlying)),
       lowered});
  for (const TextMethod &method : findTextMethods(TypeEnv(program), pattern))
    if (!method.dependsOnTypeArgs &&
        lowering.dispatch.findMethod(pattern, method.name))
      emitUnlessMet(emitter, method, [&] {
        support.call(emitter, "hideMethod",
                     {view, emitter.constant(method.name.getValue())});
      });

  if (auto record = dyn_cast<fg::StructType>(underlying)) {
    for (auto [index, field] : llvm::enumerate(record.getFields()))
      if (kind != "sealed" || isExported(field.name))
        addViewPart(emitter, view,
                    field.isBlank() ? emitter.zero(emitter.lower(field.type))
                                    : emitter.field(value, index),
                    field.type, field.name);
  } else if (map) {
    emitter.rangeOverMap(
        value, map.getKey(), {}, [&](Value index, Value key, Value element) {
          support.call(emitter, "addKey", {view, index});
          addViewPart(emitter, view, key, map.getKey());
          addViewPart(emitter, view, element, map.getElement());
        });
  } else if (isa<fg::SliceType, fg::ArrayType>(underlying)) {
    emitter.forEachIndex(value, [&](Value index) {
      addViewPart(emitter, view, emitter.index(value, index),
                  emitter.getPartType(underlying, 0));
    });
  } else if (auto pointer = dyn_cast<fg::PointerType>(underlying);
             pointer && mayBeComposite(program, pointer.getElement())) {
    Value isFollowed = emitter.negate(isNil);
    if (isa<ParamType>(pointer.getElement()))
      isFollowed = emitter.both(isFollowed, [&] {
        return askTypeRep(emitter, pointer.getElement(),
                          {"isComposite",
                           {},
                           {emitter.getBoolType()},
                           [](Emitter &inner, Type actual, ValueRange) {
                             return SmallVector{inner.boolean(
                                 mayBeComposite(inner.program, actual))};
                           }});
      });
    emitter.emitIf(isFollowed, [&] {
      addViewPart(emitter, view,
                  emitter.load(emitter.dereference(value, pattern)),
                  pointer.getElement());
    });
  }
  return view;
}
