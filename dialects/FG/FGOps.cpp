//===- FGOps.cpp - Ops of the fg dialect ----------------------------------===//
//
// The structural rules. Those about types are in dialects/Typing.
//
//===----------------------------------------------------------------------===//

#include "dialects/FG/FGOps.h"

#include "dialects/FG/FGSyntax.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::fg;

#include "dialects/FG/FGDialect.cpp.inc"

#define GET_OP_CLASSES
#include "dialects/FG/FGOps.cpp.inc"

void FGDialect::initialize() {
  registerTypes();
  addOperations<
#define GET_OP_LIST
#include "dialects/FG/FGOps.cpp.inc"
      >();
}

//===----------------------------------------------------------------------===//
// Names
//===----------------------------------------------------------------------===//

StringAttr fg::getSourceName(Value value) {
  if (auto var = value.getDefiningOp<VarOp>())
    return var.getNameAttr();
  if (auto name = dyn_cast<NameLoc>(value.getLoc()))
    return name.getName();
  return {};
}

void FuncOp::getAsmBlockArgumentNames(Region &region,
                                      OpAsmSetValueNameFn setName) {
  nameBlockArguments(region, setName);
}

void ClosureOp::getAsmBlockArgumentNames(Region &region,
                                         OpAsmSetValueNameFn setName) {
  nameBlockArguments(region, setName);
}

void RangeOp::getAsmBlockArgumentNames(Region &region,
                                       OpAsmSetValueNameFn setName) {
  nameBlockArguments(region, setName);
}

void VarOp::getAsmResultNames(OpAsmSetValueNameFn setName) {
  if (std::optional<StringRef> name = getName())
    setName(getResult(), *name);
}

//===----------------------------------------------------------------------===//
// Symbols
//===----------------------------------------------------------------------===//

bool fg::isDiscardable(Operation *declaration) {
  auto name = declaration->getAttrOfType<StringAttr>("fg.name");
  if (declaration->hasAttr("method") || declaration->hasAttr("init") ||
      declaration->hasAttr("fg.directives") ||
      (name ? name : SymbolTable::getSymbolName(declaration)) == "main")
    return false;
  // Assembly and tests may use any name of a package.
  if (declaration->hasAttr("fg.package"))
    return !name;
  // Nothing outside a whole program can use any.
  return SymbolTable::getSymbolVisibility(declaration) !=
             SymbolTable::Visibility::Public ||
         SymbolTable::lookupSymbolIn(declaration->getParentOp(), "main");
}

bool TypeOp::canDiscardOnUseEmpty() { return false; }
bool AliasOp::canDiscardOnUseEmpty() { return false; }
bool ConstantOp::canDiscardOnUseEmpty() { return false; }
bool GlobalOp::canDiscardOnUseEmpty() { return isDiscardable(*this); }
bool FuncOp::canDiscardOnUseEmpty() { return isDiscardable(*this); }

/// MLIR's data-flow analyses trace values through any other function, but they
/// see neither dynamic calls nor `fg.return`, which is no terminator.
bool FuncOp::isPublic() { return true; }

//===----------------------------------------------------------------------===//
// Values
//===----------------------------------------------------------------------===//

double ConstOp::getAsDouble() {
  if (auto number = dyn_cast<FloatAttr>(getValue()))
    return number.getValueAsDouble();
  auto number = cast<IntegerAttr>(getValue());
  return number.getValue().roundToDouble(!number.getType().isUnsignedInteger());
}

static bool endsInYield(Region &region) {
  return !region.front().empty() && isa<YieldOp>(region.front().back());
}

LogicalResult GlobalOp::verifyRegions() {
  if (getInitializer().empty())
    return success();
  if (!endsInYield(getInitializer()))
    return emitOpError("needs an initializer that ends in 'fg.yield'");

  return success();
}

//===----------------------------------------------------------------------===//
// Control flow
//===----------------------------------------------------------------------===//

static LogicalResult verifyCondition(Operation *op, Region &condition) {
  if (!condition.empty() && !endsInYield(condition))
    return op->emitOpError("needs a condition that ends in 'fg.yield'");
  for (Region &region : op->getRegions())
    if (&region != &condition && !region.empty() && endsInYield(region))
      return op->emitOpError("can only yield its condition");
  return success();
}

LogicalResult LogicalOp::verifyRegions() {
  return verifyCondition(*this, getRhs());
}

LogicalResult ForOp::verifyRegions() {
  return verifyCondition(*this, getCondition());
}

LogicalResult CaseOp::verifyRegions() {
  return verifyCondition(*this, getCondition());
}

LogicalResult SwitchOp::verifyRegions() {
  bool hasDefault = false;
  for (Operation &op : getCases().front()) {
    auto clause = dyn_cast<CaseOp>(op);
    if (!clause)
      return emitOpError("can only hold 'fg.case' ops");
    if (clause.getCondition().empty() && std::exchange(hasDefault, true))
      return emitOpError("has two default clauses");
  }
  return success();
}

LogicalResult FallthroughOp::verify() {
  if ((*this)->getNextNode() || !(*this)->getParentOp()->getNextNode())
    return emitOpError("must end a clause that is not the last");
  return success();
}

/// Whether a jump cannot leave `op`.
static bool isFunctionBoundary(Operation *op) {
  return isa<ClosureOp>(op) || op->hasTrait<OpTrait::IsIsolatedFromAbove>();
}

template <typename... Statements>
static Operation *findEnclosing(Operation *op, StringAttr label) {
  while ((op = op->getParentOp()) && !isFunctionBoundary(op))
    if (isa<Statements...>(op) && (!label || op->getAttr("label") == label))
      return op;
  return nullptr;
}

Operation *BreakOp::getTarget() {
  return findEnclosing<ForOp, RangeOp, SwitchOp>(*this, getLabelAttr());
}

Operation *ContinueOp::getTarget() {
  return findEnclosing<ForOp, RangeOp>(*this, getLabelAttr());
}

Operation *GotoOp::getTarget() {
  for (Operation *op = *this; op && !isFunctionBoundary(op);
       op = op->getParentOp())
    for (LabelOp label : op->getBlock()->getOps<LabelOp>())
      if (label.getLabelAttr() == getLabelAttr())
        return label;
  return nullptr;
}

LogicalResult BreakOp::verify() {
  return getTarget() ? success()
                     : emitOpError("is not inside such a loop or switch");
}

LogicalResult ContinueOp::verify() {
  return getTarget() ? success() : emitOpError("is not inside such a loop");
}

LogicalResult GotoOp::verify() {
  Operation *label = getTarget();
  if (!label)
    return emitOpError("has no such label in a block around it");
  Block *block = label->getBlock();
  Operation *from = block->findAncestorOpInBlock(**this);
  if (label->isBeforeInBlock(from))
    return success();
  for (Operation *skipped = from; skipped != label;
       skipped = skipped->getNextNode())
    for (Operation *user : skipped->getUsers())
      if (label->isBeforeInBlock(block->findAncestorOpInBlock(*user)))
        return emitOpError("skips a value that is used after the label");
  return success();
}

static bool isBrokenOutOf(Operation *statement) {
  return statement
      ->walk([&](BreakOp op) {
        return op.getTarget() == statement ? WalkResult::interrupt()
                                           : WalkResult::advance();
      })
      .wasInterrupted();
}

static bool switchTerminates(SwitchOp op) {
  auto clauses = op.getCases().getOps<CaseOp>();
  auto isDefault = [](CaseOp clause) { return clause.getCondition().empty(); };
  auto endsInJump = [](CaseOp clause) {
    return terminates(clause.getBodyRegion().front());
  };
  return llvm::any_of(clauses, isDefault) &&
         llvm::all_of(clauses, endsInJump) && !isBrokenOutOf(op);
}

bool fg::terminates(Block &block) {
  if (block.empty())
    return false;
  return TypeSwitch<Operation *, bool>(&block.back())
      .Case<ReturnOp, GotoOp, PanicOp, UnreachableOp, FallthroughOp>(
          [](auto) { return true; })
      .Case([](BlockOp op) { return terminates(op.getBodyRegion().front()); })
      .Case([](IfOp op) {
        return !op.getElseRegion().empty() &&
               terminates(op.getThenRegion().front()) &&
               terminates(op.getElseRegion().front());
      })
      .Case([](ForOp op) {
        return op.getCondition().empty() && !isBrokenOutOf(op);
      })
      .Case([](SwitchOp op) { return switchTerminates(op); })
      .Default(false);
}

std::string AtomicOp::getFunctionName(AtomicKind kind, BasicType integer) {
  return llvm::convertToCamelFromSnakeCase(
      (stringifyAtomicKind(kind) + "_" + stringifyBasicKind(integer.getKind()))
          .str(),
      /*capitalizeFirst=*/true);
}
