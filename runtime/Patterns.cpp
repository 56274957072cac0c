//===- Patterns.cpp - Descriptors that are made at run time ---------------===//
//
// A type is first *declared*: it gets its identity, and so its one descriptor,
// which may be one that a unit has written. It is *completed* only when a value
// of it is handled. So `type T[A any] struct{ next *T[[]A] }` costs two
// descriptors, and not infinitely many.
//
// Layouts are those of lib/Conversion/FGToLLVM/Layout.cpp.
//
//===----------------------------------------------------------------------===//

#include "runtime/Units.h"

#include "runtime/Goroutines/Goroutine.h"

#include <algorithm>

using namespace fggrt;
using Form = Pattern::Form;

namespace {

InternTable<LinkedType> types;

Lock tablesLock;
Visible<const Worker *> tablesOwner;

std::span<const Pattern *const> getComponents(const Pattern &pattern) {
  return {pattern.components, pattern.componentCount};
}

LinkedType *declareComponent(const LinkedType &type, size_t index) {
  return declare(*type.pattern->components[index], type.args);
}

//===----------------------------------------------------------------------===//
// Layouts
//===----------------------------------------------------------------------===//

void setWords(LinkedType &type, uint8_t count, bool plain, bool comparable) {
  type.info.size = count * sizeof(void *);
  type.info.plain = plain;
  type.info.comparable = comparable;
  type.alignment = sizeof(void *);
  type.scalarCount = count;
  type.hasPointers = true;
}

/// Adds `member` at the end of `type`, and returns its offset.
uint64_t appendMember(LinkedType &type, const LinkedType &member) {
  uint64_t offset = alignUp(type.info.size, member.alignment);
  type.info.plain &= member.info.plain && offset == type.info.size;
  type.info.comparable &= member.info.comparable;
  type.info.size = std::min(offset + member.info.size, maxObjectSize);
  type.alignment = std::max(type.alignment, member.alignment);
  type.hasPointers |= member.hasPointers;
  unsigned scalars = type.scalarCount + member.scalarCount;
  type.scalarCount = scalars > maxScalars ? passedInMemory : scalars;
  return offset;
}

MemberInfo *copyMembers(LinkedType &type) {
  const Pattern &pattern = *type.pattern;
  auto *members = allocateForGood<MemberInfo>(pattern.componentCount);
  std::copy_n(pattern.members, pattern.componentCount, members);
  type.info.members = members;
  type.info.length = pattern.componentCount;
  type.memberOrigin = pattern.packagePath;
  return members;
}

void setComponents(LinkedType &type, void *first) {
  auto count = int64_t(type.pattern->componentCount);
  type.components = {static_cast<char *>(first), count, count};
}

/// Of a function or an interface.
void declareSignatures(LinkedType &type) {
  auto **list = allocateForGood<LinkedType *>(type.pattern->componentCount);
  setComponents(type, static_cast<void *>(list));
  // The pattern of a generic method has only an identity.
  for (const Pattern *component : getComponents(*type.pattern))
    *list++ = component->form == Form::Composite &&
                      component->goKind == GoKind::Invalid
                  ? nullptr
                  : declare(*component, type.args);
}

void layOutStruct(LinkedType &type) {
  type.info.plain = type.info.comparable = true;
  type.alignment = 1;
  MemberInfo *fields = copyMembers(type);
  for (size_t index = 0; index < type.info.length; ++index) {
    LinkedType *field = complete(declareComponent(type, index));
    fields[index].type = &field->info;
    fields[index].position = appendMember(type, *field);
    type.info.plain &= view(fields[index].name) != "_";
  }
  setComponents(type, fields);
  if (type.info.size && fields[type.info.length - 1].type->size == 0) {
    ++type.info.size;
    type.info.plain = false;
  }
  type.info.plain &= type.info.size % type.alignment == 0;
  type.info.size = alignUp(type.info.size, type.alignment);
}

void layOutArray(LinkedType &type) {
  const LinkedType &element = *complete(declareComponent(type, 0));
  uint64_t length = type.info.length = type.pattern->length;
  type.info.element = &element.info;
  type.info.plain = element.info.plain;
  type.info.comparable = element.info.comparable;
  type.alignment = element.alignment;
  if (element.info.size == 0)
    return;
  if (length <= maxScalarArrayLength) {
    for (uint64_t i = 0; i < length; ++i)
      appendMember(type, element);
    return;
  }
  type.info.size = length > maxObjectSize / element.info.size
                       ? maxObjectSize
                       : length * element.info.size;
  type.hasPointers = element.hasPointers;
  type.scalarCount = passedInMemory;
}

void layOutInterface(LinkedType &type) {
  setWords(type, 2, /*plain=*/false, /*comparable=*/true);
  MemberInfo *methods = copyMembers(type);
  for (size_t index = 0; index < type.info.length; ++index)
    methods[index].signature =
        identify(*type.pattern->components[index], type.args).low;
  declareSignatures(type);
}

void layOutFunction(LinkedType &type) {
  setWords(type, 1, /*plain=*/false, /*comparable=*/false);
  const Pattern &pattern = *type.pattern;
  type.paramCount = pattern.length;
  type.resultCount = (pattern.componentCount - pattern.length) |
                     (pattern.isVariadic ? variadicBit : 0);
  declareSignatures(type);
}

void layOutComposite(LinkedType &type) {
  TypeInfo &info = type.info;
  type.underlying = type.identity.low;
  type.goKind = type.pattern->goKind;
  type.direction = type.pattern->direction;
  switch (info.kind = type.pattern->kind) {
  case Kind::Struct:
    layOutStruct(type);
    break;
  case Kind::Array:
    layOutArray(type);
    break;
  case Kind::Interface:
    layOutInterface(type);
    break;
  case Kind::Func:
    layOutFunction(type);
    break;
  case Kind::Pointer:
  case Kind::Chan:
    info.element = &declareComponent(type, 0)->info;
    setWords(type, 1, /*plain=*/true, /*comparable=*/true);
    break;
  case Kind::Slice:
    info.element = &declareComponent(type, 0)->info;
    setWords(type, 3, /*plain=*/false, /*comparable=*/false);
    break;
  case Kind::Map:
    info.key = &declareComponent(type, 0)->info;
    info.element = &declareComponent(type, 1)->info;
    [[fallthrough]];
  default:
    setWords(type, 1, /*plain=*/false, /*comparable=*/false);
  }
  info.direct =
      type.scalarCount != passedInMemory && info.size <= sizeof(void *);
}

void layOutInstance(LinkedType &type) {
  const LinkedType &underlying = *complete(declareComponent(type, 0));
  // Other threads may be reading what comes before these.
  static_assert(offsetof(TypeInfo, kind) > offsetof(TypeInfo, id));
  constexpr size_t start = offsetof(TypeInfo, kind);
  std::memcpy(reinterpret_cast<char *>(&type.info) + start,
              reinterpret_cast<const char *>(&underlying.info) + start,
              sizeof(TypeInfo) - start);
  type.info.size = underlying.info.size;
  type.underlying = underlying.underlying;
  type.alignment = underlying.alignment;
  type.scalarCount = underlying.scalarCount;
  type.hasPointers = underlying.hasPointers;
  type.goKind = underlying.goKind;
  type.direction = underlying.direction;
  type.paramCount = underlying.paramCount;
  type.resultCount = underlying.resultCount;
  type.memberOrigin = underlying.memberOrigin;
  type.components = underlying.components;
}

MethodTable *makeMethods(const LinkedType &type) {
  if (type.pattern && type.pattern->methods.count)
    return makeMethodTable(type.pattern->methods, type.args);
  if (type.info.kind != Kind::Pointer || type.underlying != type.identity.low)
    return nullptr;
  const LinkedType &element = *asLinked(type.info.element);
  return element.pattern
             ? makeMethodTable(element.pattern->pointerMethods, element.args)
             : nullptr;
}

//===----------------------------------------------------------------------===//
// Names
//===----------------------------------------------------------------------===//

/// Where the compiler cuts a name short.
constexpr size_t maxNameLength = 1 << 20;

String getStoredName(const LinkedType &type, bool isInArguments) {
  return isInArguments ? type.nameInArguments : type.info.name;
}

void appendName(Buffer &out, const LinkedType &type, bool isInArguments);

/// `before` is the part of the template that leads to the argument.
void appendArgument(Buffer &out, Text before, const LinkedType &arg,
                    bool isInArguments) {
  String own = arg.info.name.data ? arg.info.name : arg.pattern->name;
  // The arrow would go with the outer `chan`.
  bool isEnclosed = before.ends_with("chan ") && !before.ends_with("<-chan ") &&
                    view(own).starts_with("<-chan ");
  out << (isEnclosed ? "(" : "");
  appendName(out, arg, isInArguments);
  out << (isEnclosed ? ")" : "");
}

void appendName(Buffer &out, const LinkedType &type, bool isInArguments) {
  if (String name = getStoredName(type, isInArguments); name.data) {
    out << view(name);
    return;
  }
  Text text =
      view(isInArguments ? type.pattern->nameInArguments : type.pattern->name);
  for (size_t at = 0; at < text.size() && out.text().size() <= maxNameLength;
       ++at) {
    size_t mark = at, index = 0;
    if (uint8_t(text[mark]) > 1) {
      out << text[mark];
      continue;
    }
    while (text[++at] != ';')
      index = index * 10 + (text[at] - '0');
    appendArgument(out, takeFront(text, mark), *type.args[index], text[mark]);
  }
}

} // namespace

TablesLock::TablesLock() : isOutermost(tablesOwner != &getWorker()) {
  if (!isOutermost)
    return;
  tablesLock.lock();
  tablesOwner = &getWorker();
}

TablesLock::~TablesLock() {
  if (!isOutermost)
    return;
  tablesOwner = nullptr;
  tablesLock.unlock();
}

TypeId fggrt::identify(const Pattern &pattern, TypeArgs args) {
  if (pattern.form == Form::Param)
    return args[pattern.length]->identity;
  TypeId identity = pattern.shape;
  for (const Pattern *component : getComponents(pattern))
    identity = extendId(identity, identify(*component, args));
  return identity;
}

LinkedType *fggrt::findType(TypeId identity) {
  if (types.empty())
    for (LinkedType &type :
         std::span(linkedProgram->types, linkedProgram->typesEnd))
      types.add(type.identity.low, &type);
  return types.find(identity.low, [&](const LinkedType *type) {
    return type->identity == identity;
  });
}

LinkedType *fggrt::declare(const Pattern &pattern, TypeArgs args) {
  if (pattern.form == Form::Param)
    return args[pattern.length];
  if (pattern.form == Form::Ground)
    return pattern.ground;
  TypeId identity = identify(pattern, args);
  TablesLock lock;
  if (LinkedType *known = findType(identity))
    return known;
  auto *type = allocateForGood<LinkedType>();
  type->identity = identity;
  type->info.id = uint32_t(identity.low);
  type->info.package = (pattern.origin ? pattern.origin : &pattern)->package;
  types.add(identity.low, type);
  type->pattern = &pattern;
  type->args = args;
  if (pattern.form == Form::Instance) {
    auto **own = allocateForGood<LinkedType *>(pattern.componentCount);
    for (size_t index = 0; index < pattern.componentCount; ++index)
      own[index] = declare(*pattern.components[index], args);
    type->pattern = pattern.origin;
    type->args = own;
    type->isNamed = true;
    type->packagePath = pattern.origin->packagePath;
  }
  return type;
}

void fggrt::completeLinkedType(const TypeInfo *info) {
  LinkedType &type = *asLinked(info);
  TablesLock lock;
  if (type.isComplete)
    return;
  if (type.pattern && type.pattern->form == Form::Declaration)
    layOutInstance(type);
  else if (type.pattern)
    layOutComposite(type);
  if (!type.methods)
    type.methods = makeMethods(type);
  publish(type.isComplete, true);
}

Text fggrt::getName(const TypeInfo *type) {
  if (loadPublished(type->name.data))
    return view(type->name);
  TablesLock lock;
  if (type->name.data)
    return view(type->name);
  Buffer out;
  appendName(out, *asLinked(type), /*isInArguments=*/false);
  if (out.text().size() > maxNameLength) {
    out.truncate(maxNameLength);
    out << "...";
  }
  char *name = allocateForGood<char>(out.text().size());
  std::ranges::copy(out.text(), name);
  String &stored = asLinked(type)->info.name;
  stored.length = int64_t(out.text().size());
  publish<const char *>(stored.data, name);
  return view(stored);
}
