//===- Completion.cpp - What could stand at the cursor --------------------===//

#include "lib/LanguageServer/Completion.h"

#include "lib/LanguageServer/Descriptions.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/FormatVariadic.h"

namespace mlir::fgg::editor {

using namespace frontend;
using Kind = lsp::CompletionItemKind;

static constexpr StringLiteral kPlaceholder = "NameAtTheCursor";

static bool isInWord(char c) {
  return llvm::isAlnum(c) || c == '_' || !llvm::isASCII(c);
}

/// Whether the letters of `typed` come in `name` in their order.
static bool matches(StringRef typed, StringRef name) {
  for (char letter : typed) {
    size_t place = name.find_insensitive(letter);
    if (place == StringRef::npos)
      return false;
    name = name.drop_front(place + 1);
  }
  return true;
}

static Kind getKind(const Meaning &meaning) {
  if (meaning.member)
    return meaning.member->isMethod() ? Kind::Method : Kind::Field;
  switch (meaning.entity->kind) {
  case Entity::Kind::Variable:
    return Kind::Variable;
  case Entity::Kind::Constant:
    return Kind::Constant;
  case Entity::Kind::TypeName:
    return Kind::Class;
  case Entity::Kind::Import:
    return Kind::Module;
  default:
    return Kind::Function;
  }
}

/// The kind of the token before the placeholder, unless that is in a comment or
/// a literal.
static std::optional<Tok> findTokenBefore(const SourceText &file,
                                          Position placeholder) {
  ErrorList errors(kMostErrors);
  Tok before = Tok::End;
  for (const Token &token : tokenize(file.text, file.number, errors)) {
    if (token.position == placeholder)
      return before;
    before = token.kind;
  }
  return std::nullopt;
}

lsp::CompletionList complete(const SourceText &file, lsp::Position cursor,
                             Project &project, Sources &sources) {
  StringRef text = file.text;
  size_t offset = file.getLines().getOffset(cursor), start = offset;
  while (start > 0 && isInWord(text[start - 1]))
    --start;
  StringRef typed = text.slice(start, offset);
  Position place = file.getLines().getPosition(start, file.number);
  Text marked = std::make_shared<SourceText>(
      file.path, file.number,
      (text.take_front(start) + kPlaceholder +
       text.drop_front(offset).drop_while(isInWord))
          .str());
  std::optional<Tok> before = findTokenBefore(*marked, place);
  if (!before || (!typed.empty() && llvm::isDigit(typed.front())))
    return {};

  // With fewer letters typed, there would be more.
  lsp::CompletionList list = {.isIncomplete = !typed.empty()};
  llvm::StringSet<> seen = {kPlaceholder};
  auto add = [&](StringRef name, Kind kind) -> lsp::CompletionItem * {
    if (!matches(typed, name) || !seen.insert(name).second)
      return nullptr;
    return &list.items.emplace_back(
        name, kind,
        llvm::formatv("{0}{1,0+6}", name.starts_with(typed) ? 0 : 1,
                      list.items.size())
            .str());
  };
  Analysis analysis(project.getUnit(marked), project, sources,
                    {.onlyFile = file.number, .cursor = place});
  Names names(analysis);
  for (const Candidate &candidate : analysis.notes.candidates) {
    Meaning meaning = candidate.entity ? Meaning{candidate.entity}
                                       : names.resolve(candidate.use);
    lsp::CompletionItem *item = add(candidate.name, getKind(meaning));
    if (!item)
      continue;
    item->detail =
        StringRef(describeDeclaration(analysis, candidate.name, meaning))
            .split('\n')
            .first.rtrim("{ \r");
    if (std::string comment = getDocumentation(meaning); !comment.empty())
      item->documentation = {lsp::MarkupKind::Markdown, comment};
  }
  if (before != Tok::Dot && !typed.empty())
    for (unsigned keyword :
         llvm::seq_inclusive(static_cast<unsigned>(Tok::Break),
                             static_cast<unsigned>(Tok::Var)))
      if (StringRef word = spell(static_cast<Tok>(keyword));
          word.starts_with(typed))
        add(word, Kind::Keyword);
  return list;
}

} // namespace mlir::fgg::editor
