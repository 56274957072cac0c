//===- Analysis.h - One run of the checker for an editor ------------------===//
//
// The checker starts afresh each time, on syntax that is kept. That is fast
// enough since it resolves only those declarations of other packages that are
// used, and can pass over the function bodies of all files but one.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_LANGUAGESERVER_ANALYSIS_H
#define FGG_LIB_LANGUAGESERVER_ANALYSIS_H

#include "lib/Frontend/Check/CheckedProgram.h"
#include "lib/Frontend/Check/EditorNotes.h"
#include "lib/LanguageServer/Project.h"

namespace mlir::fgg::editor {

class Analysis {
public:
  /// `notes` say what is wanted.
  Analysis(Unit unit, Project &project, Sources &sources,
           frontend::EditorNotes notes);

  /// Null for a file that the checker has read by itself.
  const SourceText *getText(unsigned number) const;

  /// Those of a file of the unit, in order. While any of them has a syntax
  /// error, there are no others.
  std::vector<frontend::SourceError> getErrors(const SourceText &file) const;

  const Unit unit;
  frontend::EditorNotes notes;

private:
  /// Gives the checker the syntax that is kept.
  class Imports : public frontend::PackageGraph {
  public:
    explicit Imports(Sources &sources) : PackageGraph({}), sources(sources) {}
    std::optional<frontend::SourceFiles>
    getSyntax(const frontend::PackageInfo &package) override;

    Sources &sources;
    DenseMap<unsigned, Text> texts;
  };

  void reportCycles(frontend::ErrorList &list) const;

  MLIRContext context{MLIRContext::Threading::DISABLED};
  Imports imports;
  llvm::SourceMgr loaderFiles;
  std::vector<frontend::SourceError> errors;

public:
  frontend::CheckedProgram checked{&context};
};

} // namespace mlir::fgg::editor

#endif // FGG_LIB_LANGUAGESERVER_ANALYSIS_H
