//===- BodyDictionaries.h - The dictionaries of a shared body ---*- C++ -*-===//

#ifndef FGG_LIB_STRATEGIES_ENGINE_BODYDICTIONARIES_H
#define FGG_LIB_STRATEGIES_ENGINE_BODYDICTIONARIES_H

#include "dialects/Dict/DictOps.h"
#include "lib/Strategies/Engine/Emitter.h"

namespace mlir::fgg {

/// A `dict.type`, which grows while a body is written, and its instances. The
/// body must be enqueued before any of them is asked for.
class BodyDictionaries {
public:
  BodyDictionaries(Lowering &lowering, const FuncDecl &decl, const Twine &name);

  dict::DictionaryType getType() const { return type; }

  /// Gives what fills an entry for some type arguments. A function that it
  /// declares for that is best called `name`.
  using Fill =
      std::function<StringAttr(ArrayRef<Type> args, const Twine &name)>;
  struct Entry {
    StringAttr name;
    /// A function or a dictionary.
    Type type;
  };
  Entry add(StringRef name, Type entryType, Fill fill);
  static Value read(Emitter &emitter, Value dictionary, Entry entry);
  /// Called when the body has been written.
  void finish();

  StringAttr getInstance(ArrayRef<Type> args);
  Value getConstant(Emitter &emitter, ArrayRef<Type> args);

private:
  Lowering &lowering;
  const FuncDecl &decl;
  dict::TypeOp declaration;
  dict::DictionaryType type;
  NameTable names;
  SmallVector<std::pair<Entry, Fill>, 0> entries;
  DenseMap<Type, StringAttr> instances;
};

/// What to call the entry that does `op`.
std::string getEntryName(const Program &program, Operation *op);

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ENGINE_BODYDICTIONARIES_H
