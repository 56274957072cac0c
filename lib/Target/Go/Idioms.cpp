//===- Idioms.cpp - Groups of ops that one Go statement writes ------------===//

#include "lib/Target/Go/Idioms.h"

#include "lib/Target/Go/Constants.h"

#include <set>

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

bool go::isPlausibleAssertion(const TypeEnv &env, Type from, Type to) {
  const Program &program = env.getProgram();
  return !program.isInterface(from) || program.isInterface(to) ||
         env.implements(to, from);
}

bool go::hasOkResult(Operation *op) {
  return isa<fg::TryAssertOp, fg::MapLookupOp, fg::ReceiveOp>(op);
}

bool go::isTuple(Operation *op) {
  if (isa<fg::MapLookupOp, fg::ReceiveOp>(op))
    return !op->getResult(1).use_empty();
  return op->getNumResults() > 1;
}

Operation *go::getForwardedTuple(ValueRange values) {
  Operation *op = values.size() > 1 ? values[0].getDefiningOp() : nullptr;
  bool matches =
      op && !hasOkResult(op) && !isa<fg::SelectOp>(op) &&
      llvm::equal(op->getResults(), values) &&
      llvm::all_of(values, [](Value value) { return value.hasOneUse(); });
  return matches ? op : nullptr;
}

//===----------------------------------------------------------------------===//
// Assignments
//===----------------------------------------------------------------------===//

/// Whether two values are one, or name the same package variable.
static bool isSame(Value lhs, Value rhs) {
  auto left = lhs.getDefiningOp<fg::GlobalAddrOp>();
  auto right = rhs.getDefiningOp<fg::GlobalAddrOp>();
  return lhs == rhs || (left && right && left.getGlobal() == right.getGlobal());
}

Operation *go::matchUpdate(Operation *store) {
  bool isMap = isa<fg::MapStoreOp>(store);
  if (!isMap && !isa<fg::StoreOp>(store))
    return nullptr;
  ValueRange operands = store->getOperands();
  ValueRange place = isMap ? operands.drop_back() : operands.drop_front();
  auto binary = (isMap ? operands.back() : operands.front())
                    .getDefiningOp<fg::BinaryOp>();
  if (!binary || getOperator(binary.getKind()).empty())
    return nullptr;
  Operation *read = binary.getLhs().getDefiningOp();
  if (!read || !(isMap ? isa<fg::MapLookupOp>(read) : isa<fg::LoadOp>(read)))
    return nullptr;
  return llvm::all_of_zip(read->getOperands(), place, isSame) ? read : nullptr;
}

fg::ClosureOp go::matchNamedResults(Block &body) {
  auto op = llvm::find_if_not(body, llvm::IsaPred<fg::VarOp>);
  auto closure = op == body.end() ? nullptr : dyn_cast<fg::ClosureOp>(*op);
  auto call =
      closure ? dyn_cast_if_present<fg::CallIndirectOp>(closure->getNextNode())
              : nullptr;
  if (!call || call.getCallee() != closure || call.getDeferred() ||
      !closure->hasOneUse() || !getComponents(closure.getType()).empty())
    return nullptr;

  auto exit = dyn_cast<fg::ReturnOp>(body.back());
  if (!exit || exit.getValues().empty())
    return nullptr;
  Operation *next = call->getNextNode();
  SmallPtrSet<Operation *, 4> results;
  for (Value value : exit.getValues()) {
    auto load = dyn_cast<fg::LoadOp>(next);
    auto var = load ? load.getAddress().getDefiningOp<fg::VarOp>() : nullptr;
    if (!var || load.getResult() != value || var->getBlock() != &body ||
        var.getInit() || !var.getName() || !results.insert(var).second)
      return nullptr;
    next = next->getNextNode();
  }
  return next == exit ? closure : nullptr;
}

Operation *go::matchMethodValue(fg::ClosureOp op) {
  Block &body = op.getBodyRegion().front();
  Operation *call = body.empty() ? nullptr : &body.front();
  if (!call || isa<fg::CallIndirectOp>(call) || call->hasAttr("deferred") ||
      !call->getDiscardableAttr(fg::forwardsAttrName) ||
      call->getNumOperands() != body.getNumArguments() + 1 ||
      !llvm::equal(call->getOperands().drop_front(), body.getArguments()))
    return nullptr;
  Operation *exit = call->getNextNode();
  if (exit && !(isa<fg::ReturnOp>(exit) &&
                llvm::equal(exit->getOperands(), call->getResults())))
    return nullptr;
  return call;
}

SmallVector<fg::StoreOp, 2>
go::matchAssignment(fg::StoreOp first, function_ref<bool(Operation *)> isFree) {
  SmallVector<fg::StoreOp, 2> stores = {first};
  // The address ops since the last store, each the base of the next.
  Value pending;
  for (Operation *op = first->getNextNode(); op; op = op->getNextNode()) {
    if (isFree(op))
      continue;
    if (op->getNumOperands() == 0 || (pending && !pending.hasOneUse()))
      break;
    if (isa<fg::FieldAddrOp, fg::IndexAddrOp>(op) &&
        (!pending || op->getOperand(0) == pending)) {
      pending = op->getResult(0);
      continue;
    }
    auto store = dyn_cast<fg::StoreOp>(op);
    Operation *source = store ? store.getValue().getDefiningOp() : nullptr;
    if (!source || isFree(source) || source->getBlock() != first->getBlock() ||
        !source->isBeforeInBlock(first) ||
        (pending && store.getAddress() != pending))
      break;
    stores.push_back(store);
    pending = nullptr;
  }
  return stores;
}

//===----------------------------------------------------------------------===//
// Switches
//===----------------------------------------------------------------------===//

/// Splits `a || b || c` into its operands' ops.
static bool collectTests(Value condition, SmallVectorImpl<Operation *> &tests) {
  Operation *op = condition.getDefiningOp();
  if (!op || !condition.hasOneUse())
    return false;
  if (auto either = dyn_cast<fg::LogicalOp>(op))
    return either.getKind() == fg::LogicalKind::Or &&
           collectTests(either.getLhs(), tests) &&
           collectTests(getYielded(either.getRhs()), tests);
  tests.push_back(op);
  if (auto compare = dyn_cast<fg::CompareOp>(op))
    return compare.getPredicate() == fg::Predicate::Eq;
  if (auto assertion = dyn_cast<fg::TryAssertOp>(op))
    return condition == assertion.getOk() && assertion.getValue().use_empty();
  return isa<fg::IsNilOp>(op);
}

static bool isValueSwitch(fg::SwitchOp op, const TaggedSwitch &match,
                          const Program &program,
                          function_ref<bool(Region &)> isExpression) {
  // Go rejects a constant that stands in two cases.
  std::set<std::pair<const void *, std::string>> constants;
  for (auto [clause, shape] :
       llvm::zip(op.getCases().getOps<fg::CaseOp>(), match.clauses)) {
    if (!shape.tests.empty() && !isExpression(clause.getCondition()))
      return false;
    for (Operation *test : shape.tests) {
      if (!isa<fg::CompareOp>(test))
        return false;
      Value value = test->getOperand(1);
      while (auto boxing = value.getDefiningOp<fg::ToInterfaceOp>())
        value = boxing.getInput();
      std::optional<std::string> literal = getLiteral(program, value);
      if (literal &&
          !constants.emplace(value.getType().getAsOpaquePointer(), *literal)
               .second)
        return false;
    }
  }
  return true;
}

/// Whether a condition does nothing but its tests.
static bool holdsOnly(Region &condition, ArrayRef<Operation *> tests) {
  return !condition
              .walk([&](Operation *op) {
                return isa<fg::LogicalOp, fg::YieldOp>(op) ||
                               llvm::is_contained(tests, op)
                           ? WalkResult::advance()
                           : WalkResult::interrupt();
              })
              .wasInterrupted();
}

static bool isTypeSwitch(fg::SwitchOp op, const TaggedSwitch &match,
                         const TypeEnv &env) {
  Type tagType = match.tag.getType();
  if (!env.getProgram().isInterface(tagType))
    return false;
  DenseSet<Type> types;
  for (auto [clause, shape] :
       llvm::zip(op.getCases().getOps<fg::CaseOp>(), match.clauses)) {
    if (!clause.getBodyRegion().getOps<fg::FallthroughOp>().empty() ||
        !holdsOnly(clause.getCondition(), shape.tests))
      return false;
    for (Operation *test : shape.tests) {
      Type type =
          isa<fg::TryAssertOp>(test) ? test->getResult(0).getType() : Type();
      if (isa<fg::CompareOp>(test) || !types.insert(type).second ||
          (type && !isPlausibleAssertion(env, tagType, type)))
        return false;
    }
  }
  return true;
}

static Operation *findBinding(Block &body, Value tag,
                              ArrayRef<Operation *> tests,
                              const Program &program) {
  Operation *op = body.empty() ? nullptr : &body.front();
  if (!op || op->getNumOperands() != 1 || op->getOperand(0) != tag)
    return nullptr;
  if (tests.size() != 1 || isa<fg::IsNilOp>(tests[0])) {
    auto var = dyn_cast<fg::VarOp>(op);
    return var && var.getName() ? op : nullptr;
  }
  Type type = tests[0]->getResult(0).getType();
  // Such a value is of a wrapper type while it is in an interface.
  if (isa<fg::BasicType>(type) && !program.getDeclaredMethods(type).empty())
    return nullptr;
  bool asserts = isa<fg::AssertOp>(op) ||
                 (isa<fg::TryAssertOp>(op) && op->getResult(1).use_empty());
  return asserts && op->getResult(0).getType() == type ? op : nullptr;
}

std::optional<TaggedSwitch>
go::matchTaggedSwitch(fg::SwitchOp op, const TypeEnv &env,
                      function_ref<bool(Region &)> isExpression) {
  TaggedSwitch match;
  for (fg::CaseOp clause : op.getCases().getOps<fg::CaseOp>()) {
    auto &tests = match.clauses.emplace_back().tests;
    Region &condition = clause.getCondition();
    if (!condition.empty() && !collectTests(getYielded(condition), tests))
      return std::nullopt;
    for (Operation *test : tests) {
      if (!match.tag)
        match.tag = test->getOperand(0);
      if (test->getOperand(0) != match.tag || !clause->isAncestor(test))
        return std::nullopt;
      match.isTypeSwitch |= isa<fg::TryAssertOp>(test);
      ++match.tagUses;
    }
  }
  if (!match.tag || op.getCases().isAncestor(match.tag.getParentRegion()))
    return std::nullopt;
  if (!match.isTypeSwitch)
    return isValueSwitch(op, match, env.getProgram(), isExpression)
               ? std::optional(match)
               : std::nullopt;
  if (!isTypeSwitch(op, match, env))
    return std::nullopt;
  for (auto [clause, shape] :
       llvm::zip(op.getCases().getOps<fg::CaseOp>(), match.clauses)) {
    shape.binding = findBinding(clause.getBodyRegion().front(), match.tag,
                                shape.tests, env.getProgram());
    match.tagUses += shape.binding != nullptr;
  }
  return match;
}
