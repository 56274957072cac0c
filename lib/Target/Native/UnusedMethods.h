//===- UnusedMethods.h - Dropping the methods that nothing can call -------===//

#ifndef FGG_LIB_TARGET_NATIVE_UNUSEDMETHODS_H
#define FGG_LIB_TARGET_NATIVE_UNUSEDMETHODS_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <string>

namespace mlir::fgg::native {

/// Takes them out of the method tables in `objects`, which are those of all
/// units. The linker then drops them, and all that only they use.
llvm::Error forgetUnusedMethods(llvm::MutableArrayRef<std::string> objects);

} // namespace mlir::fgg::native

#endif // FGG_LIB_TARGET_NATIVE_UNUSEDMETHODS_H
