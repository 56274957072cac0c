//===- Unsafe.cpp - The package unsafe ------------------------------------===//
//
// Its functions are declared as generic ones. Those that measure a type are
// constant unless the result depends on a type parameter.
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/Extent.h"
#include "lib/Frontend/Check/CallChecker.h"

namespace mlir::fgg::frontend {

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
    std::optional<Extent> extent = getExtent(program, record);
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
  std::optional<Extent> extent = getExtent(program, type);
  if (!extent)
    return Operand::of(Mode::Value, uintptr);
  return Operand::ofConstant(
      uintptr, Constant::ofInteger(static_cast<int64_t>(
                   kind == Measure::Size ? extent->size : extent->alignment)));
}

} // namespace mlir::fgg::frontend
