//===- OpRules.cpp - The typing rules of ops ------------------------------===//

#include "dialects/Typing/OpRules.h"

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/TypeNames.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::fg;
using namespace mlir::fgg;

bool fgg::isGoOp(Operation *op) {
  return isa_and_present<FGDialect, FGGDialect>(op->getDialect());
}

SmallVector<Type> fgg::getWrittenTypeArgs(Operation *op) {
  if (auto args = op->getAttrOfType<ArrayAttr>("type_args"))
    return llvm::to_vector(args.getAsValueRange<TypeAttr>());
  return {};
}

SmallVector<ParamType, 2> fgg::getTypeSetParams(Operation *op) {
  SmallVector<ParamType, 2> params;
  auto add = [&](Type type) {
    auto param = dyn_cast<ParamType>(type);
    if (param && !llvm::is_contained(params, param))
      params.push_back(param);
  };
  auto addOperand = [&](unsigned i) { add(op->getOperand(i).getType()); };
  TypeSwitch<Operation *>(op)
      .Case<ConstOp, MakeOp>([&](auto made) { add(made.getType()); })
      .Case<UnaryOp, IsNilOp, ClearOp, AppendOp, MapLookupOp, MapStoreOp,
            MapDeleteOp, CloseOp>([&](auto) { addOperand(0); })
      .Case<BinaryOp, AppendAllOp, CopyOp, PrintOp>([&](auto) {
        for (Type type : op->getOperandTypes())
          add(type);
      })
      .Case<LenOp, CapOp, IndexOp, IndexAddrOp, SliceOp>(
          [&](auto) { add(stripPointer(op->getOperand(0).getType())); })
      .Case([&](CompareOp compare) {
        if (compare.getPredicate() != Predicate::Eq &&
            compare.getPredicate() != Predicate::Ne)
          addOperand(0);
      })
      .Case([&](ConvertOp convert) {
        Type from = convert.getInput().getType(), to = convert.getType();
        if (from == to)
          return;
        add(isa<PointerType>(to) ? stripPointer(from) : from);
        add(to);
      });
  return params;
}

LogicalResult fgg::checkTypeArgs(Operation *op, const TypeEnv &env,
                                 ArrayRef<Type> args, ArrayRef<Type> bounds) {
  const Program &program = env.getProgram();
  for (auto [arg, bound] : llvm::zip_equal(args, bounds))
    if (std::optional<Mismatch> mismatch = env.findMismatch(arg, bound))
      return op->emitOpError()
             << "has the type argument " << describeType(program, arg)
             << ", which does not satisfy " << describeType(program, bound)
             << ": " << describeMismatch(program, arg, bound, *mismatch);
  return success();
}

static LogicalResult checkArity(Operation *op, size_t given, size_t wanted) {
  if (given != wanted)
    return op->emitOpError() << "has " << given << " type arguments where "
                             << wanted << " are needed";
  return success();
}

LogicalResult fgg::checkTypeArgs(Operation *op, const TypeEnv &env,
                                 ArrayRef<Type> args,
                                 ArrayRef<TypeParam> params) {
  if (failed(checkArity(op, args.size(), params.size())))
    return failure();
  Substitution substitute(params, args);
  return checkTypeArgs(op, env, args,
                       llvm::map_to_vector(params, [&](const TypeParam &param) {
                         return substitute(param.bound);
                       }));
}

LogicalResult fgg::checkBody(Operation *op, Region &body, FuncType signature) {
  if (!llvm::equal(body.getArgumentTypes(), signature.getParams()))
    return op->emitOpError("has block arguments that are not its parameters");
  if (!signature.getResults().empty() && !terminates(body.front()))
    return op->emitOpError("can reach its end without returning");
  return success();
}

namespace {
/// The rules, for one op under one choice from each of its type sets.
class OpChecker {
public:
  OpChecker(Operation *op, const TypeEnv &env, Substitution choice)
      : op(op), env(env), program(env.getProgram()), choice(std::move(choice)) {
  }

  LogicalResult check() {
    return TypeSwitch<Operation *, LogicalResult>(op)
        .Case<ConstOp, BinaryOp, UnaryOp, CompareOp, IsNilOp, ConvertOp,
              ToInterfaceOp, AssertOp, TryAssertOp, StructOp, FieldOp,
              SequenceOp, VarOp, GlobalAddrOp, FieldAddrOp, IndexAddrOp,
              IndexOp, SliceOp, LenOp, CapOp, MakeOp, AppendOp, ClearOp,
              YieldOp, RangeOp, ReturnOp, PanicOp, RecoverOp, PrintOp,
              ClosureOp, CallIndirectOp, ComplexOp, GoOp, SendOp, ReceiveOp,
              CloseOp, SelectOp, AtomicOp, BindReceiverOp, UnboxOp>(
            [&](auto typed) { return check(typed); })
        .Case<RealOp, ImagOp>([&](auto part) {
          return checkParts(part.getInput(), part.getResult());
        })
        .Case<AppendAllOp, CopyOp>([&](auto) { return checkSliceAndSource(); })
        .Case<MapLookupOp, MapStoreOp, MapDeleteOp>(
            [&](auto) { return checkMapAccess(); })
        .Case<CallOp, GenericCallOp>([&](auto call) {
          return checkCall(findCallee(call.getCalleeAttr()), call.getArgs(),
                           call.getDeferred());
        })
        .Case<FuncRefOp, GenericFuncRefOp>([&](auto ref) {
          FuncType callee = findCallee(ref.getCalleeAttr());
          return callee ? expect("result", ref.getType(), callee) : failure();
        })
        .Case<InvokeOp, GenericInvokeOp>([&](auto call) {
          return checkCall(findMethod(call.getReceiver(), call.getMethodAttr()),
                           call.getArgs(), call.getDeferred());
        })
        .Default([](Operation *) { return success(); });
  }

private:
  Type typeOf(Value value) { return choice(value.getType()); }

  template <typename T>
  T as(Value value) {
    return program.getAs<T>(typeOf(value));
  }

  /// The array that a value is or points to.
  ArrayType asArray(Value value, bool throughPointer) {
    if (!throughPointer)
      return as<ArrayType>(value);
    auto pointer = as<PointerType>(value);
    return pointer ? program.getAs<ArrayType>(pointer.getElement()) : nullptr;
  }

  bool isString(Value value) {
    auto basic = as<BasicType>(value);
    return basic && basic.isString();
  }

  Type getBasic(BasicKind kind) {
    return BasicType::get(op->getContext(), kind);
  }

  /// The elements that can be addressed through a value, or null.
  Type getAddressableElement(Value value) {
    if (auto slice = as<SliceType>(value))
      return slice.getElement();
    ArrayType array = asArray(value, /*throughPointer=*/true);
    return array ? array.getElement() : nullptr;
  }

  /// The elements that indexing a value gives, or null.
  Type getElement(Value value) {
    if (isString(value))
      return getBasic(BasicKind::Uint8);
    if (auto array = as<ArrayType>(value))
      return array.getElement();
    return getAddressableElement(value);
  }

  LogicalResult require(bool applies, Value value) {
    if (applies)
      return success();
    return op->emitOpError("does not apply to ")
           << describeType(program, typeOf(value));
  }

  LogicalResult expect(StringRef what, Type actual, Type expected) {
    if (actual == expected)
      return success();
    return op->emitOpError()
           << what << " has type " << describeType(program, actual) << ", not "
           << describeType(program, expected);
  }

  LogicalResult expectAll(StringRef what, ValueRange values,
                          ArrayRef<Type> expected) {
    if (values.size() != expected.size())
      return op->emitOpError()
             << "has " << values.size() << " " << what << "s where "
             << expected.size() << " are needed";
    for (auto [value, type] : llvm::zip(values, expected))
      if (failed(expect(what, typeOf(value), type)))
        return failure();
    return success();
  }

  LogicalResult expectEach(StringRef what, ValueRange values, Type expected) {
    return expectAll(what, values, SmallVector<Type>(values.size(), expected));
  }

  //===--- Values ---------------------------------------------------------===//

  static bool fits(Attribute value, BasicType type) {
    if (isa<BoolAttr, StringAttr>(value))
      return isa<BoolAttr>(value) ? type.isBool() : type.isString();
    if (type.isComplex())
      type = type.getPart();
    if (auto number = dyn_cast<FloatAttr>(value))
      return number.getType().isF64() && type.isFloating();
    auto number = dyn_cast<IntegerAttr>(value);
    if (!number || !number.getType().isInteger(64) || !type.isIntegral())
      return number && number.getType().isInteger(64) && type.isFloating();
    APInt wide = number.getType().isUnsignedInteger()
                     ? number.getValue().zext(65)
                     : number.getValue().sext(65);
    return type.isSigned() ? wide.isSignedIntN(type.getWidth())
                           : wide.isIntN(type.getWidth());
  }

  LogicalResult check(ConstOp constant) {
    auto type = as<BasicType>(constant);
    if (type && fits(constant.getValue(), type))
      return success();
    return op->emitOpError("has a value that is not one of ")
           << describeType(program, typeOf(constant));
  }

  LogicalResult check(BinaryOp binary) {
    auto lhs = as<BasicType>(binary.getLhs());
    if (failed(require(lhs && !lhs.isBool(), binary.getLhs())))
      return failure();
    bool applies = lhs.isIntegral();
    switch (binary.getKind()) {
    case BinaryKind::Shl:
    case BinaryKind::Shr: {
      auto count = as<BasicType>(binary.getRhs());
      return success(
          succeeded(require(applies, binary.getLhs())) &&
          succeeded(require(count && count.isIntegral(), binary.getRhs())));
    }
    case BinaryKind::Add:
      applies = true;
      break;
    case BinaryKind::Min:
    case BinaryKind::Max:
      applies = lhs.isOrdered();
      break;
    case BinaryKind::Sub:
    case BinaryKind::Mul:
    case BinaryKind::Div:
      applies = lhs.isNumeric() || lhs.isComplex();
      break;
    default:
      break;
    }
    if (failed(require(applies, binary.getLhs())))
      return failure();
    return expect("right operand", binary.getRhs().getType(), binary.getType());
  }

  LogicalResult check(UnaryOp unary) {
    auto type = as<BasicType>(unary.getInput());
    bool applies = type && type.isIntegral();
    if (type && unary.getKind() != UnaryKind::Complement)
      applies = unary.getKind() == UnaryKind::Not
                    ? type.isBool()
                    : type.isNumeric() || type.isComplex();
    return require(applies, unary.getInput());
  }

  LogicalResult check(CompareOp compare) {
    Value lhs = compare.getLhs();
    if (compare.getPredicate() == Predicate::Eq ||
        compare.getPredicate() == Predicate::Ne)
      return require(env.isComparable(typeOf(lhs)), lhs);
    auto type = as<BasicType>(lhs);
    return require(type && type.isOrdered(), lhs);
  }

  LogicalResult checkParts(Value number, Value part) {
    auto type = as<BasicType>(number);
    if (failed(require(type && type.isComplex(), number)))
      return failure();
    return expect("part", as<Type>(part), type.getPart());
  }

  LogicalResult check(ComplexOp number) {
    return checkParts(number, number.getReal());
  }

  LogicalResult check(IsNilOp test) {
    return require(hasNil(as<Type>(test.getInput())), test.getInput());
  }

  LogicalResult check(ConvertOp convert) {
    Type from = typeOf(convert.getInput()), to = typeOf(convert);
    if (env.isConvertible(from, to))
      return success();
    return op->emitOpError() << "cannot convert " << describeType(program, from)
                             << " to " << describeType(program, to);
  }

  LogicalResult check(ToInterfaceOp convert) {
    Type from = typeOf(convert.getInput()), to = typeOf(convert);
    if (failed(require(program.isInterface(to), convert)) ||
        failed(require(!as<BoxType>(convert.getInput()), convert.getInput())))
      return failure();
    std::optional<Mismatch> mismatch = env.findMismatch(from, to);
    if (!mismatch)
      return success();
    return op->emitOpError()
           << describeType(program, from) << " does not implement "
           << describeType(program, to) << ": "
           << describeMismatch(program, from, to, *mismatch);
  }

  LogicalResult requireInterface(Value value) {
    return require(program.isInterface(typeOf(value)), value);
  }
  LogicalResult check(AssertOp test) {
    return requireInterface(test.getInput());
  }
  LogicalResult check(TryAssertOp test) {
    return requireInterface(test.getInput());
  }

  LogicalResult check(StructOp literal) {
    auto type = as<StructType>(literal);
    if (failed(require(type != nullptr, literal)))
      return failure();
    return expectAll("field", literal.getFields(), getComponents(type));
  }

  LogicalResult checkField(Type base, unsigned index, Type actual) {
    auto type = program.getAs<StructType>(base);
    if (!type || index >= type.getFields().size())
      return op->emitOpError() << "finds no field " << index << " in "
                               << describeType(program, base);
    return expect("field", actual, type.getFields()[index].type);
  }

  LogicalResult check(FieldOp field) {
    return checkField(typeOf(field.getInput()), field.getIndex(),
                      field.getType());
  }

  LogicalResult check(SequenceOp literal) {
    auto array = as<ArrayType>(literal);
    if (failed(require(array || as<SliceType>(literal), literal)))
      return failure();
    if (array && literal.getElements().size() > array.getLength())
      return op->emitOpError("has more elements than its array");
    return expectEach("element", literal.getElements(), getElement(literal));
  }

  //===--- Memory ---------------------------------------------------------===//

  LogicalResult check(VarOp var) {
    if (!var.getInit())
      return success();
    return expect("initial value", var.getInit().getType(),
                  var.getType().getElement());
  }

  LogicalResult check(GlobalAddrOp address) {
    Type type = program.lookupGlobal(address.getGlobalAttr().getAttr());
    if (!type)
      return op->emitOpError("refers to no global");
    return expect("variable", address.getType().getElement(), type);
  }

  LogicalResult check(FieldAddrOp field) {
    return checkField(stripPointer(typeOf(field.getBase())), field.getIndex(),
                      field.getType().getElement());
  }

  LogicalResult checkElement(Value base, Type element, Type actual) {
    if (failed(require(element != nullptr, base)))
      return failure();
    return expect("element", actual, element);
  }

  LogicalResult check(IndexAddrOp index) {
    return checkElement(index.getBase(), getAddressableElement(index.getBase()),
                        stripPointer(typeOf(index)));
  }

  LogicalResult check(IndexOp index) {
    return checkElement(index.getBase(), getElement(index.getBase()),
                        typeOf(index));
  }

  LogicalResult check(SliceOp slice) {
    Value base = slice.getBase();
    if (slice.getMax() && (!slice.getHigh() || isString(base)))
      return op->emitOpError("can only have 'max' with 'high', and no string");
    if (ArrayType array = asArray(base, /*throughPointer=*/true))
      return expect("result", typeOf(slice),
                    SliceType::get(array.getElement()));
    if (failed(require(isString(base) || as<SliceType>(base), base)))
      return failure();
    return expect("result", typeOf(slice), typeOf(base));
  }

  LogicalResult check(LenOp len) {
    Value input = len.getInput();
    return require(getElement(input) || isa<MapType, ChanType>(as<Type>(input)),
                   input);
  }

  LogicalResult check(CapOp cap) {
    Value input = cap.getInput();
    return require(
        (getElement(input) && !isString(input)) || as<ChanType>(input), input);
  }

  LogicalResult check(MakeOp make) {
    size_t sizes = make.getSizes().size();
    if (failed(
            require(isa<SliceType, MapType, ChanType>(as<Type>(make)), make)))
      return failure();
    if (as<SliceType>(make) ? sizes != 1 && sizes != 2 : sizes > 1)
      return op->emitOpError("has the wrong number of sizes");
    return success();
  }

  LogicalResult check(AppendOp append) {
    auto slice = as<SliceType>(append.getSlice());
    if (failed(require(slice != nullptr, append.getSlice())))
      return failure();
    return expectEach("element", append.getElements(), slice.getElement());
  }

  LogicalResult checkSliceAndSource() {
    Value target = op->getOperand(0), source = op->getOperand(1);
    auto slice = as<SliceType>(target);
    if (failed(require(slice != nullptr, target)) ||
        failed(require(as<SliceType>(source) || isString(source), source)))
      return failure();
    return expect("source's element", getElement(source), slice.getElement());
  }

  LogicalResult check(ClearOp clear) {
    Value input = clear.getInput();
    return require(as<SliceType>(input) || as<MapType>(input), input);
  }

  LogicalResult checkMapAccess() {
    auto map = as<MapType>(op->getOperand(0));
    if (failed(require(map != nullptr, op->getOperand(0))) ||
        failed(expect("key", typeOf(op->getOperand(1)), map.getKey())))
      return failure();
    if (isa<MapDeleteOp>(op))
      return success();
    Value element = isa<MapStoreOp>(op) ? op->getOperand(2) : op->getResult(0);
    return expect("element", typeOf(element), map.getElement());
  }

  //===--- Channels -------------------------------------------------------===//

  LogicalResult checkChannel(Value channel, Direction use, Value element) {
    auto type = as<ChanType>(channel);
    if (failed(require(type && type.allows(use), channel)))
      return failure();
    return element ? expect("element", typeOf(element), type.getElement())
                   : success();
  }

  LogicalResult checkChannels(ValueRange channels, Direction use,
                              ValueRange elements) {
    if (channels.size() != elements.size())
      return op->emitOpError("needs a value for each channel");
    return success(
        llvm::all_of_zip(channels, elements, [&](Value channel, Value element) {
          return succeeded(checkChannel(channel, use, element));
        }));
  }

  LogicalResult check(SendOp send) {
    return checkChannel(send.getChannel(), Direction::Send, send.getValue());
  }
  LogicalResult check(ReceiveOp receive) {
    return checkChannel(receive.getChannel(), Direction::Receive,
                        receive.getValue());
  }
  LogicalResult check(CloseOp close) {
    return checkChannel(close.getChannel(), Direction::Send, {});
  }
  LogicalResult check(SelectOp select) {
    if (failed(checkChannels(select.getSources(), Direction::Receive,
                             select.getReceived())))
      return failure();
    return checkChannels(select.getTargets(), Direction::Send,
                         select.getValues());
  }

  LogicalResult check(AtomicOp atomic) {
    using enum BasicKind;
    auto integer =
        dyn_cast<BasicType>(atomic.getAddress().getType().getElement());
    if (failed(require(integer && llvm::is_contained(
                                      {Int32, Int64, Uint32, Uint64, Uintptr},
                                      integer.getKind()),
                       atomic.getAddress())))
      return failure();
    AtomicKind kind = atomic.getKind();
    bool compares = kind == AtomicKind::CompareAndSwap;
    SmallVector<Type> values(kind == AtomicKind::Load ? 0 : 1 + compares,
                             integer);
    SmallVector<Type> results(kind != AtomicKind::Store,
                              compares ? getBasic(Bool) : integer);
    if (!llvm::equal(atomic.getValues().getTypes(), values) ||
        !llvm::equal(op->getResultTypes(), results))
      return op->emitOpError("does not have the operands and results of ")
             << AtomicOp::getFunctionName(kind, integer);
    return success();
  }

  LogicalResult check(GoOp start) {
    return expect("function", as<Type>(start.getCallee()),
                  FuncType::get(op->getContext(), {}, {}, false));
  }

  //===--- Statements -----------------------------------------------------===//

  LogicalResult check(YieldOp yield) {
    auto global = dyn_cast<GlobalOp>(op->getParentOp());
    return expect("value", yield.getValue().getType(),
                  global ? global.getType() : getBasic(BasicKind::Bool));
  }

  LogicalResult check(RangeOp range) {
    Value input = range.getInput();
    auto basic = as<BasicType>(input);
    SmallVector<Type, 2> variables;
    if (basic && basic.isIntegral())
      variables = {typeOf(input)};
    else if (auto map = as<MapType>(input))
      variables = {map.getKey(), map.getElement()};
    else if (Type element = getElement(input))
      variables = {getBasic(BasicKind::Int),
                   basic ? getBasic(BasicKind::Int32) : element};
    else
      return require(false, input);
    return expectAll("variable", range.getBodyRegion().getArguments(),
                     variables);
  }

  LogicalResult check(ReturnOp ret) {
    Operation *function = op;
    while (!isa<ClosureOp, FuncOp, GenericFuncOp>(function))
      function = function->getParentOp();
    Type signature =
        isa<ClosureOp>(function)
            ? function->getResult(0).getType()
            : function->getAttrOfType<TypeAttr>("signature").getValue();
    return expectAll("result", ret.getValues(),
                     cast<FuncType>(signature).getResults());
  }

  LogicalResult check(PanicOp panic) {
    return expect("value", panic.getValue().getType(),
                  InterfaceType::getAny(op->getContext()));
  }

  LogicalResult check(BindReceiverOp bind) {
    return require(env.lookup(bind.getType(), bind.getMethodAttr()).isMethod(),
                   bind.getReceiver());
  }

  /// Elsewhere, a mismatch may be in code that a test of the type guards.
  LogicalResult check(UnboxOp unbox) {
    auto box = unbox.getInput().getDefiningOp<BoxOp>();
    if (!box || box.getInput().getType() == unbox.getType() ||
        !isa<FuncOp, GenericFuncOp>(op->getParentOp()))
      return success();
    for (Operation *earlier = op; (earlier = earlier->getPrevNode());)
      if (!isMemoryEffectFree(earlier))
        return success();
    return expect("result", unbox.getType(), box.getInput().getType());
  }

  LogicalResult check(RecoverOp recover) {
    return expect("result", recover.getType(),
                  InterfaceType::getAny(op->getContext()));
  }

  LogicalResult check(PrintOp print) {
    for (Value value : print.getValues())
      if (failed(require(!isa<StructType, ArrayType, BoxType>(as<Type>(value)),
                         value)))
        return failure();
    return success();
  }

  //===--- Calls ----------------------------------------------------------===//

  /// These give the signature at the op's type arguments, or report an error.
  FuncType findCallee(FlatSymbolRefAttr symbol) {
    const FuncDecl *callee = program.lookupFunc(symbol.getAttr());
    if (!callee) {
      op->emitOpError("refers to no function");
      return {};
    }
    SmallVector<Type> args = getWrittenTypeArgs(op);
    if (failed(checkTypeArgs(op, env, args, callee->params)))
      return {};
    return cast<FuncType>(
        Substitution(callee->params, args)(callee->signature));
  }

  FuncType findMethod(Value receiver, StringAttr name) {
    ConstraintType listed = env.getConstraint(receiver.getType());
    Type signature = listed ? listed.getMethods().lookup(name) : nullptr;
    if (!signature) {
      op->emitOpError() << "finds no interface method " << name << " in "
                        << describeType(program, receiver.getType());
      return {};
    }
    SmallVector<Type> args = getWrittenTypeArgs(op);
    if (failed(checkArity(op, args.size(), countOwnParams(signature))))
      return {};
    OpenedSignature opened = instantiate(signature, args);
    if (failed(checkTypeArgs(op, env, args, opened.bounds)))
      return {};
    return opened.function;
  }

  LogicalResult checkCall(FuncType callee, ValueRange args, bool deferred) {
    if (!callee || failed(expectAll("argument", args, callee.getParams())))
      return failure();
    return expectAll("result", op->getResults(),
                     deferred ? ArrayRef<Type>() : callee.getResults());
  }

  LogicalResult check(CallIndirectOp call) {
    auto callee = as<FuncType>(call.getCallee());
    if (failed(require(callee != nullptr, call.getCallee())))
      return failure();
    return checkCall(callee, call.getArgs(), call.getDeferred());
  }

  LogicalResult check(ClosureOp closure) {
    return checkBody(op, closure.getBodyRegion(), closure.getType());
  }

  Operation *op;
  const TypeEnv &env;
  const Program &program;
  Substitution choice;
};
} // namespace

static LogicalResult checkEachChoice(Operation *op, const TypeEnv &env,
                                     ArrayRef<ParamType> undecided,
                                     const Substitution &choice) {
  if (undecided.empty())
    return OpChecker(op, env, choice).check();
  ConstraintType bound = env.getConstraint(undecided.front());
  if (!bound.getRestricted())
    return checkEachChoice(op, env, undecided.drop_front(), choice);
  for (Type type : env.getUnderlyingTypes(undecided.front())) {
    Substitution extended = choice;
    extended.bind(undecided.front(), type);
    if (failed(checkEachChoice(op, env, undecided.drop_front(), extended)))
      return failure();
  }
  return success();
}

LogicalResult fgg::checkOp(Operation *op, const TypeEnv &env) {
  // `isConvertible` goes through type sets itself.
  if (env.getParams().empty() || isa<ConvertOp>(op))
    return OpChecker(op, env, {}).check();
  return checkEachChoice(op, env, getTypeSetParams(op), {});
}
