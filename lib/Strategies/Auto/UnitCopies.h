//===- UnitCopies.h - What auto copies into one package ---------*- C++ -*-===//

#ifndef FGG_LIB_STRATEGIES_AUTO_UNITCOPIES_H
#define FGG_LIB_STRATEGIES_AUTO_UNITCOPIES_H

#include "lib/Strategies/Registry.h"

namespace mlir::fgg {

/// Copies the instances that `unit` uses, as far as the size budget goes.
void copyIntoUnit(ModuleOp unit, const StrategyOptions &options,
                  BodyLoader loadBody);

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_AUTO_UNITCOPIES_H
