//===- Descriptors.cpp - Types as the runtime reads them ------------------===//

#include "dialects/Typing/Fields.h"
#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/Members.h"
#include "dialects/Typing/TypeNames.h"
#include "lib/Analysis/TextMethods.h"
#include "lib/Conversion/FGToLLVM/ProgramLowering.h"
#include "llvm/Support/xxhash.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;
using fggrt::Kind;
using fggrt::MemberInfo;
using fggrt::TypeInfo;

static Kind getKind(Type underlying) {
  return TypeSwitch<Type, Kind>(underlying)
      .Case([](fg::BasicType type) {
        if (type.isComplex())
          return Kind::Complex;
        if (!type.isNumeric())
          return type.isBool() ? Kind::Bool : Kind::String;
        if (type.isFloating())
          return Kind::Float;
        return type.isSigned() ? Kind::Int : Kind::Uint;
      })
      .Case([](fg::PointerType) { return Kind::Pointer; })
      .Case([](fg::SliceType) { return Kind::Slice; })
      .Case([](fg::ArrayType) { return Kind::Array; })
      .Case([](fg::MapType) { return Kind::Map; })
      .Case([](fg::ChanType) { return Kind::Chan; })
      .Case([](fg::FuncType) { return Kind::Func; })
      .Case([](fg::StructType) { return Kind::Struct; })
      .Case([](fg::InterfaceType) { return Kind::Interface; })
      .Case([](fg::BoxType) { return Kind::Box; });
}

/// Stands for the package of a type, or of its first unexported member.
static uint64_t hashPackage(const Program &program, Type type) {
  StringRef path;
  if (const TypeDecl *decl = program.getDecl(type);
      decl && getSourcePath(decl->op))
    path = getSourcePath(decl->op);
  for (StringAttr member : getMemberNames(type))
    path = path.empty() ? getMemberPackage(member) : path;
  return path.empty() ? 0 : llvm::xxh3_64bits(path);
}

/// The types that a descriptor refers to: fields, or a key and an element.
static SmallVector<Type> getDescribedComponents(Type underlying) {
  if (isa<fg::ChanType, fg::FuncType, fg::InterfaceType>(underlying))
    return {};
  return getComponents(underlying);
}

DynamicTypes::Entry &DynamicTypes::getEntry(Type type) {
  Entry *&entry = entriesByType[type];
  if (entry)
    return *entry;
  StringAttr symbol = getTypeSymbol(stripPointer(type));
  StringRef stem = isa<fg::PointerType>(type) ? "type.*" : "type.";
  entry = &entries.emplace_back(
      Entry{type, lowering.module.reserve(
                      stem + (symbol ? symbol.str()
                                     : describeType(lowering.program, type)))});
  lowering.schedule([this, entry] { explore(*entry); });
  return *entry;
}

/// Asks for everything that the descriptor will refer to.
void DynamicTypes::explore(Entry &entry) {
  Type underlying = lowering.program.getUnderlying(entry.type);
  for (Type component : getDescribedComponents(underlying))
    getEntry(component);
  if (isa<fg::InterfaceType>(underlying))
    return;

  // In the order of the roles.
  static constexpr uint64_t offsets[] = {offsetof(TypeInfo, errorMethod),
                                         offsetof(TypeInfo, goStringMethod),
                                         offsetof(TypeInfo, stringMethod)};
  for (const TextMethod &method : findTextMethods(lowering.env, entry.type))
    if (lowering.env.isInMethodSet(method))
      entry.textMethods.push_back({offsets[llvm::to_underlying(method.role)],
                                   getThunk(entry, method.name).getSymbol()});
}

Symbol DynamicTypes::getAssertionTarget(Type type) {
  Entry &entry = getEntry(type);
  entry.isAssertionTarget = true;
  if (auto interface = lowering.program.getAs<fg::InterfaceType>(type))
    for (const fg::Method &method : interface.getMethods())
      getSelector(method.name, method.signature).isAssertedFor = true;
  return entry.symbol;
}

/// Describes a struct's fields, or the methods that an assertion asks for.
void DynamicTypes::addMembers(Data &descriptor, const Entry &entry) {
  ModuleBuilder &module = lowering.module;
  Data members;
  auto addMember = [&](StringRef name, uint64_t position) {
    uint64_t start = members.size;
    members.size += sizeof(MemberInfo);
    module.addString(members, start + offsetof(MemberInfo, name),
                     getPlainName(name));
    members.add(start + offsetof(MemberInfo, position),
                module.getWord(position));
    return start;
  };

  Type underlying = lowering.program.getUnderlying(entry.type);
  if (auto record = dyn_cast<fg::StructType>(underlying)) {
    for (auto [field, offset] : llvm::zip_equal(
             record.getFields(), lowering.layouts.get(record).fieldOffsets)) {
      uint64_t start = addMember(field.name, offset);
      members.add(start + offsetof(MemberInfo, type),
                  getDescriptor(field.type));
      members.add(start + offsetof(MemberInfo, exported),
                  module.getInteger(8, isExported(field.name)));
      members.add(start + offsetof(MemberInfo, embedded),
                  module.getInteger(8, field.embedded));
    }
  } else if (entry.isAssertionTarget) {
    for (const fg::Method &method :
         cast<fg::InterfaceType>(underlying).getMethods())
      addMember(method.name, getSelector(method.name, method.signature).id);
  }
  if (members.size == 0)
    return;
  descriptor.add(offsetof(TypeInfo, length),
                 module.getWord(members.size / sizeof(MemberInfo)));
  descriptor.add(offsetof(TypeInfo, members),
                 module.createData(entry.symbol.getValue() + ".members",
                                   std::move(members)));
}

Symbol DynamicTypes::createSelectorList(const Entry &entry) {
  Data list = {.size = sizeof(uint32_t)};
  for (const Selector *selector : entry.methodSet) {
    if (!selector->isAssertedFor)
      continue;
    list.add(list.size - sizeof(uint32_t),
             lowering.module.getInteger(32, selector->id));
    list.size += sizeof(uint32_t);
  }
  if (list.items.empty())
    return {};
  return lowering.module.createData(entry.symbol.getValue() + ".selectors",
                                    std::move(list));
}

void DynamicTypes::defineDescriptor(const Entry &entry) {
  ModuleBuilder &module = lowering.module;
  Type underlying = lowering.program.getUnderlying(entry.type);
  const Layout &layout = lowering.layouts.get(entry.type);
  bool comparable = lowering.env.isComparable(entry.type);

  Data data = {.size = sizeof(TypeInfo) + entry.methodTable.size() * wordSize};
  auto addByte = [&](uint64_t offset, uint8_t value) {
    data.add(offset, module.getInteger(8, value));
  };
  module.addString(data, offsetof(TypeInfo, name),
                   getRuntimeName(lowering.program, entry.type));
  data.add(offsetof(TypeInfo, size), module.getWord(layout.size));
  data.add(offsetof(TypeInfo, id), module.getInteger(32, entry.id));
  data.add(offsetof(TypeInfo, package),
           module.getWord(hashPackage(lowering.program, entry.type)));
  addByte(offsetof(TypeInfo, kind), uint8_t(getKind(underlying)));
  addByte(offsetof(TypeInfo, direct), layout.isDirect());
  addByte(offsetof(TypeInfo, plain), layout.plain);
  addByte(offsetof(TypeInfo, comparable), comparable);
  data.add(offsetof(TypeInfo, selectors), createSelectorList(entry));
  llvm::append_range(data.items, entry.textMethods);
  for (auto [slot, thunk] : llvm::enumerate(entry.methodTable))
    data.add(sizeof(TypeInfo) + slot * wordSize, thunk);

  if (isa<fg::StructType, fg::InterfaceType>(underlying))
    addMembers(data, entry);
  else if (auto components = getDescribedComponents(underlying);
           !components.empty())
    data.add(offsetof(TypeInfo, element), getDescriptor(components.back()));
  if (auto map = dyn_cast<fg::MapType>(underlying))
    data.add(offsetof(TypeInfo, key), getDescriptor(map.getKey()));
  if (auto array = dyn_cast<fg::ArrayType>(underlying))
    data.add(offsetof(TypeInfo, length), module.getWord(array.getLength()));
  module.defineData(entry.symbol, std::move(data));
}
