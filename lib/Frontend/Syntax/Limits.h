//===- Limits.h - How large a program may be ------------------------------===//
//
// docs/language.md lists these. They bound the recursion of the front end and
// of every later stage.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_FRONTEND_SYNTAX_LIMITS_H
#define FGG_LIB_FRONTEND_SYNTAX_LIMITS_H

#include <cstdint>

namespace mlir::fgg::frontend::limits {

inline constexpr unsigned fileMebibytes = 64;
inline constexpr unsigned fileBytes = fileMebibytes << 20;
inline constexpr unsigned fileTokens = 4'000'000;
inline constexpr unsigned errors = 20;

inline constexpr unsigned expressionNesting = 10'000;
inline constexpr unsigned statementNesting = 2'000;
inline constexpr unsigned typeNesting = 1'000;
/// The height of an expression's tree, to which a method call adds two.
inline constexpr unsigned expressionHeight = 40'000;
/// The same through declarations that need each other's types or values.
inline constexpr unsigned checkingDepth = 50'000;

inline constexpr unsigned integerBits = 512;
/// A floating-point constant is less than two to this power.
inline constexpr unsigned floatExponent = 16'000;
inline constexpr unsigned literalLength = 10'000;
inline constexpr unsigned stringMebibytes = 16;

/// The names and constructors in a type when it is written out.
inline constexpr unsigned typeParts = 100'000;
inline constexpr unsigned unionTerms = 1'000;
inline constexpr unsigned interfaceMethods = 2'000;
inline constexpr unsigned embeddingDepth = 100;
/// A value takes less than two to this power of bytes.
inline constexpr unsigned valueSizeBits = 50;

} // namespace mlir::fgg::frontend::limits

#endif // FGG_LIB_FRONTEND_SYNTAX_LIMITS_H
