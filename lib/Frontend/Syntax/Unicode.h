//===- Unicode.h - The letters and digits of identifiers ------------------===//

#ifndef FGG_LIB_FRONTEND_SYNTAX_UNICODE_H
#define FGG_LIB_FRONTEND_SYNTAX_UNICODE_H

#include <cstdint>

namespace mlir::fgg::frontend {

/// Go's classes of the characters beyond ASCII.
bool isUnicodeLetter(uint32_t codePoint);
bool isUnicodeDigit(uint32_t codePoint);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_SYNTAX_UNICODE_H
