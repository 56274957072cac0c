//===- Gofmt.h - Running gofmt --------------------------------------------===//

#ifndef FGG_LIB_FORMAT_GOFMT_H
#define FGG_LIB_FORMAT_GOFMT_H

#include "mlir/Support/LLVM.h"
#include "llvm/Support/Error.h"

#include <string>
#include <vector>

namespace mlir::fgg::format {

/// What gofmt calls its input when that is no file.
inline constexpr StringLiteral kStandardInput = "<standard input>";

class Gofmt {
public:
  /// The one that `go fmt` runs in `folder`, or else the one on the PATH.
  /// Releases differ a little, and a project's other tools use that one.
  static llvm::Expected<Gofmt> find(StringRef folder);

  /// Whether it parses type parameters on the methods of concrete types.
  bool readsGenericMethods() const;

  /// Formats a file's text. Errors call the file `name`.
  llvm::Expected<std::string> format(StringRef text, StringRef name) const;

  /// Runs it on the user's output streams, and gives its status.
  int run(ArrayRef<std::string> words, StringRef input = {}) const;

  /// Its flags `-s`, `-e` and `-r`.
  bool simplifies = false, showsAllErrors = false;
  std::string rewriteRule;

private:
  std::vector<std::string> getCommand() const;

  std::string executable;
  /// The N of Go 1.N, or 0 if that is not known.
  unsigned version = 0;
};

} // namespace mlir::fgg::format

#endif // FGG_LIB_FORMAT_GOFMT_H
