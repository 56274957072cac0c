//===- Bodies.cpp - Translating a body op by op ---------------------------===//
//
// A translated value has the erased type or `any`, whichever it comes in. So an
// assertion is written only where a use needs more than is known.
//
//===----------------------------------------------------------------------===//

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/TypeNames.h"
#include "lib/Strategies/Dict2022/TimedTranslator.h"
#include "lib/Support/Ops.h"
#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::paper;

//===----------------------------------------------------------------------===//
// Values
//===----------------------------------------------------------------------===//

Value TimedTranslator::giveUp(const Twine &what, Type type) {
  refuse({loc, what.str()});
  return create<fg::ZeroOp>(type);
}

Value TimedTranslator::coerce(Value value, Type type) {
  return value.getType() == type || type == any ? upcast(value, type)
                                                : assertTo(value, type);
}

Value TimedTranslator::translate(Value value) {
  Value result = scope.variables.lookup(value);
  if (!isa<fg::PointerType>(value.getType()))
    return result;
  Type type = erase(value.getType());
  return result && (result.getType() == type || result.getType() == any)
             ? result
             : giveUp("the address of a field or of an element", type);
}

Value TimedTranslator::erased(Value source) {
  return coerce(translate(source), erase(source.getType()));
}

TimedTranslator::Values TimedTranslator::asAny(ValueRange sources) {
  return llvm::map_to_vector(
      sources, [&](Value source) { return coerce(translate(source), any); });
}

Value TimedTranslator::makeStruct(Type type, ValueRange fields) {
  if (!getTypeSymbol(type))
    return giveUp("a struct without a name", any);
  Values values;
  for (auto [value, field] :
       llvm::zip(fields, llvm::to_vector(getFields(eraseArgs(type)))))
    values.push_back(coerce(value, field.type));
  return dValue(type, values);
}

/// `elements` is a slice, or the address of an array.
void TimedTranslator::fillWithZeros(Value elements, Value count, Type element) {
  if (program.isInterface(element))
    return;
  Value zero = coerce(makeZero(element), any);
  auto loop = create<fg::RangeOp>(nullptr, count);
  OpBuilder::InsertionGuard guard(builder);
  Value index =
      builder.createBlock(&loop.getBodyRegion(), {}, count.getType(), loc)
          ->getArgument(0);
  create<fg::StoreOp>(zero, create<fg::IndexAddrOp>(fg::PointerType::get(any),
                                                    elements, index));
}

Value TimedTranslator::makeZero(Type type) {
  // A zero value has dictionaries, which may have zero values.
  constexpr unsigned maxDepth = 12;
  llvm::SaveAndRestore deeper(zeroDepth, zeroDepth + 1);
  if (hasFailed || zeroDepth > maxDepth)
    return giveUp("a zero value that needs its own", any);
  if (auto param = dyn_cast<ParamType>(type))
    return select(eta(param), zeroField);
  if (auto record = program.getAs<fg::StructType>(type))
    return makeStruct(
        type, llvm::map_to_vector(getComponents(record),
                                  [&](Type field) { return makeZero(field); }));
  Value zero = create<fg::ZeroOp>(erase(type));
  auto array = dyn_cast<fg::ArrayType>(type);
  if (!array)
    return zero;
  Value variable =
      create<fg::VarOp>(fg::PointerType::get(zero.getType()), nullptr, zero);
  fillWithZeros(
      variable,
      create<fg::ConstOp>(fg::BasicType::getInt(type.getContext()),
                          builder.getI64IntegerAttr(array.getLength())),
      array.getElement());
  return create<fg::LoadOp>(zero.getType(), variable);
}

//===----------------------------------------------------------------------===//
// Memory
//===----------------------------------------------------------------------===//

/// Null for a part of a struct that is in an `any`.
Value TimedTranslator::translateAddress(Value address) {
  Value result = scope.variables.lookup(address);
  return result && result.getType() == any ? erased(address) : result;
}

Value TimedTranslator::load(Value address) {
  if (Value place = translateAddress(address))
    return create<fg::LoadOp>(stripPointer(place.getType()), place);
  auto field = address.getDefiningOp<fg::FieldAddrOp>();
  Value base = field->getOperand(0);
  return select(coerce(load(base), erase(stripPointer(base.getType()))),
                field.getIndex());
}

/// The address of a field or of an element. Null if `load` has to find it.
Value TimedTranslator::translatePart(Operation *op) {
  Value source = op->getOperand(0);
  Value base = isa<fg::PointerType>(source.getType()) ? translateAddress(source)
                                                      : erased(source);
  bool isInAny = !base || base.getType() == fg::PointerType::get(any);
  auto field = dyn_cast<fg::FieldAddrOp>(op);
  if (isInAny && field && isOnlyRead(field))
    return {};
  if (isInAny || hasFailed)
    return giveUp("a change to a part of a field or of an element",
                  fg::PointerType::get(any));
  if (!field)
    return create<fg::IndexAddrOp>(fg::PointerType::get(any), base,
                                   erased(op->getOperand(1)));
  Type type = getFields(stripPointer(base.getType()))[field.getIndex()].type;
  return create<fg::FieldAddrOp>(fg::PointerType::get(type), base,
                                 field.getIndex());
}

//===----------------------------------------------------------------------===//
// Ops
//===----------------------------------------------------------------------===//

/// d-assert, or where that is enough: e.(t)  ⇒  e‡.(t)
Value TimedTranslator::translateAssertion(fg::AssertOp op) {
  Type target = op.getType();
  Value input = asAny(op->getOperands()).front();
  requireIdentity(target, /*needsMethods=*/false);
  Type type = program.isInterface(target) && getTypeSymbol(target)
                  ? eraseArgs(target)
                  : erase(target);
  return hasReps && survey.needsSimulation(target)
             ? callMethod(typeMeta(target), tryCast, input)
             : assertTo(input, type);
}

/// One that means the same on erased types.
TimedTranslator::Values TimedTranslator::translatePlainOp(Operation *op) {
  auto operands = llvm::map_to_vector(
      op->getOperands(), [&](Value operand) { return erased(operand); });
  Operation *copy = builder.cloneWithoutRegions(*op);
  copy->setOperands(operands);
  for (Value result : copy->getResults())
    result.setType(erase(result.getType()));

  OpBuilder::InsertionGuard guard(builder);
  for (auto [from, to] :
       llvm::zip_equal(op->getRegions(), copy->getRegions())) {
    if (from.empty())
      continue;
    Block *block = builder.createBlock(&to);
    for (BlockArgument arg : from.getArguments()) {
      bool isElement = arg.getArgNumber() == 1 && isa<fg::RangeOp>(op) &&
                       isa<fg::SliceType, fg::ArrayType>(operands[0].getType());
      scope.variables[arg] = block->addArgument(
          isElement || isa<fg::ClosureOp>(op) ? any : erase(arg.getType()),
          arg.getLoc());
    }
    translateBlock(from.front());
  }
  return copy->getResults();
}

static bool isOnlyPrinted(Operation *op) {
  return isa<fg::SequenceOp, fg::ZeroOp>(op) && !op->use_empty() &&
         isa<fg::SliceType>(op->getResultTypes()[0]) &&
         llvm::all_of(op->getUsers(), [&](Operation *user) {
           std::optional<PrintCall> call = PrintCall::match(user);
           return call && !call->printsResult;
         });
}

TimedTranslator::Values TimedTranslator::translateOp(Operation *op) {
  if (isDeferred(op))
    return {giveUp("a deferred call", any)};
  if (std::optional<PrintCall> call = PrintCall::match(op))
    return {translatePrint(*call)};
  if (isOnlyPrinted(op))
    return {};
  auto areBasic = [&](TypeRange types) {
    return llvm::all_of(types, [&](Type type) {
      return isa<fg::BasicType>(program.getUnderlying(type));
    });
  };
  auto refuseOp = [&] {
    return Values{giveUp("the op '" + op->getName().getStringRef() + "'", any)};
  };
  return TypeSwitch<Operation *, Values>(op)
      .Case<fg::CallOp, GenericCallOp>([&](auto) { return translateCall(op); })
      .Case<fg::InvokeOp, GenericInvokeOp>(
          [&](auto) { return translateInvoke(op); })
      .Case([&](fg::CallIndirectOp call) -> Values {
        Value callee = erased(call.getCallee());
        return create<fg::CallIndirectOp>(
                   SmallVector<Type>(op->getNumResults(), any), callee,
                   asAny(call.getArgs()), nullptr)
            .getResults();
      })
      .Case([&](fg::FuncRefOp reference) {
        const FuncDecl &callee =
            *program.lookupFunc(reference.getCalleeAttr().getAttr());
        return callee.method || callee.op->getRegion(0).empty()
                   ? refuseOp()
                   : translatePlainOp(op);
      })
      .Case([&](fg::ReturnOp) {
        create<fg::ReturnOp>(asAny(op->getOperands()));
        return Values();
      })
      .Case([&](fg::AssertOp assertion) {
        return Values{translateAssertion(assertion)};
      })
      .Case([&](fg::ToInterfaceOp conversion) {
        Value input = conversion.getInput();
        requireIdentity(input.getType(), conversion.getType() != any);
        erase(conversion.getType());
        return Values{translate(input)};
      })
      .Case([&](fg::StructOp record) {
        return Values{makeStruct(
            record.getType(),
            llvm::map_to_vector(record.getFields(), [&](Value field) {
              return translate(field);
            }))};
      })
      .Case([&](fg::FieldOp field) {
        Value record = erased(field.getInput());
        return hasFailed ? Values() : Values{select(record, field.getIndex())};
      })
      .Case([&](fg::ZeroOp zero) { return Values{makeZero(zero.getType())}; })
      .Case([&](fg::VarOp variable) {
        Type type = stripPointer(variable.getType());
        Value init = coerce(variable.getInit() ? translate(variable.getInit())
                                               : makeZero(type),
                            erase(type));
        return Values{create<fg::VarOp>(fg::PointerType::get(init.getType()),
                                        variable.getNameAttr(), init)};
      })
      .Case<fg::FieldAddrOp, fg::IndexAddrOp>(
          [&](auto) { return Values{translatePart(op)}; })
      .Case([&](fg::LoadOp read) { return Values{load(read.getAddress())}; })
      .Case([&](fg::StoreOp store) {
        Value place = translateAddress(store.getAddress());
        create<fg::StoreOp>(
            coerce(translate(store.getValue()), stripPointer(place.getType())),
            place);
        return Values();
      })
      .Case([&](fg::MakeOp make) {
        Values results = translatePlainOp(op);
        if (auto slice = dyn_cast<fg::SliceType>(make.getType()))
          fillWithZeros(results[0], results[0].getDefiningOp()->getOperand(0),
                        slice.getElement());
        return results;
      })
      .Case([&](fg::SequenceOp sequence) {
        return Values{create<fg::SequenceOp>(erase(sequence.getType()),
                                             asAny(sequence.getElements()))};
      })
      .Case([&](fg::AppendOp append) {
        Value slice = erased(append.getSlice());
        return Values{create<fg::AppendOp>(slice.getType(), slice,
                                           asAny(append.getElements()))};
      })
      .Case([&](fg::CompareOp compare) {
        if (survey.mayHoldDictionary(compare.getLhs().getType()))
          return Values{
              giveUp("a comparison that may meet a generic struct", any)};
        return translatePlainOp(op);
      })
      .Case<fg::CopyOp, fg::AppendAllOp>([&](auto) {
        return areBasic(op->getOperand(1).getType()) ? refuseOp()
                                                     : translatePlainOp(op);
      })
      // Slicing a slice could reach elements that hold nothing.
      .Case<fg::ConvertOp, fg::IndexOp, fg::SliceOp, fg::PrintOp>([&](auto) {
        return areBasic(op->getOperandTypes()) && areBasic(op->getResultTypes())
                   ? translatePlainOp(op)
                   : refuseOp();
      })
      .Case([&](fg::RangeOp range) {
        return isa<fg::FuncType>(range.getInput().getType())
                   ? refuseOp()
                   : translatePlainOp(op);
      })
      .Case<fg::BinaryOp, fg::BlockOp, fg::BreakOp, fg::CaseOp, fg::ClosureOp,
            fg::ConstOp, fg::ContinueOp, fg::FallthroughOp, fg::ForOp, fg::IfOp,
            fg::IsNilOp, fg::LenOp, fg::LogicalOp, fg::PanicOp, fg::SwitchOp,
            fg::UnaryOp, fg::UnreachableOp, fg::YieldOp>(
          [&](auto) { return translatePlainOp(op); })
      .Default([&](Operation *) { return refuseOp(); });
}

void TimedTranslator::translateBlock(Block &block) {
  for (Operation &op : block) {
    if (hasFailed)
      return;
    llvm::SaveAndRestore atOp(loc, op.getLoc());
    for (auto [from, to] : llvm::zip(op.getResults(), translateOp(&op)))
      scope.variables[from] = to;
  }
}
