//===- Entries.h - The functions in dictionaries ----------------*- C++ -*-===//

#ifndef FGG_LIB_STRATEGIES_DICTIONARIES_ENTRIES_H
#define FGG_LIB_STRATEGIES_DICTIONARIES_ENTRIES_H

#include "lib/Strategies/Dictionaries/Runs.h"
#include "lib/Strategies/Engine/Emitter.h"

#include <map>

namespace mlir::fgg {

struct ErasedBody;

/// What an entry does, whatever the instance.
struct EntryCode {
  /// Two entries with one form do the same where their types are the same.
  std::vector<const void *> form;
  /// The source types that it depends on.
  SmallVector<Type> types;
  /// The ops of a run, or none.
  SmallVector<Operation *> ops;
  /// Gets the instance's type arguments and the entry's parameters, and gives
  /// the results.
  std::function<SmallVector<Value>(Emitter &, Substitution &, ValueRange)>
      write;
};

/// Does the ops of `run`. `held` are its inputs and outputs that are variables
/// whose contents pass, and `results` the lowered types of the entry's.
EntryCode getRunCode(const Run &run, ArrayRef<Value> held,
                     ArrayRef<Type> results);

/// Makes a function of the source type `type` from a closure that takes and
/// gives packed values. If `forwards`, that closure may call `recover`.
EntryCode getAdapterCode(fg::FuncType type, bool forwards);

/// Gives the evidence that `callee` takes for these type arguments.
EntryCode getEvidenceCode(const ErasedBody &callee, ArrayRef<Type> typeArgs);

/// The lines that a panic in `code` may name, where `substitute` has been
/// applied. Entries on other lines cannot be shared.
std::vector<const void *> getPanicLines(const Program &program,
                                        const EntryCode &code,
                                        Substitution &substitute);

/// Writes each entry once, for all the instances and bodies that agree on it.
class EntryFunctions {
public:
  explicit EntryFunctions(Lowering &lowering) : lowering(lowering) {}

  /// `args` and `code` must outlive the round.
  StringAttr get(const ErasedBody &body, ArrayRef<Type> args,
                 const EntryCode &code, fg::FuncType type, const Twine &name);

private:
  StringAttr define(const ErasedBody &body, ArrayRef<Type> args,
                    const EntryCode &code, fg::FuncType type,
                    const Twine &name);

  Lowering &lowering;
  std::map<std::vector<const void *>, StringAttr> functions;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_DICTIONARIES_ENTRIES_H
