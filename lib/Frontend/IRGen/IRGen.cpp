//===- IRGen.cpp - The declarations of the module -------------------------===//

#include "lib/Frontend/IRGen/IRGen.h"

#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/Units.h"
#include "lib/Frontend/IRGen/Embedding.h"
#include "lib/Frontend/IRGen/Exports.h"
#include "lib/Frontend/IRGen/FunctionGenerator.h"
#include "lib/Frontend/IRGen/Linkage.h"
#include "lib/Frontend/IRGen/StaticValues.h"
#include "lib/Units/Importer.h"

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
  void emit(const Entity &entity);
  Operation *emitType(const TypeDecl &decl, Location loc);
  Operation *emitVariable(const Variable &variable, Location loc);
  Operation *emitFunction(const Function &function, Location loc);
  void addRuntimeNames(Operation *op, const TypeName &type);
  void emitInitialization(const Package &package);
  /// The names and the bounds.
  std::pair<ArrayAttr, ArrayAttr> getAttrs(ArrayRef<TypeParam> params);

  const CheckedProgram &checked;
  const Locations &locations;
  OpBuilder builder;
  StaticValues staticValues{checked};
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

Operation *ModuleEmitter::emitType(const TypeDecl &decl, Location loc) {
  StringAttr source = decl.sourceName;
  if (source.getValue() == "main." + decl.symbol.str())
    source = nullptr;
  auto underlying = TypeAttr::get(decl.underlying);
  if (decl.params.empty())
    return fg::TypeOp::create(builder, loc, decl.symbol, underlying, source,
                              decl.methodParams);
  auto [names, bounds] = getAttrs(decl.params);
  return GenericTypeOp::create(builder, loc, decl.symbol, names, bounds,
                               underlying, source, decl.methodParams);
}

Operation *ModuleEmitter::emitVariable(const Variable &variable, Location loc) {
  auto op = fg::GlobalOp::create(builder, loc, variable.symbol,
                                 TypeAttr::get(variable.type));
  if (staticValues.isStatic(*variable.initializer))
    FunctionGenerator(checked, locations, {})
        .emitStaticValue(variable, op.getInitializer());
  else if (!variable.embedded.empty())
    emitEmbedded(checked, variable, op);
  return op;
}

/// Each function of `sync/atomic` that has no body is one op.
static void emitAtomicBody(fg::FuncOp function, StringRef name) {
  fg::FuncType signature = function.getSignature();
  auto integer = cast<fg::BasicType>(stripPointer(signature.getParams()[0]));
  auto kind = fg::AtomicKind::Load;
  while (fg::AtomicOp::getFunctionName(kind, integer) != name)
    kind = *fg::symbolizeAtomicKind(uint32_t(kind) + 1);

  Location loc = function.getLoc();
  OpBuilder builder(function.getContext());
  Block *body = builder.createBlock(
      &function.getBodyRegion(), {}, signature.getParams(),
      SmallVector<Location>(signature.getParams().size(), loc));
  auto atomic = fg::AtomicOp::create(builder, loc, signature.getResults(), kind,
                                     body->getArgument(0),
                                     body->getArguments().drop_front());
  fg::ReturnOp::create(builder, loc, atomic->getResults());
}

Operation *ModuleEmitter::emitFunction(const Function &function, Location loc) {
  const FuncDecl &decl = *function.decl;
  const Package &package = *function.file->package;

  auto signature = TypeAttr::get(decl.signature);
  Operation *op = nullptr;
  if (decl.params.empty()) {
    bool isProvided =
        checked.unit ? !function.spec->body
                     : package.isStandard &&
                           (!function.spec->body || function.isReplaceable);
    op = fg::FuncOp::create(
        builder, loc, decl.symbol, signature, decl.method,
        isProvided ? builder.getStringAttr(package.path) : nullptr,
        function.isInit() ? builder.getUnitAttr() : nullptr);
  } else {
    auto [names, bounds] = getAttrs(decl.params);
    op = GenericFuncOp::create(builder, loc, decl.symbol, names, bounds,
                               signature, decl.method);
  }
  if (function.body.block)
    FunctionGenerator(checked, locations, decl.params)
        .emitBody(function.body, op->getRegion(0));
  else if (package.isStandard && package.path == "sync/atomic" &&
           !checked.openGraph)
    emitAtomicBody(cast<fg::FuncOp>(op), function.name);
  return op;
}

/// What `%T` shows of a type beside its source name.
void ModuleEmitter::addRuntimeNames(Operation *op, const TypeName &type) {
  const Package &package = *type.file->package;
  if (!checked.openGraph && !package.path.empty() &&
      package.path != package.name)
    op->setDiscardableAttr(linkage::sourcePath,
                           builder.getStringAttr(package.path));
  if (unsigned number = type.spec->localNumber)
    op->setDiscardableAttr(
        linkage::localNumber,
        builder.getI64IntegerAttr(type.file->earlierLocalTypes + number));
  if (!type.outerParams.empty() && !type.spec->typeParams.empty())
    op->setDiscardableAttr(
        linkage::outerParams,
        builder.getI64IntegerAttr(std::ssize(type.outerParams)));
}

void ModuleEmitter::emit(const Entity &entity) {
  Location loc = locations.get(entity.position);
  Operation *op = nullptr;
  if (const auto *type = dyn_cast<TypeName>(&entity); type && type->decl)
    op = emitType(*type->decl, loc);
  else if (const auto *variable = dyn_cast<Variable>(&entity))
    op = emitVariable(*variable, loc);
  else if (const auto *function = dyn_cast<Function>(&entity))
    op = emitFunction(*function, loc);
  else if (checked.unit)
    op = emitStoredExport(entity, loc, builder);
  else
    op = emitExport(entity, loc, builder);
  if (checked.unit && entity.file)
    nameInUnit(op, entity);
  if (checked.openGraph)
    setLinkage(op, entity.file ? entity.file->package : nullptr, &entity);
  if (const auto *type = dyn_cast<TypeName>(&entity);
      type && type->decl && type->spec)
    addRuntimeNames(op, *type);
}

void ModuleEmitter::emitInitialization(const Package &package) {
  auto computed = llvm::filter_to_vector(
      package.initializers,
      [&](const Initializer *each) { return !staticValues.isStatic(*each); });
  if (!computed.empty()) {
    auto init = fg::FuncOp::create(
        builder, locations.get(computed.front()->targets[0]->position),
        package.initSymbol,
        TypeAttr::get(fg::FuncType::get(builder.getContext(), {}, {}, false)),
        /*method=*/nullptr, /*package=*/nullptr, builder.getUnitAttr());
    FunctionGenerator(checked, locations, {})
        .emitInitializers(computed, init.getBodyRegion());
    if (checked.openGraph)
      setLinkage(init, &package, nullptr);
  }
  for (const Entity *member : package.members)
    if (const auto *function = dyn_cast<Function>(member);
        function && function->isInit())
      emit(*function);
}

void ModuleEmitter::emit() {
  if (checked.openGraph)
    emitPackages(checked, locations, builder);
  for (const Entity *entity : checked.declarations)
    if (!isa<Function>(entity) || !cast<Function>(entity)->isInit())
      emit(*entity);
  for (const Package *package : checked.packages)
    emitInitialization(*package);
}

OwningOpRef<ModuleOp> generateIR(const CheckedProgram &checked,
                                 const Locations &locations) {
  OwningOpRef<ModuleOp> module = ModuleOp::create(
      locations.get({checked.fileStorage.empty() ? 0U : 1U, 1, 1}));
  ModuleEmitter(checked, locations, *module).emit();
  if (checked.unit) {
    (*module)->setDiscardableAttr(
        linkage::unit,
        StringAttr::get(module->getContext(), checked.unit->package.path));
    checked.unit->importer.moveInto(*module);
  }
  return module;
}

} // namespace mlir::fgg::frontend
