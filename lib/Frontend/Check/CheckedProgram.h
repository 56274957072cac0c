//===- CheckedProgram.h - What the checker learns -------------------------===//

#ifndef FGG_LIB_FRONTEND_CHECK_CHECKEDPROGRAM_H
#define FGG_LIB_FRONTEND_CHECK_CHECKEDPROGRAM_H

#include "dialects/Typing/TypeEnv.h"
#include "lib/Frontend/Check/Entities.h"
#include "lib/Frontend/Frontend.h"

namespace mlir::fgg::frontend {

class PackageGraph;
struct EditorNotes;

enum class Mode : uint8_t {
  Invalid,
  /// A call without results.
  NoValue,
  Builtin,
  Type,
  Constant,
  /// A value with an address.
  Variable,
  MapElement,
  Value,
};

struct ExprInfo {
  Mode mode = Mode::Invalid;
  /// What it is, or was before its context gave it a type.
  Untyped untyped = Untyped::No;
  /// Null while it is untyped. Several results make a TupleType, and a function
  /// that still needs type arguments has a GenericType.
  Type type;
  /// Also set for a constant at a type parameter, which is no constant to Go.
  std::optional<Constant> value;

  bool isNil() const { return untyped == Untyped::Nil; }
};

/// A program's entities and the meaning of its syntax: all that IR generation
/// needs.
struct CheckedProgram {
  explicit CheckedProgram(MLIRContext *context) : program(context) {}

  const ExprInfo &getInfo(const Expr *expr) const { return exprs.at(expr); }
  Type getType(const Expr *expr) const { return getInfo(expr).type; }

  /// What a name or a qualified name denotes or declares, if it is a `T`.
  template <typename T>
  T *getEntity(const Expr *expr) const {
    return dyn_cast_if_present<T>(names.lookup(expr));
  }

  /// `f` for the instance `f[T]` of a function or method, or else `expr`.
  const Expr *stripTypeArgs(const Expr *expr) const {
    const auto *index = dyn_cast<IndexExpr>(expr);
    return index && typeArgs.contains(index->base) ? index->base : expr;
  }

  Measure getMeasure(const CallExpr *call) const {
    const auto *function = getEntity<Function>(call->callee);
    if (!function || function->file->package->path != "unsafe")
      return Measure::None;
    return function->name == "Sizeof"     ? Measure::Size
           : function->name == "Alignof"  ? Measure::Alignment
           : function->name == "Offsetof" ? Measure::Offset
                                          : Measure::None;
  }

  Program program;
  /// The packages of an open program. A closed one has none that is external.
  const PackageGraph *openGraph = nullptr;
  /// Null unless the first package is checked alone.
  const UnitImport *unit = nullptr;
  /// Null unless an editor is asking. No IR is then made.
  EditorNotes *editor = nullptr;
  /// Each after those that it imports.
  std::vector<Package *> packages;
  /// The types, functions and variables that the IR declares, in source order.
  std::vector<const Entity *> declarations;

  DenseMap<const Expr *, ExprInfo> exprs;
  DenseMap<const Expr *, Entity *> names;
  DenseMap<const Expr *, Member> members;
  /// The own type arguments of a generic function or method, by its name.
  DenseMap<const Expr *, SmallVector<Type>> typeArgs;
  DenseMap<const Expr *, const Body *> closures;
  /// The names before `:=` that are new.
  DenseSet<const Expr *> definitions;
  DenseMap<const CaseClause *, Variable *> clauseVariables;
  /// The fields that lead to the one that each key of a struct literal names.
  DenseMap<const Expr *, SmallVector<unsigned, 2>> keyedFields;
  /// Elements that need an address, of what may or may not be an array.
  DenseSet<const Expr *> mixedElements;

  /// The loop, switch or labelled statement that a branch refers to.
  DenseMap<const Stmt *, const Stmt *> jumpTargets;
  /// The label of each such target, where some branch uses it.
  DenseMap<const Stmt *, StringRef> usedLabels;
  /// The outermost loops over functions that defer a call, or `recover` itself.
  DenseSet<const Stmt *> loopsThatDefer, loopsThatDeferRecover;

  /// The `_ = e` whose value is printed, and the function that prints it.
  const Stmt *resultStatement = nullptr;
  const Function *printResult = nullptr;
  /// Panics for an iterator that goes on after its loop has ended.
  DenseMap<const Stmt *, const Function *> reportMisusedYield;

  /// What the above point to.
  llvm::BumpPtrAllocator syntaxArena;
  std::vector<std::unique_ptr<Entity>> entityStorage;
  std::deque<Package> packageStorage;
  std::deque<File> fileStorage;
  std::deque<Body> bodyStorage;
  std::deque<Initializer> initializerStorage;
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_CHECK_CHECKEDPROGRAM_H
