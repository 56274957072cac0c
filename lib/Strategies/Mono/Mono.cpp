//===- Mono.cpp - The mono strategy ---------------------------------------===//
//
// Every type argument is exact, so each declaration has a copy for each list of
// arguments that can reach it:
//
//   func Id[T any](x T) T        func Id_int(x int) int
//   Id(1); Id("a")          =>   func Id_string(x string) string
//
//===----------------------------------------------------------------------===//

#include "lib/Analysis/Growth.h"
#include "lib/Strategies/Mono/MonoPolicy.h"
#include "lib/Strategies/Passes.h"
#include "lib/Strategies/Registry.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_MONOPASS
#include "lib/Strategies/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

LogicalResult MonoPolicy::suggestAnother(InFlightDiagnostic error) {
  MLIRContext *context =
      error.getUnderlyingDiagnostic()->getLocation().getContext();
  error.attachNote(UnknownLoc::get(context))
      << "--strategy=" << getDefaultStrategy().name << " compiles this program";
  return error;
}

LogicalResult MonoPolicy::prepare(const TypeFlow &flow) {
  Growth growth(flow);
  if (!growth.hasCycle())
    return success();
  InFlightDiagnostic error = growth.reportCycle("cannot monomorphise");
  if (!flow.getProgram().isOpen())
    return suggestAnother(std::move(error));
  error.attachNote(UnknownLoc::get(flow.getProgram().getContext()))
      << kErasureNeedsClosedModule;
  return error;
}

namespace {
struct Mono : fgg::impl::MonoPassBase<Mono> {
  using Base::Base;

  void runOnOperation() override {
    MonoPolicy policy(instanceLimit);
    if (failed(removeGenerics(getOperation(), policy)))
      signalPassFailure();
  }
};
} // namespace
