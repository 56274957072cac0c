//===- Methods.cpp - Method tables that no one has numbered ---------------===//

#include "runtime/Library/Library.h"
#include "runtime/Units.h"

#include <algorithm>
#include <bit>
#include <utility>

using namespace fggrt;
using Presence = ErasedMethod::Presence;

namespace {

std::span<Method> getSlots(const MethodTable *table) {
  return table ? std::span(getTrailing<Method>(table), table->mask + 1)
               : std::span<Method>();
}

/// The slot that has `name`, or else the empty one for it.
Method &probe(const MethodTable &table, uint64_t name) {
  for (uint64_t index = name;; ++index)
    if (Method &slot = getSlots(&table)[index & table.mask];
        slot.name == name || !slot.name)
      return slot;
}

MethodTable *allocateTable(uint64_t methodCount) {
  uint64_t size = std::bit_ceil(2 * methodCount);
  auto *table = allocateForGood<MethodTable>(1, size * sizeof(Method));
  table->mask = size - 1;
  return table;
}

const Method *findMethod(const TypeInfo *type, uint64_t name) {
  const MethodTable *table = asLinked(type)->methods;
  const Method *slot = table ? &probe(*table, name) : nullptr;
  return slot && slot->name ? slot : nullptr;
}

//===----------------------------------------------------------------------===//
// Tighter bounds
//===----------------------------------------------------------------------===//

bool meetsRequirements(const ErasedMethod &method) {
  using enum Requirement::Form;
  bool isInUnion = false;
  for (const Requirement &each : std::span(method.pattern->requirements,
                                           method.pattern->requirementCount)) {
    LinkedType *subject = complete(declare(*each.subject, method.args));
    switch (each.form) {
    case Implements:
      if (!fggImplements(&subject->info, declare(*each.wanted, method.args)))
        return false;
      break;
    case Comparable:
      if (!subject->info.comparable)
        return false;
      break;
    case Is:
      isInUnion |= subject->identity == identify(*each.wanted, method.args);
      break;
    case HasUnderlying:
      isInUnion |=
          subject->underlying == identify(*each.wanted, method.args).low;
      break;
    case Otherwise:
      if (!std::exchange(isInUnion, false))
        return false;
    }
  }
  return true;
}

/// As `TypeEnv::meetsReceiverBounds`: the question may lead back to itself, or
/// to an ever larger instance.
bool isPresent(ErasedMethod &method) {
  constexpr unsigned maxAssumptions = 100;
  static unsigned assumptions;
  if (!method.pattern->requirementCount)
    return true;
  if (Presence known = loadPublished(method.presence);
      known == Presence::Present || known == Presence::Absent)
    return known == Presence::Present;
  TablesLock lock;
  if (method.presence != Presence::Unknown)
    return method.presence != Presence::Absent;
  if (assumptions == maxAssumptions)
    return false;
  publish(method.presence, Presence::Assumed);
  ++assumptions;
  bool isMet = meetsRequirements(method);
  publish(method.presence, --assumptions ? Presence::Unknown
                           : isMet       ? Presence::Present
                                         : Presence::Absent);
  return isMet;
}

const Method *findMethod(const TypeInfo *type, uint64_t name,
                         uint64_t signature) {
  const Method *slot = findMethod(type, name);
  return slot && slot->signature == signature &&
                 (!slot->erased || isPresent(*slot->erased))
             ? slot
             : nullptr;
}

//===----------------------------------------------------------------------===//
// Receivers
//===----------------------------------------------------------------------===//

const TypeInfo *stripPointer(const TypeInfo *type) {
  return type->kind == Kind::Pointer ? complete(type->element) : type;
}

bool leavesObject(const TypeInfo *type, std::span<const uint32_t> path) {
  return std::ranges::any_of(path, [&](uint32_t index) {
    type = complete(stripPointer(type)->members[index].type);
    return type->kind == Kind::Pointer;
  });
}

/// As `Emitter::detachReceiver`, in place.
void detach(const TypeInfo *type, char *value, bool endsInAddress,
            std::span<const uint32_t> path) {
  bool isPointer = type->kind == Kind::Pointer;
  bool takesAddress = endsInAddress && !leavesObject(type, path);
  if ((type->kind == Kind::Interface ||
       (isPointer && !(takesAddress && path.empty()))) &&
      !read<void *>(value))
    fggPanicFault(Fault::NilDereference);
  if (takesAddress)
    return;
  const TypeInfo *record = stripPointer(type);
  if (isPointer) {
    char *copy = allocateCopy({read<char *>(value), record->size}, record->size,
                              asLinked(record)->hasPointers);
    std::memcpy(value, static_cast<void *>(&copy), sizeof(char *));
    value = copy;
  }
  if (path.empty())
    return;
  const MemberInfo &field = record->members[path.front()];
  detach(complete(field.type), value + field.position, endsInAddress,
         path.subspan(1));
}

} // namespace

MethodTable *fggrt::makeMethodTable(MethodPatterns methods, TypeArgs args) {
  if (!methods.count)
    return nullptr;
  MethodTable *table = allocateTable(methods.count);
  auto *erased = allocateForGood<ErasedMethod>(methods.count);
  for (const MethodPattern &pattern : std::span(methods.first, methods.count)) {
    // Only erased callers can have a generic method's arguments.
    const void *code = pattern.ownParamCount
                           ? reinterpret_cast<const void *>(pattern.code)
                           : reinterpret_cast<const void *>(fggEnterMethod);
    *erased = {{code, pattern.code}, &pattern, args};
    probe(*table, pattern.name) = {
        code,     pattern.name,  identify(*pattern.signature, args).low,
        erased++, pattern.route, pattern.info};
  }
  return table;
}

void fggrt::addMethods(const Extension &extension) {
  std::span<Method> old = getSlots(extension.type->methods),
                    added = getSlots(extension.methods);
  MethodTable *table = allocateTable((old.size() + added.size()) / 2);
  for (std::span<Method> slots : {old, added})
    for (const Method &slot : slots)
      if (slot.name)
        probe(*table, slot.name) = slot;
  extension.type->methods = table;
}

bool fggrt::hasLinkedMethod(const TypeInfo *type, const MemberInfo &method) {
  if (type->kind != Kind::Interface)
    return findMethod(type, method.position, method.signature);
  return std::ranges::any_of(getMembers(type), [&](const MemberInfo &listed) {
    return listed.position == method.position &&
           listed.signature == method.signature;
  });
}

int64_t fggrt::fggImplements(const TypeInfo *type, LinkedType *interface) {
  return type && std::ranges::all_of(getMembers(&complete(interface)->info),
                                     [&](const MemberInfo &method) {
                                       return hasLinkedMethod(type, method);
                                     });
}

Span fggrt::fggListMethods(LinkedType *type) {
  if (const Span *known = loadPublished(type->listedMethods))
    return *known;
  TablesLock lock;
  std::span slots = getSlots(type->methods);
  auto *list =
      allocateForGood<Span>(1, slots.size() / 2 * sizeof(ListedMethod));
  auto *first = getTrailing<ListedMethod>(list), *next = first;
  for (const Method &slot : slots)
    if (slot.info && !slot.erased)
      *next++ = {slot.info->name, slot.info->signature, &slot};
    else if (slot.info && isPresent(*slot.erased))
      *next++ = {slot.info->name,
                 declare(*slot.erased->pattern->signature, slot.erased->args),
                 &slot};
  std::ranges::sort(first, next, std::less(),
                    [](const ListedMethod &each) { return view(each.name); });
  *list = {reinterpret_cast<char *>(first), next - first};
  publish<const Span *>(type->listedMethods, list);
  return *list;
}

void fggrt::fggKeepMethods() {}

TextCall fggrt::findTextMethod(const TypeInfo *type, TextRole role) {
  if (!linkedProgram)
    return {role == TextRole::Error    ? type->errorMethod
            : role == TextRole::String ? type->stringMethod
                                       : type->goStringMethod};
  const Method *slot = findMethod(type, linkedProgram->textNames[size_t(role)],
                                  linkedProgram->textSignature);
  if (!slot)
    return {};
  return {reinterpret_cast<TextMethod>(const_cast<void *>(slot->code)),
          slot->erased};
}

String TextCall::operator()(void *data) const {
  if (!erased)
    return code(data);
  prepare(*erased);
  String text;
  char *result = reinterpret_cast<char *>(&text);
  erased->callee.uniform(erased->callee.dictionary, data, &result);
  return text;
}

const void *fggrt::fggGetMethodCode(const TypeInfo *type, uint64_t name) {
  return type ? findMethod(type, name)->code : nullptr;
}

Interface fggrt::fggAsReceiver(LinkedType *type, char *value, uint64_t name) {
  Interface receiver = fggAsInterface(type, value);
  if (type->info.kind == Kind::Pointer && !receiver.data &&
      findMethod(receiver.type, name)->route)
    fggPanicFault(Fault::NilDereference);
  return receiver;
}

void fggrt::fggPanicNilReceiver(LinkedType *type, const char *method,
                                int64_t length) {
  Text owner = getName(&type->info), plain = owner;
  plain.remove_prefix(owner.find('.') + 1);
  Buffer message;
  message << "value method " << owner << '.' << view({method, length})
          << " called using nil *" << plain << " pointer";
  panicWith(ErrorKind::Plain, message.text());
}

void fggrt::fggBindReceiver(LinkedType *type, char *value, uint64_t name) {
  const TypeInfo *info = &complete(type)->info;
  if (info->kind == Kind::Interface)
    detach(info, value, /*endsInAddress=*/false, {});
  else if (const Route *route = findMethod(info, name)->route)
    detach(info, value, route->endsInAddress,
           {getTrailing<uint32_t>(route), route->length});
}
