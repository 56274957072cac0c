//===- DebugTypes.cpp - Debug information for types -----------------------===//
//
// Strings, slices and interfaces have the members that Go's compiler gives
// them, by which debuggers know them.
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/Members.h"
#include "dialects/Typing/TypeNames.h"
#include "lib/Conversion/FGToLLVM/DebugInfo.h"
#include "mlir/Dialect/LLVMIR/LLVMAttrs.h"
#include "llvm/BinaryFormat/Dwarf.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace mlir::LLVM;
using namespace mlir::fgg;
using namespace mlir::fgg::native;
namespace dwarf = llvm::dwarf;

static constexpr uint64_t byteBits = 8;

static Attribute getDerived(MLIRContext *context, dwarf::Tag tag,
                            StringAttr name, Attribute base, uint64_t size,
                            uint64_t offset) {
  return DIDerivedTypeAttr::get(
      context, tag, name, cast_if_present<DITypeAttr>(base), size * byteBits,
      /*alignInBits=*/0, offset * byteBits, /*dwarfAddressSpace=*/{},
      /*extraData=*/{});
}

static Attribute getComposite(MLIRContext *context, dwarf::Tag tag,
                              StringAttr name, Attribute base, uint64_t size,
                              ArrayRef<DINodeAttr> elements,
                              DIFlags flags = DIFlags::Zero) {
  return DICompositeTypeAttr::get(
      context, tag, name, /*file=*/{}, /*line=*/0, /*scope=*/{},
      cast_if_present<DITypeAttr>(base), flags, size * byteBits,
      /*alignInBits=*/0, /*dataLocation=*/{}, /*rank=*/{}, /*allocated=*/{},
      /*associated=*/{}, elements);
}

Attribute DebugInfo::getPointer(Attribute pointee, StringAttr name) {
  return getDerived(context, dwarf::DW_TAG_pointer_type, name, pointee,
                    wordSize, 0);
}

Attribute DebugInfo::getRecord(StringAttr name, uint64_t size,
                               ArrayRef<Member> members) {
  auto elements = llvm::map_to_vector(members, [&](const Member &member) {
    return cast<DINodeAttr>(getDerived(
        context, dwarf::DW_TAG_member, StringAttr::get(context, member.name),
        member.type, member.size, member.offset));
  });
  return getComposite(context, dwarf::DW_TAG_structure_type, name, {}, size,
                      elements);
}

Attribute DebugInfo::getWords(StringAttr name, ArrayRef<StringRef> names,
                              ArrayRef<Attribute> wordTypes) {
  SmallVector<Member> members;
  for (auto [index, member, type] : llvm::enumerate(names, wordTypes))
    members.push_back({member, type, index * wordSize, wordSize});
  return getRecord(name, names.size() * wordSize, members);
}

Attribute DebugInfo::describeBasic(StringAttr name, fg::BasicType type) {
  if (type.isString())
    return getWords(
        name, {"str", "len"},
        {getPointer(getType(fg::BasicType::get(context, fg::BasicKind::Uint8))),
         getType(fg::BasicType::getInt(context))});
  dwarf::TypeKind encoding = type.isBool()       ? dwarf::DW_ATE_boolean
                             : type.isComplex()  ? dwarf::DW_ATE_complex_float
                             : type.isFloating() ? dwarf::DW_ATE_float
                             : type.isSigned()   ? dwarf::DW_ATE_signed
                                                 : dwarf::DW_ATE_unsigned;
  return DIBasicTypeAttr::get(context, dwarf::DW_TAG_base_type, name,
                              layouts.get(type).size * byteBits, encoding);
}

Attribute DebugInfo::describeStruct(StringAttr name, fg::StructType type) {
  const Layout &layout = layouts.get(type);
  SmallVector<Member> members;
  for (auto [field, offset] : llvm::zip(type.getFields(), layout.fieldOffsets))
    members.push_back({getPlainName(field.name), getType(field.type), offset,
                       layouts.get(field.type).size});
  return getRecord(name, layout.size, members);
}

Attribute DebugInfo::describe(Type type) {
  auto name = StringAttr::get(context, getRuntimeName(program, type));
  Type underlying = program.getUnderlying(type);
  if (auto basic = dyn_cast<fg::BasicType>(type))
    return describeBasic(name, basic);
  if (auto record = dyn_cast<fg::StructType>(underlying))
    return describeStruct(name, record);
  if (isa<fg::InterfaceType>(underlying))
    return getWords(name, {"type", "data"}, {getPointer({}), getPointer({})});
  if (type != underlying)
    return getDerived(context, dwarf::DW_TAG_typedef, name, getType(underlying),
                      0, 0);

  return TypeSwitch<Type, Attribute>(type)
      .Case([&](fg::PointerType pointer) {
        return getPointer(getType(pointer.getElement()));
      })
      .Case([&](fg::SliceType slice) {
        Attribute length = getType(fg::BasicType::getInt(context));
        return getWords(
            name, {"array", "len", "cap"},
            {getPointer(getType(slice.getElement())), length, length});
      })
      .Case([&](fg::ArrayType array) {
        DINodeAttr range = DISubrangeAttr::get(
            context, IntegerAttr::get(layouts.wordType, array.getLength()), {},
            {}, {});
        return getComposite(context, dwarf::DW_TAG_array_type, {},
                            getType(array.getElement()),
                            layouts.get(array).size, range);
      })
      .Default([&](Type) {
        return getDerived(context, dwarf::DW_TAG_typedef, name, getPointer({}),
                          0, 0);
      });
}

Attribute DebugInfo::getType(Type type) {
  // An instance may lead to ever larger ones.
  constexpr unsigned maxInstanceDepth = 8;
  // Only a named type can lead back to itself.
  if (!getTypeSymbol(type)) {
    if (Attribute known = types.lookup(type))
      return known;
  } else if (auto [known, isNew] = types.try_emplace(type);
             !isNew || instanceDepth == maxInstanceDepth) {
    // A debugger completes a declaration by its name.
    return known->second
               ? known->second
               : getComposite(
                     context, dwarf::DW_TAG_structure_type,
                     StringAttr::get(context, getRuntimeName(program, type)),
                     {}, 0, {}, DIFlags::FwdDecl);
  }
  llvm::SaveAndRestore deeper(
      instanceDepth, instanceDepth + (isa<InstanceType>(type) ? 1 : 0));
  Attribute described = describe(type);
  return types[type] = described;
}
