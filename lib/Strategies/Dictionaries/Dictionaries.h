//===- Dictionaries.h - Building dictionaries and their entries -----------===//
//
// A type with a boxed layout has a dictionary of its own, which is also its
// type-rep. Each has a function-valued entry for every operation that is done
// on any type that can flow there, so passing one on never converts it:
//
//   x.Gt(y)   =>   T.Gt(T, x, y)
//
// The types of one pattern are a *family*, and share their entries' code. An
// entry finds the dictionaries of its holes in the one that it is given first.
// Where the holes are known the dictionary is a constant; otherwise it is built
// at run time, and interned.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_STRATEGIES_DICTIONARIES_DICTIONARIES_H
#define FGG_LIB_STRATEGIES_DICTIONARIES_DICTIONARIES_H

#include "lib/Strategies/Dictionaries/Support.h"

namespace mlir::fgg {

class Dictionaries {
public:
  /// What a dictionary is wanted for.
  enum class Use : uint8_t {
    /// To be compared or named. It then needs all of its holes.
    Identity,
    /// To be passed to erased code.
    Entries,
  };

  /// A field of every dictionary. It is nil in those that it does not apply to.
  struct Entry {
    std::string name;
    /// Without the dictionary itself, which comes first.
    SmallVector<Type> params, results;
    std::function<SmallVector<Value>(Emitter &, Type actual, ValueRange)> emit;
    /// If not set, it applies to every type.
    std::function<bool(Type pattern)> applies;
  };

  /// Plugins may pass `callsDirectly`. It has no effect, as --fg-devirtualize
  /// makes those calls.
  Dictionaries(Lowering &lowering, SupportLinker &support,
               bool /*callsDirectly*/ = false)
      : lowering(lowering), support(support) {}

  /// The lowered type of a dictionary.
  Type getType();

  Value get(Emitter &emitter, Type type, Use use);

  /// Calls an entry of an opaque type's dictionary. `id` is the same for all
  /// uses of one entry.
  SmallVector<Value> call(Emitter &emitter, Type opaque, const void *id,
                          const Entry &entry, ValueRange args,
                          bool deferred = false);

  /// Adds a clause for when `dictionary` is that of a type of `pattern`. Its
  /// body has the pattern's holes in scope, in place of any others.
  void addCase(Emitter &emitter, fg::SwitchOp op, Value dictionary,
               Type pattern, function_ref<void()> body);

  /// Reads an entry of a dictionary of any type.
  Value readEntry(Emitter &emitter, Value dictionary, const void *id,
                  const Entry &entry);

  /// What the `kind` of a dictionary is, and would be for an underlying type.
  Value readKind(Emitter &emitter, Value dictionary);
  int64_t getKind(Type underlying);

  /// Whether any dictionary is compared or named.
  bool haveIdentity();

  /// Writes the constants, once all entries are known.
  void finish();

private:
  struct Field;

  /// The fields that `dict` has in Support.go.
  enum FixedField : uint8_t {
    Name,
    Kind,
    FamilyNumber,
    Hash,
    Head,
    Arg,
    FixedFieldCount
  };

  struct Family {
    Type pattern;
    int64_t number;
    /// The holes whose dictionaries its own keep.
    SmallVector<unsigned> kept;
    bool hasEntries = false, isBuiltAtRunTime = false;
    DenseMap<const Field *, fg::FuncOp> functions{0U};
    /// The dictionary with no hole filled.
    fg::GlobalOp blank;
  };

  struct Field {
    Entry entry;
    StringAttr name;
    fg::FuncType type;
    /// Its place in `dict`, if anything reads it there.
    std::optional<unsigned> number = {};
    /// The heads of the types that need it.
    DenseSet<Type> heads;
    bool isForAllTypes = false;
  };

  struct Constant {
    Family *family;
    fg::GlobalOp global, head, arg;
  };

  Value isOfFamily(Emitter &emitter, Value dictionary, const Family &family);
  Family &getFamily(Type type, Use use);
  Field &getField(const void *id, const Entry &entry);
  void addHead(Field &field, Type head);
  void implement(Family &family, const Field &field);
  void bindHoles(Emitter &emitter, Value dictionary, const Family &family);
  fg::GlobalOp addConstant(Family &family, const Twine &name,
                           fg::GlobalOp head = {}, fg::GlobalOp arg = {});
  fg::GlobalOp applyConstant(Family &family, fg::GlobalOp head,
                             fg::GlobalOp arg);
  fg::GlobalOp getConstant(Type type, Use use);
  Value getAddress(Emitter &emitter, fg::GlobalOp constant);
  Value readField(Emitter &emitter, Value dictionary, unsigned number,
                  Type type);
  Value readField(Emitter &emitter, Value dictionary, Field &field);
  void initialize(const Constant &constant, int64_t hash);
  void internConstants();

  Lowering &lowering;
  SupportLinker &support;
  llvm::MapVector<Type, std::unique_ptr<Family>> families;
  DenseMap<Type, SmallVector<Family *, 1>> familiesByHead;
  llvm::MapVector<const void *, std::unique_ptr<Field>> fields;
  SmallVector<const Field *> storedFields;
  DenseMap<Value, Value> kindsOfArguments;
  NameTable fieldNames{lowering.getContext()};
  SmallVector<Constant> constants;
  DenseMap<std::pair<Operation *, Operation *>, fg::GlobalOp> applications;
  DenseMap<std::pair<Type, Use>, fg::GlobalOp> constantsByType;
  DenseMap<Type, int64_t> kinds;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_DICTIONARIES_DICTIONARIES_H
