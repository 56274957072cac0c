//===- Puns.cpp - The types whose memory is also seen at another type -----===//

#include "lib/Analysis/Puns.h"

#include "dialects/Typing/OpRules.h"
#include "dialects/Typing/Units.h"
#include "lib/Support/Unsafe.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {

class Finder {
public:
  Finder(const Program &program, Puns &puns) : program(program), puns(puns) {}

  void visit(fg::ConvertOp op);

private:
  Type getPointee(Type pointer) const;
  bool isText(Type type) const;
  void add(Type type, bool isField = false);
  void addAllBehind(Type type, unsigned depth = 0);

  const Program &program;
  Puns &puns;
  DenseSet<Type> followed;
};

} // namespace

/// Null unless it is a pointer to a type without parameters. Erased code makes
/// no claims about what overlaps.
Type Finder::getPointee(Type pointer) const {
  auto typed = program.getAs<fg::PointerType>(pointer);
  return typed && !isOpen(typed) ? program.getUnderlying(typed.getElement())
                                 : Type();
}

bool Finder::isText(Type type) const {
  auto slice = dyn_cast<fg::SliceType>(type);
  auto basic = program.getAs<fg::BasicType>(slice ? slice.getElement() : type);
  return basic && basic.getKind() ==
                      (slice ? fg::BasicKind::Uint8 : fg::BasicKind::String);
}

void Finder::add(Type type, bool isField) {
  type = program.getUnderlying(type);
  if (auto array = dyn_cast<fg::ArrayType>(type))
    return add(array.getElement());
  bool isStruct = isa<fg::StructType>(type);
  if ((isStruct || !isField) && puns.types.insert(type) && isStruct)
    for (Type field : getComponents(type))
      add(field, /*isField=*/true);
}

void Finder::addAllBehind(Type type, unsigned depth) {
  // An instance may lead to ever larger ones.
  constexpr unsigned maxDepth = 4;
  type = program.getUnderlying(type);
  if (depth > maxDepth || !followed.insert(type).second)
    return;
  auto basic = dyn_cast<fg::BasicType>(type);
  if (basic && basic.isString())
    basic = fg::BasicType::get(type.getContext(), fg::BasicKind::Uint8);
  if (basic)
    puns.numbers.insert(basic.getKind());
  if (basic && basic != type)
    add(basic);
  bool isAddress = isa<fg::PointerType, fg::SliceType>(type);
  if (isAddress)
    add(getComponents(type).front());
  if (isAddress || isa<fg::StructType, fg::ArrayType>(type))
    for (Type component : getComponents(type))
      addAllBehind(component, depth + isAddress);
}

void Finder::visit(fg::ConvertOp op) {
  Type from = op.getInput().getType();
  bool isFromUnsafe = isUnsafePointer(program, from);
  Type pointee = isFromUnsafe ? getPointee(op.getType())
                 : isUnsafePointer(program, op.getType()) ? getPointee(from)
                                                          : Type();
  if (!pointee)
    return;
  add(pointee);
  auto earlier = op.getInput().getDefiningOp<fg::ConvertOp>();
  Type other = isFromUnsafe && earlier
                   ? getPointee(earlier.getInput().getType())
                   : Type();
  if (other && other != pointee && !(isText(other) && isText(pointee))) {
    addAllBehind(other);
    addAllBehind(pointee);
  }
}

Puns::Puns(ModuleOp module, const Program &program) {
  if (!isUnit(module))
    return;
  Finder finder(program, *this);
  module.walk([&](fg::ConvertOp op) { finder.visit(op); });
  if (auto inherited = module->getAttrOfType<ArrayAttr>(linkage::punned))
    types.insert_range(inherited.getAsValueRange<TypeAttr>());
}
