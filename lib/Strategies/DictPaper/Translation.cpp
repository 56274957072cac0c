//===- Translation.cpp - What the translation takes, and builds with ------===//

#include "lib/Strategies/DictPaper/Translation.h"

#include "lib/Strategies/DictPaper/Translator.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::paper;

//===----------------------------------------------------------------------===//
// The input
//===----------------------------------------------------------------------===//

static LogicalResult report(const NonCore &found) {
  InFlightDiagnostic error = emitError(found.loc)
                             << "dict-paper cannot translate " << found.what;
  error.attachNote(UnknownLoc::get(found.loc.getContext()))
      << "it takes the paper's calculus; --strategy=dict takes all programs";
  return error;
}

/// A struct's dictionaries are for the bounds of its declaration, so they have
/// no entries for what a tighter bound adds.
static bool hasTighterBounds(const Program &program, const FuncDecl &decl) {
  if (decl.getReceiverParams().empty())
    return false;
  const TypeDecl &owner = *program.getDecl(decl.getReceiver());
  return !TypeEnv(program, owner.params)
              .meetsReceiverBounds({.owner = owner.getType(), .decl = &decl});
}

static std::optional<NonCore> findUntranslatable(const Program &program,
                                                 Operation *op) {
  if (isPrintingSupport(op))
    return std::nullopt;
  StringAttr symbol = SymbolTable::getSymbolName(op);
  if (const TypeDecl *decl = program.lookupType(symbol))
    return findNonCore(program, *decl);
  const FuncDecl *decl = program.lookupFunc(symbol);
  if (!decl)
    return NonCore{op->getLoc(), "a package variable"};
  if (std::optional<NonCore> found = findNonCore(program, *decl))
    return found;
  if (hasTighterBounds(program, *decl))
    return NonCore{op->getLoc(),
                   "a receiver whose bounds are tighter than its type's"};
  return std::nullopt;
}

LogicalResult paper::translate(ModuleOp module) {
  Program program(module);
  for (Operation &op : *module.getBody()) {
    if (!isa<SymbolOpInterface>(op))
      return report({op.getLoc(), "an op that declares nothing"});
    if (std::optional<NonCore> found = findUntranslatable(program, &op))
      return report(*found);
  }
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
    (void)report(what);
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
  return op;
}

fg::FuncType Translator::getSignature(ArrayRef<Type> params, Type result) {
  return fg::FuncType::get(builder.getContext(), params, result, false);
}

ValueRange Translator::startMethod(Type receiver, fg::Method method,
                                   ArrayRef<std::string> paramNames) {
  auto signature = cast<fg::FuncType>(method.signature);
  SmallVector<Type> params = {receiver};
  llvm::append_range(params, signature.getParams());
  builder.setInsertionPointToEnd(output->getBody());
  auto op = create<fg::FuncOp>(
      getMethodSymbol(receiver, method.name),
      TypeAttr::get(getSignature(params, signature.getResults()[0])),
      method.name, nullptr);
  Block *body = builder.createBlock(&op.getBodyRegion());
  for (auto [type, name] : llvm::zip_equal(params, paramNames))
    body->addArgument(type, NameLoc::get(builder.getStringAttr(name), loc));
  return body->getArguments();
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
  auto method = cast<fg::FuncOp>(builder.getBlock()->getParentOp());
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
