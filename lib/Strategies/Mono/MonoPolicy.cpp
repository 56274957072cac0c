//===- MonoPolicy.cpp - The policy that erases nothing --------------------===//

#include "lib/Strategies/Mono/MonoPolicy.h"

#include "lib/Analysis/Growth.h"

using namespace mlir;
using namespace mlir::fgg;

LogicalResult MonoPolicy::suggestAnother(InFlightDiagnostic error) {
  MLIRContext *context =
      error.getUnderlyingDiagnostic()->getLocation().getContext();
  error.attachNote(UnknownLoc::get(context))
      << "--strategy=auto compiles this program";
  return error;
}

LogicalResult MonoPolicy::prepare(const TypeFlow &flow) {
  Growth growth(flow);
  if (!growth.hasCycle())
    return success();
  return suggestAnother(growth.reportCycle("cannot monomorphise"));
}
