//===- Statements.cpp - Random blocks, and statements without effects -----===//

#include "lib/RandomPrograms/Source/Writer.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace mlir::fgg::random_source::source {

static constexpr unsigned kMaxNesting = 3;
/// About how often a loop repeats.
static constexpr unsigned kLoopRepeats = 4;

static std::string indent(StringRef lines) {
  std::string text;
  for (StringRef line : llvm::split(lines, '\n'))
    if (!line.empty())
      text += concat({"\t", line.str(), "\n"});
  return text;
}

Place Writer::makeVariable(const Type &type, bool isMutable) {
  return {makeName("v"), type, isMutable};
}

std::string Writer::block(unsigned count, ArrayRef<Place> given, Form opening,
                          bool returns) {
  llvm::SaveAndRestore outer(context);
  ++context.nesting;
  size_t first = context.variables.size();
  llvm::append_range(context.variables, given);
  std::string text = opening ? opening() + "\n" : "";
  for (unsigned index = 0; index < count; ++index)
    text += statement() + "\n";

  // Go wants each variable used. Printing them shows what the block did.
  std::vector<std::string> shown, hidden;
  for (const Place &variable : ArrayRef(context.variables).drop_front(first)) {
    bool shows =
        !context.isPure && variable.type.getContent() != Content::Opaque;
    bool isParameter = returns && llvm::any_of(given, [&](const Place &it) {
                         return it.text == variable.text;
                       });
    if (shows || !isParameter)
      (shows ? shown : hidden).push_back(variable.text);
  }
  if (!shown.empty())
    text += concat({"fmt.Println(\"", makeName("#"), "\", ",
                    llvm::join(shown, ", "), ")\n"});
  if (!hidden.empty())
    text +=
        concat({llvm::join(std::vector<StringRef>(hidden.size(), "_"), ", "),
                " = ", llvm::join(hidden, ", "), "\n"});
  if (returns && context.result)
    text += "return " +
            assignable(*context.result, context.nesting < kMaxNesting ? 2 : 0);
  return "{\n" + indent(text) + "}";
}

std::string Writer::closure(ArrayRef<Place> params, std::optional<Type> result,
                            bool isPure, Form opening) {
  llvm::SaveAndRestore outer(context);
  context.firstOwnVariable = context.variables.size();
  context.isPure = isPure;
  context.loopLabels.clear();
  context.result = std::move(result);
  return concat(
      {"func(",
       params.empty() ? "" : params[0].text + " " + params[0].type.text, ") ",
       context.result ? context.result->text + " " : "",
       block(context.nesting < kMaxNesting ? below(2) + !isPure : 0, params,
             opening, /*returns=*/true)});
}

std::string Writer::statement() {
  cost += context.repeats;
  return context.isPure || oneIn(2) ? pureStatement() : effect();
}

std::string Writer::pureStatement() {
  auto declaration = [&] {
    Type type = pickType(2);
    return declare(type, expression(type, 2));
  };
  auto assigned = [&] { return assignment(); };
  auto nested = [&]() -> std::string {
    if (context.nesting >= kMaxNesting)
      return "";
    auto repeated = [&] { return loop(); };
    return pickForm({[&] { return branch(); }, [&] { return typeSwitch(); },
                     repeated, repeated});
  };
  return pickForm({declaration, declaration, assigned, assigned, nested, nested,
                   [&] { return jump(); }, [&] { return collection(); },
                   [&] { return interfaceCall(); }});
}

std::string Writer::declare(const Type &type, const std::string &value) {
  std::string name = context.variables.emplace_back(makeVariable(type)).text;
  return oneIn(4) ? concat({"var ", name, " ", type.text, " = ", value})
                  : name + " := " + value;
}

std::optional<Place> Writer::pickAssignable() {
  return pickPlace(std::mem_fn(&Place::isMutable));
}

std::string Writer::assignment() {
  std::optional<Place> place = pickAssignable();
  if (!place)
    return "";
  if (place->type.isInteger() && oneIn(2))
    return oneIn(4) ? place->text + pickWord({"++", "--"})
                    : concat({place->text, pickWord({" += ", " *= ", " ^= "}),
                              expression(place->type, 2)});
  if (oneIn(4)) {
    std::optional<Place> other = pickAssignable();
    return concat({place->text, ", ", other->text, " = ",
                   assignable(place->type, 1), ", ",
                   assignable(other->type, 1)});
  }
  return place->text + " = " + assignable(place->type, 2);
}

//===----------------------------------------------------------------------===//
// Control
//===----------------------------------------------------------------------===//

std::string Writer::branch() {
  if (oneIn(3))
    return concat({"switch (", computed(pickInteger(), 1),
                   " & 3) {\ncase 0, 1: ", block(1),
                   oneIn(3) ? "\nfallthrough" : "", "\ncase 2: ", block(1),
                   "\n}"});
  return concat({"if ", condition(1), " ", block(1 + below(2)),
                 oneIn(2) ? " else " + block(1) : ""});
}

std::string Writer::typeSwitch() {
  Type tested = oneIn(2) ? getAny() : pickFlat();
  std::string name = makeName("v");
  std::string text = concat(
      {"switch ", name, " := any(", expression(tested, 1), ").(type) {\n"});
  std::vector<Type> cases = {pickType(1)};
  if (Type second = oneIn(2) ? tested : pickType(1); second != cases[0])
    cases.push_back(second);
  for (const Type &type : cases)
    text += concat({"case ", type.text, ": ", block(1, {{name, type}}), "\n"});
  return text + "}";
}

std::string Writer::loopOver(const std::string &header,
                             ArrayRef<Place> variables) {
  llvm::SaveAndRestore outer(context);
  std::string label = context.loopLabels.emplace_back(makeName("loop"));
  context.repeats *= kLoopRepeats;
  std::string body = block(1 + below(2), variables);
  return concat({usedLabels.contains(label) ? label + ":\n" : "", "for ",
                 header, " ", body});
}

std::string Writer::loop() {
  Place index = makeVariable(getInt(), /*isMutable=*/false);
  auto counted = [&] {
    std::string limit = std::to_string(1 + below(3));
    return loopOver(oneIn(2) ? index.text + " := range " + limit
                             : concat({index.text, " := 0; ", index.text, " < ",
                                       limit, "; ", index.text, "++"}),
                    index);
  };
  auto ranged = [&]() -> std::string {
    auto place = pickPlace([](const Place &it) {
      return llvm::is_contained({Kind::Slice, Kind::Array, Kind::String},
                                it.type.kind);
    });
    if (!place)
      return "";
    Place value =
        makeVariable(place->type.parts.empty() ? Type{Kind::Integer, "int32"}
                                               : place->type.parts[0]);
    return loopOver(
        concat({index.text, ", ", value.text, " := range ", place->text}),
        {index, value});
  };
  return pickForm({counted, ranged});
}

std::string Writer::jump() {
  std::string target;
  if (!context.loopLabels.empty()) {
    target = pickWord({"break", "continue"});
    if (oneIn(2))
      target += " " + *usedLabels.insert(pickFrom(context.loopLabels)).first;
  } else if (context.result && oneIn(2)) {
    target = "return " + assignable(*context.result, 1);
  } else {
    return "";
  }
  return concat({"if ", condition(1), " {\n", indent(target), "}"});
}

//===----------------------------------------------------------------------===//
// What no expression can do
//===----------------------------------------------------------------------===//

std::string Writer::collection() {
  // Nothing else sees the slice as it grows, so its capacity does not show.
  auto grown = [&] {
    Type type = compose(Kind::Slice, {pickType(1)});
    std::string value = assignable(type.parts[0], 1);
    std::string text = declare(type, concat({"make(", type.text, ", 0, 1)"}));
    const std::string &name = context.variables.back().text;
    return concat({text, "\nfor range 3 {\n",
                   indent(concat({name, " = append(", name, ", ", value, ")"})),
                   "}"});
  };
  auto lookedUp = [&]() -> std::string {
    auto map = pickPlaceOf(Kind::Map);
    if (!map)
      return "";
    std::string key = expression(map->type.parts[0], 1);
    Place value = makeVariable(map->type.parts[1]);
    Place found = makeVariable(getBool());
    llvm::append_values(context.variables, value, found);
    return concat(
        {value.text, ", ", found.text, " := ", map->text, "[", key, "]"});
  };
  auto summed = [&]() -> std::string {
    auto map = pickPlaceOf(Kind::Map);
    if (!map)
      return "";
    Place key = makeVariable(map->type.parts[0], /*isMutable=*/false);
    Place value = makeVariable(map->type.parts[1], /*isMutable=*/false);
    llvm::append_values(context.variables, key, value);
    std::string term = expression(getInt(), 2);
    context.variables.resize(context.variables.size() - 2);
    std::string text = declare(getInt(), "0");
    std::string names = key.text + ", " + value.text;
    return concat(
        {text, "\nfor ", names, " := range ", map->text, " {\n",
         indent(concat({"_, _ = ", names, "\n", context.variables.back().text,
                        " += ", term})),
         "}"});
  };
  return pickForm({grown, lookedUp, summed, summed});
}

std::string Writer::interfaceCall() {
  auto place = pickPlaceOf(oneIn(2) ? Kind::Actor : Kind::Source);
  if (!place || (place->type.kind == Kind::Actor && usableMethods == 0))
    return "";
  std::string call = "get()";
  Type result;
  if (place->type.kind == Kind::Source) {
    result = place->type.parts[0];
  } else {
    const Function &callee = methods[below(usableMethods)];
    if (!affords(callee))
      return "";
    Bindings bindings;
    call = callee.name + arguments(callee, bindings, 1);
    result = substitute(callee.result, bindings);
  }
  std::string name = context.variables.emplace_back(makeVariable(result)).text;
  return concat({"var ", name, " ", result.text, "\nif ", place->text,
                 " != nil {\n",
                 indent(concat({name, " = ", place->text, ".", call})), "}"});
}

} // namespace mlir::fgg::random_source::source
