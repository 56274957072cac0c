//===- Places.cpp - Variables, fields, slices and maps --------------------===//

#include "lib/Target/Go/Constants.h"
#include "lib/Target/Go/Printer.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

/// `x` for the address `&x`; null if the address is any other expression.
const Expr *BodyPrinter::printPlaceOrNull(Value address) {
  if (schedule.getVariable(address.getDefiningOp()))
    return use(locals.at(address));
  Operation *op = getPrintedOp(address);
  if (!op)
    return nullptr;
  return TypeSwitch<Operation *, const Expr *>(op)
      .Case([&](fg::GlobalAddrOp op) {
        return atom(file.names.getGlobal(op.getGlobalAttr().getAttr()));
      })
      .Case([&](fg::FieldAddrOp op) {
        if (schedule.isHiddenStep(op))
          return printPointee(op.getBase());
        return printField(printPointee(op.getBase()),
                          op.getBase().getType().getElement(), op.getIndex());
      })
      .Case([&](fg::IndexAddrOp op) {
        const Expr *base = printIndexed(op.getBase());
        return index(base, printAssigned(op.getIndex()));
      })
      .Default(nullptr);
}

/// What `address` points to.
const Expr *BodyPrinter::printPlace(Value address) {
  const Expr *place = printPlaceOrNull(address);
  return place ? place : unary("*", print(address));
}

/// The same for a selector or an index, which follows a pointer by itself.
const Expr *BodyPrinter::printPointee(Value pointer) {
  const Expr *place = printPlaceOrNull(pointer);
  return place ? place : print(pointer);
}

/// A struct, an array or a receiver, for a selector or an index.
const Expr *BodyPrinter::printAggregate(Value value) {
  auto load = dyn_cast_if_present<fg::LoadOp>(getPrintedOp(value));
  return load && !isa<ParamType>(value.getType())
             ? printPointee(load.getAddress())
             : print(value);
}

const Expr *BodyPrinter::printIndexed(Value base) {
  if (!getIndexedArray(program, base.getType()))
    return print(base);
  return program.getAs<fg::ArrayType>(base.getType()) ? printAggregate(base)
                                                      : printPointee(base);
}

const Expr *BodyPrinter::printField(const Expr *base, Type record,
                                    unsigned index) {
  const fg::Field &field =
      program.getAs<fg::StructType>(record).getFields()[index];
  return suffix(base, "." + types.getFieldName(record, field));
}

const Expr *BodyPrinter::printAllocation(fg::VarOp op) {
  Value init = op.getInit();
  if (init && !init.getDefiningOp<fg::ZeroOp>())
    return unary("&", print(init));
  Type type = op.getType().getElement();
  return program.getAs<fg::StructType>(type)
             ? unary("&", composite(types.print(type), {}))
             : call("new", atom(types.print(type)));
}

const Expr *BodyPrinter::printMemoryOp(Operation *op) {
  auto builtin = [&](StringRef name, Exprs args, bool spreadsLast = false) {
    for (Value operand : op->getOperands().drop_front(args.size()))
      args.push_back(print(operand));
    return call(atom(name), args, spreadsLast);
  };
  auto bound = [&](Value value) {
    return value ? printAssigned(value) : nullptr;
  };
  return TypeSwitch<Operation *, const Expr *>(op)
      .Case([&](fg::VarOp op) { return printAllocation(op); })
      .Case([&](fg::GlobalAddrOp op) {
        return unary("&",
                     atom(file.names.getGlobal(op.getGlobalAttr().getAttr())));
      })
      .Case<fg::FieldAddrOp, fg::IndexAddrOp>(
          [&](auto op) { return unary("&", printPlace(op)); })
      .Case([&](fg::LoadOp op) { return printPlace(op.getAddress()); })
      .Case([&](fg::FieldOp op) {
        if (schedule.isHiddenStep(op))
          return printAggregate(op.getInput());
        return printField(printAggregate(op.getInput()),
                          op.getInput().getType(), op.getIndex());
      })
      .Case([&](fg::IndexOp op) {
        const Expr *base = printIndexed(op.getBase());
        return index(base, printAssigned(op.getIndex()));
      })
      .Case([&](fg::SliceOp op) {
        const Expr *base = printIndexed(op.getBase());
        Exprs bounds = {bound(op.getLow()), bound(op.getHigh())};
        if (op.getMax())
          bounds.push_back(bound(op.getMax()));
        return index(base, bounds);
      })
      .Case([&](fg::MapLookupOp op) {
        const Expr *map = print(op.getMap());
        return index(map, printAssigned(op.getKey()));
      })
      .Case([&](fg::LenOp) { return builtin("len", {}); })
      .Case([&](fg::CapOp) { return builtin("cap", {}); })
      .Case([&](fg::CopyOp) { return builtin("copy", {}); })
      .Case([&](fg::AppendAllOp) {
        return builtin("append", {}, /*spreadsLast=*/true);
      })
      .Case([&](fg::AppendOp op) {
        Exprs args = {print(op.getSlice())};
        llvm::append_range(args, printAssigned(op.getElements()));
        return call("append", args);
      })
      .Case([&](fg::MakeOp op) {
        Exprs args = {atom(types.print(op.getType()))};
        llvm::append_range(args, printAssigned(op.getSizes()));
        return call("make", args);
      })
      .Default([&](Operation *) {
        file.fail(op,
                  "'" + op->getName().getStringRef() + "' has no form in Go");
        return atom("_");
      });
}
