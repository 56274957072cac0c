//===- ProgramLowering.cpp - Lowering what a program can reach ------------===//

#include "lib/Conversion/ProgramLowering.h"

#include "dialects/Typing/TypeNames.h"
#include "lib/Conversion/EscapeAnalysis.h"
#include "lib/Conversion/FunctionLowering.h"
#include "lib/Support/Locations.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

/// Code reaches static data by 32-bit offsets.
static constexpr uint64_t maxGlobalSize = 2'000'000'000;

ProgramLowering::ProgramLowering(const Program &program, Layouts &layouts,
                                 ModuleOp output, DebugInfo *debug)
    : program(program), env(program), layouts(layouts),
      module(output, layouts, debug), dynamicTypes(*this), targets(program),
      output(output) {}

LogicalResult ProgramLowering::run(const ErrorTypes &errorTypes) {
  const FuncDecl *main =
      program.lookupFunc(StringAttr::get(program.getContext(), "main"));
  if (!main)
    return emitError(output.getLoc()) << "a program needs a function main";
  symbols.emplace(main->op->getParentOp());
  localAllocations = findLocalAllocations(program, layouts, targets);
  findDeferring();

  Symbol infoSymbol = module.reserve(fggrt::programSymbol);
  Data info = {.size = sizeof(fggrt::ProgramInfo)};
  for (auto [kind, type] : llvm::enumerate(errorTypes))
    info.add(offsetof(fggrt::ProgramInfo, errorTypes) + kind * wordSize,
             dynamicTypes.getTag(type));
  defineEntry(*main);
  for (; !tasks.empty(); tasks.pop_front())
    tasks.front()();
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

void ProgramLowering::defineEntry(const FuncDecl &main) {
  Location loc = output.getLoc();
  Emitter emitter(module, module.createFunction(loc, fggrt::entrySymbol, {},
                                                /*isExported=*/true));
  for (const FuncDecl &decl : program.getFuncs())
    if (cast<fg::FuncOp>(decl.op).getInit())
      emitter.call(getFunction(decl, loc), {});
  emitter.call(getFunction(main, loc), {});
  emitter.returnParts({});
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
  Emitter emitter(module, adaptor);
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
  if (layouts.get(symbols->lookup<fg::GlobalOp>(name).getType()).size == 0)
    return module.getZeros(0);
  Symbol &symbol = globals[name];
  if (!symbol) {
    symbol = module.reserve("main." + name.getValue());
    schedule([this, name, symbol] {
      defineGlobal(symbols->lookup<fg::GlobalOp>(name), symbol);
    });
  }
  return symbol;
}

void ProgramLowering::defineGlobal(fg::GlobalOp op, Symbol symbol) {
  const Layout &layout = layouts.get(op.getType());
  if (layout.size > maxGlobalSize)
    emitError(op.getLoc()) << "variable " << op.getSymName()
                           << " is larger than " << maxGlobalSize << " bytes";
  Data data = {.size = layout.size,
               .isConstant = op.getConstant(),
               .isRoot = layout.hasPointers && !op.getConstant()};
  if (module.debug)
    data.description =
        module.debug->getGlobal(symbol.getValue(), op.getType(), op.getLoc());
  if (!op.getInitializer().empty())
    addStatic(data, 0, op.getInitializer().front().back().getOperand(0));
  module.defineData(symbol, std::move(data));
}

bool ProgramLowering::isStatic(Value value) const {
  Operation *op = value.getDefiningOp();
  if (isRematerializable(op))
    return true;
  bool isAggregate = isa_and_present<fg::StructOp, fg::SequenceOp>(op) &&
                     !program.getAs<fg::SliceType>(value.getType());
  // A shared operand could make the walk exponential.
  return isAggregate && llvm::all_of(op->getOperands(), [&](Value operand) {
           return isRematerializable(operand.getDefiningOp()) ||
                  (operand.hasOneUse() && isStatic(operand));
         });
}

SmallVector<Attribute, 2> ProgramLowering::getScalars(fg::ConstOp op) {
  if (auto text = dyn_cast<StringAttr>(op.getValue()))
    return {module.getBytes(text), module.getWord(text.size())};
  Type type = layouts.get(op.getType()).scalars.front().type;
  if (program.getAs<fg::BasicType>(op.getType()).isComplex())
    return {FloatAttr::get(type, op.getAsDouble()), FloatAttr::get(type, 0)};
  if (!type.isInteger())
    return {FloatAttr::get(type, op.getAsDouble())};
  return {module.getInteger(
      type.getIntOrFloatBitWidth(),
      cast<IntegerAttr>(op.getValue()).getValue().getZExtValue())};
}

void ProgramLowering::addStatic(Data &data, uint64_t offset, Value value) {
  const Layout &layout = layouts.get(value.getType());
  TypeSwitch<Operation *>(value.getDefiningOp())
      .Case([&](fg::ConstOp op) {
        if (auto truth = dyn_cast<BoolAttr>(op.getValue()))
          return data.add(offset, module.getInteger(8, truth.getValue()));
        for (auto [scalar, attr] : llvm::zip(layout.scalars, getScalars(op)))
          data.add(offset + scalar.offset, attr);
      })
      .Case([&](fg::StructOp op) {
        for (auto [field, at] : llvm::zip(op.getFields(), layout.fieldOffsets))
          addStatic(data, offset + at, field);
      })
      .Case([&](fg::SequenceOp op) {
        for (auto [i, element] : llvm::enumerate(op.getElements()))
          addStatic(data, offset + i * layouts.get(element.getType()).size,
                    element);
      })
      .Case([&](fg::FuncRefOp op) {
        data.add(offset, getFunctionValue(
                             *program.lookupFunc(op.getCalleeAttr().getAttr()),
                             op.getLoc()));
      })
      .Case([&](fg::GlobalAddrOp op) {
        data.add(offset, getGlobal(op.getGlobalAttr().getAttr()));
      });
}
