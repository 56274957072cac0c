//===- Shapes.cpp - Which type arguments can share a body -----------------===//

#include "lib/Strategies/Hybrid/Shapes.h"

#include "dialects/Typing/Fields.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {
/// A type's memory, with a letter for each byte: `p` in a pointer, `i` in an
/// interface value, and `.` in anything else.
struct MemoryMap {
  std::string bytes;
  unsigned alignment = 1;
};
} // namespace

/// Adds a value to the end of `map`. Fails if a copy at its type might not keep
/// every bit, as with padding and booleans, or if backends may disagree on it.
static LogicalResult append(const Program &program, Type type, MemoryMap &map) {
  constexpr size_t word = 8, maxSize = 256;
  auto add = [&](size_t alignment, size_t pointerBytes, size_t otherBytes,
                 char letter = 'p') {
    bool isAligned = map.bytes.size() % alignment == 0;
    map.alignment = std::max<size_t>(map.alignment, alignment);
    map.bytes.append(pointerBytes, letter).append(otherBytes, '.');
    return success(isAligned && map.bytes.size() <= maxSize);
  };
  Type underlying = program.getUnderlying(type);
  if (auto basic = dyn_cast<fg::BasicType>(underlying)) {
    if (!basic.isNumeric())
      return basic.isString() ? add(word, word, word) : failure();
    return add(basic.getWidth() / 8, 0, basic.getWidth() / 8);
  }
  if (isa<fg::InterfaceType>(underlying))
    return add(word, 2 * word, 0, 'i');
  if (!isa<fg::StructType, fg::ArrayType>(underlying))
    return add(word, word, isa<fg::SliceType>(underlying) ? 2 * word : 0);

  MemoryMap inner;
  auto array = dyn_cast<fg::ArrayType>(underlying);
  for (uint64_t i = 0; i < (array ? array.getLength() : 1); ++i)
    for (Type component : getComponents(underlying))
      if (failed(append(program, component, inner)) || inner.bytes.empty())
        return failure();
  if (inner.bytes.empty() || inner.bytes.size() % inner.alignment ||
      failed(add(inner.alignment, 0, 0)))
    return failure();
  map.bytes += inner.bytes;
  return success(map.bytes.size() <= maxSize);
}

Type fgg::getShape(const TypeEnv &env, const TypeParam &param, Type arg,
                   Likeness likeness) {
  if (likeness == Likeness::Identical)
    return arg;
  MLIRContext *context = arg.getContext();
  auto makeKey = [&](const Twine &text) {
    return ParamType::get(StringAttr::get(context, text));
  };
  MemoryMap map;
  if (likeness == Likeness::SameLayout &&
      succeeded(append(env.getProgram(), arg, map)))
    return makeKey(Twine(map.alignment) + map.bytes);

  // With a list of types for its bound, a body can look through a pointer.
  Type underlying = env.getProgram().getUnderlying(arg);
  if (isa<fg::PointerType>(underlying) &&
      !env.getConstraint(param.type).getRestricted())
    return makeKey("pointer");
  return underlying;
}
