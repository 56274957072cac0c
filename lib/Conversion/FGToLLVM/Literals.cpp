//===- Literals.cpp - Making large literals cheap to compile --------------===//
//
// LLVM takes more than linear time on long straight code. So the entries of a
// map that are data become a table:
//
//   m["a"] = 1; m["b"] = 2; ...   =>   for _, e := range &entries {
//                                        m[e.k] = e.v
//                                      }
//
// What is left of a large literal is cut into pieces, each a function:
//
//   []T{f(0), f(1), ...}   =>   s := make([]T, n)
//                               func() { s[0] = f(0); s[1] = f(1); ... }()
//                               func() { s[50] = f(50); ... }()
//
//===----------------------------------------------------------------------===//

#include "lib/Conversion/FGToLLVM/Literals.h"

#include "dialects/Typing/Fields.h"
#include "lib/Analysis/Escapes.h"
#include "lib/Conversion/FGToLLVM/DataValues.h"
#include "lib/Support/Initializers.h"
#include "lib/Support/Ops.h"
#include "mlir/IR/IRMapping.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

/// The fewest entries of a table, and the fewest elements to cut up.
static constexpr size_t minEntries = 8, minElements = 64;
static constexpr size_t opsPerPiece = 256;

static Value createIndex(OpBuilder &builder, Location loc, size_t index) {
  return ConstOp::create(builder, loc, BasicType::getInt(loc.getContext()),
                         builder.getI64IntegerAttr(int64_t(index)));
}

namespace {
class LiteralRewriter {
public:
  explicit LiteralRewriter(ModuleOp module)
      : module(module), program(module), symbols(module),
        values(program, symbols) {}

  StartUpCode run();

private:
  FuncOp outlineInitializer(GlobalOp global);
  void rewrite(FuncOp function, Built built);
  void tabulate(ArrayRef<MapStoreOp> stores);
  void tabulateRuns(MakeOp map, Built built);
  Operation *storeOneByOne(SequenceOp sequence);

  ModuleOp module;
  Program program;
  SymbolTable symbols;
  DataValues values;
};
} // namespace

/// Whether `op` means the same in a closure that is called in its place, and is
/// no loop but one over a table.
static bool fitsLiteral(Operation *op) {
  WalkResult search = op->walk<WalkOrder::PreOrder>([](Operation *inner) {
    if (isa<ClosureOp>(inner))
      return WalkResult::skip();
    auto loop = dyn_cast<RangeOp>(inner);
    bool staysPut =
        isa<ReturnOp, BreakOp, ContinueOp, GotoOp, LabelOp, RecoverOp, ForOp>(
            inner) ||
        (loop && !loop.getInput().getDefiningOp<GlobalAddrOp>()) ||
        isDeferred(inner) || inner->hasAttr(forwardsAttrName);
    return staysPut ? WalkResult::interrupt() : WalkResult::advance();
  });
  return !search.wasInterrupted();
}

/// The uses that fill a new map, slice or array before anything else sees it.
static SmallVector<Operation *> getFillingStores(Operation *object) {
  Block *block = object->getBlock();
  auto users = llvm::map_to_vector(object->getUsers(), [&](Operation *user) {
    return block->findAncestorOpInBlock(*user);
  });
  llvm::sort(users, [](Operation *lhs, Operation *rhs) {
    return lhs->isBeforeInBlock(rhs);
  });
  SmallVector<Operation *> stores;
  Operation *passed = object;
  for (Operation *user : users) {
    while (passed != user && fitsLiteral(passed))
      passed = passed->getNextNode();
    if (passed != user)
      break;
    auto entry = dyn_cast<MapStoreOp>(user);
    Operation *store = isa<IndexAddrOp>(user) && user->hasOneUse()
                           ? user->getNextNode()
                           : nullptr;
    if (entry && entry.getMap().getDefiningOp() == object)
      stores.push_back(user);
    else if (isa_and_present<StoreOp>(store) &&
             store->getOperand(1) == user->getResult(0))
      stores.push_back(store);
    else
      break;
  }
  return stores;
}

//===----------------------------------------------------------------------===//
// Tables
//===----------------------------------------------------------------------===//

static Value copyData(OpBuilder &builder, Value value) {
  IRMapping operands;
  Operation *op = value.getDefiningOp();
  for (Value operand : op->getOperands())
    if (!operands.contains(operand))
      operands.map(operand, copyData(builder, operand));
  return builder.clone(*op, operands)->getResult(0);
}

/// Erases `op`, and the data that only it used.
static void eraseWithData(Operation *op, size_t firstOperand = 0) {
  llvm::SmallSetVector<Operation *, 4> sources;
  for (Value operand : op->getOperands().drop_front(firstOperand))
    sources.insert(operand.getDefiningOp());
  op->erase();
  for (Operation *source : sources)
    if (source->use_empty())
      eraseWithData(source);
}

void LiteralRewriter::tabulate(ArrayRef<MapStoreOp> stores) {
  MapStoreOp last = stores.back();
  Location loc = last.getLoc();
  OpBuilder builder(loc.getContext());
  Type key = last.getKey().getType(), value = last.getValue().getType();
  auto entry = StructType::get(loc.getContext(),
                               {{builder.getStringAttr("key"), key},
                                {builder.getStringAttr("value"), value}});
  Type table = ArrayType::get(stores.size(), entry);

  auto global =
      GlobalOp::create(builder, loc, builder.getStringAttr("go.entries"),
                       TypeAttr::get(table), builder.getUnitAttr());
  symbols.insert(global);
  builder.createBlock(&global.getInitializer());
  auto entries = llvm::map_to_vector(stores, [&](MapStoreOp store) -> Value {
    return StructOp::create(builder, loc, entry,
                            {copyData(builder, store.getKey()),
                             copyData(builder, store.getValue())});
  });
  YieldOp::create(builder, loc,
                  SequenceOp::create(builder, loc, table, entries));

  builder.setInsertionPoint(last);
  Value address = GlobalAddrOp::create(builder, loc, PointerType::get(table),
                                       global.getSymNameAttr());
  Region &body =
      RangeOp::create(builder, loc, StringAttr(), address).getBodyRegion();
  Value each =
      builder
          .createBlock(&body, {}, {BasicType::getInt(loc.getContext()), entry},
                       {loc, loc})
          ->getArgument(1);
  Value eachKey = FieldOp::create(builder, loc, key, each, 0);
  MapStoreOp::create(builder, loc, last.getMap(), eachKey,
                     FieldOp::create(builder, loc, value, each, 1));
  for (MapStoreOp store : stores)
    eraseWithData(store, /*firstOperand=*/1);
  values.forget();
}

void LiteralRewriter::tabulateRuns(MakeOp map, Built built) {
  auto isData = [&](Value value) {
    return (value.hasOneUse() || isRematerializable(value.getDefiningOp())) &&
           values.isData(value, built);
  };
  SmallVector<SmallVector<MapStoreOp>> runs(1);
  for (Operation *op : getFillingStores(map)) {
    auto store = cast<MapStoreOp>(op);
    // Hashing an interface may panic, which has to come in its turn.
    if (isData(store.getKey()) && isData(store.getValue()) &&
        !holdsInterface(program, store.getKey().getType()))
      runs.back().push_back(store);
    else if (!runs.back().empty())
      runs.emplace_back();
  }
  for (ArrayRef<MapStoreOp> run : runs)
    if (run.size() >= minEntries)
      tabulate(run);
}

//===----------------------------------------------------------------------===//
// Pieces
//===----------------------------------------------------------------------===//

/// The first op of those that compute the elements of `sequence`, as far back
/// as they can be part of a literal.
static Operation *findStart(Operation *sequence) {
  Operation *earliest = sequence;
  for (SmallVector<Operation *> pending = {sequence}; !pending.empty();) {
    Operation *op = pending.pop_back_val();
    if (op->isBeforeInBlock(earliest))
      earliest = op;
    for (Value operand : op->getOperands())
      if (Operation *source = operand.getDefiningOp();
          source && (source->hasOneUse() || isa<MakeOp>(source)) &&
          source->getBlock() == sequence->getBlock())
        pending.push_back(source);
  }
  Operation *start = sequence;
  while (start != earliest && fitsLiteral(start->getPrevNode()))
    start = start->getPrevNode();
  return start;
}

/// Stores each element as soon as it is there, so that few values live long.
/// Returns the object that they go into.
Operation *LiteralRewriter::storeOneByOne(SequenceOp sequence) {
  Operation *start = findStart(sequence);
  Location loc = sequence.getLoc();
  Type type = sequence.getType();
  bool isSlice = bool(program.getAs<SliceType>(type));
  OpBuilder builder(start);
  Value object = isSlice
                     ? MakeOp::create(builder, loc, type,
                                      createIndex(builder, loc,
                                                  sequence->getNumOperands()))
                           .getResult()
                     : VarOp::create(builder, loc, PointerType::get(type),
                                     StringAttr(), Value());

  // Adding ops would make each question about their order walk the block.
  auto places = llvm::map_to_vector(sequence.getElements(), [&](Value element) {
    Operation *source = element.getDefiningOp();
    bool isInside = source && source->getBlock() == start->getBlock() &&
                    !source->isBeforeInBlock(start);
    return isInside ? source : object.getDefiningOp();
  });
  for (auto [index, element, place] :
       llvm::enumerate(sequence.getElements(), places)) {
    builder.setInsertionPointAfter(place);
    Value address =
        IndexAddrOp::create(builder, loc, PointerType::get(element.getType()),
                            object, createIndex(builder, loc, index));
    StoreOp::create(builder, loc, element, address);
  }
  builder.setInsertionPoint(sequence);
  sequence.replaceAllUsesWith(
      isSlice ? object : LoadOp::create(builder, loc, type, object));
  sequence.erase();
  values.forget();
  return object.getDefiningOp();
}

/// Moves consecutive ops into a closure, which returns what later ops need.
static void makePiece(ArrayRef<Operation *> ops) {
  Operation *next = ops.back()->getNextNode();
  Location loc = ops.front()->getLoc();
  Block *outside = ops.front()->getBlock();
  OpBuilder builder(outside, next ? next->getIterator() : outside->end());
  auto body = std::make_unique<Block>();
  for (Operation *op : ops)
    op->moveBefore(body.get(), body->end());
  auto isOutside = [&](OpOperand &use) {
    return !body->findAncestorOpInBlock(*use.getOwner());
  };
  SmallVector<Value> results;
  for (Operation *op : ops)
    for (Value result : op->getResults())
      if (llvm::any_of(result.getUses(), isOutside))
        results.push_back(result);

  auto types = llvm::to_vector(ValueRange(results).getTypes());
  auto piece = ClosureOp::create(
      builder, loc, FuncType::get(loc.getContext(), {}, types, false));
  piece->setDiscardableAttr(literalPieceAttrName, builder.getUnitAttr());
  auto call = CallIndirectOp::create(builder, loc, types, piece, ValueRange(),
                                     UnitAttr());
  for (auto [inner, outer] : llvm::zip_equal(results, call.getResults()))
    inner.replaceUsesWithIf(outer, isOutside);
  builder.setInsertionPointToEnd(body.get());
  ReturnOp::create(builder, loc, results);
  piece.getBodyRegion().push_back(body.release());
}

static void cutUp(Operation *object) {
  SmallVector<Operation *> stores = getFillingStores(object);
  if (stores.size() < minElements)
    return;
  DenseSet<Operation *> ends(llvm::from_range, stores);
  SmallVector<SmallVector<Operation *>> pieces(1);
  for (Operation *op = object; op != stores.back();) {
    pieces.back().push_back(op = op->getNextNode());
    if (pieces.back().size() >= opsPerPiece && ends.contains(op))
      pieces.emplace_back();
  }
  for (ArrayRef<Operation *> piece : pieces)
    if (!piece.empty())
      makePiece(piece);
}

//===----------------------------------------------------------------------===//
// The module
//===----------------------------------------------------------------------===//

/// Goes from inner literals to outer ones, as that is their order in a block.
void LiteralRewriter::rewrite(FuncOp function, Built built) {
  SmallVector<MakeOp> maps;
  function.walk([&](MakeOp op) {
    if (program.getAs<MapType>(op.getType()) &&
        op.getResult().hasNUsesOrMore(minEntries))
      maps.push_back(op);
  });
  for (MakeOp map : maps)
    tabulateRuns(map,
                 map->getParentOp() == function ? built : Built::Repeatedly);

  SmallVector<Operation *> large;
  function.walk([&](Operation *op) {
    auto variable = dyn_cast<VarOp>(op);
    if (isa<SequenceOp>(op)
            ? op->getNumOperands() >= minElements
            : (isa<MakeOp>(op) || (variable && !variable.getName())) &&
                  op->getResult(0).hasNUsesOrMore(minElements))
      large.push_back(op);
  });
  for (Operation *op : large) {
    auto sequence = dyn_cast<SequenceOp>(op);
    if (sequence && llvm::all_of(sequence.getElements(), [&](Value element) {
          return values.isData(element, Built::Repeatedly);
        }))
      continue;
    cutUp(sequence ? storeOneByOne(sequence) : op);
  }
}

FuncOp LiteralRewriter::outlineInitializer(GlobalOp global) {
  Location loc = global.getLoc();
  OpBuilder builder(loc.getContext());
  auto function = FuncOp::create(
      builder, loc, builder.getStringAttr(global.getSymName() + ".init"),
      TypeAttr::get(FuncType::get(loc.getContext(), {}, {}, false)),
      StringAttr(), StringAttr(), UnitAttr());
  symbols.insert(function);
  function.getBodyRegion().takeBody(global.getInitializer());
  global.setConstant(false);

  Operation *yield = &function.getBodyRegion().front().back();
  builder.setInsertionPoint(yield);
  Value address =
      GlobalAddrOp::create(builder, loc, PointerType::get(global.getType()),
                           global.getSymNameAttr());
  StoreOp::create(builder, loc, yield->getOperand(0), address);
  yield->erase();
  return function;
}

StartUpCode LiteralRewriter::run() {
  for (FuncOp function : llvm::to_vector(module.getOps<FuncOp>()))
    rewrite(function, Built::Repeatedly);

  SmallVector<GlobalOp> needingCode;
  for (GlobalOp global : module.getOps<GlobalOp>())
    if (Value initial = values.getInitialValue(global.getSymNameAttr());
        initial && !values.isData(initial, Built::Once))
      needingCode.push_back(global);
  StartUpCode code;
  for (GlobalOp global : sortByReads(needingCode)) {
    FuncOp function = outlineInitializer(global);
    rewrite(function, Built::Once);
    code.emplace_back(global.getSymNameAttr(), function.getSymNameAttr());
  }
  return code;
}

StartUpCode native::prepareLiterals(ModuleOp module) {
  return LiteralRewriter(module).run();
}
