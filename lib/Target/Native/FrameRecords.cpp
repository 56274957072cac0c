//===- FrameRecords.cpp - Describing each function to the runtime ---------===//

#include "lib/Target/Native/FrameRecords.h"

#include "lib/Support/Locations.h"
#include "lib/Target/Native/Safepoints.h"
#include "runtime/Abi.h"
#include "runtime/FrameAbi.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/BinaryFormat/ELF.h"
#include "llvm/CodeGen/AsmPrinter.h"
#include "llvm/CodeGen/LivePhysRegs.h"
#include "llvm/CodeGen/MachineFrameInfo.h"
#include "llvm/CodeGen/MachineFunctionPass.h"
#include "llvm/CodeGen/TargetFrameLowering.h"
#include "llvm/CodeGen/TargetSubtargetInfo.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/MC/MCContext.h"
#include "llvm/MC/MCSectionELF.h"
#include "llvm/MC/MCStreamer.h"
#include "llvm/MC/MCSymbolELF.h"

using namespace llvm;
using mlir::fgg::native::LiveSlots;

namespace {

constexpr int64_t wordSize = sizeof(void *);

struct Site {
  MCSymbol *symbol;
  fggrt::CallSite fields;
};

struct Place {
  StringRef function, file;
  uint32_t line, caller;
};

/// A function's record, but for the addresses in it.
class Description {
public:
  Description(const MachineFunction &function, const LiveSlots &liveSlots,
              ArrayRef<MCRegister> registers);

  fggrt::CodeRecord header = {};
  SmallVector<Site> sites;
  SmallVector<Place> places;
  SmallVector<fggrt::FrameSlot> slots;
  std::string bitmaps;

private:
  void describeFrame();
  void describeSlots();
  void describeSites(const MachineBasicBlock &block);
  uint32_t getLiveRegisters(const MachineInstr &call,
                            const LivePhysRegs &live) const;
  uint32_t getPlace(const DILocation *location);
  uint32_t getBitmap(const BitVector &live);

  const MachineFunction &function;
  const MachineFrameInfo &frame;
  const TargetRegisterInfo &registerInfo;
  const LiveSlots &liveSlots;
  ArrayRef<MCRegister> registers;
  /// Of each of `slots`, its number among `liveSlots`.
  SmallVector<unsigned> slotNumbers;
  DenseMap<const DILocation *, uint32_t> placeNumbers;
  StringMap<uint32_t> bitmapOffsets;
};

class FrameRecordsPass : public MachineFunctionPass {
public:
  static inline char id = 0;

  FrameRecordsPass(const LiveSlots &slots, AsmPrinter &printer)
      : MachineFunctionPass(id), slots(slots), printer(printer) {}

  StringRef getPassName() const override { return "Write frame records"; }
  void getAnalysisUsage(AnalysisUsage &usage) const override {
    usage.setPreservesAll();
    MachineFunctionPass::getAnalysisUsage(usage);
  }
  bool runOnMachineFunction(MachineFunction &function) override;

private:
  void findRegisters(const TargetRegisterInfo &info);
  void emitString(StringRef text);
  void emitRelative(const MCSymbol *target);
  void emitRecord(const Description &record);

  const LiveSlots &slots;
  AsmPrinter &printer;
  /// Those of `fggrt::registerNames`.
  SmallVector<MCRegister> registers;
  StringMap<MCSymbol *> strings;
};

} // namespace

Description::Description(const MachineFunction &function,
                         const LiveSlots &liveSlots,
                         ArrayRef<MCRegister> registers)
    : function(function), frame(function.getFrameInfo()),
      registerInfo(*function.getSubtarget().getRegisterInfo()),
      liveSlots(liveSlots), registers(registers) {
  const Function &code = function.getFunction();
  header.isNamed = code.hasFnAttribute(fggrt::namedAttribute);
  if (const DISubprogram *source = code.getSubprogram(); header.isNamed)
    places.push_back(
        {code.getFnAttribute(fggrt::namedAttribute).getValueAsString(),
         source ? source->getFilename() : "", source ? source->getLine() : 0,
         0});
  describeFrame();
  describeSlots();
  for (const MachineBasicBlock &block : function)
    describeSites(block);
  bitmaps.resize(alignTo(bitmaps.size(), alignof(fggrt::CodeRecord)));
  header.siteCount = sites.size();
  header.placeCount = places.size();
  header.slotCount = slots.size();
  header.size = sizeof(header) + sites.size() * sizeof(fggrt::CallSite) +
                places.size() * sizeof(fggrt::SourcePlace) +
                slots.size() * sizeof(fggrt::FrameSlot) + bitmaps.size();
}

void Description::describeFrame() {
  const TargetFrameLowering &lowering =
      *function.getSubtarget().getFrameLowering();
  header.frameSize = frame.getStackSize() + wordSize;
  header.hasFramePointer = lowering.hasFP(function);
  if (registerInfo.hasStackRealignment(function) ||
      (!header.hasFramePointer && !lowering.hasReservedCallFrame(function)))
    reportFatalInternalError("a frame has no fixed size");
  for (const CalleeSavedInfo &saved : frame.getCalleeSavedInfo())
    header.savedAt[find(registers, saved.getReg()) - registers.begin() -
                   fggrt::firstPreserved] =
        -frame.getObjectOffset(saved.getFrameIdx()) / wordSize;
  if (header.hasFramePointer)
    header.savedAt[fggrt::framePointer - fggrt::firstPreserved] = 2;
}

/// Those that are never live, and that nothing can point to, are left out.
void Description::describeSlots() {
  BitVector everLive(liveSlots.slots.size());
  for (const BitVector &live : make_second_range(liveSlots.atCalls))
    live.empty() ? everLive.set() : everLive |= live;
  for (auto [number, slot] : enumerate(liveSlots.slots)) {
    if (!everLive[number] && !slot.isTraced)
      continue;
    int64_t offset = frame.getObjectOffset(slot.frameIndex);
    int64_t start = (offset + wordSize - 1) & -wordSize;
    int64_t end = (offset + frame.getObjectSize(slot.frameIndex)) & -wordSize;
    slots.push_back({int32_t(start), uint32_t(end - start) | slot.isTraced});
    slotNumbers.push_back(number);
  }
}

/// A gate may stop before the callee has its arguments.
uint32_t Description::getLiveRegisters(const MachineInstr &call,
                                       const LivePhysRegs &live) const {
  const uint32_t *preserved = find_if(call.operands(), [](auto &each) {
                                return each.isRegMask();
                              })->getRegMask();
  uint32_t mask = 0;
  for (auto [index, whole] : enumerate(registers)) {
    bool isArgument =
        index < fggrt::firstPreserved && call.readsRegister(whole, nullptr);
    if (isArgument || (live.contains(whole) &&
                       !MachineOperand::clobbersPhysReg(preserved, whole)))
      mask |= 1U << index;
  }
  return mask;
}

void Description::describeSites(const MachineBasicBlock &block) {
  if (none_of(block, [](auto &each) { return each.getPostInstrSymbol(); }))
    return;
  size_t first = sites.size();
  LivePhysRegs live(registerInfo);
  live.addLiveOutsNoPristines(block);
  for (const MachineInstr &instruction : reverse(block)) {
    if (MCSymbol *symbol = instruction.getPostInstrSymbol())
      sites.push_back({symbol,
                       {.place = getPlace(instruction.getDebugLoc()),
                        .liveSlots = getBitmap(liveSlots.atCalls.at(symbol)),
                        .liveRegisters = getLiveRegisters(instruction, live)}});
    if (!instruction.isDebugInstr())
      live.stepBackward(instruction);
  }
  std::reverse(sites.begin() + first, sites.end());
}

uint32_t Description::getPlace(const DILocation *location) {
  if (!location)
    return 0;
  if (auto known = placeNumbers.find(location); known != placeNumbers.end())
    return known->second;
  uint32_t number = getPlace(location->getInlinedAt());
  StringRef name = location->getScope()->getSubprogram()->getName();
  if (mlir::fgg::native::isShownInTraces(*location)) {
    places.push_back(
        {name, location->getFilename(), location->getLine(), number});
    number = places.size();
  }
  return placeNumbers[location] = number;
}

uint32_t Description::getBitmap(const BitVector &live) {
  std::string bytes(divideCeil(slots.size(), 8), '\0');
  for (auto [index, number] : enumerate(slotNumbers))
    if (live.empty() || live[number])
      bytes[index / 8] = char(bytes[index / 8] | 1 << index % 8);
  auto [known, isNew] = bitmapOffsets.try_emplace(bytes, bitmaps.size());
  if (isNew)
    bitmaps += bytes;
  return known->second;
}

/// A target's numbers for its registers are in no public header.
void FrameRecordsPass::findRegisters(const TargetRegisterInfo &info) {
  for (StringRef name : fggrt::registerNames)
    registers.push_back(*find_if(seq(info.getNumRegs()), [&](unsigned number) {
      return name == info.getName(number);
    }));
}

void FrameRecordsPass::emitString(StringRef text) {
  MCSymbol *&symbol = strings[text];
  if (symbol)
    return;
  MCStreamer &out = *printer.OutStreamer;
  out.switchSection(printer.OutContext.getELFSection(
      ".rodata.str1.1", ELF::SHT_PROGBITS,
      ELF::SHF_ALLOC | ELF::SHF_MERGE | ELF::SHF_STRINGS, /*EntrySize=*/1));
  out.emitLabel(symbol = printer.OutContext.createTempSymbol());
  out.emitBytes(text.str() + '\0');
}

void FrameRecordsPass::emitRelative(const MCSymbol *target) {
  MCSymbol *here = printer.OutContext.createTempSymbol();
  printer.OutStreamer->emitLabel(here);
  printer.emitLabelDifference(target, here, sizeof(int32_t));
}

void FrameRecordsPass::emitRecord(const Description &record) {
  MCStreamer &out = *printer.OutStreamer;
  // The bytes of a struct, from one of its fields on.
  auto emitFrom = [&](const auto &whole, const auto &field) {
    const auto *start = reinterpret_cast<const char *>(&field);
    out.emitBinaryData(
        {start, size_t(reinterpret_cast<const char *>(&whole + 1) - start)});
  };
  const MCSymbol *code = printer.CurrentFnSym;
  out.emitValueToAlignment(Align(alignof(fggrt::CodeRecord)));
  emitRelative(code);
  printer.emitLabelDifference(printer.getFunctionEnd(), code, sizeof(uint32_t));
  emitFrom(record.header, record.header.size);
  for (const Site &site : record.sites) {
    printer.emitLabelDifference(site.symbol, code, sizeof(uint32_t));
    emitFrom(site.fields, site.fields.place);
  }
  for (const Place &place : record.places) {
    emitRelative(strings.at(place.function));
    emitRelative(strings.at(place.file));
    out.emitInt32(place.line);
    out.emitInt32(place.caller);
  }
  for (const fggrt::FrameSlot &slot : record.slots)
    emitFrom(slot, slot);
  out.emitBinaryData(record.bitmaps);
}

bool FrameRecordsPass::runOnMachineFunction(MachineFunction &function) {
  // A function that calls nothing is in no walk.
  if (slots.atCalls.empty() &&
      !function.getFunction().hasFnAttribute(fggrt::namedAttribute))
    return false;
  if (registers.empty())
    findRegisters(*function.getSubtarget().getRegisterInfo());
  Description record(function, slots, registers);

  MCStreamer &out = *printer.OutStreamer;
  out.pushSection();
  for (const Place &place : record.places) {
    emitString(place.function);
    emitString(place.file);
  }
  // The linker keeps the record if it keeps the code.
  const auto &text = static_cast<const MCSectionELF &>(*function.getSection());
  out.switchSection(printer.OutContext.getELFSection(
      fggrt::codeSection, ELF::SHT_PROGBITS,
      ELF::SHF_ALLOC | ELF::SHF_LINK_ORDER, /*EntrySize=*/0, /*Group=*/"",
      /*IsComdat=*/false, text.getUniqueID(),
      static_cast<const MCSymbolELF *>(text.getBeginSymbol())));
  emitRecord(record);
  out.popSection();
  return false;
}

llvm::Pass *
mlir::fgg::native::createFrameRecordsPass(const LiveSlots &slots,
                                          llvm::AsmPrinter &printer) {
  return new FrameRecordsPass(slots, printer);
}

bool mlir::fgg::native::isShownInTraces(const DILocation &place) {
  return place.getLine() &&
         !place.getScope()->getSubprogram()->getName().ends_with(wrapperSuffix);
}

void mlir::fgg::native::keepCallsApart(Module &module) {
  for (llvm::Function &function : module)
    for (Instruction &instruction : instructions(function))
      if (auto *call = dyn_cast<CallInst>(&instruction);
          call && mayStopIn(*call) &&
          !call->hasFnAttr(llvm::Attribute::WillReturn))
        call->setCannotMerge();
}
