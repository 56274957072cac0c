//===- Backend.h - Adding a backend from a shared library -----------------===//
//
// The one header that a plugin with a backend needs:
//
//   static void describe(mlir::fgg::Plugin &plugin) {
//     plugin.addBackend<MyBackend>();
//   }
//   FGG_PLUGIN(describe)
//
//===----------------------------------------------------------------------===//

#ifndef FGG_INCLUDE_FGG_BACKEND_H
#define FGG_INCLUDE_FGG_BACKEND_H

#include "dialects/Typing/Members.h"
#include "fgg/Plugin.h"
#include "lib/Analysis/Calls.h"
#include "lib/Analysis/Core.h"
#include "lib/Analysis/TextMethods.h"
#include "lib/Support/Generics.h"
#include "lib/Target/Backend.h"
#include "lib/Target/Namespace.h"
#include "lib/Target/Operators.h"

#endif // FGG_INCLUDE_FGG_BACKEND_H
