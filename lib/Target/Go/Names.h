//===- Names.h - Identifiers for symbols, members and locals --------------===//
//
// A name that is an identifier already, and that hides nothing that the printed
// code needs, stays as it is. Any other becomes a similar identifier that no
// other name has: `Box[int]` is `Box_int`, and a variable `len` is `len_`.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_TARGET_GO_NAMES_H
#define FGG_LIB_TARGET_GO_NAMES_H

#include "lib/Target/Go/Inventory.h"
#include "lib/Target/Namespace.h"
#include "llvm/ADT/StringSet.h"

namespace mlir::fgg::go {

using target::isIdentifier;
using target::Namespace;

/// Adds the predeclared names that printed code may use, and `init` and `main`.
void reservePredeclared(Namespace &globals, Language language);

class PackageNames;

/// The names that hold throughout a file.
class Names {
public:
  virtual ~Names() = default;

  /// What the file calls a declaration.
  virtual StringRef getGlobal(StringAttr symbol) = 0;
  virtual StringRef getField(StringAttr name) const = 0;
  virtual StringRef getMethod(StringAttr name) const = 0;
  virtual StringRef getMethod(const FuncDecl &method) const {
    return getMethod(method.method);
  }

  /// Null unless the file is one of an open module.
  virtual PackageNames *getPackage() { return nullptr; }

  StringRef getTypeParam(StringAttr name);

  /// A new package-level name.
  StringRef addGlobal(const Twine &hint);

  /// A new name in `scope` that hides no package-level name.
  StringRef addLocal(StringRef hint, Namespace &scope);

protected:
  explicit Names(Namespace &globals) : globals(globals) {}

  Namespace &globals;
  Namespace members;

private:
  llvm::StringSet<> everyLocal;
  DenseMap<StringAttr, StringRef> typeParamNames;
};

/// Those of a whole program in one file.
class ProgramNames : public Names {
public:
  ProgramNames(const Program &program, const Inventory &inventory,
               Language language);

  StringRef getGlobal(StringAttr symbol) override {
    return globalNames.lookup(symbol);
  }
  StringRef getField(StringAttr name) const override {
    return name == "_" ? name.getValue() : memberNames.lookup(name);
  }
  StringRef getMethod(StringAttr name) const override {
    return renamedMethods.lookup_or(name, memberNames.lookup(name));
  }
  using Names::getMethod;

private:
  void nameMembers(const Program &program, const Inventory &inventory);
  void nameGlobals(const Program &program, const Inventory &inventory,
                   Language language);

  Namespace ownGlobals;
  DenseMap<StringAttr, StringRef> globalNames;
  DenseMap<StringAttr, StringRef> memberNames;
  DenseMap<StringAttr, StringRef> renamedMethods;
};

/// Whether the program starts at this function: `main`, or an `init`.
bool isEntryPoint(Operation *decl);

/// Whether this is a method that Go cannot declare, as it is on a basic type.
inline bool isBasicMethod(const FuncDecl &function) {
  return function.method &&
         isa<fg::BasicType>(stripPointer(function.getReceiver()));
}

inline bool isMethodInGo(const FuncDecl &function, Language language) {
  return function.method &&
         (language == Language::FGG || !isBasicMethod(function));
}

/// What is known of a closed module before it is printed.
struct WholeProgram {
  WholeProgram(ModuleOp module, Language language)
      : program(module), inventory(module, program),
        names(program, inventory, language) {}

  Program program;
  Inventory inventory;
  ProgramNames names;
};

} // namespace mlir::fgg::go

#endif // FGG_LIB_TARGET_GO_NAMES_H
