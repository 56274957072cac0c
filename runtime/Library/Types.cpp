//===- Types.cpp - The types that reflection makes ------------------------===//
//
// A recipe becomes a pattern whose components are all parameters. So it is
// declared as a type of erased code is, and meets the same descriptor.
//
//===----------------------------------------------------------------------===//

#include "runtime/Library/Library.h"
#include "runtime/Units.h"

#include <algorithm>

using namespace fggrt;

namespace {

template <typename T>
std::span<T> getElements(const Slice &slice) {
  return {reinterpret_cast<T *>(slice.data), size_t(slice.length)};
}

template <typename T>
T *copyForGood(std::span<const T> items) {
  T *copy = allocateForGood<T>(items.size());
  std::ranges::copy(items, copy);
  return copy;
}

String copyForGood(String text) {
  return {copyForGood<char>(view(text)), text.length};
}

Text getTag(const MemberInfo &field) {
  return {field.name.data + field.name.length, field.tagLength};
}

/// As `hashConstructor` of the compiler.
TypeId hashShape(const TypeRecipe &recipe) {
  ShapeHash hash(recipe.kind, recipe.components.length);
  if (recipe.kind == GoKind::Array)
    hash.add(recipe.length);
  else if (recipe.kind == GoKind::Chan)
    hash.add(recipe.direction);
  else if (recipe.kind == GoKind::Func)
    hash.add(recipe.length).add(recipe.isVariadic);
  Text origin = view(recipe.memberOrigin);
  for (const MemberInfo &field : getElements<MemberInfo>(recipe.fields)) {
    Text name = view(field.name);
    bool isQualified = !field.exported && name != "_" && origin != "main";
    hash.addField(name, isQualified ? origin : "", getTag(field),
                  field.embedded);
  }
  return hash.get();
}

Kind getKind(GoKind kind) {
  switch (kind) {
  case GoKind::Array:
    return Kind::Array;
  case GoKind::Chan:
    return Kind::Chan;
  case GoKind::Func:
    return Kind::Func;
  case GoKind::Map:
    return Kind::Map;
  case GoKind::Slice:
    return Kind::Slice;
  case GoKind::Struct:
    return Kind::Struct;
  default:
    return Kind::Pointer;
  }
}

const Pattern &makePattern(const TypeRecipe &recipe, TypeId shape) {
  size_t count = recipe.components.length;
  auto *params = allocateForGood<Pattern>(count);
  auto **components = allocateForGood<const Pattern *>(count);
  for (size_t index = 0; index < count; ++index) {
    params[index] = {.form = Pattern::Form::Param, .length = index};
    components[index] = &params[index];
  }
  std::span given = getElements<const MemberInfo>(recipe.fields);
  MemberInfo *fields = copyForGood(given);
  for (MemberInfo &field : std::span(fields, given.size()))
    field.name.data =
        copyForGood({field.name.data, field.name.length + field.tagLength})
            .data;
  char *nameInArguments = copyForGood<char>(view(recipe.name));
  std::replace(nameInArguments, nameInArguments + recipe.name.length, '\0',
               '\1');
  return *new (allocateForGood<Pattern>())
      Pattern{.shape = shape,
              .form = Pattern::Form::Composite,
              .kind = getKind(recipe.kind),
              .goKind = recipe.kind,
              .direction = recipe.direction,
              .isVariadic = recipe.isVariadic,
              .length = recipe.length,
              .components = components,
              .componentCount = count,
              .members = fields,
              .packagePath = copyForGood(recipe.memberOrigin),
              .name = copyForGood(recipe.name),
              .nameInArguments = {nameInArguments, recipe.name.length}};
}

} // namespace

void fggrt::fggCompleteType(LinkedType *type) { complete(type); }

String fggrt::fggGetTypeName(LinkedType *type) {
  Text name = getName(&type->info);
  return {name.data(), int64_t(name.size())};
}

LinkedType *fggrt::fggMakeType(const TypeRecipe *recipe) {
  std::span args = getElements<LinkedType *const>(recipe->components);
  TypeId shape = hashShape(*recipe), identity = shape;
  for (const LinkedType *arg : args)
    identity = extendId(identity, arg->identity);
  TablesLock lock;
  if (LinkedType *known = findType(identity))
    return known;
  return declare(makePattern(*recipe, shape), copyForGood(args));
}
