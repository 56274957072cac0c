//===- Checker.h - The type checker ---------------------------------------===//
//
// The checker works on MLIR's types and asks dialects/Typing about them.
// Declarations are resolved on demand, so their order does not matter.
// Mentioning a defined type does not resolve it, and whatever needs more than
// its name, such as a bound, is checked later; so types may refer to each other
// freely.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_FRONTEND_CHECK_CHECKER_H
#define FGG_LIB_FRONTEND_CHECK_CHECKER_H

#include "lib/Frontend/Check/CheckedProgram.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/SaveAndRestore.h"
#include "llvm/Support/SourceMgr.h"

#include <set>

namespace mlir::fgg::frontend {

class Inference;

/// A checked expression. The default one is invalid: its error is reported.
struct Operand : ExprInfo {
  const Expr *expr = nullptr;
  /// The type arguments given so far to a generic function.
  SmallVector<Type, 0> typeArgs;

  explicit operator bool() const { return mode != Mode::Invalid; }
  bool isConstant() const { return mode == Mode::Constant; }
  bool isUntyped() const { return untyped != Untyped::No && !type; }
  bool isGeneric() const { return isa_and_present<GenericType>(type); }
  Position getPosition() const { return expr->position; }

  static Operand of(Mode mode, Type type);
  static Operand ofUntyped(Untyped kind, std::optional<Constant> value = {});
  static Operand ofConstant(Type type, Constant value);
};

using Operands = SmallVector<Operand, 0>;

/// The classes of basic type that operators ask for.
enum class Category : uint8_t {
  Addable,
  Bool,
  Integer,
  Numeric,
  Ordered,
  String
};

inline bool isNumeric(Untyped kind) { return kind >= Untyped::Int; }

class Checker {
public:
  /// Without a `finder`, only the built-in packages can be imported.
  Checker(CheckedProgram &result, llvm::SourceMgr &sources, ErrorList &errors,
          PackageFinder *finder);

  /// Checks the files of one package, the module's packages that it needs, and
  /// what they all use of the standard ones. Of an open program, it checks each
  /// package that is not external.
  void check(ArrayRef<SourceFile> files, bool printsResult);

private:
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

  // Checker.cpp: the order of work, scopes and messages.
  void declareUniverse();
  void drain();
  void later(std::function<void()> action);
  bool isHalted() const { return halted || errors.isFull(); }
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
  [[nodiscard]] SavedContext enterScope();
  [[nodiscard]] SavedContext enterTypeScope();
  [[nodiscard]] SavedContext enterFile(File *file);
  void declare(Scope &scope, Entity &entity);
  Entity *lookup(StringRef name, bool wantsType = false);
  /// These report an error and give an invalid result.
  Operand fail(const Expr *expr, const Twine &message);
  Operand failOperand(const Operand &operand, const Twine &complaint);
  Type failType(const Expr *expr, const Twine &message);
  std::string describe(Type type) const;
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

  // Packages.cpp
  Package &createPackage(StringRef path);
  void addFiles(Package &package, ArrayRef<SourceFile> files);
  void collect(const ValueSpec &spec);
  void collect(const FuncSpec &spec);
  void addMember(Entity &entity);
  void assignSymbols(Package &package);
  StringAttr makeSymbol(const Twine &wanted, bool isStandard = false);
  StringAttr makeSymbol(const Package &package, StringRef name);
  void addExports();
  void attachMethod(Function &method);
  Entity *findEntity(const Expr *expr, bool wantsType);
  Entity *resolveName(const Expr *expr, bool wantsType);
  /// The field or method that `name` means in the current package.
  StringAttr qualify(StringRef name) const;
  /// Whether `has` holds for what `name` means in some other package.
  bool isHiddenMember(StringRef name, function_ref<bool(StringAttr)> has) const;

  // Imports.cpp
  void collect(const ImportSpec &spec);
  StringRef getImportPath(const Package &package) const;
  const PackageInfo *findPackage(const ImportSpec &spec, StringRef path);
  Package *importSource(const ImportSpec &spec, const PackageInfo &info);
  void reportImportCycle(const ImportSpec &spec, const Package &package);
  void suggestGoBackend(SourceError &error);
  llvm::Expected<Package *> readPackage(const PackageInfo &info);
  void parseInto(Package &package, Files buffers);
  void parseStandard(Package &package, StringRef path);
  Package *load(StringRef path);
  void loadOpenProgram(ArrayRef<SourceFile> givenFiles);
  const Function *requireSupport(StringRef path, StringRef name);
  void checkImports();

  // Unsafe.cpp
  void parseUnsafe(Package &package);
  Operand checkMeasure(const CallExpr *expr, Measure kind, Type type);
  Operand checkOffset(const Expr *selector);

  // Declarations.cpp
  void resolve(Entity &entity);
  bool resolveForUse(Entity &entity, const Expr *use);
  void resolveConstant(NamedConstant &constant);
  void resolveVariable(Variable &variable);
  TypeName &createTypeName(const TypeSpec &spec);
  void defineType(TypeName &name, StringAttr symbol);
  void resolveTypeName(TypeName &name);
  void checkSizeCycles();
  void resolveMethods(TypeName &name);
  void resolveFunction(Function &function);
  Type resolveReceiver(Function &method);
  void checkReceiver(const Function &method);
  void checkFunctionForm(const Function &function, fg::FuncType signature);
  void checkConstantCount(const ValueSpec &spec);
  void checkLocalDeclaration(const Spec *spec);

  // InitOrder.cpp
  void orderPackages();
  void orderInitializers(Package &package);

  // Types.cpp
  Type resolveType(const Expr *expr);
  Type resolveTypeOrConstraint(const Expr *expr);
  Type resolveTypeSyntax(const Expr *expr);
  SmallVector<Type> resolveTypes(BindingList bindings);
  void requireValueType(const Expr *expr, Type type);
  Type resolveTypeUse(const Expr *expr, const Expr *name, ExprList args);
  /// `argExprs` are where errors about the last of `args` are reported.
  Type instantiateType(TypeName &name, const SmallVector<Type> &args,
                       const SmallVector<const Expr *> &argExprs);
  Type resolveArrayType(const ArrayTypeExpr *expr);
  Type resolveMapType(const MapTypeExpr *expr);
  Type resolveChanType(const ChanTypeExpr *expr);
  Type resolveStructType(const StructTypeExpr *expr);
  void checkEmbeddedField(const Expr *expr, Type type);
  fg::FuncType resolveSignature(const FuncTypeExpr *expr, Type receiver = {});
  void declareTypeParams(BindingList params);
  void resolveBounds(BindingList params);
  void checkBound(const Expr *at, Type arg, Type bound);
  bool isValid(Type type);
  bool checkTypeParts(const Expr *expr, Type type);
  uint64_t countParts(Type type);
  void checkValueSize(const Expr *expr, Type type);
  uint64_t estimateSize(Type type);

  // Interfaces.cpp
  Type resolveInterfaceType(const InterfaceTypeExpr *expr);
  Type resolveMethodSpec(const FuncTypeExpr *expr);
  Type resolveBound(const Expr *expr);
  bool denotesInterface(Type type);
  ConstraintType resolveElement(const Expr *expr);
  ConstraintType resolveTerm(const Expr *expr);
  ConstraintType getTypeSet(const Expr *expr, Type type);
  DictionaryAttr collectMethodParams(const Expr *expr);

  // Expressions.cpp
  /// Any expression, type or built-in. `hint` is the expected type, for a
  /// literal that leaves out its own or its type arguments.
  Operand checkAny(const Expr *expr, Type hint = {});
  Operand dispatch(const Expr *expr, Type hint);
  /// One value, which may be a function that still needs type arguments.
  Operand checkValueOrGeneric(const Expr *expr, Type hint = {});
  Operand checkValue(const Expr *expr);
  /// One value, at its default type if it has none.
  Operand checkTypedValue(const Expr *expr);
  void requireSingle(Operand &operand);
  void requireValue(Operand &operand);
  void record(const Operand &operand);
  void checkUnused(ExprList exprs);
  Operand checkName(const Expr *expr);
  Operand checkSelector(const SelectorExpr *expr);
  Member findMember(const SelectorExpr *expr, Type type);
  Operand checkMethodExpr(const SelectorExpr *expr, Type receiver);
  Operand checkIndex(const IndexExpr *expr);
  Operand checkElement(const Operand &base, const Expr *index);
  Operand checkSlice(const SliceExpr *expr);
  std::optional<int64_t> checkIndexValue(const Expr *expr,
                                         std::optional<uint64_t> limit = {});
  Operand checkAssert(const AssertExpr *expr);
  bool checkAssertable(const Operand &operand);
  void checkAssertion(const Operand &operand, const Expr *at, Type target);
  void markMutable(const Expr *expr, bool isAddressed);

  // Literals.cpp
  Operand checkLiteral(const LiteralExpr *expr);
  Operand checkClosure(const ClosureExpr *expr);
  Operand checkComposite(const CompositeExpr *expr, Type hint);
  TypeName *findUninstantiatedType(const CompositeExpr *expr);
  Operand checkInferredLiteral(const CompositeExpr *expr, TypeName &name,
                               Type expected);
  const fg::Field *getGivenField(fg::StructType record, size_t index,
                                 const Element &element) const;
  Operand checkFieldValue(const Expr *expr, Type expected);
  /// `values` are those of the elements, if they are checked already.
  Type checkFieldKey(const Expr *key, Type type, fg::StructType record,
                     std::set<SmallVector<unsigned, 2>> &given);
  void checkStructLiteral(const CompositeExpr *expr, Type type,
                          fg::StructType record, ArrayRef<Operand> values = {});
  uint64_t checkSequenceLiteral(const CompositeExpr *expr, Type element,
                                std::optional<uint64_t> length);
  void checkMapLiteral(const CompositeExpr *expr, fg::MapType map);
  void checkUnusedElements(const CompositeExpr *expr);
  /// The constants of a map literal or a switch, with their types.
  using ConstantSet = DenseSet<std::pair<Type, StringAttr>>;
  void checkDistinct(const Operand &operand, ConstantSet &seen, StringRef what);

  // Operators.cpp
  Operand checkUnary(const UnaryExpr *expr);
  Operand checkAddress(const UnaryExpr *expr);
  Operand checkStar(const UnaryExpr *expr);
  Operand checkBinary(const BinaryExpr *expr);
  Operand checkOperation(const Expr *expr, Tok op, Operand &lhs, Operand &rhs);
  Operand checkShift(const Expr *expr, Tok op, Operand &lhs, Operand &rhs);
  Operand checkComparison(const Expr *expr, Tok op, Operand &lhs, Operand &rhs);
  bool matchOperands(const Expr *expr, Operand &lhs, Operand &rhs);
  Operand failMismatch(const Expr *expr, const Operand &lhs,
                       const Operand &rhs);
  Operand fold(const Expr *expr, const Operand &like, Constant value);

  // Conversions.cpp
  bool isIn(Category category, Type type) const;
  bool isIn(Category category, const Operand &operand) const;
  /// Whether there is an underlying type, and `predicate` holds for each.
  bool allUnderlying(Type type, function_ref<bool(Type)> predicate) const;
  template <typename T>
  T getCore(Type type) const {
    return type ? dyn_cast_if_present<T>(getEnv().getCoreType(type)) : T();
  }
  bool hasNil(Type type) const;
  Type getBasic(fg::BasicKind kind) const;
  Type getDefaultType(Untyped kind) const;
  /// Gives an untyped operand a type, or says why it cannot: with an empty
  /// text if it is of another kind altogether.
  std::optional<StringRef> convertUntyped(Operand &operand, Type target);
  void setFinalType(const Expr *expr, Type type);
  bool isAssignable(Type from, Type to) const;
  std::string explainMismatch(Type from, Type to) const;
  /// A null `target` takes any value at its default type.
  bool assign(Operand &operand, Type target, const Twine &where);
  Operand checkAssigned(const Expr *expr, Type target, const Twine &where);
  Operand checkConversion(const CallExpr *expr, Type target);
  Operand convertConstant(Operand &operand, Type target);

  // Calls.cpp
  Operand checkCall(const CallExpr *expr);
  /// Spreads one call with several results. Fails if any operand is invalid.
  std::optional<Operands> checkValueList(ExprList exprs,
                                         ArrayRef<Type> hints = {});
  bool checkArguments(const CallExpr *expr, Operand &callee, Operands &args);
  std::optional<SmallVector<Type>>
  matchParams(const CallExpr *expr, fg::FuncType signature, size_t count);
  Operand checkTypeArgs(const IndexExpr *expr, Operand generic);
  /// An operand whose type arguments are being inferred.
  struct GenericUse {
    Operand *operand;
    SmallVector<Type> args;
  };
  Type open(Operand &operand, Inference &inference,
            SmallVectorImpl<GenericUse> &uses);
  bool inferTypeArgs(Inference &inference, SmallVectorImpl<GenericUse> &uses,
                     ArrayRef<Type> params, MutableArrayRef<Operand> args);
  void reportInferenceMismatch(Inference &inference, ArrayRef<GenericUse> uses,
                               Type param, Operand &arg);
  bool inferForTarget(Operand &generic, Type target);
  void instantiateFunction(Operand &generic, ArrayRef<Type> args);
  const Expr *getGenericName(const Operand &generic) const;
  StringAttr getOwnParamName(const Operand &generic, unsigned index) const;

  // Builtins.cpp
  Operand checkBuiltin(const CallExpr *expr, BuiltinKind kind);
  bool checkArgumentCount(const CallExpr *expr, size_t count, size_t least,
                          size_t most);
  Operand checkMake(const CallExpr *expr);
  Operand checkNew(const CallExpr *expr);
  Operand checkLength(const CallExpr *expr, BuiltinKind kind);
  Operand checkAppend(const CallExpr *expr, Operands &args);
  Operand checkCopy(Operands &args);
  Operand checkDelete(Operands &args);
  Operand checkMinMax(const CallExpr *expr, Operands &args, Tok order);
  Operand checkPrint(Operands &args);
  Operand checkComplex(const CallExpr *expr, Operand &real, Operand &imaginary);
  Operand checkComplexPart(const CallExpr *expr, Operand &number, bool isReal);
  Type getSourceElement(Type type) const;

  // Channels.cpp
  /// The element type, or null after an error.
  Type requireChannel(const Operand &operand, fg::Direction use);
  Operand checkReceive(const UnaryExpr *expr);
  Operand checkClose(const Operand &channel);
  void checkSend(const SendStmt *stmt);
  void checkGo(const GoStmt *stmt);
  void checkSelect(const SelectStmt *stmt);

  // Assignments.cpp
  std::optional<Operands> checkValuesFor(ArrayRef<Type> targets,
                                         ExprList values, Position position,
                                         StringRef noun);
  void initialize(Variable &variable, Operand &value);
  void initialize(ArrayRef<Variable *> variables, ExprList values,
                  Position position);
  Variable &createLocal(const NameExpr *name);
  /// Null for `_`.
  Type checkTarget(const Expr *expr);
  void checkAssignment(const AssignStmt *stmt);
  void checkDefinition(const AssignStmt *stmt);
  void checkCompoundAssignment(const AssignStmt *stmt);
  void checkReturn(const ReturnStmt *stmt);

  // Statements.cpp
  void checkBody(Body &body, const NameExpr *receiver,
                 const FuncTypeExpr *syntax, fg::FuncType signature);
  void checkStatements(StmtList statements);
  void checkStatement(const Stmt *stmt);
  void checkExprStatement(const Expr *expr);
  bool mayDiscardResult(const Expr *expr) const;
  void checkDefer(const DeferStmt *stmt);

  void checkCondition(const Expr *expr);
  void checkRange(const RangeStmt *stmt);
  std::optional<SmallVector<Type, 2>> getRangeTypes(Type input) const;
  void checkSwitch(const SwitchStmt *stmt);
  void checkValueSwitch(const SwitchStmt *stmt);
  void checkTypeSwitch(const SwitchStmt *stmt);
  Type checkTypeCase(const Operand &subject, const Expr *expr,
                     DenseSet<Type> &seen);

  CheckedProgram &result;
  Program &program;
  llvm::SourceMgr &sources;
  ErrorList &errors;
  PackageFinder *finder;
  MLIRContext *mlirContext;
  /// Stands for a type that had an error.
  Type invalidType;
  Type anyType;

  Context context;
  Scope universe;
  /// What listings may use without declaring it.
  Scope listingScope;
  TypeScope noTypeParams;
  std::deque<Scope> scopes;
  std::deque<TypeScope> typeScopes;
  llvm::StringMap<Package *> packagesByPath;
  /// In an open program, each package has its own copy of what supports loops.
  DenseMap<const Package *, Package *> supportCopies;
  std::vector<Import *> imports;
  /// The imports that are being followed, each with the package that has it.
  SmallVector<std::pair<const Package *, const ImportSpec *>> importChain;
  DenseSet<StringAttr> symbols;
  llvm::StringMap<unsigned> symbolSuffixes;
  DenseMap<StringAttr, TypeName *> typeNames;
  DenseMap<const FuncDecl *, Function *> functions;
  DenseMap<std::pair<Type, StringAttr>, Function *> methods;
  TypeName *errorType = nullptr;

  std::deque<std::pair<Context, std::function<void()>>> pending;
  SmallVector<TypeName *> unmeasuredTypes;
  unsigned typesInProgress = 0;
  unsigned depth = 0;
  /// Counts the calls checked so far, to tell whether an operand has one.
  unsigned callCount = 0;
  /// Set when going on could loop or overflow the stack.
  bool halted = false;
  DenseMap<Type, uint64_t> partCounts;
  DenseMap<Type, uint64_t> sizes;
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_CHECK_CHECKER_H
