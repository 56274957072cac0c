//===- IRBuilder.h - Shorthand for building fg ----------------------------===//

#ifndef FGG_LIB_STRATEGIES_ENGINE_IRBUILDER_H
#define FGG_LIB_STRATEGIES_ENGINE_IRBUILDER_H

#include "lib/Strategies/Engine/TypeLowering.h"

namespace mlir::fgg {

/// Builds ops as they are. Every `Type` here is a lowered type.
class IRBuilder {
public:
  IRBuilder(TypeLowering &types, Location loc)
      : builder(loc.getContext()), loc(loc), types(types) {}

  template <typename Op, typename... Args>
  Op create(Args &&...args) {
    return Op::create(builder, loc, std::forward<Args>(args)...);
  }

  Type getAnyType() { return fg::InterfaceType::getAny(builder.getContext()); }
  Type getBoolType() { return fg::BasicType::getBool(builder.getContext()); }
  Type getIntType() { return fg::BasicType::getInt(builder.getContext()); }
  /// A component of the underlying type.
  Type getComponent(Type type, unsigned index) {
    return getComponents(types.getUnderlying(type))[index];
  }

  Value zero(Type type);
  SmallVector<Value> zeros(TypeRange resultTypes);
  Value constant(int64_t value);
  Value constant(StringRef text);
  Value boolean(bool value);
  Value makeStruct(Type type, ValueRange fields);
  Value field(Value record, unsigned index);
  Value index(Value sequence, Value position);
  Value compare(fg::Predicate predicate, Value lhs, Value rhs);
  Value isNil(Value value);
  Value negate(Value condition);
  /// These two leave a value of that type as it is.
  Value retype(Value value, Type type);
  Value upcast(Value value, Type interface);

  /// A variable that holds `init`, or the zero value of `type`.
  Value variable(Value init, StringRef name = {});
  Value variable(Type type, StringRef name = {});
  Value fieldAddress(Value pointer, unsigned index);
  Value indexAddress(Value base, Value index);
  Value read(Value address);
  void write(Value value, Value address);
  Value length(Value value);

  SmallVector<Value> callSymbol(StringAttr symbol, fg::FuncType signature,
                                ValueRange args, bool deferred = false);
  SmallVector<Value> callValue(Value callee, ValueRange args,
                               bool deferred = false);
  void ret(ValueRange values);
  void panic(StringRef message);
  /// Panics as following a nil pointer does, if `value` is nil.
  void requireNotNil(Value value);

  /// Adds the block of `region`, names its first arguments, and builds there
  /// from now on.
  ValueRange startBody(Region &region, TypeRange argTypes = {},
                       ArrayRef<std::string> names = {});
  /// The same, but only while `body` runs.
  void inRegion(Region &region, function_ref<void()> body);
  Value closure(fg::FuncType type, function_ref<void(ValueRange)> body);
  Value both(Value lhs, function_ref<Value()> rhs);
  void emitIf(Value condition, function_ref<void()> then,
              function_ref<void()> otherwise = {});
  /// Loops over the indices of a slice, an array or a pointer to one.
  void forEachIndex(Value sequence, function_ref<void(Value)> body);
  /// Loops over the lowered keys and elements of a map.
  void forEachEntry(Value map, function_ref<void(Value, Value)> body,
                    StringAttr label = {});
  fg::SwitchOp startSwitch();
  /// Adds a clause, which is the default if it has no condition.
  void addCase(fg::SwitchOp op, function_ref<Value()> condition,
               function_ref<void()> body);
  /// Whether an interface holds a value of `type`.
  Value holds(Value interface, Type type);
  /// Adds a clause for when it does, whose body gets that value.
  void addTypeCase(fg::SwitchOp op, Value interface, Type type,
                   function_ref<void(Value)> body);

  OpBuilder builder;
  Location loc;

protected:
  TypeLowering &types;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ENGINE_IRBUILDER_H
