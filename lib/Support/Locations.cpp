//===- Locations.cpp - Where an op stood in the source --------------------===//

#include "lib/Support/Locations.h"

#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/Program.h"
#include "dialects/Typing/TypeNames.h"
#include "llvm/ADT/StringExtras.h"

using namespace mlir;

FileLineColLoc fgg::getFileLocation(Location loc) {
  if (auto plain = dyn_cast<FileLineColLoc>(loc))
    return plain;
  return loc->findInstanceOf<FileLineColLoc>();
}

Location fgg::nameLocation(Location loc, const Twine &name) {
  if (getLocationName(loc))
    loc = cast<FusedLoc>(loc).getLocations().front();
  MLIRContext *context = loc.getContext();
  return FusedLoc::get(context, loc, StringAttr::get(context, name));
}

StringAttr fgg::getLocationName(Location loc) {
  auto fused = dyn_cast<FusedLoc>(loc);
  return fused && !fused.getLocations().empty()
             ? dyn_cast_if_present<StringAttr>(fused.getMetadata())
             : nullptr;
}

bool fgg::isLibraryFunction(StringRef symbol, bool isMethod) {
  // A symbol is `function` or `Type.method`, after `package.` in the library.
  return symbol.count('.') > (isMethod ? 1 : 0);
}

std::string fgg::getFunctionName(Operation *function) {
  if (StringAttr name = getLocationName(function->getLoc()))
    return name.str();
  if (isa<fg::ClosureOp>(function)) {
    Operation *outer = function->getParentOp();
    while (!isa<fg::ClosureOp, SymbolOpInterface>(outer))
      outer = outer->getParentOp();
    return getClosureName(function->getLoc(), outer);
  }
  StringRef symbol = SymbolTable::getSymbolName(function);
  bool isMethod = function->hasAttr("method");
  std::string name = isLibraryFunction(symbol, isMethod)
                         ? symbol.str()
                         : ("main." + symbol).str();
  auto signature = function->getAttrOfType<TypeAttr>("signature");
  if (!isMethod ||
      !isa<fg::PointerType>(
          cast<fg::FuncType>(signature.getValue()).getParams().front()))
    return name;
  auto [owner, method] = StringRef(name).rsplit('.');
  auto [package, type] = owner.rsplit('.');
  return (package + ".(*" + type + ")." + method).str();
}

Location fgg::nameClosure(Location loc, const Twine &suffix) {
  return NameLoc::get(StringAttr::get(loc.getContext(), suffix), loc);
}

std::string fgg::getClosureName(Location loc, Operation *outer) {
  std::string name = getFunctionName(outer);
  if (StringRef(name).ends_with(wrapperSuffix))
    name.resize(name.size() - wrapperSuffix.size());
  auto named = dyn_cast<NameLoc>(loc);
  return name +
         (named ? named.getName().getValue() : StringRef(wrapperSuffix)).str();
}

std::string fgg::getTraceName(const Program &program,
                              const FuncDecl &function) {
  if (auto known = function.op->getAttrOfType<StringAttr>(linkage::traceName))
    return known.str();
  auto spell = [](Operation *op, bool isGeneric) {
    StringAttr name = getDeclaredName(op);
    return name ? name.str() + (isGeneric ? "[...]" : "") : "";
  };
  std::string name = spell(function.op, !function.getOwnParams().empty());
  if (!function.method || name.empty())
    return name;
  const TypeDecl *owner = program.getDecl(stripPointer(function.getReceiver()));
  std::string receiver = owner ? spell(owner->op, !owner->params.empty()) : "";
  return (function.hasPointerReceiver() ? "(*" + receiver + ")" : receiver) +
         "." + name;
}

bool fgg::isGenerated(Location loc, Location function) {
  FileLineColLoc place = getFileLocation(loc);
  return !place || place == getFileLocation(function);
}

Location fgg::getInlinedLocation(Location loc, Operation *callee,
                                 Location call) {
  if (auto inlined = dyn_cast<CallSiteLoc>(loc))
    return CallSiteLoc::get(
        inlined.getCallee(),
        getInlinedLocation(inlined.getCaller(), callee, call));
  if (isGenerated(loc, callee->getLoc()))
    return call;
  return CallSiteLoc::get(nameLocation(loc, getFunctionName(callee)), call);
}

std::string fgg::getInstanceName(const Program &program,
                                 const FuncDecl &function,
                                 ArrayRef<Type> args) {
  auto describe = [&](ArrayRef<Type> part) {
    auto names = llvm::map_to_vector(
        part, [&](Type arg) { return describeType(program, arg); });
    return part.empty() ? "" : "[" + llvm::join(names, ",") + "]";
  };
  std::string name = getFunctionName(function.op);
  size_t ownCount = function.getOwnParams().size();
  size_t ownerEnd = name.rfind('.');
  name.insert(ownerEnd - (name[ownerEnd - 1] == ')'),
              describe(args.drop_back(ownCount)));
  return name + describe(args.take_back(ownCount));
}

std::string fgg::getGenericName(const Program &program,
                                const FuncDecl &function) {
  return getInstanceName(
      program, function,
      llvm::map_to_vector(function.params, [](const TypeParam &param) {
        return Type(param.type);
      }));
}

bool fgg::isBuiltInPlace(FileLineColLoc place) {
  StringRef file = place.getFilename();
  StringRef root = file.split('/').first;
  return (root.starts_with("<") && root.ends_with(">") && file != "<stdin>") ||
         file == "_testmain.go";
}
