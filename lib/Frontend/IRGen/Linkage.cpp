//===- Linkage.cpp - The packages of an open module -----------------------===//

#include "lib/Frontend/IRGen/Linkage.h"

#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/Members.h"
#include "dialects/Typing/Quote.h"
#include "lib/Frontend/Packages/PackageGraph.h"
#include "lib/Frontend/Syntax/Comments.h"
#include "lib/Frontend/Syntax/Encoding.h"
#include "llvm/ADT/StringSet.h"

namespace mlir::fgg::frontend {

/// The package of `error`.
static constexpr StringLiteral kPredeclared = "builtin";

static void setText(Operation *op, StringRef name, const Twine &text) {
  if (StringAttr value = StringAttr::get(op->getContext(), text);
      !value.empty())
    op->setDiscardableAttr(name, value);
}

static void setDirectives(Operation *op, ArrayRef<StringRef> lines) {
  if (!lines.empty())
    op->setDiscardableAttr(linkage::directives,
                           Builder(op->getContext()).getStrArrayAttr(lines));
}

/// Whether a directive means the same wherever it stands in its package.
static bool isOfPackage(StringRef directive) {
  return directive.starts_with("//go:linkname") ||
         directive.starts_with("//go:debug") ||
         directive.starts_with("//go:cgo_import") ||
         directive.starts_with("//go:cgo_ldflag");
}

static void describePackage(fg::PackageOp op, const CheckedProgram &checked,
                            const Locations &locations) {
  SmallVector<StringRef> directives;
  bool isFirst = true;
  for (const File &file : checked.fileStorage) {
    if (file.package->path != op.getPath() || file.package->isStandard)
      continue;
    if (std::exchange(isFirst, false))
      op->setLoc(locations.get(file.syntax.start));
    if (!op->hasAttr(linkage::doc))
      setText(op, linkage::doc, getDocComment(file.syntax.comments));
    llvm::copy_if(file.syntax.directives, std::back_inserter(directives),
                  isOfPackage);
  }
  setDirectives(op, directives);
}

void emitPackages(const CheckedProgram &checked, const Locations &locations,
                  OpBuilder &builder) {
  llvm::StringSet<> mentioned;
  for (const Package &package : checked.packageStorage)
    mentioned.insert(package.path);
  for (const ListedPackage &package : checked.openGraph->getPackages())
    if (!package.isExternal)
      mentioned.insert_range(package.imports);

  auto declare = [&](StringRef path, StringRef name, bool isExternal) {
    return fg::PackageOp::create(builder, builder.getUnknownLoc(), path, name,
                                 nullptr, isExternal, false, nullptr, nullptr);
  };
  declare(kPredeclared, kPredeclared, /*isExternal=*/true);
  for (const ListedPackage &package : checked.openGraph->getPackages()) {
    if (!mentioned.contains(package.path))
      continue;
    fg::PackageOp op = declare(package.path, package.name, package.isExternal);
    if (package.isExternal)
      continue;
    if (!package.imports.empty())
      op.setImportsAttr(builder.getStrArrayAttr(
          llvm::to_vector_of<StringRef>(package.imports)));
    op.setTest(package.isTest);
    op.setFolder(package.folder);
    if (package.goVersion)
      op.setGoVersion(package.goVersion);
    describePackage(op, checked, locations);
  }
}

static std::string spell(const NamedConstant &constant) {
  const Constant &value = *constant.value;
  if (value.isString())
    return quoteLikeGo(value.getString());
  if (constant.untyped == Untyped::Rune) {
    std::optional<int64_t> rune = value.getInt64();
    return rune >= ' ' && rune <= '~' && rune != '\'' && rune != '\\'
               ? "'" + encodeRune(*rune) + "'"
               : "'\\x00' + " + value.spell(false);
  }
  if (constant.untyped == Untyped::Complex ||
      (value.isNumber() && !value.isReal()))
    return "complex(" + value.getReal().spell(true) + ", " +
           value.getImaginary().spell(true) + ")";
  return value.spell(constant.untyped == Untyped::Float);
}

Operation *emitExport(const Entity &entity, Location loc, OpBuilder &builder) {
  TypeAttr type = entity.type ? TypeAttr::get(entity.type) : nullptr;
  if (const auto *constant = dyn_cast<NamedConstant>(&entity))
    return fg::ConstantOp::create(builder, loc, entity.symbol,
                                  builder.getStringAttr(spell(*constant)),
                                  type);
  return fg::AliasOp::create(builder, loc, entity.symbol,
                             cast<TypeName>(entity).params.empty() ? type
                                                                   : nullptr);
}

static const Spec *getSpec(const Entity &entity) {
  return TypeSwitch<const Entity *, const Spec *>(&entity)
      .Case<Variable, NamedConstant, TypeName, Function>(
          [](const auto *typed) { return typed->spec; });
}

static void setMemberDocs(Operation *op, const Expr *type) {
  BindingList members;
  if (const auto *record = dyn_cast<StructTypeExpr>(type))
    members = record->fields;
  else if (const auto *interface = dyn_cast<InterfaceTypeExpr>(type))
    members = interface->elements;
  NamedAttrList docs;
  for (const Binding &member : members)
    if (std::string doc = getDocComment(member.comments);
        member.name && !doc.empty())
      docs.set(member.name->text, StringAttr::get(op->getContext(), doc));
  if (!docs.empty())
    op->setDiscardableAttr(linkage::memberDocs,
                           docs.getDictionary(op->getContext()));
}

static void setParamNames(Operation *op, const FuncSpec &function) {
  SmallVector<StringRef> names;
  if (const Receiver &receiver = function.receiver; receiver.base)
    names.push_back(receiver.name ? receiver.name->text : "_");
  for (const Binding &param : function.signature->params)
    names.push_back(param.name ? param.name->text : "_");
  for (const Binding &result : function.signature->results)
    if (result.name)
      names.push_back(result.name->text);
  op->setDiscardableAttr(linkage::paramNames,
                         Builder(op->getContext()).getStrArrayAttr(names));
}

static void setComments(Operation *op, const Entity &entity) {
  const Spec *spec = getSpec(entity);
  setText(op, linkage::doc, getDocComment(spec->comments));
  SmallVector<StringRef, 0> directives = findDirectives(spec->comments);
  llvm::erase_if(directives, [](StringRef line) {
    return isOfPackage(line) || line.starts_with("//go:generate") ||
           line.starts_with("//go:build");
  });
  setDirectives(op, directives);
  if (const auto *type = dyn_cast<TypeSpec>(spec))
    setMemberDocs(op, type->type);
  const auto *function = dyn_cast<FuncSpec>(spec);
  if (function && entity.name.starts_with("Example"))
    setText(op, linkage::output, getOutputComment(function->lastComments));
  if (function && !function->body)
    setParamNames(op, *function);
}

void setLinkage(Operation *op, const Package *package, const Entity *entity) {
  setText(op, linkage::package,
          package ? package->path : StringRef(kPredeclared));
  bool isExternal = !package || package->isExternal();
  if (isExternal)
    op->setDiscardableAttr(linkage::external, UnitAttr::get(op->getContext()));

  const auto *type = dyn_cast_if_present<TypeName>(entity);
  bool isLocal = package && type && type->scope != &type->file->scope;
  bool isNamed = entity && !isLocal && entity->name != "_" &&
                 !(package && package->isStandard);
  if (isNamed || isExternal)
    setText(op, linkage::name, entity->name);
  if (package && (!isNamed || !isExported(entity->name)))
    SymbolTable::setSymbolVisibility(op, SymbolTable::Visibility::Private);
  if (isExternal || !entity)
    return;
  if (type && type->definition)
    op->setDiscardableAttr(linkage::definition,
                           TypeAttr::get(type->definition));
  setComments(op, *entity);
}

} // namespace mlir::fgg::frontend
