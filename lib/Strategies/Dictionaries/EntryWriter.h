//===- EntryWriter.h - An entry, at the types of one instance ---*- C++ -*-===//

#ifndef FGG_LIB_STRATEGIES_DICTIONARIES_ENTRYWRITER_H
#define FGG_LIB_STRATEGIES_DICTIONARIES_ENTRYWRITER_H

#include "lib/Strategies/Dictionaries/Runs.h"
#include "lib/Strategies/Engine/Emitter.h"

namespace mlir::fgg {

/// Writes an entry's code, given the instance's type arguments and the entry's
/// parameters. It returns the results, packed or not.
using EntryCode = std::function<SmallVector<Value>(Emitter &, Substitution &,
                                                   ValueRange params)>;

/// Does the ops of `run`. `held` are its inputs and outputs that are variables
/// whose contents pass, and `results` the lowered types of the entry's.
EntryCode getRunCode(Run run, SmallVector<Value> held, ArrayRef<Type> results);

/// Makes a function of the source type `type` from a closure that takes and
/// gives packed values. If `forwards`, that closure may call `recover`.
EntryCode getAdapterCode(fg::FuncType type, bool forwards);

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_DICTIONARIES_ENTRYWRITER_H
