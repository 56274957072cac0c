//===- Lowering.h - One round of rewriting a program ----------------------===//

#ifndef FGG_LIB_STRATEGIES_ENGINE_LOWERING_H
#define FGG_LIB_STRATEGIES_ENGINE_LOWERING_H

#include "lib/Analysis/Growth.h"
#include "lib/Strategies/Engine/Boundary.h"
#include "lib/Strategies/Engine/Dispatch.h"
#include "lib/Strategies/Engine/Facts.h"
#include "lib/Strategies/Engine/Instances.h"
#include "lib/Strategies/Engine/Layout.h"
#include "lib/Strategies/Engine/Output.h"
#include "lib/Strategies/Engine/TypeLowering.h"
#include "lib/Strategies/Engine/Witness.h"

namespace mlir::fgg {

/// Takes over the calls of generic functions, whose bodies it writes itself.
class Sharing {
public:
  virtual ~Sharing() = default;
  /// Whether it takes over this instance. The answer must not change.
  virtual bool shares(const FuncDecl &callee, ArrayRef<Type> typeArgs) {
    return true;
  }
  /// Told of each public generic function of a module without `main`.
  virtual void keep(const FuncDecl &function) {}
  /// How many bodies it has written for `function`.
  virtual unsigned countBodies(const FuncDecl &function) const { return 0; }
  virtual SmallVector<Value> call(Emitter &emitter, const FuncDecl &callee,
                                  ArrayRef<Type> typeArgs, ValueRange args,
                                  bool deferred) = 0;
};

/// The parts of the engine, which reach each other through it.
class Lowering {
public:
  Lowering(ModuleOp module, const TypeFlow &flow, Layout &layout, Facts &facts,
           const Policy &policy);

  /// Rewrites everything that the roots reach into `output`. Returns false if
  /// it stopped at the instance limit.
  bool run();
  /// Says why it has stopped.
  LogicalResult reportFailure();

  /// Whatever a declaration needs is declared at once, and written later.
  void enqueue(std::function<void()> work) {
    pending.push_back(std::move(work));
  }

  /// Declares a function beside `origin`, which may be null, and has `write`
  /// fill it later. Its first parameters get `paramNames`.
  fg::FuncOp define(Operation *origin, const Twine &name,
                    fg::FuncType signature, SmallVector<std::string> paramNames,
                    std::function<void(Emitter &, ValueRange)> write);

  /// Fails the strategy, though the round goes on.
  void refuse(Location loc, const Twine &message) {
    output.report(DiagnosticSeverity::Error, loc, message);
  }

  /// Counts a copy of a generic declaration. Past the policy's limit, the round
  /// fails and stops.
  void countInstance(Operation *declaration);

  /// Whether instances of `decl` may share a body, and whether this one does.
  bool sharesBodyOf(const FuncDecl &decl) const {
    return sharing && !decl.params.empty() && !isExternal(decl.op);
  }
  bool sharesBodyOf(const FuncDecl &decl, ArrayRef<Type> typeArgs) const {
    return sharesBodyOf(decl) && sharing->shares(decl, typeArgs);
  }

  /// Whether an erased parameter of a function or selector has its evidence.
  bool passesEvidence(const Position &param);
  void requireEvidence(const FlowNode *param);

  /// Whether evidence for a type, or a value of it in an interface, has that of
  /// one of its holes.
  bool carriesEvidence(Type pattern, unsigned hole);
  void requireCarried(Type pattern, unsigned hole);

  /// The declaration of a named type or of what a pointer points to, or null.
  Operation *getOrigin(Type type) const;
  Location getLoc(Type type) const;

  /// What `%T` would show for a pattern, with `placeholder` for each hole.
  std::string getErasedName(Type pattern, StringRef placeholder = "...");

  MLIRContext *getContext() const { return program.getContext(); }

  const Policy &policy;
  const Program &program;
  const TypeFlow &flow;
  Layout &layout;
  Facts &facts;
  SymbolTable inputSymbols;
  Boundary boundary;
  Output output;
  TypeLowering types;
  Instances instances;
  Dispatch dispatch;
  /// Null when no layout is boxed.
  std::unique_ptr<Witness> witness;
  /// Null if every instance has its own body.
  std::unique_ptr<Sharing> sharing;
  /// The variable of EmitLocks.cpp, once it is needed.
  StringAttr lockSymbol;

private:
  void addOpenDeclarations();
  void addForeignDeclarations();
  void addPublicGenerics();
  void drain();
  bool isOverLimit() const {
    return totalWeight > policy.instanceLimit || endlessGrowth;
  }
  void checkGrowth(Operation *declaration);
  void reportLimit();

  struct InstanceCount {
    unsigned copies = 0, weight = 0;
  };

  std::deque<std::function<void()>> pending;
  llvm::MapVector<Operation *, InstanceCount> instanceCounts;
  size_t totalWeight = 0;
  /// Set once the policy is found to ask for copies without end.
  std::unique_ptr<Growth> endlessGrowth;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ENGINE_LOWERING_H
