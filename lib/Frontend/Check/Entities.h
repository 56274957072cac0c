//===- Entities.h - What names denote -------------------------------------===//

#ifndef FGG_LIB_FRONTEND_CHECK_ENTITIES_H
#define FGG_LIB_FRONTEND_CHECK_ENTITIES_H

#include "dialects/Typing/Program.h"
#include "lib/Frontend/Check/Constant.h"
#include "lib/Frontend/Packages/PackageFinder.h"
#include "lib/Frontend/Syntax/AST.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/SmallPtrSet.h"

#include <set>

namespace mlir::fgg::frontend {

struct Entity;
struct File;
struct Function;
struct Variable;

struct Scope {
  explicit Scope(Scope *parent = nullptr) : parent(parent) {}

  Scope *parent;
  llvm::SmallDenseMap<StringRef, Entity *, 4> entities;
};

/// The type parameters in scope, outermost first.
using TypeScope = SmallVector<TypeParam>;

/// The package-level variables and functions that some code mentions.
using References = llvm::SmallSetVector<Entity *, 4>;

/// The value of one package variable, or one value list for several. A variable
/// without a value has one too, as it takes its turn like the others.
struct Initializer {
  SmallVector<Variable *, 1> targets;
  ExprList values;
  References references;
};

struct Package {
  /// Empty for the main package of a closed program.
  StringRef path;
  StringRef name;
  Scope scope;
  /// Its declarations in source order, methods included.
  std::vector<Entity *> members;
  llvm::SmallSetVector<Package *, 4> imports;
  /// Those that the program needs, in the order in which they run.
  std::vector<const Initializer *> initializers;
  /// For the function that runs them.
  StringAttr initSymbol;
  unsigned localTypeCount = 0;
  /// Whether it is built into the compiler, or in a unit one of Go's library.
  bool isStandard = false;
  /// Null for one that is built in, and outside a module.
  const PackageInfo *info = nullptr;
  /// If it is read from its interface, what stands for its files.
  File *storedFile = nullptr;

  bool isExternal() const { return info && info->isExternal; }
};

struct File {
  SourceFile syntax;
  Package *package = nullptr;
  Scope scope;
  /// The packages whose members it names through `import .`.
  llvm::SmallPtrSet<const Package *, 1> usedWithoutName = {};
  /// How many local types the package's earlier files define.
  unsigned earlierLocalTypes = 0;
};

/// The kind of a value that has no type yet. A mix of numbers has the later
/// one.
enum class Untyped : uint8_t {
  No,
  Bool,
  String,
  Nil,
  Int,
  Rune,
  Float,
  Complex
};

struct Entity {
  enum class Kind : uint8_t {
    Variable,
    Constant,
    TypeName,
    Function,
    Builtin,
    Import,
  };
  enum class State : uint8_t { Unresolved, Resolving, Resolved };

  virtual ~Entity() = default;

  Kind kind;
  State state = State::Resolved;
  bool isUsed = false;
  StringRef name;
  Position position;
  /// Null for what is predeclared.
  File *file = nullptr;
  Type type;
  /// Set for what becomes a declaration of the IR.
  StringAttr symbol;
  /// In a unit, what `go:linkname` calls it.
  SmallVector<StringAttr, 0> linkNames;
};

/// A function or a function literal, from the inside.
struct Body {
  const BlockStmt *block = nullptr;
  /// The receiver comes first. Unnamed ones are variables too.
  SmallVector<Variable *> params;
  SmallVector<Variable *> results;
  SmallVector<Variable *> locals;
  bool hasNamedResults = false;
  bool hasDefer = false;
  bool hasGoto = false;
  bool rangesOverFunction = false;
  /// A call of `recover` that is not in a nested literal.
  const Expr *recoverCall = nullptr;
};

struct Variable : NodeOf<Entity, Entity::Kind::Variable> {
  /// Null for a package variable.
  const Body *owner = nullptr;
  /// Whether it, or a part of it, is assigned to or has its address taken.
  bool isMutable = false;
  bool isAddressed = false;
  bool isCaptured = false;
  /// These are for package variables.
  const ValueSpec *spec = nullptr;
  Initializer *initializer = nullptr;
  /// In a unit, the files that `go:embed` gives it.
  std::set<std::string> embedded;
};

struct NamedConstant : NodeOf<Entity, Entity::Kind::Constant> {
  const ValueSpec *spec = nullptr;
  unsigned index = 0;
  Untyped untyped = Untyped::No;
  /// Nothing after an error.
  std::optional<Constant> value;
};

/// A defined type, an alias, a type parameter or a predeclared type.
struct TypeName : NodeOf<Entity, Entity::Kind::TypeName> {
  const TypeSpec *spec = nullptr;
  /// Null unless it is a defined type.
  TypeDecl *decl = nullptr;
  /// Where it is declared.
  Scope *scope = nullptr;
  /// The parameters of the function around a local type, which lead its own.
  TypeScope outerParams;
  /// Those and its own, once it is resolved.
  TypeScope params;
  SmallVector<Function *> unresolvedMethods;
  /// The external type that it is defined as, or null.
  Type definition;
};

struct Function : NodeOf<Entity, Entity::Kind::Function> {
  const FuncSpec *spec = nullptr;
  /// The named or basic type that a method belongs to.
  Type receiverBase;
  bool hasPointerReceiver = false;
  /// Null if the declaration is ill formed.
  const FuncDecl *decl = nullptr;
  Body body;
  References references;
  /// Whether it is built in, and a backend may call Go's own in its place.
  bool isReplaceable = false;

  bool isMethod() const { return spec->receiver.base != nullptr; }
  bool isInit() const { return !isMethod() && name == "init"; }
};

/// What a function of the package `unsafe` finds out about a type.
enum class Measure : uint8_t { None, Size, Alignment, Offset };

enum class BuiltinKind : uint8_t {
  Append,
  Cap,
  Clear,
  Close,
  Complex,
  Copy,
  Delete,
  Imag,
  Len,
  Make,
  Max,
  Min,
  New,
  Panic,
  Print,
  Println,
  Real,
  Recover,
  // Not functions.
  Iota,
  Nil,
};

struct Builtin : NodeOf<Entity, Entity::Kind::Builtin> {
  BuiltinKind which = BuiltinKind::Append;
};

struct Import : NodeOf<Entity, Entity::Kind::Import> {
  /// Null for a listing's `fmt`.
  const ImportSpec *spec = nullptr;
  /// Empty if there is no such package.
  std::string path;
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_CHECK_ENTITIES_H
