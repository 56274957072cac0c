//===- Names.cpp - Where names stand, and what they denote ----------------===//

#include "lib/LanguageServer/Names.h"

#include "dialects/Typing/Fields.h"
#include "dialects/Typing/Members.h"

namespace mlir::fgg::editor {

using namespace frontend;

Position Meaning::getDeclaration() const {
  if (entity)
    return entity->position;
  return binding ? getFieldName(*binding)->position : Position();
}

MethodNames::MethodNames(const Program &program, Type type) {
  if (!type)
    return;
  TypeEnv env(program);
  isInterface = env.getConstraint(type) != nullptr;
  for (const Member &method : env.getCandidateMethods(type))
    names.insert(method.name.str());
}

bool MethodNames::correspondsTo(const MethodNames &other) const {
  if (isInterface == other.isInterface)
    return false;
  return isInterface ? llvm::includes(other.names, names)
                     : other.correspondsTo(*this);
}

Names::Names(const Analysis &analysis) : analysis(analysis) {
  for (const std::unique_ptr<Entity> &entity : analysis.checked.entityStorage) {
    if (const auto *type = dyn_cast<TypeName>(entity.get()); type && type->decl)
      types[type->symbol] = type;
    if (const auto *function = dyn_cast<Function>(entity.get());
        function && function->decl)
      functions[function->decl] = function;
  }
}

//===----------------------------------------------------------------------===//
// Members
//
// A type has no positions, so its members are looked for in its syntax.
//===----------------------------------------------------------------------===//

static BindingList getBindings(const Expr *type) {
  if (const auto *record = dyn_cast<StructTypeExpr>(type))
    return record->fields;
  if (const auto *interface = dyn_cast<InterfaceTypeExpr>(type))
    return interface->elements;
  return {};
}

const Binding *Names::findBinding(const Expr *type, StringRef name,
                                  DenseSet<const Expr *> &seen) const {
  if (!seen.insert(type).second)
    return nullptr;
  if (const auto *instance = dyn_cast<IndexExpr>(type))
    return findBinding(instance->base, name, seen);
  if (const auto *named = analysis.checked.getEntity<TypeName>(type))
    return named->spec ? findBinding(named->spec->type, name, seen) : nullptr;
  for (const Binding &binding : getBindings(type)) {
    if (binding.name || isa<StructTypeExpr>(type)) {
      if (getFieldName(binding)->text == name)
        return &binding;
    } else if (const Binding *embedded =
                   findBinding(binding.type, name, seen)) {
      return embedded;
    }
  }
  return nullptr;
}

const Binding *Names::findBinding(Type home, StringRef name) const {
  DenseSet<const Expr *> seen;
  if (const TypeName *named = types.lookup(getTypeSymbol(home)))
    return named->spec ? findBinding(named->spec->type, name, seen) : nullptr;
  // Of the literals for an unnamed type, the first stands for all. In an
  // instance of a generic declaration, only the names are still the same.
  const Expr *best = nullptr;
  auto rank = [&](const Expr *literal) {
    return std::pair(analysis.checked.getType(literal) != home,
                     literal->position);
  };
  for (const auto &[expr, info] : analysis.checked.exprs)
    if (info.type && !getBindings(expr).empty() &&
        (info.type == home ||
         (isa<fg::StructType>(home) &&
          getMemberNames(info.type) == getMemberNames(home))) &&
        (!best || rank(expr) < rank(best)))
      best = expr;
  return best ? findBinding(best, name, seen) : nullptr;
}

Meaning Names::resolve(const MemberUse &use) const {
  Meaning meaning = {.entity = functions.lookup(use.member.decl),
                     .member = &use.member,
                     .owner = use.member.isMethod() ? use.home : Type()};
  if (!meaning.entity)
    meaning.binding = findBinding(use.home, getPlainName(use.member.name));
  return meaning;
}

/// The meaning of a name that is no member's use.
static Meaning getMeaning(const Entity *entity) {
  const auto *method = dyn_cast<Function>(entity);
  bool isMethod = method && method->isMethod() && method->decl;
  return {.entity = entity,
          .owner = isMethod ? method->decl->getReceiver() : Type()};
}

//===----------------------------------------------------------------------===//
// Occurrences
//===----------------------------------------------------------------------===//

std::vector<Occurrence>
Names::collect(function_ref<bool(const Expr &)> isWanted) const {
  const CheckedProgram &checked = analysis.checked;
  DenseMap<unsigned, const File *> files;
  for (const File &file : checked.fileStorage)
    if (file.package->info &&
        file.package->info == checked.openGraph->getGiven())
      files[file.syntax.start.file] = &file;
  auto isListed = [&](const Expr *name) {
    return !name->text.empty() && files.contains(name->position.file) &&
           isWanted(*name);
  };

  std::vector<Occurrence> found;
  for (auto [expr, entity] : checked.names) {
    const auto *qualified = dyn_cast<SelectorExpr>(expr);
    if (const Expr *name = qualified ? qualified->member : expr; isListed(name))
      found.push_back({name, getMeaning(entity)});
    if (qualified && isListed(qualified->base))
      found.push_back({qualified->base,
                       {files.at(expr->position.file)
                            ->scope.entities.lookup(qualified->base->text)}});
  }
  for (const std::unique_ptr<Entity> &entity : checked.entityStorage)
    if (const auto *import = dyn_cast<Import>(entity.get());
        import && import->spec)
      for (const Expr *part :
           std::array<const Expr *, 2>{import->spec->name, import->spec->path})
        if (part && isListed(part))
          found.push_back({part, {import}});
  for (const auto &[name, use] : analysis.notes.members)
    if (isListed(name))
      found.push_back({name, resolve(use)});
  for (const auto &[type, info] : checked.exprs)
    for (const Binding &binding : getBindings(type))
      if (binding.name && isListed(binding.name))
        found.push_back(
            {binding.name,
             {.binding = &binding,
              .owner = isa<InterfaceTypeExpr>(type) ? info.type : Type()}});
  return found;
}

std::vector<Occurrence> Names::find(StringRef spelling) const {
  return collect([&](const Expr &name) { return name.text == spelling; });
}

std::optional<Occurrence> Names::findAt(Position cursor) const {
  std::vector<Occurrence> found = collect([&](const Expr &name) {
    Position end = name.position;
    end.column += name.text.size();
    return name.position <= cursor && cursor <= end;
  });
  return found.empty() ? std::nullopt : std::optional(found.front());
}

} // namespace mlir::fgg::editor
