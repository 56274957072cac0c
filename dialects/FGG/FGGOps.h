//===- FGGOps.h - Ops of the fgg dialect ----------------------------------===//

#ifndef FGG_DIALECTS_FGG_FGGOPS_H
#define FGG_DIALECTS_FGG_FGGOPS_H

#include "dialects/FG/FGOps.h"
#include "dialects/FGG/FGGTypes.h"

#define GET_OP_CLASSES
#include "dialects/FGG/FGGOps.h.inc"

#endif // FGG_DIALECTS_FGG_FGGOPS_H
