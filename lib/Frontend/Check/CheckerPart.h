//===- CheckerPart.h - What the parts of the type checker share -----------===//

#ifndef FGG_LIB_FRONTEND_CHECK_CHECKERPART_H
#define FGG_LIB_FRONTEND_CHECK_CHECKERPART_H

#include "lib/Frontend/Check/Operand.h"
#include "llvm/Support/SaveAndRestore.h"

namespace mlir::fgg::frontend {

class CallChecker;
class ChannelChecker;
class Converter;
class DeclChecker;
class ExprChecker;
class PackageChecker;
class StmtChecker;
class Suggester;
class TypeResolver;

/// Where the syntax being checked stands.
struct Context {
  File *file = nullptr;
  Scope *scope = nullptr;
  TypeScope *typeScope = nullptr;
  Body *body = nullptr;
  References *references = nullptr;
  std::optional<unsigned> iota;
  /// The outermost loop over a function within `body`.
  const RangeStmt *iteratorLoop = nullptr;
};
using SavedContext = llvm::SaveAndRestore<Context>;

struct Parts {
  PackageChecker &packageChecker;
  DeclChecker &declChecker;
  TypeResolver &typeResolver;
  ExprChecker &exprChecker;
  Converter &converter;
  CallChecker &callChecker;
  ChannelChecker &channelChecker;
  StmtChecker &stmtChecker;
  Suggester &suggester;
};

/// One run of the checker.
struct CheckState {
  CheckState(CheckedProgram &result, ErrorList &errors, Parts parts)
      : result(result), errors(errors), parts(parts) {}

  CheckedProgram &result;
  ErrorList &errors;
  Parts parts;

  Context context;
  Scope universe;
  /// What listings may use without declaring it.
  Scope listingScope;
  TypeScope noTypeParams;
  std::deque<Scope> scopes;
  std::deque<TypeScope> typeScopes;
  DenseMap<StringAttr, TypeName *> typeNames;
  DenseMap<const FuncDecl *, Function *> functions;
  DenseMap<std::pair<Type, StringAttr>, Function *> methods;

  std::deque<std::pair<Context, std::function<void()>>> pending;
  unsigned depth = 0;
  /// Counts the calls checked so far, to tell whether an operand has one.
  unsigned callCount = 0;
  /// Set when going on could loop or overflow the stack.
  bool halted = false;
};

/// Scopes, postponed work and messages, and the way to the other parts.
class CheckerPart {
public:
  explicit CheckerPart(CheckState &state) : state(state) {}

protected:
  void drain();
  void later(std::function<void()> action);
  bool isHalted() const { return state.halted || errors.isFull(); }
  bool isTooDeep(Position position);
  bool isInExternal() const { return context.file->package->isExternal(); }
  bool isStrict() const { return context.file->syntax.isStrict; }
  /// Whether the file is in one of the papers' spellings, and so has their
  /// rules.
  bool followsPapers() const {
    return context.file->syntax.spelling != Spelling::Go;
  }
  /// Whether the file is in Go's spelling, but is no .go file.
  bool isListing() const { return !isStrict() && !followsPapers(); }
  TypeEnv getEnv() const { return TypeEnv(program, *context.typeScope); }
  StringAttr intern(const Twine &text) const;
  Type getBasic(fg::BasicKind kind) const;
  bool isValid(Type type);
  template <typename T>
  T getCore(Type type) const {
    return type ? dyn_cast_if_present<T>(getEnv().getCoreType(type)) : T();
  }
  [[nodiscard]] SavedContext enterScope();
  [[nodiscard]] SavedContext enterTypeScope();
  [[nodiscard]] SavedContext enterFile(File *file);
  void declare(Scope &scope, Entity &entity);
  Entity *lookup(StringRef name, bool wantsType = false);
  /// These report an error, with `note` unless that is empty, and give an
  /// invalid result.
  Operand fail(const Expr *expr, const Twine &message, StringRef note = {});
  Operand failOperand(const Operand &operand, const Twine &complaint,
                      StringRef note = {});
  Type failType(const Expr *expr, const Twine &message, StringRef note = {});
  std::string describe(Type type) const;
  std::string describe(Type type, Type interface,
                       const Mismatch &mismatch) const;
  /// A note on what limits `type`, if it is a parameter.
  std::string describeBound(Type type) const;
  /// "have (int), want (int, string)"
  std::string contrast(ArrayRef<Operand> have, ArrayRef<Type> want,
                       bool isVariadic = false) const;
  std::string describe(const Operand &operand) const;
  std::string describeTypeOf(const Operand &operand) const;

  template <typename T>
  T &create(StringRef name, Position position) {
    auto &entity = static_cast<T &>(
        *result.entityStorage.emplace_back(std::make_unique<T>()));
    entity.name = name;
    entity.position = position;
    entity.file = context.file;
    return entity;
  }
  template <typename T>
  T &create(const NameExpr *name) {
    T &entity = create<T>(name->text, name->position);
    result.names[name] = &entity;
    return entity;
  }

  CheckState &state;
  PackageChecker &packageChecker = state.parts.packageChecker;
  DeclChecker &declChecker = state.parts.declChecker;
  TypeResolver &typeResolver = state.parts.typeResolver;
  ExprChecker &exprChecker = state.parts.exprChecker;
  Converter &converter = state.parts.converter;
  CallChecker &callChecker = state.parts.callChecker;
  ChannelChecker &channelChecker = state.parts.channelChecker;
  StmtChecker &stmtChecker = state.parts.stmtChecker;
  Suggester &suggester = state.parts.suggester;

  CheckedProgram &result = state.result;
  Program &program = result.program;
  ErrorList &errors = state.errors;
  Context &context = state.context;
  MLIRContext *const mlirContext = program.getContext();
  /// Stands for a type that had an error.
  const Type invalidType = NoneType::get(mlirContext);
  const Type anyType = fg::InterfaceType::getAny(mlirContext);
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_CHECK_CHECKERPART_H
