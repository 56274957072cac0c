//===- Descriptors.cpp - Types as the runtime reads them ------------------===//

#include "lib/Conversion/FGToLLVM/Descriptors.h"

#include "dialects/Typing/Fields.h"
#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/Members.h"
#include "dialects/Typing/TypeNames.h"
#include "lib/Conversion/FGToLLVM/ProgramLowering.h"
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

uint64_t native::addMember(ModuleBuilder &module, Data &members, StringRef name,
                           uint64_t position) {
  uint64_t start = members.size;
  members.size += sizeof(MemberInfo);
  module.addString(members, start + offsetof(MemberInfo, name),
                   getPlainName(name));
  members.add(start + offsetof(MemberInfo, position), module.getWord(position));
  return start;
}

uint64_t native::addField(ModuleBuilder &module, Data &members,
                          const fg::Field &field, uint64_t offset) {
  uint64_t start = addMember(module, members, field.name, offset);
  members.add(start + offsetof(MemberInfo, exported),
              module.getInteger(8, isExported(field.name)));
  members.add(start + offsetof(MemberInfo, embedded),
              module.getInteger(8, field.embedded));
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
