//===- Generate.h - Random programs past the core -------------------------===//
//
// These programs use integers, strings, slices, arrays, maps, pointers,
// closures, `defer` and panics. They are written as text, so they test the
// front end too.
//
// Each ends, and Go's specification fixes all that it prints. So no expression
// has an effect or panics, as their order would be open: only statements do. No
// address is printed, no capacity shows, and maps are only summed over.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_RANDOMPROGRAMS_SOURCE_GENERATE_H
#define FGG_LIB_RANDOMPROGRAMS_SOURCE_GENERATE_H

#include <cstdint>
#include <string>

namespace mlir::fgg::random_source {

/// The text of a program that depends only on the arguments. With
/// `usesAdditions` it may have generic methods and polymorphic recursion, and
/// otherwise Go accepts it.
std::string generateSource(uint64_t seed, unsigned size, bool usesAdditions);

} // namespace mlir::fgg::random_source

#endif // FGG_LIB_RANDOMPROGRAMS_SOURCE_GENERATE_H
