//===- Loops.cpp - For and range statements -------------------------------===//

#include "lib/Frontend/IRGen/FunctionGenerator.h"
#include "lib/Frontend/Packages/BuildConstraints.h"
#include "lib/Support/Locations.h"

namespace mlir::fgg::frontend {

/// Whether something may see a variable after its turn of a loop.
static bool outlivesTurn(const Variable &variable) {
  return variable.isAddressed || variable.isCaptured;
}

static bool isSharedByTurns(const Variable &variable) {
  const File &file = *variable.file;
  unsigned version = file.syntax.goVersion;
  if (!version && file.package->info)
    version = file.package->info->goVersion;
  return outlivesTurn(variable) && version &&
         version < kOwnLoopVariablesVersion;
}

/// Each turn has its own copy of the loop's variables. That only shows for one
/// that outlives its turn, which is then reached through a cell:
///
///   cell := &i; for cond(*cell) { body(*cell) } post { i := *cell; cell = &i;
///   ... }
void FunctionGenerator::emitFor(const ForStmt *stmt) {
  Location loc = at(stmt->position);
  SmallVector<std::pair<const Variable *, Place>> cells;
  if (const auto *init = dyn_cast_if_present<AssignStmt>(stmt->init)) {
    for (const Expr *target : init->targets) {
      const auto *variable = checked.getEntity<Variable>(target);
      if (!checked.definitions.contains(target) || !variable->isMutable ||
          !outlivesTurn(*variable) || isSharedByTurns(*variable))
        continue;
      Value address = variables.at(variable).base;
      cells.emplace_back(variable, Place::ofAddress(createVariable(
                                       loc, address.getType(), address)));
    }
  }
  auto fillPart = [&](Region &region, function_ref<void()> emitContents) {
    fill(region, [&] {
      for (const auto &[variable, cell] : cells)
        variables[variable] = Place::ofAddress(load(loc, cell));
      emitContents();
    });
  };

  auto loop = fg::ForOp::create(builder, loc, enterTarget(stmt));
  if (stmt->condition)
    fillPart(loop.getCondition(), [&] {
      fg::YieldOp::create(builder, loc, emitCondition(stmt->condition));
    });
  fillPart(loop.getBodyRegion(),
           [&] { emitStatements(stmt->body->statements); });
  if (stmt->post || !cells.empty())
    fillPart(loop.getPost(), [&] {
      for (const auto &[variable, cell] : cells) {
        declare(*variable, load(loc, variables.at(variable)));
        store(loc, cell, variables.at(variable).base);
      }
      if (stmt->post)
        emitStatement(stmt->post);
    });
}

/// Gives the current block the values of one turn, and binds or stores them.
void FunctionGenerator::addRangeArguments(const RangeStmt *stmt,
                                          TypeRange types) {
  Block *block = builder.getInsertionBlock();
  for (auto [index, type] : llvm::enumerate(types)) {
    bool isNamed = stmt->defines && index < stmt->targets.size();
    block->addArgument(type, getNamedLoc(isNamed ? checked.getEntity<Variable>(
                                                       stmt->targets[index])
                                                 : nullptr,
                                         stmt->position));
  }
  bindRangeValues(stmt, block->getArguments());
}

void FunctionGenerator::bindRangeValues(const RangeStmt *stmt,
                                        ValueRange values) {
  SmallVector<Place, 2> places;
  for (const Expr *target : stmt->targets)
    places.push_back(stmt->defines || isBlank(target) ? Place()
                                                      : emitPlace(target));
  for (auto [target, place, argument] :
       llvm::zip(stmt->targets, places, values)) {
    if (isBlank(target))
      continue;
    Location loc = at(target);
    if (!stmt->defines) {
      store(loc, place, convert(loc, argument, place.type));
      continue;
    }
    const Variable &variable = *checked.getEntity<Variable>(target);
    Value value = convert(loc, argument, variable.type);
    if (isSharedByTurns(variable))
      store(loc, variables.at(&variable), value);
    else if (isa<BlockArgument>(argument))
      bindArgument(variable, value);
    else
      declare(variable, value);
  }
}

void FunctionGenerator::emitRange(const RangeStmt *stmt) {
  Location loc = at(stmt->position);
  Type type = checked.getType(stmt->input), core = env.getCoreType(type);
  if (stmt->defines)
    for (const Expr *target : stmt->targets)
      if (const auto *variable = checked.getEntity<Variable>(target);
          isSharedByTurns(*variable))
        declare(*variable, {});
  if (isa<fg::FuncType>(core))
    return emitIteratorLoop(stmt);
  if (isa<fg::ChanType>(core))
    return emitChannelLoop(stmt);

  Value input;
  SmallVector<Type, 2> types{intType};
  auto array = program.getAs<fg::ArrayType>(stripPointer(core));
  if (array && (stmt->targets.size() < 2 || isBlank(stmt->targets[1]))) {
    // Only the length is needed, so only calls are evaluated.
    if (getEffects(stmt->input).calls)
      emit(stmt->input);
    input = emitInt(loc, static_cast<int64_t>(array.getLength()));
  } else {
    input = emit(stmt->input);
    auto basic = dyn_cast<fg::BasicType>(core);
    input = toCore(loc, input);
    if (basic && basic.isIntegral())
      types = {input.getType()};
    else if (basic)
      types.push_back(
          fg::BasicType::get(loc.getContext(), fg::BasicKind::Int32));
    else if (isa<fg::MapType>(core))
      types = getComponents(core);
    else
      types.push_back(getComponents(array ? array : core).front());
  }
  fill(fg::RangeOp::create(builder, loc, enterTarget(stmt), input)
           .getBodyRegion(),
       [&] {
         addRangeArguments(stmt, types);
         emitStatements(stmt->body->statements);
       });
}

//===----------------------------------------------------------------------===//
// Loops over functions
//===----------------------------------------------------------------------===//
//
// The body becomes the closure that the iterator calls. A jump out of it notes
// its number in the loop's state and stops the iterator, and is then taken:
//
//   for x := range seq {        state := running
//     if p(x) { return }   =>   seq(func(x) bool {
//   }                             if p(x) { state = 2; return false }
//                                 return true
//                               })
//                               if state == 2 { return }
//
// The state is `inBody` while the body runs, and so stays that after a panic,
// which the iterator may not swallow.

// The package internal/faults also knows the first two.
static constexpr int64_t inBody = -2;
static constexpr int64_t over = -1;
static constexpr int64_t running = 0;
static constexpr int64_t done = 1;
static constexpr int64_t firstExit = 2;

void FunctionGenerator::leaveIterator(Location loc, const BranchStmt *exit) {
  IteratorLoop &loop = frame.loops.back();
  int64_t state = done;
  if (!exit || checked.jumpTargets.at(exit) != loop.stmt) {
    if (!llvm::is_contained(loop.exits, exit))
      loop.exits.push_back(exit);
    state = firstExit + (llvm::find(loop.exits, exit) - loop.exits.begin());
  }
  store(loc, Place::ofAddress(loop.state), emitInt(loc, state));
  fg::ReturnOp::create(builder, loc, emitBool(loc, false));
}

void FunctionGenerator::continueIterator(Location loc) {
  store(loc, Place::ofAddress(frame.loops.back().state), emitInt(loc, running));
  fg::ReturnOp::create(builder, loc, emitBool(loc, true));
}

/// A `defer` in the closure belongs to the function around it. So the closure
/// adds to a list, and the function defers a wrapper that defers all on the
/// list in its own place.
void FunctionGenerator::emitDeferredCallList(Location loc) {
  auto thunk = fg::FuncType::get(loc.getContext(), {}, {}, false);
  frame.deferredCalls = createVariable(loc, fg::SliceType::get(thunk));
  Value runAll = emitThunk(loc, [&] {
    Value calls = load(loc, Place::ofAddress(frame.deferredCalls));
    Region &body =
        fg::RangeOp::create(builder, loc, StringAttr(), calls).getBodyRegion();
    fill(body, [&] {
      body.addArgument(intType, loc);
      invoke(loc, {.value = body.addArgument(thunk, loc)}, {}, {},
             /*deferred=*/true);
      body.front().back().setDiscardableAttr(fg::forwardsAttrName,
                                             builder.getUnitAttr());
    });
  });
  invoke(loc, {.value = runAll}, {}, {}, /*deferred=*/true);
}

/// Panics unless the iterator may call the body in `state`, or return.
void FunctionGenerator::checkLoopState(const RangeStmt *stmt, Value state,
                                       bool hasReturned) {
  Location loc = at(stmt->position);
  Value isWrong = fg::CompareOp::create(
      builder, loc, hasReturned ? fg::Predicate::Eq : fg::Predicate::Ne, state,
      emitInt(loc, hasReturned ? inBody : running));
  fill(fg::IfOp::create(builder, loc, isWrong).getThenRegion(), [&] {
    invoke(loc, {.decl = checked.reportMisusedYield.at(stmt)->decl},
           {state, emitBool(loc, hasReturned)}, {});
  });
}

void FunctionGenerator::emitIteratorBody(const RangeStmt *stmt,
                                         fg::FuncType type) {
  Location loc = at(stmt->position);
  Place state = Place::ofAddress(frame.loops.back().state);
  checkLoopState(stmt, load(loc, state), /*hasReturned=*/false);
  store(loc, state, emitInt(loc, inBody));
  addRangeArguments(stmt, type.getParams());
  emitStatements(stmt->body->statements);
  if (!fg::terminates(*builder.getInsertionBlock()))
    continueIterator(at(stmt->body->end));
}

void FunctionGenerator::emitIteratorLoop(const RangeStmt *stmt) {
  Location loc = at(stmt->position);
  Value iterator = toCore(loc, emit(stmt->input));
  Type yieldType =
      getCore<fg::FuncType>(iterator.getType()).getParams().front();
  auto bodyType = getCore<fg::FuncType>(yieldType);
  if (checked.loopsThatDefer.contains(stmt))
    emitDeferredCallList(loc);
  bool defersRecover = checked.loopsThatDeferRecover.contains(stmt);
  if (defersRecover)
    frame.defersRecover = createVariable(loc, boolType);
  Place state = Place::ofAddress(createVariable(loc, intType));

  frame.loops.push_back({stmt, state.base});
  enterTarget(stmt);
  auto body = fg::ClosureOp::create(
      builder, nameClosure(loc, "-range" + Twine(++frame.iteratorLoopCount)),
      bodyType);
  fill(body.getBodyRegion(), [&] { emitIteratorBody(stmt, bodyType); });
  IteratorLoop loop = frame.loops.pop_back_val();
  invoke(loc, {.value = iterator}, convert(loc, body, yieldType), {});

  if (defersRecover)
    fill(fg::IfOp::create(builder, loc,
                          load(loc, Place::ofAddress(frame.defersRecover)))
             .getThenRegion(),
         [&] {
           fg::RecoverOp::create(builder, loc, anyType, /*deferred=*/true);
         });
  Value current = load(loc, state);
  checkLoopState(stmt, current, /*hasReturned=*/true);
  store(loc, state, emitInt(loc, over));
  for (auto [index, exit] : llvm::enumerate(loop.exits)) {
    Value isTaken = fg::CompareOp::create(
        builder, loc, fg::Predicate::Eq, current,
        emitInt(loc, firstExit + static_cast<int64_t>(index)));
    fill(fg::IfOp::create(builder, loc, isTaken).getThenRegion(), [&] {
      if (exit)
        emitBranch(exit);
      else
        emitLeave(loc);
    });
  }
}

} // namespace mlir::fgg::frontend
