//===- TypeLowering.cpp - The fg type of each source type -----------------===//

#include "lib/Strategies/Engine/TypeLowering.h"

#include "dialects/Typing/TypeNames.h"
#include "lib/Strategies/Engine/Lowering.h"
#include "lib/Strategies/Engine/Placement.h"

using namespace mlir;
using namespace mlir::fgg;

Type TypeLowering::lower(Type type) {
  if (Type known = loweredTypes.lookup(type))
    return known;
  Type lowered;
  if (Layout::isOpaque(type) || (lowering.layout.isErasedPointer(type) &&
                                 lowering.witness->hasEvidence()))
    lowered = lowering.witness->getErasedType();
  else if (const TypeDecl *decl = lowering.program.getDecl(type);
           decl && isExternal(decl->op))
    lowered = lowerExternal(type);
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

ArrayRef<Type> TypeLowering::getTableKeys() {
  // Each table makes every such map a word wider.
  constexpr size_t maxTables = 4;
  if (tableKeys)
    return *tableKeys;
  tableKeys.emplace();
  const Program &program = lowering.program;
  Type any = fg::InterfaceType::getAny(lowering.getContext());
  const FlowNode *node = lowering.flow.lookup(
      *getParts(fg::MapType::get(any, any)).front().position);
  for (Type key : node ? node->origins.getArrayRef() : ArrayRef<Type>())
    if (key == getHead(key) && getPointerDepth(key) < maxPointerDepth &&
        lowering.layout.erasesPart(fg::MapType::get(key, any), 0) &&
        !program.isInterface(key) && TypeEnv(program).isComparable(key) &&
        !lowering.witness->derivesKeys(key, /*isErased=*/false))
      tableKeys->push_back(key);
  // Basic types gain the most.
  llvm::partition(*tableKeys, llvm::IsaPred<fg::BasicType>);
  tableKeys->truncate(std::min(tableKeys->size(), maxTables));
  return *tableKeys;
}

/// `key` and `element` are the lowered slots of `map`.
Type TypeLowering::lowerDerivedMap(fg::MapType map, Type key, Type element) {
  MLIRContext *context = map.getContext();
  Type derived = fg::MapType::get(
      fg::InterfaceType::getAny(context),
      fg::StructType::get(context,
                          {{StringAttr::get(context, "key"), key},
                           {StringAttr::get(context, "value"), element}}));
  if (!lowering.layout.erasesPart(map, 0) || getTableKeys().empty())
    return derived;

  SmallVector<fg::Field> tables;
  auto addTable = [&](Type table) {
    if (tables.size() == tableNames.size())
      tableNames.push_back(lowering.output.getMemberNames().claim("table"));
    tables.push_back({tableNames[tables.size()], table});
  };
  for (Type tableKey : getTableKeys())
    addTable(fg::MapType::get(lower(tableKey), element));
  addTable(derived);
  return fg::StructType::get(context, tables);
}

bool TypeLowering::requireLayouts(ArrayRef<Type> types, Location loc) {
  if (!lowering.witness)
    return true;
  // Types without holes are finitely many, so the search ends.
  llvm::SmallSetVector<Type, 8> parts(types.begin(), types.end());
  for (size_t next = 0; next < parts.size(); ++next) {
    Type part = parts[next];
    auto map = dyn_cast<fg::MapType>(part);
    if (lowering.layout.hasHoles(part) || (map && hasDerivedKeys(map))) {
      lowering.refuse(
          loc, "a package that is compiled apart cannot share the type " +
                   describeType(lowering.program, part) +
                   ", whose layout provides for types that exist "
                   "only at run time");
      return false;
    }
    const TypeDecl *decl = lowering.program.getDecl(part);
    if (decl && !isExternal(decl->op))
      parts.insert(lowering.program.getUnderlying(part));
    else if (!isa<fg::InterfaceType>(part))
      parts.insert_range(getComponents(part));
  }
  return true;
}

Type TypeLowering::lowerExternal(Type type) {
  requireLayouts(getTypeArgs(type), lowering.getLoc(type));
  Type lowered = lowerStructure(type);
  externalTypes[lowered] = type;
  if (lowering.program.isInterface(type))
    lowering.enqueue([this, type] { lowering.dispatch.exposeToOthers(type); });
  return lowered;
}

/// Whether an unnamed struct or interface keeps all its methods, so that it can
/// stay the type that other packages take it for.
bool TypeLowering::isSeenAsItIs(Type type) {
  return lowering.program.isOpen() &&
         llvm::all_of(TypeEnv(lowering.program).getCandidateMethods(type),
                      [&](const Member &method) {
                        return lowering.dispatch.isAlwaysListed(
                            {method.name, method.type});
                      });
}

/// Whether the lowered structure alone would not say which type it is, or could
/// not be given methods.
bool TypeLowering::needsDeclaration(Type type) {
  if (auto interface = dyn_cast<fg::InterfaceType>(type))
    return !interface.getMethods().empty() && !isSeenAsItIs(type);
  if (auto record = dyn_cast<fg::StructType>(type))
    return llvm::any_of(
               record.getFields(),
               [](const fg::Field &field) { return field.embedded; }) &&
           !isSeenAsItIs(type);
  if (auto map = dyn_cast<fg::MapType>(type))
    return hasDerivedKeys(map);
  return getTypeSymbol(type) != nullptr;
}

Type TypeLowering::lowerStructure(Type type, StringAttr method) {
  if (isa<fg::InterfaceType>(type) && !isSeenAsItIs(type))
    return fg::InterfaceType::getAny(type.getContext());

  SmallVector<Type> components;
  for (const Part &part : getParts(type, method))
    components.push_back(lowering.layout.erases(type, part)
                             ? lowering.witness->getErasedType()
                         : part.method ? lowerStructure(part.type, part.method)
                                       : lower(part.type));

  if (auto map = dyn_cast<fg::MapType>(type); map && hasDerivedKeys(map))
    return lowerDerivedMap(map, components[0], components[1]);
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
  inheritLinkage(origin, op);
  if (StringAttr path = getSourcePath(origin); path && !program.isOpen())
    op->setDiscardableAttr(linkage::sourcePath, path);
  if (isa<InstanceType>(pattern))
    lowering.countInstance(origin);
  lowering.enqueue([this, lowered, pattern, op]() mutable {
    op.setUnderlying(getUnderlying(lowered));
    if (auto ptr = lowering.program.getAs<fg::PointerType>(pattern);
        ptr && Layout::isOpaque(ptr))
      lowering.refuse(op.getLoc(), "a defined type that is a pointer to an "
                                   "erased type parameter is not supported");
    // Whatever `finish` will list has to be declared by then.
    if (auto interface = lowering.program.getAs<fg::InterfaceType>(pattern))
      for (const fg::Method &method : interface.getMethods())
        if (lowering.dispatch.isAlwaysListed(method))
          lowerStructure(method.signature, method.name);
    if (auto definition = op->getAttrOfType<TypeAttr>(linkage::definition)) {
      Substitution substitute(lowering.program.getDecl(pattern)->params,
                              getTypeArgs(pattern));
      op->setAttr(linkage::definition,
                  TypeAttr::get(lower(substitute(definition.getValue()))));
    }
    if (lowering.program.isOpen())
      lowering.dispatch.exposeToOthers(pattern);
    else
      lowering.dispatch.addDisplayMethods(pattern);
    lowering.dispatch.addAllMethods(pattern);
  });
  return lowered;
}

Type TypeLowering::getUnderlying(Type lowered) {
  if (!getTypeSymbol(lowered))
    return lowered;
  if (Type known = underlyingTypes.lookup(lowered))
    return known;
  Type pattern =
      externalTypes.lookup_or(lowered, declarations.lookup(lowered).first);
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
