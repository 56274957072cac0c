//===- Shrink.cpp - Making a failing program small ------------------------===//
//
// An edit need not keep the program well typed: the verifier sorts that out.
//
//===----------------------------------------------------------------------===//

#include "lib/RandomPrograms/Core/Shrink.h"

#include "dialects/FGG/FGGOps.h"
#include "lib/Calculus/TermProgram.h"
#include "mlir/IR/Verifier.h"

namespace mlir::fgg::calculus {

/// Edits the copy of a module, given the map from the original to it.
using Edit = std::function<void(IRMapping &)>;
using Edits = std::vector<Edit>;

/// Erases what `op` alone used, after `op` itself if nothing uses it.
static void eraseIfUnused(Operation *op) {
  if (!op || !op->use_empty())
    return;
  llvm::SetVector<Operation *> inputs;
  for (Value operand : op->getOperands())
    inputs.insert(operand.getDefiningOp());
  op->erase();
  for (Operation *input : inputs)
    eraseIfUnused(input);
}

//===----------------------------------------------------------------------===//
// Declarations
//===----------------------------------------------------------------------===//

static void setUnderlying(Operation *decl, Type underlying) {
  decl->setAttr("underlying", TypeAttr::get(underlying));
}

/// Removes a type with its methods, and puts `heir` wherever it is mentioned.
static void removeType(const Program &program, const TypeDecl &decl, Type heir,
                       IRMapping &copy) {
  Operation *module = copy.lookup(decl.op)->getParentOp();
  for (auto [name, method] : program.getDeclaredMethods(decl.getType()))
    copy.lookup(method->op)->erase();
  copy.lookup(decl.op)->erase();
  AttrTypeReplacer replacer;
  replacer.addReplacement([&](Type type) {
    return getTypeSymbol(type) == decl.symbol ? heir : type;
  });
  replacer.recursivelyReplaceElementsIn(module, /*replaceAttrs=*/true,
                                        /*replaceLocs=*/false,
                                        /*replaceTypes=*/true);
}

/// An interface gives way to `any`, and a struct to the program's first type.
static void listRemovals(const Program &program, Edits &edits) {
  for (const TypeDecl &decl : llvm::reverse(program.getTypes())) {
    Type heir = isa<fg::InterfaceType>(decl.underlying)
                    ? fg::InterfaceType::getAny(program.getContext())
                    : program.getTypes().front().getType();
    edits.emplace_back(
        [&, heir](IRMapping &copy) { removeType(program, decl, heir, copy); });
  }
  for (const FuncDecl &decl : llvm::reverse(program.getFuncs()))
    if (decl.method)
      edits.emplace_back(
          [&](IRMapping &copy) { copy.lookup(decl.op)->erase(); });
}

/// A method goes from all interfaces at once, so that they stay subtypes.
static void listInterfaceMethods(const Program &program, Edits &edits) {
  llvm::SetVector<StringAttr> names;
  for (const TypeDecl &decl : program.getTypes())
    if (auto interface = dyn_cast<fg::InterfaceType>(decl.underlying))
      for (const fg::Method &method : interface.getMethods())
        names.insert(method.name);
  for (StringAttr name : names)
    edits.emplace_back([&, name](IRMapping &copy) {
      for (const TypeDecl &decl : program.getTypes())
        if (auto interface = dyn_cast<fg::InterfaceType>(decl.underlying))
          setUnderlying(copy.lookup(decl.op),
                        fg::InterfaceType::get(
                            name.getContext(),
                            llvm::filter_to_vector(interface.getMethods(),
                                                   [&](const fg::Method &each) {
                                                     return each.name != name;
                                                   })));
    });
}

static void removeField(const TypeDecl &decl, unsigned index, IRMapping &copy) {
  SmallVector<fg::Field> fields(
      cast<fg::StructType>(decl.underlying).getFields());
  fields.erase(fields.begin() + index);
  Operation *op = copy.lookup(decl.op);
  setUnderlying(op, fg::StructType::get(op->getContext(), fields));
  op->getParentOp()->walk([&](Operation *user) {
    if (auto read = dyn_cast<fg::FieldOp>(user);
        read && read.getIndex() > index &&
        getTypeSymbol(read.getInput().getType()) == decl.symbol)
      read.setIndex(read.getIndex() - 1);
    if (auto literal = dyn_cast<fg::StructOp>(user);
        literal && getTypeSymbol(literal.getType()) == decl.symbol) {
      Operation *field = literal.getFields()[index].getDefiningOp();
      literal->eraseOperand(index);
      eraseIfUnused(field);
    }
  });
}

static void listFields(const Program &program, Edits &edits) {
  for (const TypeDecl &decl : program.getTypes())
    if (auto record = dyn_cast<fg::StructType>(decl.underlying))
      for (unsigned index = 0; index < record.getFields().size(); ++index)
        edits.emplace_back(
            [&, index](IRMapping &copy) { removeField(decl, index, copy); });
}

//===----------------------------------------------------------------------===//
// Expressions
//===----------------------------------------------------------------------===//

/// Puts `value` in the place of `op`, whose type may be an interface.
static void replace(Operation *op, Value value) {
  Value result = op->getResult(0);
  if (op->use_empty()) {
    // The result of main. Pin its successor while the rest goes.
    OpBuilder builder(op);
    Operation *pin = fg::ReturnOp::create(builder, op->getLoc(), value);
    eraseIfUnused(op);
    pin->erase();
    return;
  }
  if (value.getType() != result.getType()) {
    OpBuilder builder(op);
    value = fg::ToInterfaceOp::create(builder, op->getLoc(), result.getType(),
                                      value);
  }
  result.replaceAllUsesWith(value);
  eraseIfUnused(op);
}

static void collectParts(Operation *op, llvm::SetVector<Value> &parts) {
  for (Value operand : op->getOperands())
    if (Operation *part = operand.getDefiningOp()) {
      if (!isa<fg::ToInterfaceOp>(part))
        parts.insert(operand);
      collectParts(part, parts);
    }
}

/// An expression gives way to one of its parts, a parameter or an empty struct.
static void listReplacements(const Program &program, Operation *op,
                             Edits &edits) {
  Type type = op->getResult(0).getType();
  auto mayFit = [&](Type other) {
    return other == type || op->use_empty() || program.isInterface(type);
  };
  llvm::SetVector<Value> values(llvm::from_range,
                                op->getBlock()->getArguments());
  collectParts(op, values);
  for (Value value : values)
    if (mayFit(value.getType()))
      edits.emplace_back([=](IRMapping &copy) {
        replace(copy.lookup(op), copy.lookup(value));
      });

  llvm::SetVector<Type> candidates;
  candidates.insert(type);
  for (const TypeDecl &decl : program.getTypes())
    if (decl.params.empty())
      candidates.insert(decl.getType());
  for (Type empty : candidates)
    if (auto record = program.getAs<fg::StructType>(empty);
        record && record.getFields().empty() && mayFit(empty))
      edits.emplace_back([=](IRMapping &copy) {
        OpBuilder builder(copy.lookup(op));
        replace(copy.lookup(op), fg::StructOp::create(builder, op->getLoc(),
                                                      empty, ValueRange()));
      });
}

/// A call through an interface, of a value that was only just put in it,
/// becomes a direct call. The interface may then lose the method.
static void listDirectCalls(const Program &program, Edits &edits) {
  for (const FuncDecl &decl : program.getFuncs()) {
    for (Operation &op : decl.op->getRegion(0).front()) {
      std::optional<MethodCall> call = MethodCall::match(program, &op);
      if (!call || !call->receiver.getDefiningOp<fg::ToInterfaceOp>())
        continue;
      edits.emplace_back([&, call = *call](IRMapping &copy) {
        Operation *old = copy.lookup(&op);
        SmallVector<Value> operands(old->getOperands());
        operands[0] = operands[0].getDefiningOp()->getOperand(0);
        Type receiver = operands[0].getType();
        OpBuilder builder(old);
        replace(old,
                createMethodCall(
                    builder, old->getLoc(), old->getResultTypes()[0],
                    program.getDeclaredMethods(receiver).lookup(call.method),
                    call.method, call.typeArgs, operands));
      });
    }
  }
}

/// Outer expressions come first, and main before the methods.
static void listExpressions(const Program &program, Edits &edits) {
  for (const FuncDecl &decl : llvm::reverse(program.getFuncs()))
    for (Operation &op : llvm::reverse(decl.op->getRegion(0).front()))
      if (op.getNumResults() == 1 && op.getNumOperands())
        listReplacements(program, &op, edits);
}

//===----------------------------------------------------------------------===//
// The search
//===----------------------------------------------------------------------===//

static size_t measure(ModuleOp module) {
  size_t size = 0;
  module.walk([&](Operation *op) {
    if (!isa<fg::ToInterfaceOp>(op))
      size += 1 + (op->getNumOperands() &&
                   op->getOperand(0).getDefiningOp<fg::ToInterfaceOp>() &&
                   isa<fg::InvokeOp, GenericInvokeOp>(op));
    if (auto underlying = op->getAttrOfType<TypeAttr>("underlying"))
      size += getComponents(underlying.getValue()).size();
  });
  return size;
}

static bool isWellTyped(ModuleOp module) {
  ScopedDiagnosticHandler quiet(module.getContext(), [](Diagnostic &) {});
  return succeeded(verify(module));
}

OwningOpRef<ModuleOp> shrink(ModuleOp module,
                             function_ref<bool(ModuleOp)> stillFails) {
  OwningOpRef<ModuleOp> best = module.clone();
  // Tries the edits of one kind from `next` on, and keeps the first that works.
  auto improve = [&](auto list, size_t &next) {
    Program program(*best);
    Edits edits;
    list(program, edits);
    for (size_t size = measure(*best); next < edits.size(); ++next) {
      IRMapping mapping;
      OwningOpRef<ModuleOp> copy = cast<ModuleOp>((*best)->clone(mapping));
      edits[next](mapping);
      if (measure(*copy) < size && isWellTyped(*copy) && stillFails(*copy)) {
        best = std::move(copy);
        return true;
      }
    }
    return false;
  };
  for (bool changed = true; std::exchange(changed, false);)
    for (auto list : {listInterfaceMethods, listRemovals, listExpressions,
                      listDirectCalls, listFields})
      for (size_t next = 0; improve(list, next);)
        changed = true;
  return best;
}

} // namespace mlir::fgg::calculus
