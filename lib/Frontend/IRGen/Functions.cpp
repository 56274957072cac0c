//===- Functions.cpp - Bodies, variables and returns ----------------------===//

#include "lib/Frontend/IRGen/FunctionGenerator.h"
#include "lib/Support/Locations.h"

#include "llvm/Support/SaveAndRestore.h"

namespace mlir::fgg::frontend {

FunctionGenerator::FunctionGenerator(const CheckedProgram &checked,
                                     const Locations &locations,
                                     ArrayRef<TypeParam> typeParams)
    : checked(checked), program(checked.program), locations(locations),
      env(program, typeParams), builder(program.getContext()),
      anyType(fg::InterfaceType::getAny(program.getContext())),
      boolType(fg::BasicType::getBool(program.getContext())),
      intType(fg::BasicType::getInt(program.getContext())) {}

/// Where the operation itself is written, as a chain's links all start alike.
Location FunctionGenerator::at(const Expr *expr) const {
  if (const auto *call = dyn_cast<CallExpr>(expr)) {
    // A function literal is called where it ends.
    if (isa<ClosureExpr>(call->callee))
      return at(call->open);
    expr = checked.stripTypeArgs(call->callee);
  }
  return at(
      TypeSwitch<const Expr *, Position>(expr)
          .Case([](const SelectorExpr *node) { return node->member->position; })
          .Case([](const BinaryExpr *node) { return node->opPosition; })
          .Case([](const AssertExpr *node) { return node->type->position; })
          .Default(expr->position));
}

StringAttr FunctionGenerator::getNameAttr(const Variable &variable) {
  return variable.name == "_" ? nullptr : builder.getStringAttr(variable.name);
}

Location FunctionGenerator::getNamedLoc(const Variable *variable,
                                        Position fallback) const {
  if (!variable || variable->name == "_")
    return at(fallback);
  return NameLoc::get(StringAttr::get(program.getContext(), variable->name),
                      at(variable->position));
}

void FunctionGenerator::fill(Region &region,
                             function_ref<void()> emitContents) {
  OpBuilder::InsertionGuard guard(builder);
  builder.createBlock(&region);
  emitContents();
}

Value FunctionGenerator::createVariable(Location loc, Type type, Value init,
                                        StringAttr name) {
  return fg::VarOp::create(builder, loc, fg::PointerType::get(type), name,
                           init);
}

void FunctionGenerator::declare(const Variable &variable, Value init) {
  variables[&variable] = Place::ofAddress(createVariable(
      at(variable.position), variable.type, init, getNameAttr(variable)));
}

void FunctionGenerator::bindArgument(const Variable &variable, Value argument) {
  if (variable.isMutable)
    declare(variable, argument);
  else
    variables[&variable] = Place::ofValue(argument);
}

void FunctionGenerator::emitBody(const Body &body, Region &region) {
  llvm::SaveAndRestore inner(
      frame, Frame{.body = &body,
                   .isLiteral = isa<fg::ClosureOp>(region.getParentOp()),
                   .isWrapped = body.hasNamedResults && body.hasDefer});
  Location start = at(body.block->position), end = at(body.block->end);
  fill(region, [&] {
    for (const Variable *param : body.params)
      bindArgument(
          *param,
          region.addArgument(param->type, getNamedLoc(param, param->position)));
    if (body.hasNamedResults || body.rangesOverFunction)
      for (const Variable *result : body.results)
        variables[result] = Place::ofAddress(
            createVariable(at(result->position), result->type, {},
                           frame.isWrapped && result->name == "_"
                               ? builder.getStringAttr("result")
                               : getNameAttr(*result)));
    auto emitContents = [&] { emitStatements(body.block->statements); };
    if (frame.isWrapped) {
      // Deferred calls have run, and may have set the results, when this
      // returns.
      Callee contents{.value = emitThunk(start, emitContents)};
      // A stack trace shows the closure as the function, and not this call.
      contents.value.getDefiningOp()->setLoc(nameClosure(start, ""));
      Location own = getFileLocation(region.getParentOp()->getLoc());
      if (body.recoverCall)
        forward(own, contents, {}, {});
      else
        invoke(own, contents, {}, {});
      return returnResults(end);
    }
    emitContents();
    if (!body.results.empty() && !fg::terminates(region.front()))
      fg::UnreachableOp::create(builder, end);
  });
}

void FunctionGenerator::emitStaticValue(const Variable &variable,
                                        Region &region) {
  fill(region, [&] {
    fg::YieldOp::create(
        builder, at(variable.position),
        emitAs(variable.initializer->values.front(), variable.type));
  });
}

void FunctionGenerator::emitInitializers(
    ArrayRef<const Initializer *> initializers, Region &region) {
  fill(region, [&] {
    for (const Initializer *initializer : initializers) {
      auto types =
          llvm::map_to_vector(initializer->targets,
                              [](const Variable *each) { return each->type; });
      for (auto [target, value] : llvm::zip(
               initializer->targets, emitAll(initializer->values, types))) {
        if (target->name == "_")
          continue;
        Location loc = at(target->position);
        fg::StoreOp::create(
            builder, loc, value,
            fg::GlobalAddrOp::create(builder, loc,
                                     fg::PointerType::get(target->type),
                                     target->symbol));
      }
    }
  });
}

Value FunctionGenerator::emitClosure(const ClosureExpr *expr) {
  Location loc = nameClosure(at(expr), (frame.isLiteral ? "." : ".func") +
                                           Twine(++frame.literalCount));
  auto closure = fg::ClosureOp::create(builder, loc, checked.getType(expr));
  emitBody(*checked.closures.at(expr), closure.getBodyRegion());
  return closure;
}

Value FunctionGenerator::emitWrapper(
    Location loc, fg::FuncType type,
    function_ref<Values(ValueRange)> emitContents) {
  auto closure = fg::ClosureOp::create(builder, loc, type);
  Region &region = closure.getBodyRegion();
  fill(region, [&] {
    for (Type param : type.getParams())
      region.addArgument(param, loc);
    Values results = emitContents(region.getArguments());
    if (!results.empty())
      fg::ReturnOp::create(builder, loc, results);
  });
  return closure;
}

Value FunctionGenerator::emitThunk(Location loc,
                                   function_ref<void()> emitContents) {
  return emitWrapper(loc, fg::FuncType::get(loc.getContext(), {}, {}, false),
                     [&](ValueRange) {
                       emitContents();
                       return Values();
                     });
}

void FunctionGenerator::emitReturn(const ReturnStmt *stmt) {
  Location loc = at(stmt->position);
  ArrayRef<Variable *> results = frame.body->results;
  if (stmt->values.empty())
    return emitLeave(loc);
  orderOperands(stmt->values);
  Values values = emitAll(
      stmt->values, llvm::map_to_vector(results, [](const Variable *each) {
        return each->type;
      }));
  bool isObserved = llvm::any_of(results, [](const Variable *each) {
    return each->isAddressed || each->isCaptured;
  });
  if (!isObserved && !frame.isWrapped && frame.loops.empty()) {
    fg::ReturnOp::create(builder, loc, values);
    return;
  }
  // A result that is returned as itself stays as it is.
  for (auto [index, result] : llvm::enumerate(results))
    if (index >= stmt->values.size() ||
        checked.getEntity<Variable>(stmt->values[index]) != result)
      store(loc, variables.at(result), values[index]);
  emitLeave(loc);
}

/// Returns what the result variables hold.
void FunctionGenerator::emitLeave(Location loc) {
  if (!frame.loops.empty())
    leaveIterator(loc, nullptr);
  else if (frame.isWrapped)
    fg::ReturnOp::create(builder, loc, ValueRange());
  else
    returnResults(loc);
}

void FunctionGenerator::returnResults(Location loc) {
  Values values;
  for (const Variable *result : frame.body->results)
    values.push_back(load(loc, variables.at(result)));
  fg::ReturnOp::create(builder, loc, values);
}

} // namespace mlir::fgg::frontend
