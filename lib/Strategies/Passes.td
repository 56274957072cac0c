//===- Passes.td - The strategies' passes ------------------*- tablegen -*-===//

#ifndef FGG_LIB_STRATEGIES_PASSES_TD
#define FGG_LIB_STRATEGIES_PASSES_TD

include "lib/Strategies/Auto/Auto.td"
include "lib/Strategies/Dict/Dict.td"
include "lib/Strategies/Dict2022/Dict2022.td"
include "lib/Strategies/DictPaper/DictPaper.td"
include "lib/Strategies/Erasure/Erasure.td"
include "lib/Strategies/Hybrid/Hybrid.td"
include "lib/Strategies/Instantiate/Instantiate.td"
include "lib/Strategies/Mono/Mono.td"
include "lib/Strategies/Random/Random.td"
include "lib/Strategies/Stencil/Stencil.td"

#endif // FGG_LIB_STRATEGIES_PASSES_TD
