//===- Calls.cpp - Calls, function values and defer -----------------------===//

#include "lib/Frontend/IRGen/FunctionGenerator.h"

#include "dialects/Typing/Units.h"
#include "lib/Support/Receivers.h"

namespace mlir::fgg::frontend {

size_t FunctionGenerator::countValues(ExprList exprs) const {
  auto tuple = exprs.size() == 1
                   ? dyn_cast<TupleType>(checked.getType(exprs.front()))
                   : nullptr;
  return tuple ? tuple.size() : exprs.size();
}

Values FunctionGenerator::emitCall(const CallExpr *expr) {
  if (checked.getInfo(expr->callee).mode == Mode::Type)
    return {convert(at(expr), emit(expr->args.front()), checked.getType(expr))};
  if (Measure kind = checked.getMeasure(expr); kind != Measure::None)
    return {emitMeasure(expr, kind)};
  return prepareCall(expr, Timing::Now)();
}

/// Measures a type that holds a parameter. The operand is not evaluated.
Value FunctionGenerator::emitMeasure(const CallExpr *expr, Measure kind) {
  Location loc = at(expr);
  const Expr *operand = expr->args.front();
  Type uintptr = checked.getType(expr);
  if (kind != Measure::Offset) {
    Value zero = fg::ZeroOp::create(builder, loc, checked.getType(operand));
    return invoke(loc, emitCallee(expr->callee), zero, uintptr).front();
  }

  const Member &field = checked.members.at(operand);
  Type base = checked.getType(cast<SelectorExpr>(operand)->base);
  if (auto pointer = program.getAs<fg::PointerType>(base))
    base = pointer.getElement();
  Place whole = Place::ofAddress(createVariable(loc, base));
  Place part =
      selectField(loc, selectPath(loc, whole, field.path), field.fieldIndex);
  auto getNumber = [&](const Place &place) {
    return convert(loc,
                   convert(loc, getAddress(place),
                           fg::UnsafePointerType::get(loc.getContext())),
                   uintptr);
  };
  Value end = getNumber(part);
  return emitArithmetic(loc, Tok::Minus, end, getNumber(whole));
}

FunctionGenerator::PreparedCall
FunctionGenerator::prepareCall(const CallExpr *expr, Timing timing) {
  orderOperandsOf(expr);
  if (const auto *builtin = checked.getEntity<Builtin>(expr->callee))
    return [this, expr, kind = builtin->which,
            args = emitBuiltinOperands(expr, builtin->which)] {
      Value result = applyBuiltin(expr, kind, args);
      return result ? Values{result} : Values();
    };
  auto signature = getCore<fg::FuncType>(checked.getType(expr->callee));
  Callee callee = emitCallee(expr->callee);
  Values args = emitArguments(expr, signature);
  // So that the backend has no count whose type is a parameter.
  if (checked.unit && callee.decl && args.size() == 2 &&
      callee.decl->symbol.strref().starts_with(unsafePrefix))
    args[1] = convert(at(expr), args[1], callee.typeArgs.back() = intType);
  // A deferred `fg.invoke` checks its interface by itself.
  if (timing != Timing::Now)
    evaluateReceiver(at(expr), callee, timing != Timing::Deferred);
  return [this, expr, signature, timing, callee = std::move(callee),
          args = std::move(args)] {
    return timing == Timing::Forwarded
               ? forward(at(expr), callee, args, signature.getResults())
               : invoke(at(expr), callee, args, signature.getResults(),
                        timing == Timing::Deferred);
  };
}

/// For a call that comes later. Binding the method of a nil interface panics at
/// once, as a nil pointer does.
void FunctionGenerator::evaluateReceiver(Location loc, Callee &callee,
                                         bool checksInterface) {
  if (!callee.method)
    return;
  if (isa<ParamType>(callee.value.getType()))
    callee.value =
        BindReceiverOp::create(builder, loc, callee.value, callee.method);
  if (!checksInterface || !program.isInterface(callee.value.getType()))
    return;
  auto check = fg::IfOp::create(
      builder, loc, fg::IsNilOp::create(builder, loc, callee.value));
  fill(check.getThenRegion(), [&] {
    load(loc, Place::ofAddress(fg::ZeroOp::create(
                  builder, loc, fg::PointerType::get(intType))));
  });
}

Callee FunctionGenerator::emitCallee(const Expr *expr) {
  const Expr *name = checked.stripTypeArgs(expr);
  if (const auto *function = checked.getEntity<Function>(name))
    return {.decl = function->decl, .typeArgs = checked.typeArgs.lookup(name)};
  if (auto member = checked.members.find(name);
      member != checked.members.end() && member->second.isMethod()) {
    const Expr *base = cast<SelectorExpr>(name)->base;
    if (checked.getInfo(base).mode != Mode::Type)
      return bindMethod(at(name), emitPlace(base), name);
  }
  return {.value = toCore(at(expr), emit(expr))};
}

/// Goes through embedded fields, and takes an address or follows a pointer, to
/// get the receiver that the method of `selector` wants.
Callee FunctionGenerator::bindMethod(Location loc, Place receiver,
                                     const Expr *selector) {
  const Member &method = checked.members.at(selector);
  receiver = selectPath(loc, std::move(receiver), method.path);
  bool hasPointer = receiver.type != method.owner;
  Callee callee{.decl = method.decl, .method = method.name};
  callee.value = wantsPointer(method) && !hasPointer ? getAddress(receiver)
                                                     : load(loc, receiver);
  if (hasPointer && !wantsPointer(method))
    callee.value = load(loc, dereference(loc, callee.value));
  if (method.decl)
    llvm::append_range(callee.typeArgs, getTypeArgs(method.owner));
  callee.typeArgs.append(checked.typeArgs.lookup(selector));
  return callee;
}

Values FunctionGenerator::emitArguments(const CallExpr *expr,
                                        fg::FuncType signature) {
  ArrayRef<Type> params = signature.getParams();
  if (!signature.getVariadic() || expr->spread)
    return emitAll(expr->args, params);
  size_t fixed = params.size() - 1;
  SmallVector<Type> types(params.take_front(fixed));
  types.resize(countValues(expr->args),
               cast<fg::SliceType>(params.back()).getElement());
  Values args = emitAll(expr->args, types);
  Value rest;
  if (args.size() == fixed)
    rest = fg::ZeroOp::create(builder, at(expr), params.back());
  else
    rest = fg::SequenceOp::create(builder, at(expr), params.back(),
                                  ArrayRef(args).drop_front(fixed));
  args.truncate(fixed);
  args.push_back(rest);
  return args;
}

Values FunctionGenerator::invoke(Location loc, const Callee &callee,
                                 ValueRange args, TypeRange results,
                                 bool deferred) {
  if (deferred)
    results = {};
  ArrayAttr typeArgs = callee.typeArgs.empty()
                           ? nullptr
                           : builder.getTypeArrayAttr(callee.typeArgs);
  UnitAttr mark = deferred ? builder.getUnitAttr() : nullptr;
  Operation *call = nullptr;
  if (callee.decl) {
    SmallVector<Value> operands;
    if (callee.value)
      operands.push_back(callee.value);
    llvm::append_range(operands, args);
    auto symbol = FlatSymbolRefAttr::get(callee.decl->symbol);
    if (typeArgs)
      call = GenericCallOp::create(builder, loc, results, symbol, typeArgs,
                                   operands, mark);
    else
      call = fg::CallOp::create(builder, loc, results, symbol, operands, mark);
  } else if (typeArgs) {
    call = GenericInvokeOp::create(builder, loc, results, callee.value,
                                   callee.method, typeArgs, args, mark);
  } else if (callee.method) {
    call = fg::InvokeOp::create(builder, loc, results, callee.value,
                                callee.method, args, mark);
  } else {
    call = fg::CallIndirectOp::create(builder, loc, results, callee.value, args,
                                      mark);
  }
  return call->getResults();
}

//===----------------------------------------------------------------------===//
// Functions and methods as values
//===----------------------------------------------------------------------===//

Values FunctionGenerator::forward(Location loc, const Callee &callee,
                                  ValueRange args, TypeRange results) {
  Values values = invoke(loc, callee, args, results);
  // Where the wrapper is deferred, the callee may recover.
  builder.getInsertionBlock()->back().setDiscardableAttr(fg::forwardsAttrName,
                                                         builder.getUnitAttr());
  return values;
}

Value FunctionGenerator::emitFunctionRef(Location loc, const FuncDecl &decl,
                                         ArrayRef<Type> typeArgs, Type type) {
  if (typeArgs.empty())
    return fg::FuncRefOp::create(builder, loc, type, decl.symbol);
  return GenericFuncRefOp::create(builder, loc, type, decl.symbol,
                                  builder.getTypeArrayAttr(typeArgs));
}

Value FunctionGenerator::emitFunctionValue(const Expr *expr) {
  const Expr *name = checked.stripTypeArgs(expr);
  Location loc = at(name);
  auto type = cast<fg::FuncType>(checked.getType(expr));
  if (const auto *selector = dyn_cast<SelectorExpr>(name);
      checked.members.contains(name) &&
      checked.getInfo(selector->base).mode == Mode::Type)
    return emitMethodExpr(loc, selector, type);
  Callee callee = emitCallee(expr);
  if (!callee.value)
    return emitFunctionRef(loc, *callee.decl, callee.typeArgs, type);
  evaluateReceiver(loc, callee, /*checksInterface=*/true);
  return emitWrapper(loc, type, [&](ValueRange args) {
    return forward(loc, callee, args, type.getResults());
  });
}

Value FunctionGenerator::emitMethodExpr(Location loc, const SelectorExpr *expr,
                                        fg::FuncType type) {
  const Member &method = checked.members.at(expr);
  if (method.decl && method.path.empty() &&
      method.indirect == method.decl->hasPointerReceiver()) {
    SmallVector<Type> typeArgs =
        getMethodArgs(method, checked.typeArgs.lookup(expr));
    return emitFunctionRef(loc, *method.decl, typeArgs, type);
  }
  return emitWrapper(loc, type, [&](ValueRange args) {
    return forward(loc, bindMethod(loc, Place::ofValue(args.front()), expr),
                   args.drop_front(), type.getResults());
  });
}

void FunctionGenerator::emitDefer(const DeferStmt *stmt) {
  Location loc = at(stmt->position);
  const auto *builtin = checked.getEntity<Builtin>(stmt->call->callee);
  if (builtin && builtin->which == BuiltinKind::Recover) {
    if (frame.loops.empty())
      fg::RecoverOp::create(builder, loc, anyType, /*deferred=*/true);
    else
      store(loc, Place::ofAddress(frame.defersRecover), emitBool(loc, true));
    return;
  }
  if (frame.loops.empty() && !builtin) {
    prepareCall(stmt->call, Timing::Deferred)();
    return;
  }
  Value thunk = emitThunk(loc, prepareCall(stmt->call, Timing::Forwarded));
  if (frame.loops.empty()) {
    invoke(loc, {.value = thunk}, {}, {}, /*deferred=*/true);
    return;
  }
  Place list = Place::ofAddress(frame.deferredCalls);
  store(loc, list, fg::AppendOp::create(builder, loc, load(loc, list), thunk));
}

} // namespace mlir::fgg::frontend
