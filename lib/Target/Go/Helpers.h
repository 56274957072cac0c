//===- Helpers.h - What printed code calls beside the program -------------===//

#ifndef FGG_LIB_TARGET_GO_HELPERS_H
#define FGG_LIB_TARGET_GO_HELPERS_H

#include "dialects/FG/FGOps.h"
#include "lib/Target/Go/Prelude.h"
#include "lib/Target/Go/Types.h"

#include <map>
#include <set>

namespace mlir::fgg::go {

/// Hands out the names of imports, of small functions for the ops that Go 1.19
/// has no expression for, and of the prelude. Each is declared on first use.
class Helpers {
public:
  Helpers(const Program &program, const Inventory &inventory, Names &names,
          TypePrinter &types, Language language);

  /// Imports the package of a name such as `math/bits.Len`, and returns
  /// `bits.Len`.
  StringRef import(StringRef qualifiedName);

  /// What stands for a function that Go provides; empty if there is none.
  /// `args` are those of the call, if it is one.
  StringRef getProvided(fg::FuncOp function, ValueRange args);

  /// The type that carries a basic type's methods inside interfaces; empty if
  /// `type` needs none.
  StringRef getWrapper(Type type) const { return wrappers.lookup(type); }

  /// `type` as an interface value holds it.
  StringRef printDynamicType(Type type) {
    return wrappers.contains(type) ? getWrapper(type) : types.print(type);
  }

  /// What stands for an external function of `fmt` whose call with `args` may
  /// show a printed name; otherwise nothing.
  StringRef getFormatter(const FuncDecl &function, ValueRange args);

  /// The zero value of a type that the package cannot name, or nothing.
  StringRef getInferredZero(Type type);

  StringRef getBox(Type box);
  StringRef getUnbox(Type box, Type type);
  StringRef getAssertOrZero(Type from, Type to, bool isPlausible);
  /// A generic function, in which Go takes an assertion that cannot hold and
  /// names `from` in its panic. Only packages may have one.
  StringRef getImpossibleAssertion(Type from);
  StringRef getReinterpret(Type from, Type to);
  StringRef getMinOrMax(fg::BinaryKind kind, Type type);
  StringRef getClear(Type type);
  /// Formats a float or a complex number for `print` as Go has since 1.26.
  StringRef getPrintable(fg::BasicType type);

  /// The function that `recover()` goes through, or nothing.
  StringRef getRecoverFilter();
  /// The function that each entry point defers, or nothing.
  StringRef getPanicReporter(bool showsStack);

  /// The line that a file needs before its package clause, or nothing.
  StringRef getBuildConstraint() const {
    return needsBuiltinClear ? "//go:build go1.21\n\n" : "";
  }
  std::string printImports() const;
  std::string printDeclarations() const;

private:
  using Bindings = ArrayRef<std::pair<char, StringRef>>;
  StringRef declare(StringRef kind, Type type, Type other, StringRef text,
                    Bindings bindings);
  StringRef usePrelude(PreludePart part, StringRef name);
  StringRef useFormatter(StringRef name);
  bool mayHoldNaN(Type type) const;
  bool mayFormatTypeName(ValueRange args) const;
  void collectSourceNames(const Inventory &inventory);
  std::string printSourceNames() const;

  const Program &program;
  Names &names;
  TypePrinter &types;
  std::set<StringRef> imports;
  llvm::MapVector<Type, StringRef> wrappers;
  DenseMap<std::tuple<StringRef, Type, Type>, StringRef> functions;
  DenseMap<Type, std::string> inferredZeros;
  std::string declarations;
  std::set<PreludePart> prelude;
  /// From each name that Go would show wrongly to the right one.
  std::map<std::string, StringRef> sourceNames;
  /// Null unless the program declares them.
  Type assertionError, nilPanicError;
  bool renamesPanics = false;
  bool needsBuiltinClear = false;
};

} // namespace mlir::fgg::go

#endif // FGG_LIB_TARGET_GO_HELPERS_H
