//===- Dispatch.h - Interfaces and the types that they hold ---------------===//
//
// A lowered interface has only the methods that something calls or asserts, and
// a type has a method for each of those only if an interface may hold it. So a
// method that returns a larger instance of its receiver costs nothing until it
// is called.
//
// Methods that are never called still decide assertions. They become stubs,
// Featherweight Go's dummy methods:
//
//   x.(Shape)   =>   func (c Circle) Area() float64 { unreachable }
//
// A value whose type has holes goes into an interface together with the
// evidence for them, where any is needed:
//
//   List[T](Cons[T]{...})   =>   List(Cons_dyn{T, Cons{...}})
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_STRATEGIES_ENGINE_DISPATCH_H
#define FGG_LIB_STRATEGIES_ENGINE_DISPATCH_H

#include "dialects/FG/FGOps.h"
#include "dialects/Typing/TypeEnv.h"
#include "llvm/ADT/MapVector.h"

namespace mlir::fgg {

class Emitter;
class Lowering;

/// A method's name and the pattern of its signature.
using MethodKey = std::pair<StringAttr, Type>;

/// A method of a lowered interface.
struct Selector {
  MethodKey key;
  /// For each own type parameter its exact argument, or a parameter if erased.
  SmallVector<Type> args;
  /// The erased parameters whose evidence is passed, before the arguments.
  SmallVector<unsigned> evidence;
  StringAttr name;
  fg::FuncType signature;

  /// Whether interfaces cannot list it; see Dispatchers.cpp.
  bool isDetached = false;

  /// Whether a method, whose signature starts with its receiver, fits as it is.
  bool isImplementedBy(fg::FuncType method) const;
};

/// The types of one pattern, as interfaces hold them.
struct DynamicType {
  Type pattern;
  /// The holes whose evidence goes along with a value.
  SmallVector<unsigned> carried;
  /// The lowered type, or if anything is carried a struct of that evidence and
  /// then the value.
  Type lowered;

  bool isWrapped() const { return !carried.empty(); }
};

/// Who may get at a value in an interface.
enum class Exposure : uint8_t { None, Printed, Full };

class Dispatch {
public:
  explicit Dispatch(Lowering &lowering);

  /// The name of `method` for these arguments of its own type parameters.
  StringAttr getMethodName(StringAttr method, ArrayRef<Type> args);
  MethodKey getKey(StringAttr method, Type signature);
  const Selector &getSelector(StringAttr method, Type signature,
                              ArrayRef<Type> typeArgs);
  const DynamicType &getDynamicType(Type type);

  /// The method of the types of `pattern` that has this name, if some of them
  /// have it.
  std::optional<Member> findMethod(Type pattern, StringAttr name);
  bool hasMethod(Type pattern, const MethodKey &key);

  /// As `TypeFlow` says, unless the signature has a form of fgg's own, which
  /// other code cannot call.
  bool isAlwaysListed(const fg::Method &method);

  /// Whether lowered types cannot tell for sure which values have `method`.
  bool dependsOnTypeArgs(const fg::Method &method);

  void noteCall(const Selector &selector);
  void noteAssertion(fg::InterfaceType target);
  void noteHeld(const DynamicType &type, Exposure exposure);
  /// Notes a method that `receiver`, a lowered type, has been given.
  void noteMethod(Type receiver, StringAttr name, fg::FuncType signature);

  /// Keeps the methods that `fmt` calls on a value of a type that it can read.
  void addDisplayMethods(Type pattern);
  /// Keeps the methods that come with a type, whether they are called or not.
  void addAllMethods(Type type);

  /// Notes that other packages may put a value of `type` in an interface, or if
  /// it is one, assert it and call its methods.
  void exposeToOthers(Type type);

  /// Whether a method is generic or has tighter bounds than its receiver's
  /// type.
  bool isIrregular(const FuncDecl &method) const;

  /// The function that calls a detached method. It takes the receiver as `any`.
  fg::FuncOp getDispatcher(const Selector &selector);

  /// Adds the stubs, once all calls are known.
  void finish();
  fg::InterfaceType lowerInterface(fg::InterfaceType interface);

private:
  /// What is known about the methods with one key.
  struct MethodUses {
    SmallVector<const Selector *, 1> called;
    SmallVector<const DynamicType *> implementers;
    bool isAsserted = false;
    /// What stands for the method in interfaces when no call does.
    fg::Method stub = {};
  };

  MethodUses &getUses(const MethodKey &key);
  bool isDisplayKey(const MethodKey &key);
  void implement(const DynamicType &type, const Selector &selector);
  Type getReceiver(const DynamicType &type, StringAttr method);
  void addMethod(const DynamicType &type, StringAttr sourceName,
                 fg::Method method,
                 function_ref<void(Emitter &, Value, Type, ValueRange)> body);
  void addToDispatcher(const DynamicType &type, const Selector &selector);
  void addStubs(const MethodKey &key, MethodUses &uses);
  void hidePromoted(const DynamicType &type, const MethodKey &key);

  Lowering &lowering;
  DenseMap<std::pair<StringAttr, Type>, StringAttr> methodNames;
  DenseMap<std::pair<MethodKey, Type>, std::unique_ptr<Selector>> selectors;
  DenseMap<Type, std::unique_ptr<DynamicType>> dynamicTypes;
  llvm::MapVector<const DynamicType *, Exposure> exposures;
  llvm::MapVector<MethodKey, std::unique_ptr<MethodUses>> methodUses;
  DenseSet<const Selector *> called;
  DenseMap<const Selector *, fg::FuncOp> dispatchers;
  /// The signature of each method of each lowered receiver.
  DenseMap<std::pair<Type, StringAttr>, fg::FuncType> methods;
  SmallVector<MethodKey> displayKeys;
  /// The names of methods that are generic or have tighter receiver bounds.
  DenseSet<StringAttr> irregularNames;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ENGINE_DISPATCH_H
