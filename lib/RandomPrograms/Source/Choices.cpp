//===- Choices.cpp - Random types, names and places -----------------------===//

#include "lib/RandomPrograms/Source/Writer.h"
#include "llvm/ADT/STLExtras.h"

namespace mlir::fgg::random_source::source {

/// How often to draw before settling for a plain answer.
static constexpr unsigned kAttempts = 8;
/// The arguments of nested calls would otherwise grow without end.
static constexpr size_t kMaxTypeLength = 40;

std::string concat(std::initializer_list<std::string> pieces) {
  std::string text;
  for (const std::string &piece : pieces)
    text += piece;
  return text;
}

std::string Writer::pickWord(ArrayRef<StringRef> words) {
  return pickFrom(words).str();
}

std::string Writer::pickForm(ArrayRef<Form> forms) {
  std::vector<Form> left = forms;
  while (!left.empty()) {
    auto form = left.begin() + below(left.size());
    if (std::string text = (*form)(); !text.empty())
      return text;
    left.erase(form);
  }
  return "";
}

std::string Writer::makeName(StringRef prefix) {
  return prefix.str() + std::to_string(++lastName);
}

Type Writer::pickType(unsigned depth) {
  if (!context.typeParams.empty() && oneIn(3))
    return pickFrom(context.typeParams);
  if (!context.variables.empty() && oneIn(3))
    if (Type type = pickFrom(context.variables).type;
        type.text.size() <= kMaxTypeLength)
      return type;
  if (depth == 0 || oneIn(3))
    return oneIn(3) ? pickFrom(getIntegerTypes())
                    : pickFrom(std::vector{getInt(), getInt(), getBool(),
                                           getString(), getAny()});

  Kind kind = pickFrom(
      std::vector{Kind::Slice, Kind::Slice, Kind::Array, Kind::Map, Kind::Map,
                  Kind::Pointer, Kind::Func, Kind::Func, Kind::Struct,
                  Kind::Struct, Kind::Struct, Kind::Actor, Kind::Source});
  switch (kind) {
  case Kind::Actor:
    return getActor();
  case Kind::Struct: {
    if (usableDeclarations == 0)
      return getInt();
    const Declaration &declaration = declarations[below(usableDeclarations)];
    Bindings bindings;
    return instantiate(declaration,
                       pickArguments(declaration.params, bindings));
  }
  case Kind::Map:
    return compose(kind, {pickTypeThat(std::mem_fn(&Type::isComparable)),
                          pickType(depth - 1)});
  case Kind::Func:
    return compose(kind, {pickType(depth - 1), pickType(depth - 1)});
  default:
    return compose(kind, {pickType(depth - 1)});
  }
}

/// `fits` must hold for `int` or for the first declared type, an integer.
Type Writer::pickTypeThat(function_ref<bool(const Type &)> fits) {
  for (unsigned attempt = 0; attempt < kAttempts && typeDepth < 2; ++attempt) {
    ++typeDepth;
    Type type = pickType(1);
    --typeDepth;
    if (fits(type))
      return type;
  }
  return fits(getInt()) ? getInt() : instantiate(declarations.front(), {});
}

Type Writer::pickInteger() {
  return pickTypeThat(std::mem_fn(&Type::isInteger));
}

Type Writer::pickFlat() {
  return pickTypeThat(
      [](const Type &type) { return type.getContent() == Content::Flat; });
}

std::vector<Type> Writer::pickArguments(ArrayRef<Type> params,
                                        Bindings &bindings) {
  std::vector<Type> args;
  for (const Type &param : params) {
    if (!bindings.contains(param.text))
      bindings[param.text] =
          pickTypeThat([&](const Type &type) { return type.satisfies(param); });
    args.push_back(bindings[param.text]);
  }
  return args;
}

std::vector<Type> Writer::makeTypeParams(unsigned count) {
  std::vector<Type> params(count);
  for (Type &param : params) {
    param = {Kind::Param, makeName("T")};
    // No type has the methods of `Actor` before the first is declared.
    if (oneIn(2))
      param.bound = static_cast<Bound>(1 + below(usableDeclarations ? 3 : 2));
    if (!param.isComparable())
      param.content = static_cast<Content>(below(3));
  }
  return params;
}

static void addPlaces(const Place &place, std::vector<Place> &places) {
  places.push_back(place);
  for (const Field &field : getFields(place.type))
    addPlaces({place.text + "." + field.name, field.type, place.isMutable},
              places);
  if (place.type.kind == Kind::Array)
    addPlaces({place.text + "[1]", place.type.parts[0], place.isMutable},
              places);
}

std::optional<Place> Writer::pickPlace(function_ref<bool(const Place &)> fits) {
  std::vector<Place> places;
  for (auto [index, variable] : llvm::enumerate(context.variables)) {
    bool isOwn = !context.isPure || index >= context.firstOwnVariable;
    addPlaces({variable.text, variable.type, variable.isMutable && isOwn},
              places);
  }
  llvm::erase_if(places, [&](const Place &place) { return !fits(place); });
  return places.empty() ? std::nullopt : std::optional(pickFrom(places));
}

std::optional<Place> Writer::pickPlaceOf(Kind kind) {
  return pickPlace([&](const Place &place) { return place.type.kind == kind; });
}

} // namespace mlir::fgg::random_source::source
