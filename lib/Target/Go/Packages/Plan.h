//===- Plan.h - The names that printed packages agree on ------------------===//
//
// An instance may stand in another package than its generic declaration, and
// there it still needs that package's unexported names. So each that is used
// from outside gets a way in, whose name starts with `Fgg_`:
//
//   - a function, variable or method is renamed,
//   - a type gets an alias, and
//   - a field gets a function; see Accessors.h.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_TARGET_GO_PACKAGES_PLAN_H
#define FGG_LIB_TARGET_GO_PACKAGES_PLAN_H

#include "dialects/Typing/Linkage.h"
#include "lib/Target/Go/Export.h"
#include "lib/Target/Go/Names.h"
#include "lib/Target/Go/Prelude.h"

#include <map>
#include <set>

namespace mlir::fgg::go {

/// What starts the names that only other printed packages use.
inline constexpr StringLiteral kBridgePrefix = "Fgg_";

/// Says which package can spell the fields of a struct.
class Owners {
public:
  Owners(const Program &program, const PackageOrder &order)
      : program(program), order(order) {}

  /// The last package that `type` mentions, or null.
  StringAttr getHome(Type type);

  /// Null if any package can, or if only an external one can.
  StringAttr getOwner(fg::StructType record) {
    return order.getLastOfMembers(record) ? getHome(record) : nullptr;
  }

private:
  const Program &program;
  const PackageOrder &order;
  DenseMap<Type, StringAttr> homes;
};

/// Whether only an external package can name this field or method.
bool isExternalMember(const PackageOrder &order, StringRef member);

class Plan {
public:
  Plan(ModuleOp module, bool restoresNames);

  /// What is known of one package that is not external.
  struct Package {
    fg::PackageOp op;
    SmallVector<Operation *> declarations;
    Namespace globals;
    /// The aliases that later packages have asked for.
    llvm::MapVector<Type, StringRef> exportedTypes;
    /// The aliases that are declared by now.
    llvm::StringMap<Type> aliases;
    /// From an import's path to its name.
    llvm::StringMap<StringRef> importNames;
    /// What one of its files has declared by now.
    std::set<PreludePart> prelude;
  };

  Package &getPackage(StringRef path) { return packages.at(path); }
  Operation *lookup(StringAttr symbol) const { return symbols.lookup(symbol); }

  /// The name of a declaration in its own package.
  StringRef getIdentifier(Operation *declaration) const;
  StringRef getField(StringAttr name) const;
  StringRef getMethod(StringAttr name) const;
  StringRef getMethod(const FuncDecl &method) const;

  /// The name under which `field` is embedded, if it is not that of its type.
  StringRef getEmbeddingAlias(fg::StructType record,
                              const fg::Field &field) const;

  /// The name under which `package` exports `type` from now on.
  StringRef exportType(StringRef package, Type type);

  /// The external aliases of a type.
  ArrayRef<Operation *> getAliases(Type type) const;

  Program program;
  PackageOrder order;
  Owners owners;
  /// How the names of the printed types and fields differ from the source's.
  RenamedNames renamed;
  /// Whether the printed code is to show the latter through `fmt`.
  bool restoresNames;

private:
  void findRenamedTypes();
  void findRenamedFunctions();
  std::string getSymbolPrefix(StringRef path) const;
  void survey(Package &package);
  void nameDeclarations(Package &package);
  void nameMethods();
  void nameEmbeddings(fg::StructType record);
  bool isNamedAfterType(fg::StructType record, const fg::Field &field);

  SymbolTable symbols;
  std::map<StringRef, Package> packages;
  DenseMap<Operation *, StringRef> identifiers;
  DenseMap<Type, SmallVector<Operation *, 1>> externalAliases;

  /// The functions, methods and variables that another package uses.
  DenseSet<Operation *> usedElsewhere;
  /// The methods that interfaces list, and those that other packages mention.
  llvm::SetVector<StringAttr> listedMethods;
  DenseSet<StringAttr> travellingMethods;
  llvm::SetVector<fg::StructType> records;

  Namespace members;
  DenseMap<StringAttr, StringRef> fieldNames, listedNames;
  DenseMap<const FuncDecl *, StringRef> methodNames;
  DenseMap<std::pair<Type, StringAttr>, StringRef> embeddings;
  llvm::MapVector<std::pair<StringRef, Type>, StringRef> embeddingAliases;
  Namespace everyAlias;
};

} // namespace mlir::fgg::go

#endif // FGG_LIB_TARGET_GO_PACKAGES_PLAN_H
