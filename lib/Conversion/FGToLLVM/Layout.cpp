//===- Layout.cpp - How values lie in memory and in registers -------------===//

#include "lib/Conversion/FGToLLVM/Layout.h"

#include "dialects/Typing/Members.h"
#include "mlir/Dialect/LLVMIR/LLVMTypes.h"
#include "runtime/Abi.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

Layouts::Layouts(const Program &program, const FieldUses &fields)
    : fields(fields),
      pointerType(LLVM::LLVMPointerType::get(program.getContext())),
      wordType(IntegerType::get(program.getContext(), 64)),
      boolType(IntegerType::get(program.getContext(), 1)), program(program) {}

const Layout &Layouts::get(Type type) {
  if (const Layout *known = cache.lookup(type))
    return *known;
  Layout layout = compute(program.getUnderlying(type));
  if (layout.size > fggrt::maxObjectSize) {
    oversized = type;
    layout.size = fggrt::maxObjectSize;
  }
  if (layout.inMemory)
    layout.scalars.clear();
  return *(cache[type] = &storage.emplace_back(std::move(layout)));
}

SmallVector<Scalar, 3> Layouts::refineClasses(Type type,
                                              const Twine &subclass) {
  SmallVector<Scalar, 3> scalars = get(type).scalars;
  if (!isa<fg::StructType, fg::ArrayType>(program.getUnderlying(type)))
    for (Scalar &scalar : scalars)
      scalar.aliasClass = classNames.save(scalar.aliasClass + "/" + subclass);
  return scalars;
}

SmallVector<Scalar, 3> Layouts::getScalars(Type type, Place place) {
  switch (place) {
  case Place::Anywhere:
    return get(type).scalars;
  case Place::Pointee:
    return refineClasses(type, "pointee");
  case Place::Element:
    return refineClasses(type, "pointee/element");
  case Place::Variable:
    return refineClasses(type, "pointee/variable");
  case Place::Capture:
    return refineClasses(type, "capture");
  }
  llvm_unreachable("unknown place");
}

SmallVector<Scalar, 3> Layouts::getFieldScalars(fg::StructType owner,
                                                unsigned index) {
  const fg::Field &field = owner.getFields()[index];
  // Another unit may have converted a pointer between structs whose tags
  // differ.
  if (!fields.seesAllUses())
    return refineClasses(field.type, "pointee/field." + Twine(index) + "." +
                                         getPlainName(field.name));
  unsigned number =
      structNumbers.try_emplace(owner, structNumbers.size()).first->second;
  return refineClasses(field.type,
                       Twine(fields.isPrivate(owner, index) ? "" : "pointee/") +
                           "field." + Twine(number) + "." + Twine(index));
}

void Layouts::addPunned(ArrayRef<Type> types) {
  auto add = [&](ArrayRef<Scalar> scalars) {
    for (const Scalar &scalar : scalars) {
      punnedClasses.insert(scalar.aliasClass);
      for (StringRef above = scalar.aliasClass; above.contains('/');)
        abovePunnedClasses.insert(above = above.rsplit('/').first);
    }
  };
  for (Type type : types) {
    auto record = dyn_cast<fg::StructType>(type);
    if (!record) {
      add(getScalars(type, Place::Pointee));
      continue;
    }
    for (auto [index, field] : llvm::enumerate(record.getFields()))
      if (!isa<fg::StructType, fg::ArrayType>(
              program.getUnderlying(field.type)))
        add(getFieldScalars(record, index));
  }
  oversized = {};
}

bool Layouts::isPunned(StringRef aliasClass) const {
  if (abovePunnedClasses.contains(aliasClass))
    return true;
  for (; aliasClass.contains('/'); aliasClass = aliasClass.rsplit('/').first)
    if (punnedClasses.contains(aliasClass))
      return true;
  return false;
}

/// A value of whole words, of which the first is an address.
static Layout getWords(ArrayRef<std::pair<Type, StringRef>> words, bool plain) {
  Layout layout = {.alignment = wordSize, .hasPointers = true, .plain = plain};
  for (auto [type, aliasClass] : words) {
    layout.scalars.push_back({type, layout.size, aliasClass});
    layout.size += wordSize;
  }
  return layout;
}

static Layout getDependentLayout() {
  return {.hasPointers = true,
          .plain = false,
          .inMemory = true,
          .isDependent = true};
}

Layout Layouts::compute(Type type) {
  return TypeSwitch<Type, Layout>(type)
      .Case([](ParamType) { return getDependentLayout(); })
      .Case([&](fg::BasicType basic) { return computeBasic(basic); })
      .Case([&](fg::StructType record) { return computeStruct(record); })
      .Case([&](fg::ArrayType array) { return computeArray(array); })
      .Case([&](fg::PointerType) {
        return getWords({{pointerType, "pointer"}}, true);
      })
      .Case([&](fg::UnsafePointerType) {
        return getWords({{pointerType, "unsafe"}}, true);
      })
      .Case([&](fg::SliceType) {
        return getWords({{pointerType, "slice.data"},
                         {wordType, "slice.length"},
                         {wordType, "slice.capacity"}},
                        false);
      })
      .Case([&](fg::InterfaceType) {
        return getWords(
            {{pointerType, "interface.type"}, {pointerType, "interface.data"}},
            false);
      })
      .Case(
          [&](fg::MapType) { return getWords({{pointerType, "map"}}, false); })
      .Case([&](fg::ChanType) {
        return getWords({{pointerType, "channel"}}, true);
      })
      .Case([&](fg::FuncType) {
        return getWords({{pointerType, "func"}}, false);
      })
      .Case([&](fg::BoxType box) {
        return getWords(SmallVector<std::pair<Type, StringRef>>(
                            box.getWords(), {pointerType, "box"}),
                        false);
      });
}

Layout Layouts::computeBasic(fg::BasicType type) const {
  if (type.isString())
    return getWords({{pointerType, "string.data"}, {wordType, "string.length"}},
                    false);
  if (type.isComplex()) {
    Layout layout = computeBasic(type.getPart());
    layout.scalars[0].aliasClass = fg::stringifyBasicKind(type.getKind());
    layout.scalars.push_back(layout.scalars[0]);
    layout.scalars[1].offset = layout.size;
    layout.size *= 2;
    return layout;
  }
  MLIRContext *context = type.getContext();
  uint64_t size = type.isBool() ? 1 : type.getWidth() / 8;
  Type scalar = boolType;
  if (type.isIntegral())
    scalar = IntegerType::get(context, type.getWidth());
  else if (type.isFloating())
    scalar = size == wordSize ? Type(Float64Type::get(context))
                              : Float32Type::get(context);
  return {.size = size,
          .alignment = size,
          .plain = !type.isFloating(),
          .scalars = {{scalar, 0, fg::stringifyBasicKind(type.getKind())}}};
}

/// Adds `member` at the end of `layout`, and returns its offset.
static uint64_t appendMember(Layout &layout, const Layout &member,
                             ArrayRef<Scalar> scalars) {
  uint64_t offset = llvm::alignTo(layout.size, member.alignment);
  layout.plain &= member.plain && offset == layout.size;
  layout.size = std::min(offset + member.size, 2 * fggrt::maxObjectSize);
  layout.alignment = std::max(layout.alignment, member.alignment);
  layout.hasPointers |= member.hasPointers;
  layout.inMemory |=
      member.inMemory ||
      layout.scalars.size() + member.scalars.size() > fggrt::maxScalars;
  if (!layout.inMemory)
    for (const Scalar &scalar : scalars)
      layout.scalars.push_back(
          {scalar.type, offset + scalar.offset, scalar.aliasClass});
  return offset;
}

Layout Layouts::computeStruct(fg::StructType type) {
  Layout layout;
  for (auto [index, field] : llvm::enumerate(type.getFields())) {
    if (get(field.type).isDependent) {
      Layout dependent = getDependentLayout();
      dependent.fieldOffsets = std::move(layout.fieldOffsets);
      if (index == 0)
        dependent.fieldOffsets.push_back(0);
      return dependent;
    }
    layout.fieldOffsets.push_back(
        appendMember(layout, get(field.type), getFieldScalars(type, index)));
    layout.plain &= !field.isBlank();
  }
  // As `unsafe.Sizeof` says. In a whole program nothing can tell.
  if (!fields.seesAllUses() && layout.size &&
      layout.fieldOffsets.back() == layout.size) {
    ++layout.size;
    layout.plain = false;
  }
  layout.plain &= layout.size % layout.alignment == 0;
  layout.size = llvm::alignTo(layout.size, layout.alignment);
  return layout;
}

Layout Layouts::computeArray(fg::ArrayType type) {
  const Layout &element = get(type.getElement());
  if (element.isDependent)
    return getDependentLayout();
  Layout layout = {.alignment = element.alignment, .plain = element.plain};
  if (element.size == 0)
    return layout;
  if (type.getLength() <= fggrt::maxScalarArrayLength) {
    for (uint64_t i = 0; i < type.getLength(); ++i)
      appendMember(layout, element, element.scalars);
    return layout;
  }
  layout.size = llvm::SaturatingMultiply(element.size, type.getLength());
  layout.hasPointers = element.hasPointers;
  layout.inMemory = true;
  return layout;
}

bool Layouts::isDependent(fg::FuncType type) {
  return llvm::any_of(getComponents(type),
                      [&](Type part) { return get(part).isDependent; });
}

bool Layouts::isOpen(Type type) {
  if (auto known = openTypes.find(type); known != openTypes.end())
    return known->second;
  bool result = isa<ParamType>(type) ||
                llvm::any_of(getComponents(type),
                             [&](Type component) { return isOpen(component); });
  return openTypes[type] = result;
}

void Layouts::appendParts(SmallVectorImpl<Type> &parts, Type type) {
  const Layout &layout = get(type);
  if (layout.inMemory)
    parts.push_back(pointerType);
  for (const Scalar &scalar : layout.scalars)
    parts.push_back(scalar.type);
}

Signature Layouts::getSignature(fg::FuncType type, unsigned contextWords) {
  Signature signature;
  signature.params.assign(contextWords, pointerType);
  for (Type param : type.getParams())
    appendParts(signature.params, param);
  for (Type result : type.getResults())
    appendParts(get(result).inMemory ? signature.params : signature.results,
                result);
  return signature;
}
