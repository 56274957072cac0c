//===- EmbeddedFiles.h - The files that go:embed names --------------------===//

#ifndef FGG_LIB_FRONTEND_PACKAGES_EMBEDDEDFILES_H
#define FGG_LIB_FRONTEND_PACKAGES_EMBEDDEDFILES_H

#include "lib/Frontend/Packages/PackageFinder.h"

#include <map>

namespace mlir::fgg::frontend {

/// Those of one package. They are read once, before it is checked, since they
/// are part of its key in the cache.
class EmbeddedFiles {
public:
  EmbeddedFiles(llvm::StringRef folder, const Files &sources);

  /// The names that one directive stands for, from the package's folder.
  llvm::Expected<std::vector<std::string>>
  match(llvm::StringRef directive) const;

  /// By name.
  const std::map<std::string, std::string> &getContents() const {
    return contents;
  }

private:
  struct Matches {
    std::vector<std::string> names;
    std::string complaint;
  };

  void resolve(llvm::StringRef pattern, Matches &matches);
  void add(const std::string &name, bool takesHidden, Matches &matches);

  std::string folder;
  std::map<std::string, Matches> patterns;
  std::map<std::string, std::string> contents;
};

bool isEmbedDirective(llvm::StringRef directive);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_PACKAGES_EMBEDDEDFILES_H
