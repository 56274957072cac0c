//===- Safepoints.h - Where a goroutine can be stopped --------------------===//

#ifndef FGG_LIB_TARGET_NATIVE_SAFEPOINTS_H
#define FGG_LIB_TARGET_NATIVE_SAFEPOINTS_H

#include <cstdint>

namespace llvm {
class CallBase;
class Constant;
class Instruction;
class LLVMContext;
class Module;
class Value;
} // namespace llvm

namespace mlir::fgg::native {

/// The address of a field of `fggrt::ThreadState`.
llvm::Constant *getThreadField(llvm::LLVMContext &context, uint64_t offset);

/// Whether the thread needs attention, as read just before `place`.
llvm::Value *testAttention(llvm::Instruction *place);

/// Marks the functions that will get polls. It needs the whole module.
void planPolls(llvm::Module &module, bool isUnit);
/// To be called after all optimisation.
void insertPolls(llvm::Module &module);
/// Renames the functions of the runtime that have a gate.
void callThroughGates(llvm::Module &module);

/// Whether the stack may be walked while the callee runs.
bool mayStopIn(const llvm::CallBase &call);

} // namespace mlir::fgg::native

#endif // FGG_LIB_TARGET_NATIVE_SAFEPOINTS_H
