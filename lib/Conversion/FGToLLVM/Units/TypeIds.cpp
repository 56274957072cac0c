//===- TypeIds.cpp - Hashes that stand for types and methods --------------===//

#include "lib/Conversion/FGToLLVM/Units/TypeIds.h"

#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/xxhash.h"

using namespace mlir;
using namespace mlir::fgg;

fggrt::TypeId native::hashConstructor(Type type) {
  std::string text = type.getAbstractType().getName().str();
  auto addNumber = [&](uint64_t number) {
    text += " " + std::to_string(number);
  };
  auto addText = [&](StringRef part) {
    addNumber(part.size());
    text += ":";
    text += part;
  };
  addNumber(getComponents(type).size());
  TypeSwitch<Type>(type)
      .Case([&](fg::BasicType basic) { addNumber(uint64_t(basic.getKind())); })
      .Case<fg::NamedType, InstanceType>(
          [&](Type) { addText(getTypeSymbol(type)); })
      .Case([&](fg::ArrayType array) { addNumber(array.getLength()); })
      .Case([&](fg::ChanType channel) {
        addNumber(uint64_t(channel.getDirection()));
      })
      .Case([&](fg::FuncType function) {
        addNumber(function.getParams().size());
        addNumber(function.getVariadic());
      })
      .Case([&](fg::StructType record) {
        for (const fg::Field &field : record.getFields()) {
          addText(field.name);
          addText(field.tag ? field.tag.getValue() : "");
          addNumber(field.embedded);
        }
      })
      .Case([&](fg::InterfaceType interface) {
        for (const fg::Method &method : interface.getMethods())
          addText(method.name);
      })
      .Case([&](fg::BoxType box) { addNumber(box.getWords()); })
      .Case([&](OwnParamType own) {
        addNumber(own.getIndex());
        addNumber(own.getDepth());
      })
      .Case([&](ConstraintType constraint) {
        addNumber(constraint.getComparable());
        addNumber(constraint.getRestricted());
        for (const Term &term : constraint.getTerms())
          addNumber(term.tilde);
      });
  llvm::XXH128_hash_t hash =
      llvm::xxh3_128bits(llvm::arrayRefFromStringRef(text));
  return {hash.low64, hash.high64};
}

uint64_t native::hashMethodName(StringRef name) {
  return llvm::xxh3_64bits(name) | uint64_t(1) << 63;
}

fggrt::TypeId native::TypeIds::get(Type type) {
  if (auto found = known.find(type); found != known.end())
    return found->second;
  fggrt::TypeId identity = hashConstructor(type);
  for (Type component : getComponents(type))
    identity = fggrt::extendId(identity, get(component));
  return known[type] = identity;
}
