//===- InstructionBuilder.cpp - Code in the LLVM dialect, on scalars ------===//

#include "lib/Conversion/FGToLLVM/InstructionBuilder.h"

#include "lib/Support/Locations.h"
#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "mlir/IR/RegionGraphTraits.h"
#include "llvm/ADT/DepthFirstIterator.h"
#include "llvm/BinaryFormat/Dwarf.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

InstructionBuilder::InstructionBuilder(ModuleBuilder &module, Function function)
    : module(module), layouts(module.layouts), function(function),
      source(function.source), scope(function.scope),
      loc(UnknownLoc::get(source.getContext())), builder(loc.getContext()),
      entry(cast<LLVM::LLVMFuncOp>(function.op).addEntryBlock(builder)),
      entryBuilder(loc.getContext()) {
  setLocation(source);
  moveTo(entry);
  enter(start = createBlock());
  entryBuilder.setInsertionPoint(entry->getTerminator());
}

InstructionBuilder::~InstructionBuilder() {
  LLVM::UnreachableOp::create(builder, loc);
  if (variableSize)
    allocateVariableSlots();
  llvm::df_iterator_default_set<Block *> reached;
  for (Block *block : llvm::depth_first_ext(entry, reached))
    (void)block;
  SmallVector<Block *> dead;
  for (Block &block : *entry->getParent()) {
    if (reached.contains(&block))
      continue;
    block.dropAllReferences();
    dead.push_back(&block);
  }
  for (Block *block : dead)
    block->erase();
}

//===----------------------------------------------------------------------===//
// Places in the source
//===----------------------------------------------------------------------===//

void InstructionBuilder::setLocation(Location place) {
  source = place;
  callLoc = {};
  if (!module.debug)
    return;
  if (!getLocationName(function.source))
    place = builder.getUnknownLoc();
  loc = module.debug->place(place, scope);
}

Location InstructionBuilder::getCallLocation() {
  if (!callLoc)
    callLoc = module.places.placeCall(source, function.source, scope);
  return callLoc;
}

void InstructionBuilder::describeVariable(StringAttr name, Type type,
                                          Value address, unsigned paramNumber) {
  MLIRContext *context = builder.getContext();
  // Only a stack slot is sure to last, so any other address is kept in one.
  SmallVector<LLVM::DIExpressionElemAttr> steps;
  if (!address.getDefiningOp<LLVM::AllocaOp>()) {
    Value slot = createStackSlot(wordSize);
    storeScalar(std::exchange(address, slot), slot);
    steps.push_back(
        LLVM::DIExpressionElemAttr::get(context, llvm::dwarf::DW_OP_deref, {}));
  }
  LLVM::DbgDeclareOp::create(
      builder, loc, address,
      cast<LLVM::DILocalVariableAttr>(
          module.debug->getVariable(name, type, loc, paramNumber)),
      LLVM::DIExpressionAttr::get(context, steps));
}

//===----------------------------------------------------------------------===//
// Constants and arithmetic
//===----------------------------------------------------------------------===//

Value InstructionBuilder::getInteger(Type type, int64_t value) {
  return getConstant(module.getInteger(type.getIntOrFloatBitWidth(), value));
}

Value InstructionBuilder::getZero(Type type) {
  Value &value = constants[{nullptr, type}];
  if (!value)
    value = LLVM::ZeroOp::create(entryBuilder, loc, type);
  return value;
}

Value InstructionBuilder::getConstant(Attribute attr) {
  if (!attr)
    return getNull();
  Value &value = constants[{attr, nullptr}];
  if (value)
    return value;
  if (auto symbol = dyn_cast<Symbol>(attr))
    return value = LLVM::AddressOfOp::create(entryBuilder, loc,
                                             layouts.pointerType, symbol);
  return value =
             LLVM::ConstantOp::create(entryBuilder, loc, cast<TypedAttr>(attr));
}

/// Creates the one of three ops that suits the operands.
template <typename SignedOp, typename UnsignedOp = SignedOp,
          typename FloatOp = SignedOp>
static Value createBinary(OpBuilder &builder, Location loc, Value lhs,
                          Value rhs, Sign sign) {
  if (isa<FloatType>(lhs.getType()))
    return FloatOp::create(builder, loc, lhs, rhs);
  if (sign == Sign::Signed)
    return SignedOp::create(builder, loc, lhs, rhs);
  return UnsignedOp::create(builder, loc, lhs, rhs);
}

Value InstructionBuilder::compute(fg::BinaryKind kind, Value lhs, Value rhs,
                                  Sign sign) {
  using namespace LLVM;
  using enum fg::BinaryKind;
  switch (kind) {
  case Add:
    return createBinary<AddOp, AddOp, FAddOp>(builder, loc, lhs, rhs, sign);
  case Sub:
    return createBinary<SubOp, SubOp, FSubOp>(builder, loc, lhs, rhs, sign);
  case Mul:
    return createBinary<MulOp, MulOp, FMulOp>(builder, loc, lhs, rhs, sign);
  case Div:
    return createBinary<SDivOp, UDivOp, FDivOp>(builder, loc, lhs, rhs, sign);
  case Rem:
    return createBinary<SRemOp, URemOp>(builder, loc, lhs, rhs, sign);
  case And:
    return createBinary<AndOp>(builder, loc, lhs, rhs, sign);
  case Or:
    return createBinary<OrOp>(builder, loc, lhs, rhs, sign);
  case Xor:
    return createBinary<XOrOp>(builder, loc, lhs, rhs, sign);
  case Shl:
    return createBinary<ShlOp>(builder, loc, lhs, rhs, sign);
  case Shr:
    return createBinary<AShrOp, LShrOp>(builder, loc, lhs, rhs, sign);
  default:
    llvm_unreachable("not one instruction");
  }
}

Value InstructionBuilder::negate(Value value) {
  if (isa<FloatType>(value.getType()))
    return LLVM::FNegOp::create(builder, loc, value);
  return subtract(getZero(value.getType()), value);
}

Value InstructionBuilder::invert(Value value) {
  return compute(fg::BinaryKind::Xor, value, getInteger(value.getType(), -1));
}

Value InstructionBuilder::compare(fg::Predicate predicate, Value lhs, Value rhs,
                                  Sign sign) {
  using F = LLVM::FCmpPredicate;
  using I = LLVM::ICmpPredicate;
  // In the order of fg::Predicate.
  static constexpr F onFloats[] = {F::oeq, F::une, F::olt,
                                   F::ole, F::ogt, F::oge};
  static constexpr I onIntegers[][6] = {
      {I::eq, I::ne, I::slt, I::sle, I::sgt, I::sge},
      {I::eq, I::ne, I::ult, I::ule, I::ugt, I::uge}};
  auto index = size_t(predicate);
  if (isa<FloatType>(lhs.getType()))
    return LLVM::FCmpOp::create(builder, loc, onFloats[index], lhs, rhs);
  return LLVM::ICmpOp::create(
      builder, loc, onIntegers[sign == Sign::Unsigned][index], lhs, rhs);
}

Value InstructionBuilder::select(Value condition, Value ifTrue, Value ifFalse) {
  return LLVM::SelectOp::create(builder, loc, condition, ifTrue, ifFalse);
}

Value InstructionBuilder::convertNumber(Value value, Type type, Sign sign) {
  Type from = value.getType();
  if (from == type)
    return value;
  bool isSigned = sign == Sign::Signed;
  bool narrows = type.getIntOrFloatBitWidth() < from.getIntOrFloatBitWidth();
  if (from.isInteger() && type.isInteger()) {
    if (narrows)
      return LLVM::TruncOp::create(builder, loc, type, value);
    if (isSigned)
      return LLVM::SExtOp::create(builder, loc, type, value);
    return LLVM::ZExtOp::create(builder, loc, type, value);
  }
  if (from.isInteger()) {
    if (isSigned)
      return LLVM::SIToFPOp::create(builder, loc, type, value);
    return LLVM::UIToFPOp::create(builder, loc, type, value);
  }
  if (!type.isInteger()) {
    if (narrows)
      return LLVM::FPTruncOp::create(builder, loc, type, value);
    return LLVM::FPExtOp::create(builder, loc, type, value);
  }

  // Out of range, Go gives some value, and in practice wraps as this does.
  Value word = LLVM::FPToSIOp::create(builder, loc, layouts.wordType, value);
  if (!isSigned && type == layouts.wordType)
    word = select(compare(fg::Predicate::Lt, value, getZero(from)), word,
                  LLVM::FPToUIOp::create(builder, loc, type, value));
  return convertNumber(LLVM::FreezeOp::create(builder, loc, word), type, sign);
}

Value InstructionBuilder::reinterpret(Value value, Type type) {
  auto getBitsType = [&](Type scalar) -> Type {
    if (scalar == layouts.pointerType)
      return layouts.wordType;
    return builder.getIntegerType(scalar.getIntOrFloatBitWidth());
  };
  Type from = value.getType();
  if (from == type)
    return value;
  if (from == layouts.pointerType)
    value = LLVM::PtrToIntOp::create(builder, loc, layouts.wordType, value);
  else if (!from.isInteger())
    value = LLVM::BitcastOp::create(builder, loc, getBitsType(from), value);
  value = convertNumber(value, getBitsType(type), Sign::Unsigned);
  if (type == layouts.pointerType)
    return LLVM::IntToPtrOp::create(builder, loc, type, value);
  if (!type.isInteger())
    return LLVM::BitcastOp::create(builder, loc, type, value);
  return value;
}

//===----------------------------------------------------------------------===//
// Memory
//===----------------------------------------------------------------------===//

Value InstructionBuilder::createStackSlot(uint64_t size) {
  return LLVM::AllocaOp::create(
      entryBuilder, loc, layouts.pointerType,
      LLVM::LLVMArrayType::get(builder.getI8Type(), size), getWord(1),
      wordSize);
}

Value InstructionBuilder::createStackSlot(Value size) {
  if (!variableSize) {
    variableSize = getWord(0);
    start->addArgument(layouts.pointerType, loc);
  }
  Value offset = variableSize;
  {
    OpBuilder::InsertionGuard guard(builder);
    builder.setInsertionPoint(entry->getTerminator());
    variableSize = add(offset, both(add(size, getWord(wordSize - 1)),
                                    getWord(-int64_t(wordSize))));
  }
  return getElementAddress(start->getArgument(0), offset, 1);
}

/// They share one piece of memory, which is on the heap if it is large.
void InstructionBuilder::allocateVariableSlots() {
  constexpr int64_t maxOnStack = 64 << 10;
  Value limit = getWord(maxOnStack), hasPointers = getWord(true);
  entry->getTerminator()->erase();
  moveTo(entry);
  auto onStack = [&] {
    return Parts{LLVM::AllocaOp::create(builder, loc, layouts.pointerType,
                                        builder.getI8Type(), variableSize,
                                        wordSize)};
  };
  enter(
      start,
      choose(
          isAtMost(variableSize, limit), onStack,
          [&] { return call(Runtime::Allocate, {variableSize, hasPointers}); },
          /*isLikely=*/true));
}

Value InstructionBuilder::loadAtEntry(Type type, Value base, uint64_t offset) {
  if (Value known = entryLoads.lookup({base, offset}))
    return known;
  OpBuilder::InsertionGuard guard(builder);
  builder.setInsertionPoint(entry->getTerminator());
  return entryLoads[{base, offset}] = loadScalar(type, offsetBy(base, offset));
}

ArrayAttr InstructionBuilder::getAliasTags(StringRef aliasClass) {
  return tagsAccesses ? module.getAliasTags(aliasClass) : ArrayAttr();
}

Value InstructionBuilder::offsetBy(Value address, uint64_t bytes) {
  return bytes ? getElementAddress(address, getWord(bytes), 1) : address;
}

Value InstructionBuilder::getElementAddress(Value first, Value index,
                                            uint64_t elementSize) {
  Type element = builder.getI8Type();
  if (elementSize != 1)
    element = LLVM::LLVMArrayType::get(element, elementSize);
  return LLVM::GEPOp::create(builder, loc, layouts.pointerType, element, first,
                             ValueRange(index), LLVM::GEPNoWrapFlags::inbounds);
}

Value InstructionBuilder::advance(Value address, Value bytes) {
  return LLVM::GEPOp::create(builder, loc, layouts.pointerType,
                             builder.getI8Type(), address, ValueRange(bytes));
}

Value InstructionBuilder::loadScalar(Type type, Value address,
                                     StringRef aliasClass) {
  Type stored = type == layouts.boolType ? builder.getI8Type() : type;
  auto load = LLVM::LoadOp::create(builder, loc, stored, address);
  load.setTbaaAttr(getAliasTags(aliasClass));
  return reinterpret(load, type);
}

void InstructionBuilder::storeScalar(Value value, Value address,
                                     StringRef aliasClass) {
  if (value.getType() == layouts.boolType)
    value = reinterpret(value, builder.getI8Type());
  auto store = LLVM::StoreOp::create(builder, loc, value, address);
  store.setTbaaAttr(getAliasTags(aliasClass));
}

void InstructionBuilder::moveBytes(Value to, Value from, Value size) {
  LLVM::MemmoveOp::create(builder, loc, to, from, size, /*isVolatile=*/false);
}

void InstructionBuilder::zeroBytes(Value address, Value size) {
  LLVM::MemsetOp::create(builder, loc, address, getZero(builder.getI8Type()),
                         size, /*isVolatile=*/false);
}

void InstructionBuilder::wipeBytes(Value address, uint64_t size) {
  LLVM::MemsetOp::create(builder, loc, address, getZero(builder.getI8Type()),
                         getWord(int64_t(size)), /*isVolatile=*/true);
}

void InstructionBuilder::storeFlag(bool value, Value address,
                                   StringRef aliasClass) {
  auto store = LLVM::StoreOp::create(
      builder, loc, getInteger(builder.getI8Type(), value), address,
      /*alignment=*/0, /*isVolatile=*/true);
  store.setTbaaAttr(getAliasTags(aliasClass));
}

Value InstructionBuilder::accessAtomically(fg::AtomicKind kind, Type type,
                                           Value address, ValueRange values) {
  constexpr auto order = LLVM::AtomicOrdering::seq_cst;
  // It costs no instruction. Without it, LLVM infers that a function with only
  // atomics touches only their operands, and moves accesses past its calls.
  LLVM::FenceOp::create(builder, loc, order, "singlethread");
  auto update = [&](LLVM::AtomicBinOp how) -> Value {
    return LLVM::AtomicRMWOp::create(builder, loc, how, address, values[0],
                                     order);
  };
  switch (kind) {
  case fg::AtomicKind::Load: {
    auto load = LLVM::LoadOp::create(builder, loc, type, address,
                                     type.getIntOrFloatBitWidth() / 8);
    load.setOrdering(order);
    return load;
  }
  case fg::AtomicKind::Store:
    update(LLVM::AtomicBinOp::xchg);
    return {};
  case fg::AtomicKind::Add:
    return add(update(LLVM::AtomicBinOp::add), values[0]);
  case fg::AtomicKind::Swap:
    return update(LLVM::AtomicBinOp::xchg);
  case fg::AtomicKind::CompareAndSwap:
    return unpackResults(LLVM::AtomicCmpXchgOp::create(
        builder, loc, address, values[0], values[1], order, order))[1];
  }
  llvm_unreachable("unknown kind");
}

void InstructionBuilder::prefetch(Value address) {
  LLVM::Prefetch::create(builder, loc, address, /*rw=*/0, /*hint=*/3,
                         /*cache=*/1);
}

Value InstructionBuilder::loadBytes(Value address, unsigned count,
                                    StringRef aliasClass) {
  auto load = LLVM::LoadOp::create(
      builder, loc, VectorType::get(count, builder.getI8Type()), address,
      /*alignment=*/1);
  load.setTbaaAttr(getAliasTags(aliasClass));
  return load;
}

Value InstructionBuilder::matchBytes(fg::Predicate predicate, Value bytes,
                                     Value word) {
  auto type = cast<VectorType>(bytes.getType());
  Value first = LLVM::InsertElementOp::create(
      builder, loc, getZero(type), reinterpret(word, type.getElementType()),
      getWord(0));
  Value copies = LLVM::ShuffleVectorOp::create(
      builder, loc, first, first, SmallVector<int32_t>(type.getNumElements()));
  Value bits = LLVM::BitcastOp::create(
      builder, loc, builder.getIntegerType(type.getNumElements()),
      compare(predicate, bytes, copies));
  return reinterpret(bits, layouts.wordType);
}

std::pair<Value, Value> InstructionBuilder::takeLowestBit(Value word) {
  return {callIntrinsic("llvm.cttz", {word, getBool(true)}),
          both(word, subtract(word, getWord(1)))};
}

//===----------------------------------------------------------------------===//
// Calls and control flow
//===----------------------------------------------------------------------===//

Parts InstructionBuilder::unpackResults(Operation *call) {
  if (call->getNumResults() == 0)
    return {};
  Value result = call->getResult(0);
  auto several = dyn_cast<LLVM::LLVMStructType>(result.getType());
  if (!several)
    return {result};
  Parts parts;
  for (int64_t i = 0, count = several.getBody().size(); i < count; ++i)
    parts.push_back(
        LLVM::ExtractValueOp::create(builder, loc, result, ArrayRef(i)));
  return parts;
}

Parts InstructionBuilder::call(Function callee, ValueRange args) {
  return unpackResults(LLVM::CallOp::create(
      builder, getCallLocation(), cast<LLVM::LLVMFuncOp>(callee.op), args));
}

Parts InstructionBuilder::callAddress(Value callee, ArrayRef<Type> results,
                                      ValueRange args, Value nest) {
  SmallVector<Value> operands = {callee};
  if (nest)
    operands.push_back(nest);
  llvm::append_range(operands, args);
  auto type = LLVM::LLVMFunctionType::get(
      module.getResultType(results),
      llvm::to_vector(ValueRange(operands).drop_front().getTypes()));
  auto call = LLVM::CallOp::create(builder, getCallLocation(), type, operands);
  if (nest) {
    SmallVector<Attribute> attributes(type.getNumParams(),
                                      builder.getDictionaryAttr({}));
    attributes.front() = builder.getDictionaryAttr(NamedAttribute(
        LLVM::LLVMDialect::getNestAttrName(), builder.getUnitAttr()));
    call.setArgAttrsAttr(builder.getArrayAttr(attributes));
  }
  return unpackResults(call);
}

Value InstructionBuilder::callIntrinsic(StringRef name, ValueRange args) {
  return LLVM::CallIntrinsicOp::create(builder, loc, args.front().getType(),
                                       builder.getStringAttr(name), args)
      ->getResult(0);
}

Block *InstructionBuilder::createBlock(TypeRange arguments) {
  Block &block = entry->getParent()->emplaceBlock();
  for (Type type : arguments)
    block.addArgument(type, loc);
  return &block;
}

void InstructionBuilder::jump(Block *target, ValueRange arguments) {
  enter(target, arguments);
  startDeadBlock();
}

void InstructionBuilder::enter(Block *target, ValueRange arguments) {
  LLVM::BrOp::create(builder, loc, arguments, target);
  moveTo(target);
}

void InstructionBuilder::repeat(Block *header, ValueRange arguments) {
  LLVM::BrOp::create(builder, loc, arguments, header)
      .setLoopAnnotationAttr(LLVM::LoopAnnotationAttr::get(
          builder.getContext(), {}, {}, {}, {}, {}, {}, {}, {}, {}, {},
          /*mustProgress=*/builder.getBoolAttr(true), {}, {}, {}, {}));
  startDeadBlock();
}

void InstructionBuilder::branch(Value condition, Block *ifTrue, Block *ifFalse,
                                bool isLikely) {
  std::optional<std::pair<uint32_t, uint32_t>> weights;
  if (isLikely)
    weights = {2000, 1};
  LLVM::CondBrOp::create(builder, loc, condition, ifTrue, ValueRange(), ifFalse,
                         ValueRange(), weights);
  moveTo(ifTrue);
}

void InstructionBuilder::switchOn(
    Value value, ArrayRef<std::pair<Attribute, Block *>> targets) {
  Block *otherwise = createBlock();
  auto numbers = llvm::map_to_vector(
      llvm::make_first_range(targets),
      [](Attribute number) { return cast<IntegerAttr>(number).getValue(); });
  LLVM::SwitchOp::create(builder, loc, value, otherwise, ValueRange(), numbers,
                         llvm::to_vector(llvm::make_second_range(targets)),
                         SmallVector<ValueRange>(targets.size()));
  moveTo(otherwise);
}

void InstructionBuilder::returnParts(ValueRange results) {
  Value whole;
  if (results.size() > 1) {
    whole = LLVM::PoisonOp::create(
        builder, loc,
        module.getResultType(llvm::to_vector(results.getTypes())));
    for (auto [index, part] : llvm::enumerate(results))
      whole = LLVM::InsertValueOp::create(builder, loc, whole, part,
                                          ArrayRef(int64_t(index)));
  }
  LLVM::ReturnOp::create(builder, loc, whole ? ValueRange(whole) : results);
  startDeadBlock();
}

void InstructionBuilder::markUnreachable() {
  LLVM::UnreachableOp::create(builder, loc);
  startDeadBlock();
}

Parts InstructionBuilder::choose(Value condition, function_ref<Parts()> ifTrue,
                                 function_ref<Parts()> ifFalse, bool isLikely) {
  Block *first = createBlock(), *second = createBlock();
  branch(condition, first, second, isLikely);
  Parts result = ifTrue();
  Block *join = createBlock(ValueRange(result).getTypes());
  enter(join, result);
  moveTo(second);
  enter(join, ifFalse());
  return Parts(join->getArguments());
}

void InstructionBuilder::check(Value condition, function_ref<void()> fail) {
  Block *failure = createBlock(), *success = createBlock();
  branch(condition, success, failure);
  moveTo(failure);
  fail();
  LLVM::UnreachableOp::create(builder, loc);
  moveTo(success);
}
