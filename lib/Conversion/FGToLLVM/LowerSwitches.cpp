//===- LowerSwitches.cpp - Switches, and tables for the long ones ---------===//
//
// A switch is a chain of tests. LLVM would take more than linear time on a long
// one, so clauses that compare one value with many constants, or test it for
// many types, become one jump by a number.
//
//===----------------------------------------------------------------------===//

#include "lib/Conversion/FGToLLVM/FunctionLowering.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

/// Adds the tests of a condition like `x == 1 || x == 2`, or fails.
static bool collectTests(Region &condition,
                         SmallVectorImpl<Operation *> &tests) {
  Value outcome;
  for (Operation &op : condition.front()) {
    auto either = dyn_cast<LogicalOp>(op);
    auto compare = dyn_cast<CompareOp>(op);
    auto assertion = dyn_cast<TryAssertOp>(op);
    if (auto yield = dyn_cast<YieldOp>(op))
      return yield.getValue() == outcome;
    if (isa<ConstOp>(op))
      continue;
    if (either && either.getKind() == LogicalKind::Or &&
        either.getLhs() == outcome && collectTests(either.getRhs(), tests)) {
      outcome = either;
      continue;
    }
    bool isTest = compare ? compare.getPredicate() == Predicate::Eq &&
                                compare.getRhs().getDefiningOp<ConstOp>()
                          : assertion && assertion.getValue().use_empty();
    if (outcome || !isTest)
      return false;
    tests.push_back(&op);
    outcome = op.getResults().back();
  }
  return false;
}

/// How many such tests it takes for a table to pay, or 0 if none can do them.
size_t FunctionLowering::getMinTableSize(Operation *test) const {
  constexpr size_t minIntegers = 16, minStrings = 32, minTypes = 64;
  if (auto assertion = dyn_cast<TryAssertOp>(test))
    return program.isInterface(assertion.getValue().getType()) ||
                   layouts.isOpen(assertion.getValue().getType())
               ? 0
               : minTypes;
  auto basic = program.getAs<BasicType>(test->getOperand(0).getType());
  return !basic               ? 0
         : basic.isIntegral() ? minIntegers
         : basic.isString()   ? minStrings
                              : 0;
}

/// Takes the leading clauses that one table can decide, and gives their tests.
SmallVector<FunctionLowering::CaseTest>
FunctionLowering::takeTable(ArrayRef<CaseOp> &clauses) {
  SmallVector<CaseTest> table;
  for (; !clauses.empty(); clauses = clauses.drop_front()) {
    CaseOp clause = clauses.front();
    SmallVector<Operation *> tests;
    if (!collectTests(clause.getCondition(), tests))
      break;
    Operation *first = table.empty() ? tests.front() : table.front().first;
    if (!llvm::all_of(tests, [&](Operation *test) {
          return getMinTableSize(test) &&
                 test->getOperand(0) == first->getOperand(0);
        }))
      break;
    for (Operation *test : tests)
      table.emplace_back(test, starts.at(clause));
  }
  return table;
}

/// Goes to the block of the first test that holds, or else on.
void FunctionLowering::lowerTable(SmallVector<CaseTest> table) {
  Value subject = table.front().first->getOperand(0);
  auto getKey = [&](const CaseTest &each) -> Attribute {
    if (isa<TryAssertOp>(each.first))
      return lowering.dynamicTypes.getDescriptor(
          each.first->getResult(0).getType());
    auto constant = each.first->getOperand(1).getDefiningOp<ConstOp>();
    return isString(subject.getType())
               ? constant.getValue()
               : lowering.staticData.getScalars(constant).front();
  };
  DenseSet<Attribute> seen;
  SmallVector<std::pair<Attribute, Block *>> targets;
  for (const CaseTest &each : table)
    if (Attribute key = getKey(each); seen.insert(key).second)
      targets.emplace_back(key, each.second);
  if (isa<IntegerAttr>(targets.front().first))
    return switchOn(getScalar(subject), targets);

  bool hasStrings = isString(subject.getType());
  if (hasStrings)
    llvm::sort(targets, [](auto lhs, auto rhs) {
      StringRef left = cast<StringAttr>(lhs.first),
                right = cast<StringAttr>(rhs.first);
      return std::pair(left.size(), left) < std::pair(right.size(), right);
    });
  Data keys;
  for (auto [index, target] : llvm::enumerate(targets)) {
    if (hasStrings)
      module.addString(keys, keys.size, cast<StringAttr>(target.first));
    else
      keys.add(keys.size, target.first);
    keys.size += hasStrings ? sizeof(fggrt::String) : wordSize;
    target.first = module.getWord(index);
  }
  Parts args = {getConstant(module.createData("go.cases", std::move(keys))),
                getWord(targets.size())};
  llvm::append_range(
      args, ArrayRef<Value>(get(subject)).take_front(hasStrings ? 2 : 1));
  switchOn(call(hasStrings ? Runtime::FindString : Runtime::FindType, args)[0],
           targets);
}

void FunctionLowering::lower(SwitchOp op) {
  Block *exit = exits[op] = createBlock();
  Block *otherwise = exit;
  SmallVector<CaseOp> conditional;
  for (CaseOp clause : op.getCases().getOps<CaseOp>()) {
    starts[clause] = createBlock();
    if (clause.getCondition().empty())
      otherwise = starts[clause];
    else
      conditional.push_back(clause);
  }

  // LLVM weighs each test of a chain against all that lead to it.
  constexpr size_t maxChainLength = 256;
  size_t chainLength = 0;
  for (ArrayRef<CaseOp> rest = conditional; !rest.empty();) {
    ArrayRef<CaseOp> from = rest;
    SmallVector<CaseTest> table = takeTable(rest);
    if (!table.empty() &&
        table.size() >= getMinTableSize(table.front().first)) {
      lowerTable(std::move(table));
      continue;
    }
    rest = rest.drop_front(table.empty());
    for (CaseOp clause : from.drop_back(rest.size())) {
      if (++chainLength == maxChainLength)
        function.setUnoptimized();
      Value condition = lowerCondition(clause.getCondition());
      Block *next = createBlock();
      branch(condition, starts[clause], next);
      moveTo(next);
    }
  }
  enter(otherwise);
  for (CaseOp clause : op.getCases().getOps<CaseOp>()) {
    moveTo(starts[clause]);
    lowerRegion(clause.getBodyRegion());
    enter(exit);
  }
}

void FunctionLowering::lower(FallthroughOp op) {
  jump(starts.at(op->getParentOp()->getNextNode()));
}
