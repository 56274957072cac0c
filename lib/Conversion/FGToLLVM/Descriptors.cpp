//===- Descriptors.cpp - Types as the runtime reads them ------------------===//

#include "lib/Conversion/FGToLLVM/Descriptors.h"

#include "dialects/Typing/Fields.h"
#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/Members.h"
#include "dialects/Typing/TypeNames.h"
#include "lib/Conversion/FGToLLVM/ProgramLowering.h"
#include "lib/Conversion/FGToLLVM/Units/TypeIds.h"
#include "llvm/Support/xxhash.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;
using fggrt::Kind;
using fggrt::MemberInfo;
using fggrt::TypeInfo;

Kind native::getKind(Type underlying) {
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
      .Case<fg::PointerType, fg::UnsafePointerType>(
          [](Type) { return Kind::Pointer; })
      .Case([](fg::SliceType) { return Kind::Slice; })
      .Case([](fg::ArrayType) { return Kind::Array; })
      .Case([](fg::MapType) { return Kind::Map; })
      .Case([](fg::ChanType) { return Kind::Chan; })
      .Case([](fg::FuncType) { return Kind::Func; })
      .Case([](fg::StructType) { return Kind::Struct; })
      .Case([](fg::InterfaceType) { return Kind::Interface; })
      .Case([](fg::BoxType) { return Kind::Box; });
}

fggrt::GoKind native::getGoKind(Type underlying) {
  using fggrt::GoKind;
  static_assert(int(fg::BasicKind::Int) == int(GoKind::Int) &&
                int(fg::BasicKind::Complex128) == int(GoKind::Complex128));
  return TypeSwitch<Type, GoKind>(underlying)
      .Case([](fg::BasicType type) {
        return type.isString() ? GoKind::String
               : type.isBool() ? GoKind::Bool
                               : GoKind(type.getKind());
      })
      .Case([](fg::ArrayType) { return GoKind::Array; })
      .Case([](fg::ChanType) { return GoKind::Chan; })
      .Case([](fg::FuncType) { return GoKind::Func; })
      .Case([](fg::InterfaceType) { return GoKind::Interface; })
      .Case([](fg::MapType) { return GoKind::Map; })
      .Case([](fg::PointerType) { return GoKind::Pointer; })
      .Case([](fg::SliceType) { return GoKind::Slice; })
      .Case([](fg::StructType) { return GoKind::Struct; })
      .Case([](fg::UnsafePointerType) { return GoKind::UnsafePointer; })
      .Default(GoKind::Invalid);
}

uint8_t native::getGoDirection(Type underlying) {
  constexpr uint8_t receives = 1, sends = 2;
  auto channel = dyn_cast<fg::ChanType>(underlying);
  if (!channel)
    return 0;
  return (channel.getDirection() == fg::Direction::Send ? 0 : receives) |
         (channel.getDirection() == fg::Direction::Receive ? 0 : sends);
}

StringRef native::getOwnPackage(const Program &program, Type type) {
  const TypeDecl *decl = program.getDecl(type);
  if (!decl)
    return isa<fg::UnsafePointerType>(type) ? "unsafe" : "";
  if (StringAttr path = getSourcePath(decl->op))
    return path;
  auto [package, name] = decl->sourceName.getValue().split('.');
  return name.empty() ? "" : package;
}

StringRef native::getMemberOrigin(Type underlying) {
  StringRef origin;
  for (StringAttr member : getMemberNames(underlying)) {
    if (StringRef path = getMemberPackage(member); !path.empty())
      return path;
    if (!isExported(member))
      origin = "main";
  }
  return origin;
}

uint64_t native::hashPackage(const Program &program, Type type) {
  StringRef path;
  if (const TypeDecl *decl = program.getDecl(type);
      decl && getSourcePath(decl->op))
    path = getSourcePath(decl->op);
  for (StringAttr member : getMemberNames(type))
    path = path.empty() ? getMemberPackage(member) : path;
  return path.empty() ? 0 : llvm::xxh3_64bits(path);
}

SmallVector<Type> native::getDescribedComponents(Type underlying) {
  if (isa<fg::ChanType, fg::FuncType, fg::InterfaceType>(underlying))
    return {};
  return getComponents(underlying);
}

static uint64_t addTaggedMember(ModuleBuilder &module, Data &members,
                                StringRef name, StringRef tag,
                                uint64_t position) {
  uint64_t start = members.size, text = start + offsetof(MemberInfo, name);
  members.size += sizeof(MemberInfo);
  name = getPlainName(name);
  members.add(text + offsetof(fggrt::String, data),
              module.getBytes((name + tag).str()));
  members.add(text + offsetof(fggrt::String, length),
              module.getWord(name.size()));
  members.add(start + offsetof(MemberInfo, position), module.getWord(position));
  if (!tag.empty())
    members.add(start + offsetof(MemberInfo, tagLength),
                module.getInteger(32, tag.size()));
  return start;
}

uint64_t native::addMember(ModuleBuilder &module, Data &members, StringRef name,
                           uint64_t position) {
  return addTaggedMember(module, members, name, "", position);
}

uint64_t native::addField(ModuleBuilder &module, Data &members,
                          const fg::Field &field, uint64_t offset) {
  uint64_t start = addTaggedMember(
      module, members, field.name,
      field.tag && module.isUnit ? field.tag.getValue() : "", offset);
  members.add(start + offsetof(MemberInfo, exported),
              module.getInteger(8, isExported(field.name)));
  members.add(start + offsetof(MemberInfo, embedded),
              module.getInteger(8, field.embedded));
  return start;
}

uint64_t native::addListedMethod(ModuleBuilder &module, Data &members,
                                 StringRef name) {
  uint64_t start = addMember(module, members, name, hashMethodName(name));
  members.add(start + offsetof(MemberInfo, exported),
              module.getInteger(8, isExported(name)));
  return start;
}

void native::addMembers(ModuleBuilder &module, Data &descriptor, Symbol symbol,
                        Data members) {
  if (members.size == 0)
    return;
  descriptor.add(offsetof(TypeInfo, length),
                 module.getWord(members.size / sizeof(MemberInfo)));
  descriptor.add(
      offsetof(TypeInfo, members),
      module.createData(symbol.getValue() + ".members", std::move(members)));
}

Data native::describeLayout(ProgramLowering &lowering, Type type) {
  ModuleBuilder &module = lowering.module;
  const Layout &layout = lowering.layouts.get(type);
  Data data = {.size = sizeof(TypeInfo)};
  auto addByte = [&](uint64_t offset, uint8_t value) {
    data.add(offset, module.getInteger(8, value));
  };
  module.addString(data, offsetof(TypeInfo, name),
                   getRuntimeName(lowering.program, type));
  data.add(offsetof(TypeInfo, size), module.getWord(layout.size));
  data.add(offsetof(TypeInfo, package),
           module.getWord(hashPackage(lowering.program, type)));
  addByte(offsetof(TypeInfo, kind),
          uint8_t(getKind(lowering.program.getUnderlying(type))));
  addByte(offsetof(TypeInfo, direct), layout.isDirect());
  addByte(offsetof(TypeInfo, plain), layout.plain);
  addByte(offsetof(TypeInfo, comparable), lowering.env.isComparable(type));
  return data;
}

void native::addComponents(ProgramLowering &lowering, Data &descriptor,
                           Symbol symbol, Type type) {
  ModuleBuilder &module = lowering.module;
  DynamicTypes &types = lowering.dynamicTypes;
  Type underlying = lowering.program.getUnderlying(type);
  if (auto record = dyn_cast<fg::StructType>(underlying)) {
    Data members;
    for (auto [field, offset] : llvm::zip_equal(
             record.getFields(), lowering.layouts.get(record).fieldOffsets))
      members.add(addField(module, members, field, offset) +
                      offsetof(MemberInfo, type),
                  types.getDescriptor(field.type));
    return addMembers(module, descriptor, symbol, std::move(members));
  }
  if (auto components = getDescribedComponents(underlying); !components.empty())
    descriptor.add(offsetof(TypeInfo, element),
                   types.getDescriptor(components.back()));
  if (auto map = dyn_cast<fg::MapType>(underlying))
    descriptor.add(offsetof(TypeInfo, key), types.getDescriptor(map.getKey()));
  if (auto array = dyn_cast<fg::ArrayType>(underlying))
    descriptor.add(offsetof(TypeInfo, length),
                   module.getWord(array.getLength()));
}
