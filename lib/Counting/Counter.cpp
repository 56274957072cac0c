//===- Counter.cpp - Making a program count what it does ------------------===//

#include "lib/Counting/Counter.h"

#include "dialects/Typing/Linkage.h"
#include "lib/Counting/Events.h"
#include "lib/Support/Locations.h"
#include "lib/Support/Ops.h"
#include "llvm/Support/Endian.h"

using namespace mlir;
using namespace mlir::fgg;

static constexpr StringLiteral kPackage = "internal/counts",
                               kAdd = "internal/counts.Add";

namespace mlir::fgg {

class Instrumenter {
public:
  Instrumenter(ModuleOp module, Counter &counter)
      : module(module), program(module),
        events(program, counter.ownConversions), sites(counter.sites),
        builder(module.getContext()),
        intType(fg::BasicType::getInt(module.getContext())) {
    for (const Descent::Source &source : counter.descent->getSources())
      for (const Descent::Heir &heir : source.heirs)
        if (heir.role == Descent::Role::Entry)
          instanceOfEntry[heir.op] = heir.name;
  }

  void run();

private:
  void declareAdd();
  void findInstances();
  void visit(fg::FuncOp function);
  void visit(Operation *op);
  void countBody(Operation *op, Block &body);
  void countItems(Operation *op, uint64_t itemSize);
  void count(Location loc, const Tally &tally, Value amount = {});
  void repeatForInstances(Type dictionary, ArrayRef<fg::GlobalOp> instances,
                          size_t firstSite);
  Value getConstant(Location loc, uint64_t value) {
    return fg::ConstOp::create(builder, loc, intType,
                               builder.getI64IntegerAttr(int64_t(value)));
  }

  ModuleOp module;
  const Program program;
  const EventFinder events;
  std::vector<Counter::Site> &sites;
  OpBuilder builder;
  Type intType;
  /// The constant dictionaries of each shared body, by their type.
  DenseMap<Type, SmallVector<fg::GlobalOp>> instancesOf;
  DenseMap<Operation *, std::string> instanceOfEntry;

  /// Of the function that is being visited. In a shared body, `offset` leads
  /// from a site's word to that for the running instance.
  std::string name;
  Value offset;
};

} // namespace mlir::fgg

void Instrumenter::declareAdd() {
  builder.setInsertionPointToEnd(module.getBody());
  auto add = fg::FuncOp::create(
      builder, module.getLoc(), builder.getStringAttr(kAdd),
      TypeAttr::get(fg::FuncType::get(module.getContext(), {intType, intType},
                                      {}, false)),
      nullptr, builder.getStringAttr(kPackage));
  // No package imports the first, which has the predeclared names.
  if (PackageOrder order(module); !order.empty()) {
    add->setDiscardableAttr(
        linkage::package, fg::PackageOp(order.getAll().front()).getPathAttr());
    add->setDiscardableAttr(linkage::name, builder.getStringAttr("Add"));
    add->setDiscardableAttr(linkage::external, builder.getUnitAttr());
  }
}

void Instrumenter::count(Location loc, const Tally &tally, Value amount) {
  if (tally.figures == Tally().figures)
    return;
  Value index = getConstant(loc, sites.size());
  if (offset)
    index = fg::BinaryOp::create(builder, loc, intType, fg::BinaryKind::Add,
                                 index, offset);
  fg::CallOp::create(builder, loc, TypeRange(), kAdd,
                     ValueRange{index, amount ? amount : getConstant(loc, 1)},
                     false);
  FileLineColLoc place = getFileLocation(loc);
  sites.push_back({tally, name, place ? place.getFilename().str() : "",
                   place ? place.getLine() : 0});
}

static bool isRepeated(Operation *op) {
  return isa<fg::ClosureOp, fg::ForOp, fg::RangeOp>(op);
}

/// Of a function or of a loop. Both branches of an `if` count as run.
void Instrumenter::countBody(Operation *op, Block &body) {
  Tally tally;
  tally[Event::Calls] = isa<fg::FuncOp>(op);
  op->walk<WalkOrder::PreOrder>([&](Operation *inner) {
    ++tally[Event::Operations];
    return inner != op && isRepeated(inner) ? WalkResult::skip()
                                            : WalkResult::advance();
  });
  builder.setInsertionPointToStart(&body);
  if (offset && offset.getParentBlock() == &body)
    builder.setInsertionPointAfterValue(offset);
  count(op->getLoc(), tally);
}

/// An `append` allocates only if the capacity changes.
void Instrumenter::countItems(Operation *op, uint64_t itemSize) {
  Location loc = op->getLoc();
  Value result = op->getResult(0);
  builder.setInsertionPointAfter(op);
  Value items = program.getAs<fg::SliceType>(result.getType())
                    ? Value(fg::CapOp::create(builder, loc, intType, result))
                    : fg::LenOp::create(builder, loc, intType, result);
  Value before =
      isa<fg::AppendOp, fg::AppendAllOp>(op)
          ? fg::CapOp::create(builder, loc, intType, op->getOperand(0))
          : getConstant(loc, 0);
  auto ifNew = fg::IfOp::create(
      builder, loc,
      fg::CompareOp::create(builder, loc, fg::Predicate::Ne, items, before));
  builder.createBlock(&ifNew.getThenRegion());
  Tally once, forEach;
  once[Event::Allocations] = itemSize != 0;
  forEach[Event::AllocatedBytes] = itemSize;
  count(loc, once);
  count(loc, forEach, items);
}

void Instrumenter::visit(Operation *op) {
  if (std::optional<uint64_t> itemSize = events.findItemSize(op))
    countItems(op, *itemSize);
  builder.setInsertionPoint(op);
  count(op->getLoc(), events.findFixed(op));
}

/// Each dictionary gets a last field, with the offset of its own words.
void Instrumenter::repeatForInstances(Type dictionary,
                                      ArrayRef<fg::GlobalOp> instances,
                                      size_t firstSite) {
  size_t siteCount = sites.size() - firstSite;
  for (fg::GlobalOp instance : instances) {
    auto literal = instance.getInitializer()
                       .front()
                       .back()
                       .getOperand(0)
                       .getDefiningOp<fg::StructOp>();
    builder.setInsertionPoint(literal);
    literal.getFieldsMutable().append(
        getConstant(literal.getLoc(), sites.size() - firstSite));
    for (size_t index : llvm::seq(siteCount)) {
      Counter::Site site = sites[firstSite + index];
      site.instance = getLocationName(instance.getLoc()).str();
      sites.push_back(std::move(site));
    }
  }
  auto declaration = cast<fg::TypeOp>(program.getDecl(dictionary)->op);
  SmallVector<fg::Field> fields(
      cast<fg::StructType>(declaration.getUnderlying()).getFields());
  // No entry's name has two underscores at its start.
  fields.push_back({builder.getStringAttr("X__counts"), intType});
  declaration.setUnderlying(fg::StructType::get(module.getContext(), fields));
}

void Instrumenter::visit(fg::FuncOp function) {
  SmallVector<Operation *> ops;
  function.getBodyRegion().walk([&](Operation *op) { ops.push_back(op); });
  Block &body = function.getBodyRegion().front();
  name = instanceOfEntry.lookup_or(function, getFunctionName(function));
  offset = {};
  size_t firstSite = sites.size();

  // Only a body has its dictionary's place and a name for its instances.
  Type dictionary = body.getNumArguments()
                        ? stripPointer(body.getArgument(0).getType())
                        : Type();
  SmallVector<fg::GlobalOp> instances;
  if (dictionary && getLocationName(function.getLoc()))
    instances = std::exchange(instancesOf[dictionary], {});
  if (!instances.empty()) {
    Location loc = function.getLoc();
    builder.setInsertionPointToStart(&body);
    offset = fg::LoadOp::create(
        builder, loc, intType,
        fg::FieldAddrOp::create(
            builder, loc, fg::PointerType::get(intType), body.getArgument(0),
            getComponents(program.getUnderlying(dictionary)).size()));
  }

  // Operations are counted before any is added.
  countBody(function, body);
  for (Operation *op : llvm::reverse(ops))
    if (isRepeated(op))
      countBody(op, op->getRegion(isa<fg::ForOp>(op) ? 1 : 0).front());
  for (Operation *op : ops)
    visit(op);
  if (!instances.empty())
    repeatForInstances(dictionary, instances, firstSite);
}

void Instrumenter::findInstances() {
  for (auto global : module.getOps<fg::GlobalOp>())
    if (const TypeDecl *type = program.getDecl(global.getType());
        type && isDictionaryType(type->op) && getLocationName(global.getLoc()))
      instancesOf[global.getType()].push_back(global);
}

void Instrumenter::run() {
  findInstances();
  for (auto function : module.getOps<fg::FuncOp>())
    if (!function.getBodyRegion().empty())
      visit(function);
  declareAdd();
}

//===----------------------------------------------------------------------===//
// Counter
//===----------------------------------------------------------------------===//

void Counter::noteSource(ModuleOp source) {
  *this = Counter();
  descent.emplace(source);
  source.walk(
      [&](fg::ToInterfaceOp op) { ownConversions.insert(op.getLoc()); });
}

void Counter::instrument(ModuleOp output) {
  descent->trace(output);
  for (const Descent::Source &source : descent->getSources()) {
    code.bodies += source.isType ? 0 : source.count(Descent::Role::Copy);
    code.dictionaries += source.count(Descent::Role::Dictionary);
    code.instances += source.isGeneric ? source.countInstances() : 0;
  }
  Instrumenter(output, *this).run();
  // These belong to the module's context.
  descent.reset();
  ownConversions.clear();
}

std::string Counter::makeFile() const {
  return std::string(std::max<size_t>(sites.size(), 1) * sizeof(uint64_t),
                     '\0');
}

Counts Counter::readFile(StringRef bytes) const {
  Counts counts = {.code = code};
  for (auto [index, site] : llvm::enumerate(
           ArrayRef(sites).take_front(bytes.size() / sizeof(uint64_t)))) {
    auto units = llvm::support::endian::read<uint64_t>(
        bytes.data() + index * sizeof(uint64_t), llvm::endianness::native);
    if (!units)
      continue;
    Tally tally = site.events;
    for (uint64_t &figure : tally.figures)
      figure *= units;
    counts.total += tally;
    counts.instances[site.instance] += tally;
    if (site.line)
      counts.lines[{site.file, site.line}] += tally;
  }
  return counts;
}
