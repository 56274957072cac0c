//===- DynamicTypes.h - Type descriptors, dispatch and assertions ---------===//
//
// An interface value is a type's descriptor and a data word, whatever the
// interface. That is possible because the whole program is known: a selector, a
// method's name and signature, has the same slot in the method table of every
// type that has it, and selectors that never meet in a type share a slot.
//
// A call through an interface calls a dispatcher, which is written last, when
// all the types that interfaces may hold are known. With few candidates it
// tests for each, so that LLVM can inline the methods:
//
//   Shape.Area(type, data):  if type == Circle { return Circle.Area(data) }
//                            return Square.Area(data)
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

class DynamicTypes {
public:
  explicit DynamicTypes(ProgramLowering &lowering) : lowering(lowering) {}

  Symbol getDescriptor(Type type) { return getEntry(type).symbol; }
  /// The descriptor of a type that is being put in an interface.
  Symbol getTag(Type type);
  /// The descriptor of what an assertion that may panic asks for.
  Symbol getAssertionTarget(Type type);

  /// A function of an interface's two words, a method's arguments and the
  /// call's site. With `targets`, the interface holds one of those types or is
  /// nil.
  Function
  getDispatcher(Type interface, StringAttr method, Location loc,
                const std::optional<SmallVector<Target>> &targets = {});
  /// A function that tells whether a descriptor, or null, implements it.
  Function getImplementsTest(Type interface, Location loc);

  /// What stands for a method of the type `tag` as the callee of a `defer`.
  Value getMethodIdentity(InstructionBuilder &emitter, Value tag,
                          StringAttr name, Type signature);

  /// Writes the descriptors and the functions above, once no more can be asked
  /// for.
  void finish();

private:
  struct Selector;
  struct Dispatcher;

  struct Entry {
    Type type;
    Symbol symbol;
    /// From 1 for a type that interfaces hold, and else 0.
    uint32_t id = 0;
    bool isAssertionTarget = false;
    SmallVector<Selector *, 0> methodSet;
    /// Functions of the data word and a method's arguments, by name.
    llvm::MapVector<StringAttr, Function> thunks;
    /// Those that the runtime calls, at their offsets in the descriptor.
    SmallVector<Data::Item, 0> textMethods;
    SmallVector<Symbol, 0> methodTable;
  };

  struct Selector {
    StringAttr name;
    uint32_t id;
    bool isAssertedFor = false;
    SmallVector<Entry *, 0> owners;
    SmallVector<Dispatcher *, 1> dispatchers;
  };

  struct Dispatcher {
    fg::InterfaceType interface;
    Selector *selector;
    Function function;
    /// The only types that can come, or null.
    TupleType targets;
    SmallVector<Entry *, 2> candidates;
  };

  Entry &getEntry(Type type);
  void explore(Entry &entry);
  Selector &getSelector(StringAttr name, Type signature);
  bool implements(const Entry &entry, fg::InterfaceType interface);
  void consider(Dispatcher &dispatcher, Entry &entry);
  Function getThunk(Entry &entry, StringAttr name);
  void defineThunk(const Entry &entry, const Member &method, Function thunk);

  unsigned assignSlot(const Selector &selector);
  void defineDispatcher(const Dispatcher &dispatcher, unsigned slot);
  void defineImplementsTest(fg::InterfaceType interface, Function test);
  void defineDescriptor(const Entry &entry);
  void addMembers(Data &descriptor, const Entry &entry);
  Symbol createSelectorList(const Entry &entry);

  ProgramLowering &lowering;
  std::deque<Entry> entries;
  DenseMap<Type, Entry *> entriesByType;
  uint32_t tagCount = 0;
  std::deque<Selector> selectors;
  DenseMap<std::pair<StringAttr, Type>, Selector *> selectorsByMethod;
  std::deque<Dispatcher> dispatchers;
  DenseMap<std::tuple<Type, StringAttr, Type>, Function> dispatchersByMethod;
  llvm::MapVector<fg::InterfaceType, Function> implementsTests;
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_DYNAMICTYPES_H
