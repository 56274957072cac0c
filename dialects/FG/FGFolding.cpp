//===- FGFolding.cpp - What ops do to memory, and their folders -----------===//
//
// An op does not know what a named type is, so most of this is for unnamed
// types. `fg-simplify` has the whole program, and does more.
//
//===----------------------------------------------------------------------===//

#include "dialects/FG/FGOps.h"

#include "mlir/IR/Matchers.h"
#include "llvm/ADT/APSInt.h"

using namespace mlir;
using namespace mlir::fg;
using llvm::APSInt;

/// The value of a constant of an unnamed integer type, at that type's width.
static std::optional<APSInt> getInteger(Attribute attribute, Type type) {
  auto number = dyn_cast_if_present<IntegerAttr>(attribute);
  auto basic = dyn_cast<BasicType>(type);
  if (!number || !basic || !basic.isIntegral())
    return std::nullopt;
  return APSInt(number.getValue().zextOrTrunc(basic.getWidth()),
                basic.isUnsigned());
}

static std::optional<APSInt> getInteger(Value value) {
  Attribute attribute;
  matchPattern(value, m_Constant(&attribute));
  return getInteger(attribute, value.getType());
}

static Attribute getAttribute(MLIRContext *context, const APSInt &value) {
  APSInt wide = value.extend(64);
  bool isHuge = wide.isUnsigned() && wide.isSignBitSet();
  return IntegerAttr::get(
      IntegerType::get(context, 64,
                       isHuge ? IntegerType::Unsigned : IntegerType::Signless),
      static_cast<const APInt &>(wide));
}

//===----------------------------------------------------------------------===//
// Effects
//===----------------------------------------------------------------------===//

using Effects = SmallVectorImpl<MemoryEffects::EffectInstance>;

/// A panic runs deferred calls, which may do anything.
static void addPanic(Effects &effects) {
  effects.emplace_back(MemoryEffects::Read::get());
  effects.emplace_back(MemoryEffects::Write::get());
}

static bool isNeverNil(Value address) {
  while (auto field = address.getDefiningOp<FieldAddrOp>())
    address = field.getBase();
  return isa_and_present<VarOp, GlobalAddrOp>(address.getDefiningOp());
}

void BinaryOp::getEffects(Effects &effects) {
  std::optional<APSInt> right = getInteger(getRhs());
  bool divides = getKind() == BinaryKind::Div || getKind() == BinaryKind::Rem;
  bool shifts = getKind() == BinaryKind::Shl || getKind() == BinaryKind::Shr;
  if ((divides && (!right || right->isZero())) ||
      (shifts && (!right || right->isNegative())))
    addPanic(effects);
}

void CompareOp::getEffects(Effects &effects) {
  bool isEquality =
      getPredicate() == Predicate::Eq || getPredicate() == Predicate::Ne;
  if (isEquality && !isa<BasicType, PointerType>(getLhs().getType()))
    addPanic(effects);
}

void LoadOp::getEffects(Effects &effects) {
  if (!isNeverNil(getAddress()))
    return addPanic(effects);
  effects.emplace_back(MemoryEffects::Read::get(), &getAddressMutable());
}

void StoreOp::getEffects(Effects &effects) {
  if (!isNeverNil(getAddress()))
    return addPanic(effects);
  effects.emplace_back(MemoryEffects::Write::get(), &getAddressMutable());
}

void FieldAddrOp::getEffects(Effects &effects) {
  if (!isNeverNil(getBase()))
    addPanic(effects);
}

//===----------------------------------------------------------------------===//
// Folders
//===----------------------------------------------------------------------===//

Operation *FGDialect::materializeConstant(OpBuilder &builder, Attribute value,
                                          Type type, Location loc) {
  return ConstOp::create(builder, loc, type, value);
}

OpFoldResult ConstOp::fold(FoldAdaptor) { return getValue(); }

/// Nothing where the operation panics.
static std::optional<APSInt> compute(BinaryKind kind, const APSInt &x,
                                     const APSInt &y) {
  switch (kind) {
  case BinaryKind::Add:
    return x + y;
  case BinaryKind::Sub:
    return x - y;
  case BinaryKind::Mul:
    return x * y;
  case BinaryKind::Div:
    return y.isZero() ? std::nullopt : std::optional(x / y);
  case BinaryKind::Rem:
    return y.isZero() ? std::nullopt : std::optional(x % y);
  case BinaryKind::And:
    return x & y;
  case BinaryKind::Or:
    return x | y;
  case BinaryKind::Xor:
    return x ^ y;
  case BinaryKind::AndNot:
    return x & ~y;
  case BinaryKind::Shl:
  case BinaryKind::Shr: {
    if (y.isNegative())
      return std::nullopt;
    unsigned count = y.getLimitedValue(x.getBitWidth());
    return kind == BinaryKind::Shl ? x << count : x >> count;
  }
  case BinaryKind::Min:
    return std::min(x, y);
  case BinaryKind::Max:
    return std::max(x, y);
  }
  llvm_unreachable("unknown operator");
}

OpFoldResult BinaryOp::fold(FoldAdaptor adaptor) {
  std::optional<APSInt> x = getInteger(adaptor.getLhs(), getType()),
                        y = getInteger(adaptor.getRhs(), getRhs().getType());
  if (std::optional<APSInt> result =
          x && y ? compute(getKind(), *x, *y) : std::nullopt)
    return getAttribute(getContext(), *result);

  // Doubling a string again and again would fill the memory.
  constexpr size_t maxLength = 1 << 10;
  auto left = dyn_cast_if_present<StringAttr>(adaptor.getLhs()),
       right = dyn_cast_if_present<StringAttr>(adaptor.getRhs());
  if (left && right && getKind() == BinaryKind::Add &&
      left.size() + right.size() <= maxLength)
    return StringAttr::get(getContext(), left.getValue() + right.getValue());
  return {};
}

OpFoldResult UnaryOp::fold(FoldAdaptor adaptor) {
  if (auto truth = dyn_cast_if_present<BoolAttr>(adaptor.getInput()))
    return BoolAttr::get(getContext(), !truth.getValue());
  if (std::optional<APSInt> x = getInteger(adaptor.getInput(), getType()))
    return getAttribute(getContext(), getKind() == UnaryKind::Neg ? -*x : ~*x);
  return {};
}

OpFoldResult CompareOp::fold(FoldAdaptor adaptor) {
  Type type = getLhs().getType();
  std::optional<APSInt> x = getInteger(adaptor.getLhs(), type),
                        y = getInteger(adaptor.getRhs(), type);
  auto left = dyn_cast_if_present<StringAttr>(adaptor.getLhs()),
       right = dyn_cast_if_present<StringAttr>(adaptor.getRhs());
  if (!(x && y) && !(left && right))
    return {};
  int order = left ? left.getValue().compare(right.getValue())
                   : APSInt::compareValues(*x, *y);
  // In the order of the predicates.
  const bool holds[] = {order == 0, order != 0, order < 0,
                        order <= 0, order > 0,  order >= 0};
  return BoolAttr::get(getContext(),
                       holds[static_cast<size_t>(getPredicate())]);
}

OpFoldResult LenOp::fold(FoldAdaptor adaptor) {
  if (auto text = dyn_cast_if_present<StringAttr>(adaptor.getInput()))
    return Builder(getContext()).getI64IntegerAttr(text.size());
  return {};
}

/// What `Wrapper` was given, if that made `value` from one of `type`.
template <typename Wrapper>
static Value unwrap(Value value, Type type) {
  auto wrapper = value.getDefiningOp<Wrapper>();
  return wrapper && wrapper.getInput().getType() == type ? wrapper.getInput()
                                                         : Value();
}

OpFoldResult ToInterfaceOp::fold(FoldAdaptor) {
  return getInput().getType() == getType() ? getInput() : Value();
}

/// An interface may be nil, and a named type may be one.
OpFoldResult AssertOp::fold(FoldAdaptor) {
  if (!isa<BasicType, PointerType, SliceType>(getType()))
    return {};
  return unwrap<ToInterfaceOp>(getInput(), getType());
}

OpFoldResult UnboxOp::fold(FoldAdaptor) {
  return unwrap<BoxOp>(getInput(), getType());
}

OpFoldResult FieldOp::fold(FoldAdaptor) {
  auto literal = getInput().getDefiningOp<StructOp>();
  return literal ? literal.getFields()[getIndex()] : Value();
}

//===----------------------------------------------------------------------===//
// Patterns
//===----------------------------------------------------------------------===//

/// The branch stays a block, so that its labels keep their scope.
LogicalResult IfOp::canonicalize(IfOp op, PatternRewriter &rewriter) {
  BoolAttr condition;
  if (!matchPattern(op.getCondition(), m_Constant(&condition)))
    return failure();
  Region &taken =
      condition.getValue() ? op.getThenRegion() : op.getElseRegion();
  if (!taken.empty()) {
    Region &body = BlockOp::create(rewriter, op.getLoc()).getBodyRegion();
    rewriter.inlineRegionBefore(taken, body, body.end());
  }
  rewriter.eraseOp(op);
  return success();
}

LogicalResult LogicalOp::canonicalize(LogicalOp op, PatternRewriter &rewriter) {
  BoolAttr left;
  if (!matchPattern(op.getLhs(), m_Constant(&left)))
    return failure();
  if (left.getValue() == (op.getKind() == LogicalKind::Or)) {
    rewriter.replaceOp(op, op.getLhs());
    return success();
  }
  Operation *yield = &op.getRhs().front().back();
  rewriter.inlineBlockBefore(&op.getRhs().front(), op);
  rewriter.replaceOp(op, yield->getOperands());
  rewriter.eraseOp(yield);
  return success();
}

LogicalResult CallIndirectOp::canonicalize(CallIndirectOp op,
                                           PatternRewriter &rewriter) {
  auto callee = op.getCallee().getDefiningOp<FuncRefOp>();
  if (!callee)
    return failure();
  auto call =
      CallOp::create(rewriter, op.getLoc(), op.getResultTypes(),
                     callee.getCallee(), op.getArgs(), op.getDeferred());
  call->setDiscardableAttrs(op->getDiscardableAttrDictionary());
  call->removeDiscardableAttr("fg.targets");
  rewriter.replaceOp(op, call);
  return success();
}
