//===- ErasedBodyWriter.cpp - Writing an erased body ----------------------===//
//
// To the engine's own rewriting of a body, each unknown type is `!dict.value`.
// It is then left only ops that move such values.
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/OpRules.h"
#include "lib/Analysis/Calls.h"
#include "lib/Strategies/Dictionaries/EntryWriter.h"
#include "lib/Strategies/Dictionaries/ErasedBodies.h"
#include "lib/Strategies/Dictionaries/Ranges.h"
#include "lib/Strategies/Engine/Body.h"
#include "lib/Support/Ops.h"
#include "llvm/Support/SaveAndRestore.h"

#include <map>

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
  /// Whatever makes two entries the same.
  using Key = std::vector<const void *>;

  Type typeOf(Value value) override;
  void lowerOp(Operation *op) override;
  void lowerRun(const Run &run);
  void lowerClosure(fg::ClosureOp closure);
  void lowerCall(GenericCallOp call, ErasedBody &callee);
  ErasedBody *getCallee(Operation *call);
  Key getKey(const Run &run);

  /// `mentioned` are the source types that `code` depends on.
  Entry addEntry(StringRef name, fg::FuncType type, ArrayRef<Type> mentioned,
                 EntryCode code);
  fg::FuncType getEntryType(ValueRange args, ArrayRef<Type> results);
  Results callEntry(Entry entry, ValueRange args, bool deferred = false);

  ErasedBodies &bodies;
  ErasedBody &body;
  Value dictionary;
  ValueRange evidence;
  Type valueType;
  Partition partition;
  /// With the ops that each is written from.
  std::map<Key, std::pair<Entry, SmallVector<Operation *>>> runs;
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

fg::FuncType ErasedBodyWriter::getEntryType(ValueRange args,
                                            ArrayRef<Type> results) {
  SmallVector<Type> params(evidence.getTypes());
  llvm::append_range(params, args.getTypes());
  return fg::FuncType::get(valueType.getContext(), params, results, false);
}

/// Writes an entry for the instance that has `args`.
static StringAttr defineEntry(Lowering &lowering, const ErasedBody &body,
                              ArrayRef<Type> args, const Twine &name,
                              fg::FuncType type, const EntryCode &code) {
  auto write = [&body, args, &code](Emitter &emitter, ValueRange params) {
    const FuncDecl &decl = *body.decl;
    Substitution substitute(decl.params, args);
    for (auto [index, param] : llvm::enumerate(decl.params)) {
      if (!isa<ParamType>(args[index]))
        continue;
      const unsigned *passed = llvm::find(body.evidence, index);
      emitter.bindParam(param.type, getParamPosition(decl, index),
                        substitute(param.bound),
                        passed == body.evidence.end()
                            ? Value()
                            : params[passed - body.evidence.begin()]);
    }
    SmallVector<Value> results =
        code(emitter, substitute, params.drop_front(body.evidence.size()));
    if (!results.empty())
      emitter.ret(results);
  };
  return lowering.define(body.decl->op, name, type, {}, write).getSymNameAttr();
}

Entry ErasedBodyWriter::addEntry(StringRef name, fg::FuncType type,
                                 ArrayRef<Type> mentioned, EntryCode code) {
  // Instances share the function if they agree on what it mentions.
  struct Functions {
    EntryCode code;
    DenseMap<Type, StringAttr> byTypes;
  };
  auto functions = std::make_shared<Functions>();
  functions->code = std::move(code);
  Type types = TupleType::get(type.getContext(), mentioned);
  auto fill = [&lowering = emitter.lowering, &body = body, functions, types,
               type](ArrayRef<Type> args, const Twine &functionName) {
    Type key = TupleType::get(type.getContext(), args);
    if (llvm::none_of(args, isOpen))
      key = TupleType::get(type.getContext(),
                           Substitution(body.decl->params, args)(
                               cast<TupleType>(types).getTypes()));
    StringAttr &function = functions->byTypes[key];
    if (!function)
      function = defineEntry(lowering, body, args, functionName, type,
                             functions->code);
    return function;
  };
  return body.dictionaries.add(name, type, fill);
}

BodyLowering::Results ErasedBodyWriter::callEntry(Entry entry, ValueRange args,
                                                  bool deferred) {
  Results operands(evidence);
  llvm::append_range(operands, args);
  return emitter.callValue(BodyDictionaries::read(emitter, dictionary, entry),
                           operands, deferred);
}

ErasedBodyWriter::Key ErasedBodyWriter::getKey(const Run &run) {
  Key key;
  DenseMap<Value, const void *> numbers;
  auto define = [&](Value value) {
    key.push_back(value.getType().getAsOpaquePointer());
    numbers[value] =
        emitter.builder.getIndexAttr(static_cast<int64_t>(key.size()))
            .getAsOpaquePointer();
    key.push_back(partition.isHeld(value) ? this : nullptr);
  };
  llvm::for_each(run.inputs, define);
  for (Operation *op : run.ops) {
    key.push_back(op->getName().getAsOpaquePointer());
    key.push_back(op->getAttrDictionary().getAsOpaquePointer());
    // How these are lowered depends on the ops around them.
    if (isa<fg::VarOp>(op) ||
        (isa<fg::AssertOp>(op) && isa<fg::CaseOp>(op->getParentOp())))
      key.push_back(op);
    for (Value operand : op->getOperands())
      key.push_back(numbers[operand]);
    llvm::for_each(op->getResults(), define);
  }
  for (Value output : run.outputs)
    key.push_back(numbers[output]);
  return key;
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

  auto [known, isNew] = runs.try_emplace(getKey(run));
  auto &[entry, sourceOps] = known->second;
  if (isNew) {
    SmallVector<Type> mentioned;
    for (Operation *op : run.ops) {
      llvm::append_range(mentioned, op->getOperandTypes());
      llvm::append_range(mentioned, op->getResultTypes());
      llvm::append_range(mentioned, getWrittenTypeArgs(op));
    }
    fg::FuncType type = getEntryType(args, resultTypes);
    entry = addEntry(isMapCursor(main) ? "cursor"
                                       : getEntryName(emitter.program, main),
                     type, mentioned, getRunCode(run, held, type.getResults()));
    sourceOps = run.ops;
  } else {
    // Only the calls of the entry can now tell where a panic is.
    for (Operation *op : sourceOps)
      op->setLoc(body.decl->op->getLoc());
  }

  Results results = callEntry(entry, args, isDeferred(main));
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

  auto [known, isNew] = runs.try_emplace(
      Key{type.getAsOpaquePointer(), mayRecover ? this : nullptr});
  Entry &entry = known->second.first;
  if (isNew)
    entry = addEntry("closure", getEntryType(packed, valueType), type,
                     getAdapterCode(type, mayRecover));
  set(closure, callEntry(entry, packed).front());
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
    auto code = [&callee, written](Emitter &inner, Substitution &substitute,
                                   ValueRange) {
      SmallVector<Type> args = substitute(written);
      SmallVector<Type> kept =
          inner.lowering.instances.getArgs(*callee.decl, args);
      return llvm::map_to_vector(callee.evidence, [&](unsigned param) {
        return getEvidenceFor(inner, args[param], kept[param]);
      });
    };
    prefix.append(callEntry(
        addEntry("typeReps", getEntryType({}, types), written, code), {}));
  }

  Results results = ErasedBodies::callBody(
      emitter, callee, prefix, get(call.getArgs()),
      fg::FuncType::get(call.getContext(), typesOf(call.getArgs()),
                        typesOf(call.getResults()), false),
      call.getDeferred());
  for (auto [source, result] : llvm::zip_equal(call.getResults(), results))
    set(source, result);
}
