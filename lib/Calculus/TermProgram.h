//===- TermProgram.h - A program as the calculus sees it ------------------===//

#ifndef FGG_LIB_CALCULUS_TERMPROGRAM_H
#define FGG_LIB_CALCULUS_TERMPROGRAM_H

#include "dialects/Typing/TypeEnv.h"
#include "lib/Analysis/Core.h"
#include "lib/Calculus/Term.h"

namespace mlir::fgg::calculus {

/// D ▷ e: declarations, and the term that main evaluates. Conversions to
/// interfaces are dropped, as the calculus has subtyping.
class TermProgram {
public:
  /// Which methods to read: those whose names main can reach, or all.
  enum class Extent : uint8_t { Reachable, Whole };

  /// The module must be verified, have a main, and outlive this.
  explicit TermProgram(ModuleOp module, Extent extent = Extent::Reachable);

  /// Why the program is not in the calculus. If there is a reason, nothing
  /// else may be asked.
  const std::optional<NonCore> &getNonCore() const { return nonCore; }

  /// Whether some body shares a value or is out of order, as no expression is.
  bool hasTemporaries() const { return sawTemporary; }

  const Program &getProgram() const { return program; }
  TermStore &getTerms() { return terms; }
  const Term *getMain() const { return main; }

  /// The method that a value of `type` runs, or null.
  const FuncDecl *findMethod(Type type, StringAttr method) const {
    return program.getDeclaredMethods(type).lookup(method);
  }

  /// A method's body as it is declared, if it was read.
  const Term *getBody(const FuncDecl &decl) const {
    return bodies.lookup(&decl);
  }

  /// body(τ.m[ψ]). The receiver has slot 0, and the parameters follow. Null if
  /// there is no such method.
  const Term *getBody(Type receiver, StringAttr method, Type typeArgs);

  /// body(f[ψ]), for a plain function.
  const Term *getBody(StringAttr function, Type typeArgs) {
    return getBody(nullptr, function, typeArgs);
  }

  /// τ <: σ, for closed types.
  bool isSubtype(Type type, Type super);

private:
  friend class TermReader;

  Program program;
  TermStore terms;
  std::optional<NonCore> nonCore;
  bool sawTemporary = false;
  const Term *main = nullptr;
  DenseMap<const FuncDecl *, const Term *> bodies;
  DenseMap<std::tuple<Type, StringAttr, Type>, const Term *> instances;
  DenseMap<std::pair<Type, Type>, bool> subtypes;
};

/// Builds the op for e.m[ψ](e'), whose receiver is the first operand. It calls
/// `callee`, or with null goes through an interface or a bound.
Value createMethodCall(OpBuilder &builder, Location loc, Type result,
                       const FuncDecl *callee, StringAttr method,
                       ArrayRef<Type> typeArgs, ValueRange operands);

/// The call that ends main by printing one value as a literal, if there is one.
std::optional<PrintCall> findResultPrint(ModuleOp module);

/// The `e` of a main that ends in `_ = e`, or null.
Value findUnusedResult(ModuleOp module);

/// Makes a main that ends in `_ = e` end in `fmt.Printf("%#v", e)`.
void addResultPrint(ModuleOp module);

/// The reverse, which also undoes `--print-result`.
void removeResultPrint(ModuleOp module);

} // namespace mlir::fgg::calculus

#endif // FGG_LIB_CALCULUS_TERMPROGRAM_H
