//===- ProgramLowering.h - Lowering what a program can reach --------------===//
//
// Asking for a function, a variable or a type descriptor gives its symbol at
// once and queues its definition, so nothing unreachable is emitted.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_PROGRAMLOWERING_H
#define FGG_LIB_CONVERSION_FGTOLLVM_PROGRAMLOWERING_H

#include "dialects/FG/FGOps.h"
#include "lib/Analysis/Recovery.h"
#include "lib/Conversion/FGToLLVM/DynamicTypes.h"
#include "lib/Conversion/FGToLLVM/ErrorTypes.h"
#include "lib/Conversion/FGToLLVM/Literals.h"
#include "lib/Conversion/FGToLLVM/MapTypes.h"
#include "lib/Conversion/FGToLLVM/StaticData.h"

namespace mlir::fgg::native {

class UnitLowering;

class ProgramLowering {
public:
  /// `program` and `layouts` are those of `input`, and `output` is an empty
  /// module. `debug` may be null.
  ProgramLowering(ModuleOp input, const Program &program, Layouts &layouts,
                  ModuleOp output, DebugInfo &places);
  ~ProgramLowering();

  /// Only a module with `main` has `errorTypes`.
  LogicalResult run(const ErrorTypes &errorTypes, const StartUpCode &startUp);

  void schedule(std::function<void()> task) {
    tasks.push_back(std::move(task));
  }
  InFlightDiagnostic emitError(Location loc);
  /// Reports a type that has turned out too large since the last call.
  void checkSizes(Location loc);
  /// Reports `what` if it is too large for the executable.
  void checkStaticSize(Location loc, const Twine &what, uint64_t size);

  /// `use` is where an unknown function without a body is reported.
  Function getFunction(const FuncDecl &decl, Location use);
  /// What the value of an `fg.closure` or an `fg.func` runs.
  Function getCode(Operation *function, std::optional<Location> use = {});
  /// The function value of a declared function.
  Symbol getFunctionValue(const FuncDecl &decl, Location use);
  /// A function value that captures nothing.
  Symbol createFunctionValue(Function code);
  Symbol getGlobal(StringAttr name);
  /// A function for a method table, named after `owner`.
  Function createThunk(const Twine &owner, const Member &method,
                       const Signature &signature);

  bool isLocal(Operation *allocation) const {
    return localAllocations.contains(allocation);
  }
  /// Whether the body of a function or a closure needs a frame for `defer`.
  bool defers(Operation *function) const {
    return deferring.contains(function);
  }

  const Program &program;
  const TypeEnv env;
  const SymbolTable symbols;
  DataValues dataValues{program, symbols};
  StaticData staticData{*this};
  Layouts &layouts;
  ModuleBuilder module;
  /// One of these two is null.
  const std::unique_ptr<UnitLowering> unit;
  const std::unique_ptr<DynamicTypes> numberedTypes;
  DynamicTypes &dynamicTypes;
  MapTypes mapTypes{*this};
  const CallTargets targets;
  const Recovery recovery{program};
  /// Whether the program, or another unit of it, may start any.
  bool hasGoroutines = false;

private:
  void survey();
  void runTasks();
  SmallVector<Function> lowerReachable(const FuncDecl *main,
                                       const StartUpCode &startUp);
  std::string getSymbolName(StringRef declaration) const;
  void defineSteps(Function function, ArrayRef<Function> steps);
  Function createSourceFunction(Operation *op, const Twine &symbol,
                                const Signature &signature);
  Function createBodiless(const FuncDecl &decl, const Signature &signature,
                          Location use);
  Function createAdaptor(const FuncDecl &decl, Location use);
  void defineGlobal(fg::GlobalOp op, Symbol symbol);

  ModuleOp output;
  std::deque<std::function<void()>> tasks;
  bool hasFailed = false;

  DenseMap<const FuncDecl *, Function> functions;
  DenseMap<Operation *, Function> valueCode;
  DenseMap<const FuncDecl *, Symbol> functionValues;
  DenseMap<StringAttr, Symbol> globals;
  DenseMap<StringAttr, const FuncDecl *> startUpFunctions;

  DenseSet<Operation *> localAllocations;
  DenseSet<Operation *> deferring;
};

/// Whether the backend has a standard function of that name and signature.
bool isProvided(const Program &program, const FuncDecl &decl);
/// Fills in the body of one that it has.
void defineProvidedFunction(ProgramLowering &lowering, const FuncDecl &decl,
                            Function function);

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_PROGRAMLOWERING_H
