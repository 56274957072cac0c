//===- Emitter.h - Go's operations, on lowered values ---------------------===//

#ifndef FGG_LIB_STRATEGIES_ENGINE_EMITTER_H
#define FGG_LIB_STRATEGIES_ENGINE_EMITTER_H

#include "lib/Strategies/Engine/IRBuilder.h"
#include "lib/Strategies/Engine/Lowering.h"

namespace mlir::fgg {

/// An erased type parameter or a hole, in the function being written.
struct ErasedParam {
  /// The types that it may stand for; null if there are none.
  const FlowNode *node;
  /// Null for a hole.
  Type bound;
  std::function<Value(Emitter &)> getEvidence;
};

/// Where a value is stored. Making a pointer to it is put off, since an erased
/// slot has no address of the value's type to give.
struct Place {
  enum class Kind : uint8_t {
    /// `address` points at the lowered value.
    Direct,
    /// `address` points at an erased value, of which `path` selects a part.
    Slot,
    /// `address` is a value of the opaque type `*type`.
    Indirect,
  };
  /// A field's number, or an array index.
  struct Step {
    unsigned field;
    Value index;
  };

  Kind kind;
  Value address;
  /// The source type at `address`.
  Type type;
  /// Whether no pointer can lead here.
  bool isPrivate = false;
  SmallVector<Step, 0> path = {};
};

/// A lowered map that holds the entries of a source map; see EmitMaps.cpp.
struct MapTable {
  Value map;
  /// The source type of its keys.
  Type key;
  bool isDerived;
};

/// Writes the body of one function, whatever is exact or erased in it. Every
/// `Type` here is a source type unless its name says otherwise, and every
/// `Value` is lowered.
class Emitter : public IRBuilder {
public:
  Emitter(Lowering &lowering, Location loc)
      : IRBuilder(lowering.types, loc), lowering(lowering),
        program(lowering.program), layout(lowering.layout) {}

  Type lower(Type type) { return types.lower(type); }

  //===--- Scope (Emitter.cpp) --------------------------------------------===//

  /// Brings a parameter of a function or a selector into scope. Without
  /// `evidence`, asking for it makes the next round pass it.
  void bindParam(Type param, const Position &position, Type bound,
                 Value evidence);
  /// Brings the holes of a pattern into scope. `getCarried` gives the evidence
  /// for one of those that are listed in `carried`, by its place in that list.
  void bindHoles(Type pattern, SmallVector<unsigned> carried,
                 const std::function<Value(Emitter &, unsigned)> &getCarried);
  /// The same for a value of a dynamic type.
  void bindHoles(const DynamicType &type, Value held);

  const ErasedParam &getParam(Type param) const { return params.at(param); }
  TypeEnv getEnv() const { return TypeEnv(program, bounds); }
  /// The origins of the types that an opaque type may stand for.
  SmallVector<Type> getOrigins(Type opaque) const;
  /// Their patterns, each of them once.
  SmallVector<Type> getPatterns(Type opaque);
  /// The underlying types that an op on a parameter has to provide for.
  SmallVector<Type> getTypeSet(ParamType param);

  //===--- Values (Emitter.cpp) -------------------------------------------===//

  /// Boxes a value if the slot for it, of this lowered type, is erased.
  Value toSlot(Value value, Type type, Type loweredSlot);
  SmallVector<Value> toSlots(ValueRange values, TypeRange sourceTypes,
                             TypeRange loweredSlots);
  /// The inverse.
  Value fromSlot(Value value, Type type);
  SmallVector<Value> fromSlots(ValueRange values, TypeRange sourceTypes);

  /// The type of a field, or of the elements of a sequence for index 0.
  Type getPartType(Type whole, unsigned index) const;
  Value getField(Value record, Type type, unsigned index);
  Value convert(Value value, Type from, Type to);
  Value equal(Value lhs, Value rhs, Type type);
  /// Compares structs or arrays part by part.
  Value equalParts(Value lhs, Value rhs, Type type);
  /// Whether a struct or an array has an erased slot in its own memory.
  bool holdsErased(Type type) const;

  Value toInterface(Value value, Type from, Type to,
                    Exposure exposure = Exposure::Full);
  Value unwrap(const DynamicType &type, Value held);
  Assertion assertType(Value value, Type from, Type to, AssertKind kind);
  /// Asserts as far as lowered types can tell. The value is still wrapped.
  Assertion assertLowered(Value value, Type to, AssertKind kind);

  /// A new slice of `loweredType`, from what `map` makes of each element.
  Value mapSlice(Value slice, Type loweredType, function_ref<Value(Value)> map);
  /// A struct, array, slice or map with what `map` makes of each stored field
  /// or element, given its type. A slice or map is changed `inPlace`, or else
  /// copied.
  Value mapParts(Value value, Type type, bool inPlace,
                 function_ref<Value(Value, Type)> map);
  /// Copies a slice into another layout, if `loweredType` has one.
  Value relayout(Value value, Type type, Type loweredType);

  //===--- Memory (EmitMemory.cpp) ----------------------------------------===//

  /// A new variable, which holds `init` if that is not null.
  Place newVariable(Type type, Value init, StringRef name, bool escapes);
  Place dereference(Value pointer, Type pointerType);
  Place project(Place place, Place::Step step);
  Place getElement(Value slice, Type sliceType, Value index);
  Value getAddress(const Place &place);
  Value isNilPointer(Value pointer, Type pointerType);
  Value load(const Place &place);
  void store(Value value, const Place &place);

  /// Copies the cells in what was read from, or is to start, a part of memory.
  Value detachPart(Value stored, Type whole, unsigned index);
  Value appendAll(Value slice, Value source, Type sliceType);
  Value copy(Value slice, Value source, Type sliceType);
  void clear(Value slice, Type sliceType);
  /// Whether a part of `whole` holds cells.
  bool hasCellsIn(Type whole, unsigned index);

  //===--- Maps (EmitMaps.cpp) --------------------------------------------===//

  Value makeMap(Type loweredType, Type keyType, ValueRange sizes);
  /// These give and take the element as its slot holds it.
  SmallVector<Value> lookUp(Value map, Value key, Type keyType);
  void storeInMap(Value map, Value key, Type keyType, Value element);
  void deleteFromMap(Value map, Value key, Type keyType);
  Type getElementSlot(Type loweredMap, Type keyType);
  Value isNilMap(Value map, Type keyType);
  Value getMapLength(Value map, Type keyType);
  /// Where the entries may be. All but one of them are nil.
  SmallVector<MapTable> getTables(Value map, Type keyType);
  /// Loops over a map. `body` gets what the table is indexed with, and the key
  /// and the element as slots hold them. It is written once for each table.
  void rangeOverMap(Value map, Type keyType, StringAttr label,
                    function_ref<void(Value, Value, Value)> body);

  //===--- Locks (EmitLocks.cpp) ------------------------------------------===//

  bool hasGoroutines();
  /// Comes before each `fg.go`.
  void prepareForGoroutine();
  /// Writes code that only one goroutine runs at a time. It must not panic.
  void exclusively(function_ref<void()> body);
  /// `if isMissing { initialize }`, for what goroutines may share.
  void initializeOnce(function_ref<Value()> isMissing,
                      function_ref<void()> initialize);

  //===--- Calls (EmitCalls.cpp) ------------------------------------------===//

  /// `printed` are the types of a `fmt` function's operands, if they are known.
  SmallVector<Value> call(const FuncDecl &callee, ArrayRef<Type> typeArgs,
                          ValueRange args, bool deferred = false,
                          std::optional<ArrayRef<Type>> printed = {});
  /// Calls a method of any type that has it.
  SmallVector<Value> invoke(Value receiver, Type type, StringAttr method,
                            ArrayRef<Type> typeArgs, ValueRange args,
                            bool deferred = false);
  /// The same, with arguments and results in the selector's convention.
  SmallVector<Value> forward(const Selector &selector, Value receiver,
                             Type type, ValueRange args);
  /// The same on a lowered interface value.
  SmallVector<Value> invokeSelector(Value receiver, const Selector &selector,
                                    ValueRange args, bool deferred);
  /// Marks the call that has just been written, if it is forwarded.
  void markCall();
  Value getFunction(const FuncDecl &callee, ArrayRef<Type> typeArgs,
                    fg::FuncType type);

  //===--- Receivers (EmitReceivers.cpp) ----------------------------------===//

  /// As `fgg.bind_receiver`, for any type that has the method.
  Value bindReceiver(Value value, Type type, StringAttr name);

  /// Whether the calls being written are what a wrapper exists to make.
  bool isForwarding = false;

  Lowering &lowering;
  const Program &program;
  Layout &layout;

private:
  Value detach(Value value, Type type);
  Value detachErased(Value erased, Type type);
  bool hasCells(Type type);
  Value cloneSlice(Value slice, Type sliceType);
  void assignElements(Value slice, Value source, Type sliceType);
  Place getPart(Value address, Type whole, unsigned index, bool isPrivate);
  Place open(const Place &slot, Value &temporary);
  Value getReceiver(Value value, Type type, const Member &member);
  Value detachReceiver(Value value, Type type, const Member &method,
                       ArrayRef<unsigned> path);
  SmallVector<Value> callProvided(const FuncDecl &callee, ValueRange args,
                                  bool deferred,
                                  std::optional<ArrayRef<Type>> printed);

  ArrayAttr lowerTypeArgs(ArrayRef<Type> typeArgs);
  SmallVector<Value> callExternal(const FuncDecl &callee,
                                  ArrayRef<Type> typeArgs, ValueRange args,
                                  bool deferred);
  bool isSplit(Type loweredMap);
  SmallVector<unsigned> selectTables(Type keyType);
  bool hidesTable(Type loweredMap, Type keyType);
  Value getIndex(const MapTable &table, Value key);

  /// Inside a loop over one table of a split map, the table of its key type.
  DenseMap<Type, unsigned> currentTables;
  DenseMap<Type, ErasedParam> params;
  SmallVector<TypeParam> bounds;
};

/// `==` on an opaque type.
Primitive getEqualPrimitive(Emitter &emitter);

/// Whether `decl` is a function of `fmt`, or of a package like it, that prints
/// its operands.
bool isPrintFunction(const FuncDecl &decl);

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ENGINE_EMITTER_H
