//===- Core.h - The part of the IR that is the papers' calculus -----------===//
//
// The core is structs, interfaces, methods that return one expression, and
// assertions. With it go the extras of the papers' listings: `bool`, `int`,
// `float64` and `string` with their operators, sequencing, `if`, plain
// functions, variables that never change, and calls that print.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_ANALYSIS_CORE_H
#define FGG_LIB_ANALYSIS_CORE_H

#include "dialects/FG/FGOps.h"
#include "dialects/Typing/Program.h"

#include <optional>
#include <string>

namespace mlir::fgg {

/// Something that the calculus has no form for.
struct NonCore {
  Location loc;
  /// A noun phrase, such as "the type []int".
  std::string what;
};

std::optional<NonCore> findNonCore(const Program &program,
                                   const TypeDecl &decl);
std::optional<NonCore> findNonCore(const Program &program,
                                   const FuncDecl &decl);

bool isScalar(Type type);

/// Whether it is `if c { panic }`, which the paper's translation writes.
bool isPanicIf(fg::IfOp op);

/// Whether `op` declares `error` or a function that printing is made of.
bool isPrintingSupport(Operation *op);

/// A call of a function that formats values.
struct PrintCall {
  fg::CallOp op;
  /// Null for a function that takes none.
  Value format;
  SmallVector<Value> values;
  /// Whether it is the call that `--print-result` adds.
  bool printsResult = false;

  static std::optional<PrintCall> match(Operation *op);
  /// The format, if it is a constant.
  std::optional<StringRef> getConstantFormat() const;
};

/// The ops of `block` that must run in its order. Each other op may be computed
/// where it is used, operands first. If the block came from expressions, these
/// are only its variables and the ops whose results are unused.
SmallVector<Operation *> getStatements(Block &block);

/// A call of a method, whichever op it is.
struct MethodCall {
  Value receiver;
  StringAttr method;
  /// For the method's own type parameters.
  SmallVector<Type> typeArgs;
  ValueRange args;

  static std::optional<MethodCall> match(const Program &program, Operation *op);
};

/// A call of a plain function that has a body and one result.
struct FunctionCall {
  const FuncDecl *callee;
  SmallVector<Type> typeArgs;
  ValueRange args;

  static std::optional<FunctionCall> match(const Program &program,
                                           Operation *op);
};

} // namespace mlir::fgg

#endif // FGG_LIB_ANALYSIS_CORE_H
