//===- TermProgram.cpp - Reading terms back from the IR -------------------===//

#include "lib/Calculus/TermProgram.h"

#include "dialects/FGG/FGGOps.h"

namespace mlir::fgg::calculus {

Value createMethodCall(OpBuilder &builder, Location loc, Type result,
                       const FuncDecl *callee, StringAttr method,
                       ArrayRef<Type> typeArgs, ValueRange operands) {
  SmallVector<Type> allArgs(callee ? getTypeArgs(operands[0].getType())
                                   : ArrayRef<Type>());
  llvm::append_range(allArgs, typeArgs);
  StringRef plain = callee ? fg::CallOp::getOperationName()
                           : fg::InvokeOp::getOperationName();
  StringRef generic = callee ? GenericCallOp::getOperationName()
                             : GenericInvokeOp::getOperationName();
  OperationState state(loc, allArgs.empty() ? plain : generic, operands,
                       result);
  if (callee)
    state.addAttribute("callee", FlatSymbolRefAttr::get(callee->symbol));
  else
    state.addAttribute("method", method);
  if (!allArgs.empty())
    state.addAttribute("type_args", builder.getTypeArrayAttr(allArgs));
  return builder.create(state)->getResult(0);
}

//===----------------------------------------------------------------------===//
// The result of main
//===----------------------------------------------------------------------===//

static constexpr StringLiteral kLiteralFormat = "%#v";

/// The last op of main before its `return`, or null.
static Operation *findLastOp(ModuleOp module) {
  auto main = module.lookupSymbol<fg::FuncOp>("main");
  if (!main || main.getBodyRegion().empty())
    return nullptr;
  for (Operation &op : llvm::reverse(main.getBodyRegion().front()))
    if (!isa<fg::ReturnOp>(op))
      return &op;
  return nullptr;
}

std::optional<PrintCall> findResultPrint(ModuleOp module) {
  Operation *last = findLastOp(module);
  std::optional<PrintCall> call = last ? PrintCall::match(last) : std::nullopt;
  if (call &&
      (call->printsResult ||
       (call->op.getCallee() == "fmt.Printf" && call->values.size() == 1 &&
        call->getConstantFormat().value_or("").rtrim('\n') == kLiteralFormat)))
    return call;
  return std::nullopt;
}

Value findUnusedResult(ModuleOp module) {
  Operation *last = findLastOp(module);
  return last && last->getNumResults() == 1 && !isa<fg::VarOp>(last)
             ? last->getResult(0)
             : Value();
}

/// Declares `fmt.Printf`, unless the module does.
static fg::FuncOp getPrintf(ModuleOp module) {
  if (auto known = module.lookupSymbol<fg::FuncOp>("fmt.Printf"))
    return known;
  MLIRContext *context = module.getContext();
  auto builder = OpBuilder::atBlockEnd(module.getBody());
  Type string = fg::BasicType::getString(context);

  auto types = module.getOps<fg::TypeOp>();
  auto found = llvm::find_if(types, isPrintingSupport);
  fg::TypeOp error = found == types.end() ? nullptr : *found;
  if (!error) {
    fg::Method method{builder.getStringAttr("Error"),
                      fg::FuncType::get(context, {}, string, false)};
    error = fg::TypeOp::create(builder, module.getLoc(), "error",
                               fg::InterfaceType::get(context, method),
                               builder.getStringAttr("error"), nullptr);
  }
  auto signature = fg::FuncType::get(
      context, {string, fg::SliceType::get(fg::InterfaceType::getAny(context))},
      {fg::BasicType::getInt(context),
       fg::NamedType::get(error.getSymNameAttr())},
      /*variadic=*/true);
  return fg::FuncOp::create(
      builder, module.getLoc(), builder.getStringAttr("fmt.Printf"),
      TypeAttr::get(signature), nullptr, builder.getStringAttr("fmt"));
}

void addResultPrint(ModuleOp module) {
  Value result = findUnusedResult(module);
  if (!result)
    return;
  fg::FuncOp callee = getPrintf(module);
  ArrayRef<Type> params = callee.getSignature().getParams();
  Location loc = result.getLoc();
  OpBuilder builder(module.getContext());
  builder.setInsertionPointAfterValue(result);
  Type any = fg::InterfaceType::getAny(module.getContext());
  if (result.getType() != any)
    result = fg::ToInterfaceOp::create(builder, loc, any, result);
  Value values = fg::SequenceOp::create(builder, loc, params[1], result);
  Value format = fg::ConstOp::create(builder, loc, params[0],
                                     builder.getStringAttr(kLiteralFormat));
  fg::CallOp::create(builder, loc, callee.getSignature().getResults(),
                     callee.getSymName(), ValueRange{format, values}, false);
}

void removeResultPrint(ModuleOp module) {
  std::optional<PrintCall> call = findResultPrint(module);
  if (!call)
    return;
  SmallVector<Value> operands = call->op.getArgs();
  call->op.erase();
  if (!call->printsResult)
    for (Value operand : operands)
      if (operand.use_empty())
        operand.getDefiningOp()->erase();
}

//===----------------------------------------------------------------------===//
// Reading
//===----------------------------------------------------------------------===//

/// Far from the parameters' slots, so that a local variable has the same slot
/// in a translation that adds parameters.
static constexpr unsigned kFirstLocalSlot = 1U << 30;

class TermReader {
public:
  TermReader(TermProgram &result, ModuleOp module)
      : result(result), program(result.program), terms(result.terms),
        resultPrint(findResultPrint(module)) {}

  void readProgram(TermProgram::Extent extent);

private:
  const Term *readFunction(const FuncDecl &decl);
  const Term *readBlock(Block &block, const Term *after = nullptr);
  const Term *readStatements(ArrayRef<Operation *> statements, Block &block,
                             const Term *after);
  const Term *readIf(fg::IfOp op, const Term *after);
  const Term *read(Value value);
  const Term *read(Operation *op);
  const Term *readZero(Type type);
  const Term *make(Head head, ValueRange operands);
  const Term *refuse(Operation *op, StringRef what);

  TermProgram &result;
  const Program &program;
  TermStore &terms;
  std::optional<PrintCall> resultPrint;
  /// Those of methods, and the symbols of plain functions.
  llvm::SetVector<StringAttr> calledNames;
  /// Of the function that is being read. Null for `main`.
  Type resultType;
  DenseMap<Value, const Term *> variables;
  unsigned localCount = 0;
};

const Term *TermReader::refuse(Operation *op, StringRef what) {
  if (!result.nonCore)
    result.nonCore = NonCore{op->getLoc(), what.str()};
  return terms.get({Form::Unreachable});
}

const Term *TermReader::make(Head head, ValueRange operands) {
  return terms.get(head, llvm::map_to_vector(operands, [&](Value value) {
                     return read(value);
                   }));
}

const Term *TermReader::read(Value value) {
  const Term *variable = variables.lookup(value);
  return variable ? variable : read(value.getDefiningOp());
}

const Term *TermReader::readZero(Type type) {
  if (auto record = program.getAs<fg::StructType>(type))
    return terms.getLiteral(
        type,
        llvm::map_to_vector(record.getFields(), [&](const fg::Field &each) {
          return readZero(each.type);
        }));
  Builder builder(type.getContext());
  auto basic = cast<fg::BasicType>(type);
  Attribute zero = builder.getI64IntegerAttr(0);
  if (basic.isBool())
    zero = builder.getBoolAttr(false);
  else if (basic.isString())
    zero = builder.getStringAttr("");
  else if (basic.isFloating())
    zero = builder.getF64FloatAttr(0);
  return terms.get({Form::Constant, 0, zero, type});
}

const Term *TermReader::read(Operation *op) {
  MLIRContext *context = op->getContext();
  auto makeCall = [&](Form form, StringAttr name, ArrayRef<Type> typeArgs) {
    calledNames.insert(name);
    return make({form, 0, name,
                 typeArgs.empty() ? Type() : TupleType::get(context, typeArgs)},
                op->getOperands());
  };
  if (std::optional<MethodCall> call = MethodCall::match(program, op))
    return makeCall(Form::Call, call->method, call->typeArgs);
  if (std::optional<FunctionCall> call = FunctionCall::match(program, op))
    return makeCall(Form::Apply, call->callee->symbol, call->typeArgs);
  if (resultPrint && op == resultPrint->op)
    return read(resultPrint->values.front());
  auto makeOperator = [&](Form form, auto kind) {
    return make({form, static_cast<unsigned>(kind)}, op->getOperands());
  };
  return TypeSwitch<Operation *, const Term *>(op)
      .Case<fg::ToInterfaceOp, fg::VarOp, fg::LoadOp, fg::ReturnOp,
            fg::YieldOp>([&](Operation *op) { return read(op->getOperand(0)); })
      .Case([&](fg::StructOp op) {
        return make({Form::Literal, 0, {}, op.getType()}, op.getFields());
      })
      .Case<fg::FieldOp, fg::FieldAddrOp>([&](auto op) {
        Value input = op->getOperand(0);
        auto record =
            program.getAs<fg::StructType>(stripPointer(input.getType()));
        return make({Form::Field, op.getIndex(),
                     record.getFields()[op.getIndex()].name},
                    input);
      })
      .Case([&](fg::AssertOp op) {
        return make({Form::Assert, 0, {}, op.getType()}, op.getInput());
      })
      .Case([&](fg::ConstOp op) {
        Attribute value = op.getValue();
        if (cast<fg::BasicType>(op.getType()).isFloating())
          value = Builder(context).getF64FloatAttr(op.getAsDouble());
        return terms.get({Form::Constant, 0, value, op.getType()});
      })
      .Case([&](fg::ZeroOp op) { return readZero(op.getType()); })
      .Case([&](fg::UnaryOp op) {
        return makeOperator(Form::Unary, op.getKind());
      })
      .Case([&](fg::BinaryOp op) {
        return makeOperator(Form::Binary, op.getKind());
      })
      .Case([&](fg::CompareOp op) {
        return makeOperator(Form::Compare, op.getPredicate());
      })
      .Case([&](fg::LogicalOp op) {
        return terms.get({Form::Logical, static_cast<unsigned>(op.getKind())},
                         {read(op.getLhs()), readBlock(op.getRhs().front())});
      })
      .Case([&](fg::UnreachableOp op) {
        return resultType ? terms.get({Form::Unreachable, 0, {}, resultType})
                          : refuse(op, "a main without a result");
      })
      .Default([&](Operation *op) { return refuse(op, "a call of fmt"); });
}

/// What `panic` is given, if it is a constant.
static Attribute getPanicValue(fg::IfOp check) {
  auto constants = check.getThenRegion().getOps<fg::ConstOp>();
  return constants.empty() ? Attribute() : (*constants.begin()).getValue();
}

/// `after` is what follows if a branch does not return.
const Term *TermReader::readIf(fg::IfOp op, const Term *after) {
  SmallVector<const Term *, 3> operands = {read(op.getCondition())};
  for (Region &branch : op->getRegions())
    operands.push_back(branch.empty() ? after
                                      : readBlock(branch.front(), after));
  return terms.get({Form::If, 0, {}, resultType}, operands);
}

const Term *TermReader::readBlock(Block &block, const Term *after) {
  SmallVector<Operation *> statements = getStatements(block);
  if (!statements.empty() && isa<fg::ReturnOp>(statements.back()) &&
      !statements.back()->getNumOperands()) {
    if (after)
      return refuse(statements.back(), "a main without a result");
    statements.pop_back();
  }
  return readStatements(statements, block, after);
}

/// Without `after`, the last statement gives the value.
const Term *TermReader::readStatements(ArrayRef<Operation *> statements,
                                       Block &block, const Term *after) {
  Operation *last = statements.empty() ? nullptr : statements.back();
  bool endsInValue = last && (after ? isa<fg::ReturnOp, fg::UnreachableOp>(last)
                                    : !isa<fg::IfOp, fg::VarOp>(last));
  if (!endsInValue && !after && resultType)
    after = terms.get({Form::Unreachable, 0, {}, resultType});
  if (!endsInValue && !after)
    return refuse(block.getParentOp(), "a main without a result");

  SmallVector<std::pair<Head, const Term *>> before;
  const Term *term = nullptr;
  for (auto [index, op] : llvm::enumerate(statements.drop_back(endsInValue))) {
    if (auto branch = dyn_cast<fg::IfOp>(op); branch && !isPanicIf(branch)) {
      term =
          readIf(branch, readStatements(statements.drop_front(index + 1), block,
                                        endsInValue ? nullptr : after));
      break;
    }
    if (auto check = dyn_cast<fg::IfOp>(op)) {
      before.emplace_back(Head{Form::PanicIf, 0, getPanicValue(check)},
                          read(check.getCondition()));
      continue;
    }
    before.emplace_back(Head{Form::Let, kNoSlot}, read(op));
    if (op->use_empty())
      continue;
    Head &let = before.back().first;
    let.type = stripPointer(op->getResult(0).getType());
    let.attr = fg::getSourceName(op->getResult(0));
    if (!isa<fg::VarOp>(op) || !let.attr) {
      result.sawTemporary = true;
      let.attr = StringAttr::get(op->getContext(), "_" + Twine(localCount));
    }
    let.index = kFirstLocalSlot + localCount++;
    variables[op->getResult(0)] =
        terms.get({Form::Variable, let.index, let.attr, let.type});
  }
  if (!term)
    term = endsInValue ? read(last) : after;
  for (auto [head, first] : llvm::reverse(before))
    term = terms.get(head, {first, term});
  return term;
}

const Term *TermReader::readFunction(const FuncDecl &decl) {
  if (result.nonCore || (result.nonCore = findNonCore(program, decl)))
    return nullptr;
  Block &body = decl.op->getRegion(0).front();
  variables.clear();
  localCount = 0;
  resultType = decl.symbol == "main" ? Type() : decl.signature.getResults()[0];
  for (BlockArgument param : body.getArguments())
    variables[param] = terms.get({Form::Variable, param.getArgNumber(),
                                  fg::getSourceName(param), param.getType()});
  return readBlock(body);
}

void TermReader::readProgram(TermProgram::Extent extent) {
  result.main = readFunction(
      *program.lookupFunc(StringAttr::get(program.getContext(), "main")));
  for (const TypeDecl &decl : program.getTypes())
    if (!result.nonCore && !isPrintingSupport(decl.op))
      result.nonCore = findNonCore(program, decl);

  DenseMap<StringAttr, SmallVector<const FuncDecl *>> methodsByName;
  for (const FuncDecl &decl : program.getFuncs()) {
    if (decl.op->hasAttr("init"))
      refuse(decl.op, "an init function");
    else if (resultPrint && decl.method && decl.method == "GoString")
      refuse(decl.op, "a method that fmt calls");
    else
      methodsByName[decl.method ? decl.method : decl.symbol].push_back(&decl);
    if (decl.method && extent == TermProgram::Extent::Whole)
      calledNames.insert(decl.method);
  }
  // Reading a body adds names.
  for (size_t next = 0; next < calledNames.size(); ++next)
    for (const FuncDecl *decl : methodsByName[calledNames[next]])
      result.bodies[decl] = readFunction(*decl);
}

//===----------------------------------------------------------------------===//
// TermProgram
//===----------------------------------------------------------------------===//

TermProgram::TermProgram(ModuleOp module, Extent extent) : program(module) {
  TermReader(*this, module).readProgram(extent);
}

static const Term *substituteTypes(TermStore &terms, const Term *term,
                                   Substitution &types,
                                   DenseMap<const Term *, const Term *> &done) {
  if (const Term *known = done.lookup(term))
    return known;
  Head head = *term;
  if (head.type)
    head.type = types(head.type);
  const Term *result = terms.get(
      head, llvm::map_to_vector(term->operands, [&](const Term *operand) {
        return substituteTypes(terms, operand, types, done);
      }));
  return done[term] = result;
}

const Term *TermProgram::getBody(Type receiver, StringAttr method,
                                 Type typeArgs) {
  const Term *&body = instances[{receiver, method, typeArgs}];
  if (body)
    return body;
  const FuncDecl *decl =
      receiver ? findMethod(receiver, method) : program.lookupFunc(method);
  SmallVector<Type> args(receiver ? getTypeArgs(receiver) : ArrayRef<Type>());
  if (typeArgs)
    llvm::append_range(args, cast<TupleType>(typeArgs).getTypes());
  if (!decl || decl->params.size() != args.size())
    return nullptr;
  body = bodies.lookup(decl);
  if (body && !args.empty()) {
    Substitution types(decl->params, args);
    DenseMap<const Term *, const Term *> done;
    body = substituteTypes(terms, body, types, done);
  }
  return body;
}

bool TermProgram::isSubtype(Type type, Type super) {
  if (type == super)
    return true;
  auto [known, isNew] = subtypes.try_emplace({type, super});
  if (isNew)
    known->second =
        program.isInterface(super) && TypeEnv(program).implements(type, super);
  return known->second;
}

} // namespace mlir::fgg::calculus
