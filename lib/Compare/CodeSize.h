//===- CodeSize.h - How much code a program becomes -----------------------===//
//
// The program's own code is what is compiled from its source, what a strategy
// adds, and the instances of the standard library's generics that it needs. It
// is neither the runtime nor the rest of the standard library.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_COMPARE_CODESIZE_H
#define FGG_LIB_COMPARE_CODESIZE_H

#include "mlir/IR/BuiltinOps.h"
#include "llvm/ADT/StringSet.h"

namespace mlir::fgg::compare {

struct CodeSize {
  std::optional<uint64_t> bodies, dictionaries, instructions;
};

/// The functions without type parameters that a program has from the standard
/// library, which fgg compiles along with it.
class LibraryFunctions {
public:
  LibraryFunctions() = default;
  /// Of a module that has not been through a strategy.
  explicit LibraryFunctions(ModuleOp module);

  /// Whether `name` is one of them or a part of one, such as a closure, in the
  /// IR or as either backend spells it.
  bool contains(StringRef name) const;

private:
  llvm::StringSet<> names;
};

/// Counts the bodies and the dictionaries of a module without generics.
CodeSize measureIR(ModuleOp module, const LibraryFunctions &library);

/// Counts the instructions of an executable from the native backend.
CodeSize measureNative(StringRef path, const LibraryFunctions &library);

/// Counts all three in an executable from `go build`. `archive` is the compiled
/// package main. `library` is null unless fgg printed the source.
CodeSize measureGo(StringRef path, StringRef archive,
                   const LibraryFunctions *library);

} // namespace mlir::fgg::compare

#endif // FGG_LIB_COMPARE_CODESIZE_H
