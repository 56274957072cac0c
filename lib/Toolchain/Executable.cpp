//===- Executable.cpp - How much machine code an executable has -----------===//

#include "lib/Toolchain/Executable.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/MC/MCAsmInfo.h"
#include "llvm/MC/MCContext.h"
#include "llvm/MC/MCDisassembler/MCDisassembler.h"
#include "llvm/MC/MCInst.h"
#include "llvm/MC/MCRegisterInfo.h"
#include "llvm/MC/MCSubtargetInfo.h"
#include "llvm/MC/MCTargetOptions.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Object/ELFObjectFile.h"
#include "llvm/Support/TargetSelect.h"

using namespace mlir;
using namespace mlir::fgg;
namespace object = llvm::object;

static ArrayRef<uint8_t> getCode(const object::ELFSymbolRef &symbol) {
  auto section = llvm::expectedToOptional(symbol.getSection());
  auto address = llvm::expectedToOptional(symbol.getAddress());
  if (symbol.getELFType() != llvm::ELF::STT_FUNC || !section || !address ||
      *section == symbol.getObject()->section_end())
    return {};
  StringRef contents =
      llvm::expectedToOptional((*section)->getContents()).value_or("");
  return llvm::arrayRefFromStringRef(
      contents.substr(*address - (*section)->getAddress(), symbol.getSize()));
}

static std::optional<uint64_t> decode(const llvm::Triple &triple,
                                      ArrayRef<ArrayRef<uint8_t>> functions) {
  llvm::InitializeNativeTarget();
  llvm::InitializeNativeTargetDisassembler();
  std::string error;
  const llvm::Target *target =
      llvm::TargetRegistry::lookupTarget(triple, error);
  if (!target)
    return std::nullopt;
  llvm::MCTargetOptions options;
  std::unique_ptr<llvm::MCRegisterInfo> registers(
      target->createMCRegInfo(triple));
  std::unique_ptr<llvm::MCAsmInfo> assembly(
      target->createMCAsmInfo(*registers, triple, options));
  std::unique_ptr<llvm::MCSubtargetInfo> processor(
      target->createMCSubtargetInfo(triple, "", ""));
  llvm::MCContext context(triple, assembly.get(), registers.get(),
                          processor.get());
  std::unique_ptr<llvm::MCDisassembler> disassembler(
      target->createMCDisassembler(*processor, context));
  if (!disassembler)
    return std::nullopt;

  uint64_t count = 0;
  for (ArrayRef<uint8_t> code : functions) {
    while (!code.empty()) {
      llvm::MCInst instruction;
      uint64_t size = 0;
      count += disassembler->getInstruction(instruction, size, code, 0,
                                            llvm::nulls()) !=
               llvm::MCDisassembler::Fail;
      code = code.drop_front(std::clamp<uint64_t>(size, 1, code.size()));
    }
  }
  return count;
}

std::optional<MachineCode>
fgg::measureExecutable(StringRef bytes,
                       function_ref<bool(const ExecutableSymbol &)> isCounted) {
  auto binary = llvm::expectedToOptional(
      object::ObjectFile::createObjectFile({bytes, "executable"}));
  auto *elf =
      binary ? dyn_cast<object::ELFObjectFileBase>(binary->get()) : nullptr;
  if (!elf)
    return std::nullopt;
  SmallVector<ArrayRef<uint8_t>> functions;
  StringRef file;
  for (object::ELFSymbolRef entry : elf->symbols()) {
    StringRef name = llvm::expectedToOptional(entry.getName()).value_or("");
    if (entry.getELFType() == llvm::ELF::STT_FILE)
      file = name;
    ArrayRef<uint8_t> code = getCode(entry);
    if (isCounted({name, entry.getBinding() == llvm::ELF::STB_LOCAL ? file : "",
                   !code.empty()}) &&
        !code.empty())
      functions.push_back(code);
  }
  std::optional<uint64_t> instructions = decode(elf->makeTriple(), functions);
  if (!instructions)
    return std::nullopt;
  return MachineCode{functions.size(), *instructions};
}

bool fgg::isOfGoMain(StringRef symbol, StringRef archive) {
  // Each package compiles the instances that it needs, and the functions that
  // hash and compare its types.
  if (symbol.starts_with("type:"))
    return symbol.contains("main.") &&
           (archive.empty() || archive.contains(symbol));
  return symbol.starts_with("main.") ||
         (symbol.contains('[') && archive.contains(symbol));
}
