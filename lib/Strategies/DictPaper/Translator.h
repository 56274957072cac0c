//===- Translator.h - The rules of the formal translation -----------------===//
//
// A function has the name of the rule or auxiliary function that it is. In the
// comments, e‡ is the translation of e. What is virtual is where the translator
// that the paper timed departs from the rules.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_STRATEGIES_DICTPAPER_TRANSLATOR_H
#define FGG_LIB_STRATEGIES_DICTPAPER_TRANSLATOR_H

#include "dialects/Typing/TypeEnv.h"
#include "lib/Analysis/Core.h"
#include "lib/Strategies/DictPaper/Names.h"
#include "mlir/IR/OwningOpRef.h"

#include <map>

namespace mlir::fgg::paper {

/// How `fmt` looks at a value: by its fields, or first for one of the methods
/// `Error` and `String`, or first for `GoString`.
enum class Look : uint8_t { Fields, Text, GoSyntax };

class Translator {
public:
  Translator(ModuleOp module, const Program &program);
  virtual ~Translator() = default;

  /// Replaces the program by its translation, or reports why it has none.
  LogicalResult dProgram();

protected:
  virtual std::optional<NonCore> findUntranslatable(const TypeDecl &decl);
  virtual std::optional<NonCore> findUntranslatable(const FuncDecl &decl);
  virtual void explainRefusal(const NonCore &what) const;
  /// Has the last word on `output`.
  virtual void finish() {}

  /// ζ: builds the type-rep of a type parameter.
  using RepMap = function_ref<Value(ParamType)>;

  // Declarations.cpp
  LogicalResult dDeclarations();
  void declareShared();
  void layOutStructs();
  void dInterface(Type type, ArrayRef<TypeParam> params);
  void dStruct(Type type, ArrayRef<TypeParam> params);
  void dType(Type type);
  void dMeth(const FuncDecl &decl);
  void dFunc(const FuncDecl &decl, ArrayRef<TypeParam> passed);
  void enterScope(const FuncDecl &decl);
  fg::Method dSpec(fg::Method method);
  virtual fg::Field dDict(fg::Method method);
  virtual Type getFieldType(Type source) { return any; }
  virtual Type getReceiverType(Type source) { return eraseArgs(source); }
  /// What a dictionary has after its methods.
  virtual SmallVector<fg::Field> getDictExtras();
  Value eta(ParamType param);
  void declareTypeRep(Type type,
                      function_ref<void(Value self, Value x)> assertions);

  // Expressions.cpp
  virtual void translateBlock(Block &block);
  void translateStatement(Operation *op);
  void translateIf(fg::IfOp op);
  virtual Value translate(Value value);
  Value translate(Operation *op);
  Value translateAs(Value value, Type type);
  Value translateOperator(Operation *op);
  Value translateZero(Type type);
  Value dVar(Value variable);
  Value dField(Value record, unsigned index);
  Value dValue(Type type, SmallVector<Value> fields);
  Value dAssert(fg::AssertOp op);
  Value dCall(const MethodCall &call);
  Value dApply(const FunctionCall &call);
  Value dDictCall(const MethodCall &call, ParamType receiver);
  fg::Method translateArgs(const MethodCall &call,
                           SmallVectorImpl<Value> &args);

  // Auxiliary.cpp
  static fg::FuncType getFunction(Type signature);
  static unsigned arity(Type signature);
  SmallVector<Type> asParam(ArrayRef<Type> bounds) const;
  Value typeMeta(Type type, RepMap zeta);
  Value typeMeta(Type type);
  fg::Method specMdata(fg::Method method);
  Value sigMdata(Type signature, RepMap zeta);
  virtual void methPtr(Type type, fg::Method method);
  virtual Value makeEntry(Type type, StringAttr method, Type slot);
  virtual SmallVector<Value> makeDictExtras(Type type);
  SmallVector<Value> makeDict(ArrayRef<Type> args, ArrayRef<Type> bounds);
  Value makeDict(Type type, Type bound);

  // Display.cpp
  virtual bool needsDisplay(Value printed) { return true; }
  LogicalResult planDisplay();
  Value translatePrint(const PrintCall &call);
  SmallVector<Look> getLooks(const PrintCall &call);
  Value display(Value value, Look look);
  const FuncDecl *findDisplayMethod(Type type, Look look) const;
  void declareDisplay();
  Value displayFields(Type type, Value self, Look look);
  Type declareDisplayWrapper(Type type, const FuncDecl &method);

  // Translation.cpp: building FG.
  template <typename Op, typename... Args>
  Op create(Args &&...args) {
    return Op::create(builder, loc, std::forward<Args>(args)...);
  }
  fg::TypeOp declare(Type type, Type underlying);
  fg::TypeOp declareStruct(Type type, ArrayRef<fg::Field> fields);
  fg::FuncType getSignature(ArrayRef<Type> params, Type result);
  /// These declare one, and build in its body from now on.
  ValueRange startFunction(StringAttr symbol, ArrayRef<Type> params,
                           ArrayRef<Type> results,
                           ArrayRef<std::string> paramNames,
                           StringAttr method = {});
  ValueRange startMethod(Type receiver, fg::Method method,
                         ArrayRef<std::string> paramNames);
  StringAttr getMethodSymbol(Type receiver, StringAttr method);
  ArrayRef<fg::Field> getFields(Type type) const;
  Value upcast(Value value, Type type);
  Value assertTo(Value value, Type type);
  Value literal(Type type, ValueRange fields);
  Value select(Value record, unsigned index);
  Value select(Value record, StringAttr name);
  Value callMethod(Value receiver, fg::Method method, ValueRange args);
  void panicIfDifferent(Value lhs, Value rhs);
  void finishMethod(Value result);
  void refuse(const NonCore &what);

  ModuleOp module;
  const Program &program;
  Names names;
  OwningOpRef<ModuleOp> output;
  OpBuilder builder;
  Location loc;
  bool hasFailed = false;
  /// Whether dictionaries have type-reps, and whether methods come with their
  /// simulated signatures.
  bool hasReps = true, hasSpecs = true;

  Type any, typeMetadata;
  fg::Method tryCast;
  /// `Function_n` with its method, and `spec_mdata_n`, by arity.
  struct ArityTypes {
    Type function, specMdata;
    fg::Method apply;
  };
  std::map<unsigned, ArityTypes> arities;
  SmallVector<Type> paramIndices;
  /// The scalars and `any` that the source mentions, and its declared types.
  SmallVector<Type> sourceTypes;
  /// The fields of the output's structs, which a rule may need before the
  /// struct's own rule has run.
  DenseMap<Type, SmallVector<fg::Field>> fieldsOf;
  DenseMap<std::pair<Type, StringAttr>, StringAttr> methodSymbols;

  /// Δ, and what η and Γ map to. The receiver's dictionaries are in `self`.
  struct Scope {
    SmallVector<TypeParam> params;
    Value self;
    ValueRange ownDicts;
    DenseMap<Value, Value> variables;
  } scope;

  /// Empty if values print rightly as they are.
  std::map<Look, fg::Method> displayMethods;
  Type displayable;
  DenseMap<Type, Type> mirrors;
};

} // namespace mlir::fgg::paper

#endif // FGG_LIB_STRATEGIES_DICTPAPER_TRANSLATOR_H
