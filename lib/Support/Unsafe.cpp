//===- Unsafe.cpp - The uses of package unsafe in a unit ------------------===//

#include "lib/Support/Unsafe.h"

#include "dialects/Typing/Units.h"
#include "lib/Support/References.h"
#include "llvm/ADT/StringSwitch.h"

using namespace mlir;
using namespace mlir::fgg;

UnsafeFunction fgg::getUnsafeFunction(const Program &program, Operation *op) {
  using enum UnsafeFunction;
  StringAttr symbol = getReferencedSymbol(op);
  const FuncDecl *callee = symbol && symbol.strref().starts_with(unsafePrefix)
                               ? program.lookupFunc(symbol)
                               : nullptr;
  if (!callee || !(isImported(callee->op) || callee->op->hasAttr("package")))
    return None;
  return llvm::StringSwitch<UnsafeFunction>(
             symbol.strref().drop_front(unsafePrefix.size()))
      .Case("Add", Add)
      .Case("Alignof", Alignof)
      .Case("Sizeof", Sizeof)
      .Case("Slice", Slice)
      .Case("SliceData", SliceData)
      .Case("String", String)
      .Case("StringData", StringData)
      .Default(None);
}

bool fgg::isUnsafePointer(const Program &program, Type type) {
  return isa<fg::UnsafePointerType>(program.getUnderlying(type));
}

Value fgg::findAddressBase(const Program &program, Value number) {
  for (Operation *op = number.getDefiningOp();
       isa_and_present<fg::BinaryOp, fg::ConvertOp>(op) &&
       op->getBlock() == number.getParentBlock();
       op = op->getOperand(0).getDefiningOp())
    if (isUnsafePointer(program, op->getOperand(0).getType()))
      return op->getOperand(0);
  return {};
}
