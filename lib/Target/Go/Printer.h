//===- Printer.h - The printer of Go, with or without generics ------------===//

#ifndef FGG_LIB_TARGET_GO_PRINTER_H
#define FGG_LIB_TARGET_GO_PRINTER_H

#include "lib/Target/Go/Export.h"
#include "lib/Target/Go/Helpers.h"
#include "lib/Target/Go/Schedule.h"
#include "lib/Target/Go/Syntax.h"

namespace mlir::fgg::go {

/// What the parts of one printed file share.
struct File {
  File(const Program &program, const Inventory &inventory, Names &names,
       Language language, const GoOptions &options = {});

  /// Whether Go's `min`, `max` and `clear` can be used.
  bool hasNewBuiltins() const { return language == Language::FGG || package; }

  /// Fails at `op` if something has been printed that has no name here.
  void checkNames(Operation *op);

  /// Reports why the file cannot be printed. Only the first call has a say.
  void fail(Operation *op, const Twine &message);

  /// What tells Go that the code after it is at `loc`. It is empty unless line
  /// directives are wanted.
  StringRef getDirective(Location loc);

  Language language;
  GoOptions options;
  const Program &program;
  const Inventory &inventory;
  Names &names;
  /// Null unless the file is one of an open module.
  PackageNames *package;
  TypePrinter types;
  Helpers helpers;
  bool hasFailed = false;
  /// The absolute paths of the source's files, where a directive can hold them.
  DenseMap<StringAttr, std::string> paths;
};

/// Builds the syntax of one function, or of one variable's initializer.
class BodyPrinter : public SyntaxBuilder {
public:
  BodyPrinter(File &file, Region &body, ArrayRef<TypeParam> params = {});

  struct Function {
    SmallVector<StringRef> params;
    /// Empty unless the results have names.
    SmallVector<StringRef> results = {};
    Stmts body = {};
  };

  /// Prints the body of a function or a closure.
  Function printFunction(Block &body);

  /// The statements of `block`, apart from its `fg.yield`.
  Stmts printStatements(Block &block);

  /// What an initializer yields, if that needs no statement; otherwise null.
  const Expr *printInitialValue(Block &initializer);

  /// `value`, for a place that converts it to its type as assignment does.
  const Expr *printAssigned(Value value);

private:
  /// Frees the names of the locals that are declared during its life.
  class Scope {
  public:
    explicit Scope(BodyPrinter &printer)
        : printer(printer), size(printer.visible.size()) {}
    ~Scope() {
      while (printer.visible.size() > size)
        printer.localNames.erase(printer.visible.pop_back_val());
    }

  private:
    BodyPrinter &printer;
    size_t size;
  };

  // Expressions.cpp
  /// `value`, with exactly its type.
  const Expr *print(Value value);
  Exprs printAssigned(ValueRange values);
  const Expr *printOp(Operation *op);
  Operation *getPrintedOp(Value value) const;
  const Expr *use(Local *local);
  const Expr *printBareConstant(Value value);
  const Expr *printConstant(Operation *op);
  const Expr *printComparand(Value value);
  const Expr *printBinary(fg::BinaryOp op);
  const Expr *convertUnlessBasic(Type type, const Expr *value);
  const Expr *printComplex(fg::ComplexOp op);
  const Expr *printCompare(fg::CompareOp op);
  const Expr *printNegation(Value condition);
  const Expr *printConvert(fg::ConvertOp op);
  const Expr *printInterfaceContent(Value value);
  const Expr *printAssertion(Operation *op);
  const Expr *printComposite(Operation *op, bool elidesType = false);

  // Functions.cpp

  const Expr *printClosure(fg::ClosureOp op);

  // Places.cpp
  const Expr *printPlace(Value address);
  const Expr *printPlaceOrNull(Value address);
  const Expr *printPointee(Value pointer);
  const Expr *printAggregate(Value value);
  const Expr *printField(const Expr *base, Type record, unsigned index);
  const Expr *printIndexed(Value base);
  const Expr *printMemoryOp(Operation *op);
  const Expr *printAllocation(fg::VarOp op);

  // Calls.cpp
  const Expr *printCall(Operation *op);
  const Expr *printBoundMethod(Operation *call);
  const Expr *printInferredCall(Operation *op, const FuncDecl &function);
  const Expr *printFunctionValue(Operation *op, StringAttr symbol,
                                 ArrayAttr typeArgs, ValueRange args = {});
  const Expr *printArguments(Operation *op, const Expr *callee, ValueRange args,
                             bool isVariadic);
  std::string printOwnArgs(const FuncDecl &function, ArrayAttr typeArgs);

  // Statements.cpp
  Local *declareLocal(StringRef hint);
  Local *declare(Value value);
  SmallVector<StringRef> declareParams(Block &body);
  void printRange(Block::iterator begin, Block::iterator end, Stmts &out);
  Stmts printScope(Block &block);
  void printStatement(Operation *op, Stmts &out);
  const Expr *printPrintOperand(Value value);
  const Stmt *printSimpleStatement(Operation *op);
  const Stmt *printDefinition(Operation *op);
  const Stmt *printVariable(fg::VarOp op);
  const Stmt *defineZero(Local *variable, Type type);
  const Expr *printTarget(Operation *store);
  const Stmt *printAssignment(fg::StoreOp first);
  const Stmt *printUpdate(Operation *store);
  const Stmt *define(ArrayRef<Local *> locals, const Expr *value) {
    return make(
        {.kind = Stmt::Kind::Define, .locals = locals, .values = value});
  }

  // ControlFlow.cpp
  Local *getLabel(Operation *target);
  const Stmt *printLabel(Operation *target);
  const Stmt *printJump(StringRef keyword, Operation *target, bool isLabelled);
  void printBlock(fg::BlockOp op, Stmts &out);
  void printLogical(fg::LogicalOp op, Stmts &out);
  void addCompound(Operation *op, Stmt stmt, Stmts &out);
  Operation *findHeaderDeclaration(Operation *op) const;
  bool joinsHeader(Operation *declaration, Operation *op,
                   ArrayRef<const Stmt *> out) const;
  const Stmt *joinDefinitions(const Stmt *first, const Stmt *second);
  Stmt printIf(fg::IfOp op);
  Stmt printFor(fg::ForOp op);
  Stmt printRangeLoop(fg::RangeOp op);
  Stmt printSwitch(fg::SwitchOp op);
  const Expr *printCondition(Region &region);
  const Expr *printImmediateCall(Region &region, StringRef header,
                                 ArrayRef<const Stmt *> body);
  Exprs printCaseValues(const TaggedSwitch::Clause &clause);
  Local *bindSwitchVariable(const TaggedSwitch &match);

  // Channels.cpp
  const Stmt *printGo(fg::GoOp op);
  const Stmt *printSend(Value channel, Value value);
  const Expr *printAtomic(fg::AtomicOp op);
  const Expr *printReceive(Value channel) {
    return unary("<-", print(channel));
  }
  void printSelect(fg::SelectOp op, Stmts &out);

  File &file;
  const Program &program;
  TypePrinter &types;
  TypeEnv env;
  Schedule schedule;
  /// The local that holds a value. For an `fg.var` that prints as a variable,
  /// it is the one that the value points to.
  DenseMap<Value, Local *> locals;
  DenseMap<Operation *, Local *> labels;
  /// The statement that declares the results of an op.
  DenseMap<Operation *, const Stmt *> definitions;
  Namespace localNames;
  Namespace labelNames;
  SmallVector<StringRef> visible;
};

} // namespace mlir::fgg::go

#endif // FGG_LIB_TARGET_GO_PRINTER_H
