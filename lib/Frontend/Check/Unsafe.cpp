//===- Unsafe.cpp - The package unsafe ------------------------------------===//
//
// Its functions are declared as generic ones. Those that measure a type are
// constant unless the result depends on a type parameter.
//
//===----------------------------------------------------------------------===//

#include "lib/Frontend/Check/CallChecker.h"

namespace mlir::fgg::frontend {

namespace {
/// How Go lays a value out on a 64-bit processor.
struct Extent {
  uint64_t size, alignment;
  SmallVector<uint64_t, 0> offsets = {};
};
} // namespace

/// Nothing for a type that holds a parameter, or that is not yet complete.
static std::optional<Extent> measure(const Program &program, Type type,
                                     unsigned depth = 0) {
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

Operand CallChecker::checkOffset(const Expr *selector) {
  Member field = result.members.lookup(selector);
  if (field.kind != Member::Kind::Field)
    return fail(selector, "unsafe.Offsetof needs the selector of a field");

  Type uintptr = getBasic(fg::BasicKind::Uintptr);
  Type type = stripPointer(program.getUnderlying(
      result.getType(cast<SelectorExpr>(selector)->base)));
  std::optional<uint64_t> offset = 0;
  field.path.push_back(field.fieldIndex);
  for (unsigned index : field.path) {
    auto record = program.getAs<fg::StructType>(type);
    if (!record)
      return fail(
          selector,
          "this field is embedded through a pointer, so it has no offset");
    std::optional<Extent> extent = measure(program, record);
    offset = offset && extent ? std::optional(*offset + extent->offsets[index])
                              : std::nullopt;
    type = record.getFields()[index].type;
  }
  return offset
             ? Operand::ofConstant(
                   uintptr, Constant::ofInteger(static_cast<int64_t>(*offset)))
             : Operand::of(Mode::Value, uintptr);
}

Operand CallChecker::checkMeasure(const CallExpr *expr, Measure kind,
                                  Type type) {
  if (kind == Measure::Offset)
    return checkOffset(expr->args.front());
  Type uintptr = getBasic(fg::BasicKind::Uintptr);
  std::optional<Extent> extent = measure(program, type);
  if (!extent)
    return Operand::of(Mode::Value, uintptr);
  return Operand::ofConstant(
      uintptr, Constant::ofInteger(static_cast<int64_t>(
                   kind == Measure::Size ? extent->size : extent->alignment)));
}

} // namespace mlir::fgg::frontend
