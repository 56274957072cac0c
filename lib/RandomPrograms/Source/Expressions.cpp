//===- Expressions.cpp - Random expressions, which have no effects --------===//

#include "lib/RandomPrograms/Source/Writer.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace mlir::fgg::random_source::source {

static constexpr unsigned kMaxCost = 3000;

std::string Writer::expression(const Type &type, unsigned depth) {
  auto variable = [&] {
    auto place = pickPlace([&](const Place &it) { return it.type == type; });
    return place ? place->text : "";
  };
  auto made = [&] { return literal(type, depth); };
  if (depth == 0)
    return pickForm({variable, variable, variable, made});
  auto operated = [&] { return operation(type, depth - 1); };
  auto called = [&] { return pureCall(type, depth - 1); };
  return pickForm({variable, variable, made, operated, operated, called, called,
                   [&] { return element(type, depth - 1); }});
}

std::string Writer::computed(const Type &type, unsigned depth) {
  auto place = pickPlace([&](const Place &it) { return it.type == type; });
  if (place && (depth == 0 || oneIn(2)))
    return place->text;
  return concat({helper("id"), "(", expression(type, depth), ")"});
}

std::string Writer::assignable(const Type &type, unsigned depth) {
  return type.isInterface() && oneIn(2) ? implementer(type, depth)
                                        : expression(type, depth);
}

//===----------------------------------------------------------------------===//
// Literals
//===----------------------------------------------------------------------===//

std::string Writer::integerLiteral(const Type &type) {
  std::string value = std::to_string(below(oneIn(3) ? 128 : 5));
  if (type.kind == Kind::Integer && !type.declaration && oneIn(4)) {
    StringRef name = type.text;
    bool isSigned = !name.consume_front("u");
    unsigned bits = 64;
    (void)name.drop_front(3).getAsInteger(10, bits);
    uint64_t most = ~uint64_t(0) >> (64 - bits + isSigned);
    if (isSigned && oneIn(2))
      value = "-" + std::to_string(oneIn(2) ? 1 : most + 1);
    else
      value = std::to_string(most - below(2));
  }
  return type == getInt() && value[0] != '-' ? value
                                             : type.text + "(" + value + ")";
}

/// A value of a type that implements `interface`, or nil.
std::string Writer::implementer(const Type &interface, unsigned depth) {
  if (interface.kind == Kind::Any)
    return oneIn(8) ? "nil" : expression(pickFlat(), depth);
  if (usableDeclarations == 0)
    return "nil";
  const Declaration &declaration = declarations[below(usableDeclarations)];
  Bindings bindings;
  if (interface.kind == Kind::Source &&
      (declaration.params.empty() ||
       !unify(declaration.params[0], interface.parts[0], declaration.params,
              bindings)))
    return "nil";
  Type type =
      instantiate(declaration, pickArguments(declaration.params, bindings));
  // A struct may hold the interface again.
  if (depth == 0)
    return concat({helper("zero"), "[", type.text, "]()"});
  std::string value = expression(type, depth - 1);
  return oneIn(3) ? helper("ref") + "(" + value + ")" : value;
}

std::string Writer::literal(const Type &type, unsigned depth) {
  unsigned inner = depth ? depth - 1 : 0;
  std::vector<std::string> items;
  switch (type.kind) {
  case Kind::Bool:
    return pickWord({"true", "false"});
  case Kind::String:
    return pickWord({R"("")", R"("a")", R"("bc")", R"("é世")", R"("%d\n")",
                     R"("\x00\xff")", R"(`"\`)"});
  case Kind::Integer:
  case Kind::Param:
    return type.isInteger() ? integerLiteral(type)
                            : concat({helper("zero"), "[", type.text, "]()"});
  case Kind::Any:
  case Kind::Actor:
  case Kind::Source:
    return concat({type.text, "(", implementer(type, inner), ")"});
  case Kind::Pointer:
    if (depth == 0)
      return oneIn(2) ? "(" + type.text + ")(nil)"
                      : "new(" + type.parts[0].text + ")";
    return concat({helper("ref"), "(", expression(type.parts[0], inner), ")"});
  case Kind::Func:
    if (depth == 0)
      return "(" + type.text + ")(nil)";
    return closure(makeVariable(type.parts[0]), type.parts[1], /*isPure=*/true);
  case Kind::Slice:
  case Kind::Array:
    if (type.kind == Kind::Slice && oneIn(8))
      return "(" + type.text + ")(nil)";
    items.resize(1 + below(depth && type.kind == Kind::Slice ? 3 : 2));
    for (std::string &item : items)
      item = assignable(type.parts[0], inner);
    break;
  case Kind::Map:
    if (oneIn(8))
      return "(" + type.text + ")(nil)";
    items.push_back(concat({expression(type.parts[0], inner), ": ",
                            assignable(type.parts[1], inner)}));
    break;
  case Kind::Struct:
    for (const Field &field : getFields(type))
      if (!oneIn(depth ? 6 : 2))
        items.push_back(field.name + ": " + assignable(field.type, inner));
    break;
  }
  return type.text + "{" + llvm::join(items, ", ") + "}";
}

//===----------------------------------------------------------------------===//
// Operations
//===----------------------------------------------------------------------===//

std::string Writer::integerOperation(const Type &type, unsigned depth) {
  auto binary = [&] {
    return concat({"(", computed(type, depth), " ",
                   pickWord({"+", "+", "-", "*", "&", "|", "^", "&^"}), " ",
                   expression(type, depth), ")"});
  };
  auto division = [&] {
    return concat({"(", computed(type, depth), pickWord({" / (", " % ("}),
                   expression(type, depth), " | 1))"});
  };
  auto shift = [&] {
    return concat({"(", computed(type, depth), pickWord({" << ", " >> "}),
                   "uint8(", computed(pickInteger(), 0), "))"});
  };
  auto unary = [&] {
    return concat({"(", pickWord({"-", "^"}), computed(type, depth), ")"});
  };
  auto extreme = [&] {
    return concat({pickWord({"min(", "max("}), computed(type, depth), ", ",
                   expression(type, depth), ")"});
  };
  auto conversion = [&] {
    return concat({type.text, "(", computed(pickInteger(), depth), ")"});
  };
  auto length = [&] {
    auto place = pickPlaceOf(
        pickFrom(std::vector{Kind::Slice, Kind::Map, Kind::String}));
    return place ? type.text + "(len(" + place->text + "))" : "";
  };
  return pickForm(
      {binary, binary, division, shift, unary, extreme, conversion, length});
}

std::string Writer::condition(unsigned depth) {
  auto comparison = [&] {
    Type type = pickTypeThat(std::mem_fn(&Type::isComparable));
    bool isOrdered = type.isInteger() || type.kind == Kind::String;
    return concat({"(", expression(type, depth),
                   isOrdered ? pickWord({" < ", " <= ", " > ", " != "})
                             : pickWord({" == ", " != "}),
                   expression(type, depth), ")"});
  };
  auto logic = [&] {
    return concat({pickWord({"(", "!("}), expression(getBool(), depth),
                   pickWord({" && ", " || "}), condition(depth / 2), ")"});
  };
  auto isNil = [&] {
    auto place = pickPlaceOf(pickFrom(std::vector{
        Kind::Slice, Kind::Map, Kind::Pointer, Kind::Func, Kind::Any}));
    return place ? "(" + place->text + " == nil)" : "";
  };
  auto holds = [&] {
    return concat({helper("is"), "[", pickType(1).text, "](",
                   expression(pickType(1), depth), ")"});
  };
  return pickForm({comparison, comparison, comparison, logic, isNil, holds});
}

std::string Writer::stringOperation(unsigned depth) {
  auto sum = [&] {
    return concat({expression(getString(), depth), " + ",
                   expression(getString(), depth)});
  };
  auto shown = [&] {
    return concat({"fmt.Sprint(", expression(pickFlat(), depth), ")"});
  };
  auto character = [&] {
    return concat({"string(rune(", computed(pickInteger(), depth), "))"});
  };
  return concat({helper("clip"), "(", pickForm({sum, shown, character}), ")"});
}

std::string Writer::operation(const Type &type, unsigned depth) {
  if (type.isInteger())
    return integerOperation(type, depth);
  switch (type.kind) {
  case Kind::Bool:
    return condition(depth);
  case Kind::String:
    return stringOperation(depth);
  case Kind::Slice:
    if (oneIn(3))
      return concat({helper("rest"), "(", expression(type, depth), ")"});
    return concat({helper("push"), "(", expression(type, depth), ", ",
                   expression(type.parts[0], depth), ")"});
  case Kind::Pointer: {
    auto place = pickPlace([&](const Place &it) {
      return it.isMutable && it.type == type.parts[0];
    });
    return place ? "(&" + place->text + ")" : "";
  }
  default:
    return "";
  }
}

/// A value out of a container, a function or an interface.
std::string Writer::element(const Type &type, unsigned depth) {
  auto place = pickPlace([&](const Place &it) {
    return llvm::is_contained(
               {Kind::Slice, Kind::Map, Kind::Pointer, Kind::Func},
               it.type.kind) &&
           it.type.parts.back() == type;
  });
  if (!place && type.getContent() != Content::Opaque && oneIn(2)) {
    Type held = oneIn(2) ? getAny() : pickFlat();
    return concat(
        {helper("as"), "[", type.text, "](", expression(held, depth), ")"});
  }
  if (!place)
    return "";
  const Type &first = place->type.parts.front();
  switch (place->type.kind) {
  case Kind::Slice:
    return concat({helper("at"), "(", place->text, ", ",
                   expression(getInt(), depth), ")"});
  case Kind::Map:
    return concat({place->text, "[", expression(first, depth), "]"});
  case Kind::Pointer:
    return concat({helper("deref"), "(", place->text, ")"});
  default:
    return concat({helper("call"), "(", place->text, ", ",
                   expression(first, depth), ")"});
  }
}

//===----------------------------------------------------------------------===//
// Calls
//===----------------------------------------------------------------------===//

bool Writer::affords(const Function &callee) {
  unsigned total = cost + callee.cost * context.repeats;
  if (total > kMaxCost)
    return false;
  cost = total;
  return true;
}

std::string Writer::arguments(const Function &callee, Bindings &bindings,
                              unsigned depth, StringRef count) {
  std::vector<Type> typeArgs = pickArguments(callee.typeParams, bindings);
  std::vector<std::string> args;
  if (callee.isRecursive)
    args.push_back(count.empty() ? std::to_string(below(3)) : count.str());
  bool isInferred = oneIn(2) && llvm::all_of(callee.typeParams, [&](auto &it) {
                      return llvm::is_contained(callee.params, it);
                    });
  for (const Type &param : callee.params) {
    Type type = substitute(param, bindings);
    args.push_back(isInferred ? expression(type, depth)
                              : assignable(type, depth));
  }
  return (isInferred ? "" : spellArguments(typeArgs)) + "(" +
         llvm::join(args, ", ") + ")";
}

std::string Writer::pureCall(const Type &type, unsigned depth) {
  Bindings bindings;
  auto fits = [&](const Function &callee) {
    bindings.clear();
    return callee.isPure &&
           unify(callee.result, type, callee.typeParams, bindings) &&
           affords(callee);
  };
  auto function = [&]() -> std::string {
    for (const Function &callee : llvm::reverse(functions))
      if (!oneIn(4) && fits(callee))
        return callee.name + arguments(callee, bindings, depth);
    return "";
  };
  auto method = [&]() -> std::string {
    if (usableMethods == 0 || usableDeclarations == 0)
      return "";
    const Function &callee = methods[below(usableMethods)];
    if (!fits(callee))
      return "";
    return concat({expression(pickTypeThat(std::mem_fn(&Type::isActor)), depth),
                   ".", callee.name, arguments(callee, bindings, depth)});
  };
  return pickForm({function, method});
}

} // namespace mlir::fgg::random_source::source
