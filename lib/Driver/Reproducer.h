//===- Reproducer.h - What an internal error leaves behind ----------------===//

#ifndef FGG_LIB_DRIVER_REPRODUCER_H
#define FGG_LIB_DRIVER_REPRODUCER_H

#include "mlir/IR/BuiltinOps.h"
#include "mlir/IR/OwningOpRef.h"
#include "mlir/Pass/PassManager.h"

namespace mlir::fgg {

/// Writes MLIR's reproducer: a program's first IR and the passes that it has
/// met. MLIR's own support copies the IR before every run, and takes a
/// strategy's refusal for a crash. This reads the program again on a fault.
///
/// While one exists and has passes, a crash writes it.
class Reproducer {
public:
  using Reader = std::function<OwningOpRef<ModuleOp>(MLIRContext *)>;

  explicit Reproducer(Reader read);
  Reproducer(const Reproducer &) = delete;
  Reproducer &operator=(const Reproducer &) = delete;
  ~Reproducer() { disarm(); }

  /// Adds the passes that are about to run.
  void record(OpPassManager &next);

  /// Writes a temporary file, and says where it is.
  void write();

  /// Later crashes are not the compiler's.
  static void disarm();

private:
  Reader read;
  std::string pipeline;
};

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_REPRODUCER_H
