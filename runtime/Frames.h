//===- Frames.h - Walking a stack -----------------------------------------===//

#ifndef FGG_RUNTIME_FRAMES_H
#define FGG_RUNTIME_FRAMES_H

#include "runtime/Goroutines/Goroutine.h"

namespace fggrt {

struct CodePlace {
  /// Null if the address is not in compiled code.
  const CodeRecord *record = nullptr;
  /// The first that returns to the address or after it, or null.
  const CallSite *site = nullptr;

  uintptr_t getReturnAddress() const {
    return uintptr_t(record->code.get()) + site->returnOffset;
  }
};

CodePlace findCode(uintptr_t returnAddress);

/// That of a compiled function, or without a record that of a function of
/// the runtime.
struct StackFrame : CodePlace {
  uintptr_t start, end;
};

/// Goes from the innermost frame outwards. It finds the end of a compiled frame
/// by its record, and follows the runtime's by their frame pointers.
class FrameWalker {
public:
  /// For one that is suspended or stopped, or at a gate that has saved its top.
  explicit FrameWalker(const Goroutine &goroutine);
  /// For one that runs: from the return address at `returnPlace`, and with the
  /// frame pointer that it returns to.
  FrameWalker(const Goroutine &goroutine, uintptr_t returnPlace,
              uintptr_t framePointer);

  bool next(StackFrame &frame);

  /// Whether a frame is that of a panic in progress.
  bool hasPanic(const StackFrame &frame) const;

  uintptr_t readWord(uintptr_t address) const {
    return read<uintptr_t>(reinterpret_cast<char *>(address + displacement));
  }
  /// Where a register of the last frame is saved. It is 0 if that is somewhere
  /// in an earlier frame of the runtime, or if the call did not preserve it.
  uintptr_t findRegister(unsigned index) const { return registers[index]; }

private:
  void leaveFrame();

  ptrdiff_t displacement = 0;
  uintptr_t bottom, latestPanic;
  uintptr_t registers[frameRegisterCount] = {};
  uintptr_t basePointer;
  /// Before the first frame, only its end is set.
  StackFrame current = {};
};

} // namespace fggrt

#endif // FGG_RUNTIME_FRAMES_H
