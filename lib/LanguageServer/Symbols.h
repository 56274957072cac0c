//===- Symbols.h - The outline of a file ----------------------------------===//

#ifndef FGG_LIB_LANGUAGESERVER_SYMBOLS_H
#define FGG_LIB_LANGUAGESERVER_SYMBOLS_H

#include "lib/LanguageServer/Sources.h"

namespace mlir::fgg::editor {

/// Its declarations, with the fields of structs and the methods of interfaces.
std::vector<lsp::DocumentSymbol> getSymbols(const SourceText &file);

/// Adds those whose names have `query` in them, as the protocol's flat
/// `SymbolInformation`.
void flattenSymbols(ArrayRef<lsp::DocumentSymbol> symbols,
                    const lsp::URIForFile &uri, StringRef query,
                    llvm::json::Array &list, StringRef container = {});

} // namespace mlir::fgg::editor

#endif // FGG_LIB_LANGUAGESERVER_SYMBOLS_H
