//===- FrameRecords.h - Describing each function to the runtime -----------===//
//
// Two passes on machine code write what runtime/FrameAbi.h reads.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_TARGET_NATIVE_FRAMERECORDS_H
#define FGG_LIB_TARGET_NATIVE_FRAMERECORDS_H

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/DenseMap.h"

namespace llvm {
class AsmPrinter;
class MCSymbol;
class DILocation;
class Module;
class Pass;
} // namespace llvm

namespace mlir::fgg::native {

/// What the first pass tells the second of a function.
struct LiveSlots {
  struct Slot {
    int frameIndex;
    /// Whether it is also live while a live word points into it.
    bool isTraced;
  };
  llvm::SmallVector<Slot> slots;
  /// By the symbol that follows a call. Empty bits stand for all slots.
  llvm::DenseMap<llvm::MCSymbol *, llvm::BitVector> atCalls;
};

/// For after register allocation, while slots are still told by their index.
llvm::Pass *createLiveSlotsPass(LiveSlots &result);
/// For right after `printer`.
llvm::Pass *createFrameRecordsPass(const LiveSlots &slots,
                                   llvm::AsmPrinter &printer);

/// Keeps the optimiser from merging calls, which would lose their lines.
void keepCallsApart(llvm::Module &module);

/// What the compiler has made up is left out.
bool isShownInTraces(const llvm::DILocation &place);

} // namespace mlir::fgg::native

#endif // FGG_LIB_TARGET_NATIVE_FRAMERECORDS_H
