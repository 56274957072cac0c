//===- CodeSize.cpp - How much code a program becomes ---------------------===//

#include "lib/Compare/CodeSize.h"

#include "dialects/FG/FGOps.h"
#include "lib/Support/Locations.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::compare;

/// Gives `(*strings_Builder).Len` and `strings.Builder.Len` one spelling.
static std::string normalize(StringRef name) {
  std::string result;
  // A strategy's name for an unexported method ends in its package.
  for (char c : name.split('@').first)
    if (!StringRef("(*)").contains(c))
      result += c == '.' || c == '/' ? '_' : c;
  return result;
}

LibraryFunctions::LibraryFunctions(ModuleOp module,
                                   function_ref<bool(StringRef)> isStandard) {
  for (auto function : module.getOps<fg::FuncOp>())
    if (isLibraryFunction(function.getSymName(), !!function.getMethod()) &&
        isStandard(function.getSymName().split('.').first))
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
