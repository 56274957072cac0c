//===- BuiltIn.cpp - The backends that come with fgg ----------------------===//

#include "lib/Target/Go/Build/GoBackend.h"
#include "lib/Target/Native/NativeBackend.h"
#include "lib/Target/Registry.h"

void mlir::fgg::registerBuiltinBackends() {
  // The first is the default.
  llvm::cantFail(addBackend(createNativeBackend()));
  llvm::cantFail(addBackend(createGoBackend()));
}
