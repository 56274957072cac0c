//===- UnitLowering.h - What lowering a unit adds -------------------------===//
//
// A unit's code is lowered as a program's is, from what it exports in place of
// `main`. Its generic functions become erased bodies; see runtime/UnitAbi.h.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_UNITS_UNITLOWERING_H
#define FGG_LIB_CONVERSION_FGTOLLVM_UNITS_UNITLOWERING_H

#include "lib/Conversion/FGToLLVM/Units/ErasedScope.h"
#include "lib/Conversion/FGToLLVM/Units/LinkNames.h"
#include "lib/Conversion/FGToLLVM/Units/LinkedTypes.h"
#include "lib/Conversion/FGToLLVM/Units/Patterns.h"
#include "lib/Conversion/FGToLLVM/Units/TypeIds.h"

namespace mlir::fgg::native {

/// `Private` for any declaration of a whole program.
Linkage getUnitLinkage(Operation *declaration);

/// Replaces each instance of a function that is used as a value by a closure
/// that calls it.
void wrapGenericReferences(ModuleOp unit);

class UnitLowering {
public:
  UnitLowering(ProgramLowering &lowering, ModuleOp input);

  /// Asks for all that other units may refer to.
  void addExports();
  /// Writes the `fggrt::Unit`, which names the function that initialises it.
  void defineRecord(Function initialize);
  /// Writes the `fggrt::LinkedProgram`, in the unit that has `main`.
  Symbol defineProgram();
  /// Writes what is left, once no more can be asked for.
  void finish();

  /// The copy of a method that has been made for tables, or null.
  const FuncDecl *findCopy(const FuncDecl &decl, ArrayRef<Type> args) const;

  ErasedScope &getScope(const FuncDecl &decl);
  ErasedScope &createScope(ArrayRef<TypeParam> params, Symbol code,
                           Linkage linkage = Linkage::Private);
  /// Offsets in a dictionary.
  uint64_t getDescriptorSlot(ErasedScope &scope, Type type);
  uint64_t getCacheSlot(ErasedScope &scope, const void *owner, Type args);
  /// A word for the dictionary of an instance without parameters.
  Symbol getCache(const void *owner, Type args);

  TypeIds ids;
  LinkedTypes types;
  Patterns patterns;
  LinkNames linkNames;

private:
  ProgramLowering &lowering;
  ModuleOp input;
  DenseMap<std::pair<StringAttr, Type>, const FuncDecl *> copies;
  std::deque<ErasedScope> scopes;
  DenseMap<const FuncDecl *, ErasedScope *> scopesOfFunctions;
  DenseMap<std::pair<const void *, Type>, Symbol> caches;
  Data extensions;
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_UNITS_UNITLOWERING_H
