//===- TypeIds.cpp - Hashes that stand for types and methods --------------===//

#include "lib/Conversion/FGToLLVM/Units/TypeIds.h"

#include "dialects/Typing/Members.h"
#include "lib/Conversion/FGToLLVM/Descriptors.h"
#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/xxhash.h"

using namespace mlir;
using namespace mlir::fgg;

/// runtime/Library/Types.cpp does the same for the types that reflection makes.
fggrt::TypeId native::hashConstructor(Type type) {
  fggrt::ShapeHash hash(getGoKind(type), getComponents(type).size());
  if (getGoKind(type) == fggrt::GoKind::Invalid)
    hash.addText(type.getAbstractType().getName());
  TypeSwitch<Type>(type)
      .Case<fg::NamedType, InstanceType>(
          [&](Type) { hash.addText(getTypeSymbol(type).getValue()); })
      .Case([&](fg::ArrayType array) { hash.add(array.getLength()); })
      .Case([&](fg::ChanType) { hash.add(getGoDirection(type)); })
      .Case([&](fg::FuncType function) {
        hash.add(function.getParams().size()).add(function.getVariadic());
      })
      .Case([&](fg::StructType record) {
        for (const fg::Field &field : record.getFields())
          hash.addField(getPlainName(field.name), getMemberPackage(field.name),
                        field.tag ? field.tag.getValue() : "", field.embedded);
      })
      .Case([&](fg::InterfaceType interface) {
        for (const fg::Method &method : interface.getMethods())
          hash.addText(method.name.getValue());
      })
      .Case([&](fg::BoxType box) { hash.add(box.getWords()); })
      .Case([&](OwnParamType own) {
        hash.add(own.getIndex()).add(own.getDepth());
      })
      .Case([&](ConstraintType constraint) {
        hash.add(constraint.getComparable()).add(constraint.getRestricted());
        for (const Term &term : constraint.getTerms())
          hash.add(term.tilde);
      });
  return hash.get();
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
