//===- Sites.cpp - The places where panics may start ----------------------===//

#include "lib/Conversion/FGToLLVM/Sites.h"

#include "lib/Support/Locations.h"

using namespace mlir;
using namespace mlir::fgg::native;

fggrt::Site Sites::get(Location loc, Location function) {
  auto inlined = dyn_cast<CallSiteLoc>(loc);
  StringAttr name = getLocationName(inlined ? inlined.getCallee() : function);
  if (!name || isGenerated(loc, function))
    return fggrt::Site::Unknown;
  FileLineColLoc place = getFileLocation(loc);
  auto [offset, isNew] =
      offsets.try_emplace({name, place.getFilename()}, table.size());
  if (isNew)
    for (StringRef text : {name, place.getFilename()})
      table.append(text).push_back('\0');
  return fggrt::Site(uint64_t(offset->second) << 32 | place.getLine());
}
