//===- CodeSize.cpp - How much code a program becomes ---------------------===//

#include "lib/Compare/CodeSize.h"

#include "dialects/FG/FGOps.h"
#include "lib/Support/Locations.h"
#include "lib/Support/Ops.h"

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

uint64_t DeclarationSize::getTotal() const {
  return llvm::sum_of(llvm::make_second_range(parts));
}

static std::vector<DeclarationSize>
measureDeclarations(const Descent &descent) {
  using enum Descent::Role;
  std::vector<DeclarationSize> sizes;
  for (const Descent::Source &source : descent.getSources()) {
    if (source.heirs.empty() ||
        (!source.isGeneric && isBuiltInPlace(source.place)))
      continue;
    DeclarationSize &size = sizes.emplace_back(DeclarationSize{source.name});
    for (const Descent::Heir &heir : source.heirs)
      size.parts[heir.role == Helper ? "(helpers)" : heir.name] +=
          countOps(heir.op);
  }
  DeclarationSize &rest =
      sizes.emplace_back(DeclarationSize{"(variables and support)"});
  for (Operation *op : descent.getOrphans())
    rest.parts[rest.name] += countOps(op);
  return sizes;
}

CodeSize compare::measureIR(ModuleOp module, const LibraryFunctions &library,
                            const Descent &descent) {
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
              [](fg::GlobalOp global) { return global.getConstant(); }),
          .declarations = measureDeclarations(descent)};
}
