//===- Dispatchers.cpp - Methods that a package cannot have ---------------===//
//
// The instance of a generic method cannot be in an interface whose package
// comes before its type arguments. It is then *detached*: calls go through a
// function beside those arguments, which tests for the types that come before
// them too. Later types have the method.
//
//   e.Eval[Env](x)  =>  func Eval_Env(e any, x Env) {
//                         switch e := e.(type) {
//                         case ast.Num: Num_Eval_Env(e, x); return
//                         }
//                         e.(interface{ Eval_Env(Env) }).Eval_Env(x)
//                       }
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/Members.h"
#include "lib/Strategies/Engine/Dispatch.h"
#include "lib/Strategies/Engine/Emitter.h"

using namespace mlir;
using namespace mlir::fgg;

fg::FuncOp Dispatch::getDispatcher(const Selector &selector) {
  fg::FuncOp &function = dispatchers[&selector];
  if (function)
    return function;

  MLIRContext *context = lowering.getContext();
  SmallVector<Type> params = {fg::InterfaceType::getAny(context)};
  llvm::append_range(params, selector.signature.getParams());
  function = lowering.output.addFunc(
      nullptr,
      lowering.output.getSymbols().claim("dispatch_" +
                                         getPlainName(selector.name)),
      fg::FuncType::get(context, params, selector.signature.getResults(),
                        selector.signature.getVariadic()));

  Emitter emitter(lowering, function.getLoc());
  ValueRange args = emitter.startBody(function.getBodyRegion(), params, {"x"});
  emitter.startSwitch();
  emitter.requireNotNil(args.front());
  Value receiver = emitter.create<fg::AssertOp>(
      fg::InterfaceType::get(context,
                             fg::Method{selector.name, selector.signature}),
      args.front());
  auto call =
      emitter.create<fg::InvokeOp>(selector.signature.getResults(), receiver,
                                   selector.name, args.drop_front(), false);
  call->setDiscardableAttr(fg::forwardsAttrName, emitter.builder.getUnitAttr());
  emitter.ret(call.getResults());
  return function;
}

void Dispatch::addToDispatcher(const DynamicType &type,
                               const Selector &selector) {
  fg::FuncOp function = getDispatcher(selector);
  Block &body = function.getBodyRegion().front();
  Emitter emitter(lowering, function.getLoc());
  emitter.addTypeCase(cast<fg::SwitchOp>(body.front()), body.getArgument(0),
                      type.lowered, [&](Value receiver) {
                        emitter.ret(
                            emitter.forward(selector, receiver, type.pattern,
                                            body.getArguments().drop_front()));
                      });
}
