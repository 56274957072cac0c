//===- Parts.cpp - Compiling a module on several threads ------------------===//
//
// A context serves one thread, so all parts but the first are read from bitcode
// into contexts of their own. The first keeps the variables. LLVM's SplitModule
// would clone the module for each part, and does not weigh functions.
//
//===----------------------------------------------------------------------===//

#include "lib/Target/Native/Parts.h"

#include "lib/Target/Native/Optimize.h"
#include "llvm/Bitcode/BitcodeReader.h"
#include "llvm/Bitcode/BitcodeWriter.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/ThreadPool.h"

using namespace llvm;
using namespace mlir::fgg;

namespace {
struct Part {
  size_t size = 0;
  StringSet<> functions;
};
} // namespace

/// Gives the largest function that is left to the smallest part.
static SmallVector<Part> shareOut(Module &module) {
  constexpr size_t minPartSize = 400, maxParts = 4;
  SmallVector<std::pair<size_t, Function *>> functions;
  size_t total = 0;
  Part giants;
  for (Function &function : module) {
    if (native::isGiant(function))
      giants.functions.insert(function.getName());
    else if (!function.isDeclaration())
      total += functions.emplace_back(function.getInstructionCount(), &function)
                   .first;
  }
  sort(functions, [](auto lhs, auto rhs) {
    return std::pair(lhs.first, lhs.second->getName()) >
           std::pair(rhs.first, rhs.second->getName());
  });

  size_t extraParts = (total - functions.front().first) / minPartSize;
  SmallVector<Part> parts(
      std::min({1 + extraParts, maxParts, functions.size()}));
  for (auto [size, function] : functions) {
    Part &smallest = *min_element(parts, [](const Part &lhs, const Part &rhs) {
      return lhs.size < rhs.size;
    });
    smallest.size += size;
    smallest.functions.insert(function->getName());
  }
  if (!giants.functions.empty())
    parts.push_back(std::move(giants));
  return parts;
}

static void exportAll(Module &module, bool areClose) {
  for (GlobalValue &global : module.global_values()) {
    if (!global.hasLocalLinkage())
      continue;
    if (!global.hasName())
      global.setName("fgg.unnamed");
    global.setLinkage(GlobalValue::ExternalLinkage);
    global.setDSOLocal(areClose);
  }
}

static void dropOtherFunctions(Module &module, const Part &part) {
  for (Function &function : module)
    if (!function.isDeclaration() &&
        !part.functions.contains(function.getName()))
      function.deleteBody();
}

static std::unique_ptr<Module> readPart(StringRef bitcode, const Part &part,
                                        LLVMContext &context) {
  context.setDiscardValueNames(true);
  std::unique_ptr<Module> module =
      cantFail(getLazyBitcodeModule({bitcode, "main"}, context));
  dropOtherFunctions(*module, part);
  cantFail(module->materializeAll());
  for (GlobalVariable &variable : module->globals()) {
    if (variable.isConstant() && variable.hasInitializer())
      variable.setLinkage(GlobalValue::AvailableExternallyLinkage);
    else
      variable.setInitializer(nullptr);
  }
  return module;
}

std::vector<native::Object>
native::compileInParts(Module &module, bool areClose,
                       function_ref<Object(Module &)> compile) {
  SmallVector<Part> parts = shareOut(module);
  // Each part would describe every variable, and all but one without a place.
  if (parts.size() == 1 || !module.debug_compile_units().empty())
    return {compile(module)};

  exportAll(module, areClose);
  SmallString<0> bitcode;
  BitcodeWriter writer(bitcode);
  writer.writeModule(module);
  writer.writeStrtab();

  std::vector<Object> objects(parts.size());
  DefaultThreadPool threads(hardware_concurrency(parts.size()));
  threads.async([&] {
    dropOtherFunctions(module, parts.front());
    objects.front() = compile(module);
  });
  for (size_t index : seq<size_t>(1, parts.size()))
    threads.async([&, index] {
      LLVMContext context;
      objects[index] = compile(*readPart(bitcode, parts[index], context));
    });
  threads.wait();
  return objects;
}
