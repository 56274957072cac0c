//===- Completion.h - What could stand at the cursor ----------------------===//
//
// The word at the cursor is replaced by a name that nothing declares. The
// checker then lists what it could have meant, as it does for a misspelt one.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_LANGUAGESERVER_COMPLETION_H
#define FGG_LIB_LANGUAGESERVER_COMPLETION_H

#include "lib/LanguageServer/Project.h"

namespace mlir::fgg::editor {

lsp::CompletionList complete(const SourceText &file, lsp::Position cursor,
                             Project &project, Sources &sources);

} // namespace mlir::fgg::editor

#endif // FGG_LIB_LANGUAGESERVER_COMPLETION_H
