//===- DynamicTypes.h - Type descriptors, dispatch and assertions ---------===//
//
// An interface value is a type's descriptor and a data word, whatever the
// interface. How a descriptor leads to a method is up to `NumberedTypes` in a
// whole program, and to `LinkedTypes` in a unit.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_DYNAMICTYPES_H
#define FGG_LIB_CONVERSION_FGTOLLVM_DYNAMICTYPES_H

#include "dialects/Typing/TypeEnv.h"
#include "lib/Analysis/Targets.h"
#include "lib/Conversion/FGToLLVM/InstructionBuilder.h"
#include "runtime/Abi.h"

namespace mlir::fgg::native {

class ProgramLowering;

/// A call through an interface.
struct MethodCall {
  fg::InterfaceType interface;
  StringAttr method;
  ArrayRef<Type> typeArgs = {};
  /// The op, unless it is a promoted method that is passed on.
  Operation *op = nullptr;

  fg::FuncType getSignature() const {
    return instantiate(interface.lookup(method), typeArgs).function;
  }
};

/// None of the types that these take has a parameter in it.
class DynamicTypes {
public:
  virtual ~DynamicTypes() = default;

  virtual Symbol getDescriptor(Type type) = 0;
  /// The descriptor of a type that is being put in an interface.
  virtual Symbol getTag(Type type) = 0;
  /// The descriptor of what an assertion that may panic asks for.
  virtual Symbol getAssertionTarget(Type type) = 0;

  /// A function of an interface's two words and a method's arguments.
  virtual Function getDispatcher(const MethodCall &call, Location loc) = 0;
  /// Whether the descriptor `tag`, which may be null, implements `interface`.
  virtual Value implements(InstructionBuilder &emitter, Value tag,
                           Type interface) = 0;

  /// What stands for a method of the type `tag` as the callee of a `defer`.
  virtual Value getMethodIdentity(InstructionBuilder &emitter, Value tag,
                                  StringAttr name, Type signature) = 0;

  /// Writes what is left, once no more can be asked for.
  virtual void finish() = 0;
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_DYNAMICTYPES_H
