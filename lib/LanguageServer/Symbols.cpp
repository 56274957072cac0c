//===- Symbols.cpp - The outline of a file --------------------------------===//

#include "lib/LanguageServer/Symbols.h"

#include "lib/LanguageServer/Descriptions.h"

namespace mlir::fgg::editor {

using namespace frontend;
using Kind = lsp::SymbolKind;

/// `whole` is the source of its declaration. Gives null for a missing name.
static lsp::DocumentSymbol *add(std::vector<lsp::DocumentSymbol> &symbols,
                                const Lines &lines, const Expr *name, Kind kind,
                                StringRef whole, StringRef detail = {}) {
  if (name->text.empty() || isBlank(name))
    return nullptr;
  lsp::Range own = lines.getRange(name->text), all = lines.getRange(whole);
  symbols.emplace_back(
      name->text, kind,
      lsp::Range(std::min(own.start, all.start), std::max(own.end, all.end)),
      own);
  symbols.back().detail = abbreviate(detail);
  return &symbols.back();
}

static void addType(std::vector<lsp::DocumentSymbol> &symbols,
                    const Lines &lines, const TypeSpec &spec) {
  const auto *record = dyn_cast<StructTypeExpr>(spec.type);
  const auto *interface = dyn_cast<InterfaceTypeExpr>(spec.type);
  Kind kind = record ? Kind::Struct : Kind::Class;
  lsp::DocumentSymbol *type = add(
      symbols, lines, spec.name, interface ? Kind::Interface : kind, spec.text);
  if (!type || (!record && !interface))
    return;
  for (const Binding &member : record ? record->fields : interface->elements)
    if (record || member.name)
      add(type->children, lines, getFieldName(member),
          record ? Kind::Field : Kind::Method,
          member.type->text.empty() ? getFieldName(member)->text
                                    : member.type->text,
          member.type->text);
}

std::vector<lsp::DocumentSymbol> getSymbols(const SourceText &file) {
  const Lines &lines = file.getLines();
  std::vector<lsp::DocumentSymbol> symbols;
  for (const Spec *spec : file.parse().syntax.specs) {
    if (const auto *type = dyn_cast<TypeSpec>(spec))
      addType(symbols, lines, *type);
    if (const auto *function = dyn_cast<FuncSpec>(spec))
      add(symbols, lines, function->name,
          function->receiver.base ? Kind::Method : Kind::Function, spec->text,
          getPrototype(*function));
    if (const auto *values = dyn_cast<ValueSpec>(spec))
      for (const NameExpr *name : values->names)
        add(symbols, lines, name,
            values->isConst ? Kind::Constant : Kind::Variable, spec->text);
  }
  return symbols;
}

void flattenSymbols(ArrayRef<lsp::DocumentSymbol> symbols,
                    const lsp::URIForFile &uri, StringRef query,
                    llvm::json::Array &list, StringRef container) {
  for (const lsp::DocumentSymbol &symbol : symbols) {
    // The JSON of an `lsp::Location` would only borrow its URI.
    if (StringRef(symbol.name).contains_insensitive(query))
      list.push_back(llvm::json::Object{
          {"name", symbol.name},
          {"kind", static_cast<int>(symbol.kind)},
          {"location", llvm::json::Object{{"uri", uri.uri().str()},
                                          {"range", symbol.selectionRange}}},
          {"containerName", container.str()}});
    flattenSymbols(symbol.children, uri, query, list, symbol.name);
  }
}

} // namespace mlir::fgg::editor
