//===- Fields.cpp - Finding a struct's field by its name ------------------===//

#include "dialects/Typing/Fields.h"

#include "dialects/Typing/Memo.h"

using namespace mlir;
using namespace mlir::fgg;

SmallVector<StringAttr> fgg::getMemberNames(Type type) {
  auto getName = [](const auto &member) { return member.name; };
  if (auto record = dyn_cast<fg::StructType>(type))
    return llvm::map_to_vector(record.getFields(), getName);
  if (auto interface = dyn_cast<fg::InterfaceType>(type))
    return llvm::map_to_vector(interface.getMethods(), getName);
  return {};
}

bool fgg::holdsInterface(const Program &program, Type type) {
  Type underlying = program.getUnderlying(type);
  if (!isa<fg::StructType, fg::ArrayType>(underlying))
    return isa<fg::InterfaceType>(underlying);
  return llvm::any_of(getComponents(underlying), [&](Type component) {
    return holdsInterface(program, component);
  });
}

/// Up to this many fields, a scan is faster than an index.
static constexpr size_t kMaxScanned = 16;

std::optional<unsigned> fgg::findField(const Program &program,
                                       fg::StructType record, StringRef name) {
  ArrayRef<fg::Field> fields = record.getFields();
  if (name == "_" || name.starts_with("_@"))
    return std::nullopt;
  if (fields.size() <= kMaxScanned) {
    for (auto [position, field] : llvm::enumerate(fields))
      if (field.name.getValue() == name)
        return position;
    return std::nullopt;
  }
  auto &positions = program.getMemo().fieldPositions[record];
  if (positions.empty())
    for (auto [position, field] : llvm::enumerate(fields))
      positions.try_emplace(field.name.getValue(), position);
  auto found = positions.find(name);
  return found == positions.end() ? std::nullopt : std::optional(found->second);
}
