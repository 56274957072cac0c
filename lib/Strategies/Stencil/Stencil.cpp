//===- Stencil.cpp - The stencil strategy ---------------------------------===//
//
// Like mono, but an instance of a type brings all of its methods, called or
// not:
//
//   func (b Box[T]) Get() T           func (b Box_int) Get() int
//   func (b Box[T]) Size() int   =>   func (b Box_int) Size() int
//   Box[int]{1}.Get()
//
//===----------------------------------------------------------------------===//

#include "lib/Strategies/Mono/MonoPolicy.h"
#include "lib/Strategies/Passes.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_STENCILPASS
#include "lib/Strategies/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

namespace {
struct StencilPolicy : MonoPolicy {
  using MonoPolicy::MonoPolicy;

  std::unique_ptr<TypeFlow> analyze(const Program &program) override {
    return std::make_unique<TypeFlow>(program, Reach::All);
  }

  LogicalResult prepare(const TypeFlow &flow) override {
    for (const TypeDecl *decl : flow.getTypes())
      if (auto interface = dyn_cast<fg::InterfaceType>(decl->underlying))
        for (const fg::Method &method : interface.getMethods())
          if (isa<GenericType>(method.signature))
            return suggestAnother(emitError(decl->op->getLoc())
                                  << "cannot stencil "
                                  << decl->symbol.getValue() << ": its method "
                                  << method.name.getValue()
                                  << " has type parameters of its own");
    return MonoPolicy::prepare(flow);
  }
};

struct Stencil : fgg::impl::StencilPassBase<Stencil> {
  using Base::Base;

  void runOnOperation() override {
    StencilPolicy policy(instanceLimit);
    if (failed(removeGenerics(getOperation(), policy)))
      signalPassFailure();
  }
};
} // namespace
