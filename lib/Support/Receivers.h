//===- Receivers.h - The way from a value to a method's receiver ----------===//

#ifndef FGG_LIB_SUPPORT_RECEIVERS_H
#define FGG_LIB_SUPPORT_RECEIVERS_H

#include "dialects/Typing/TypeEnv.h"

namespace mlir::fgg {

inline bool wantsPointer(const Member &method) {
  return method.decl && method.decl->hasPointerReceiver();
}

/// Whether it can matter when the receiver is evaluated.
inline bool needsBinding(const Program &program, const Member &method) {
  return method.isMethod() &&
         (program.isInterface(method.owner) ||
          (method.indirect && !(method.path.empty() && wantsPointer(method))));
}

/// The arguments for all of a declared method's type parameters.
inline SmallVector<Type> getMethodArgs(const Member &method,
                                       ArrayRef<Type> ownArgs = {}) {
  SmallVector<Type> args(getTypeArgs(method.owner));
  llvm::append_range(args, ownArgs);
  return args;
}

} // namespace mlir::fgg

#endif // FGG_LIB_SUPPORT_RECEIVERS_H
