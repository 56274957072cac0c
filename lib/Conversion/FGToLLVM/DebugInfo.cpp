//===- DebugInfo.cpp - Debug information for code and variables -----------===//

#include "lib/Conversion/FGToLLVM/DebugInfo.h"

#include "lib/Support/Locations.h"
#include "mlir/Dialect/LLVMIR/LLVMAttrs.h"
#include "llvm/BinaryFormat/Dwarf.h"
#include "llvm/Support/FileSystem.h"

using namespace mlir;
using namespace mlir::LLVM;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

static unsigned getLine(Location loc) {
  FileLineColLoc place = getFileLocation(loc);
  return place ? place.getLine() : 0;
}

static DistinctAttr createIdentity(MLIRContext *context) {
  return DistinctAttr::create(UnitAttr::get(context));
}

DebugInfo::DebugInfo(const Program &program, Layouts &layouts, Location loc)
    : program(program), layouts(layouts), context(loc.getContext()) {
  if (SmallString<128> path; !llvm::sys::fs::current_path(path))
    directory = path.str();
  unit = DICompileUnitAttr::get(
      createIdentity(context), llvm::dwarf::DW_LANG_Go,
      cast<DIFileAttr>(getFile(loc)), StringAttr::get(context, "fgg"),
      /*isOptimized=*/false, DIEmissionKind::Full, DINameTableKind::None);
}

Attribute DebugInfo::getFile(Location loc) {
  FileLineColLoc place = getFileLocation(loc);
  return DIFileAttr::get(context,
                         place ? place.getFilename().getValue() : "<generated>",
                         directory);
}

Attribute DebugInfo::createFunction(StringRef symbol, Location loc) {
  if (!getLocationName(loc))
    loc = UnknownLoc::get(context);
  auto file = cast<DIFileAttr>(getFile(loc));
  return DISubprogramAttr::get(
      context, createIdentity(context), cast<DICompileUnitAttr>(unit), file,
      StringAttr::get(context, symbol), /*linkageName=*/{}, file, getLine(loc),
      getLine(loc), DISubprogramFlags::Definition,
      DISubroutineTypeAttr::get(context, {}), /*retainedNodes=*/{},
      /*annotations=*/{});
}

Attribute DebugInfo::getBlock(Attribute parent, Location loc) {
  FileLineColLoc place = getFileLocation(loc);
  if (!place || isa<CallSiteLoc>(loc))
    return parent;
  return DILexicalBlockAttr::get(cast<DIScopeAttr>(parent),
                                 cast<DIFileAttr>(getFile(loc)),
                                 place.getLine(), place.getColumn());
}

Location DebugInfo::place(Location loc, Attribute scope) {
  if (auto inlined = dyn_cast<CallSiteLoc>(loc)) {
    if (StringAttr name = getLocationName(inlined.getCallee())) {
      Attribute &function = inlinedFunctions[name];
      if (!function)
        function = createFunction(name, inlined.getCallee());
      Location callee = place(inlined.getCallee(), function);
      return CallSiteLoc::get(callee, place(inlined.getCaller(), scope));
    }
  }
  // A line belongs to the file of its scope.
  auto file = cast<DIFileAttr>(getFile(loc));
  if (auto function = dyn_cast<DISubprogramAttr>(scope);
      file != (function ? function.getFile()
                        : cast<DILexicalBlockAttr>(scope).getFile()))
    scope = DILexicalBlockFileAttr::get(cast<DIScopeAttr>(scope), file, 0);
  FileLineColLoc line = getFileLocation(loc);
  return FusedLoc::get(
      context, Location(line ? line : FileLineColLoc::get(context, "", 0, 0)),
      scope);
}

Attribute DebugInfo::getVariable(StringAttr name, Type type, Location placed,
                                 unsigned paramNumber) {
  auto scoped = placed->findInstanceOf<FusedLocWith<DILocalScopeAttr>>();
  return DILocalVariableAttr::get(
      scoped.getMetadata(), name, cast<DIFileAttr>(getFile(placed)),
      getLine(placed), paramNumber, /*alignInBits=*/0,
      cast<DITypeAttr>(getType(type)), DIFlags::Zero);
}

Attribute DebugInfo::getGlobal(StringRef name, Type type, Location loc) {
  auto variable = DIGlobalVariableAttr::get(
      context, cast<DICompileUnitAttr>(unit), StringAttr::get(context, name),
      /*linkageName=*/{}, cast<DIFileAttr>(getFile(loc)), getLine(loc),
      cast<DITypeAttr>(getType(type)), /*isLocalToUnit=*/false,
      /*isDefined=*/true, /*alignInBits=*/0);
  return DIGlobalVariableExpressionAttr::get(context, variable,
                                             DIExpressionAttr::get(context));
}
