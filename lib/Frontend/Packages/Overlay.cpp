//===- Overlay.cpp - Laying our declarations over Go's --------------------===//

#include "lib/Frontend/Packages/Overlay.h"

#include "lib/Frontend/Syntax/Comments.h"
#include "llvm/ADT/StringSet.h"

using namespace llvm;

namespace mlir::fgg::frontend {

/// Nothing for an import, and for a declaration of several names.
static std::string getDeclaredName(const Spec *spec) {
  if (const auto *type = dyn_cast<TypeSpec>(spec))
    return type->name->text.str();
  if (const auto *value = dyn_cast<ValueSpec>(spec))
    return value->names.size() == 1 ? value->names.front()->text.str() : "";
  const auto *function = dyn_cast<FuncSpec>(spec);
  if (!function)
    return "";
  const NameExpr *owner = function->receiver.base;
  return (owner ? owner->text.str() + "." : "") + function->name->text.str();
}

void applyOverlay(MutableArrayRef<SourceFile> files,
                  ArrayRef<std::string> leftOut, BumpPtrAllocator &arena) {
  StringSet<> removed;
  for (const SourceFile &file : files)
    if (!file.isOfGo)
      removed.insert_range(map_range(file.specs, getDeclaredName));
  // Any number of declarations may have these names.
  for (StringRef name : {"", "_", "init"})
    removed.erase(name);
  removed.insert_range(leftOut);
  if (removed.empty())
    return;

  for (SourceFile &file : files) {
    if (!file.isOfGo)
      continue;
    auto specs = filter_to_vector(file.specs, [&](const Spec *spec) {
      return !removed.contains(getDeclaredName(spec));
    });
    auto directives = filter_to_vector(file.directives, [&](StringRef line) {
      return !removed.contains(readLinkDirective(line).local);
    });
    file.specs = ArrayRef(specs).copy(arena);
    file.directives = ArrayRef(directives).copy(arena);
  }
}

} // namespace mlir::fgg::frontend
