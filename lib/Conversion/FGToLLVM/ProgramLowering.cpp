//===- ProgramLowering.cpp - Lowering what a program can reach ------------===//

#include "lib/Conversion/FGToLLVM/ProgramLowering.h"

#include "dialects/Typing/TypeNames.h"
#include "dialects/Typing/Units.h"
#include "lib/Analysis/Escapes.h"
#include "lib/Conversion/FGToLLVM/FunctionLowering.h"
#include "lib/Conversion/FGToLLVM/NumberedTypes.h"
#include "lib/Conversion/FGToLLVM/Units/UnitLowering.h"
#include "lib/Support/Locations.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

/// Code reaches static data by 32-bit offsets.
static constexpr uint64_t maxGlobalSize = 2'000'000'000;

ProgramLowering::ProgramLowering(ModuleOp input, const Program &program,
                                 Layouts &layouts, ModuleOp output,
                                 DebugInfo &places)
    : program(program), env(program), symbols(input), layouts(layouts),
      module(output, layouts, places, isUnit(input)),
      unit(isUnit(input) ? std::make_unique<UnitLowering>(*this, input)
                         : nullptr),
      numberedTypes(unit ? nullptr : std::make_unique<NumberedTypes>(*this)),
      dynamicTypes(unit ? unit->types : *numberedTypes), targets(program),
      output(output) {}

ProgramLowering::~ProgramLowering() = default;

void ProgramLowering::defineSteps(Function function, ArrayRef<Function> steps) {
  InstructionBuilder emitter(module, function);
  for (Function step : steps)
    emitter.call(step, {});
  emitter.returnParts({});
}

LogicalResult ProgramLowering::run(const ErrorTypes &errorTypes,
                                   const StartUpCode &startUp) {
  Location loc = output.getLoc();
  const FuncDecl *main =
      program.lookupFunc(StringAttr::get(program.getContext(), "main"));
  if (!main && !unit)
    return emitError(loc) << "a program needs a function main";

  localAllocations = findLocalAllocations(program, targets);
  survey();

  Data info = {.size = sizeof(fggrt::ProgramInfo),
               .linkage = Linkage::Exported};
  Function entry;
  if (main) {
    for (auto [kind, type] : llvm::enumerate(errorTypes))
      info.add(offsetof(fggrt::ProgramInfo, errorTypes) + kind * wordSize,
               dynamicTypes.getTag(type));
    entry =
        module.createFunction(loc, fggrt::entrySymbol, {}, Linkage::Exported);
  }
  Function start = unit ? module.createFunction(loc, "go.start", {}) : entry;
  defineSteps(start, lowerReachable(main, startUp));
  dynamicTypes.finish();

  if (unit) {
    unit->finish();
    unit->defineRecord(start);
  }
  if (unit && main) {
    InstructionBuilder emitter(module, entry);
    emitter.call(Runtime::StartUnits,
                 emitter.getConstant(unit->defineProgram()));
    emitter.returnParts({});
  }
  if (main)
    module.createData(fggrt::programSymbol, std::move(info));
  return failure(hasFailed);
}

InFlightDiagnostic ProgramLowering::emitError(Location loc) {
  hasFailed = true;
  return mlir::emitError(loc);
}

void ProgramLowering::checkSizes(Location loc) {
  if (Type type = layouts.takeOversized())
    emitError(loc) << "type " << describeType(program, type) << " is too large";
}

void ProgramLowering::survey() {
  hasGoroutines = unit != nullptr;
  for (const FuncDecl &decl : program.getFuncs())
    decl.op->walk([&](Operation *op) {
      if (isDeferred(op) && !op->hasAttr(fg::forwardsAttrName))
        deferring.insert(getEnclosingFunction(op));
      hasGoroutines |= isa<fg::GoOp>(op);
    });
}

void ProgramLowering::checkStaticSize(Location loc, const Twine &what,
                                      uint64_t size) {
  if (size > maxGlobalSize)
    emitError(loc) << what << " is larger than " << maxGlobalSize << " bytes";
}

void ProgramLowering::runTasks() {
  for (; !tasks.empty(); tasks.pop_front())
    tasks.front()();
}

/// Returns the functions that the program runs, in their order.
SmallVector<Function>
ProgramLowering::lowerReachable(const FuncDecl *main,
                                const StartUpCode &startUp) {
  Location loc = output.getLoc();
  for (auto [global, function] : startUp)
    startUpFunctions[global] = program.lookupFunc(function);
  SmallVector<Function> roots;
  for (const FuncDecl &decl : program.getFuncs())
    if (decl.op->hasAttr("init"))
      roots.push_back(getFunction(decl, loc));
  if (main)
    roots.push_back(getFunction(*main, loc));
  if (unit)
    unit->addExports();
  runTasks();

  SmallVector<Function> steps;
  for (StringAttr global : llvm::make_first_range(startUp))
    if (globals.contains(global))
      steps.push_back(functions.at(startUpFunctions.at(global)));
  steps.append(roots);
  return steps;
}

/// In a unit, symbols have their package's path already.
std::string ProgramLowering::getSymbolName(StringRef declaration) const {
  return ((unit && declaration != "main" ? "" : "main.") + declaration).str();
}

Function ProgramLowering::createSourceFunction(Operation *op,
                                               const Twine &symbol,
                                               const Signature &signature) {
  std::string name = getFunctionName(op);
  Linkage linkage = getUnitLinkage(op);
  // Profilers show symbols, whatever the debug information says.
  return module.createFunction(
      nameLocation(op->getLoc(), name),
      module.debug && linkage == Linkage::Private ? name : symbol.str(),
      signature, linkage);
}

Function ProgramLowering::createThunk(const Twine &owner, const Member &method,
                                      const Signature &signature) {
  Location loc = UnknownLoc::get(program.getContext());
  if (method.decl)
    loc = method.decl->op->getLoc();
  return module.createFunction(loc, owner + "." + method.name.getValue(),
                               signature);
}

/// Otherwise the collector would keep what a caller has last printed. Other
/// addresses are left alone, as Go's library hides some from escape analysis.
static void markBorrowedSlices(Layouts &layouts, const Program &program,
                               const FuncDecl &decl, Function function) {
  if (!decl.params.empty())
    return;
  ArrayRef<Type> params = decl.signature.getParams();
  for (auto [index, param] : llvm::enumerate(params)) {
    auto slice = program.getAs<fg::SliceType>(param);
    if (!slice || !layouts.get(slice.getElement()).hasPointers ||
        !borrows(decl, index))
      continue;
    auto before = fg::FuncType::get(program.getContext(),
                                    params.take_front(index), {}, false);
    function.setBorrowed(layouts.getSignature(before).params.size());
  }
}

Function ProgramLowering::getFunction(const FuncDecl &decl, Location use) {
  Function &function = functions[&decl];
  if (function)
    return function;
  // An erased body takes its dictionary first.
  Signature signature =
      layouts.getSignature(decl.signature, decl.params.empty() ? 0 : 1);
  if (isImported(decl.op) &&
      (decl.op->getRegion(0).empty() || !decl.params.empty())) {
    function = module.declareFunction(decl.symbol, signature);
    markBorrowedSlices(layouts, program, decl, function);
    return function;
  }
  if (decl.op->getRegion(0).empty())
    return function = createBodiless(decl, signature, use);
  if (!decl.params.empty())
    decl.op->setLoc(
        nameLocation(decl.op->getLoc(), getGenericName(program, decl)));
  function =
      createSourceFunction(decl.op, getSymbolName(decl.symbol), signature);
  markBorrowedSlices(layouts, program, decl, function);
  schedule([this, &decl, function] {
    FunctionLowering(*this, function).lowerFunction(decl);
  });
  return function;
}

/// The backend provides it, or in a unit the linker may.
Function ProgramLowering::createBodiless(const FuncDecl &decl,
                                         const Signature &signature,
                                         Location use) {
  bool isOurs = !getLinkedTo(decl.op) && isProvided(program, decl);
  Function function =
      unit ? module.createFunction(UnknownLoc::get(use.getContext()),
                                   decl.symbol.getValue() + ".stub", signature)
           : createSourceFunction(decl.op, getSymbolName(decl.symbol),
                                  signature);
  schedule([this, &decl, function, isOurs, use] {
    if (isOurs)
      defineProvidedFunction(*this, decl, function);
    else if (!unit || failed(unit->linkNames.defineStub(decl, function)))
      emitError(use) << "the native backend does not provide "
                     << decl.symbol.getValue() << " of type "
                     << describeType(program, decl.signature);
  });
  return function;
}

/// Makes a declared function take a function value's context.
Function ProgramLowering::createAdaptor(const FuncDecl &decl, Location use) {
  Function target = getFunction(decl, use);
  Function adaptor = module.createFunction(
      output.getLoc(), target.getSymbol().getValue() + ".value",
      layouts.getSignature(decl.signature, 1));
  if (unit)
    adaptor.setNamed(getFunctionName(decl.op));
  InstructionBuilder emitter(module, adaptor);
  if (recovery.takesPanic(decl.op))
    emitter.call(Runtime::ForwardPanic,
                 {emitter.getConstant(adaptor.getSymbol()),
                  emitter.getConstant(target.getSymbol())});
  emitter.returnParts(
      emitter.call(target, emitter.getArguments().drop_front()));
  return adaptor;
}

Function ProgramLowering::getCode(Operation *function,
                                  std::optional<Location> use) {
  Function &code = valueCode[function];
  if (code)
    return code;
  if (auto func = dyn_cast<fg::FuncOp>(function))
    return code = createAdaptor(*program.lookupFunc(func.getSymNameAttr()),
                                use.value_or(func.getLoc()));
  auto closure = cast<fg::ClosureOp>(function);
  code = createSourceFunction(
      closure,
      getSymbolName(closure->getParentOfType<SymbolOpInterface>().getName()) +
          ".func",
      layouts.isDependent(closure.getType())
          ? layouts.getUniformSignature()
          : layouts.getSignature(closure.getType(), 1));
  if (unit)
    code.setNamed(getFunctionName(closure));
  if (closure->hasAttr(literalPieceAttrName))
    code.setSeldomRun();
  schedule([this, closure, code] {
    FunctionLowering(*this, code).lowerClosureBody(closure);
  });
  return code;
}

Symbol ProgramLowering::getFunctionValue(const FuncDecl &decl, Location use) {
  Symbol &value = functionValues[&decl];
  if (!value)
    value = createFunctionValue(getCode(decl.op, use));
  return value;
}

Symbol ProgramLowering::createFunctionValue(Function code) {
  return module.createData(
      code.getSymbol().getValue() + ".closure",
      {.size = wordSize, .items = {{0, code.getSymbol()}}});
}

static Linkage getGlobalLinkage(fg::GlobalOp op) {
  return isImported(op) || getLinkedTo(op) ? Linkage::Imported
         : getLinkedAs(op).empty()         ? getUnitLinkage(op)
                                           : Linkage::Exported;
}

Symbol ProgramLowering::getGlobal(StringAttr name) {
  auto op = symbols.lookup<fg::GlobalOp>(name);
  // As in Go, all that has no size has one address.
  if (layouts.get(op.getType()).size == 0)
    return module.getZeros(0);
  if (Symbol known = globals.lookup(name))
    return known;
  SmallVector<StringAttr> others = getLinkedAs(op);
  StringAttr linked = others.empty() ? getLinkedTo(op) : others.front();
  if (!linked)
    linked = name;
  else if (linked != name && symbols.lookup<fg::GlobalOp>(linked))
    return getGlobal(linked);
  if (Symbol known = globals.lookup(linked))
    return known;
  Symbol symbol = module.reserve(getSymbolName(linked), getGlobalLinkage(op));
  globals[name] = symbol;
  globals[linked] = symbol;
  if (getGlobalLinkage(op) == Linkage::Imported)
    return module.declareData(symbol);
  schedule([this, op, symbol] { defineGlobal(op, symbol); });
  return symbol;
}

void ProgramLowering::defineGlobal(fg::GlobalOp op, Symbol symbol) {
  const Layout &layout = layouts.get(op.getType());
  checkStaticSize(op.getLoc(), "variable " + op.getSymName(), layout.size);
  Data data = {.size = layout.size,
               .isConstant = op.getConstant(),
               .isRoot = layout.hasPointers && !op.getConstant(),
               .linkage = getGlobalLinkage(op)};
  if (module.debug)
    data.description =
        module.debug->getGlobal(symbol.getValue(), op.getType(), op.getLoc());
  if (Value initial = dataValues.getInitialValue(op.getSymNameAttr()))
    staticData.add(data, 0, initial);
  else if (const FuncDecl *code = startUpFunctions.lookup(op.getSymNameAttr()))
    getFunction(*code, op.getLoc());
  module.defineData(symbol, std::move(data));
}
