//===- ProgramLowering.cpp - Lowering what a program can reach ------------===//

#include "lib/Conversion/FGToLLVM/ProgramLowering.h"

#include "dialects/Typing/TypeNames.h"
#include "lib/Analysis/Escapes.h"
#include "lib/Conversion/FGToLLVM/FunctionLowering.h"
#include "lib/Support/Locations.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

/// Code reaches static data by 32-bit offsets.
static constexpr uint64_t maxGlobalSize = 2'000'000'000;

ProgramLowering::ProgramLowering(ModuleOp input, const Program &program,
                                 Layouts &layouts, ModuleOp output,
                                 DebugInfo *debug)
    : program(program), env(program), symbols(input), layouts(layouts),
      module(output, layouts, debug), dynamicTypes(*this), targets(program),
      output(output) {}

LogicalResult ProgramLowering::run(const ErrorTypes &errorTypes,
                                   const StartUpCode &startUp) {
  const FuncDecl *main =
      program.lookupFunc(StringAttr::get(program.getContext(), "main"));
  if (!main)
    return emitError(output.getLoc()) << "a program needs a function main";

  localAllocations = findLocalAllocations(program, targets);
  findDeferring();

  Symbol infoSymbol = module.reserve(fggrt::programSymbol);
  Data info = {.size = sizeof(fggrt::ProgramInfo)};
  for (auto [kind, type] : llvm::enumerate(errorTypes))
    info.add(offsetof(fggrt::ProgramInfo, errorTypes) + kind * wordSize,
             dynamicTypes.getTag(type));
  {
    InstructionBuilder entry(
        module, module.createFunction(output.getLoc(), fggrt::entrySymbol, {},
                                      /*isExported=*/true));
    for (Function step : lowerReachable(*main, startUp))
      entry.call(step, {});
    entry.returnParts({});
  }
  dynamicTypes.finish();
  info.add(offsetof(fggrt::ProgramInfo, places),
           module.getBytes(module.sites.getTable()));
  module.defineData(infoSymbol, info, /*isExported=*/true);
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

void ProgramLowering::findDeferring() {
  for (const FuncDecl &decl : program.getFuncs())
    decl.op->walk([&](Operation *op) {
      if (isDeferred(op) && !op->hasAttr(fg::forwardsAttrName))
        deferring.insert(getEnclosingFunction(op));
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
ProgramLowering::lowerReachable(const FuncDecl &main,
                                const StartUpCode &startUp) {
  Location loc = output.getLoc();
  for (auto [global, function] : startUp)
    startUpFunctions[global] = program.lookupFunc(function);
  SmallVector<Function> roots;
  for (const FuncDecl &decl : program.getFuncs())
    if (cast<fg::FuncOp>(decl.op).getInit())
      roots.push_back(getFunction(decl, loc));
  roots.push_back(getFunction(main, loc));
  runTasks();

  SmallVector<Function> steps;
  for (StringAttr global : llvm::make_first_range(startUp))
    if (globals.contains(global))
      steps.push_back(functions.at(startUpFunctions.at(global)));
  steps.append(roots);
  return steps;
}

Function ProgramLowering::createSourceFunction(Operation *op,
                                               const Twine &symbol,
                                               const Signature &signature) {
  std::string name = getFunctionName(op);
  // Profilers show symbols, whatever the debug information says.
  return module.createFunction(nameLocation(op->getLoc(), name),
                               module.debug ? name : symbol.str(), signature);
}

Function ProgramLowering::getFunction(const FuncDecl &decl, Location use) {
  Function &function = functions[&decl];
  if (function)
    return function;
  function = createSourceFunction(decl.op, "main." + decl.symbol.getValue(),
                                  layouts.getSignature(decl.signature));
  schedule([this, &decl, function, use] {
    if (!decl.op->getRegion(0).empty())
      FunctionLowering(*this, function).lowerFunction(decl);
    else if (failed(defineProvidedFunction(*this, decl, function)))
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
      "main." + closure->getParentOfType<fg::FuncOp>().getSymName() + ".func",
      layouts.getSignature(closure.getType(), 1));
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

Symbol ProgramLowering::getGlobal(StringAttr name) {
  // As in Go, all that has no size has one address.
  if (layouts.get(symbols.lookup<fg::GlobalOp>(name).getType()).size == 0)
    return module.getZeros(0);
  Symbol &symbol = globals[name];
  if (!symbol) {
    symbol = module.reserve("main." + name.getValue());
    schedule([this, name, symbol] {
      defineGlobal(symbols.lookup<fg::GlobalOp>(name), symbol);
    });
  }
  return symbol;
}

void ProgramLowering::defineGlobal(fg::GlobalOp op, Symbol symbol) {
  const Layout &layout = layouts.get(op.getType());
  checkStaticSize(op.getLoc(), "variable " + op.getSymName(), layout.size);
  Data data = {.size = layout.size,
               .isConstant = op.getConstant(),
               .isRoot = layout.hasPointers && !op.getConstant()};
  if (module.debug)
    data.description =
        module.debug->getGlobal(symbol.getValue(), op.getType(), op.getLoc());
  if (Value initial = dataValues.getInitialValue(op.getSymNameAttr()))
    staticData.add(data, 0, initial);
  else if (const FuncDecl *code = startUpFunctions.lookup(op.getSymNameAttr()))
    getFunction(*code, op.getLoc());
  module.defineData(symbol, std::move(data));
}
