//===- Passes.h - From fgg to dict ------------------------------*- C++ -*-===//

#ifndef FGG_LIB_CONVERSION_FGGTODICT_PASSES_H
#define FGG_LIB_CONVERSION_FGGTODICT_PASSES_H

#include "dialects/Dict/DictOps.h"
#include "lib/Strategies/Options.h"
#include "mlir/Pass/Pass.h"

namespace mlir::fgg {

enum class Copies : uint8_t { None, Budget, All };

#define GEN_PASS_DECL
#include "lib/Conversion/FGGToDict/Passes.h.inc"

} // namespace mlir::fgg

#endif // FGG_LIB_CONVERSION_FGGTODICT_PASSES_H
