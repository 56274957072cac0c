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

bool fgg::mayImport(StringRef importer, StringRef path) {
  // An external test stands in the folder of the package that it tests.
  importer.consume_back("_test");
  size_t end = ("/" + path + "/").str().rfind("/internal/");
  return end == std::string::npos ||
         (end > 0 &&
          StringRef(importer.str() + "/").starts_with(path.take_front(end)));
}

StringRef fgg::getPlainName(StringRef member) {
  return member.split('@').first;
}

StringRef fgg::getMemberPackage(StringRef member) {
  return member.split('@').second;
}
