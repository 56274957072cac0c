//===- Positions.cpp - The places that a type argument can fill -----------===//

#include "lib/Analysis/Positions.h"

using namespace mlir;
using namespace mlir::fgg;

unsigned fgg::getPointerDepth(Type type) {
  unsigned depth = 0;
  for (; isa<fg::PointerType>(type); type = stripPointer(type))
    ++depth;
  return depth;
}

Type fgg::stripPointers(Type type) {
  while (isa<fg::PointerType>(type))
    type = stripPointer(type);
  return type;
}

Type fgg::addPointers(Type type, unsigned count) {
  for (; count && getPointerDepth(type) < maxPointerDepth; --count)
    type = fg::PointerType::get(type);
  return type;
}

Type fgg::getHead(Type type) {
  MLIRContext *context = type.getContext();
  if (isa<fg::PointerType>(type))
    return addPointers(getHead(stripPointers(type)), getPointerDepth(type));
  if (StringAttr symbol = getTypeSymbol(type))
    return fg::NamedType::get(symbol);
  if (isa<fg::InterfaceType>(type))
    return fg::InterfaceType::getAny(context);

  // A placeholder that is a slice, so that it can be a variadic parameter.
  Type blank = fg::SliceType::get(fg::BoxType::get(context));
  if (isa<fg::ArrayType>(type))
    return fg::ArrayType::get(0, blank);
  if (auto record = dyn_cast<fg::StructType>(type)) {
    // Conversions ignore tags, so layouts must.
    SmallVector<fg::Field> fields;
    for (const fg::Field &field : record.getFields())
      fields.push_back({field.name, blank, field.embedded});
    return fg::StructType::get(context, fields);
  }
  if (!isa<fg::SliceType, fg::MapType, fg::ChanType, fg::FuncType>(type))
    return type;
  return withComponents(type,
                        SmallVector<Type>(getComponents(type).size(), blank));
}

Position fgg::getParamPosition(const TypeDecl &decl, unsigned index) {
  return {fg::NamedType::get(decl.symbol), {}, index};
}

Position fgg::getParamPosition(const FuncDecl &decl, unsigned index) {
  return {{}, decl.symbol, index};
}

Position fgg::getSelectorPosition(StringAttr method, unsigned index) {
  return {fg::InterfaceType::getAny(method.getContext()), method, index};
}

/// The constructor whose positions the components of `type` fill, or null.
static Type getConstructor(Type type) {
  if (isa<fg::InterfaceType, GenericType, ConstraintType>(type))
    return {};
  if (isa<fg::PointerType>(type))
    return fg::PointerType::get(fg::BoxType::get(type.getContext()));
  // Slices point into arrays, so their elements are one position.
  if (auto array = dyn_cast<fg::ArrayType>(type))
    return getHead(fg::SliceType::get(array.getElement()));
  // A channel keeps its elements when it is given a direction.
  if (auto channel = dyn_cast<fg::ChanType>(type))
    return getHead(fg::ChanType::get(channel.getElement()));
  return getHead(type);
}

SmallVector<Part> fgg::getParts(Type type, StringAttr method) {
  SmallVector<Part> parts;
  SmallVector<Type> components = getComponents(type);
  if (components.empty())
    return parts;
  Type constructor = getConstructor(type);
  for (auto [index, component] : llvm::enumerate(components)) {
    Part &part = parts.emplace_back(Part{component});
    if (constructor)
      part.position = Position(constructor, method, index);
    if (auto interface = dyn_cast<fg::InterfaceType>(type))
      part.method = interface.getMethods()[index].name;
  }
  if (isa<GenericType>(type))
    parts.back().method = method;
  return parts;
}
