//===- Members.cpp - The names of fields and methods ----------------------===//

#include "dialects/Typing/Members.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Unicode.h"

using namespace llvm;
using namespace mlir;

bool fgg::isExported(StringRef name) {
  if (name.empty() || isASCII(name.front()))
    return !name.empty() && isUpper(name.front());
  // Besides capitals, only these letters change when case is folded.
  constexpr std::u32string_view variants = U"µſςϐϑϕϖϰϱϵẛǅǈǋǲ";
  const UTF8 *next = name.bytes_begin();
  UTF32 first = 0;
  return convertUTF8Sequence(&next, name.bytes_end(), &first,
                             strictConversion) == conversionOK &&
         sys::unicode::foldCharSimple(int(first)) != int(first) &&
         variants.find(first) == std::u32string_view::npos;
}

std::string fgg::qualifyMember(StringRef name, StringRef path) {
  if (path.empty() || name == "_" || isExported(name))
    return name.str();
  return (name + "@" + path).str();
}

StringRef fgg::getPlainName(StringRef member) {
  return member.split('@').first;
}

StringRef fgg::getMemberPackage(StringRef member) {
  return member.split('@').second;
}
