//===- ProgramLowering.h - Lowering what a program can reach --------------===//
//
// Asking for a function, a variable or a type descriptor gives its symbol at
// once and queues its definition, so nothing unreachable is emitted.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_CONVERSION_PROGRAMLOWERING_H
#define FGG_LIB_CONVERSION_PROGRAMLOWERING_H

#include "dialects/FG/FGOps.h"
#include "lib/Analysis/Recovery.h"
#include "lib/Conversion/DynamicTypes.h"
#include "lib/Conversion/ErrorTypes.h"
#include "lib/Conversion/MapTypes.h"

namespace mlir::fgg::native {

class ProgramLowering {
public:
  /// `layouts` belong to `program`, and `output` is an empty module.
  /// `debug` may be null.
  ProgramLowering(const Program &program, Layouts &layouts, ModuleOp output,
                  DebugInfo *debug);

  LogicalResult run(const ErrorTypes &errorTypes);

  void schedule(std::function<void()> task) {
    tasks.push_back(std::move(task));
  }
  InFlightDiagnostic emitError(Location loc);
  /// Reports a type that has turned out too large since the last call.
  void checkSizes(Location loc);

  /// `use` is where an unknown function without a body is reported.
  Function getFunction(const FuncDecl &decl, Location use);
  /// What the value of an `fg.closure` or an `fg.func` runs.
  Function getCode(Operation *function, std::optional<Location> use = {});
  /// The function value of a declared function.
  Symbol getFunctionValue(const FuncDecl &decl, Location use);
  /// A function value that captures nothing.
  Symbol createFunctionValue(Function code);
  Symbol getGlobal(StringAttr name);

  /// Whether a value is made only of constants and symbols.
  bool isStatic(Value value) const;
  /// Writes such a value into static data.
  void addStatic(Data &data, uint64_t offset, Value value);
  /// The scalars of a constant: null for a null address.
  SmallVector<Attribute, 2> getScalars(fg::ConstOp op);

  bool isLocal(Operation *allocation) const {
    return localAllocations.contains(allocation);
  }
  /// Whether the body of a function or a closure needs a frame for `defer`.
  bool defers(Operation *function) const {
    return deferring.contains(function);
  }

  const Program &program;
  const TypeEnv env;
  Layouts &layouts;
  ModuleBuilder module;
  DynamicTypes dynamicTypes;
  MapTypes mapTypes{*this};
  const CallTargets targets;
  const Recovery recovery{program};

private:
  void findDeferring();
  void defineEntry(const FuncDecl &main);
  Function createSourceFunction(Operation *op, const Twine &symbol,
                                const Signature &signature);
  Function createAdaptor(const FuncDecl &decl, Location use);
  void defineGlobal(fg::GlobalOp op, Symbol symbol);

  ModuleOp output;
  std::deque<std::function<void()>> tasks;
  bool hasFailed = false;

  DenseMap<const FuncDecl *, Function> functions;
  DenseMap<Operation *, Function> valueCode;
  DenseMap<const FuncDecl *, Symbol> functionValues;
  DenseMap<StringAttr, Symbol> globals;
  std::optional<SymbolTable> symbols;

  DenseSet<Operation *> localAllocations;
  DenseSet<Operation *> deferring;
};

/// Fills in the body of a function of a standard package, or fails if the
/// runtime has none of that name and signature.
LogicalResult defineProvidedFunction(ProgramLowering &lowering,
                                     const FuncDecl &decl, Function function);

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_PROGRAMLOWERING_H
