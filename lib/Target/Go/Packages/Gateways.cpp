//===- Gateways.cpp - Ways into internal packages -------------------------===//

#include "lib/Target/Go/Packages/Gateways.h"

#include "dialects/Typing/Members.h"
#include "lib/Target/Go/Constants.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

static constexpr StringLiteral kFolder = "/fggexport";

/// What stands before and after the last `/internal` of a path.
static std::pair<StringRef, StringRef> splitAtInternal(StringRef path) {
  constexpr StringLiteral word = "/internal";
  size_t at = (path + "/").str().rfind((word + "/").str());
  return at == std::string::npos ? std::pair<StringRef, StringRef>()
                                 : std::pair(path.take_front(at),
                                             path.drop_front(at + word.size()));
}

std::optional<std::string> Gateways::findFolder(StringRef path) const {
  for (fg::PackageOp package : order.getAll()) {
    StringRef rest = package.getPath(),
              folder = package.getFolder().value_or("");
    if (package.getTest() && package.getPackageName().ends_with("_test"))
      continue;
    if (!path.empty() && !folder.empty() && rest.consume_front(path) &&
        (rest.empty() || rest.starts_with("/")) && folder.consume_back(rest))
      return folder.str();
  }
  return std::nullopt;
}

bool Gateways::canRoute(StringRef importer, StringRef path) const {
  auto [parent, rest] = splitAtInternal(path);
  return mayImport(importer, path) ||
         (findFolder(parent) &&
          canRoute(importer, (parent + kFolder + rest).str()));
}

std::optional<std::string> Gateways::route(StringRef importer, StringRef path,
                                           StringRef name, Kind kind) {
  if (!canRoute(importer, path))
    return std::nullopt;
  std::string reached = path.str();
  while (!mayImport(importer, reached)) {
    auto [parent, rest] = splitAtInternal(reached);
    std::string next = (parent + kFolder + rest).str();
    Gateway &gateway = gateways[next];
    gateway.folder = (*findFolder(parent) + kFolder + rest).str();
    gateway.target = reached;
    gateway.names[name.str()] = kind;
    // From here on, it is a value to pass on.
    kind = kind == Kind::Variable ? Kind::Function : kind;
    reached = std::move(next);
  }
  return reached;
}

void Gateways::print(std::vector<PrintedFile> &files) const {
  for (const auto &[path, gateway] : gateways) {
    std::string text =
        "// Package fggexport is for the instances of generics that stand in "
        "other packages.\npackage fggexport\n\nimport inner " +
        quoteString(gateway.target) + "\n";
    for (const auto &[name, kind] : gateway.names)
      text +=
          ((kind == Kind::Type ? "\ntype " : "\nvar ") + Twine(name) +
           (kind == Kind::Variable ? " = &inner." : " = inner.") + name + "\n")
              .str();
    files.push_back({path, gateway.folder, "fggexport.go", text});
  }
}
