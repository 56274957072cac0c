//===- CallEmitter.h - Passing arguments and results ----------------------===//
//
// There are two conventions. The *ordinary* one is `Layouts::getSignature`. An
// erased body has it too, for its signature as it is declared, so a caller puts
// in memory what the callee cannot know the layout of. The *uniform* one is an
// `fggrt::UniformCode`, for callees that erased code reaches dynamically.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_CALLEMITTER_H
#define FGG_LIB_CONVERSION_FGTOLLVM_CALLEMITTER_H

#include "lib/Conversion/FGToLLVM/ValueEmitter.h"

namespace mlir::fgg::native {

/// A function's arguments or results.
using PartsList = SmallVector<Parts>;

class CallEmitter : public ValueEmitter {
public:
  using ValueEmitter::ValueEmitter;

  /// Each gives this function's parameters. `args` follow its context.
  PartsList receive(fg::FuncType signature, ValueRange args);
  PartsList receiveUniformly(fg::FuncType signature, Value values);
  /// Stores the results that go into memory, and gives what is to be returned.
  Parts placeResults(ArrayRef<Parts> results);

  /// `makeCall` gets the arguments in the convention of `declared`, of which
  /// `actual` is an instance.
  PartsList callAs(fg::FuncType declared, fg::FuncType actual,
                   ArrayRef<Parts> args, function_ref<Parts(Parts)> makeCall);
  /// `makeCall` gets the list of addresses.
  PartsList callUniformly(fg::FuncType type, ArrayRef<Parts> args,
                          function_ref<void(Value)> makeCall);

  /// The copy of an instance if there is one, and else the erased body.
  const FuncDecl *chooseBody(const FuncDecl *decl, ArrayRef<Type> typeArgs);
  PartsList callDeclared(const FuncDecl &decl, ArrayRef<Type> typeArgs,
                         ArrayRef<Parts> args);
  /// `args` start with the interface value.
  PartsList callMethod(const MethodCall &call, ArrayRef<Parts> args);
  /// The same in a unit, with no test for likely types.
  PartsList callThroughTable(const MethodCall &call, ArrayRef<Parts> args);

  /// Writes this function as the one that a method table has for `method` of
  /// `type`. `identity` is what a `defer` takes it for.
  void defineThunk(Type type, const Member &method, ArrayRef<Type> ownArgs,
                   function_ref<Value()> getIdentity);

  /// Makes the next call write its results where this function's go.
  void passResultsOn() { passesResultsOn = true; }

protected:
  ArrayRef<Type> resultTypes;
  /// For each result, where the caller wants it. Null for one in registers.
  Parts resultAddresses;

private:
  Parts getReceiver(Type type, const Member &method, Value data);
  Value getResultPlace(Type type, size_t index);
  Value findSlot(Value tag, StringAttr method);
  Value makeList(ValueRange words);
  Value listDescriptors(ArrayRef<Type> types);
  Value getDictionary(const FuncDecl &decl, ArrayRef<Type> typeArgs);
  Value getDictionary(Value erasedMethod, ArrayRef<Type> ownArgs);

  bool passesResultsOn = false;
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_CALLEMITTER_H
