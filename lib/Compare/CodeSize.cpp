//===- CodeSize.cpp - How much code a program becomes ---------------------===//

#include "lib/Compare/CodeSize.h"

#include "dialects/FG/FGOps.h"
#include "lib/Frontend/Packages/StandardPackages.h"
#include "lib/Support/Locations.h"
#include "lib/Target/Go/Prelude.h"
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
using namespace mlir::fgg::compare;
namespace object = llvm::object;

//===----------------------------------------------------------------------===//
// The IR
//===----------------------------------------------------------------------===//

/// Gives `(*strings_Builder).Len` and `strings.Builder.Len` one spelling.
static std::string normalize(StringRef name) {
  std::string result;
  for (char c : name)
    if (!StringRef("(*)").contains(c))
      result += c == '.' || c == '/' ? '_' : c;
  return result;
}

LibraryFunctions::LibraryFunctions(ModuleOp module) {
  for (auto function : module.getOps<fg::FuncOp>())
    if (isLibraryFunction(function.getSymName(), !!function.getMethod()) &&
        frontend::isStandardPackage(function.getSymName().split('.').first))
      names.insert(normalize(function.getSymName()));
}

bool LibraryFunctions::contains(StringRef name) const {
  for (; !names.contains(normalize(name)); name = name.rsplit('.').first)
    if (!name.contains('.'))
      return false;
  return true;
}

CodeSize compare::measureIR(ModuleOp module, const LibraryFunctions &library) {
  uint64_t bodies = 0;
  for (auto function : module.getOps<fg::FuncOp>()) {
    if (function.getBodyRegion().empty() ||
        library.contains(function.getSymName()))
      continue;
    ++bodies;
    function.walk([&](fg::ClosureOp) { ++bodies; });
  }
  return {.bodies = bodies,
          .dictionaries = llvm::count_if(
              module.getOps<fg::GlobalOp>(),
              [](fg::GlobalOp global) { return global.getConstant(); })};
}

//===----------------------------------------------------------------------===//
// Executables
//===----------------------------------------------------------------------===//

namespace {
struct Symbol {
  StringRef name;
  /// The object file that a local symbol is from.
  StringRef file;
  /// Empty unless it is a function.
  ArrayRef<uint8_t> code;
};
} // namespace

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

static std::optional<uint64_t>
countInstructions(const llvm::Triple &triple,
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

/// Shows each symbol to `isOwn`, and counts the functions that it accepts.
static CodeSize measureExecutable(StringRef path,
                                  function_ref<bool(const Symbol &)> isOwn) {
  auto binary =
      llvm::expectedToOptional(object::ObjectFile::createObjectFile(path));
  auto *elf = binary ? dyn_cast<object::ELFObjectFileBase>(binary->getBinary())
                     : nullptr;
  if (!elf)
    return {};
  SmallVector<ArrayRef<uint8_t>> functions;
  StringRef file;
  for (object::ELFSymbolRef entry : elf->symbols()) {
    StringRef name = llvm::expectedToOptional(entry.getName()).value_or("");
    if (entry.getELFType() == llvm::ELF::STT_FILE)
      file = name;
    Symbol symbol = {name,
                     entry.getBinding() == llvm::ELF::STB_LOCAL ? file : "",
                     getCode(entry)};
    if (isOwn(symbol) && !symbol.code.empty())
      functions.push_back(symbol.code);
  }
  return {.bodies = functions.size(),
          .instructions = countInstructions(elf->makeTriple(), functions)};
}

CodeSize compare::measureNative(StringRef path,
                                const LibraryFunctions &library) {
  // All that is compiled from IR has a dot in its name, and is not local to
  // the runtime.
  return measureExecutable(path, [&](const Symbol &symbol) {
    StringRef name = symbol.name.split('.').second;
    return (symbol.file == "main" || (symbol.file.empty() && !name.empty())) &&
           !name.starts_with("runtime.Error.") && !library.contains(name);
  });
}

CodeSize compare::measureGo(StringRef path, StringRef archive,
                            const LibraryFunctions *library) {
  SmallVector<StringRef> prelude = go::getPreludeNames();
  auto isOwn = [&](StringRef name) {
    // Each package compiles the instances that it needs, and the functions that
    // hash and compare its types.
    if (!name.consume_front("main."))
      return name.contains(name.starts_with("type:") ? "main." : "[") &&
             archive.contains(name);
    return !library ||
           !(library->contains(name) ||
             llvm::is_contained(prelude,
                                name.ltrim("(*").take_while(llvm::isAlnum)));
  };
  uint64_t dictionaries = 0;
  CodeSize size = measureExecutable(path, [&](const Symbol &symbol) {
    if (symbol.name.contains("..dict."))
      dictionaries += isOwn(symbol.name);
    return !symbol.code.empty() && isOwn(symbol.name);
  });
  if (size.bodies)
    size.dictionaries = dictionaries;
  return size;
}
