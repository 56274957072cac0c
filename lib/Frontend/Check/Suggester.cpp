//===- Suggester.cpp - What may have been meant by an unknown name --------===//

#include "lib/Frontend/Check/Suggester.h"

#include "dialects/Typing/Members.h"
#include "lib/Frontend/Packages/GoLibrary.h"

namespace mlir::fgg::frontend {

/// How many slips turn `wanted` into `written`. Two letters that have changed
/// places are one slip, and a letter's case is none.
static unsigned countSlips(StringRef written, StringRef wanted,
                           unsigned limit) {
  unsigned slips = written.edit_distance_insensitive(
      wanted, /*AllowReplacements=*/true, limit + 1);
  if (slips != 2 || written.size() != wanted.size())
    return slips;
  std::string swapped = written.lower();
  auto first = llvm::mismatch(swapped, wanted.lower()).first;
  std::iter_swap(first, first + 1);
  return wanted.equals_insensitive(swapped) ? 1 : slips;
}

bool Suggester::isAtCursor(const Expr *name) const {
  return result.editor && result.editor->cursor == name->position;
}

std::string Suggester::choose(const Expr *name,
                              ArrayRef<Candidate> candidates) {
  if (isAtCursor(name))
    llvm::append_range(result.editor->candidates, candidates);
  constexpr unsigned lettersPerSlip = 3, mostSlips = 3, longestName = 200;
  // Comparing takes quadratic time.
  if (name->text.size() > longestName)
    return "";
  unsigned limit =
      std::min<size_t>(name->text.size() / lettersPerSlip, mostSlips);
  const Candidate *nearest = nullptr;
  unsigned fewest = limit + 1;
  for (const Candidate &candidate : candidates) {
    unsigned slips = countSlips(name->text, candidate.name, limit);
    // A letter is more often left out than added.
    bool isBetter =
        slips < fewest || (nearest && slips == fewest &&
                           candidate.name.size() > nearest->name.size());
    if (isBetter && candidate.name != name->text) {
      fewest = slips;
      nearest = &candidate;
    }
  }
  return nearest ? "did you mean " + abbreviate(nearest->name) + "?" : "";
}

/// Adds those of a scope in a fixed order.
static void addEntities(const Scope &scope, std::vector<Candidate> &candidates,
                        function_ref<bool(const Entity &)> isWanted) {
  size_t first = candidates.size();
  for (auto [name, entity] : scope.entities)
    if (!name.empty() && isWanted(*entity))
      candidates.push_back({name, entity});
  llvm::sort(
      llvm::drop_begin(candidates, first),
      [](const auto &lhs, const auto &rhs) { return lhs.name < rhs.name; });
}

std::string Suggester::suggestVisible(const Expr *name, bool wantsType) {
  std::vector<Candidate> candidates;
  DenseSet<StringRef> seen;
  auto isWanted = [&](const Entity &entity) {
    return seen.insert(entity.name).second &&
           (!wantsType || isa<TypeName, Import>(entity));
  };
  for (const Scope *scope = context.scope; scope; scope = scope->parent)
    addEntities(*scope, candidates, isWanted);
  if (!isStrict())
    addEntities(state.listingScope, candidates, isWanted);
  return choose(name, candidates);
}

std::string Suggester::suggestExport(const Expr *name, const Package &package,
                                     bool wantsType) {
  std::vector<Candidate> candidates;
  addEntities(package.scope, candidates, [&](const Entity &entity) {
    return isExported(entity.name) && (!wantsType || isa<TypeName>(entity));
  });
  return choose(name, candidates);
}

MemberUse Suggester::getUse(const Member &member) const {
  auto param = dyn_cast<ParamType>(member.owner);
  return {member, param ? getEnv().getBound(param) : member.owner};
}

void Suggester::noteMember(const Expr *name, const Member &member) {
  if (result.editor)
    result.editor->members[name] = getUse(member);
}

std::string Suggester::suggestMember(const Expr *name, Type type,
                                     bool wantsField) {
  TypeEnv env = getEnv();
  std::vector<Candidate> candidates;
  for (const Member &member : env.getMembers(type)) {
    StringRef plain = getPlainName(member.name);
    if (member.name == qualifyMember(plain, context.file->package->path) &&
        (!member.isMethod() ||
         (!wantsField && env.meetsReceiverBounds(member))))
      candidates.push_back({plain, nullptr, getUse(member)});
  }
  return choose(name, candidates);
}

void Suggester::offerKeys(const CompositeExpr *literal, Type type) {
  const Element *current =
      llvm::find_if(literal->elements, [&](const Element &element) {
        const Expr *first = element.key ? element.key : element.value;
        return isa<NameExpr>(first) && isAtCursor(first);
      });
  if (current == literal->elements.end())
    return;
  suggestMember(current->key ? current->key : current->value, type,
                /*wantsField=*/true);
  for (const Element &element : literal->elements) {
    if (!element.key)
      continue;
    llvm::erase_if(result.editor->candidates, [&](const Candidate &field) {
      return field.name == element.key->text;
    });
    // Among keys, nothing else can stand.
    result.editor->cursor = {};
  }
}

std::string Suggester::suggestImport(const Expr *name) {
  const GoLibrary *library = GoLibrary::get();
  // Where several have the name, the one that is used most comes first.
  for (StringRef folder :
       {"", "math/", "text/", "encoding/", "net/", "net/http/", "os/", "io/",
        "path/", "sync/", "unicode/", "container/", "log/", "hash/", "crypto/",
        "compress/", "runtime/", "database/"})
    if (std::string path = (folder + name->text).str();
        library && library->has(path))
      return "it may need import \"" + path + "\"";
  return "";
}

} // namespace mlir::fgg::frontend
