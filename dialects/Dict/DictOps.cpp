//===- DictOps.cpp - Ops and types of the dict dialect --------------------===//

#include "dialects/Dict/DictOps.h"

#include "mlir/IR/DialectImplementation.h"
#include "mlir/IR/PatternMatch.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::dict;

#include "dialects/Dict/DictDialect.cpp.inc"

#define GET_TYPEDEF_CLASSES
#include "dialects/Dict/DictTypes.cpp.inc"

#define GET_OP_CLASSES
#include "dialects/Dict/DictOps.cpp.inc"

void DictDialect::initialize() {
  addTypes<
#define GET_TYPEDEF_LIST
#include "dialects/Dict/DictTypes.cpp.inc"
      >();
  addOperations<
#define GET_OP_LIST
#include "dialects/Dict/DictOps.cpp.inc"
      >();
}

Type TypeOp::getEntryType(StringAttr name) {
  auto type = getEntries().getAs<TypeAttr>(name);
  return type ? type.getValue() : Type();
}

DictionaryType InstanceOp::getType() {
  return DictionaryType::get(getDeclarationAttr().getAttr());
}

FlatSymbolRefAttr InstanceOp::getEntry(StringAttr name) {
  return getEntries().getAs<FlatSymbolRefAttr>(name);
}

/// MLIR's symbol table does not see the types that name it.
bool TypeOp::canDiscardOnUseEmpty() { return false; }
bool InstanceOp::canDiscardOnUseEmpty() { return fg::isDiscardable(*this); }

//===----------------------------------------------------------------------===//
// Verification
//===----------------------------------------------------------------------===//

/// Null, after an error, unless `symbol` is a `DeclOp`.
template <typename DeclOp>
static DeclOp resolve(Operation *user, FlatSymbolRefAttr symbol,
                      SymbolTableCollection &symbols) {
  auto found = symbols.lookupNearestSymbolFrom<DeclOp>(user, symbol);
  if (!found)
    user->emitOpError() << "needs " << symbol << " to be a "
                        << DeclOp::getOperationName();
  return found;
}

static LogicalResult verifyInstance(Operation *user, FlatSymbolRefAttr symbol,
                                    DictionaryType type,
                                    SymbolTableCollection &symbols) {
  auto instance = resolve<InstanceOp>(user, symbol, symbols);
  if (instance && instance.getType() != type)
    return user->emitOpError() << "needs " << symbol << " to be an instance of "
                               << type.getSymbol();
  return success(instance != nullptr);
}

template <typename ReadOp>
static LogicalResult verifyRead(ReadOp op, SymbolTableCollection &symbols) {
  FlatSymbolRefAttr symbol = op.getDictionary().getType().getSymbol();
  auto declaration = resolve<TypeOp>(op, symbol, symbols);
  if (!declaration)
    return failure();
  Type type = declaration.getEntryType(op.getEntryAttr());
  if (!type)
    return op.emitOpError() << "reads " << op.getEntryAttr() << ", which "
                            << symbol << " does not have";
  if (type != op.getType())
    return op.emitOpError() << "reads an entry whose type is " << type;
  return success();
}

LogicalResult TypeOp::verifySymbolUses(SymbolTableCollection &symbols) {
  for (NamedAttribute entry : getEntries()) {
    Type type = getEntryType(entry.getName());
    if (!isa_and_present<fg::FuncType, DictionaryType>(type))
      return emitOpError() << "needs the entry " << entry.getName()
                           << " to be a function or a dictionary";
    if (auto derived = dyn_cast<DictionaryType>(type);
        derived && !resolve<TypeOp>(*this, derived.getSymbol(), symbols))
      return failure();
  }
  return success();
}

LogicalResult InstanceOp::verifySymbolUses(SymbolTableCollection &symbols) {
  auto declaration = resolve<TypeOp>(*this, getDeclarationAttr(), symbols);
  if (!declaration)
    return failure();
  for (NamedAttribute entry : declaration.getEntries())
    if (!getEntry(entry.getName()))
      return emitOpError() << "needs a symbol for the entry "
                           << entry.getName();
  for (NamedAttribute entry : getEntries()) {
    Type type = declaration.getEntryType(entry.getName());
    if (!type)
      return emitOpError() << "fills " << entry.getName() << ", which "
                           << getDeclarationAttr() << " does not have";
    FlatSymbolRefAttr symbol = getEntry(entry.getName());
    if (auto derived = dyn_cast<DictionaryType>(type)) {
      if (failed(verifyInstance(*this, symbol, derived, symbols)))
        return failure();
      continue;
    }
    auto function = resolve<fg::FuncOp>(*this, symbol, symbols);
    if (!function)
      return failure();
    if (function.getSignature() != type)
      return emitOpError() << "needs " << symbol << " to have the type "
                           << type;
  }
  return success();
}

LogicalResult ConstantOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return verifyInstance(*this, getInstanceAttr(), getType(), symbols);
}

LogicalResult DeriveOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return verifyRead(*this, symbols);
}

LogicalResult LookupOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return verifyRead(*this, symbols);
}

LogicalResult IsOp::verifySymbolUses(SymbolTableCollection &symbols) {
  return verifyInstance(*this, getInstanceAttr(), getDictionary().getType(),
                        symbols);
}

//===----------------------------------------------------------------------===//
// Folding
//===----------------------------------------------------------------------===//

Operation *DictDialect::materializeConstant(OpBuilder &builder, Attribute value,
                                            Type type, Location loc) {
  if (auto instance = dyn_cast<FlatSymbolRefAttr>(value))
    return ConstantOp::create(builder, loc, type, instance);
  return fg::ConstOp::create(builder, loc, type, value);
}

/// Null unless the dictionary is a constant.
template <typename ReadOp>
static FlatSymbolRefAttr readConstant(ReadOp op) {
  auto constant = op.getDictionary().template getDefiningOp<ConstantOp>();
  auto instance = constant ? SymbolTable::lookupNearestSymbolFrom<InstanceOp>(
                                 op, constant.getInstanceAttr())
                           : nullptr;
  return instance ? instance.getEntry(op.getEntryAttr()) : nullptr;
}

OpFoldResult ConstantOp::fold(FoldAdaptor) { return getInstanceAttr(); }

OpFoldResult DeriveOp::fold(FoldAdaptor) { return readConstant(*this); }

LogicalResult LookupOp::canonicalize(LookupOp op, PatternRewriter &rewriter) {
  FlatSymbolRefAttr function = readConstant(op);
  if (!function)
    return failure();
  rewriter.replaceOpWithNewOp<fg::FuncRefOp>(op, op.getType(), function);
  return success();
}

OpFoldResult IsOp::fold(FoldAdaptor adaptor) {
  if (!adaptor.getDictionary())
    return {};
  return BoolAttr::get(getContext(),
                       adaptor.getDictionary() == getInstanceAttr());
}

OpFoldResult PackOp::fold(FoldAdaptor) {
  auto unpack = getInput().getDefiningOp<UnpackOp>();
  return unpack ? unpack.getInput() : Value();
}

OpFoldResult UnpackOp::fold(FoldAdaptor) {
  auto pack = getInput().getDefiningOp<PackOp>();
  return pack && pack.getInput().getType() == getType() ? pack.getInput()
                                                        : Value();
}
