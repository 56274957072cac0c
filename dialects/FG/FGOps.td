//===- FGOps.td - Ops of the fg dialect --------------------*- tablegen -*-===//

#ifndef FGG_DIALECTS_FG_FGOPS_TD
#define FGG_DIALECTS_FG_FGOPS_TD

include "dialects/FG/FGDeclarationOps.td"
include "dialects/FG/FGValueOps.td"
include "dialects/FG/FGMemoryOps.td"
include "dialects/FG/FGControlOps.td"
include "dialects/FG/FGChannelOps.td"
include "dialects/FG/FGPackageOps.td"

#endif // FGG_DIALECTS_FG_FGOPS_TD
