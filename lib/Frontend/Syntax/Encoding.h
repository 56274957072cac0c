//===- Encoding.h - Files as people save and paste them -------------------===//

#ifndef FGG_LIB_FRONTEND_SYNTAX_ENCODING_H
#define FGG_LIB_FRONTEND_SYNTAX_ENCODING_H

#include "llvm/ADT/StringRef.h"

#include <optional>
#include <string>

namespace mlir::fgg::frontend {

/// If `bytes` are UTF-16, start with a byte-order mark or end their lines with
/// CR alone, the same text as plain UTF-8.
std::optional<std::string> normalizeEncoding(llvm::StringRef bytes);

bool isValidCodePoint(uint64_t value);

/// The UTF-8 form of a code point, or of U+FFFD if it is not valid.
std::string encodeRune(uint64_t codePoint);

/// The spaces beyond Go's four, which count as spaces too.
bool isUnicodeSpace(uint32_t codePoint);

/// Each names what is wrong and says how to mend it.
std::string describeStrayByte(uint8_t byte);
std::string describeStrayCharacter(uint32_t codePoint);

/// The same for a name with a ligature, or else nothing.
std::string describeLigature(llvm::StringRef name);

} // namespace mlir::fgg::frontend

#endif // FGG_LIB_FRONTEND_SYNTAX_ENCODING_H
