//===- StaticData.cpp - Writing values into the executable ----------------===//

#include "lib/Conversion/FGToLLVM/StaticData.h"

#include "lib/Conversion/FGToLLVM/ProgramLowering.h"
#include "lib/Support/Initializers.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

SmallVector<Attribute, 2> StaticData::getScalars(ConstOp op) {
  ModuleBuilder &module = lowering.module;
  if (auto text = dyn_cast<StringAttr>(op.getValue()))
    return {module.getBytes(text), module.getWord(text.size())};
  Type type = lowering.layouts.get(op.getType()).scalars.front().type;
  if (lowering.program.getAs<BasicType>(op.getType()).isComplex())
    return {FloatAttr::get(type, op.getAsDouble()), FloatAttr::get(type, 0)};
  if (!type.isInteger())
    return {FloatAttr::get(type, op.getAsDouble())};
  return {module.getInteger(
      type.getIntOrFloatBitWidth(),
      cast<IntegerAttr>(op.getValue()).getValue().getZExtValue())};
}

void StaticData::addConstant(Data &data, uint64_t offset, ConstOp op) {
  if (auto truth = dyn_cast<BoolAttr>(op.getValue()))
    return data.add(offset, lowering.module.getInteger(8, truth.getValue()));
  for (auto [scalar, attr] :
       llvm::zip(lowering.layouts.get(op.getType()).scalars, getScalars(op)))
    data.add(offset + scalar.offset, attr);
}

void StaticData::addElements(Data &data, uint64_t offset, ValueRange elements) {
  for (auto [index, element] : llvm::enumerate(elements))
    add(data, offset + index * lowering.layouts.get(element.getType()).size,
        element);
}

Symbol StaticData::getCopy(Value value) {
  uint64_t size = lowering.layouts.get(value.getType()).size;
  if (value.getDefiningOp<ZeroOp>())
    return lowering.module.getZeros(size);
  Data copy = {.size = size};
  add(copy, 0, value);
  return lowering.module.createData("go.constant", std::move(copy));
}

/// The data word of an interface or a box.
void StaticData::addWord(Data &data, uint64_t offset, Value value) {
  if (lowering.layouts.get(value.getType()).isDirect())
    add(data, offset, value);
  else
    data.add(offset, getCopy(value));
}

/// The variable or the array of `count` elements that starts with the operands.
Symbol StaticData::getObject(Operation *allocation, Type element,
                             uint64_t count) {
  if (Symbol known = objects.lookup(allocation))
    return known;
  const Layout &layout = lowering.layouts.get(element);
  Data object = {.size = count * layout.size,
                 .isConstant = false,
                 .isRoot = layout.hasPointers};
  if (object.size == 0)
    return lowering.module.getZeros(0);
  lowering.checkStaticSize(allocation->getLoc(), "this literal", object.size);
  addElements(object, 0, allocation->getOperands());
  return objects[allocation] =
             lowering.module.createData("go.object", std::move(object));
}

void StaticData::add(Data &data, uint64_t offset, Value value) {
  const Program &program = lowering.program;
  TypeSwitch<Operation *>(value.getDefiningOp())
      .Case([&](ConstOp op) { addConstant(data, offset, op); })
      .Case([&](ComplexOp op) { addElements(data, offset, op->getOperands()); })
      .Case([&](ConvertOp op) { add(data, offset, op.getInput()); })
      .Case([&](StructOp op) {
        for (auto [field, at] :
             llvm::zip(op.getFields(),
                       lowering.layouts.get(op.getType()).fieldOffsets))
          add(data, offset + at, field);
      })
      .Case([&](SequenceOp op) {
        auto slice = program.getAs<SliceType>(op.getType());
        if (!slice)
          return addElements(data, offset, op.getElements());
        Attribute count = lowering.module.getWord(op->getNumOperands());
        data.add(offset,
                 getObject(op, slice.getElement(), op->getNumOperands()));
        data.add(offset + offsetof(fggrt::Slice, length), count);
        data.add(offset + offsetof(fggrt::Slice, capacity), count);
      })
      .Case([&](VarOp op) {
        data.add(offset, getObject(op, op.getType().getElement(), 1));
      })
      .Case([&](BoxOp op) { addWord(data, offset, op.getInput()); })
      .Case([&](ToInterfaceOp op) {
        Type held = op.getInput().getType();
        if (program.isInterface(held))
          return add(data, offset, op.getInput());
        data.add(offset, lowering.dynamicTypes.getTag(held));
        addWord(data, offset + offsetof(fggrt::Interface, data), op.getInput());
      })
      .Case([&](FuncRefOp op) {
        data.add(offset, lowering.getFunctionValue(
                             *program.lookupFunc(op.getCalleeAttr().getAttr()),
                             op.getLoc()));
      })
      .Case([&](GlobalAddrOp op) {
        data.add(offset, lowering.getGlobal(op.getGlobalAttr().getAttr()));
      })
      .Case([&](LoadOp op) {
        add(data, offset,
            lowering.dataValues.getInitialValue(getLoadedGlobal(op)));
      })
      .Case([](ZeroOp) {})
      .DefaultUnreachable("not data");
}
