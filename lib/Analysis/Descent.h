//===- Descent.h - What a strategy has made of each declaration -----------===//
//
// A pass gives what it makes the location of what it is made from. So this
// needs nothing else of a strategy, and serves a plugin's too.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_ANALYSIS_DESCENT_H
#define FGG_LIB_ANALYSIS_DESCENT_H

#include "mlir/IR/BuiltinOps.h"

#include <string>
#include <vector>

namespace mlir::fgg {

class Descent {
public:
  enum class Role : uint8_t {
    /// A body of a function, or a layout of a type.
    Copy,
    /// A constant one.
    Dictionary,
    /// A function that is compiled for one dictionary.
    Entry,
    Helper,
  };

  struct Heir {
    Operation *op;
    Role role;
    /// That of the instance that it serves, or else its own.
    std::string name;
  };

  struct Source {
    /// As in `main.List[T].Map[U]`.
    std::string name;
    StringAttr symbol;
    FileLineColLoc place;
    bool isType, isGeneric;
    std::vector<Heir> heirs = {};

    size_t count(Role role) const;
    /// How many instances it has, as far as its heirs show them.
    size_t countInstances() const;
  };

  /// `source` has not been through a strategy.
  explicit Descent(ModuleOp source);

  /// Finds the heirs in the strategy's output, which must outlive their use.
  void trace(ModuleOp output);
  /// Gives a remark for each generic declaration.
  void explain() const;

  ArrayRef<Source> getSources() const { return sources; }
  /// What comes from no declaration of the source.
  ArrayRef<Operation *> getOrphans() const { return orphans; }

private:
  std::vector<Source> sources;
  DenseMap<Attribute, size_t> sourcesByPlace;
  std::vector<Operation *> orphans;
};

/// Where the user's own code leads to the declaration that has `place`, in a
/// file that comes with fgg. Also gives that declaration.
std::optional<std::pair<Location, Operation *>>
findUseInOwnCode(ModuleOp module, FileLineColLoc place);

} // namespace mlir::fgg

#endif // FGG_LIB_ANALYSIS_DESCENT_H
