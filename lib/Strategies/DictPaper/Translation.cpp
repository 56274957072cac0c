//===- Translation.cpp - What the translation takes, and builds with ------===//

#include "lib/Strategies/DictPaper/Translation.h"

#include "lib/Strategies/DictPaper/Translator.h"
#include "lib/Support/Ops.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::paper;

//===----------------------------------------------------------------------===//
// The input
//===----------------------------------------------------------------------===//

void Translator::explainRefusal(const NonCore &what) const {
  (emitError(what.loc) << "dict-paper cannot translate " << what.what)
          .attachNote(UnknownLoc::get(what.loc.getContext()))
      << "it takes the paper's calculus; --strategy=dict takes all programs";
}

/// A struct's dictionaries are for the bounds of its declaration, so they have
/// no entries for what a tighter bound adds.
static bool hasTighterBounds(const Program &program, const FuncDecl &decl) {
  if (decl.getReceiverParams().empty())
    return false;
  const TypeDecl &owner = *program.getDecl(stripPointer(decl.getReceiver()));
  return !TypeEnv(program, owner.params)
              .meetsReceiverBounds({.owner = owner.getType(), .decl = &decl});
}

std::optional<NonCore> Translator::findUntranslatable(const TypeDecl &decl) {
  return findNonCore(program, decl);
}

std::optional<NonCore> Translator::findUntranslatable(const FuncDecl &decl) {
  return findNonCore(program, decl);
}

LogicalResult Translator::dProgram() {
  auto examine = [&](Operation *op) -> std::optional<NonCore> {
    if (!isa<SymbolOpInterface>(op))
      return NonCore{op->getLoc(), "an op that declares nothing"};
    StringAttr symbol = SymbolTable::getSymbolName(op);
    if (const TypeDecl *decl = program.lookupType(symbol))
      return findUntranslatable(*decl);
    const FuncDecl *decl = program.lookupFunc(symbol);
    if (!decl)
      return NonCore{op->getLoc(), "a package variable"};
    std::optional<NonCore> found = findUntranslatable(*decl);
    if (!found && hasTighterBounds(program, *decl))
      return NonCore{op->getLoc(),
                     "a receiver whose bounds are tighter than its type's"};
    return found;
  };
  for (Operation &op : *module.getBody())
    if (!hasFailed && !isPrintingSupport(&op))
      if (std::optional<NonCore> found = examine(&op))
        refuse(*found);
  if (hasFailed || failed(dDeclarations()))
    return failure();
  finish();
  module.getBodyRegion().takeBody(output->getBodyRegion());
  return success();
}

LogicalResult paper::translate(ModuleOp module) {
  Program program(module);
  return Translator(module, program).dProgram();
}

Translator::Translator(ModuleOp module, const Program &program)
    : module(module), program(program), names(program),
      output(ModuleOp::create(module.getLoc())), builder(module.getContext()),
      loc(module.getLoc()),
      any(fg::InterfaceType::getAny(module.getContext())) {
  DenseSet<Type> mentioned;
  AttrTypeWalker walker;
  walker.addWalk([&](Type type) { mentioned.insert(type); });
  for (Operation &decl : *module.getBody()) {
    if (isPrintingSupport(&decl))
      continue;
    decl.walk([&](Operation *op) {
      if (op == &decl)
        walker.walk(op->getAttrDictionary());
      else if (Attribute typeArgs = op->getAttr("type_args"))
        walker.walk(typeArgs);
      for (Type type : op->getResultTypes())
        walker.walk(type);
    });
  }
  for (Type type : names.getTypes())
    if (getTypeSymbol(type) || mentioned.contains(type))
      sourceTypes.push_back(type);
}

void Translator::refuse(const NonCore &what) {
  if (!std::exchange(hasFailed, true))
    explainRefusal(what);
}

//===----------------------------------------------------------------------===//
// Building declarations
//===----------------------------------------------------------------------===//

fg::TypeOp Translator::declare(Type type, Type underlying) {
  OpBuilder::InsertionGuard guard(builder);
  builder.setInsertionPointToEnd(output->getBody());
  const TypeDecl *source = program.getDecl(type);
  return create<fg::TypeOp>(
      getTypeSymbol(type).getValue(), underlying,
      source ? source->op->getAttrOfType<StringAttr>("source") : nullptr,
      nullptr);
}

fg::TypeOp Translator::declareStruct(Type type, ArrayRef<fg::Field> fields) {
  fg::TypeOp op =
      declare(type, fg::StructType::get(builder.getContext(), fields));
  fieldsOf.try_emplace(type, fields);
  if (names.isTypeDict(type))
    markAsDictionary(op);
  return op;
}

fg::FuncType Translator::getSignature(ArrayRef<Type> params, Type result) {
  return fg::FuncType::get(builder.getContext(), params, result, false);
}

ValueRange Translator::startFunction(StringAttr symbol, ArrayRef<Type> params,
                                     ArrayRef<Type> results,
                                     ArrayRef<std::string> paramNames,
                                     StringAttr method) {
  builder.setInsertionPointToEnd(output->getBody());
  auto op =
      create<fg::FuncOp>(symbol,
                         TypeAttr::get(fg::FuncType::get(
                             builder.getContext(), params, results, false)),
                         method, nullptr);
  Block *body = builder.createBlock(&op.getBodyRegion());
  for (auto [type, name] : llvm::zip_equal(params, paramNames))
    body->addArgument(type, NameLoc::get(builder.getStringAttr(name), loc));
  return body->getArguments();
}

ValueRange Translator::startMethod(Type receiver, fg::Method method,
                                   ArrayRef<std::string> paramNames) {
  auto signature = cast<fg::FuncType>(method.signature);
  SmallVector<Type> params = {receiver};
  llvm::append_range(params, signature.getParams());
  return startFunction(getMethodSymbol(stripPointer(receiver), method.name),
                       params, signature.getResults(), paramNames, method.name);
}

StringAttr Translator::getMethodSymbol(Type receiver, StringAttr method) {
  if (const FuncDecl *decl =
          program.getDeclaredMethods(receiver).lookup(method))
    return decl->symbol;
  StringAttr &symbol = methodSymbols[{receiver, method}];
  if (!symbol)
    symbol =
        names.claimSymbol(Names::getStem(receiver) + "." + method.getValue());
  return symbol;
}

void Translator::finishMethod(Value result) {
  auto method = builder.getBlock()->getParent()->getParentOfType<fg::FuncOp>();
  create<fg::ReturnOp>(upcast(result, method.getSignature().getResults()[0]));
}

//===----------------------------------------------------------------------===//
// Building expressions
//===----------------------------------------------------------------------===//

ArrayRef<fg::Field> Translator::getFields(Type type) const {
  auto found = fieldsOf.find(type);
  return found == fieldsOf.end() ? ArrayRef<fg::Field>() : found->second;
}

Value Translator::upcast(Value value, Type type) {
  if (value.getType() == type)
    return value;
  return create<fg::ToInterfaceOp>(type, value);
}

Value Translator::assertTo(Value value, Type type) {
  return create<fg::AssertOp>(type, upcast(value, any), false);
}

Value Translator::literal(Type type, ValueRange fields) {
  SmallVector<Value> operands;
  for (auto [value, field] : llvm::zip_equal(fields, getFields(type)))
    operands.push_back(upcast(value, field.type));
  return create<fg::StructOp>(type, operands);
}

Value Translator::select(Value record, unsigned index) {
  return create<fg::FieldOp>(getFields(record.getType())[index].type, record,
                             index);
}

Value Translator::select(Value record, StringAttr name) {
  ArrayRef<fg::Field> fields = getFields(record.getType());
  const fg::Field *field = llvm::find_if(
      fields, [&](const fg::Field &field) { return field.name == name; });
  return select(record, field - fields.begin());
}

Value Translator::callMethod(Value receiver, fg::Method method,
                             ValueRange args) {
  auto signature = cast<fg::FuncType>(method.signature);
  SmallVector<Value> operands = {receiver};
  for (auto [arg, type] : llvm::zip_equal(args, signature.getParams()))
    operands.push_back(upcast(arg, type));
  Type type = receiver.getType();
  if (!isScalar(type) && !fieldsOf.contains(type))
    return create<fg::InvokeOp>(signature.getResults(), receiver, method.name,
                                ArrayRef(operands).drop_front(), nullptr)
        .getResult(0);
  return create<fg::CallOp>(signature.getResults(),
                            getMethodSymbol(type, method.name).getValue(),
                            operands, false)
      .getResult(0);
}

void Translator::panicIfDifferent(Value lhs, Value rhs) {
  auto check =
      create<fg::IfOp>(create<fg::CompareOp>(fg::Predicate::Ne, lhs, rhs));
  OpBuilder::InsertionGuard guard(builder);
  builder.createBlock(&check.getThenRegion());
  Value message = create<fg::ConstOp>(
      fg::BasicType::getString(builder.getContext()),
      builder.getStringAttr("interface conversion: the type-reps differ"));
  create<fg::PanicOp>(upcast(message, any));
}
