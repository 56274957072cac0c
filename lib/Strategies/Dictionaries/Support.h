//===- Support.h - Linking the declarations of Support.go -----------------===//

#ifndef FGG_LIB_STRATEGIES_DICTIONARIES_SUPPORT_H
#define FGG_LIB_STRATEGIES_DICTIONARIES_SUPPORT_H

#include "lib/Strategies/Engine/Emitter.h"

namespace mlir::fgg {

/// The IR of Support.go, parsed when it is first needed.
class SupportLibrary {
public:
  Operation *lookup(MLIRContext *context, StringRef name);
  const Program &getProgram() const { return *program; }

private:
  OwningOpRef<ModuleOp> module;
  std::optional<SymbolTable> symbols;
  std::optional<Program> program;
};

/// Copies declarations, and what they refer to, into one round's output.
class SupportLinker {
public:
  SupportLinker(Lowering &lowering, SupportLibrary &library)
      : lowering(lowering), library(library) {}

  /// The declaration in the output. Its name may have changed.
  Operation *link(StringRef name);
  bool isLinked(StringRef name) const { return linked.contains(name); }

  /// Calls a function, converting arguments to the interfaces that it takes.
  /// Returns its result, if it has one.
  Value call(Emitter &emitter, StringRef name, ValueRange args);
  SmallVector<Value> callForAll(Emitter &emitter, StringRef name,
                                ValueRange args);

  /// Told of each function when it is linked.
  std::function<void(StringRef name, fg::FuncOp op)> onLink;

private:
  StringAttr linkSymbol(StringAttr name);
  StringAttr linkExternal(fg::FuncOp source);

  Lowering &lowering;
  SupportLibrary &library;
  llvm::StringMap<Operation *> linked;
  DenseMap<Operation *, StringAttr> externals;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_DICTIONARIES_SUPPORT_H
