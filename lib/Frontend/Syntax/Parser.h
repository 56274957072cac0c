//===- Parser.h - From tokens to a syntax tree ----------------------------===//

#ifndef FGG_LIB_FRONTEND_SYNTAX_PARSER_H
#define FGG_LIB_FRONTEND_SYNTAX_PARSER_H

#include "lib/Frontend/Syntax/AST.h"
#include "lib/Frontend/Syntax/Lexer.h"
#include "llvm/Support/Allocator.h"
#include "llvm/Support/SaveAndRestore.h"

namespace mlir::fgg::frontend {

/// Parses one file. The tree refers to `text` and lives in `arena`. After an
/// error it has what could be read, and empty names for what is missing: the
/// checker can take that, but its errors then mean little.
SourceFile parseFile(StringRef text, unsigned file, bool isGoFile,
                     llvm::BumpPtrAllocator &arena, ErrorList &errors,
                     Bodies bodies = Bodies::Read);

/// A recursive-descent parser. After an error it sees the end of the file until
/// the current statement or declaration is unwound, so no caller checks for
/// failure and no node is null. It reports one error for each declaration.
class Parser {
public:
  Parser(std::vector<Token> tokens, SourceFile file,
         llvm::BumpPtrAllocator &arena, ErrorList &errors);

  SourceFile parse();

private:
  template <typename T>
  using List = llvm::SmallVector<T, 4>;

  // Parser.cpp: tokens and nodes.
  const Token &peek(size_t ahead = 0) const {
    return tokens[std::min(next + ahead, tokens.size() - 1)];
  }
  bool at(Tok kind) const { return peek().kind == kind; }
  const Token &take();
  bool consume(Tok kind);
  void expect(Tok kind);
  void expectTerminator(Tok closer);
  /// How far ahead the token is that follows the bracket group `ahead`.
  size_t skipGroup(size_t ahead) const;
  /// The source from `first` to the last token that was taken.
  StringRef getTextFrom(const Token &first) const;
  void addExtension(Extension::Kind kind, StringRef text);
  [[nodiscard]] llvm::SaveAndRestore<unsigned>
  nest(unsigned &depth, unsigned limit, StringRef what);
  /// What stands between the line of the last token and the next one.
  StringRef getCommentsAhead() const;
  /// `before`, or if it has no comment the one that ends the current line.
  StringRef orLineComment(StringRef before) const;

  bool isFreeForm() const { return file.spelling != Spelling::Go; }
  bool atName(bool allowKeyword) const;
  const NameExpr *parseName(bool allowKeyword = false);
  LiteralExpr *parseLiteral();
  /// Parses elements between commas, and then `closer`.
  void parseCommaList(Tok closer, llvm::function_ref<void()> parseElement);
  /// Parses elements between semicolons, and then `closer`.
  void parseLines(Tok closer, llvm::function_ref<void()> parseElement);

  template <typename T>
  T *create(Position position) {
    T *node = new (arena) T;
    node->position = position;
    return node;
  }
  /// An expression that starts where `first` does.
  template <typename T, typename Start>
  T *start(const Start &first) {
    T *node = create<T>(first.position);
    node->text = first.text;
    return node;
  }
  /// Extends the text of `node` to the last token that was taken.
  template <typename T>
  T *finish(T *node) {
    if (takenEnd > node->text.data())
      node->text = StringRef(node->text.begin(), takenEnd - node->text.begin());
    return node;
  }
  template <typename T>
  ArrayRef<T> save(const List<T> &list) {
    return ArrayRef<T>(list).copy(arena);
  }

  // Recovery.cpp
  void fail(const Twine &expected);
  void failAt(Position position, const Twine &message, StringRef cure = {});
  void failLimit(const Twine &what, unsigned limit, StringRef unit);
  StringRef guessCure() const;
  void abandon();
  bool rejectNestedFunction();
  void resumeAfterStatement(size_t first);
  void resumeAfterDeclaration(size_t first);

  // ParseDeclarations.cpp
  void parseDeclaration(List<const Spec *> &specs, bool isLocal = false);
  Spec *parseImportSpec();
  ValueSpec *parseValueSpec(bool isConst, const ValueSpec *previous);
  Spec *parseTypeSpec(bool isLocal);
  bool atTypeParamsOfType() const;
  const Spec *parseFuncSpec();
  Receiver parseReceiver();

  // ParseTypes.cpp
  bool startsType(size_t ahead) const;
  Expr *parseType();
  Expr *parseTypeName();
  Expr *parseTypeArgs(Expr *base);
  Expr *parseArrayType();
  Expr *parseChannelType();
  Expr *addReceiveArrow(const Token &arrow, ChanTypeExpr *type);
  Expr *parseStructType();
  void parseFields(List<Binding> &fields);
  Expr *parseInterfaceType();
  bool atMethodSpec() const;
  const Expr *parseUnion();
  bool atFormals() const;
  BindingList parseTypeParams(bool boundsAreOptional = false);
  FuncTypeExpr *parseSignature(const Token &first, bool mayBeGeneric);
  FuncTypeExpr *parseMethodSignature(Extension::Kind paramsKind);
  bool atNameBeforeType() const;
  BindingList parseParams(bool *variadic);

  // ParseExpressions.cpp
  Expr *parseExpr() { return parseBinary(1); }
  ExprList parseExprList();
  Expr *parseBinary(unsigned minPrecedence);
  Expr *parseUnary();
  Expr *parsePrimary();
  Expr *parseOperand();
  Expr *parseSuffix(Expr *base);
  Expr *parseDotSuffix(Expr *base);
  Expr *parseBracketSuffix(Expr *base);
  Expr *parseCall(Expr *callee);
  Expr *parseComposite(const Expr *type);
  bool atTypeArgs2020(const Expr *base) const;
  void grow();

  // ParseStatements.cpp
  const BlockStmt *parseBlock();
  StmtList parseStatements();
  const Stmt *parseStatement();
  const Stmt *parseSimpleStatement(RangeStmt **range = nullptr);
  const Stmt *parseBranch();
  const CallExpr *parseKeywordCall();
  const Stmt *parseSelect();
  void parseCommunication(SelectClause &clause);
  const Stmt *parseIf();
  const Stmt *parseFor();
  const Stmt *parseSwitch();
  void setSubject(SwitchStmt &node, const Stmt *header);
  const Expr *getCondition(const Stmt *header);

  std::vector<Token> tokens;
  /// For each opening bracket, the index of the one that closes it.
  std::vector<unsigned> closers;
  SourceFile file;
  llvm::BumpPtrAllocator &arena;
  ErrorList &errors;

  size_t next = 0;
  const char *takenEnd = nullptr;
  List<Extension> extensions;
  /// Where what is being unwound went wrong.
  std::optional<size_t> failure;
  /// Whether the current declaration has had an error, and whether none of its
  /// statements is left to go on with.
  bool isFaulty = false, isLost = false;
  /// The tokens before this one are not read a third time.
  size_t lastFailure = 0;
  /// In the header of an `if`, `for` or `switch`, `{` starts the body.
  bool inHeader = false;
  unsigned expressionDepth = 0;
  unsigned statementDepth = 0;
  unsigned typeDepth = 0;
  /// A bound on the height of the expression that was parsed last.
  unsigned height = 0;
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_SYNTAX_PARSER_H
