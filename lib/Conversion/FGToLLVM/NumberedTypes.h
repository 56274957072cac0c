//===- NumberedTypes.h - Descriptors and dispatch in a whole program -----===//
//
// A selector, a method's name and signature, has the same slot in the method
// table of every type that has it, and selectors that never meet in a type
// share a slot.
//
// A call through an interface calls a dispatcher, which is written last, when
// all the types that interfaces may hold are known. With few candidates it
// tests for each, so that LLVM can inline the methods:
//
//   Shape.Area(type, data):  if type == Circle { return Circle.Area(data) }
//                            return Square.Area(data)
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_NUMBEREDTYPES_H
#define FGG_LIB_CONVERSION_FGTOLLVM_NUMBEREDTYPES_H

#include "lib/Conversion/FGToLLVM/DynamicTypes.h"

namespace mlir::fgg::native {

class NumberedTypes : public DynamicTypes {
public:
  explicit NumberedTypes(ProgramLowering &lowering) : lowering(lowering) {}

  Symbol getDescriptor(Type type) override { return getEntry(type).symbol; }
  Symbol getTag(Type type) override;
  Symbol getAssertionTarget(Type type) override;
  Function getDispatcher(const MethodCall &call, Location loc) override;
  Value implements(InstructionBuilder &emitter, Value tag,
                   Type interface) override;
  Value getMethodIdentity(InstructionBuilder &emitter, Value tag,
                          StringAttr name, Type signature) override;
  void finish() override;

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

  unsigned assignSlot(const Selector &selector);
  void defineDispatcher(const Dispatcher &dispatcher, unsigned slot);
  void defineImplementsTest(fg::InterfaceType interface, Function test);
  void defineDescriptor(const Entry &entry);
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

#endif // FGG_LIB_CONVERSION_FGTOLLVM_NUMBEREDTYPES_H
