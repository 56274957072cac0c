//===- SharedBodies.cpp - One body a shape, one dictionary an instance ----===//

#include "lib/Strategies/Hybrid/SharedBodies.h"

#include "dialects/Typing/Fields.h"
#include "dialects/Typing/OpRules.h"
#include "lib/Strategies/Engine/Body.h"
#include "lib/Strategies/Engine/Placement.h"
#include "lib/Support/Locations.h"
#include "lib/Support/Ops.h"

using namespace mlir;
using namespace mlir::fgg;

/// Takes a value for one of another lowered type of the same shape.
static Value reshape(Emitter &emitter, Value value, Type lowered) {
  TypeLowering &types = emitter.lowering.types;
  Type underlying = types.getUnderlying(lowered);
  if (value.getType() == lowered ||
      (underlying == types.getUnderlying(value.getType()) &&
       !isa<fg::InterfaceType>(underlying)))
    return emitter.retype(value, lowered);
  return emitter.create<fg::ReinterpretOp>(lowered, value);
}

static SmallVector<Value> getUsedResults(Operation *op) {
  SmallVector<Value> used;
  for (Value result : op->getResults())
    if (!result.use_empty())
      used.push_back(result);
  return used;
}

static bool mayAccessMap(Operation *op) {
  return isa<fg::MakeOp, fg::MapLookupOp, fg::MapStoreOp, fg::MapDeleteOp,
             fg::ClearOp>(op);
}

/// The key of the map that `op` makes or is first given, if it has a parameter.
static Type getOpenKey(const Program &program, Operation *op) {
  if (!mayAccessMap(op) && !isa<fg::RangeOp>(op))
    return {};
  Value map = isa<fg::MakeOp>(op) ? op->getResult(0) : op->getOperand(0);
  auto type = program.getAs<fg::MapType>(map.getType());
  return type && isOpen(type.getKey()) ? type.getKey() : Type();
}

//===----------------------------------------------------------------------===//
// Bodies
//===----------------------------------------------------------------------===//

class SharedBodies::BodyWriter : public BodyLowering {
public:
  BodyWriter(SharedBodies &owner, Body &body, Emitter &emitter,
             Value dictionary)
      : BodyLowering(emitter, Substitution(body.decl->params, body.args)),
        owner(owner), body(body), dictionary(dictionary) {}

private:
  void lowerOp(Operation *op) override;
  bool needsEntry(Operation *op);
  Value readEntry(Operation *op, Type type, BodyDictionaries::Fill fill);

  SharedBodies &owner;
  Body &body;
  Value dictionary;
  /// Ops that differ only in their operands share an entry.
  DenseMap<std::tuple<OperationName, Attribute, Type, uint64_t>,
           BodyDictionaries::Entry>
      entries;
};

bool SharedBodies::BodyWriter::needsEntry(Operation *op) {
  bool isAnyOpen = llvm::any_of(op->getOperandTypes(), isOpen) ||
                   llvm::any_of(op->getResultTypes(), isOpen) ||
                   llvm::any_of(getWrittenTypeArgs(op), isOpen);
  if (!isAnyOpen || op->getNumRegions())
    return false;
  if (isa<fg::ToInterfaceOp, fg::AssertOp, fg::TryAssertOp, fg::InvokeOp,
          GenericInvokeOp, GenericCallOp, GenericFuncRefOp, BindReceiverOp>(op))
    return true;

  // Within a GC shape, values differ only in what their interfaces are.
  bool isByLayout = body.likeness == Likeness::SameLayout;
  const Program &program = owner.program;
  if (isByLayout && !getTypeSetParams(op).empty())
    return true;
  if (isa<fg::ConvertOp>(op))
    return program.isInterface(typeOf(op->getResult(0)));
  Type compared = isa<fg::CompareOp>(op) ? op->getOperand(0).getType()
                                         : getOpenKey(program, op);
  // A map that is itself a parameter does not show its key.
  if (!getTypeSetParams(op).empty() && mayAccessMap(op))
    return true;
  return compared &&
         (isByLayout || holdsInterface(program, substituted(compared)));
}

Value SharedBodies::BodyWriter::readEntry(Operation *op, Type type,
                                          BodyDictionaries::Fill fill) {
  auto lookup = dyn_cast<fg::MapLookupOp>(op);
  uint64_t usedResults = lookup && isReadOfUpdate(lookup);
  for (OpResult result : op->getResults())
    usedResults = 2 * usedResults + (result.use_empty() ? 0 : 1);
  auto [entry, isNew] = entries.try_emplace(
      {op->getName(), op->getAttrDictionary(),
       FunctionType::get(op->getContext(), op->getOperandTypes(),
                         op->getResultTypes()),
       usedResults});
  if (isNew)
    entry->second = body.dictionaries.add(getEntryName(owner.program, op), type,
                                          std::move(fill));
  return BodyDictionaries::read(emitter, dictionary, entry->second);
}

void SharedBodies::BodyWriter::lowerOp(Operation *op) {
  if (!needsEntry(op))
    return BodyLowering::lowerOp(op);
  bool deferred = op->hasAttr("deferred");
  Results operands = get(op->getOperands());

  if (auto call = dyn_cast<GenericCallOp>(op)) {
    const FuncDecl &decl =
        *owner.program.lookupFunc(call.getCalleeAttr().getAttr());
    SmallVector<Type> typeArgs = getTypeArgs(op);
    // A callee that shares less may have several bodies for this one.
    if (!isExternal(decl.op) &&
        owner.getLikeness(decl, typeArgs) <= body.likeness) {
      Body &callee = owner.getBody(decl, typeArgs);
      Value subDictionary =
          readEntry(op, callee.dictionaries.getType(),
                    [&callee, op, caller = body.decl](ArrayRef<Type> args,
                                                      const Twine &) {
                      return callee.dictionaries.getInstance(Substitution(
                          caller->params, args)(getWrittenTypeArgs(op)));
                    });
      for (auto [result, value] : llvm::zip(
               op->getResults(), owner.callBody(emitter, callee, subDictionary,
                                                typeArgs, operands, deferred)))
        set(result, value);
      return;
    }
  }

  SmallVector<Value> used = getUsedResults(op);
  auto type = fg::FuncType::get(
      op->getContext(), llvm::to_vector(ValueRange(operands).getTypes()),
      llvm::map_to_vector(typesOf(used),
                          [&](Type result) { return emitter.lower(result); }),
      false);
  Value entry = readEntry(
      op, type,
      [&owner = owner, &body = body, op, type](ArrayRef<Type> args,
                                               const Twine &name) {
        return owner.writeEntry(body, op, type, args, name).getSymNameAttr();
      });
  Results results = emitter.callValue(entry, operands, deferred);
  emitter.markCall();
  for (auto [result, value] : llvm::zip(used, results))
    set(result, value);
}

/// An op with a region cannot be an entry, and a function value is called by
/// the registers that its own type picks. Where those matter, bodies are shared
/// less.
Likeness SharedBodies::getLikeness(const FuncDecl &decl, ArrayRef<Type> args) {
  auto [demanding, isNew] = demandingOps.try_emplace(&decl);
  if (isNew)
    decl.op->walk([&](Operation *op) {
      if ((isa<fg::RangeOp>(op) && getOpenKey(program, op)) ||
          (isa<fg::ClosureOp>(op) && isOpen(op->getResult(0).getType())) ||
          (isa<fg::CallIndirectOp>(op) && isOpen(op->getOperand(0).getType())))
        demanding->second.push_back(op);
    });
  if (demanding->second.empty())
    return wanted;
  Substitution substitute(decl.params, args);
  for (Operation *op : demanding->second)
    if (Type key = getOpenKey(program, op);
        key && holdsInterface(program, substitute(key)))
      return Likeness::Identical;
  return Likeness::SameGCShape;
}

SharedBodies::Body &SharedBodies::getBody(const FuncDecl &decl,
                                          ArrayRef<Type> args) {
  MLIRContext *context = lowering.getContext();
  Likeness likeness = getLikeness(decl, args);
  TypeEnv env(program, decl.params);
  SmallVector<Type> shapes;
  for (auto [param, arg] : llvm::zip(decl.params, args))
    shapes.push_back(getShape(env, param, arg, likeness));
  std::unique_ptr<Body> &slot =
      bodies[{&decl, likeness, TupleType::get(context, shapes),
              lowering.boundary.getHome(args)}];
  if (slot)
    return *slot;
  std::string name = mangle(decl.symbol, args);
  if (decl.method)
    name = getFunctionNameForMethod(program, name);
  slot = std::make_unique<Body>(Body{&decl,
                                     llvm::to_vector(args),
                                     likeness,
                                     {lowering, decl, name + "_shape_dict"}});
  Body &body = *slot;

  auto signature = cast<fg::FuncType>(
      lowering.types.lower(Substitution(decl.params, args)(decl.signature)));
  SmallVector<Type> params = {body.dictionaries.getType()};
  llvm::append_range(params, signature.getParams());
  body.function = lowering.output.addFunc(
      decl.op, lowering.output.getSymbols().claim(name + "_shape"),
      fg::FuncType::get(context, params, signature.getResults(),
                        signature.getVariadic()));
  inheritLinkage(program, decl, body.function);
  body.function->setLoc(
      nameLocation(decl.op->getLoc(), getFunctionName(decl.op) + "[...]"));
  lowering.enqueue([this, &body] { writeBody(body); });
  return body;
}

void SharedBodies::writeBody(Body &body) {
  Emitter emitter(lowering, body.function.getLoc());
  fg::FuncType signature = body.function.getSignature();
  ValueRange args = emitter.startBody(body.function.getBodyRegion(),
                                      signature.getParams(), {"dict"});
  BodyWriter(*this, body, emitter, args.front())
      .lowerFunction(body.decl->op->getRegion(0).front(), args.drop_front(),
                     signature);
  body.dictionaries.finish();
}

/// Writes a function that does `op` at the types of one instance.
fg::FuncOp SharedBodies::writeEntry(const Body &body, Operation *op,
                                    fg::FuncType type, ArrayRef<Type> args,
                                    const Twine &name) {
  fg::FuncOp entry = lowering.output.addFunc(
      body.decl->op, lowering.output.getSymbols().claim(name), type);
  Emitter emitter(lowering, op->getLoc());
  Substitution substitute(body.decl->params, args);
  SmallVector<Value> operands =
      emitter.startBody(entry.getBodyRegion(), type.getParams());
  for (auto [operand, source] : llvm::zip(operands, op->getOperandTypes()))
    operand = reshape(emitter, operand, emitter.lower(substitute(source)));

  // Go words the panic for a key otherwise if it only reads an empty map.
  if (auto lookup = dyn_cast<fg::MapLookupOp>(op);
      lookup && isReadOfUpdate(lookup) &&
      holdsInterface(program, substitute(lookup.getKey().getType()))) {
    Value count = emitter.length(operands.front());
    emitter.emitIf(
        emitter.compare(fg::Predicate::Eq, count, emitter.constant(0)),
        [&] { emitter.ret(emitter.zeros(type.getResults())); });
  }
  SmallVector<Value> results =
      BodyLowering(emitter, substitute).lowerAlone(op, operands);
  for (auto [result, lowered] : llvm::zip_equal(results, type.getResults()))
    result = reshape(emitter, result, lowered);
  emitter.ret(results);
  return entry;
}

//===----------------------------------------------------------------------===//
// Calls
//===----------------------------------------------------------------------===//

SmallVector<Value> SharedBodies::callBody(Emitter &emitter, Body &body,
                                          Value dictionary,
                                          ArrayRef<Type> typeArgs,
                                          ValueRange args, bool deferred) {
  fg::FuncType signature = body.function.getSignature();
  SmallVector<Value> operands = {dictionary};
  for (auto [arg, type] : llvm::zip(args, signature.getParams().drop_front()))
    operands.push_back(reshape(emitter, arg, type));
  SmallVector<Value> results = emitter.callSymbol(
      body.function.getSymNameAttr(), signature, operands, deferred);
  emitter.markCall();
  Substitution substitute(body.decl->params, typeArgs);
  for (auto [result, type] :
       llvm::zip(results, body.decl->signature.getResults()))
    result = reshape(emitter, result, emitter.lower(substitute(type)));
  return results;
}

SmallVector<Value> SharedBodies::call(Emitter &emitter, const FuncDecl &callee,
                                      ArrayRef<Type> typeArgs, ValueRange args,
                                      bool deferred) {
  Body &body = getBody(callee, typeArgs);
  return callBody(emitter, body,
                  body.dictionaries.getConstant(emitter, typeArgs), typeArgs,
                  args, deferred);
}
