//===- Patterns.h - Types with parameters, as the runtime reads them ------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_UNITS_PATTERNS_H
#define FGG_LIB_CONVERSION_FGTOLLVM_UNITS_PATTERNS_H

#include "lib/Conversion/FGToLLVM/DynamicTypes.h"
#include "runtime/UnitAbi.h"

namespace mlir::fgg::native {

/// Writes each `fggrt::Pattern`. Parameters are renamed by their positions, so
/// that all bodies share them.
class Patterns {
public:
  explicit Patterns(ProgramLowering &lowering) : lowering(lowering) {}

  Symbol get(Type type, ArrayRef<TypeParam> params);
  Symbol getDeclaration(const TypeDecl &decl);

  /// The `fggrt::ErasedMethod` for a generic method of a type without
  /// parameters, and its code.
  std::pair<Symbol, Symbol> getErasedMethod(Type type, const Member &method);

  /// The `fggrt::Route` to a method's receiver, or null if it needs none.
  Symbol getRoute(const Member &method);

private:
  /// How much the runtime has to learn from a pattern.
  enum class Detail : uint8_t { Identity, Descriptor };

  ArrayRef<TypeParam> getNumbered(size_t count);
  size_t countParams(Type type);
  Symbol get(Type numbered, Detail detail);
  void define(Symbol symbol, Type type, Detail detail);
  void addIdentity(Data &pattern, fggrt::TypeId identity);
  void addComponents(Data &pattern, ArrayRef<Symbol> components);
  void addMembers(Data &pattern, Type type);
  void addNamesAndMethods(Data &pattern, Type type);
  void addMethods(Data &pattern, uint64_t offset, Type type);
  Symbol addMethod(Data &methods, Type type, const Member &method);
  void addRequirements(Data &methods, uint64_t start, const Member &method);

  ProgramLowering &lowering;
  /// The first parameters, for each count that has been asked for.
  std::map<size_t, std::vector<TypeParam>> numbered;
  DenseMap<std::pair<Type, Detail>, Symbol> patterns;
  DenseMap<const TypeDecl *, Symbol> declarations;
  std::map<SmallVector<uint32_t>, Symbol> routes;
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_UNITS_PATTERNS_H
