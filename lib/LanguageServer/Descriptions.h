//===- Descriptions.h - What hovers and completions say -------------------===//

#ifndef FGG_LIB_LANGUAGESERVER_DESCRIPTIONS_H
#define FGG_LIB_LANGUAGESERVER_DESCRIPTIONS_H

#include "lib/LanguageServer/Names.h"

namespace mlir::fgg::editor {

/// A function's source without its body.
StringRef getPrototype(const frontend::FuncSpec &function);

/// Its declaration, in Go's syntax.
std::string describeDeclaration(const Analysis &analysis, StringRef name,
                                const Meaning &meaning);

/// Its comment, without the marks.
std::string getDocumentation(const Meaning &meaning);

/// In Markdown: the declaration, the type arguments that it has here, and its
/// comment.
std::string describeOccurrence(const Analysis &analysis,
                               const Occurrence &occurrence);

} // namespace mlir::fgg::editor

#endif // FGG_LIB_LANGUAGESERVER_DESCRIPTIONS_H
