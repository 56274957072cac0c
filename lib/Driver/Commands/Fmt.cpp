//===- Fmt.cpp - fgg fmt --------------------------------------------------===//

#include "lib/Driver/Command.h"
#include "lib/Format/Paths.h"

namespace cl = llvm::cl;

int mlir::fgg::fmtCommand(CommandLine &commandLine) {
  cl::list<std::string> paths(cl::Positional, cl::desc("[FILE | FOLDER]..."));
  cl::opt<bool> showsDiff("d", cl::desc("Print what would change, as a diff"));
  cl::opt<bool> showsAllErrors("e", cl::desc("Report all syntax errors"));
  cl::opt<bool> lists("l", cl::desc("Print the names of files that differ"));
  cl::opt<std::string> rewriteRule(
      "r", cl::value_desc("rule"),
      cl::desc("Apply a rewrite rule of gofmt to plain Go"));
  cl::opt<bool> simplifies("s", cl::desc("Simplify, as gofmt -s does"));
  cl::opt<bool> writes("w", cl::desc("Write the result over each file"));
  commandLine.parse(/*usageStatus=*/2);

  llvm::Expected<format::Gofmt> gofmt = format::Gofmt::find(".");
  if (!gofmt) {
    std::ignore = reportIfError(gofmt.takeError());
    return 2;
  }
  gofmt->simplifies = simplifies;
  gofmt->showsAllErrors = showsAllErrors;
  gofmt->rewriteRule = rewriteRule;
  return format::formatPaths(paths, *gofmt, {lists, writes, showsDiff});
}
