//===- Syntax.h - A tree of Go syntax, and its layout ---------------------===//
//
// The printers build this tree and leave parentheses, spacing and indentation
// to it. It lays code out as gofmt does. Text in a node may span lines, as a
// struct type does, and is then indented along with the node.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_TARGET_GO_SYNTAX_H
#define FGG_LIB_TARGET_GO_SYNTAX_H

#include "mlir/Support/LLVM.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/Support/StringSaver.h"

#include <string>

namespace mlir::fgg::go {

/// A local variable or a label. Go rejects one that is never used, so how its
/// declaration is written depends on the code after it.
struct Local {
  StringRef name;
  bool isUsed = false;
  bool isAssigned = false;
};

struct Stmt;

struct Expr {
  enum class Kind : uint8_t {
    Atom,      // text
    Paren,     // (operands[0])
    Unary,     // text operands[0]
    Binary,    // operands[0] text operands[1]
    Suffix,    // operands[0] text, for selectors and assertions
    Index,     // operands[0][operands[1] : ...], where a bound may be null
    Call,      // operands[0](operands[1], ... text)
    Composite, // text{operands...}
    KeyValue,  // text: operands[0]
    Function,  // text { body }
  };
  Kind kind;
  StringRef text;
  ArrayRef<const Expr *> operands;
  ArrayRef<const Stmt *> body;
  bool isMultiline = false;

  /// What gofmt looks at to space a binary expression: its precedence, whether
  /// it has additive and multiplicative operators outside parentheses, and the
  /// highest precedence at which two tokens would fuse without a space.
  uint8_t precedence = 0;
  bool hasAdditive = false;
  bool hasMultiplicative = false;
  uint8_t fusing = 0;
};

struct Stmt {
  enum class Kind : uint8_t {
    Simple, // targets text values: an assignment, a call or a jump
    Define, // locals := values, or with a type in text: var locals text =
            // values
    Label,  // locals[0]:
    Block,  // { body }
    If,     // if init; values[0] { body } else next
    For,    // for init; values[0]; next { body }
    Range,  // for locals := range values[0] { body }
    Switch, // switch init; locals := values { body }
    Select, // select { body }
    Case,   // case values: body, or case init: body
  };
  Kind kind;
  StringRef text;
  /// A null local is `_`.
  ArrayRef<Local *> locals;
  ArrayRef<const Expr *> targets;
  ArrayRef<const Expr *> values;
  ArrayRef<const Stmt *> body;
  const Stmt *init = nullptr;
  const Stmt *next = nullptr;
  /// A line directive, which is added once the statement has been built.
  mutable StringRef directive = {};

  /// Whether this may stand in the header of an `if`, `for` or `switch`.
  bool fitsHeader() const;
};

using Exprs = SmallVector<const Expr *, 4>;
using Stmts = SmallVector<const Stmt *, 8>;

/// Makes and owns nodes, and adds the parentheses that precedence calls for.
class SyntaxBuilder {
public:
  const Expr *atom(const Twine &text);
  const Expr *unary(StringRef op, const Expr *operand);
  const Expr *binary(const Expr *lhs, StringRef op, const Expr *rhs);
  const Expr *suffix(const Expr *operand, const Twine &text);
  const Expr *index(const Expr *operand, ArrayRef<const Expr *> bounds);
  const Expr *call(const Expr *callee, ArrayRef<const Expr *> args,
                   bool spreadsLast = false);
  const Expr *call(const Twine &callee, ArrayRef<const Expr *> args) {
    return call(atom(callee), args);
  }
  const Expr *convert(StringRef type, const Expr *operand);
  const Expr *composite(StringRef type, ArrayRef<const Expr *> elements);
  const Expr *keyValue(StringRef key, const Expr *value);
  const Expr *function(const Twine &header, ArrayRef<const Stmt *> body);

  /// Copies `stmt` and the lists that it refers to.
  const Stmt *make(Stmt stmt);
  const Stmt *simple(ArrayRef<const Expr *> targets, const Twine &text,
                     ArrayRef<const Expr *> values) {
    return make({.kind = Stmt::Kind::Simple,
                 .text = strings.save(text),
                 .targets = targets,
                 .values = values});
  }
  /// A copy that lives as long as the nodes.
  template <typename T>
  ArrayRef<T *> keep(T *element) {
    return ArrayRef(element).copy(allocator);
  }
  template <typename T>
  ArrayRef<T> keep(const SmallVectorImpl<T> &list) {
    return ArrayRef(list).copy(allocator);
  }
  Local *local(StringRef name) {
    return new (allocator) Local{.name = strings.save(name)};
  }

private:
  Expr *make(Expr::Kind kind, const Twine &text,
             ArrayRef<const Expr *> operands);
  const Expr *paren(const Expr *operand);
  const Expr *primary(const Expr *operand);

  llvm::BumpPtrAllocator allocator;
  llvm::StringSaver strings{allocator};
};

/// Appends an expression that starts on an unindented line.
void write(const Expr *expr, std::string &out);

/// Appends a statement on a new line, as one of the body of a function.
void write(const Stmt *stmt, std::string &out);

/// Appends `text`, with `depth` more tabs at the start of each further line.
void writeIndented(StringRef text, unsigned depth, std::string &out);

} // namespace mlir::fgg::go

#endif // FGG_LIB_TARGET_GO_SYNTAX_H
