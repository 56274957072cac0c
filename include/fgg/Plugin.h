//===- Plugin.h - Adding strategies from a shared library -----------------===//
//
// The one header that a plugin needs. A plugin lists its strategies in a
// function, and names that once:
//
//   static void describe(mlir::fgg::Plugin &plugin) {
//     plugin.addPolicy<MyPolicy>("mine", "what it does, in a line");
//   }
//   FGG_PLUGIN(describe)
//
//===----------------------------------------------------------------------===//

#ifndef FGG_INCLUDE_FGG_PLUGIN_H
#define FGG_INCLUDE_FGG_PLUGIN_H

#include "dialects/Dict/DictOps.h"
#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/TypeNames.h"
#include "lib/Analysis/Growth.h"
#include "lib/Conversion/DictToFG/Passes.h"
#include "lib/Conversion/FGGToDict/Passes.h"
#include "lib/Plugin/Plugin.h"
#include "lib/Strategies/Dictionaries/DictionaryWitness.h"
#include "lib/Strategies/Erasure/ValueWitness.h"
#include "lib/Strategies/Instantiate/Copies.h"
#include "lib/Strategies/Mono/MonoPolicy.h"
#include "lib/Strategies/Passes.h"
#include "lib/Support/Counts.h"
#include "lib/Support/Locations.h"
#include "lib/Transforms/Dict/Passes.h"
#include "lib/Transforms/Passes.h"

#endif // FGG_INCLUDE_FGG_PLUGIN_H
