//===- FunctionGenerator.h - The IR of one function -----------------------===//

#ifndef FGG_LIB_FRONTEND_IRGEN_FUNCTIONGENERATOR_H
#define FGG_LIB_FRONTEND_IRGEN_FUNCTIONGENERATOR_H

#include "dialects/FGG/FGGOps.h"
#include "lib/Frontend/IRGen/IRGen.h"

namespace mlir::fgg::frontend {

using Values = SmallVector<Value, 2>;

/// An operand whose parts are evaluated, but which is not yet read or written.
/// Go makes the checks of an assignment's left side only when it stores.
struct Place {
  enum class Kind : uint8_t {
    /// `base` is the value itself.
    Value,
    /// `steps` lead from the pointer or slice `base` to a variable.
    Memory,
    MapElement,
  };
  struct Step {
    Location loc;
    Type type;
    /// Null for a field.
    Value index;
    unsigned field = 0;
  };

  Kind kind = Kind::Value;
  Type type;
  Value base;
  Value key;
  SmallVector<Step, 1> steps;

  static Place ofValue(Value value) {
    return {Kind::Value, value.getType(), value};
  }
  static Place ofAddress(Value address) {
    return {Kind::Memory, stripPointer(address.getType()), address};
  }
};

/// What a call runs: a declaration, a method of an interface value or a type
/// parameter, or else a function value.
struct Callee {
  const FuncDecl *decl = nullptr;
  StringAttr method;
  /// The receiver or the function value, if there is one.
  Value value;
  SmallVector<Type> typeArgs;
};

/// When a call is made, after its operands are evaluated.
enum class Timing : uint8_t {
  Now,
  Deferred,
  /// In a closure that is run as a goroutine.
  Later,
  /// In a closure that is deferred in its place.
  Forwarded,
};

/// Emits the body of one top-level function, with the literals in it.
class FunctionGenerator {
public:
  FunctionGenerator(const CheckedProgram &checked, const Locations &locations,
                    ArrayRef<TypeParam> typeParams);

  void emitBody(const Body &body, Region &region);
  void emitInitializers(ArrayRef<const Initializer *> initializers,
                        Region &region);
  /// Emits the value that a variable starts with; see StaticValues.h.
  void emitStaticValue(const Variable &variable, Region &region);

private:
  /// The body of a loop over a function, which is a closure.
  struct IteratorLoop {
    const RangeStmt *stmt;
    /// The address of its state; see Loops.cpp.
    Value state;
    /// The jumps that leave more than this loop; null for a return.
    SmallVector<const BranchStmt *> exits;
  };
  /// The innermost function or literal of the source.
  struct Frame {
    const Body *body = nullptr;
    bool isLiteral = false;
    /// Whether the body runs in a closure, whose caller returns the results.
    bool isWrapped = false;
    SmallVector<IteratorLoop, 0> loops;
    /// The address of the list of calls that `loops` have deferred.
    Value deferredCalls;
    /// The address of whether they have deferred `recover` itself.
    Value defersRecover;
    /// To number the closures as Go does.
    unsigned literalCount = 0, iteratorLoopCount = 0;
  };
  struct Effects {
    /// It reads what a call might change.
    bool reads = false;
    bool calls = false;
  };

  // Functions.cpp
  Location at(Position position) const { return locations.get(position); }
  Location at(const Expr *expr) const;
  Location getNamedLoc(const Variable *variable, Position fallback) const;
  StringAttr getNameAttr(const Variable &variable);
  /// Gives `region` its block, and fills that.
  void fill(Region &region, function_ref<void()> emitContents);

  Value emitClosure(const ClosureExpr *expr);
  /// A closure whose results are what `emitContents` gives for its arguments.
  Value emitWrapper(Location loc, fg::FuncType type,
                    function_ref<Values(ValueRange)> emitContents);
  Value emitThunk(Location loc, function_ref<void()> emitContents);
  Value createVariable(Location loc, Type type, Value init = {},
                       StringAttr name = {});
  void declare(const Variable &variable, Value init);
  void bindArgument(const Variable &variable, Value argument);
  void emitReturn(const ReturnStmt *stmt);
  void emitLeave(Location loc);
  void returnResults(Location loc);

  // Order.cpp
  void forEachOperand(const Expr *expr,
                      function_ref<void(const Expr *)> visit) const;
  bool isSequenced(const Expr *expr) const;
  bool readsSharedMemory(const Expr *expr) const;
  Effects getEffects(const Expr *expr);
  void orderOperands(ExprList operands);
  void orderOperandsOf(const Expr *expr);
  void emitCallsOf(const Expr *expr);

  // Places.cpp
  Place emitPlace(const Expr *expr);
  Place emitElement(const IndexExpr *expr);
  Place emitMixedElement(const IndexExpr *expr);
  Place dereference(Location loc, Value pointer);
  Place selectField(Location loc, Place place, unsigned index);
  Place selectPath(Location loc, Place place, ArrayRef<unsigned> path);
  Value getAddress(const Place &place);
  Value getCoreAddress(Location loc, const Place &place);
  Value load(Location loc, const Place &place);
  void store(Location loc, const Place &place, Value value);

  // Expressions.cpp
  Value emit(const Expr *expr);
  Value emitAs(const Expr *expr, Type type);
  Values emitResults(const Expr *expr);
  /// One value for each of `types`, converted where the type is not null.
  Values emitAll(ExprList exprs, ArrayRef<Type> types);
  Values emitWithOk(const Expr *expr);
  Value emitSingle(const Expr *expr);
  Value emitConstant(Location loc, const Constant &value, Type type);
  Value emitComplexConstant(Location loc, const Constant &value, Type type);
  Value emitInt(Location loc, int64_t value);
  Value emitBool(Location loc, bool value);
  Value emitIndex(const Expr *expr);
  Value emitSlice(const SliceExpr *expr);
  Value emitAssertable(const Expr *expr);
  Value emitUnary(const UnaryExpr *expr);
  Value emitBinary(const BinaryExpr *expr);
  Value emitArithmetic(Location loc, Tok op, Value lhs, Value rhs);
  Value emitComparison(Location loc, Tok op, Value lhs, const Expr *rhs);
  Value emitLogical(Location loc, fg::LogicalKind kind, Value lhs,
                    function_ref<Value()> emitRhs);
  Value convert(Location loc, Value value, Type type);
  /// A value of a type parameter at its core type, if it has one.
  Value toCore(Location loc, Value value);
  Type getCoreOrSelf(Type type) const;
  template <typename T>
  T getCore(Type type) const {
    return dyn_cast_if_present<T>(env.getCoreType(type));
  }

  // Literals.cpp
  Value emitComposite(const CompositeExpr *expr);
  Value emitStructLiteral(const CompositeExpr *expr, Type type);
  /// The fields that lead to one, and its value.
  using GivenField = std::pair<SmallVector<unsigned, 2>, Value>;
  Value assembleStruct(Location loc, Type type, ArrayRef<GivenField> given,
                       size_t depth);
  Value emitSequenceLiteral(const CompositeExpr *expr, Type type);
  Value emitMapLiteral(const CompositeExpr *expr, Type type);

  // Calls.cpp
  /// Evaluates a call's operands, and gives what then makes the call.
  using PreparedCall = std::function<Values()>;
  PreparedCall prepareCall(const CallExpr *expr, Timing timing);
  void evaluateReceiver(Location loc, Callee &callee, bool checksInterface);
  Values emitCall(const CallExpr *expr);
  Value emitMeasure(const CallExpr *expr, Measure kind);
  Callee emitCallee(const Expr *expr);
  Callee bindMethod(Location loc, Place receiver, const Expr *selector);
  Values emitArguments(const CallExpr *expr, fg::FuncType signature);
  Values invoke(Location loc, const Callee &callee, ValueRange args,
                TypeRange results, bool deferred = false);
  /// A call that is all that a wrapper does.
  Values forward(Location loc, const Callee &callee, ValueRange args,
                 TypeRange results);
  Value emitFunctionValue(const Expr *expr);
  Value emitFunctionRef(Location loc, const FuncDecl &decl,
                        ArrayRef<Type> typeArgs, Type type);
  Value emitMethodExpr(Location loc, const SelectorExpr *expr,
                       fg::FuncType type);
  void emitDefer(const DeferStmt *stmt);
  size_t countValues(ExprList exprs) const;

  // Builtins.cpp
  Values emitBuiltinOperands(const CallExpr *expr, BuiltinKind kind);
  Value applyBuiltin(const CallExpr *expr, BuiltinKind kind, ValueRange args);
  Value applyAppend(const CallExpr *expr, ValueRange args);

  // Channels.cpp
  Value emitChannel(const Expr *expr);
  Values emitReceive(Location loc, Value channel);
  /// The channel and the value.
  Values emitSendOperands(const SendStmt *stmt);
  void emitSend(const SendStmt *stmt);
  void emitGo(const GoStmt *stmt);
  void emitSelect(const SelectStmt *stmt);
  void emitChannelLoop(const RangeStmt *stmt);

  // Statements.cpp
  void emitStatements(StmtList statements);
  void emitStatement(const Stmt *stmt);
  /// Emits `init`, if there is one, in a block with what follows it.
  void emitScoped(const Stmt *init, function_ref<void()> emitRest);
  void emitExprStatement(const Expr *expr);
  void emitDeclaration(const ValueSpec &spec);
  void emitAssignment(const AssignStmt *stmt);
  void emitCompoundAssignment(const AssignStmt *stmt);
  Value emitCondition(const Expr *expr);
  void emitIf(const IfStmt *stmt);
  void emitSwitch(const SwitchStmt *stmt);
  Value emitCaseTest(const SwitchStmt *stmt, Value subject, const Expr *expr);
  StringAttr enterTarget(const Stmt *stmt);
  void emitBranch(const BranchStmt *stmt);

  // Loops.cpp
  void emitFor(const ForStmt *stmt);
  void emitRange(const RangeStmt *stmt);
  void addRangeArguments(const RangeStmt *stmt, TypeRange types);
  void bindRangeValues(const RangeStmt *stmt, ValueRange values);
  void emitIteratorLoop(const RangeStmt *stmt);
  void emitDeferredCallList(Location loc);
  void checkLoopState(const RangeStmt *stmt, Value state, bool hasReturned);
  void continueIterator(Location loc);
  void emitIteratorBody(const RangeStmt *stmt, fg::FuncType type);
  /// Stops the innermost iterator, and then takes `exit`.
  void leaveIterator(Location loc, const BranchStmt *exit);

  const CheckedProgram &checked;
  const Program &program;
  const Locations &locations;
  TypeEnv env;
  OpBuilder builder;
  Type anyType;
  Type boolType;
  Type intType;

  Frame frame;
  DenseMap<const Variable *, Place> variables;
  /// How many loops over functions are around each target of a jump.
  DenseMap<const Stmt *, size_t> targetDepths;
  DenseMap<const Expr *, Effects> effects;
  /// The results of calls that were emitted ahead of their expression.
  DenseMap<const Expr *, Values> earlyResults;
};

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_IRGEN_FUNCTIONGENERATOR_H
