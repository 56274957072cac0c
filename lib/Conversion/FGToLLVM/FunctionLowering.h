//===- FunctionLowering.h - Lowering the ops of one body ------------------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_FUNCTIONLOWERING_H
#define FGG_LIB_CONVERSION_FGTOLLVM_FUNCTIONLOWERING_H

#include "dialects/FGG/FGGOps.h"
#include "lib/Conversion/FGToLLVM/CallEmitter.h"

namespace mlir::fgg::native {

/// Writes the LLVM function for a declared one, an `fg.closure` or a deferred
/// call. The ops are only read.
class FunctionLowering : CallEmitter {
public:
  using CallEmitter::CallEmitter;

  // LowerCalls.cpp
  void lowerFunction(const FuncDecl &decl);
  void lowerClosureBody(fg::ClosureOp op);

private:
  /// The values that a closure or a deferred call keeps, after a header. Of one
  /// whose layout is dependent, it keeps the address of a copy.
  struct Environment {
    SmallVector<std::pair<Value, uint64_t>> offsets;
    uint64_t size;
    bool hasPointers = false;
    /// Null outside an erased body. Its dictionary is the last word.
    ErasedScope *scope = nullptr;
  };

  /// The elements of a string, a slice, an array or a pointer to one.
  struct Elements {
    Type type;
    Value data;
    Value length;
    Value capacity;
  };

  struct MapSearch {
    Value digest;
    /// Null at run time if the key is missing.
    Value slot;
  };

  // LowerControl.cpp
  bool isPartOfTable(Operation *op);
  void lowerOp(Operation *op);
  void lowerOps(Region &region);
  /// The same, as a block of the source.
  void lowerRegion(Region &region);
  void describe(Value value);
  Value lowerCondition(Region &region);
  Block *getLabelBlock(Operation *label);
  void lowerLoopBody(Operation *loop, Region &body, Block *exit);
  void lowerCountingLoop(fg::RangeOp op, Value count, Sign sign,
                         function_ref<Value(Value)> startTurn);
  void bindLoopVariable(fg::RangeOp op, unsigned index,
                        function_ref<Parts(Type)> getValue);
  void lower(fg::BlockOp op);
  void lower(fg::IfOp op);
  void lower(fg::LogicalOp op);
  void lower(fg::ForOp op);
  void lower(fg::RangeOp op);

  void lower(fg::BreakOp op);
  void lower(fg::ContinueOp op);
  void lower(fg::LabelOp op);
  void lower(fg::GotoOp op);
  void lower(fg::PanicOp op);
  void lower(fg::UnreachableOp op);

  // LowerSwitches.cpp
  /// A comparison or an assertion, and where to go if it holds.
  using CaseTest = std::pair<Operation *, Block *>;
  size_t getMinTableSize(Operation *test) const;
  SmallVector<CaseTest> takeTable(ArrayRef<fg::CaseOp> &clauses);
  void lowerTable(SmallVector<CaseTest> table);
  void lower(fg::SwitchOp op);
  void lower(fg::FallthroughOp op);

  // LowerCalls.cpp
  void lowerBody(Region &body, ArrayRef<Parts> params);
  Value getKeptAddress(Type type, uint64_t offset);
  Value subtractBounds(Value high, Value low);
  void enterFrame();
  void leaveFrame();
  void returnValues(ArrayRef<Parts> results, bool runsDeferred);
  Environment layOutEnvironment(Operation *op, uint64_t headerSize);
  void storeEnvironment(const Environment &environment, Value address,
                        bool isLocal);
  void bindEnvironment(const Environment &environment, Value address);
  const FuncDecl &getCallee(FlatSymbolRefAttr symbol) const;
  MethodCall getMethodCall(Operation *call, ArrayRef<Type> typeArgs);
  uint64_t getHeaderSize(fg::ClosureOp op);
  Value loadCode(Value functionValue);
  Parts callCode(Operation *op, fg::FuncType type, ValueRange args);
  PartsList callValue(Operation *op, ArrayRef<Parts> args);
  void lowerCall(Operation *op);
  Value getCalleeIdentity(Operation *call);
  void lowerDefer(Operation *op);
  void lower(fg::ClosureOp op);
  void lower(fg::FuncRefOp op);
  void lower(fg::ReturnOp op);
  void lower(fg::RecoverOp op);

  // LowerValues.cpp
  Sign getSign(Type type) const;
  Value divide(fg::BinaryKind kind, Value lhs, Value rhs, Sign sign);
  Value shift(fg::BinaryOp op);
  Value compareOrdered(fg::Predicate predicate, Value lhs, Value rhs);
  Parts getExtreme(fg::BinaryOp op);
  Value packWord(Operation *op);
  Value testType(Value input, Type target);
  Parts unpackOrZero(Value input, Type target, Value matches);
  void print(Value value);
  void lower(fg::ConstOp op);
  void lower(fg::ZeroOp op);
  void lower(fg::BinaryOp op);
  void lower(fg::UnaryOp op);
  void lower(fg::CompareOp op);
  void lower(fg::IsNilOp op);
  void lower(fg::ConvertOp op);
  void lower(fg::ReinterpretOp op);
  void lower(fg::ToInterfaceOp op);
  void lower(fg::AssertOp op);
  void lower(fg::TryAssertOp op);
  void lower(fg::BoxOp op);
  void lower(fg::UnboxOp op);
  void lower(fg::StructOp op);
  void lower(fg::FieldOp op);
  void lower(fg::PrintOp op);

  // LowerMemory.cpp
  Value getCheckedAddress(Value pointer);
  SmallVector<Scalar, 3> getScalarsAt(Value pointer);
  Value getLength(Value sequence);
  Elements getElements(Value sequence);
  Value getByteSize(Type element, Value count);
  void checkBounds(Value condition, fggrt::BoundsFault fault, Value value,
                   Value limit, Sign sign = Sign::Signed);
  Value getCheckedElement(Value sequence, Value index);
  void storeElements(ValueRange elements, Value address);
  Parts extendSlice(Value slice, Value count);
  void lower(fg::VarOp op);
  void lower(fg::GlobalAddrOp op);
  void lower(fg::LoadOp op);
  void lower(fg::StoreOp op);
  void lower(fg::FieldAddrOp op);
  void lower(fg::IndexAddrOp op);
  void lower(fg::IndexOp op);
  void lower(fg::SliceOp op);
  void lower(fg::LenOp op);
  void lower(fg::CapOp op);
  void lower(fg::SequenceOp op);
  void lower(fg::MakeOp op);
  void lower(fg::AppendOp op);
  void lower(fg::AppendAllOp op);
  void lower(fg::CopyOp op);
  void lower(fg::ClearOp op);

  // LowerStrings.cpp
  bool isBorrowed(Value string);
  Parts getOwned(Value value);
  void concatenate(fg::BinaryOp op);
  Value orderStrings(Parts lhs, const Parts &rhs);
  Parts convertToString(fg::ConvertOp op);
  Parts convertFromString(fg::ConvertOp op);
  Value copyText(fg::ConvertOp op, function_ref<Value()> copyToHeap);
  void lowerStringLoop(fg::RangeOp op);

  // LowerMaps.cpp
  Value getMapHeader(Value map);
  void checkNotWritten(Value header, fggrt::Fault fault);
  void setWritten(Value map, bool isWritten);
  SlotLayout getSlotLayout(Value map);
  MapSearch searchMap(Value map, Value key, bool isForStore = false);
  MapSearch searchForStore(fg::MapStoreOp op);
  void makeMap(fg::MakeOp op, fg::MapType type);
  Value getMapLength(Value map);
  void clearMap(Value map);
  void lowerMapLoop(fg::RangeOp op);
  void lower(fg::MapLookupOp op);
  void lower(fg::MapStoreOp op);
  void lower(fg::MapDeleteOp op);

  // LowerChannels.cpp
  void makeChannel(fg::MakeOp op, fg::ChanType type);
  void lower(fg::GoOp op);
  void forgetPassed(Type type, Value place);
  void lower(fg::SendOp op);
  void lower(fg::ReceiveOp op);
  void lower(fg::CloseOp op);
  void lower(fg::AtomicOp op);
  void lower(fg::SelectOp op);

  // LowerComplex.cpp
  Parts convertComplex(Parts number, Type part);
  Parts computeComplex(fg::BinaryKind kind, Parts lhs, Parts rhs);
  void lower(fg::ComplexOp op);
  void lower(fg::RealOp op);
  void lower(fg::ImagOp op);

  // Units/LowerUnsafe.cpp
  /// To or from an `unsafe.Pointer`.
  Value convertAddress(fg::ConvertOp op);
  /// Fails if `op` calls no function of package unsafe.
  LogicalResult lowerUnsafeCall(Operation *op);

  // Units/LowerErased.cpp
  /// Fails if `op` does not range over a type set.
  LogicalResult lowerOverTypeSet(Operation *op);
  Parts lowerCase(Operation *op, ParamType param, Type underlying,
                  ValueRange places);
  Value hasUnderlying(ParamType param, Type underlying);
  Parts toInterfaceErased(fg::ToInterfaceOp op);
  Parts unpackErased(Value input, Type target, Value matches);
  /// What a method is called on, as an interface.
  Parts getReceiver(Operation *call);
  /// Whether only the runtime can search a map of this type.
  bool isErasedMap(Type map);
  Parts getMapArguments(Operation *op);
  void lower(BindReceiverOp op);
  void lowerErased(fg::MapLookupOp op);
  void lowerErased(fg::MapStoreOp op);
  void lowerErased(fg::MapDeleteOp op);

  Parts get(Value value);
  Value getScalar(Value value) { return get(value).front(); }
  void bind(Value value, Parts parts) { values[value] = std::move(parts); }
  void bind(Value value, Value scalar) { values[value] = {scalar}; }
  bool isString(Type type) const {
    auto basic = program.getAs<fg::BasicType>(type);
    return basic && basic.isString();
  }
  bool isComplex(Type type) const {
    auto basic = program.getAs<fg::BasicType>(type);
    return basic && basic.isComplex();
  }

  DenseMap<Value, Parts> values;
  DenseMap<Operation *, MapSearch> mapSearches;
  /// Where `break` and `continue` go for a statement, and where a label or a
  /// clause's body starts.
  DenseMap<Operation *, Block *> exits, nextTurns, starts;

  Region *ownBody = nullptr;
  /// Whether a deferred call may recover, so that the body returns twice.
  bool mayResume = false;
  /// Null unless the body has `defer`, or `recover`.
  Value frame, recoverablePanic;
  /// The deferred calls so far that have a stack slot, with their code.
  SmallVector<std::pair<Value, Function>> slottedDefers;
  /// How many more of them may be called directly.
  size_t directDeferBudget = 24;
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_FUNCTIONLOWERING_H
