//===- Descriptors.h - Types as the runtime reads them --------------------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_DESCRIPTORS_H
#define FGG_LIB_CONVERSION_FGTOLLVM_DESCRIPTORS_H

#include "lib/Conversion/FGToLLVM/DynamicTypes.h"
#include "runtime/UnitAbi.h"

namespace mlir::fgg::native {

fggrt::Kind getKind(Type underlying);
/// `Invalid` for what is no underlying type of Go.
fggrt::GoKind getGoKind(Type underlying);
/// Go's `reflect.ChanDir`, which is 0 for another type.
uint8_t getGoDirection(Type underlying);

/// The import path of a named type's package, as reflection shows it.
StringRef getOwnPackage(const Program &program, Type type);
/// That of the unexported fields or methods of a type.
StringRef getMemberOrigin(Type underlying);

/// Stands for the package of a type, or of its first unexported member.
uint64_t hashPackage(const Program &program, Type type);

/// The types that a descriptor refers to: fields, or a key and an element.
SmallVector<Type> getDescribedComponents(Type underlying);

/// Adds an `fggrt::MemberInfo` to `members`, and gives where it starts.
uint64_t addMember(ModuleBuilder &module, Data &members, StringRef name,
                   uint64_t position);
uint64_t addField(ModuleBuilder &module, Data &members, const fg::Field &field,
                  uint64_t offset);
/// For a method of an interface in a unit.
uint64_t addListedMethod(ModuleBuilder &module, Data &members, StringRef name);

/// An `fggrt::TypeInfo` with the name and the layout of `type`.
Data describeLayout(ProgramLowering &lowering, Type type);
/// Adds a struct's fields, or what any other type holds.
void addComponents(ProgramLowering &lowering, Data &descriptor, Symbol symbol,
                   Type type);
void addMembers(ModuleBuilder &module, Data &descriptor, Symbol symbol,
                Data members);

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_DESCRIPTORS_H
