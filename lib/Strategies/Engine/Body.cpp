//===- Body.cpp - Rewriting the ops of a body -----------------------------===//

#include "lib/Strategies/Engine/Body.h"

#include "dialects/Dict/DictOps.h"
#include "dialects/Typing/OpRules.h"
#include "lib/Support/Ops.h"
#include "mlir/Analysis/TopologicalSortUtils.h"
#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace mlir::fgg;

void fgg::lowerBody(Lowering &lowering, const Instance &instance) {
  const FuncDecl &decl = *instance.decl;
  Substitution substitute(decl.params, instance.args);
  Emitter emitter(lowering, decl.op->getLoc());
  fg::FuncType signature = instance.getSignature();
  SmallVector<Value> args = emitter.startBody(
      fg::FuncOp(instance.op).getBodyRegion(), signature.getParams());

  for (auto [index, param] : llvm::enumerate(decl.params)) {
    if (!isa<ParamType>(instance.args[index]))
      continue;
    Value evidence;
    if (llvm::is_contained(instance.evidence, index)) {
      evidence = args[instance.getEvidenceOffset()];
      evidence.setLoc(NameLoc::get(param.type.getParamName(), emitter.loc));
      args.erase(args.begin() + instance.getEvidenceOffset());
    }
    emitter.bindParam(param.type, getParamPosition(decl, index),
                      substitute(param.bound), evidence);
  }
  BodyLowering(emitter, substitute)
      .lowerFunction(decl.op->getRegion(0).front(), args, signature);
}

void fgg::lowerInitializer(Lowering &lowering, fg::GlobalOp source,
                           fg::GlobalOp global) {
  Emitter emitter(lowering, source.getLoc());
  emitter.startBody(global.getInitializer());
  BodyLowering(emitter, {}).lowerBlock(source.getInitializer().front());
}

//===----------------------------------------------------------------------===//
// Values
//===----------------------------------------------------------------------===//

Type BodyLowering::typeOf(Value value) {
  if (Type chosen = caseTypes.lookup(value))
    return chosen;
  return substitute(value.getType());
}

SmallVector<Type> BodyLowering::typesOf(ValueRange sourceValues) {
  return llvm::map_to_vector(sourceValues,
                             [&](Value value) { return typeOf(value); });
}

SmallVector<Type> BodyLowering::getTypeArgs(Operation *op) {
  return substitute(getWrittenTypeArgs(op));
}

Value BodyLowering::get(Value value) {
  if (Value lowered = values.lookup(value))
    return lowered;
  return emitter.getAddress(places.at(value));
}

BodyLowering::Results BodyLowering::get(ValueRange sourceValues) {
  return llvm::map_to_vector(sourceValues,
                             [&](Value value) { return get(value); });
}

Place BodyLowering::getPlace(Value address) {
  if (Value pointer = values.lookup(address))
    return emitter.dereference(pointer, typeOf(address));
  return places.at(address);
}

void BodyLowering::bindArguments(Block &block, ValueRange args) {
  for (auto [source, arg] : llvm::zip_equal(block.getArguments(), args)) {
    Value(arg).setLoc(source.getLoc());
    if (!source.use_empty() || Layout::isOpaque(typeOf(source)))
      values[source] = emitter.fromSlot(arg, typeOf(source));
  }
}

//===----------------------------------------------------------------------===//
// Ops
//===----------------------------------------------------------------------===//

void BodyLowering::lowerFunction(Block &body, ValueRange args,
                                 fg::FuncType lowered) {
  llvm::SaveAndRestore results(resultSlots, lowered.getResults());
  bindArguments(body, args);
  lowerBlock(body);
}

/// Of the ops that `op` has become, which follow `before` in `block`, the one
/// that stands for it: the last of its kind, or else the last.
static Operation *findHeir(Operation *op, Block &block, Operation *before) {
  Operation *last = nullptr;
  for (Operation &made : llvm::reverse(block)) {
    if (&made == before)
      break;
    if (made.getName() == op->getName() || (isAnyCall(op) && isAnyCall(&made)))
      return &made;
    last = last ? last : &made;
  }
  return last;
}

void BodyLowering::lowerBlock(Block &block) {
  for (Operation &op : block)
    lowerStatement(&op);
}

void BodyLowering::lowerStatement(Operation *op) {
  llvm::SaveAndRestore outerLoc(emitter.loc, op->getLoc());
  emitter.isForwarding =
      isAlone || op->getDiscardableAttr(fg::forwardsAttrName) != nullptr;
  SmallVector<ParamType, 2> params;
  if (emitter.lowering.witness)
    params = getTypeSetParams(op);
  llvm::erase_if(params,
                 [&](ParamType param) { return substitute(param) != param; });
  Block *target = emitter.builder.getInsertionBlock();
  Operation *before = target->empty() ? nullptr : &target->back();
  lowerOverTypeSets(op, params);
  if (hasUserAttributes(op))
    if (Operation *heir = findHeir(op, *target, before))
      copyUserAttributes(op, heir);
}

BodyLowering::Results BodyLowering::lowerAlone(Operation *op,
                                               ValueRange operands) {
  for (auto [source, operand] : llvm::zip_equal(op->getOperands(), operands))
    set(source, operand);
  emitter.isForwarding = true;
  isAlone = true;
  lowerOp(op);
  Results used;
  for (Value result : op->getResults())
    if (!result.use_empty())
      used.push_back(get(result));
  return used;
}

void BodyLowering::lowerOp(Operation *op) {
  if (std::optional<Place> place = lowerAddress(op)) {
    setPlace(op->getResult(0), *place);
    return;
  }
  Results results = lowerValues(op);
  for (auto [source, result] : llvm::zip_first(op->getResults(), results))
    values[source] = result;
}

/// Whether anything but loads and stores is done with an address.
static bool escapes(Value address) {
  return llvm::any_of(address.getUses(), [](OpOperand &use) {
    Operation *user = use.getOwner();
    if (isa<fg::FieldAddrOp, fg::IndexAddrOp>(user))
      return isa<ParamType>(stripPointer(use.get().getType())) ||
             escapes(user->getResult(0));
    return !isa<fg::LoadOp>(user) &&
           !(isa<fg::StoreOp>(user) && use.getOperandNumber() == 1);
  });
}

bool BodyLowering::mayEscape(fg::VarOp var) { return escapes(var); }

std::optional<Place> BodyLowering::lowerAddress(Operation *op) {
  return TypeSwitch<Operation *, std::optional<Place>>(op)
      .Case([&](fg::VarOp var) {
        Value init = var.getInit() ? get(var.getInit()) : Value();
        if (init && emitter.lowering.witness && isOnlyRead(var))
          fixedValues[var] = init;
        return emitter.newVariable(stripPointer(typeOf(var)), init,
                                   var.getName().value_or(""),
                                   emitter.lowering.witness && mayEscape(var));
      })
      .Case([&](fg::GlobalAddrOp address) {
        emitter.lowering.instances.addGlobal(address.getGlobalAttr().getAttr());
        Type type = address.getType().getElement();
        return Place{Place::Kind::Direct,
                     emitter.create<fg::GlobalAddrOp>(
                         fg::PointerType::get(emitter.lower(type)),
                         address.getGlobalAttr()),
                     type};
      })
      .Case([&](fg::FieldAddrOp field) {
        return emitter.project(getPlace(field.getBase()),
                               {field.getIndex(), {}});
      })
      .Case([&](fg::IndexAddrOp element) {
        Value base = element.getBase(), index = get(element.getIndex());
        if (program.getAs<fg::SliceType>(typeOf(base)))
          return emitter.getElement(get(base), typeOf(base), index);
        return emitter.project(getPlace(base), {0, index});
      })
      .Default(std::nullopt);
}

BodyLowering::Results BodyLowering::lowerValues(Operation *op) {
  auto getCallee = [&](auto use) -> const FuncDecl & {
    return *program.lookupFunc(use.getCalleeAttr().getAttr());
  };
  return TypeSwitch<Operation *, Results>(op)
      .Case<fg::LoadOp, fg::CompareOp, fg::IsNilOp, fg::ToInterfaceOp,
            fg::AssertOp, fg::ClosureOp, fg::CallOp, fg::CallIndirectOp,
            fg::ReturnOp, fg::StructOp, fg::SequenceOp, fg::IndexOp,
            fg::AppendOp, fg::AppendAllOp, fg::CopyOp, fg::ClearOp, fg::MakeOp,
            fg::LenOp, fg::MapLookupOp, fg::MapStoreOp, fg::MapDeleteOp,
            fg::RangeOp, fg::GoOp, fg::SendOp, fg::ReceiveOp, fg::SelectOp>(
          [&](auto typed) { return lower(typed); })
      .Case([&](fg::StoreOp store) {
        Value value = get(store.getValue());
        emitter.store(value, getPlace(store.getAddress()));
        return Results();
      })
      .Case([&](fg::FieldOp field) {
        return Results{emitter.getField(
            get(field.getInput()), typeOf(field.getInput()), field.getIndex())};
      })
      .Case([&](fg::ConvertOp convert) {
        return Results{emitter.convert(get(convert.getInput()),
                                       typeOf(convert.getInput()),
                                       typeOf(convert))};
      })
      .Case([&](fg::TryAssertOp test) {
        Assertion result = emitter.assertType(
            get(test.getInput()), typeOf(test.getInput()),
            typeOf(test.getValue()),
            test.getValue().use_empty() ? AssertKind::Test : AssertKind::Try);
        return Results{result.value, result.ok};
      })
      .Case([&](GenericCallOp call) {
        return emitter.call(getCallee(call), getTypeArgs(op),
                            get(call.getArgs()),
                            call.getDeferred() && !isAlone);
      })
      .Case<fg::InvokeOp, GenericInvokeOp>([&](auto call) {
        Value receiver = get(call.getReceiver());
        return emitter.invoke(receiver, typeOf(call.getReceiver()),
                              call.getMethodAttr(), getTypeArgs(op),
                              get(call.getArgs()),
                              call.getDeferred() && !isAlone);
      })
      .Case([&](BindReceiverOp bind) {
        return Results{emitter.bindReceiver(
            get(bind.getReceiver()), typeOf(bind), bind.getMethodAttr())};
      })
      .Case<fg::FuncRefOp, GenericFuncRefOp>([&](auto ref) {
        return Results{emitter.getFunction(getCallee(ref), getTypeArgs(op),
                                           cast<fg::FuncType>(typeOf(ref)))};
      })
      .Default([&](Operation *) { return copyOp(op); });
}

/// Lowers an op that does not depend on layouts.
BodyLowering::Results BodyLowering::copyOp(Operation *op) {
  Results operands = get(op->getOperands());
  SmallVector<Type> resultTypes;
  for (Value result : op->getResults())
    resultTypes.push_back(emitter.lower(typeOf(result)));
  auto successors = llvm::map_to_vector(
      op->getSuccessors(), [&](Block *block) { return blocks.at(block); });
  Operation *copy = emitter.builder.insert(
      Operation::create(op->getLoc(), op->getName(), resultTypes, operands,
                        op->getRawDictionaryAttrs(), op->getPropertiesStorage(),
                        successors, op->getNumRegions()));
  for (auto [source, region] : llvm::zip(op->getRegions(), copy->getRegions()))
    if (!isGoOp(op))
      copyRegion(source, region);
    else if (!source.empty())
      emitter.inRegion(region, [&] { lowerBlock(source.front()); });
  return copy->getResults();
}

/// One of another dialect may have several blocks, and those arguments.
void BodyLowering::copyRegion(Region &source, Region &copy) {
  if (source.empty())
    return;
  for (Block &block : source) {
    blocks[&block] = &copy.emplaceBlock();
    for (BlockArgument arg : block.getArguments())
      values[arg] =
          copy.back().addArgument(emitter.lower(typeOf(arg)), arg.getLoc());
  }
  // A value is then lowered before its uses.
  SetVector<Block *> ordered = getBlocksSortedByDominance(source);
  OpBuilder::InsertionGuard guard(emitter.builder);
  for (Block *block : ordered) {
    emitter.builder.setInsertionPointToEnd(blocks[block]);
    lowerBlock(*block);
  }
}

BodyLowering::Results BodyLowering::lower(fg::LoadOp op) {
  Value value = emitter.load(getPlace(op.getAddress()));
  if (Value fixed = fixedValues.lookup(op.getAddress()))
    emitter.lowering.witness->noteCopy(value, fixed);
  return {value};
}

BodyLowering::Results BodyLowering::lower(fg::CompareOp op) {
  bool isEqual = op.getPredicate() == fg::Predicate::Eq;
  if (!isEqual && op.getPredicate() != fg::Predicate::Ne)
    return copyOp(op);
  Results operands = get(op->getOperands());
  Value equal = emitter.equal(operands[0], operands[1], typeOf(op.getLhs()));
  if (isEqual)
    return {equal};
  auto compare = equal.getDefiningOp<fg::CompareOp>();
  if (!compare || !equal.use_empty())
    return {emitter.negate(equal)};
  compare.setPredicate(fg::Predicate::Ne);
  return {equal};
}

BodyLowering::Results BodyLowering::lower(fg::IsNilOp op) {
  if (fg::MapType map = getMapType(op.getInput()))
    return {emitter.isNilMap(get(op.getInput()), map.getKey())};
  Type type = typeOf(op.getInput());
  if (!Layout::isOpaque(type) && !emitter.layout.isErasedPointer(type))
    return copyOp(op);
  return {emitter.isNilPointer(get(op.getInput()), type)};
}

/// Whether `value` is only an operand of a function of `fmt`.
static bool isPrinted(Value value, const Program &program) {
  if (!value.hasOneUse() || !isa<fg::SequenceOp>(*value.user_begin()))
    return false;
  return llvm::any_of((*value.user_begin())->getUsers(), [&](Operation *user) {
    auto call = dyn_cast<fg::CallOp>(user);
    return call &&
           isPrintFunction(*program.lookupFunc(call.getCalleeAttr().getAttr()));
  });
}

BodyLowering::Results BodyLowering::lower(fg::ToInterfaceOp op) {
  Value value = get(op.getInput());
  Type type = typeOf(op.getInput());
  if (Witness *witness = emitter.lowering.witness.get())
    value = witness->prepareForInterface(emitter, value, type,
                                         isPrinted(op, program));
  return {emitter.toInterface(value, type, typeOf(op))};
}

/// Whether `op` binds the variable of a type switch's clause.
static bool isTested(fg::AssertOp op) {
  auto clause = dyn_cast<fg::CaseOp>(op->getParentOp());
  if (!clause || clause.getCondition().empty() ||
      op->getParentRegion() != &clause.getBodyRegion())
    return false;
  if (auto previous = dyn_cast_or_null<fg::CaseOp>(clause->getPrevNode());
      previous && !previous.getBodyRegion().getOps<fg::FallthroughOp>().empty())
    return false;
  auto test = clause.getCondition()
                  .front()
                  .back()
                  .getOperand(0)
                  .getDefiningOp<fg::TryAssertOp>();
  return test && test.getInput() == op.getInput() &&
         test.getValue().getType() == op.getType();
}

BodyLowering::Results BodyLowering::lower(fg::AssertOp op) {
  Value input = get(op.getInput());
  auto assertType = [&] {
    return emitter
        .assertType(input, typeOf(op.getInput()), typeOf(op),
                    isTested(op) ? AssertKind::Known : AssertKind::Must)
        .value;
  };
  if (!op.getOrZero())
    return {assertType()};
  Value result = emitter.variable(emitter.lower(typeOf(op)));
  emitter.emitIf(emitter.negate(emitter.isNil(input)),
                 [&] { emitter.write(assertType(), result); });
  return {emitter.read(result)};
}

BodyLowering::Results BodyLowering::lower(fg::ClosureOp op) {
  auto type = cast<fg::FuncType>(emitter.lower(typeOf(op)));
  return {emitter.closure(type, [&](ValueRange args) {
    lowerFunction(op.getBodyRegion().front(), args, type);
  })};
}

BodyLowering::Results BodyLowering::lower(fg::CallOp op) {
  const FuncDecl &callee = *program.lookupFunc(op.getCalleeAttr().getAttr());
  // A backend may run a function that it is given on another goroutine.
  if (callee.op->hasAttr("package") &&
      llvm::any_of(callee.signature.getParams(), llvm::IsaPred<fg::FuncType>))
    emitter.prepareForGoroutine();
  auto operands = isPrintFunction(callee)
                      ? op.getArgs().back().getDefiningOp<fg::SequenceOp>()
                      : nullptr;
  if (!operands || !operands->hasOneUse())
    return emitter.call(callee, {}, get(op.getArgs()), op.getDeferred());
  SmallVector<Type> printed;
  for (Value operand : operands.getElements()) {
    auto conversion = operand.getDefiningOp<fg::ToInterfaceOp>();
    Type type = typeOf(conversion ? conversion.getInput() : operand);
    printed.push_back(isa<dict::ValueType>(type) ? typeOf(operand) : type);
  }
  return emitter.call(callee, {}, get(op.getArgs()), op.getDeferred(), printed);
}

BodyLowering::Results BodyLowering::lower(fg::CallIndirectOp op) {
  Value callee = get(op.getCallee());
  auto lowered = cast<fg::FuncType>(
      emitter.lowering.types.getUnderlying(callee.getType()));
  Results args = emitter.toSlots(get(op.getArgs()), typesOf(op.getArgs()),
                                 lowered.getParams());
  Results results =
      emitter.callValue(callee, args, op.getDeferred() && !isAlone);
  emitter.markCall();
  return emitter.fromSlots(results, typesOf(op.getResults()));
}

BodyLowering::Results BodyLowering::lower(fg::ReturnOp op) {
  emitter.ret(emitter.toSlots(get(op.getValues()), typesOf(op.getValues()),
                              resultSlots));
  return {};
}
