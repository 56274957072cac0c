#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/TypeNames.h"
