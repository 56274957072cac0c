//===- Copies.cpp - Copying chosen instances of generic functions ---------===//

#include "lib/Strategies/Instantiate/Copies.h"

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/OpRules.h"
#include "dialects/Typing/Units.h"
#include "lib/Analysis/Growth.h"
#include "lib/Strategies/Engine/Placement.h"
#include "lib/Support/Locations.h"
#include "lib/Support/Receivers.h"
#include "lib/Support/References.h"
#include "mlir/IR/IRMapping.h"

using namespace mlir;
using namespace mlir::fgg;

std::string InstanceUse::describe() const {
  return fgg::describe(program, FlowNode{.func = &callee}, typeArgs);
}

Copier::Copier(ModuleOp module)
    : program(module), names(module.getContext()),
      builder(module.getContext()) {
  for (auto symbol : module.getOps<SymbolOpInterface>())
    names.reserve(symbol.getName());
}

static void replace(Operation *op, Operation *made) {
  made->setDiscardableAttrs(op->getDiscardableAttrDictionary());
  op->replaceAllUsesWith(made);
  op->erase();
}

/// Follows embedded fields and pointers from `value` to what `method` takes.
Value Copier::selectReceiver(Value value, const Member &method, Location loc) {
  auto load = [&] {
    return fg::LoadOp::create(builder, loc, stripPointer(value.getType()),
                              value);
  };
  for (unsigned index : method.path) {
    Type record = stripPointer(value.getType());
    Type field = program.getAs<fg::StructType>(record).getFields()[index].type;
    if (record == value.getType()) {
      value = fg::FieldOp::create(builder, loc, field, value, index);
      continue;
    }
    value = fg::FieldAddrOp::create(builder, loc, fg::PointerType::get(field),
                                    value, index);
    if (isa<fg::PointerType>(field))
      value = load();
  }
  return wantsPointer(method) || value.getType() == method.owner ? value
                                                                 : load();
}

/// A call on what was a type parameter becomes a static one, unless the method
/// is an interface's.
void Copier::bindMethod(Operation *call) {
  Value receiver = call->getOperand(0);
  Location loc = call->getLoc();
  builder.setInsertionPoint(call);
  Member method = TypeEnv(program).lookup(
      receiver.getType(), call->getAttrOfType<StringAttr>("method"));
  call->setOperand(0, selectReceiver(receiver, method, loc));
  if (!method.decl)
    return;

  SmallVector<Type> typeArgs = getMethodArgs(method, getWrittenTypeArgs(call));
  StringRef callee = method.decl->symbol;
  bool isDeferred = call->hasAttr("deferred");
  if (typeArgs.empty())
    return replace(call,
                   fg::CallOp::create(builder, loc, call->getResultTypes(),
                                      callee, call->getOperands(), isDeferred));
  replace(call,
          GenericCallOp::create(builder, loc, call->getResultTypes(), callee,
                                builder.getTypeArrayAttr(typeArgs),
                                call->getOperands(), isDeferred));
}

void Copier::substituteTypes(Region &body, Substitution &substitute) {
  auto update = [&](ValueRange values) {
    for (Value value : values)
      value.setType(substitute(value.getType()));
  };
  update(body.getArguments());
  body.walk([&](Operation *op) {
    update(op->getResults());
    for (Region &region : op->getRegions())
      for (Block &block : region)
        update(block.getArguments());
    if (isa<GenericCallOp, GenericFuncRefOp, GenericInvokeOp>(op))
      op->setAttr("type_args",
                  builder.getTypeArrayAttr(substitute(getWrittenTypeArgs(op))));
  });

  body.walk([&](Operation *op) {
    if (isa<fg::InvokeOp, GenericInvokeOp>(op))
      return bindMethod(op);
    auto convert = dyn_cast<fg::ConvertOp>(op);
    if (!convert || !program.isInterface(convert.getType()))
      return;
    builder.setInsertionPoint(op);
    replace(op,
            fg::ToInterfaceOp::create(builder, op->getLoc(), convert.getType(),
                                      convert.getInput()));
  });
}

fg::FuncOp Copier::findCopy(const FuncDecl &decl,
                            ArrayRef<Type> typeArgs) const {
  return copies.lookup({&decl, TupleType::get(program.getContext(), typeArgs)});
}

StringAttr Copier::claimName(const FuncDecl &decl, ArrayRef<Type> typeArgs) {
  // A unit may yet import any name that source can have.
  if (isInUnit(decl.op))
    return names.claim(decl.symbol.getValue() + "[" + mangle("", typeArgs) +
                       "]");
  std::string name = mangle(decl.symbol, typeArgs);
  return names.claim(decl.method ? getFunctionNameForMethod(program, name)
                                 : name);
}

fg::FuncOp Copier::makeCopy(const FuncDecl &decl, ArrayRef<Type> typeArgs) {
  Substitution substitute(decl.params, typeArgs);
  builder.setInsertionPointAfter(decl.op);
  auto copy = fg::FuncOp::create(
      builder,
      nameLocation(decl.op->getLoc(), getInstanceName(program, decl, typeArgs)),
      claimName(decl, typeArgs), TypeAttr::get(substitute(decl.signature)),
      nullptr, nullptr);
  inheritLinkage(program, decl, copy);
  IRMapping mapping;
  decl.op->getRegion(0).cloneInto(&copy.getBodyRegion(), mapping);
  substituteTypes(copy.getBodyRegion(), substitute);
  return copies[{&decl, TupleType::get(program.getContext(), typeArgs)}] = copy;
}

void Copier::redirect(Operation *use, fg::FuncOp copy) {
  builder.setInsertionPoint(use);
  if (auto call = dyn_cast<GenericCallOp>(use))
    return replace(use,
                   fg::CallOp::create(builder, use->getLoc(),
                                      use->getResultTypes(), copy.getSymName(),
                                      call.getArgs(), call.getDeferred()));
  replace(use, fg::FuncRefOp::create(builder, use->getLoc(),
                                     use->getResultTypes().front(),
                                     copy.getSymName()));
}

LogicalResult fgg::copyInstances(ModuleOp module,
                                 function_ref<bool(const InstanceUse &)> choose,
                                 unsigned limit) {
  Copier copier(module);
  const Program &program = copier.getProgram();
  // The declarations whose uses are still to be looked at.
  std::deque<Operation *> pending;
  llvm::append_range(pending, llvm::make_pointer_range(*module.getBody()));
  size_t count = 0;
  Operation *lastCopied = nullptr;
  auto consider = [&](Operation *op) {
    if (!isa<GenericCallOp, GenericFuncRefOp>(op))
      return;
    const FuncDecl &callee = *program.lookupFunc(getReferencedSymbol(op));
    SmallVector<Type> typeArgs = getWrittenTypeArgs(op);
    if (callee.op->getRegion(0).empty() || llvm::any_of(typeArgs, isOpen) ||
        !choose({program, op, callee, typeArgs}))
      return;
    fg::FuncOp copy = copier.findCopy(callee, typeArgs);
    if (!copy) {
      pending.push_back(copy = copier.makeCopy(callee, typeArgs));
      lastCopied = callee.op;
      ++count;
    }
    copier.redirect(op, copy);
  };
  for (; !pending.empty(); pending.pop_front()) {
    pending.front()->walk(consider);
    if (count > limit)
      return emitError(lastCopied->getLoc())
             << "too many instances: the limit of " << limit
             << " is passed at one of "
             << SymbolTable::getSymbolName(lastCopied).getValue();
  }
  if (program.isOpen())
    placeDeclarations(module);
  return success();
}
