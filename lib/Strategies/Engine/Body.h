//===- Body.h - Rewriting the ops of a body -------------------------------===//

#ifndef FGG_LIB_STRATEGIES_ENGINE_BODY_H
#define FGG_LIB_STRATEGIES_ENGINE_BODY_H

#include "dialects/FGG/FGGOps.h"
#include "lib/Strategies/Engine/Emitter.h"

namespace mlir::fgg {

void lowerBody(Lowering &lowering, const Instance &instance);
void lowerInitializer(Lowering &lowering, fg::GlobalOp source,
                      fg::GlobalOp global);

/// Walks a source body and has an Emitter write each op. A `Value` that is an
/// op's operand or result is the source's; any other is lowered.
class BodyLowering {
public:
  BodyLowering(Emitter &emitter, Substitution substitute)
      : emitter(emitter), program(emitter.program),
        substitute(std::move(substitute)) {}
  virtual ~BodyLowering() = default;

  /// Lowers the body of a function or closure at the insertion point.
  void lowerFunction(Block &body, ValueRange args, fg::FuncType lowered);
  virtual void lowerBlock(Block &block);

  using Results = SmallVector<Value>;

  /// Lowers one op without regions as the whole of a wrapper, and returns the
  /// results that are used. A deferred call happens at once.
  Results lowerAlone(Operation *op, ValueRange operands);

protected:
  /// Lowers `op` at its location, and keeps its attributes.
  void lowerStatement(Operation *op);
  virtual void lowerOp(Operation *op);
  /// Whether anything but loads and stores may be done with a variable.
  virtual bool mayEscape(fg::VarOp var);
  Type substituted(Type type) { return substitute(type); }
  virtual Type typeOf(Value value);
  SmallVector<Type> typesOf(ValueRange sourceValues);
  SmallVector<Type> getTypeArgs(Operation *op);
  Value get(Value value);
  Results get(ValueRange sourceValues);
  void set(Value value, Value lowered) { values[value] = lowered; }
  Place getPlace(Value address);
  void setPlace(Value address, const Place &place) {
    places.insert_or_assign(address, place);
  }

  Emitter &emitter;
  /// Whether the op is all that a wrapper does, so that a deferred call happens
  /// at once.
  bool isAlone = false;

private:
  // Body.cpp
  void bindArguments(Block &block, ValueRange args);
  std::optional<Place> lowerAddress(Operation *op);
  Results lowerValues(Operation *op);
  Results copyOp(Operation *op);
  void copyRegion(Region &source, Region &copy);
  Results lower(fg::LoadOp op);
  Results lower(fg::CompareOp op);
  Results lower(fg::IsNilOp op);
  Results lower(fg::ToInterfaceOp op);
  Results lower(fg::AssertOp op);
  Results lower(fg::ClosureOp op);
  Results lower(fg::CallOp op);
  Results lower(fg::CallIndirectOp op);
  Results lower(fg::ReturnOp op);

  // BodyContainers.cpp
  Results lower(fg::StructOp op);
  Results lower(fg::SequenceOp op);
  Results lower(fg::IndexOp op);
  Results lower(fg::AppendOp op);
  Results lower(fg::AppendAllOp op);
  Results lower(fg::CopyOp op);
  Results lower(fg::ClearOp op);
  Results lower(fg::MakeOp op);
  Results lower(fg::LenOp op);
  Results lower(fg::MapLookupOp op);
  Results lower(fg::MapStoreOp op);
  Results lower(fg::MapDeleteOp op);
  Results lower(fg::RangeOp op);
  Results getElements(ValueRange elements, Type sequence);
  Value getSource(Value source, Type slice);
  /// Null unless `value` is a map.
  fg::MapType getMapType(Value value);

  // BodyChannels.cpp
  Results lower(fg::GoOp op);
  Results lower(fg::SendOp op);
  Results lower(fg::ReceiveOp op);
  Results lower(fg::SelectOp op);
  Type getElementSlot(Value channel);

  // BodyTypeSets.cpp
  void lowerOverTypeSets(Operation *op, ArrayRef<ParamType> params);
  void lowerCase(Operation *op, ParamType param, TypeSetCase chosen,
                 ArrayRef<ParamType> remaining);

  const Program &program;
  Substitution substitute;
  DenseMap<Value, Value> values;
  DenseMap<Block *, Block *> blocks;
  /// The pointers that have been left as places.
  DenseMap<Value, Place> places;
  /// The values of the variables that are never assigned to.
  DenseMap<Value, Value> fixedValues;
  /// While one case of a type set is lowered, what some values are taken for.
  DenseMap<Value, Type> caseTypes;
  /// The lowered results of the innermost function.
  ArrayRef<Type> resultSlots;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ENGINE_BODY_H
