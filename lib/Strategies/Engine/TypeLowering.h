//===- TypeLowering.h - The fg type of each source type -------------------===//

#ifndef FGG_LIB_STRATEGIES_ENGINE_TYPELOWERING_H
#define FGG_LIB_STRATEGIES_ENGINE_TYPELOWERING_H

#include "dialects/FG/FGOps.h"
#include "lib/Analysis/Positions.h"

namespace mlir::fgg {

class Lowering;

/// Declares one fg type for each pattern of a named type. Types without holes
/// stay distinct, so assertions on them need no help.
class TypeLowering {
public:
  explicit TypeLowering(Lowering &lowering) : lowering(lowering) {}

  Type lower(Type type);

  /// The convention for calling a method through an interface.
  fg::FuncType lowerSignature(fg::FuncType signature, StringAttr method);

  /// The underlying type of a lowered type. An interface's has no methods yet.
  Type getUnderlying(Type lowered);

  /// Makes `getUnderlying` know a type that stands for no source type.
  void define(Type lowered, Type underlying) {
    underlyingTypes[lowered] = underlying;
  }

  /// Whether a map is keyed by something that the witness derives from the key.
  /// Its elements are then structs of the key and the element.
  bool hasDerivedKeys(fg::MapType map);

  /// The key types that have a table of their own in a split map; see
  /// EmitMaps.cpp. A last table, with derived keys, serves all others.
  ArrayRef<Type> getTableKeys();

  /// Whether `types` are as a package that Go compiles expects them. If not,
  /// the program is refused at `loc`.
  bool requireLayouts(ArrayRef<Type> types, Location loc);

  SmallVector<Type> getDeclaredPatterns() const;

  /// Gives the interfaces their methods, once all calls are known.
  void finish();

private:
  Type lowerStructure(Type type, StringAttr method = {});
  Type lowerDerivedMap(fg::MapType map, Type key, Type element);
  bool needsDeclaration(Type type);
  bool isSeenAsItIs(Type type);
  Type lowerExternal(Type type);
  Type declare(Type pattern);

  Lowering &lowering;
  DenseMap<Type, Type> loweredTypes, underlyingTypes;
  /// From a lowered external type to the source's.
  DenseMap<Type, Type> externalTypes;
  std::optional<SmallVector<Type>> tableKeys;
  SmallVector<StringAttr> tableNames;
  /// From a declared type to its pattern and its declaration.
  llvm::MapVector<Type, std::pair<Type, fg::TypeOp>> declarations;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ENGINE_TYPELOWERING_H
