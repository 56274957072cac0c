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
  /// Their positions in the module, which renaming does not change.
  DenseSet<size_t> functions;
};
} // namespace

/// Gives the largest function that is left to the smallest part.
static SmallVector<Part> shareOut(Module &module, bool isUnit) {
  // Other units mostly keep the processors busy.
  size_t minPartSize = isUnit ? 3000 : 400;
  constexpr size_t maxParts = 4;
  SmallVector<std::tuple<size_t, StringRef, size_t>> functions;
  size_t total = 0;
  Part giants;
  for (auto [position, function] : enumerate(module)) {
    if (native::isGiant(function))
      giants.functions.insert(position);
    else if (!function.isDeclaration())
      total += std::get<0>(functions.emplace_back(
          function.getInstructionCount(), function.getName(), position));
  }
  sort(functions, std::greater());

  size_t extraParts = (total - std::get<0>(functions.front())) / minPartSize;
  SmallVector<Part> parts(
      std::min({1 + extraParts, maxParts, functions.size()}));
  for (auto [size, name, position] : functions) {
    Part &smallest = *min_element(parts, [](const Part &lhs, const Part &rhs) {
      return lhs.size < rhs.size;
    });
    smallest.size += size;
    smallest.functions.insert(position);
  }
  if (!giants.functions.empty())
    parts.push_back(std::move(giants));
  return parts;
}

static void exportAll(Module &module, const native::PartOptions &options) {
  for (GlobalValue &global : module.global_values()) {
    if (!global.hasLocalLinkage())
      continue;
    if (!global.hasName())
      global.setName("fgg.unnamed");
    if (!options.unit.empty())
      global.setName(global.getName() + "#" + options.unit);
    global.setLinkage(GlobalValue::ExternalLinkage);
    global.setDSOLocal(options.areClose);
  }
}

static void dropOtherFunctions(Module &module, const Part &part) {
  for (auto [position, function] : enumerate(module))
    if (!function.isDeclaration() && !part.functions.contains(position))
      function.deleteBody();
}

static std::unique_ptr<Module> readPart(StringRef bitcode, const Part &part,
                                        LLVMContext &context) {
  context.setDiscardValueNames(true);
  std::unique_ptr<Module> module =
      cantFail(getLazyBitcodeModule({bitcode, "main"}, context));
  dropOtherFunctions(*module, part);
  cantFail(module->materializeAll());
  for (GlobalVariable &variable : make_early_inc_range(module->globals())) {
    if (variable.hasAppendingLinkage()) {
      variable.eraseFromParent();
    } else if (variable.isConstant() && variable.hasDefinitiveInitializer()) {
      variable.setLinkage(GlobalValue::AvailableExternallyLinkage);
    } else if (variable.hasInitializer()) {
      variable.setInitializer(nullptr);
      variable.setLinkage(GlobalValue::ExternalLinkage);
      variable.setComdat(nullptr);
    }
  }
  return module;
}

std::vector<native::Object>
native::compileInParts(Module &module, const PartOptions &options,
                       function_ref<Object(Module &)> compile) {
  SmallVector<Part> parts = shareOut(module, !options.unit.empty());
  // Each part would describe every variable, and all but one without a place.
  if (parts.size() == 1 || !module.debug_compile_units().empty())
    return {compile(module)};

  exportAll(module, options);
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
