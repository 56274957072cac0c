//===- TypeLowering.cpp - The fg type of each source type -----------------===//

#include "lib/Strategies/Engine/TypeLowering.h"

#include "dialects/Typing/TypeNames.h"
#include "lib/Strategies/Engine/Lowering.h"

using namespace mlir;
using namespace mlir::fgg;

Type TypeLowering::lower(Type type) {
  if (Type known = loweredTypes.lookup(type))
    return known;
  Type lowered;
  if (Layout::isOpaque(type))
    lowered = lowering.witness->getErasedType();
  else if (!needsDeclaration(type))
    lowered = lowerStructure(type);
  else if (Type pattern = lowering.layout.getPattern(type).type;
           pattern != type)
    lowered = lower(pattern);
  else
    lowered = declare(pattern);
  return loweredTypes[type] = lowered;
}

fg::FuncType TypeLowering::lowerSignature(fg::FuncType signature,
                                          StringAttr method) {
  return cast<fg::FuncType>(lowerStructure(signature, method));
}

bool TypeLowering::hasDerivedKeys(fg::MapType map) {
  return lowering.witness &&
         lowering.witness->derivesKeys(map.getKey(),
                                       lowering.layout.erasesPart(map, 0));
}

/// Whether the lowered structure alone would not say which type it is, or could
/// not be given methods.
bool TypeLowering::needsDeclaration(Type type) {
  if (auto interface = dyn_cast<fg::InterfaceType>(type))
    return !interface.getMethods().empty();
  if (auto record = dyn_cast<fg::StructType>(type))
    return llvm::any_of(record.getFields(),
                        [](const fg::Field &field) { return field.embedded; });
  if (auto map = dyn_cast<fg::MapType>(type))
    return hasDerivedKeys(map);
  return getTypeSymbol(type) != nullptr;
}

Type TypeLowering::lowerStructure(Type type, StringAttr method) {
  MLIRContext *context = type.getContext();
  Type any = fg::InterfaceType::getAny(context);
  if (isa<fg::InterfaceType>(type))
    return any;

  SmallVector<Type> components;
  for (const Part &part : getParts(type, method))
    components.push_back(lowering.layout.erases(type, part)
                             ? lowering.witness->getErasedType()
                             : lower(part.type));

  if (auto map = dyn_cast<fg::MapType>(type); map && hasDerivedKeys(map))
    return fg::MapType::get(
        any,
        fg::StructType::get(
            context, {{StringAttr::get(context, "key"), components[0]},
                      {StringAttr::get(context, "value"), components[1]}}));
  return withComponents(type, components);
}

Type TypeLowering::declare(Type pattern) {
  const Program &program = lowering.program;
  const TypeDecl *decl = program.getDecl(pattern);
  Operation *origin = decl ? decl->op : nullptr;
  StringAttr symbol = lowering.output.getSymbols().claim(
      decl ? mangle(pattern) : "anonymous_" + mangle(pattern),
      decl ? decl->symbol : nullptr);
  Type lowered = fg::NamedType::get(symbol);

  std::string sourceName = decl && lowering.layout.hasHoles(pattern)
                               ? decl->sourceName.str()
                               : lowering.getErasedName(pattern);
  fg::TypeOp op = lowering.output.addType(origin, symbol, lowered, sourceName);
  declarations[lowered] = {pattern, op};
  if (isa<InstanceType>(pattern))
    lowering.countInstance(origin);
  lowering.enqueue([this, lowered, pattern, op]() mutable {
    op.setUnderlying(getUnderlying(lowered));
    if (auto ptr = lowering.program.getAs<fg::PointerType>(pattern);
        ptr && Layout::isOpaque(ptr))
      lowering.refuse(op.getLoc(), "a defined type that is a pointer to an "
                                   "erased type parameter is not supported");
    lowering.dispatch.addDisplayMethods(pattern);
    if (lowering.flow.getReach() == Reach::All)
      lowering.dispatch.addAllMethods(pattern);
  });
  return lowered;
}

Type TypeLowering::getUnderlying(Type lowered) {
  if (!isa<fg::NamedType>(lowered))
    return lowered;
  if (Type known = underlyingTypes.lookup(lowered))
    return known;
  Type pattern = declarations.lookup(lowered).first;
  Type underlying = lowerStructure(lowering.program.getUnderlying(pattern));
  return underlyingTypes[lowered] = underlying;
}

SmallVector<Type> TypeLowering::getDeclaredPatterns() const {
  return llvm::to_vector(llvm::make_first_range(declarations.values()));
}

void TypeLowering::finish() {
  for (auto &[pattern, op] : llvm::make_second_range(declarations))
    if (auto interface = lowering.program.getAs<fg::InterfaceType>(pattern))
      op.setUnderlying(lowering.dispatch.lowerInterface(interface));
}
