//===- Effects.cpp - Random statements that print, store or panic ---------===//

#include "lib/RandomPrograms/Source/Writer.h"
#include "llvm/ADT/STLExtras.h"

namespace mlir::fgg::random_source::source {

/// Effects nest no deeper than this, nor do the closures that hold them.
static constexpr unsigned kMaxClosureNesting = 3;

std::string Writer::effect() {
  auto printed = [&] {
    Type type = pickTypeThat(
        [](const Type &it) { return it.getContent() != Content::Opaque; });
    return print(expression(type, 3), type);
  };
  auto called = [&]() -> std::string {
    Type result;
    std::string text = procedureCall(result);
    return text.empty() ? "" : declare(result, text);
  };
  auto action = [&]() -> std::string {
    if (!context.actions.empty() && !oneIn(3))
      return pickFrom(context.actions) + "()";
    if (context.nesting >= kMaxClosureNesting)
      return "";
    std::string body = closure({}, std::nullopt, /*isPure=*/false);
    std::string name = context.actions.emplace_back(makeName("act"));
    return concat({name, " := ", body, "\n", name, "()"});
  };
  auto tried = [&]() -> std::string {
    if (context.nesting >= kMaxClosureNesting)
      return oneIn(4) ? risk() : "";
    return concat(
        {helper("try"), "(",
         closure({}, std::nullopt, /*isPure=*/false, [&] { return risk(); }),
         ")"});
  };
  auto stored = [&] { return store(); };
  return pickForm({printed, printed, called, called, stored, stored, stored,
                   action, tried, [&] { return deferral(); }});
}

std::string Writer::print(const std::string &value, const Type &type) {
  std::string verb = type.getContent() == Content::Opaque
                         ? "%T"
                         : pickWord({"%v", "%v", "%+v", "%#v", "%T %[1]v"});
  return concat(
      {"fmt.Printf(\"", makeName("#"), " ", verb, "\\n\", ", value, ")"});
}

std::string Writer::store() {
  auto place = pickPlace([](const Place &it) {
    return llvm::is_contained({Kind::Slice, Kind::Map, Kind::Pointer},
                              it.type.kind);
  });
  if (!place)
    return "";
  const std::string &name = place->text;
  const Type &first = place->type.parts.front();
  std::string guard = name + " != nil", target = "*" + name;
  if (place->type.kind == Kind::Slice) {
    if (oneIn(4))
      return concat({"copy(", name, ", ", expression(place->type, 1), ")"});
    guard = "len(" + name + ") > 0";
    target = concat({name, "[uint(", computed(pickInteger(), 1), ")%uint(len(",
                     name, "))]"});
  } else if (place->type.kind == Kind::Map) {
    if (oneIn(4))
      return concat({"delete(", name, ", ", expression(first, 1), ")"});
    target = concat({name, "[", expression(first, 1), "]"});
  }
  const Type &element = place->type.parts.back();
  return concat({"if ", guard, " { ", target,
                 element.isInteger() && oneIn(2) ? " += " : " = ",
                 assignable(element, 2), " }"});
}

/// A statement with one operation that may panic.
std::string Writer::risk() {
  auto indexed = [&] {
    Type element = pickType(1);
    Type type = compose(oneIn(3) ? Kind::Array : Kind::Slice, {element});
    return declare(element, concat({computed(type, 1), "[",
                                    computed(pickInteger(), 0), "]"}));
  };
  auto arithmetic = [&] {
    Type type = pickInteger();
    return declare(type, concat({computed(type, 1),
                                 pickWord({" / ", " % ", " << ", " >> "}),
                                 computed(type, 1)}));
  };
  auto dereferenced = [&] {
    Type type = pickType(1);
    return declare(type, "*" + computed(compose(Kind::Pointer, {type}), 0));
  };
  auto asserted = [&] {
    Type held = oneIn(2) ? getAny() : pickFlat();
    Type type = oneIn(3) ? held : pickType(1);
    return declare(
        type, concat({"any(", expression(held, 1), ").(", type.text, ")"}));
  };
  auto compared = [&] {
    Type type = pickFlat();
    return declare(getBool(), concat({"any(", expression(type, 1), ") == any(",
                                      expression(type, 1), ")"}));
  };
  auto inserted = [&]() -> std::string {
    auto map = pickPlaceOf(Kind::Map);
    if (!map)
      return "";
    return concat({map->text, "[", expression(map->type.parts[0], 1),
                   "] = ", assignable(map->type.parts[1], 1)});
  };
  auto raised = [&] {
    return concat(
        {"if ", condition(1), " { panic(", expression(pickFlat(), 1), ") }"});
  };
  return pickForm({indexed, arithmetic, dereferenced, asserted, compared,
                   inserted, raised});
}

std::string Writer::deferral() {
  auto printed = [&] {
    Type type = pickType(1);
    return print(expression(type, 1), type);
  };
  auto called = [&] {
    Type result;
    return procedureCall(result);
  };
  auto enclosed = [&]() -> std::string {
    if (context.nesting >= kMaxClosureNesting)
      return "";
    auto recovery = [&]() -> std::string {
      return oneIn(2) ? "fmt.Println(\"recovered:\", recover())" : "";
    };
    return closure({}, std::nullopt, /*isPure=*/false, recovery) + "()";
  };
  return "defer " + pickForm({printed, called, enclosed, enclosed});
}

std::string Writer::procedureCall(Type &result) {
  if (functions.empty())
    return "";
  const Function &callee = functions[below(functions.size())];
  if (callee.isPure || !affords(callee))
    return "";
  Bindings bindings;
  std::string text = call(callee, bindings);
  result = substitute(callee.result, bindings);
  return text;
}

std::string Writer::call(const Function &callee, Bindings &bindings) {
  if (!callee.receiver)
    return callee.name + arguments(callee, bindings, 1);
  const Declaration &declaration = *callee.receiver->declaration;
  auto place = pickPlace([&](const Place &it) {
    return it.isMutable && it.type.declaration == &declaration;
  });
  Type type = place ? place->type
                    : instantiate(declaration,
                                  pickArguments(declaration.params, bindings));
  bindings = source::bind(declaration.params, type.parts);
  return concat({place ? place->text
                       : concat({helper("ref"), "(", literal(type, 1), ")"}),
                 ".", callee.name, arguments(callee, bindings, 1)});
}

} // namespace mlir::fgg::random_source::source
