//===- Types.cpp - The types of a random program --------------------------===//

#include "lib/RandomPrograms/Source/Types.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace mlir::fgg::random_source::source {

bool Type::isComparable() const {
  switch (kind) {
  case Kind::Bool:
  case Kind::Integer:
  case Kind::String:
    return true;
  case Kind::Array:
    return parts[0].isComparable();
  case Kind::Struct:
    return llvm::all_of(getFields(*this), [](const Field &field) {
      return field.type.isComparable();
    });
  default:
    return bound == Bound::Comparable || bound == Bound::Integer;
  }
}

Content Type::getContent() const {
  switch (kind) {
  case Kind::Pointer:
  case Kind::Func:
  case Kind::Actor:
  case Kind::Source:
    return Content::Opaque;
  case Kind::Any:
    return Content::Printable;
  default:
    break;
  }
  Content most = content;
  if (kind == Kind::Struct)
    for (const Field &field : getFields(*this))
      most = std::max(most, field.type.getContent());
  else
    for (const Type &part : parts)
      most = std::max(most, part.getContent());
  return most;
}

bool Type::satisfies(const Type &param) const {
  return getContent() <= param.content &&
         (param.bound != Bound::Comparable || isComparable()) &&
         (param.bound != Bound::Integer || isInteger()) &&
         (param.bound != Bound::Actor || isActor());
}

ArrayRef<Type> getIntegerTypes() {
  static const Type types[] = {
      {Kind::Integer, "int"},    {Kind::Integer, "int8"},
      {Kind::Integer, "uint8"},  {Kind::Integer, "int16"},
      {Kind::Integer, "uint16"}, {Kind::Integer, "int32"},
      {Kind::Integer, "uint32"}, {Kind::Integer, "int64"},
      {Kind::Integer, "uint64"}};
  return types;
}

Type getInt() { return getIntegerTypes().front(); }
Type getBool() { return {Kind::Bool, "bool"}; }
Type getString() { return {Kind::String, "string"}; }
Type getAny() { return {Kind::Any, "any"}; }
Type getActor() { return {Kind::Actor, "Actor"}; }

static std::string spell(const Type &type) {
  ArrayRef<Type> parts = type.parts;
  switch (type.kind) {
  case Kind::Slice:
    return "[]" + parts[0].text;
  case Kind::Array:
    return "[" + std::to_string(kArrayLength) + "]" + parts[0].text;
  case Kind::Map:
    return "map[" + parts[0].text + "]" + parts[1].text;
  case Kind::Pointer:
    return "*" + parts[0].text;
  case Kind::Func:
    return "func(" + parts[0].text + ") " + parts[1].text;
  case Kind::Source:
    return "Source" + spellArguments(parts);
  default:
    return type.declaration->name + spellArguments(parts);
  }
}

Type compose(Kind kind, std::vector<Type> parts,
             const Declaration *declaration) {
  Type type{kind, "", std::move(parts), declaration};
  type.text = spell(type);
  return type;
}

Type instantiate(const Declaration &declaration, std::vector<Type> args) {
  return compose(declaration.fields.empty() ? Kind::Integer : Kind::Struct,
                 std::move(args), &declaration);
}

Bindings bind(ArrayRef<Type> params, ArrayRef<Type> args) {
  Bindings bindings;
  for (auto [param, arg] : llvm::zip_equal(params, args))
    bindings[param.text] = arg;
  return bindings;
}

Type substitute(const Type &type, const Bindings &bindings) {
  if (type.parts.empty()) {
    auto found = bindings.find(type.text);
    return found == bindings.end() ? type : found->second;
  }
  std::vector<Type> parts;
  parts.reserve(type.parts.size());
  for (const Type &part : type.parts)
    parts.push_back(substitute(part, bindings));
  return compose(type.kind, std::move(parts), type.declaration);
}

bool unify(const Type &pattern, const Type &type, ArrayRef<Type> params,
           Bindings &bindings) {
  if (llvm::is_contained(params, pattern))
    return type.satisfies(pattern) &&
           bindings.try_emplace(pattern.text, type).first->second == type;
  if (pattern.parts.empty())
    return pattern == type;
  return pattern.kind == type.kind && pattern.declaration == type.declaration &&
         llvm::equal(pattern.parts, type.parts,
                     [&](const Type &inner, const Type &part) {
                       return unify(inner, part, params, bindings);
                     });
}

std::vector<Field> getFields(const Type &type) {
  if (!type.declaration)
    return {};
  Bindings bindings = source::bind(type.declaration->params, type.parts);
  std::vector<Field> fields = type.declaration->fields;
  for (Field &field : fields)
    field.type = substitute(field.type, bindings);
  return fields;
}

static std::string spellList(ArrayRef<Type> types,
                             std::string (*spellOne)(const Type &)) {
  if (types.empty())
    return "";
  return "[" + llvm::join(llvm::map_range(types, spellOne), ", ") + "]";
}

std::string spellArguments(ArrayRef<Type> args) {
  return spellList(args, [](const Type &arg) { return arg.text; });
}

std::string spellParameters(ArrayRef<Type> params) {
  return spellList(params, [](const Type &param) {
    constexpr const char *bounds[] = {"any", "comparable", "Integer", "Actor"};
    return param.text + " " + bounds[static_cast<unsigned>(param.bound)];
  });
}

} // namespace mlir::fgg::random_source::source
