//===- ErasedBodies.h - One body for many layouts ---------------*- C++ -*-===//
//
// An erased body holds each value whose type it does not know as it is, in a
// `!dict.value`. What it does with such values is in the entries of a
// dictionary, which are written for each instance at its own types:
//
//   func First[T any](s []T) T        func First(dict, s value) value
//     return s[0]                =>     return dict.load(s, 0)
//
//                                     func First_int_dict_load(s, i) value
//                                       return pack(unpack[[]int](s)[i])
//
// So no other code has to know of it. One instance stands for all the types
// that exist only at run time, and its entries ask the witness.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_STRATEGIES_DICTIONARIES_ERASEDBODIES_H
#define FGG_LIB_STRATEGIES_DICTIONARIES_ERASEDBODIES_H

#include "dialects/FGG/FGGOps.h"
#include "lib/Strategies/Dictionaries/Entries.h"
#include "lib/Strategies/Engine/BodyDictionaries.h"

namespace mlir::fgg {

struct ErasedBody {
  const FuncDecl *decl;
  /// For each type parameter its argument, or itself if that is unknown.
  SmallVector<Type> args;
  /// The parameters whose evidence follows the dictionary. It is nil in an
  /// instance that has a static type there.
  SmallVector<unsigned> evidence;
  BodyDictionaries dictionaries;
  fg::FuncOp function = {};
  /// The copy of the declaration that it is written from.
  OwningOpRef<GenericFuncOp> source = {};
};

class ErasedBodies : public Sharing {
public:
  explicit ErasedBodies(Lowering &lowering)
      : entries(lowering), lowering(lowering) {}

  bool shares(const FuncDecl &callee, ArrayRef<Type> typeArgs) override {
    return choose(callee, typeArgs) != nullptr;
  }
  SmallVector<Value> call(Emitter &emitter, const FuncDecl &callee,
                          ArrayRef<Type> typeArgs, ValueRange args,
                          bool deferred) override;
  void keep(const FuncDecl &function) override;
  unsigned countBodies(const FuncDecl &function) const override {
    return bodyCounts.lookup(&function);
  }

  /// The body that serves a call from another, whatever that one's instance.
  /// Null if the call has to be an entry.
  ErasedBody *getCallee(const FuncDecl &callee, ArrayRef<Type> typeArgs);

  /// `prefix` is the dictionary and the evidence. `types` has those of the
  /// other arguments and of the results, as far as the caller knows them.
  static SmallVector<Value> callBody(Emitter &emitter, const ErasedBody &body,
                                     ValueRange prefix, ValueRange args,
                                     fg::FuncType types, bool deferred);

  EntryFunctions entries;

private:
  ErasedBody *choose(const FuncDecl &decl, ArrayRef<Type> typeArgs);
  bool isErased(const FlowNode *param, Type arg) const;
  bool isImplied(const FlowNode *param) const;
  ErasedBody &getBody(const FuncDecl &decl, ArrayRef<Type> args);

  Lowering &lowering;
  DenseMap<std::pair<const FuncDecl *, Type>, std::unique_ptr<ErasedBody>>
      bodies;
  DenseMap<std::pair<const FuncDecl *, Type>, ErasedBody *> choices;
  DenseMap<const FuncDecl *, unsigned> bodyCounts, spareCopies;
};

/// `signature` with `!dict.value` for each open type in it.
fg::FuncType eraseSignature(fg::FuncType signature);

/// Brings a value of the source type `type` into a slot of that lowered type,
/// which may be `!dict.value`, and back.
Value toErasedSlot(Emitter &emitter, Value value, Type type, Type loweredSlot);
Value fromErasedSlot(Emitter &emitter, Value value, Type type);

/// The evidence that a body takes for `arg`, of which its instance has `kept`.
Value getEvidenceFor(Emitter &emitter, Type arg, Type kept);

/// Writes `body.function`; see ErasedBodyWriter.cpp.
void writeErasedBody(ErasedBodies &bodies, Lowering &lowering,
                     ErasedBody &body);

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_DICTIONARIES_ERASEDBODIES_H
