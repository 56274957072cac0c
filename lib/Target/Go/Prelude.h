//===- Prelude.h - Go code that printed programs may need -----------------===//
//
// Go shows a type by its name in the printed program: `main.Box_int`. The files
// in Prelude/ turn that back into `main.Box[int]` wherever it can be seen. A
// program gets only the parts that it needs, and a table of its names.
// Two more parts give package `time` the clock and `sync` its semaphores.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_TARGET_GO_PRELUDE_H
#define FGG_LIB_TARGET_GO_PRELUDE_H

#include "mlir/Support/LLVM.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"

namespace mlir::fgg::go {

/// One for each file.
enum class PreludePart : uint8_t {
  Names,
  Format,
  Errorf,
  Recover,
  Report,
  Trace,
  Clock,
  Semaphores,
  Counts,
  Fprintf
};

struct PreludeFile {
  SmallVector<PreludePart, 2> needs;
  SmallVector<StringRef> imports;
  /// The text after the imports.
  StringRef declarations;
};

const PreludeFile &getPrelude(PreludePart part);

/// The function, from a printed name to the source's, that the parts call.
constexpr StringLiteral kSourceNameFunction = "fggSourceName";

/// The package-level names that the prelude takes.
SmallVector<StringRef> getPreludeNames();

} // namespace mlir::fgg::go

#endif // FGG_LIB_TARGET_GO_PRELUDE_H
