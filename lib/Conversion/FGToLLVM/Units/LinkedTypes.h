//===- LinkedTypes.h - Descriptors and dispatch in a unit -----------------===//
//
// A descriptor's symbol has the type's identity in it. A package defines those
// of the named types that it exports, and any unit may define the others, of
// which the linker keeps one. So an address still tells a type.
//
// A method table is a hash table by name. That of an instance has a symbol of
// its own, and is defined only by the units that put the instance in an
// interface. If none does, the runtime makes it from the erased bodies.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_UNITS_LINKEDTYPES_H
#define FGG_LIB_CONVERSION_FGTOLLVM_UNITS_LINKEDTYPES_H

#include "lib/Conversion/FGToLLVM/DynamicTypes.h"
#include "runtime/UnitAbi.h"

namespace mlir::fgg::native {

class LinkedTypes : public DynamicTypes {
public:
  explicit LinkedTypes(ProgramLowering &lowering) : lowering(lowering) {}

  Symbol getDescriptor(Type type) override;
  Symbol getTag(Type type) override;
  Symbol getAssertionTarget(Type type) override { return getDescriptor(type); }
  Function getDispatcher(const MethodCall &call, Location loc) override;
  Value implements(InstructionBuilder &emitter, Value tag,
                   Type interface) override;
  Value getMethodIdentity(InstructionBuilder &emitter, Value tag,
                          StringAttr name, Type signature) override;
  void finish() override;

  /// An `fggrt::MethodTable` of some methods of `type`.
  Data makeTable(Type type, ArrayRef<Member> methods);
  void addIdentity(Data &data, uint64_t offset, fggrt::TypeId identity);
  /// An `fggrt::MethodInfo`, or null if reflection does not show the method.
  Symbol getMethodInfo(const Member &method, bool hasSignature);
  /// A symbol at address zero, by which code says that it calls `method`.
  Symbol getCallMark(StringAttr method);

private:
  struct InstanceTable {
    Symbol symbol;
    bool isDefined = false;
  };

  Linkage getLinkage(Type type) const;
  std::string getSymbolName(StringRef prefix, Type type);
  InstanceTable &getInstanceTable(Type type);
  Symbol getTable(Type type);
  void addInstance(Data &descriptor, Type type);
  void addReflection(Data &descriptor, Type type);
  void addSignatures(Data &descriptor, Type underlying);
  void defineDescriptor(Symbol symbol, Type type);
  Function getThunk(Type type, const Member &method, ArrayRef<Type> ownArgs);
  void defineDispatcher(Function dispatcher, const MethodCall &call,
                        TypeRange likely);

  ProgramLowering &lowering;
  DenseMap<StringAttr, Symbol> callMarks;
  DenseMap<Type, Symbol> descriptors;
  /// For each interface, the last answers of `implements`.
  DenseMap<Type, Symbol> answers;
  llvm::MapVector<Type, InstanceTable> instanceTables;
  DenseMap<std::pair<StringAttr, Type>, Symbol> methodInfos;
  DenseMap<std::tuple<Type, StringAttr, Type>, Function> thunks;
  /// By name, signature, type arguments and likely types.
  DenseMap<std::tuple<StringAttr, Type, Type, Type>, Function> dispatchers;
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_UNITS_LINKEDTYPES_H
