//===- ErasedValues.cpp - Layouts that only a dictionary knows ------------===//
//
// The members of ValueEmitter that give a constant in ordinary code. In erased
// code they read a descriptor, once, at the function's entry.
//
//===----------------------------------------------------------------------===//

#include "lib/Conversion/FGToLLVM/Units/UnitLowering.h"
#include "lib/Conversion/FGToLLVM/ValueEmitter.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;
using fggrt::LinkedType;
using fggrt::TypeInfo;

void ValueEmitter::enterErased(ErasedScope &entered, Value given) {
  erasedScope = &entered;
  dictionary = given;
  // It sees `Box[T]` where its callers see `Box[int]`.
  tagsAccesses = false;
}

Value ValueEmitter::getDescriptor(Type type) {
  if (!isOpen(type))
    return getConstant(lowering.dynamicTypes.getDescriptor(type));
  return loadAtEntry(layouts.pointerType, dictionary,
                     lowering.unit->getDescriptorSlot(*erasedScope, type));
}

Value ValueEmitter::getTag(Type type) {
  return isOpen(type) ? getDescriptor(type)
                      : getConstant(lowering.dynamicTypes.getTag(type));
}

Value ValueEmitter::getSize(Type type) {
  const Layout &layout = layouts.get(type);
  return layout.isDependent ? loadAtEntry(layouts.wordType, getDescriptor(type),
                                          offsetof(TypeInfo, size))
                            : getWord(layout.size);
}

Value ValueEmitter::getHasPointers(Type type) {
  const Layout &layout = layouts.get(type);
  if (!layout.isDependent)
    return getWord(layout.hasPointers);
  return reinterpret(loadAtEntry(layouts.boolType, getDescriptor(type),
                                 offsetof(LinkedType, hasPointers)),
                     layouts.wordType);
}

Value ValueEmitter::getFieldAddress(Type type, Value address, unsigned index) {
  ArrayRef<uint64_t> known = layouts.get(type).fieldOffsets;
  if (index < known.size())
    return offsetBy(address, known[index]);
  Value fields = loadAtEntry(layouts.pointerType, getDescriptor(type),
                             offsetof(TypeInfo, members));
  Value offset = loadAtEntry(layouts.wordType, fields,
                             index * sizeof(fggrt::MemberInfo) +
                                 offsetof(fggrt::MemberInfo, position));
  return getElementAddress(address, offset, 1);
}

Value ValueEmitter::getElementAddress(Value first, Value index, Type element) {
  const Layout &layout = layouts.get(element);
  if (!layout.isDependent)
    return getElementAddress(first, index, layout.size);
  return getElementAddress(
      first, compute(fg::BinaryKind::Mul, index, getSize(element)), 1);
}

/// Where the value is that a data word stands for.
Value ValueEmitter::findInWord(Type type, Value word) {
  Value slot = createStackSlot(wordSize);
  storeScalar(word, slot);
  return select(loadAtEntry(layouts.boolType, getDescriptor(type),
                            offsetof(TypeInfo, direct)),
                slot, word);
}

Value ValueEmitter::getCache(const void *owner, ArrayRef<Type> typeArgs) {
  Type args = TupleType::get(source.getContext(), typeArgs);
  if (!isOpen(args))
    return getConstant(lowering.unit->getCache(owner, args));
  return offsetBy(dictionary,
                  lowering.unit->getCacheSlot(*erasedScope, owner, args));
}
