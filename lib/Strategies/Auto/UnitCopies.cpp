//===- UnitCopies.cpp - What auto copies into one package -----------------===//
//
// A unit has no graph of the whole program to ask, and needs none: a call that
// gets no copy goes to the erased body. So it copies as it goes, and stops
// where an instance leads to a larger one of the same function:
//
//   main -> Box[int].Nest -> Box[Box[int]].Nest
//           a copy           the erased body
//
//===----------------------------------------------------------------------===//

#include "lib/Strategies/Auto/UnitCopies.h"

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/OpRules.h"
#include "dialects/Typing/Units.h"
#include "lib/Analysis/Targets.h"
#include "lib/Strategies/Auto/AutoPolicy.h"
#include "lib/Strategies/Instantiate/Copies.h"
#include "lib/Support/Ops.h"
#include "lib/Support/Receivers.h"
#include "lib/Support/References.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {

/// A copy, and those that have led to it.
struct Lineage {
  const FuncDecl *decl;
  uint64_t argumentSize;
  const Lineage *parent;
};

class UnitCopier {
public:
  UnitCopier(ModuleOp unit, const StrategyOptions &options, BodyLoader loadBody)
      : unit(unit), options(options), loadBody(loadBody), copier(unit),
        program(copier.getProgram()), env(program),
        unitBudget(std::max(options.sizeBudget, countOps(unit))) {}

  void run();

private:
  /// A generic method of a type that is put in an interface.
  struct HeldMethod {
    Type type;
    Member method;
    const Lineage *lineage;
  };

  struct Invocation {
    GenericInvokeOp op;
    const Lineage *lineage;
    SmallVector<Target> targets = {};
  };

  struct Spending {
    unsigned copies = 0, size = 0;
  };

  void visit(Operation *op, const Lineage *lineage);
  bool requireBody(const FuncDecl &decl);
  uint64_t measure(ArrayRef<Type> types);
  bool affords(const FuncDecl &decl);
  fg::FuncOp getCopy(const FuncDecl &decl, ArrayRef<Type> args,
                     ArrayRef<const Lineage *> causes);
  bool copyMethod(const Member &method, ArrayRef<Type> ownArgs,
                  ArrayRef<const Lineage *> causes);
  void hold(Type type, const Lineage *lineage);
  void meet(const HeldMethod &held, Invocation &invocation);

  ModuleOp unit;
  const StrategyOptions &options;
  BodyLoader loadBody;
  Copier copier;
  Program &program;
  const TypeEnv env;
  uint64_t unitBudget, spent = 0;

  std::deque<std::pair<Operation *, const Lineage *>> pending;
  std::deque<Lineage> lineages;
  DenseSet<const FuncDecl *> asked;
  DenseMap<const FuncDecl *, Spending> spending;
  DenseMap<Type, uint64_t> sizes;
  DenseSet<Type> heldTypes;
  DenseMap<StringAttr, SmallVector<HeldMethod, 0>> heldMethods;
  llvm::MapVector<StringAttr, SmallVector<Invocation, 0>> invocations;
};

} // namespace

bool UnitCopier::requireBody(const FuncDecl &decl) {
  Region &body = decl.op->getRegion(0);
  if (body.empty() && isImported(decl.op) && asked.insert(&decl).second) {
    for (Operation *declaration : loadBody(decl.op))
      program.add(declaration);
    if (decl.params.empty())
      pending.emplace_back(decl.op, nullptr);
  }
  return !body.empty();
}

uint64_t UnitCopier::measure(ArrayRef<Type> types) {
  uint64_t total = 0;
  for (Type type : types) {
    uint64_t size = sizes.lookup(type);
    if (!size)
      size = llvm::SaturatingAdd<uint64_t>(1, measure(getComponents(type)));
    total = llvm::SaturatingAdd(total, sizes[type] = size);
  }
  return total;
}

/// The budgets are those of a whole program, for each unit.
bool UnitCopier::affords(const FuncDecl &decl) {
  auto &[copies, size] = spending[&decl];
  if (!copies)
    size = countOps(decl.op);
  else if (uint64_t(copies + 1) * size > options.sizeBudget ||
           (size >= kMinSharedSize && copies >= kMinCopies &&
            spent + size > unitBudget))
    return false;
  ++copies;
  spent += size >= kMinSharedSize ? size : 0;
  return true;
}

/// Null if the erased body is to serve.
fg::FuncOp UnitCopier::getCopy(const FuncDecl &decl, ArrayRef<Type> args,
                               ArrayRef<const Lineage *> causes) {
  if (fg::FuncOp known = copier.findCopy(decl, args))
    return known;
  uint64_t size = measure(args);
  for (const Lineage *earlier : causes)
    for (; earlier; earlier = earlier->parent)
      if (earlier->decl == &decl && earlier->argumentSize < size)
        return {};
  if (!requireBody(decl) || !affords(decl))
    return {};
  fg::FuncOp copy = copier.makeCopy(decl, args);
  pending.emplace_back(
      copy, &lineages.emplace_back(Lineage{&decl, size, causes.front()}));
  return copy;
}

bool UnitCopier::copyMethod(const Member &method, ArrayRef<Type> ownArgs,
                            ArrayRef<const Lineage *> causes) {
  if (!method.decl || method.decl->params.empty())
    return false;
  SmallVector<Type> args = getMethodArgs(method, ownArgs);
  fg::FuncOp copy = getCopy(*method.decl, args, causes);
  if (!copy)
    return false;
  copy->setDiscardableAttr(linkage::instanceOf, method.decl->symbol);
  copy->setDiscardableAttr(linkage::instanceArgs,
                           Builder(unit).getTypeArrayAttr(args));
  return true;
}

/// Any unit may call any method of a type that this one puts in an interface.
void UnitCopier::hold(Type type, const Lineage *lineage) {
  if (!heldTypes.insert(type).second || isOpen(type) ||
      program.isInterface(type))
    return;
  for (const Member &method : env.getMethodSet(type)) {
    if (!countOwnParams(method.type)) {
      copyMethod(method, {}, lineage);
      continue;
    }
    HeldMethod held = {type, method, lineage};
    heldMethods[method.name].push_back(held);
    for (Invocation &invocation : invocations[method.name])
      meet(held, invocation);
  }
}

/// No table can list a generic method's instances. So a call tests for the
/// types that this unit knows of, before it falls back on the erased body.
void UnitCopier::meet(const HeldMethod &held, Invocation &invocation) {
  constexpr size_t maxTestedTypes = 16;
  if (invocation.targets.size() < maxTestedTypes &&
      env.implements(held.type, invocation.op.getReceiver().getType()) &&
      copyMethod(held.method, getWrittenTypeArgs(invocation.op),
                 {invocation.lineage, held.lineage}))
    invocation.targets.push_back(held.type);
}

void UnitCopier::visit(Operation *op, const Lineage *lineage) {
  SmallVector<Type> args = getWrittenTypeArgs(op);
  if (llvm::any_of(args, isOpen))
    return;
  if (isa<fg::CallOp>(op)) {
    requireBody(*program.lookupFunc(getReferencedSymbol(op)));
  } else if (isa<GenericCallOp, GenericFuncRefOp>(op)) {
    if (fg::FuncOp copy = getCopy(*program.lookupFunc(getReferencedSymbol(op)),
                                  args, lineage))
      copier.redirect(op, copy);
  } else if (auto conversion = dyn_cast<fg::ToInterfaceOp>(op)) {
    hold(conversion.getInput().getType(), lineage);
  } else if (auto call = dyn_cast<GenericInvokeOp>(op);
             call && !isOpen(call.getReceiver().getType())) {
    Invocation &invocation = invocations[call.getMethodAttr()].emplace_back(
        Invocation{call, lineage});
    for (const HeldMethod &held : heldMethods[call.getMethodAttr()])
      meet(held, invocation);
  }
}

void UnitCopier::run() {
  SmallVector<Type> ownTypes;
  for (Operation &op : *unit.getBody()) {
    if (isImported(&op))
      continue;
    if (auto type = dyn_cast<fg::TypeOp>(op))
      ownTypes.push_back(fg::NamedType::get(type.getSymNameAttr()));
    else if (!isa<GenericFuncOp>(op))
      pending.emplace_back(&op, nullptr);
  }
  // They may promote the methods of instances.
  for (Type type : ownTypes)
    for (Type held : {type, Type(fg::PointerType::get(type))})
      hold(held, nullptr);
  for (; !pending.empty(); pending.pop_front()) {
    auto [declaration, lineage] = pending.front();
    declaration->walk([&](Operation *op) { visit(op, lineage); });
  }

  CallTargets lists(program);
  for (auto &[name, calls] : invocations)
    for (Invocation &call : calls)
      lists.assignGuess(call.op, call.targets);
}

void fgg::copyIntoUnit(ModuleOp unit, const StrategyOptions &options,
                       BodyLoader loadBody) {
  UnitCopier(unit, options, loadBody).run();
}
