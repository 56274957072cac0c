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
#include "lib/Strategies/Engine/Policy.h"
#include "lib/Strategies/Passes.h"
#include "lib/Strategies/Registry.h"

namespace mlir::fgg {
#define GEN_PASS_DEF_MONOPASS
#include "lib/Strategies/Passes.h.inc"
} // namespace mlir::fgg

using namespace mlir;
using namespace mlir::fgg;

namespace {
struct MonoPolicy : Policy {
  LogicalResult prepare(const TypeFlow &flow) override {
    Growth growth(flow);
    if (!growth.hasCycle())
      return success();
    InFlightDiagnostic error = growth.reportCycle("cannot monomorphise");
    error.attachNote(UnknownLoc::get(flow.getProgram().getContext()))
        << "--strategy=" << getDefaultStrategy().name
        << " compiles this program";
    return error;
  }

  Treatment treat(const FlowNode &, Type) const override {
    return Treatment::Exact;
  }
};

struct Mono : fgg::impl::MonoPassBase<Mono> {
  void runOnOperation() override {
    MonoPolicy policy;
    if (failed(removeGenerics(getOperation(), policy)))
      signalPassFailure();
  }
};
} // namespace
