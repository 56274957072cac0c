//===- IRGen.cpp - The declarations of the module -------------------------===//

#include "lib/Frontend/IRGen/IRGen.h"

#include "lib/Frontend/IRGen/Emitter.h"

namespace mlir::fgg::frontend {
namespace {

class ModuleEmitter {
public:
  ModuleEmitter(const CheckedProgram &checked, const Locations &locations,
                ModuleOp module)
      : checked(checked), locations(locations),
        builder(OpBuilder::atBlockEnd(module.getBody())) {}

  void emit();

private:
  void emit(const TypeDecl &decl, Location loc);
  void emit(const Function &function);
  void emitInitialization(const Package &package);
  /// The names and the bounds.
  std::pair<ArrayAttr, ArrayAttr> getAttrs(ArrayRef<TypeParam> params);

  const CheckedProgram &checked;
  const Locations &locations;
  OpBuilder builder;
};

} // namespace

std::pair<ArrayAttr, ArrayAttr>
ModuleEmitter::getAttrs(ArrayRef<TypeParam> params) {
  SmallVector<Attribute> names;
  SmallVector<Type> bounds;
  for (const TypeParam &param : params) {
    names.push_back(param.type.getParamName());
    bounds.push_back(param.bound);
  }
  return {builder.getArrayAttr(names), builder.getTypeArrayAttr(bounds)};
}

void ModuleEmitter::emit(const TypeDecl &decl, Location loc) {
  StringAttr source = decl.sourceName;
  if (source.getValue() == "main." + decl.symbol.str())
    source = nullptr;
  auto underlying = TypeAttr::get(decl.underlying);
  if (decl.params.empty()) {
    fg::TypeOp::create(builder, loc, decl.symbol, underlying, source,
                       decl.methodParams);
    return;
  }
  auto [names, bounds] = getAttrs(decl.params);
  GenericTypeOp::create(builder, loc, decl.symbol, names, bounds, underlying,
                        source, decl.methodParams);
}

void ModuleEmitter::emit(const Function &function) {
  const FuncDecl &decl = *function.decl;
  const Package &package = *function.file->package;
  Location loc = locations.get(function.position);
  auto signature = TypeAttr::get(decl.signature);
  Operation *op = nullptr;
  if (decl.params.empty()) {
    bool isProvided = package.isStandard &&
                      (!function.spec->body || function.spec->isMarkedStandard);
    op = fg::FuncOp::create(
        builder, loc, decl.symbol, signature, decl.method,
        isProvided ? builder.getStringAttr(package.path) : nullptr,
        function.isInit() ? builder.getUnitAttr() : nullptr);
  } else {
    auto [names, bounds] = getAttrs(decl.params);
    op = GenericFuncOp::create(builder, loc, decl.symbol, names, bounds,
                               signature, decl.method);
  }
  if (function.spec->body)
    Emitter(checked, locations, decl.params)
        .emitBody(function.body, op->getRegion(0));
}

void ModuleEmitter::emitInitialization(const Package &package) {
  if (!package.initializers.empty()) {
    auto init = fg::FuncOp::create(
        builder,
        locations.get(package.initializers.front()->targets[0]->position),
        package.initSymbol,
        TypeAttr::get(fg::FuncType::get(builder.getContext(), {}, {}, false)),
        /*method=*/nullptr, /*package=*/nullptr, builder.getUnitAttr());
    Emitter(checked, locations, {})
        .emitInitializers(package, init.getBodyRegion());
  }
  for (const Entity *member : package.members)
    if (const auto *function = dyn_cast<Function>(member);
        function && function->isInit())
      emit(*function);
}

void ModuleEmitter::emit() {
  for (const Entity *entity : checked.declarations) {
    Location loc = locations.get(entity->position);
    if (const auto *type = dyn_cast<TypeName>(entity))
      emit(*type->decl, loc);
    else if (isa<Variable>(entity))
      fg::GlobalOp::create(builder, loc, entity->symbol,
                           TypeAttr::get(entity->type));
    else if (!cast<Function>(entity)->isInit())
      emit(*cast<Function>(entity));
  }
  for (const Package *package : checked.packages)
    emitInitialization(*package);
}

OwningOpRef<ModuleOp> generateIR(const CheckedProgram &checked,
                                 const Locations &locations) {
  OwningOpRef<ModuleOp> module = ModuleOp::create(locations.get({1, 1, 1}));
  ModuleEmitter(checked, locations, *module).emit();
  return module;
}

} // namespace mlir::fgg::frontend
