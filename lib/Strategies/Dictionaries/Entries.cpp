//===- Entries.cpp - The functions in dictionaries ------------------------===//

#include "lib/Strategies/Dictionaries/Entries.h"

#include "dialects/Typing/OpRules.h"
#include "lib/Strategies/Dictionaries/ErasedBodies.h"
#include "lib/Strategies/Dictionaries/Ranges.h"
#include "lib/Strategies/Engine/Body.h"
#include "lib/Support/Locations.h"
#include "lib/Support/Ops.h"

using namespace mlir;
using namespace mlir::fgg;

/// A number as part of a form.
static const void *getMark(MLIRContext *context, size_t number) {
  return Builder(context)
      .getIndexAttr(static_cast<int64_t>(number))
      .getAsOpaquePointer();
}

//===----------------------------------------------------------------------===//
// What entries do
//===----------------------------------------------------------------------===//

namespace {
class RunWriter : public BodyLowering {
public:
  RunWriter(Emitter &emitter, const Substitution &substitute,
            ArrayRef<Value> held)
      : BodyLowering(emitter, substitute), held(held) {}

  Results write(const Run &run, ValueRange params, ArrayRef<Type> results);

private:
  void lowerOp(Operation *op) override {
    if (!isMapCursor(op))
      return BodyLowering::lowerOp(op);
    Value cursor = op->getResult(0);
    set(cursor, emitMapCursor(emitter, get(op->getOperand(0)),
                              cast<fg::FuncType>(typeOf(cursor))));
  }

  /// Other entries get the address of one that is written to.
  bool mayEscape(fg::VarOp var) override { return !isOnlyRead(var); }

  ArrayRef<Value> held;
};
} // namespace

BodyLowering::Results RunWriter::write(const Run &run, ValueRange params,
                                       ArrayRef<Type> results) {
  for (auto [input, param] : llvm::zip_equal(run.inputs, params)) {
    if (!llvm::is_contained(held, input)) {
      set(input, fromErasedSlot(emitter, param, typeOf(input)));
      continue;
    }
    Type type = stripPointer(typeOf(input));
    setPlace(input,
             emitter.newVariable(type, fromErasedSlot(emitter, param, type), {},
                                 /*escapes=*/false));
  }
  isAlone = isTransparentCall(run.ops.front());
  for (Operation *op : run.ops)
    lowerStatement(op);

  Results outputs;
  for (auto [output, slot] : llvm::zip_equal(run.outputs, results))
    outputs.push_back(
        llvm::is_contained(held, output)
            ? toErasedSlot(emitter, emitter.load(getPlace(output)),
                           stripPointer(typeOf(output)), slot)
            : toErasedSlot(emitter, get(output), typeOf(output), slot));
  return outputs;
}

EntryCode fgg::getRunCode(const Run &run, ArrayRef<Value> held,
                          ArrayRef<Type> results) {
  MLIRContext *context = run.ops.front()->getContext();
  EntryCode code{.ops = run.ops};
  DenseMap<Value, const void *> marks;
  auto define = [&](Value value) {
    code.types.push_back(value.getType());
    code.form.push_back(getMark(context, llvm::is_contained(held, value)));
    marks[value] = getMark(context, code.types.size());
  };
  llvm::for_each(run.inputs, define);
  for (Operation *op : run.ops) {
    code.form.push_back(op->getName().getAsOpaquePointer());
    code.form.push_back(op->getAttrDictionary().getAsOpaquePointer());
    // How these are lowered depends on the ops around them.
    if (isa<fg::VarOp>(op) ||
        (isa<fg::AssertOp>(op) && isa<fg::CaseOp>(op->getParentOp())))
      code.form.push_back(op);
    for (Value operand : op->getOperands())
      code.form.push_back(marks[operand]);
    llvm::for_each(op->getResults(), define);
    llvm::append_range(code.types, getWrittenTypeArgs(op));
  }
  code.form.push_back(nullptr);
  for (Value output : run.outputs)
    code.form.push_back(marks[output]);

  code.write = [run, held = llvm::to_vector(held),
                results](Emitter &emitter, Substitution &substitute,
                         ValueRange params) {
    return RunWriter(emitter, substitute, held).write(run, params, results);
  };
  return code;
}

EntryCode fgg::getAdapterCode(fg::FuncType type, bool forwards) {
  EntryCode code{{getMark(type.getContext(), forwards)}, {type}};
  code.write = [=](Emitter &emitter, Substitution &substitute,
                   ValueRange params) {
    auto source = cast<fg::FuncType>(substitute(type));
    auto outer = cast<fg::FuncType>(emitter.lower(source));
    auto inner = cast<fg::FuncType>(params.front().getType());
    Value adapter = emitter.closure(outer, [&](ValueRange args) {
      SmallVector<Value> operands = emitter.fromSlots(args, source.getParams());
      for (auto [operand, param, slot] :
           llvm::zip_equal(operands, source.getParams(), inner.getParams()))
        operand = toErasedSlot(emitter, operand, param, slot);
      SmallVector<Value> results = emitter.callValue(params.front(), operands);
      emitter.isForwarding = forwards;
      emitter.markCall();
      for (auto [result, resultType] :
           llvm::zip_equal(results, source.getResults()))
        result = fromErasedSlot(emitter, result, resultType);
      emitter.ret(
          emitter.toSlots(results, source.getResults(), outer.getResults()));
    });
    return SmallVector{toErasedSlot(emitter, adapter, source,
                                    dict::ValueType::get(type.getContext()))};
  };
  return code;
}

EntryCode fgg::getEvidenceCode(const ErasedBody &callee,
                               ArrayRef<Type> typeArgs) {
  EntryCode code{{&callee}, llvm::to_vector(typeArgs)};
  code.write = [&callee, written = code.types](
                   Emitter &emitter, Substitution &substitute, ValueRange) {
    SmallVector<Type> args = substitute(written);
    SmallVector<Type> kept =
        emitter.lowering.instances.getArgs(*callee.decl, args);
    return llvm::map_to_vector(callee.evidence, [&](unsigned param) {
      return getEvidenceFor(emitter, args[param], kept[param]);
    });
  };
  return code;
}

//===----------------------------------------------------------------------===//
// Their functions
//===----------------------------------------------------------------------===//

/// A callee's panics name their own lines.
static bool mayPanic(const Program &program, Operation *op,
                     Substitution &substitute) {
  if (!isa<fg::InvokeOp, GenericInvokeOp>(op))
    return !isa<GenericCallOp, fg::AppendOp, fg::LenOp, fg::SequenceOp>(op) &&
           !isMemoryEffectFree(op);
  Type receiver = substitute(op->getOperand(0).getType());
  if (isOpen(receiver))
    return true;
  Member method = TypeEnv(program).lookup(
      receiver, op->getAttrOfType<StringAttr>("method"));
  return !method.decl || !method.path.empty() ||
         method.decl->hasPointerReceiver() != isa<fg::PointerType>(receiver);
}

std::vector<const void *> fgg::getPanicLines(const Program &program,
                                             const EntryCode &code,
                                             Substitution &substitute) {
  std::vector<const void *> lines;
  for (Operation *op : code.ops)
    if (FileLineColLoc place = getFileLocation(op->getLoc());
        place && mayPanic(program, op, substitute))
      lines.push_back(
          FileLineColLoc::get(place.getFilename(), place.getLine(), 0)
              .getAsOpaquePointer());
  return lines;
}

StringAttr EntryFunctions::get(const ErasedBody &body, ArrayRef<Type> args,
                               const EntryCode &code, fg::FuncType type,
                               const Twine &name) {
  // What the witness does depends on the declaration's own parameters.
  if (llvm::any_of(args, isOpen))
    return define(body, args, code, type, name);
  Substitution substitute(body.decl->params, args);
  std::vector<const void *> key = code.form;
  llvm::append_range(key, getPanicLines(lowering.program, code, substitute));
  for (Type mentioned : substitute(code.types))
    key.push_back(mentioned.getAsOpaquePointer());
  key.push_back(type.getAsOpaquePointer());
  // A function stands no earlier than the package of its first body.
  key.push_back(getPackagePath(body.decl->op).getAsOpaquePointer());
  StringAttr &function = functions[key];
  if (!function)
    function = define(body, args, code, type, name);
  return function;
}

StringAttr EntryFunctions::define(const ErasedBody &body, ArrayRef<Type> args,
                                  const EntryCode &code, fg::FuncType type,
                                  const Twine &name) {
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
    SmallVector<Value> results = code.write(
        emitter, substitute, params.drop_front(body.evidence.size()));
    if (!results.empty())
      emitter.ret(results);
  };
  fg::FuncOp function = lowering.define(body.decl->op, name, type, {}, write);
  function->setLoc(body.function->getLoc());
  return function.getSymNameAttr();
}
