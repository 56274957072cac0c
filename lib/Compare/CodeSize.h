//===- CodeSize.h - How much code a program becomes -----------------------===//
//
// The program's own code is what is compiled from its source, what a strategy
// adds, and the instances of the standard library's generics that it needs. It
// is neither the runtime nor the rest of the standard library.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_COMPARE_CODESIZE_H
#define FGG_LIB_COMPARE_CODESIZE_H

#include "lib/Analysis/Descent.h"
#include "llvm/ADT/StringSet.h"

#include <map>

namespace mlir::fgg::compare {

/// The ops that a strategy has made of one declaration.
struct DeclarationSize {
  std::string name;
  /// By instance, and for the rest by what it is.
  std::map<std::string, uint64_t> parts = {};

  uint64_t getTotal() const;
};

struct CodeSize {
  std::optional<uint64_t> bodies, dictionaries, instructions;
  std::vector<DeclarationSize> declarations = {};
};

/// The functions without type parameters that a program has from the standard
/// library, which fgg compiles along with it.
class LibraryFunctions {
public:
  LibraryFunctions() = default;
  /// Of a module that has not been through a strategy.
  /// `isStandard` tells the library's import paths.
  LibraryFunctions(ModuleOp module, function_ref<bool(StringRef)> isStandard);

  /// Whether `name` is one of them or a part of one, such as a closure, in the
  /// IR or as a backend spells it.
  bool contains(StringRef name) const;

private:
  llvm::StringSet<> names;
};

/// All but the instructions, of a module without generics that `descent` has
/// traced.
CodeSize measureIR(ModuleOp module, const LibraryFunctions &library,
                   const Descent &descent);

} // namespace mlir::fgg::compare

#endif // FGG_LIB_COMPARE_CODESIZE_H
