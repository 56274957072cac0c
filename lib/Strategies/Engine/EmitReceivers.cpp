//===- EmitReceivers.cpp - Evaluating a receiver early --------------------===//
//
// `f := x.m` and `defer x.m()` evaluate the receiver at once: they follow the
// pointers on the way to it, copy it if the method takes a value, and panic on
// nil. What that comes to depends on the type of `x`. The outcome is made into
// another value of that type, which shares no path with the first:
//
//   x: *Counter, func (Counter) m()   =>   copy := *x; &copy
//   x: *Outer{inner *Inner}           =>   &Outer{inner: x.inner}
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/Members.h"
#include "lib/Strategies/Engine/Emitter.h"
#include "lib/Support/Receivers.h"

using namespace mlir;
using namespace mlir::fgg;

/// Whether `path` leads through an embedded pointer.
static bool leavesObject(const Emitter &emitter, Type type,
                         ArrayRef<unsigned> path) {
  return llvm::any_of(path, [&](unsigned index) {
    type = emitter.getPartType(stripPointer(type), index);
    return isa<fg::PointerType>(type);
  });
}

/// `path` is what is left of the way from `value` to the method's owner.
Value Emitter::detachReceiver(Value value, Type type, const Member &method,
                              ArrayRef<unsigned> path) {
  bool isPointer = isa<fg::PointerType>(type);
  bool takesAddress = wantsPointer(method) && !leavesObject(*this, type, path);
  if (program.isInterface(type) || (takesAddress && !path.empty()))
    requireNotNil(value);
  if (takesAddress || (path.empty() && !isPointer))
    return value;

  Type record = stripPointer(type);
  if (path.empty())
    return getAddress(newVariable(record, load(dereference(value, type)), {},
                                  /*escapes=*/true));
  Place::Step step = {path.front(), {}};
  Value part = isPointer ? load(project(dereference(value, type), step))
                         : getField(value, type, step.field);
  part = detachReceiver(part, getPartType(record, step.field), method,
                        path.drop_front());
  Place copy = newVariable(record, {}, {}, /*escapes=*/isPointer);
  store(part, project(copy, step));
  return isPointer ? getAddress(copy) : load(copy);
}

Value Emitter::bindReceiver(Value value, Type type, StringAttr name) {
  if (!isa<ParamType>(type)) {
    Member method = getEnv().lookup(type, name);
    return needsBinding(program, method)
               ? detachReceiver(value, type, method, method.path)
               : value;
  }

  Type erased = value.getType();
  Primitive bind{
      builder
          .getStringAttr("bind_" + getPlainName(name) + getMemberPackage(name))
          .getValue(),
      {erased},
      [name, erased](Emitter &inner, Type actual, ValueRange args) {
        Value bound =
            inner.bindReceiver(inner.fromSlot(args[0], actual), actual, name);
        return SmallVector{inner.toSlot(bound, actual, erased)};
      },
      Primitive::Subject::Value};
  bool matters = llvm::any_of(getPatterns(type), [&](Type pattern) {
    return needsBinding(program, TypeEnv(program).lookup(pattern, name));
  });
  if (!matters || !lowering.witness->canPerform(*this, type, bind))
    return value;
  return lowering.witness->perform(*this, type, bind, value).front();
}
