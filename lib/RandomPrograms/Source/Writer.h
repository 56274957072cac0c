//===- Writer.h - Writes one random program -------------------------------===//

#ifndef FGG_LIB_RANDOMPROGRAMS_SOURCE_WRITER_H
#define FGG_LIB_RANDOMPROGRAMS_SOURCE_WRITER_H

#include "lib/RandomPrograms/Source/Types.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"

#include <deque>
#include <optional>
#include <random>
#include <set>

namespace mlir::fgg::random_source::source {

using llvm::function_ref;
using llvm::StringRef;

/// Joins pieces of source. Unlike `+`, it makes them from left to right, so a
/// seed means the same under every C++ compiler.
std::string concat(std::initializer_list<std::string> pieces);

struct Function {
  std::string name;
  std::vector<Type> typeParams;
  std::vector<Type> params;
  Type result;
  /// A pure one has no effect and never panics, so expressions may call it.
  bool isPure = true;
  /// Whether it takes, before `params`, how often to call itself.
  bool isRecursive = false;
  /// The type, with its own parameters, of a method with a pointer receiver.
  std::optional<Type> receiver = {};
  /// About how many statements a call runs.
  unsigned cost = 1;
};

/// A variable, or a field or an array's element in one.
struct Place {
  std::string text;
  Type type;
  /// Whether it may be assigned, and its address taken.
  bool isMutable = true;
};

class Writer {
public:
  Writer(uint64_t seed, bool usesAdditions)
      : engine(seed), usesAdditions(usesAdditions) {}

  std::string writeProgram(unsigned size);

private:
  /// Where the next statement stands.
  struct Context {
    std::vector<Type> typeParams;
    std::vector<Place> variables;
    /// Closures that are known to be there, and have effects.
    std::vector<std::string> actions;
    /// Pure code assigns only the variables from this one on.
    size_t firstOwnVariable = 0;
    std::optional<Type> result;
    bool isPure = true;
    std::vector<std::string> loopLabels;
    /// How often the loops around it repeat it.
    unsigned repeats = 1;
    unsigned nesting = 0;
  };

  /// Gives source text, or nothing if its form does not fit here.
  using Form = function_ref<std::string()>;

  // Choices.cpp
  unsigned below(size_t limit) { return engine() % limit; }
  bool oneIn(unsigned odds) { return below(odds) == 0; }
  template <typename Range>
  auto pickFrom(const Range &range) {
    return *std::next(std::begin(range), below(std::size(range)));
  }
  std::string pickWord(ArrayRef<StringRef> words);
  /// The text of a random one of the forms that fit, if there is one.
  std::string pickForm(ArrayRef<Form> forms);
  std::string makeName(StringRef prefix);
  Type pickType(unsigned depth);
  Type pickTypeThat(function_ref<bool(const Type &)> fits);
  Type pickInteger();
  Type pickFlat();
  /// Takes the arguments that `bindings` has, and adds the others to it.
  std::vector<Type> pickArguments(ArrayRef<Type> params, Bindings &bindings);
  std::vector<Type> makeTypeParams(unsigned count);
  std::optional<Place> pickPlace(function_ref<bool(const Place &)> fits);
  std::optional<Place> pickPlaceOf(Kind kind);

  // Expressions.cpp. Each has exactly the type that is asked for.
  std::string expression(const Type &type, unsigned depth);
  /// An expression that is no constant, which Go would check as it compiles.
  std::string computed(const Type &type, unsigned depth);
  /// An expression that can be assigned to the type.
  std::string assignable(const Type &type, unsigned depth);
  std::string literal(const Type &type, unsigned depth);
  std::string integerLiteral(const Type &type);
  std::string implementer(const Type &interface, unsigned depth);
  std::string operation(const Type &type, unsigned depth);
  std::string integerOperation(const Type &type, unsigned depth);
  std::string condition(unsigned depth);
  std::string stringOperation(unsigned depth);
  std::string element(const Type &type, unsigned depth);
  std::string pureCall(const Type &type, unsigned depth);
  /// What follows the name in a call. It adds the rest to `bindings`.
  std::string arguments(const Function &callee, Bindings &bindings,
                        unsigned depth, StringRef count = "");
  /// Counts a call, unless it would make the program too slow.
  bool affords(const Function &callee);

  // Statements.cpp
  /// From `{` to `}`. It has the variables `given`, and `opening` writes its
  /// first statements.
  std::string block(unsigned count, ArrayRef<Place> given = {},
                    Form opening = {}, bool returns = false);
  std::string closure(ArrayRef<Place> params, std::optional<Type> result,
                      bool isPure, Form opening = {});
  std::string statement();
  std::string pureStatement();
  std::string declare(const Type &type, const std::string &value);
  std::string assignment();
  std::string branch();
  std::string typeSwitch();
  std::string loop();
  std::string loopOver(const std::string &header, ArrayRef<Place> variables);
  std::string jump();
  std::string collection();
  std::string interfaceCall();
  Place makeVariable(const Type &type, bool isMutable = true);
  std::optional<Place> pickAssignable();

  // Effects.cpp
  std::string effect();
  std::string print(const std::string &value, const Type &type);
  std::string store();
  std::string risk();
  std::string deferral();
  /// A call of a function with effects, whose result gets `result`.
  std::string procedureCall(Type &result);
  std::string call(const Function &callee, Bindings &bindings);

  // Declarations.cpp
  Function makeSignature(StringRef prefix, unsigned typeParamCount,
                         ArrayRef<Type> outer = {});
  std::string signature(const Function &function, std::vector<Place> &params);
  void writeFunction(Function &function, ArrayRef<Place> receiver = {});
  void writeInterfaces();
  void writeType(bool isStruct);
  void writeMethods(const Type &type, bool inherits);
  void writeMain();

  // Helpers.cpp
  /// The name of a fixed function, which the program then has.
  std::string helper(StringRef name);
  void writeHelpers();

  std::mt19937_64 engine;
  bool usesAdditions;
  std::string program;
  unsigned lastName = 0;
  /// What has been declared is all that code may use, so nothing recurses
  /// without a count.
  std::deque<Declaration> declarations;
  size_t usableDeclarations = 0;
  std::vector<Function> methods;
  size_t usableMethods = 0;
  std::vector<Function> functions;
  std::set<std::string> usedHelpers, usedLabels;
  Context context;
  /// How many types are being drawn inside each other.
  unsigned typeDepth = 0;
  /// Of the function that is being written.
  unsigned cost = 0;
};

} // namespace mlir::fgg::random_source::source

#endif // FGG_LIB_RANDOMPROGRAMS_SOURCE_WRITER_H
