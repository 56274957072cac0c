//===- ErasedBodyWriter.cpp - Writing an erased body ----------------------===//
//
// To the engine's own rewriting of a body, each unknown type is `!dict.value`.
// It is then left only ops that move such values.
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/OpRules.h"
#include "lib/Analysis/Calls.h"
#include "lib/Strategies/Dictionaries/ErasedBodies.h"
#include "lib/Strategies/Dictionaries/Ranges.h"
#include "lib/Strategies/Engine/Body.h"
#include "lib/Support/Ops.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace mlir::fgg;

using Entry = BodyDictionaries::Entry;

namespace {
class ErasedBodyWriter : public BodyLowering {
public:
  ErasedBodyWriter(ErasedBodies &bodies, ErasedBody &body, Emitter &emitter,
                   ValueRange prefix)
      : BodyLowering(emitter, Substitution(body.decl->params, body.args)),
        bodies(bodies), body(body), dictionary(prefix.front()),
        evidence(prefix.drop_front()),
        valueType(dict::ValueType::get(dictionary.getContext())),
        partition(emitter.program, body.decl->params,
                  Substitution(body.decl->params, body.args),
                  [this](Operation *call) { return getCallee(call); }) {}

  void expandRanges();
  void lowerBlock(Block &block) override;

private:
  Type typeOf(Value value) override;
  void lowerOp(Operation *op) override;
  void lowerRun(const Run &run);
  void lowerClosure(fg::ClosureOp closure);
  void lowerCall(GenericCallOp call, ErasedBody &callee);
  ErasedBody *getCallee(Operation *call);

  /// Adds the entry unless the dictionary has it. `getCode` is given the types
  /// of its results.
  Results callEntry(StringRef name, ValueRange args, ArrayRef<Type> results,
                    function_ref<EntryCode(ArrayRef<Type>)> getCode,
                    bool deferred = false);

  ErasedBodies &bodies;
  ErasedBody &body;
  Value dictionary;
  ValueRange evidence;
  Type valueType;
  Partition partition;
  std::map<std::vector<const void *>, Entry> entries;
  DenseMap<std::pair<ErasedBody *, Attribute>, Entry> derived;
};
} // namespace

void fgg::writeErasedBody(ErasedBodies &bodies, Lowering &lowering,
                          ErasedBody &body) {
  body.source = cast<GenericFuncOp>(body.decl->op->clone());
  Emitter emitter(lowering, body.function.getLoc());
  fg::FuncType signature = body.function.getSignature();
  SmallVector<std::string> names = {"dict"};
  for (unsigned param : body.evidence)
    names.push_back(body.decl->params[param].type.getParamName().str());
  ValueRange args = emitter.startBody(body.function.getBodyRegion(),
                                      signature.getParams(), names);
  ErasedBodyWriter writer(bodies, body, emitter, args.take_front(names.size()));
  writer.expandRanges();
  writer.lowerFunction(body.source->getBodyRegion().front(),
                       args.drop_front(names.size()), signature);
  body.dictionaries.finish();
}

void ErasedBodyWriter::expandRanges() {
  body.source->walk([&](fg::RangeOp range) {
    if (partition.isUnknown(range.getInput().getType()))
      expandRange(range, emitter.program);
  });
}

Type ErasedBodyWriter::typeOf(Value value) {
  Type type = substituted(value.getType());
  if (!isOpen(type))
    return type;
  bool isHeld = partition.isHeld(value);
  Type erased = valueType;
  if (partition.isLocalClosure(value))
    erased = eraseSignature(cast<fg::FuncType>(stripPointer(type)));
  return isHeld ? fg::PointerType::get(erased) : erased;
}

void ErasedBodyWriter::lowerBlock(Block &block) {
  partition.schedule(
      block, [&](Operation *op) { lowerStatement(op); },
      [&](const Run &run) { lowerRun(run); });
}

void ErasedBodyWriter::lowerOp(Operation *op) {
  if (auto closure = dyn_cast<fg::ClosureOp>(op);
      closure && typeOf(closure) == valueType)
    return lowerClosure(closure);
  if (auto call = dyn_cast<GenericCallOp>(op);
      call && llvm::any_of(getTypeArgs(op), isOpen))
    return lowerCall(call, *getCallee(call));
  BodyLowering::lowerOp(op);
}

//===----------------------------------------------------------------------===//
// Entries
//===----------------------------------------------------------------------===//

BodyLowering::Results ErasedBodyWriter::callEntry(
    StringRef name, ValueRange args, ArrayRef<Type> results,
    function_ref<EntryCode(ArrayRef<Type>)> getCode, bool deferred) {
  Results operands(evidence);
  llvm::append_range(operands, args);
  auto type = fg::FuncType::get(
      valueType.getContext(), llvm::to_vector(ValueRange(operands).getTypes()),
      results, /*variadic=*/false);
  auto code = std::make_shared<EntryCode>(getCode(type.getResults()));

  Substitution known(body.decl->params, body.args);
  std::vector<const void *> key = code->form;
  llvm::append_range(key, getPanicLines(emitter.program, *code, known));
  for (Type mentioned : code->types)
    key.push_back(mentioned.getAsOpaquePointer());
  auto [entry, isNew] = entries.try_emplace(std::move(key));
  if (isNew)
    entry->second = body.dictionaries.add(
        name, type,
        [&bodies = bodies, &body = body, code, type](ArrayRef<Type> typeArgs,
                                                     const Twine &symbol) {
          return bodies.entries.get(body, typeArgs, *code, type, symbol);
        });
  return emitter.callValue(
      BodyDictionaries::read(emitter, dictionary, entry->second), operands,
      deferred);
}

/// The op that says the most about what `run` does.
static Operation *getMainOp(const Run &run) {
  auto reversed = llvm::reverse(run.ops);
  auto found = llvm::find_if(reversed, isAnyCall);
  if (found == reversed.end())
    found = llvm::find_if_not(reversed, llvm::IsaPred<fg::VarOp, fg::LoadOp>);
  return found == reversed.end() ? run.ops.back() : *found;
}

void ErasedBodyWriter::lowerRun(const Run &run) {
  Operation *main = getMainOp(run);
  llvm::SaveAndRestore outerLoc(emitter.loc, main->getLoc());
  SmallVector<Value> held, args;
  for (Value input : run.inputs) {
    bool isHeld = partition.isHeld(input);
    args.push_back(isHeld ? emitter.load(getPlace(input)) : get(input));
    if (isHeld)
      held.push_back(input);
  }
  SmallVector<Type> resultTypes;
  for (Value output : run.outputs) {
    bool isHeld = partition.isHeld(output);
    resultTypes.push_back(isHeld ? valueType : emitter.lower(typeOf(output)));
    if (isHeld)
      held.push_back(output);
  }

  Results results = callEntry(
      isMapCursor(main) ? "cursor" : getEntryName(emitter.program, main), args,
      resultTypes,
      [&](ArrayRef<Type> types) { return getRunCode(run, held, types); },
      isDeferred(main));
  emitter.isForwarding = main->hasAttr(fg::forwardsAttrName);
  emitter.markCall();
  for (auto [output, result] : llvm::zip_equal(run.outputs, results)) {
    if (!llvm::is_contained(held, output))
      set(output, result);
    else
      setPlace(output,
               emitter.newVariable(
                   valueType, result,
                   output.getDefiningOp<fg::VarOp>().getName().value_or(""),
                   /*escapes=*/false));
  }
}

//===----------------------------------------------------------------------===//
// Closures and calls
//===----------------------------------------------------------------------===//

/// Other code may call it, so an entry wraps it in a function of its own type.
void ErasedBodyWriter::lowerClosure(fg::ClosureOp closure) {
  fg::FuncType type = closure.getType();
  auto lowered = cast<fg::FuncType>(
      emitter.lower(eraseSignature(cast<fg::FuncType>(substituted(type)))));
  Value packed = emitter.closure(lowered, [&](ValueRange args) {
    lowerFunction(closure.getBodyRegion().front(), args, lowered);
  });
  bool mayRecover = false;
  walkOwnOps(closure.getBodyRegion(), [&](Operation *op) {
    mayRecover |= isa<fg::RecoverOp>(op) || op->hasAttr(fg::forwardsAttrName);
  });
  auto getCode = [&](ArrayRef<Type>) {
    return getAdapterCode(type, mayRecover);
  };
  set(closure, callEntry("closure", packed, valueType, getCode).front());
}

ErasedBody *ErasedBodyWriter::getCallee(Operation *call) {
  StringAttr symbol = cast<GenericCallOp>(call).getCalleeAttr().getAttr();
  return bodies.getCallee(*emitter.program.lookupFunc(symbol),
                          getTypeArgs(call));
}

void ErasedBodyWriter::lowerCall(GenericCallOp call, ErasedBody &callee) {
  Lowering &lowering = emitter.lowering;
  SmallVector<Type> written = getWrittenTypeArgs(call);
  auto [entry, isNew] = derived.try_emplace({&callee, call.getTypeArgsAttr()});
  if (isNew)
    entry->second = body.dictionaries.add(
        getEntryName(emitter.program, call), callee.dictionaries.getType(),
        [&lowering, &callee, caller = body.decl, written](ArrayRef<Type> args,
                                                          const Twine &) {
          return callee.dictionaries.getInstance(lowering.instances.getArgs(
              *callee.decl, Substitution(caller->params, args)(written)));
        });
  Results prefix = {BodyDictionaries::read(emitter, dictionary, entry->second)};

  if (!callee.evidence.empty()) {
    SmallVector<Type> types(callee.evidence.size(),
                            lowering.witness->getEvidenceType());
    prefix.append(callEntry("typeReps", {}, types, [&](ArrayRef<Type>) {
      return getEvidenceCode(callee, written);
    }));
  }

  Results results = ErasedBodies::callBody(
      emitter, callee, prefix, get(call.getArgs()),
      fg::FuncType::get(call.getContext(), typesOf(call.getArgs()),
                        typesOf(call.getResults()), false),
      call.getDeferred());
  for (auto [source, result] : llvm::zip_equal(call.getResults(), results))
    set(source, result);
}
