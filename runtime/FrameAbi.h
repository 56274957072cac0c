//===- FrameAbi.h - What compiled code tells of its frames ----------------===//
//
// Each function has a record: a `CodeRecord`, its call sites, their places, its
// slots, and bitmaps of slots. With those the runtime walks a stack, to print
// it or to find the words that the functions on it will still read.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_RUNTIME_FRAMEABI_H
#define FGG_RUNTIME_FRAMEABI_H

#include <cstdint>
#include <span>

namespace fggrt {

inline constexpr const char *codeSection = "fgg_code";

/// An address, as its distance from this field.
template <typename T>
struct Relative {
  int32_t distance;

  const T *get() const {
    return reinterpret_cast<const T *>(reinterpret_cast<const char *>(this) +
                                       distance);
  }
};

/// The registers that may hold an address over a call, in the order of
/// `SavedRegisters`. Any callee preserves the last six.
inline constexpr const char *registerNames[] = {
    "R10", "RAX", "R9",  "R8",  "RCX", "RDX", "RSI",
    "RDI", "R15", "R14", "R13", "R12", "RBX", "RBP"};
inline constexpr unsigned frameRegisterCount = std::size(registerNames),
                          preservedCount = 6,
                          firstPreserved = frameRegisterCount - preservedCount,
                          framePointer = frameRegisterCount - 1;

/// A line of the source, in a function that may have been inlined.
struct SourcePlace {
  /// These are C strings.
  Relative<char> function, file;
  uint32_t line;
  /// Where it was inlined: 1 for the record's first place, or 0.
  uint32_t caller;
};

struct CallSite {
  /// From the start of the function.
  uint32_t returnOffset;
  /// As `SourcePlace::caller`. Code that the compiler made up has none.
  uint32_t place;
  /// The offset of a bitmap of the slots that are read later.
  uint32_t liveSlots;
  /// A bit for each register that is.
  uint32_t liveRegisters;
};

/// Some words of a frame.
struct FrameSlot {
  /// From the frame's end, which is just above the return address.
  int32_t offset;
  /// In bytes. The lowest bit says that its address is taken, so that it is
  /// also live while a live word points into it.
  uint32_t size;
};

struct CodeRecord {
  Relative<char> code;
  uint32_t codeSize;
  /// With all that follows.
  uint32_t size;
  /// With the return address, and without what is allocated as the code runs.
  uint32_t frameSize;
  uint32_t siteCount, placeCount, slotCount;
  /// Then the frame's end is two words above that.
  bool hasFramePointer;
  /// Whether the first place is the function's own start.
  bool isNamed;
  /// How many words below the end each preserved register is saved, or 0.
  uint8_t savedAt[preservedCount];

  std::span<const CallSite> getSites() const {
    return {reinterpret_cast<const CallSite *>(this + 1), siteCount};
  }
  const SourcePlace *getPlace(uint32_t number) const {
    return number ? getPlaces() + (number - 1) : nullptr;
  }
  std::span<const FrameSlot> getSlots() const {
    return {reinterpret_cast<const FrameSlot *>(getPlaces() + placeCount),
            slotCount};
  }
  const uint8_t *getLiveSlots(const CallSite &site) const {
    return reinterpret_cast<const uint8_t *>(getSlots().data() + slotCount) +
           site.liveSlots;
  }

private:
  const SourcePlace *getPlaces() const {
    return reinterpret_cast<const SourcePlace *>(getSites().data() + siteCount);
  }
};

/// Makes the records between two addresses known, before the program starts.
void addCodeRecords(const char *start, const char *end);

} // namespace fggrt

#endif // FGG_RUNTIME_FRAMEABI_H
