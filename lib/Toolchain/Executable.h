//===- Executable.h - How much machine code an executable has -------------===//

#ifndef FGG_LIB_TOOLCHAIN_EXECUTABLE_H
#define FGG_LIB_TOOLCHAIN_EXECUTABLE_H

#include "mlir/Support/LLVM.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"

#include <optional>

namespace mlir::fgg {

struct ExecutableSymbol {
  StringRef name;
  /// The object file that a local symbol is from.
  StringRef file;
  bool isFunction;
};

struct MachineCode {
  uint64_t functions, instructions;
};

/// Shows each symbol to `isCounted`, and counts the functions that it accepts.
/// Nothing unless `bytes` are an ELF file for this processor.
std::optional<MachineCode>
measureExecutable(StringRef bytes,
                  function_ref<bool(const ExecutableSymbol &)> isCounted);

/// Whether a symbol from Go's linker is of package main. `archive` is that
/// package as it was compiled, and tells the instances that it needed.
bool isOfGoMain(StringRef symbol, StringRef archive = {});

} // namespace mlir::fgg

#endif // FGG_LIB_TOOLCHAIN_EXECUTABLE_H
