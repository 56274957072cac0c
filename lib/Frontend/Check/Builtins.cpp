//===- Builtins.cpp - The built-in functions ------------------------------===//

#include "lib/Frontend/Check/CallChecker.h"
#include "lib/Frontend/Check/ChannelChecker.h"
#include "lib/Frontend/Check/Converter.h"
#include "lib/Frontend/Check/ExprChecker.h"
#include "lib/Frontend/Check/TypeResolver.h"

namespace mlir::fgg::frontend {

static constexpr size_t unlimited = SIZE_MAX;

bool CallChecker::checkArgumentCount(const CallExpr *expr, size_t count,
                                     size_t least, size_t most) {
  if (count >= least && count <= most)
    return true;
  StringRef bound = least == most   ? ""
                    : count < least ? "at least "
                                    : "at most ";
  fail(expr, expr->callee->text + " takes " + bound +
                 countOf(count < least ? least : most, "argument") + ", not " +
                 Twine(count));
  return false;
}

Operand CallChecker::checkBuiltin(const CallExpr *expr, BuiltinKind kind) {
  using enum BuiltinKind;
  if (expr->spread && kind != Append) {
    exprChecker.checkUnused(expr->args);
    return fail(expr, "cannot use '...' with " + expr->callee->text);
  }
  if (kind == Make)
    return checkMake(expr);
  if (kind == New)
    return checkNew(expr);
  if (kind == Len || kind == Cap)
    return checkLength(expr, kind);

  std::optional<Operands> checked = checkValueList(expr->args);
  if (!checked)
    return {};
  Operands &args = *checked;
  auto takes = [&](size_t least, size_t most) {
    return checkArgumentCount(expr, args.size(), least, most);
  };
  Operand nothing = Operand::of(Mode::NoValue, {});
  switch (kind) {
  case Append:
    return takes(1, unlimited) ? checkAppend(expr, args) : Operand();
  case Clear:
    if (!takes(1, 1) || !converter.assign(args[0], {}, "an argument to clear"))
      return {};
    if (!converter.allUnderlying(args[0].type,
                                 llvm::IsaPred<fg::SliceType, fg::MapType>))
      return failOperand(args[0], "is not a slice or a map");
    return nothing;
  case Close:
    return takes(1, 1) ? channelChecker.checkClose(args[0]) : Operand();
  case Complex:
    return takes(2, 2) ? checkComplex(expr, args[0], args[1]) : Operand();
  case Imag:
  case Real:
    return takes(1, 1) ? checkComplexPart(expr, args[0], kind == Real)
                       : Operand();
  case Copy:
    return takes(2, 2) ? checkCopy(args) : Operand();
  case Delete:
    return takes(2, 2) ? checkDelete(args) : Operand();
  case Max:
  case Min:
    return takes(1, unlimited)
               ? checkMinMax(expr, args, kind == Min ? Tok::Less : Tok::Greater)
               : Operand();
  case Panic:
    if (takes(1, 1))
      converter.assign(args[0], anyType, "an argument to panic");
    return nothing;
  case Recover:
    if (context.body)
      context.body->recoverCall = expr;
    return takes(0, 0) ? Operand::of(Mode::Value, anyType) : Operand();
  default:
    return checkPrint(args);
  }
}

Operand CallChecker::checkMake(const CallExpr *expr) {
  size_t count = expr->args.size();
  if (!checkArgumentCount(expr, count, 1, unlimited))
    return {};
  Type type = typeResolver.resolveType(expr->args.front());
  auto sizes =
      llvm::map_to_vector(expr->args.drop_front(), [&](const Expr *arg) {
        return exprChecker.checkIndexValue(arg);
      });
  bool isSlice = getCore<fg::SliceType>(type) != nullptr;
  if (!isSlice && !getCore<fg::MapType>(type) && !getCore<fg::ChanType>(type))
    return isValid(type)
               ? fail(expr->args.front(),
                      "cannot make " + describe(type) +
                          ", which is not a slice, a map or a channel")
               : Operand();
  checkArgumentCount(expr, count, isSlice ? 2 : 1, isSlice ? 3 : 2);
  if (sizes.size() == 2 && sizes[0] && sizes[1] && *sizes[0] > *sizes[1])
    fail(expr->args[1], "the length is larger than the capacity");
  return Operand::of(Mode::Value, type);
}

Operand CallChecker::checkNew(const CallExpr *expr) {
  if (!checkArgumentCount(expr, expr->args.size(), 1, 1))
    return {};
  Operand arg = exprChecker.checkAny(expr->args.front());
  if (arg.mode != Mode::Type) {
    exprChecker.requireSingle(arg);
    if (!converter.assign(arg, {}, "an argument to new"))
      return {};
  }
  return Operand::of(Mode::Value, fg::PointerType::get(arg.type));
}

Operand CallChecker::checkLength(const CallExpr *expr, BuiltinKind kind) {
  if (!checkArgumentCount(expr, expr->args.size(), 1, 1))
    return {};
  unsigned earlierCalls = state.callCount;
  Operand arg = exprChecker.checkTypedValue(expr->args.front());
  if (!arg)
    return {};
  fg::ArrayType array;
  bool hasLength = converter.allUnderlying(arg.type, [&](Type type) {
    array = program.getAs<fg::ArrayType>(stripPointer(type));
    return array || isa<fg::SliceType, fg::ChanType>(type) ||
           (kind == BuiltinKind::Len &&
            (isa<fg::MapType>(type) || converter.isIn(Category::String, type)));
  });
  if (!hasLength)
    return failOperand(arg, kind == BuiltinKind::Len ? "has no length"
                                                     : "has no capacity");
  Type intType = getBasic(fg::BasicKind::Int);
  if (arg.isConstant())
    return Operand::ofConstant(
        intType, Constant::ofInteger(std::ssize(arg.value->getString())));
  if (array && state.callCount == earlierCalls && !isa<ParamType>(arg.type))
    return Operand::ofConstant(
        intType, Constant::ofInteger(static_cast<int64_t>(array.getLength())));
  return Operand::of(Mode::Value, intType);
}

/// The elements of a slice or the bytes of a string; null for other types.
Type CallChecker::getSourceElement(Type type) const {
  Type element;
  bool isSource = converter.allUnderlying(type, [&](Type underlying) {
    Type own;
    if (auto slice = dyn_cast<fg::SliceType>(underlying))
      own = slice.getElement();
    else if (converter.isIn(Category::String, underlying))
      own = getBasic(fg::BasicKind::Uint8);
    element = element ? element : own;
    return own && own == element;
  });
  return isSource ? element : nullptr;
}

Operand CallChecker::checkAppend(const CallExpr *expr, Operands &args) {
  auto slice = getCore<fg::SliceType>(args[0].type);
  if (!slice)
    return failOperand(args[0], "is not a slice");
  StringRef where = "an argument to append";
  if (!expr->spread) {
    for (Operand &arg : llvm::drop_begin(args))
      converter.assign(arg, slice.getElement(), where);
  } else if (args.size() != 2 || expr->args.size() != 2) {
    return fail(expr, "append with '...' takes 2 arguments");
  } else {
    if (args[1].untyped == Untyped::String)
      converter.assign(args[1], {}, where);
    if (!args[1].type || getSourceElement(args[1].type) != slice.getElement())
      converter.assign(args[1], slice, where);
  }
  return Operand::of(Mode::Value, args[0].type);
}

Operand CallChecker::checkCopy(Operands &args) {
  auto slice = getCore<fg::SliceType>(args[0].type);
  if (!slice)
    return failOperand(args[0], "is not a slice");
  if (!converter.assign(args[1], {}, "an argument to copy"))
    return {};
  if (getSourceElement(args[1].type) != slice.getElement())
    return failOperand(args[1], "has no elements of type " +
                                    describe(slice.getElement()));
  return Operand::of(Mode::Value, getBasic(fg::BasicKind::Int));
}

Operand CallChecker::checkDelete(Operands &args) {
  Type key;
  if (!args[0].type || !converter.allUnderlying(args[0].type, [&](Type type) {
        auto map = dyn_cast<fg::MapType>(type);
        key = map && !key ? map.getKey() : key;
        return map && map.getKey() == key;
      }))
    return failOperand(args[0], "is not a map");
  converter.assign(args[1], key, "an argument to delete");
  return Operand::of(Mode::NoValue, {});
}

Operand CallChecker::checkMinMax(const CallExpr *expr, Operands &args,
                                 Tok order) {
  for (const Operand &arg : args)
    if (!converter.isIn(Category::Ordered, arg))
      return failOperand(arg, "has no order");
  // Matching all with the first, twice, passes any type to each of them.
  for (int round = 0; round < 2; ++round) {
    for (Operand &arg : llvm::drop_begin(args)) {
      if (!exprChecker.matchOperands(arg.expr, args[0], arg))
        return {};
      if (arg.type != args[0].type)
        return exprChecker.failMismatch(arg.expr, args[0], arg);
    }
  }
  if (llvm::all_of(args, [](const Operand &arg) { return arg.isConstant(); })) {
    const Operand &best =
        *llvm::min_element(args, [&](const Operand &lhs, const Operand &rhs) {
          return lhs.value->compare(order, *rhs.value);
        });
    return exprChecker.fold(expr, best, *best.value);
  }
  for (Operand &arg : args)
    if (!converter.assign(arg, {}, "an argument to " + expr->callee->text))
      return {};
  return Operand::of(Mode::Value, args[0].type);
}

Operand CallChecker::checkComplex(const CallExpr *expr, Operand &real,
                                  Operand &imaginary) {
  if (!exprChecker.matchOperands(expr, real, imaginary))
    return {};
  if (real.type != imaginary.type)
    return exprChecker.failMismatch(expr, real, imaginary);
  bool isConstant = real.isConstant() && imaginary.isConstant();
  for (Operand *part : {&real, &imaginary}) {
    if (!isConstant && !part->type &&
        !converter.assign(*part, getBasic(fg::BasicKind::Float64),
                          "an argument to complex"))
      return {};
    auto basic =
        part->type ? program.getAs<fg::BasicType>(part->type) : nullptr;
    if (part->type ? !basic || !basic.isFloating() : !part->value->isReal())
      return failOperand(*part, "is not a floating-point number");
  }
  Operand like = Operand::ofUntyped(Untyped::Complex);
  if (real.type)
    like = Operand::of(
        Mode::Value,
        getBasic(program.getAs<fg::BasicType>(real.type).getWidth() == 32
                     ? fg::BasicKind::Complex64
                     : fg::BasicKind::Complex128));
  return isConstant
             ? exprChecker.fold(
                   expr, like, Constant::ofParts(*real.value, *imaginary.value))
             : like;
}

Operand CallChecker::checkComplexPart(const CallExpr *expr, Operand &number,
                                      bool isReal) {
  auto basic =
      number.type ? program.getAs<fg::BasicType>(number.type) : nullptr;
  if (number.type ? !basic || !basic.isComplex()
                  : !number.isConstant() || !number.value->isNumber())
    return failOperand(number, "is not a complex number");
  Operand like = basic ? Operand::of(Mode::Value, basic.getPart())
                       : Operand::ofUntyped(Untyped::Float);
  if (!number.isConstant())
    return like;
  return exprChecker.fold(expr, like,
                          isReal ? number.value->getReal()
                                 : number.value->getImaginary());
}

Operand CallChecker::checkPrint(Operands &args) {
  for (Operand &arg : args) {
    if (!converter.assign(arg, {}, "an argument to print"))
      continue;
    if (llvm::any_of(getEnv().getUnderlyingTypes(arg.type),
                     llvm::IsaPred<fg::StructType, fg::ArrayType>))
      failOperand(arg, "cannot be printed by a built-in; use package fmt");
  }
  return Operand::of(Mode::NoValue, {});
}

} // namespace mlir::fgg::frontend
