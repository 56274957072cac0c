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

DebugInfo::DebugInfo(const Program &program, Layouts &layouts, Location loc,
                     bool isForDebuggers)
    : isForDebuggers(isForDebuggers), program(program), layouts(layouts),
      context(loc.getContext()) {
  if (SmallString<128> path;
      isForDebuggers && !llvm::sys::fs::current_path(path))
    directory = path.str();
  unit = DICompileUnitAttr::get(
      createIdentity(context), llvm::dwarf::DW_LANG_Go,
      cast<DIFileAttr>(getFile(loc)), StringAttr::get(context, "fgg"),
      /*isOptimized=*/false,
      isForDebuggers ? DIEmissionKind::Full : DIEmissionKind::None,
      DINameTableKind::None);
}

Attribute DebugInfo::getFile(Location loc) {
  FileLineColLoc place = getFileLocation(loc);
  Attribute &file = files[place ? place.getFilename() : StringAttr()];
  if (!file)
    file = DIFileAttr::get(
        context, place ? place.getFilename().getValue() : "<generated>",
        directory);
  return file;
}

Attribute DebugInfo::createFunction(StringRef symbol, Location loc) {
  StringAttr name = getLocationName(loc);
  if (!name)
    loc = UnknownLoc::get(context);
  auto file = cast<DIFileAttr>(getFile(loc));
  return DISubprogramAttr::get(
      context, createIdentity(context), cast<DICompileUnitAttr>(unit), file,
      name ? name : StringAttr::get(context, symbol), /*linkageName=*/{}, file,
      getLine(loc), getLine(loc), DISubprogramFlags::Definition,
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

Location DebugInfo::placeCall(Location loc, Location function,
                              Attribute scope) {
  return place(getLocationName(function) ? loc : UnknownLoc::get(context),
               scope, function);
}

Location DebugInfo::place(Location loc, Attribute scope,
                          LocationAttr function) {
  if (auto inlined = dyn_cast<CallSiteLoc>(loc)) {
    if (StringAttr name = getLocationName(inlined.getCallee())) {
      Attribute &own = inlinedFunctions[name];
      if (!own)
        own = createFunction(name, inlined.getCallee());
      Location callee = place(inlined.getCallee(), own);
      return CallSiteLoc::get(callee,
                              place(inlined.getCaller(), scope, function));
    }
  }
  // A line belongs to the file of its scope.
  auto file = cast<DIFileAttr>(getFile(loc));
  if (auto whole = dyn_cast<DISubprogramAttr>(scope);
      file !=
      (whole ? whole.getFile() : cast<DILexicalBlockAttr>(scope).getFile()))
    scope = DILexicalBlockFileAttr::get(cast<DIScopeAttr>(scope), file, 0);
  FileLineColLoc line = getFileLocation(loc);
  if (!line || (function && isGenerated(loc, function)))
    line = FileLineColLoc::get(context, "", 0, 0);
  else if (!isForDebuggers)
    line = FileLineColLoc::get(line.getFilename(), line.getLine(), 0);
  return FusedLoc::get(context, Location(line), scope);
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
