//===- GoBackend.h - The backend `go` -------------------------------------===//

#ifndef FGG_LIB_TARGET_GO_BUILD_GOBACKEND_H
#define FGG_LIB_TARGET_GO_BUILD_GOBACKEND_H

#include "lib/Target/Backend.h"

namespace mlir::fgg {

std::unique_ptr<target::Backend> createGoBackend();

} // namespace mlir::fgg

#endif // FGG_LIB_TARGET_GO_BUILD_GOBACKEND_H
