//===- Declarations.cpp - Random types, methods and functions -------------===//

#include "lib/RandomPrograms/Source/Generate.h"
#include "lib/RandomPrograms/Source/Writer.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace mlir::fgg::random_source::source {

/// How many times a recursive function runs for one call, at most.
static constexpr unsigned kRecursionDepth = 3;

Function Writer::makeSignature(StringRef prefix, unsigned typeParamCount,
                               ArrayRef<Type> outer) {
  Function function{makeName(prefix), makeTypeParams(typeParamCount)};
  context = {function.typeParams};
  llvm::append_range(context.typeParams, outer);
  function.params = function.typeParams;
  function.params.push_back(pickType(2));
  function.result = oneIn(2) ? pickFrom(function.params) : pickType(1);
  return function;
}

/// From the name to the result, which is named if the function has effects.
std::string Writer::signature(const Function &function,
                              std::vector<Place> &params) {
  std::vector<std::string> list;
  if (function.isRecursive)
    list.emplace_back("count int");
  for (const Type &type : function.params)
    list.push_back(params.emplace_back(makeVariable(type)).text + " " +
                   type.text);
  std::string result = function.result.text;
  if (!function.isPure)
    result =
        concat({"(", params.emplace_back(makeVariable(function.result)).text,
                " ", result, ")"});
  return concat({function.name, spellParameters(function.typeParams), "(",
                 llvm::join(list, ", "), ") ", result});
}

/// `receiver` is the method's receiver, and what it stands for in the body.
void Writer::writeFunction(Function &function, ArrayRef<Place> receiver) {
  context = {.typeParams = function.typeParams,
             .result = function.result,
             .isPure = function.isPure};
  cost = 1;
  program += "\nfunc ";
  std::vector<Place> params;
  if (!receiver.empty()) {
    program +=
        concat({"(", receiver[0].text, " ", receiver[0].type.text, ") "});
    llvm::append_range(context.typeParams,
                       params.emplace_back(receiver.back()).type.parts);
  }
  program += signature(function, params) + " ";

  auto recursion = [&]() -> std::string {
    if (!function.isRecursive)
      return "";
    Bindings bindings;
    if (!usesAdditions)
      bindings = source::bind(function.typeParams, function.typeParams);
    std::string call =
        function.name + arguments(function, bindings, 1, "count-1");
    Type result = substitute(function.result, bindings);
    std::string name =
        context.variables.emplace_back(makeVariable(result)).text;
    return concat({"var ", name, " ", result.text, "\nif count > 0 { ", name,
                   " = ", call, " }"});
  };
  unsigned count = function.isPure ? below(3) : 2 + below(3);
  program += block(count, params, recursion, /*returns=*/true) + "\n";
  function.cost = std::max(function.cost,
                           cost * (function.isRecursive ? kRecursionDepth : 1));
}

void Writer::writeInterfaces() {
  auto terms = llvm::map_range(
      getIntegerTypes(), [](const Type &type) { return "~" + type.text; });
  program += concat({"\ntype Integer interface {\n\t", llvm::join(terms, " | "),
                     "\n}\n\ntype Source[T any] interface{ get() T }\n",
                     "\ntype Actor interface {\n"});
  for (unsigned count = 1 + below(2); count > 0; --count) {
    std::vector<Place> params;
    methods.push_back(makeSignature("m", usesAdditions && oneIn(2)));
    program += "\t" + signature(methods.back(), params) + "\n";
  }
  program += "}\n";
}

void Writer::writeType(bool isStruct) {
  Declaration declaration{makeName(isStruct ? "S" : "N")};
  std::string body = pickFrom(getIntegerTypes()).text;
  bool embeds = false;
  if (isStruct) {
    declaration.params = makeTypeParams(oneIn(6) ? 0 : 1 + oneIn(3));
    context = {declaration.params};
    std::vector<Type> types = declaration.params;
    types.push_back(pickType(2));
    body = "struct {\n";
    for (const Type &type : types) {
      bool isEmbedded = type.declaration && !std::exchange(embeds, true);
      std::string name = isEmbedded ? type.declaration->name : makeName("f");
      body += concat({"\t", isEmbedded ? "" : name + " ", type.text, "\n"});
      declaration.fields.push_back({name, type});
    }
    body += "}";
  }
  program += concat({"\ntype ", declaration.name,
                     spellParameters(declaration.params), " ", body, "\n"});
  const Declaration &added = declarations.emplace_back(std::move(declaration));
  writeMethods(instantiate(added, added.params), embeds);
  // Its own methods would have made instantiation cycles with it.
  ++usableDeclarations;
}

void Writer::writeMethods(const Type &type, bool inherits) {
  Place receiver{"r", type};
  // A method calls only those before it, on whatever type.
  for (usableMethods = 0; usableMethods < methods.size(); ++usableMethods)
    if (!inherits || oneIn(3))
      writeFunction(methods[usableMethods], receiver);
  if (type.parts.empty())
    return;
  program += concat({"\nfunc (r ", type.text, ") get() ", type.parts[0].text,
                     " { return r.", type.declaration->fields[0].name, " }\n"});
  if (oneIn(2))
    return;
  Function change =
      makeSignature("change", usesAdditions && oneIn(2), type.parts);
  change.isPure = false;
  change.receiver = type;
  writeFunction(change,
                {{"r", compose(Kind::Pointer, {type})}, {"(*r)", type}});
  // The methods of later types are pure, so they do not call it.
  functions.push_back(change);
}

void Writer::writeMain() {
  program += "\nfunc main() {\n";
  for (const Function &callee : functions) {
    // Two calls give a generic function two instances.
    for (unsigned count = 1 + !callee.typeParams.empty(); count > 0; --count) {
      context = {.isPure = false, .nesting = 1};
      cost = 0;
      Bindings bindings;
      std::string text = call(callee, bindings);
      program +=
          concat({"\t", helper("try"), "(func() { ",
                  print(text, substitute(callee.result, bindings)), " })\n"});
    }
  }
  program += "}\n";
}

std::string Writer::writeProgram(unsigned size) {
  program = "package main\n\nimport \"fmt\"\n";
  writeInterfaces();
  for (unsigned index = 0; index <= size; ++index)
    writeType(/*isStruct=*/index > 0);
  for (unsigned index = 0; index <= size; ++index) {
    bool isPure = index < (size + 1) / 2;
    Function function =
        makeSignature(isPure ? "pure" : "run", oneIn(6) ? 0 : 1 + oneIn(3));
    function.isPure = isPure;
    function.isRecursive = oneIn(usesAdditions ? 2 : 5);
    writeFunction(function);
    functions.push_back(function);
  }
  writeMain();
  writeHelpers();
  return std::move(program);
}

} // namespace mlir::fgg::random_source::source

std::string mlir::fgg::random_source::generateSource(uint64_t seed,
                                                     unsigned size,
                                                     bool usesAdditions) {
  return source::Writer(seed, usesAdditions).writeProgram(size);
}
