//===- Dictionaries.cpp - The dictionaries of erased bodies ---------------===//
//
// A dictionary has all its types from the start, so that a body only loads
// them. Those of its callees come when they are first called, which is what
// keeps polymorphic recursion finite.
//
//===----------------------------------------------------------------------===//

#include "runtime/Units.h"

#include <algorithm>

using namespace fggrt;

namespace {

InternTable<Dictionary> dictionaries;

using TypeList = std::span<LinkedType *const>;

/// The type arguments are `outer` and then `own`.
Dictionary *intern(const void *owner, const Generic &generic, TypeList outer,
                   TypeList own) {
  uint64_t hash = hashWord(uintptr_t(owner), 0);
  for (const LinkedType *arg : own)
    hash = hashWord(arg->identity.low, hash);
  // The owner decides the outer ones.
  auto matches = [&](Dictionary *each) {
    return each->owner == owner &&
           std::equal(own.begin(), own.end(),
                      getTrailing<LinkedType *>(each) + outer.size());
  };
  if (Dictionary *known = dictionaries.find(hash, matches))
    return known;
  TablesLock lock;
  if (Dictionary *known = dictionaries.find(hash, matches))
    return known;

  auto *dictionary = allocateForGood<Dictionary>(
      1, (generic.paramCount + generic.slotCount) * sizeof(void *));
  dictionary->owner = owner;
  auto **slots = getTrailing<LinkedType *>(dictionary);
  LinkedType **next = slots;
  for (TypeList args : {outer, own})
    for (LinkedType *arg : args)
      *next++ = complete(arg);
  for (const Pattern *pattern :
       std::span(getTrailing<const Pattern *>(&generic), generic.slotCount))
    *next++ = pattern ? complete(declare(*pattern, slots)) : nullptr;
  dictionaries.add(hash, dictionary);
  return dictionary;
}

Dictionary *intern(ErasedMethod &method, TypeArgs ownArgs) {
  const MethodPattern &pattern = *method.pattern;
  return intern(
      &method, *pattern.generic,
      {method.args, pattern.generic->paramCount - pattern.ownParamCount},
      {ownArgs, pattern.ownParamCount});
}

} // namespace

Dictionary *fggrt::fggInstantiate(const Generic *generic, TypeArgs args) {
  return intern(generic, *generic, {}, {args, generic->paramCount});
}

Dictionary *fggrt::fggInstantiateMethod(ErasedMethod *method, TypeArgs args) {
  return intern(*method, args);
}

void fggrt::prepare(ErasedMethod &method) {
  if (loadPublished(method.callee.dictionary))
    return;
  TablesLock lock;
  if (method.callee.dictionary)
    return;
  method.callee.signature = declare(*method.pattern->signature, method.args);
  publish(method.callee.dictionary, intern(method, nullptr));
}
