//===- Directives.cpp - go:linkname and go:embed in a unit ----------------===//
//
// In an open module both are left to Go.
//
//===----------------------------------------------------------------------===//

#include "lib/Frontend/Check/DeclChecker.h"
#include "lib/Frontend/Check/PackageChecker.h"
#include "lib/Frontend/Packages/EmbeddedFiles.h"
#include "lib/Frontend/Syntax/Comments.h"

namespace mlir::fgg::frontend {

/// Go writes the symbol of a method as `p.(*T).M`, and here it is `p.T.M`.
static std::string getLinkedSymbol(StringRef written) {
  std::string symbol = written.str();
  llvm::erase_if(symbol, [](char c) { return StringRef("(*)").contains(c); });
  return symbol;
}

void PackageChecker::applyLinkDirectives(const File &file) {
  for (StringRef line : file.syntax.directives) {
    auto [local, target] = readLinkDirective(line);
    if (local.empty())
      continue;
    Entity *entity = file.package->scope.entities.lookup(local);
    if (!isa_and_present<Function, Variable>(entity)) {
      // A mark for another package's sake may name what that one defines.
      if (!file.package->isStandard && !target.empty())
        errors.report(file.syntax.start,
                      "go:linkname needs a function or a variable, and " +
                          abbreviate(local) + " is none");
      continue;
    }
    entity->linkNames.push_back(
        target.empty() ? entity->symbol : intern(getLinkedSymbol(target)));
    if (auto *variable = dyn_cast<Variable>(entity))
      variable->isMutable = true;
  }
}

void DeclChecker::resolveEmbedded(Variable &variable) {
  auto directives = findDirectives(variable.spec->comments);
  llvm::erase_if(directives, std::not_fn(isEmbedDirective));
  if (directives.empty() || !isValid(variable.type))
    return;
  auto refuse = [&](const Twine &message) {
    errors.report(variable.position, message);
  };
  if (!variable.spec->values.empty() || variable.spec->names.size() != 1)
    return refuse("go:embed needs one variable, without a value");
  for (StringRef directive : directives) {
    auto names = result.unit->embedded.match(directive);
    if (!names)
      return refuse(llvm::toString(names.takeError()));
    variable.embedded.insert(names->begin(), names->end());
  }

  auto slice = program.getAs<fg::SliceType>(variable.type);
  bool isText =
      program.getUnderlying(slice ? slice.getElement() : variable.type) ==
      getBasic(slice ? fg::BasicKind::Uint8 : fg::BasicKind::String);
  if (!isText && variable.type != fg::NamedType::get(intern("embed.FS")))
    refuse("go:embed cannot apply to a variable of type " +
           describe(variable.type));
  else if (isText && variable.embedded.size() > 1)
    refuse("go:embed names several files, so it needs an embed.FS");
}

} // namespace mlir::fgg::frontend
