//===- Builtins.cpp - The built-in functions ------------------------------===//

#include "lib/Frontend/IRGen/FunctionGenerator.h"

namespace mlir::fgg::frontend {

/// The operands that are values, as the op takes them.
Values FunctionGenerator::emitBuiltinOperands(const CallExpr *expr,
                                              BuiltinKind kind) {
  using enum BuiltinKind;
  ExprList args = expr->args;
  if (!args.empty() && checked.getInfo(args.front()).mode == Mode::Type)
    args = args.drop_front();
  SmallVector<Type> types(countValues(args));
  if (types.empty())
    return {};
  // With several results in one operand, their types are the call's.
  auto getType = [&](size_t index) {
    return args.size() == types.size()
               ? checked.getType(args[index])
               : cast<TupleType>(checked.getType(args.front())).getType(index);
  };
  if (llvm::is_contained({Append, Cap, Clear, Close, Copy, Delete, Len}, kind))
    for (auto [index, type] : llvm::enumerate(types))
      type = getCoreOrSelf(getType(index));
  if (kind == Make)
    llvm::fill(types, intType);
  if (kind == Panic)
    types[0] = anyType;
  if (kind == Append && !expr->spread)
    llvm::fill(llvm::drop_begin(types),
               getCore<fg::SliceType>(types[0]).getElement());
  if (kind == Delete)
    types[1] =
        cast<fg::MapType>(env.getUnderlyingTypes(types[0]).front()).getKey();
  return emitAll(args, types);
}

Value FunctionGenerator::applyAppend(const CallExpr *expr, ValueRange args) {
  Location loc = at(expr);
  Value slice = args.front();
  if (expr->spread)
    slice = fg::AppendAllOp::create(builder, loc, slice, args.back());
  else if (args.size() > 1)
    slice = fg::AppendOp::create(builder, loc, slice, args.drop_front());
  return convert(loc, slice, checked.getType(expr));
}

/// Null for a built-in without a result.
Value FunctionGenerator::applyBuiltin(const CallExpr *expr, BuiltinKind kind,
                                      ValueRange args) {
  using enum BuiltinKind;
  Location loc = at(expr);
  Type type = checked.getType(expr);
  switch (kind) {
  case Append:
    return applyAppend(expr, args);
  case Cap:
    return fg::CapOp::create(builder, loc, args[0]);
  case Len:
    return fg::LenOp::create(builder, loc, args[0]);
  case Copy:
    return fg::CopyOp::create(builder, loc, args[0], args[1]);
  case Make: {
    Type made = getCoreOrSelf(type);
    // Of a type parameter's channels, some may lack the direction of its core.
    if (auto channel = dyn_cast<fg::ChanType>(made); channel && made != type)
      made = fg::ChanType::get(channel.getElement(), fg::Direction::Both);
    return convert(loc, fg::MakeOp::create(builder, loc, made, args), type);
  }
  case New:
    return createVariable(loc, stripPointer(type),
                          args.empty() ? Value() : args[0]);
  case Recover:
    return fg::RecoverOp::create(builder, loc, anyType);
  case Max:
  case Min: {
    Value best = args.front();
    for (Value arg : args.drop_front())
      best = fg::BinaryOp::create(
          builder, loc, kind == Min ? fg::BinaryKind::Min : fg::BinaryKind::Max,
          best, arg);
    return best;
  }
  case Clear:
    fg::ClearOp::create(builder, loc, args[0]);
    return {};
  case Close:
    fg::CloseOp::create(builder, loc, args[0]);
    return {};
  case Complex:
    return fg::ComplexOp::create(builder, loc, type, args[0], args[1]);
  case Imag:
    return fg::ImagOp::create(builder, loc, type, args[0]);
  case Real:
    return fg::RealOp::create(builder, loc, type, args[0]);
  case Delete:
    fg::MapDeleteOp::create(builder, loc, args[0], args[1]);
    return {};
  case Panic:
    fg::PanicOp::create(builder, loc, args[0]);
    return {};
  case Print:
  case Println:
    fg::PrintOp::create(builder, loc, args, /*line=*/kind == Println);
    return {};
  default:
    llvm_unreachable("the checker calls no other built-in");
  }
}

} // namespace mlir::fgg::frontend
