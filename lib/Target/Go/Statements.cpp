//===- Statements.cpp - Declarations of locals, and simple statements -----===//

#include "lib/Support/Ops.h"
#include "lib/Target/Go/Constants.h"
#include "lib/Target/Go/Packages/PackageNames.h"
#include "lib/Target/Go/Printer.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

BodyPrinter::BodyPrinter(File &file, Region &body, ArrayRef<TypeParam> params)
    : file(file), program(file.program), types(file.types),
      env(program, params),
      schedule(body, env, file.package ? &file.package->plan.order : nullptr) {}

//===----------------------------------------------------------------------===//
// Locals
//===----------------------------------------------------------------------===//

/// No local hides another, so an expression may move into any inner scope.
Local *BodyPrinter::declareLocal(StringRef hint) {
  visible.push_back(file.names.addLocal(hint, localNames));
  return local(visible.back());
}

static StringRef suggestName(Value value) {
  if (StringAttr name = fg::getSourceName(value); name && name != "_")
    return name;
  auto result = dyn_cast<OpResult>(value);
  if (!result)
    return isa<fg::RangeOp>(value.getParentBlock()->getParentOp()) ? "each"
                                                                   : "arg";
  bool isFlag = hasOkResult(result.getOwner()) && result.getResultNumber();
  return isFlag ? "ok" : "tmp";
}

/// Gives `value` a local: the variable that it initialises, if that is all it
/// is for.
Local *BodyPrinter::declare(Value value) {
  bool isWrapped = value.getDefiningOp<fg::TryAssertOp>() &&
                   !file.helpers.getWrapper(value.getType()).empty();
  if (fg::VarOp var = schedule.getInitialisedVariable(value); var && !isWrapped)
    value = var;
  return locals[value] = declareLocal(suggestName(value));
}

SmallVector<StringRef> BodyPrinter::declareParams(Block &body) {
  return llvm::map_to_vector(
      body.getArguments(), [&](Value param) -> StringRef {
        StringAttr name = fg::getSourceName(param);
        return param.use_empty() && (!name || name == "_")
                   ? "_"
                   : declare(param)->name;
      });
}

const Stmt *BodyPrinter::printVariable(fg::VarOp op) {
  Value init = op.getInit();
  Operation *source = init ? getPrintedOp(init) : nullptr;
  bool isZero = !init || isa_and_present<fg::ZeroOp>(source);
  if (op->use_empty() && (!source || isZero))
    return nullptr;
  if (!isZero && !isa_and_present<fg::ToInterfaceOp>(source)) {
    const Expr *value = print(init);
    return define(declare(op), value);
  }
  Exprs value = isZero ? Exprs() : Exprs{printAssigned(init)};
  Type type = op.getType().getElement();
  return isZero ? defineZero(declare(op), type)
                : make({.kind = Stmt::Kind::Define,
                        .text = types.print(type),
                        .locals = declare(op),
                        .values = value});
}

const Stmt *BodyPrinter::defineZero(Local *variable, Type type) {
  if (StringRef zero = file.helpers.getInferredZero(type); !zero.empty())
    return define(variable, atom(zero));
  return make({.kind = Stmt::Kind::Define,
               .text = types.print(type),
               .locals = variable});
}

/// An op with results that is not a part of a larger expression.
const Stmt *BodyPrinter::printDefinition(Operation *op) {
  if (schedule.getVariable(op))
    return locals.contains(op->getResult(0))
               ? nullptr
               : printVariable(cast<fg::VarOp>(op));
  const Expr *value = printOp(op);
  if (op->use_empty() && !isUnsafeCall(program, op) &&
      (isAnyCall(op) ||
       isa<fg::CopyOp, fg::RecoverOp, fg::ReceiveOp, fg::AtomicOp>(op)))
    return simple({}, "", value);
  ValueRange results = op->getResults();
  SmallVector<Local *> declared;
  for (Value result : isTuple(op) ? results : results.take_front())
    declared.push_back(result.use_empty() ? nullptr : declare(result));
  return define(declared, value);
}

//===----------------------------------------------------------------------===//
// Assignments
//===----------------------------------------------------------------------===//

const Expr *BodyPrinter::printTarget(Operation *store) {
  if (auto entry = dyn_cast<fg::MapStoreOp>(store)) {
    const Expr *map = print(entry.getMap());
    return index(map, printAssigned(entry.getKey()));
  }
  Value address = cast<fg::StoreOp>(store).getAddress();
  if (!schedule.getVariable(address.getDefiningOp()))
    return printPlace(address);
  // Go does not count this as a use.
  Local *variable = locals.at(address);
  variable->isAssigned = true;
  return atom(variable->name);
}

const Stmt *BodyPrinter::printAssignment(fg::StoreOp first) {
  ArrayRef<fg::StoreOp> stores = schedule.getAssignment(first);
  Exprs targets;
  SmallVector<Value> values;
  for (fg::StoreOp store : stores.empty() ? ArrayRef(first) : stores) {
    targets.push_back(printTarget(store));
    values.push_back(store.getValue());
  }
  return simple(targets, "=", printAssigned(values));
}

const Stmt *BodyPrinter::printUpdate(Operation *store) {
  auto binary = cast<fg::BinaryOp>(*matchUpdate(store)->user_begin());
  StringRef symbol = getOperator(binary.getKind());
  const Expr *target = printTarget(store);
  const Expr *value = printAssigned(binary.getRhs());
  if (value->kind == Expr::Kind::Atom && value->text == "1" &&
      (symbol == "+" || symbol == "-"))
    return simple(target, symbol + symbol, {});
  return simple(target, symbol + "=", value);
}

//===----------------------------------------------------------------------===//
// Statements
//===----------------------------------------------------------------------===//

/// An operand of `print`, whose format for floats depends on Go's version.
const Expr *BodyPrinter::printPrintOperand(Value value) {
  const Expr *operand = print(value);
  auto basic = program.getAs<fg::BasicType>(value.getType());
  if (!basic || file.hasNewBuiltins())
    return operand;
  if (!basic.isComplex() && !basic.isFloating())
    return operand;
  StringRef name = stringifyBasicKind(basic.getKind());
  return call(file.helpers.getPrintable(basic),
              types.print(value.getType()) == name ? operand
                                                   : convert(name, operand));
}

/// Null if the op needs no statement.
const Stmt *BodyPrinter::printSimpleStatement(Operation *op) {
  auto callStatement = [&](const Twine &name, ArrayRef<const Expr *> args) {
    return simple({}, "", call(name, args));
  };
  if (schedule.isUpdate(op))
    return printUpdate(op);
  if (isDeferred(op))
    return simple({}, "defer",
                  isAnyCall(op) ? printCall(op) : call("recover", {}));
  return TypeSwitch<Operation *, const Stmt *>(op)
      .Case([&](fg::StoreOp op) { return printAssignment(op); })
      .Case([&](fg::MapStoreOp op) {
        const Expr *target = printTarget(op);
        return simple(target, "=", printAssigned(op.getValue()));
      })
      .Case([&](fg::MapDeleteOp op) {
        return callStatement("delete",
                             {print(op.getMap()), printAssigned(op.getKey())});
      })
      .Case([&](fg::GoOp op) { return printGo(op); })
      .Case([&](fg::AtomicOp op) {
        return op.getResult() ? printDefinition(op)
                              : simple({}, "", printAtomic(op));
      })
      .Case([&](fg::SendOp op) {
        return printSend(op.getChannel(), op.getValue());
      })
      .Case([&](fg::CloseOp op) {
        return callStatement("close", print(op.getChannel()));
      })
      .Case([&](fg::ClearOp op) {
        return callStatement(
            file.hasNewBuiltins()
                ? "clear"
                : file.helpers.getClear(op.getInput().getType()),
            print(op.getInput()));
      })
      .Case([&](fg::PrintOp op) {
        return callStatement(
            op.getLine() ? "println" : "print",
            llvm::map_to_vector(op.getValues(), [&](Value value) {
              return printPrintOperand(value);
            }));
      })
      .Case([&](fg::PanicOp op) {
        return callStatement("panic", printAssigned(op.getValue()));
      })
      .Case([&](fg::UnreachableOp) {
        // Go knows that `select {}` does not end.
        auto select = dyn_cast_if_present<fg::SelectOp>(op->getPrevNode());
        return select && !select->getNumOperands() && !select.getNonblocking()
                   ? nullptr
                   : callStatement("panic", atom("\"unreachable\""));
      })
      .Case([&](fg::ReturnOp op) {
        return simple({}, "return", printAssigned(op.getValues()));
      })
      .Case([&](fg::BreakOp op) {
        return printJump("break", op.getTarget(), !!op.getLabel());
      })
      .Case([&](fg::ContinueOp op) {
        return printJump("continue", op.getTarget(), !!op.getLabel());
      })
      .Case([&](fg::GotoOp op) {
        return printJump("goto", op.getTarget(), true);
      })
      .Case([&](fg::FallthroughOp) { return simple({}, "fallthrough", {}); })
      .Case([&](fg::LabelOp) { return printLabel(op); })
      .Case([](fg::YieldOp) { return nullptr; })
      .Default([&](Operation *) { return printDefinition(op); });
}

/// Whether `op` is a `return` that the end of the function implies.
static bool isImpliedReturn(Operation *op) {
  return isa<fg::ReturnOp>(op) && !op->getNumOperands() && !op->getNextNode() &&
         (isa<fg::ClosureOp>(op->getParentOp()) ||
          isa<ModuleOp>(op->getParentOp()->getParentOp()));
}

void BodyPrinter::printStatement(Operation *op, Stmts &out) {
  size_t first = out.size();
  TypeSwitch<Operation *>(op)
      .Case([&](fg::BlockOp op) { printBlock(op, out); })
      .Case([&](fg::SelectOp op) { printSelect(op, out); })
      .Case([&](fg::IfOp op) { addCompound(op, printIf(op), out); })
      .Case([&](fg::ForOp op) { addCompound(op, printFor(op), out); })
      .Case([&](fg::RangeOp op) { addCompound(op, printRangeLoop(op), out); })
      .Case([&](fg::SwitchOp op) { addCompound(op, printSwitch(op), out); })
      .Default([&](Operation *) {
        if (auto logical = dyn_cast<fg::LogicalOp>(op);
            logical && !schedule.isExpression(logical.getRhs()))
          return printLogical(logical, out);
        const Stmt *stmt =
            isImpliedReturn(op) ? nullptr : printSimpleStatement(op);
        if (!stmt)
          return;
        out.push_back(stmt);
        if (stmt->kind == Stmt::Kind::Define)
          definitions[op] = stmt;
      });
  file.checkNames(op);

  // A compound statement may have taken an earlier one into its header.
  for (const Stmt *stmt : ArrayRef(out).take_back(
           out.size() > first ? out.size() - first : !out.empty()))
    if (stmt->directive.empty())
      stmt->directive = file.getDirective(op->getLoc());
}

/// The first label before `end` after which no value from `begin` on is used.
static Block::iterator findEndOfScope(Block::iterator begin,
                                      Block::iterator end) {
  Block *block = begin->getBlock();
  Operation *lastUser = &*begin;
  for (Operation &op : llvm::make_range(begin, end)) {
    if (isa<fg::LabelOp>(op) && lastUser->isBeforeInBlock(&op))
      return op.getIterator();
    for (Operation *user : op.getUsers())
      if (user = block->findAncestorOpInBlock(*user);
          lastUser->isBeforeInBlock(user))
        lastUser = user;
  }
  return end;
}

/// Go lets no `goto` jump over a declaration, so what one would jump over goes
/// into a block that ends before the label.
void BodyPrinter::printRange(Block::iterator begin, Block::iterator end,
                             Stmts &out) {
  SmallPtrSet<Operation *, 4> labelsAhead, labelsAwaited;
  for (Operation &op : llvm::make_range(begin, end))
    if (isa<fg::LabelOp>(op))
      labelsAhead.insert(&op);
  auto noteJumps = [&](Operation &op) {
    labelsAhead.erase(&op);
    labelsAwaited.erase(&op);
    if (!labelsAhead.empty())
      op.walk([&](fg::GotoOp jump) {
        if (Operation *label = jump.getTarget(); labelsAhead.contains(label))
          labelsAwaited.insert(label);
      });
  };

  while (begin != end) {
    Block::iterator next = std::next(begin);
    bool isBound =
        begin->getNumResults() && locals.contains(begin->getResult(0));
    if (isBound || !schedule.isStatement(&*begin)) {
      // It is printed elsewhere.
    } else if (labelsAwaited.empty() || !begin->getNumResults() ||
               (begin->use_empty() && !isa<fg::VarOp, fg::LogicalOp>(*begin))) {
      printStatement(&*begin, out);
    } else {
      Scope scope(*this);
      Stmts skipped;
      next = findEndOfScope(begin, end);
      printRange(begin, next, skipped);
      out.push_back(make({.kind = Stmt::Kind::Block, .body = skipped}));
    }
    for (; begin != next; ++begin)
      noteJumps(*begin);
  }
}

Stmts BodyPrinter::printStatements(Block &block) {
  Stmts out;
  printRange(block.begin(), block.end(), out);
  return out;
}

Stmts BodyPrinter::printScope(Block &block) {
  Scope scope(*this);
  return printStatements(block);
}
