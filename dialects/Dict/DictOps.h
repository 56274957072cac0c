//===- DictOps.h - Ops and types of the dict dialect ------------*- C++ -*-===//

#ifndef FGG_DIALECTS_DICT_DICTOPS_H
#define FGG_DIALECTS_DICT_DICTOPS_H

#include "dialects/FG/FGOps.h"

#include "dialects/Dict/DictDialect.h.inc"

#define GET_TYPEDEF_CLASSES
#include "dialects/Dict/DictTypes.h.inc"

#define GET_OP_CLASSES
#include "dialects/Dict/DictOps.h.inc"

#endif // FGG_DIALECTS_DICT_DICTOPS_H
