//===- Extent.cpp - How Go lays a value out -------------------------------===//

#include "dialects/Typing/Extent.h"

using namespace mlir;
using namespace mlir::fgg;

static std::optional<Extent> measure(const Program &program, Type type,
                                     unsigned depth) {
  constexpr uint64_t word = 8;
  constexpr unsigned maxDepth = 1000;
  type = program.getUnderlying(type);
  if (isa<ParamType>(type) || getTypeSymbol(type) || depth > maxDepth)
    return std::nullopt;

  if (auto basic = dyn_cast<fg::BasicType>(type)) {
    if (basic.isString())
      return Extent{2 * word, word};
    uint64_t part =
        basic.isBool()
            ? 1
            : (basic.isComplex() ? basic.getPart() : basic).getWidth() / 8;
    return Extent{basic.isComplex() ? 2 * part : part, part};
  }
  if (auto array = dyn_cast<fg::ArrayType>(type)) {
    std::optional<Extent> element =
        measure(program, array.getElement(), depth + 1);
    if (!element)
      return std::nullopt;
    return Extent{element->size * array.getLength(), element->alignment};
  }
  if (auto box = dyn_cast<fg::BoxType>(type))
    return Extent{box.getWords() * word, word};
  if (!isa<fg::StructType>(type))
    return Extent{isa<fg::SliceType>(type)       ? 3 * word
                  : isa<fg::InterfaceType>(type) ? 2 * word
                                                 : word,
                  word};

  Extent whole{0, 1};
  for (Type field : getComponents(type)) {
    std::optional<Extent> part = measure(program, field, depth + 1);
    if (!part)
      return std::nullopt;
    whole.offsets.push_back(llvm::alignTo(whole.size, part->alignment));
    whole.size = whole.offsets.back() + part->size;
    whole.alignment = std::max(whole.alignment, part->alignment);
  }
  // The address of an empty last field must not be that of the next value.
  bool endsEmpty = whole.size > 0 && whole.offsets.back() == whole.size;
  whole.size = llvm::alignTo(whole.size + (endsEmpty ? 1 : 0), whole.alignment);
  return whole;
}

std::optional<Extent> fgg::getExtent(const Program &program, Type type) {
  return measure(program, type, /*depth=*/0);
}
