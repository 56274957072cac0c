//===- NativeBackend.h - The backend `native` -----------------------------===//

#ifndef FGG_LIB_TARGET_NATIVE_NATIVEBACKEND_H
#define FGG_LIB_TARGET_NATIVE_NATIVEBACKEND_H

#include "lib/Target/Backend.h"

namespace mlir::fgg {

std::unique_ptr<target::Backend> createNativeBackend();

} // namespace mlir::fgg

#endif // FGG_LIB_TARGET_NATIVE_NATIVEBACKEND_H
