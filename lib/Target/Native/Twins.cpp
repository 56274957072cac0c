//===- Twins.cpp - Merging functions that nothing can tell apart ----------===//

#include "lib/Target/Native/Twins.h"

#include "lib/Target/Native/FrameRecords.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/xxhash.h"
#include "llvm/Transforms/IPO/MergeFunctions.h"

using namespace llvm;

/// Of what LLVM's comparison ignores: the places that a trace could show, and
/// the types that loads and stores claim. With one twin's claims, the other's
/// callers would seem to touch other memory.
static uint64_t hashIgnored(const Function &function) {
  SmallString<256> text;
  raw_svector_ostream os(text);
  for (const Instruction &instruction : instructions(function)) {
    if (AAMDNodes claims = instruction.getAAMetadata())
      os << claims.TBAA << claims.TBAAStruct << claims.Scope << claims.NoAlias;
    if (!isa<CallInst>(instruction))
      continue;
    for (const DILocation *place = instruction.getDebugLoc(); place;
         place = place->getInlinedAt())
      if (mlir::fgg::native::isShownInTraces(*place))
        os << place->getScope()->getSubprogram()->getName() << ' '
           << place->getFilename() << ':' << place->getLine() << ',';
    os << ';';
  }
  os << function.getInstructionCount();
  return xxh3_64bits(text);
}

static bool mergeOnce(Module &module) {
  MapVector<uint64_t, SmallVector<Function *, 1>> groups;
  for (Function &function : module)
    if (function.hasLocalLinkage())
      groups[hashIgnored(function)].push_back(&function);
  size_t countBefore = module.size();
  for (ArrayRef<Function *> group : groups.values()) {
    if (group.size() == 1)
      continue;
    for (Function *function : group)
      function->setUnnamedAddr(GlobalValue::UnnamedAddr::Global);
    MergeFunctionsPass::runOnFunctions(group);
  }
  // A merge can make twins of callers, but few are not worth another look.
  constexpr size_t minShare = 32;
  return (countBefore - module.size()) * minShare > countBefore;
}

void mlir::fgg::native::mergeTwins(Module &module) {
  // A debugger must find each function.
  bool goesOn = module.debug_compile_units().empty();
  while (goesOn)
    goesOn = mergeOnce(module);
}
