//===- FGTypes.h - Types of the fg dialect --------------------------------===//

#ifndef FGG_DIALECTS_FG_FGTYPES_H
#define FGG_DIALECTS_FG_FGTYPES_H

#include "mlir/IR/BuiltinAttributes.h"
#include "mlir/IR/Dialect.h"
#include "mlir/IR/OpImplementation.h"
#include "mlir/IR/Types.h"

#include "dialects/FG/FGDialect.h.inc"
#include "dialects/FG/FGEnums.h.inc"

namespace mlir::fg {

struct Field {
  StringAttr name;
  Type type;
  bool embedded = false;
  /// Null when the field has no tag.
  StringAttr tag = {};

  /// Like any name that is not exported, `_` may have its package after it.
  bool isBlank() const { return name.getValue().split('@').first == "_"; }

  bool operator==(const Field &) const = default;
};

struct Method {
  StringAttr name;
  /// A FuncType, or the fgg dialect's GenericType.
  Type signature;

  bool operator==(const Method &) const = default;
};

// NOLINTBEGIN(readability-identifier-naming): LLVM's hashing looks these up.
inline llvm::hash_code hash_value(const Field &field) {
  return llvm::hash_combine(field.name, field.type, field.embedded, field.tag);
}
inline llvm::hash_code hash_value(const Method &method) {
  return llvm::hash_combine(method.name, method.signature);
}
// NOLINTEND(readability-identifier-naming)

/// Whether `nil` is a value of the types that have this underlying type.
bool hasNil(Type underlying);

/// The syntax of a type inside another: `int`, `any`, `@T` or a whole type.
ParseResult parseInnerType(AsmParser &parser, Type &type);
void printInnerType(AsmPrinter &printer, Type type);

/// The same for a list between commas, which may be empty.
ParseResult parseInnerTypes(AsmParser &parser, AsmParser::Delimiter delimiter,
                            SmallVectorImpl<Type> &types);
void printInnerTypes(AsmPrinter &printer, ArrayRef<Type> types);

} // namespace mlir::fg

// These let Type::walk and Type::replace see into fields and methods.
template <>
struct mlir::AttrTypeSubElementHandler<mlir::fg::Field> {
  static void walk(const fg::Field &field,
                   AttrTypeImmediateSubElementWalker &walker) {
    walker.walk(field.type);
  }
  static fg::Field replace(fg::Field field, AttrSubElementReplacements &,
                           TypeSubElementReplacements &types) {
    field.type = types.take_front(1)[0];
    return field;
  }
};

template <>
struct mlir::AttrTypeSubElementHandler<mlir::fg::Method> {
  static void walk(const fg::Method &method,
                   AttrTypeImmediateSubElementWalker &walker) {
    walker.walk(method.signature);
  }
  static fg::Method replace(fg::Method method, AttrSubElementReplacements &,
                            TypeSubElementReplacements &types) {
    method.signature = types.take_front(1)[0];
    return method;
  }
};

#define GET_TYPEDEF_CLASSES
#include "dialects/FG/FGTypes.h.inc"

#endif // FGG_DIALECTS_FG_FGTYPES_H
