//===- AST.h - The syntax tree --------------------------------------------===//
//
// One tree serves all spellings. As in Go's grammar, types are expressions:
// only the checker can tell `a[b]` the element from `a[b]` the instance. Nodes
// live in an arena and own nothing.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_FRONTEND_SYNTAX_AST_H
#define FGG_LIB_FRONTEND_SYNTAX_AST_H

#include "lib/Frontend/Syntax/Token.h"
#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Casting.h"

namespace mlir::fgg::frontend {

using llvm::ArrayRef;

/// The base of the nodes of one kind, which gives them `isa` and `cast`.
template <typename Base, typename Base::Kind NodeKind>
struct NodeOf : Base {
  NodeOf() { this->kind = NodeKind; }
  static bool classof(const Base *node) { return node->kind == NodeKind; }
};

struct BlockStmt;

//===----------------------------------------------------------------------===//
// Expressions and types
//===----------------------------------------------------------------------===//

struct Expr {
  enum class Kind : uint8_t {
    Name,
    Literal,
    Composite,
    Closure,
    Selector,
    Index,
    Slice,
    Assert,
    Call,
    Unary,
    Binary,
    ArrayType,
    MapType,
    ChanType,
    StructType,
    FuncType,
    InterfaceType,
  };
  Kind kind;
  bool parenthesized = false;
  Position position;
  /// What the source has, for messages. For a name it is the name.
  StringRef text;
};

using ExprList = ArrayRef<const Expr *>;

struct NameExpr : NodeOf<Expr, Expr::Kind::Name> {
  bool isBlank() const { return text == "_"; }
};

inline bool isBlank(const Expr *expr) {
  return llvm::isa<NameExpr>(expr) && expr->text == "_";
}

struct LiteralExpr : NodeOf<Expr, Expr::Kind::Literal> {
  Tok token = Tok::Integer;
};

struct Element {
  /// Null when there is none.
  const Expr *key = nullptr;
  const Expr *value = nullptr;
};

struct CompositeExpr : NodeOf<Expr, Expr::Kind::Composite> {
  /// Null when the enclosing literal implies it.
  const Expr *type = nullptr;
  ArrayRef<Element> elements;
};

struct SelectorExpr : NodeOf<Expr, Expr::Kind::Selector> {
  const Expr *base = nullptr;
  const NameExpr *member = nullptr;
};

/// An element, or an instance. It has at least one argument.
struct IndexExpr : NodeOf<Expr, Expr::Kind::Index> {
  const Expr *base = nullptr;
  ExprList args;
};

struct SliceExpr : NodeOf<Expr, Expr::Kind::Slice> {
  const Expr *base = nullptr;
  const Expr *low = nullptr;
  const Expr *high = nullptr;
  const Expr *max = nullptr;
};

struct AssertExpr : NodeOf<Expr, Expr::Kind::Assert> {
  const Expr *base = nullptr;
  /// Null in `x.(type)`.
  const Expr *type = nullptr;
};

struct CallExpr : NodeOf<Expr, Expr::Kind::Call> {
  const Expr *callee = nullptr;
  ExprList args;
  /// That of the `(`.
  Position open;
  /// Whether `...` follows the last argument.
  bool spread = false;
};

/// Also a pointer type, and the `~T` of a constraint.
struct UnaryExpr : NodeOf<Expr, Expr::Kind::Unary> {
  Tok op = Tok::End;
  const Expr *operand = nullptr;
};

inline bool isReceive(const Expr *expr) {
  const auto *unary = llvm::dyn_cast<UnaryExpr>(expr);
  return unary && unary->op == Tok::Arrow;
}

/// Also the `A | B` of a constraint.
struct BinaryExpr : NodeOf<Expr, Expr::Kind::Binary> {
  Tok op = Tok::End;
  Position opPosition;
  const Expr *lhs = nullptr;
  const Expr *rhs = nullptr;
};

/// `[n]T`, `[...]T` or `[]T`.
struct ArrayTypeExpr : NodeOf<Expr, Expr::Kind::ArrayType> {
  const Expr *length = nullptr;
  bool countsElements = false;
  const Expr *element = nullptr;
};

struct MapTypeExpr : NodeOf<Expr, Expr::Kind::MapType> {
  const Expr *key = nullptr;
  const Expr *element = nullptr;
};

struct ChanTypeExpr : NodeOf<Expr, Expr::Kind::ChanType> {
  bool sends = true;
  bool receives = true;
  Expr *element = nullptr;
};

/// A field, a parameter, a type parameter or an element of an interface. The
/// names of `a, b T` share one type node.
struct Binding {
  /// Null for what is embedded or unnamed.
  const NameExpr *name = nullptr;
  /// Null only for a receiver's type parameter that keeps its bound.
  const Expr *type = nullptr;
  const LiteralExpr *tag = nullptr;
  /// What stands before a field or a method, or else a comment beside it.
  StringRef comments = {};
};

using BindingList = ArrayRef<Binding>;

/// The name of a field, which an embedded one gets from its type.
inline const Expr *getFieldName(const Binding &field) {
  const Expr *name = field.name ? field.name : field.type;
  if (const auto *pointer = llvm::dyn_cast<UnaryExpr>(name))
    name = pointer->operand;
  if (const auto *instance = llvm::dyn_cast<IndexExpr>(name))
    name = instance->base;
  if (const auto *qualified = llvm::dyn_cast<SelectorExpr>(name))
    name = qualified->member;
  return name;
}

struct StructTypeExpr : NodeOf<Expr, Expr::Kind::StructType> {
  BindingList fields;
};

struct FuncTypeExpr : NodeOf<Expr, Expr::Kind::FuncType> {
  BindingList typeParams;
  BindingList params;
  BindingList results;
  /// The last parameter's `...T` is stored as `[]T`.
  bool variadic = false;
};

struct InterfaceTypeExpr : NodeOf<Expr, Expr::Kind::InterfaceType> {
  BindingList elements;
};

struct ClosureExpr : NodeOf<Expr, Expr::Kind::Closure> {
  const FuncTypeExpr *signature = nullptr;
  const BlockStmt *body = nullptr;
};

//===----------------------------------------------------------------------===//
// Declarations
//===----------------------------------------------------------------------===//

struct Spec {
  enum class Kind : uint8_t { Import, Value, Type, Func };
  Kind kind;
  Position position;
  /// All of its source. Only a function's has the keyword.
  StringRef text;
  /// What stands between it and the line of the token before.
  StringRef comments;
};

struct ImportSpec : NodeOf<Spec, Spec::Kind::Import> {
  /// Null when the package keeps its name. It may be `.` or `_`.
  const NameExpr *name = nullptr;
  const LiteralExpr *path = nullptr;
};

/// Constants that repeat the line above share its type and values.
struct ValueSpec : NodeOf<Spec, Spec::Kind::Value> {
  bool isConst = false;
  unsigned iota = 0;
  ArrayRef<const NameExpr *> names;
  const Expr *type = nullptr;
  ExprList values;
};

struct TypeSpec : NodeOf<Spec, Spec::Kind::Type> {
  const NameExpr *name = nullptr;
  BindingList typeParams;
  bool isAlias = false;
  const Expr *type = nullptr;
  /// From 1, its place among the types that its file's functions define.
  unsigned localNumber = 0;
};

struct Receiver {
  const NameExpr *name = nullptr;
  bool isPointer = false;
  /// Null for a plain function.
  const NameExpr *base = nullptr;
  BindingList typeParams;
};

struct FuncSpec : NodeOf<Spec, Spec::Kind::Func> {
  Receiver receiver;
  const NameExpr *name = nullptr;
  const FuncTypeExpr *signature = nullptr;
  const BlockStmt *body = nullptr;
  /// The last space in the body that has a comment.
  StringRef lastComments;
};

//===----------------------------------------------------------------------===//
// Statements
//===----------------------------------------------------------------------===//

struct Stmt {
  enum class Kind : uint8_t {
    Expr,
    Assign,
    Decl,
    Block,
    If,
    For,
    Range,
    Switch,
    Labeled,
    Branch,
    Return,
    Defer,
    Go,
    Send,
    Select,
  };
  Kind kind;
  Position position;
};

using StmtList = ArrayRef<const Stmt *>;

struct ExprStmt : NodeOf<Stmt, Stmt::Kind::Expr> {
  const Expr *expr = nullptr;
};

/// `x++` is stored as `x += 1`.
struct AssignStmt : NodeOf<Stmt, Stmt::Kind::Assign> {
  ExprList targets;
  /// Assign, Define or an arithmetic operator.
  Tok op = Tok::Assign;
  ExprList values;
};

struct DeclStmt : NodeOf<Stmt, Stmt::Kind::Decl> {
  ArrayRef<const Spec *> specs;
};

struct BlockStmt : NodeOf<Stmt, Stmt::Kind::Block> {
  StmtList statements;
  Position end;
};

struct IfStmt : NodeOf<Stmt, Stmt::Kind::If> {
  const Stmt *init = nullptr;
  const Expr *condition = nullptr;
  const BlockStmt *then = nullptr;
  const Stmt *otherwise = nullptr;
};

struct ForStmt : NodeOf<Stmt, Stmt::Kind::For> {
  const Stmt *init = nullptr;
  const Expr *condition = nullptr;
  const Stmt *post = nullptr;
  const BlockStmt *body = nullptr;
};

struct RangeStmt : NodeOf<Stmt, Stmt::Kind::Range> {
  ExprList targets;
  bool defines = false;
  const Expr *input = nullptr;
  const BlockStmt *body = nullptr;
};

struct CaseClause {
  Position position;
  /// Empty for `default`.
  ExprList values;
  StmtList body;
};

struct SwitchStmt : NodeOf<Stmt, Stmt::Kind::Switch> {
  const Stmt *init = nullptr;
  /// The value switched on, or null.
  const Expr *subject = nullptr;
  bool onType = false;
  /// The `v` of `v := x.(type)`, or null.
  const NameExpr *binding = nullptr;
  ArrayRef<CaseClause> clauses;
};

struct LabeledStmt : NodeOf<Stmt, Stmt::Kind::Labeled> {
  const NameExpr *label = nullptr;
  /// Null for the empty statement.
  const Stmt *statement = nullptr;
};

struct BranchStmt : NodeOf<Stmt, Stmt::Kind::Branch> {
  /// Break, Continue, Goto or Fallthrough.
  Tok keyword = Tok::Break;
  const NameExpr *label = nullptr;
};

struct ReturnStmt : NodeOf<Stmt, Stmt::Kind::Return> {
  ExprList values;
};

struct DeferStmt : NodeOf<Stmt, Stmt::Kind::Defer> {
  const CallExpr *call = nullptr;
};

struct GoStmt : NodeOf<Stmt, Stmt::Kind::Go> {
  const CallExpr *call = nullptr;
};

struct SendStmt : NodeOf<Stmt, Stmt::Kind::Send> {
  const Expr *channel = nullptr;
  const Expr *value = nullptr;
};

struct SelectClause {
  Position position;
  /// A send, or a statement that has `receive`. Null for `default`.
  const Stmt *communication = nullptr;
  const UnaryExpr *receive = nullptr;
  StmtList body;
};

struct SelectStmt : NodeOf<Stmt, Stmt::Kind::Select> {
  ArrayRef<SelectClause> clauses;
};

/// The statement under any labels, or null.
inline const Stmt *stripLabels(const Stmt *stmt) {
  while (const auto *labeled = llvm::dyn_cast_if_present<LabeledStmt>(stmt))
    stmt = labeled->statement;
  return stmt;
}

//===----------------------------------------------------------------------===//
// Files
//===----------------------------------------------------------------------===//

enum class Spelling : uint8_t {
  Go,
  /// The papers' spellings, in which line ends mean nothing.
  FG,
  FGG2020,
  FGG2022,
};

/// A piece of a file that Go's parser may refuse.
struct Extension {
  enum class Kind : uint8_t {
    /// The type parameters of a concrete type's method, which Go 1.27 has.
    MethodParams,
    InterfaceMethodParams,
    /// The type parameters of a receiver, of which some have bounds.
    ReceiverParams,
    EmptyBrackets,
    /// A keyword that is used as a name.
    Keyword,
    /// The closing bracket of a list, on a new line and with no comma before.
    LateCloser,
  };
  Kind kind;
  StringRef text;
};

struct SourceFile {
  Spelling spelling = Spelling::Go;
  /// Whether it is a .go file in Go's spelling, and so gets none of the
  /// allowances for listings.
  bool isStrict = false;
  /// Whether it is of Go's library, and not ours.
  bool isOfGo = false;
  /// As in `Constraints`.
  unsigned goVersion = 0;
  Position start;
  /// Null when the clause is left out.
  const NameExpr *package = nullptr;
  /// What stands before that clause.
  StringRef comments = {};
  /// All in the file.
  ArrayRef<StringRef> directives = {};
  ArrayRef<const Spec *> specs;
  ArrayRef<Extension> extensions = {};
  unsigned localTypeCount = 0;
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_SYNTAX_AST_H
