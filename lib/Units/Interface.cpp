//===- Interface.cpp - What a package stores for its importers ------------===//

#include "lib/Units/Interface.h"

#include "dialects/Typing/TypeNames.h"
#include "lib/Toolchain/Records.h"
#include "llvm/ADT/StringExtras.h"

using namespace mlir;
using namespace mlir::fgg;

using Table = llvm::MapVector<StringRef, StringRef>;

static constexpr StringLiteral kFormat = "fgg interface 2";

static std::string encodeTable(const Table &table) {
  std::vector<StringRef> fields;
  for (auto [key, value] : table)
    fields.insert(fields.end(), {key, value});
  return joinRecord(fields);
}

static bool decodeList(StringRef bytes, std::vector<StringRef> &list) {
  std::optional<std::vector<StringRef>> fields = splitRecord(bytes);
  if (fields)
    list = std::move(*fields);
  return fields.has_value();
}

static bool decodeTable(StringRef bytes, Table &table) {
  std::vector<StringRef> fields;
  if (!decodeList(bytes, fields) || fields.size() % 2)
    return false;
  table.reserve(fields.size() / 2);
  for (size_t index = 0; index < fields.size(); index += 2)
    table[fields[index]] = fields[index + 1];
  return true;
}

std::string PackageInterface::encode() const {
  return joinRecord({kFormat, name, joinRecord(mentioned),
                     joinRecord(extensions), encodeTable(symbols),
                     encodeTable(declarations), encodeTable(bodies),
                     joinRecord(punned)});
}

std::optional<PackageInterface> PackageInterface::decode(StringRef bytes) {
  std::vector<StringRef> fields;
  if (!decodeList(bytes, fields) || fields.size() != 8 || fields[0] != kFormat)
    return std::nullopt;
  PackageInterface interface = {.name = fields[1]};
  if (decodeList(fields[2], interface.mentioned) &&
      decodeList(fields[3], interface.extensions) &&
      decodeTable(fields[4], interface.symbols) &&
      decodeTable(fields[5], interface.declarations) &&
      decodeTable(fields[6], interface.bodies) &&
      decodeList(fields[7], interface.punned))
    return interface;
  return std::nullopt;
}

std::string fgg::getSymbolPrefix(StringRef path) {
  std::string prefix = qualifyByPath(".", path.empty() ? "main" : path);
  prefix.pop_back();
  // No package may take the main one's.
  return path == "main" ? "mai%6e" : prefix;
}

std::string fgg::getOwnerOfSymbol(StringRef symbol) {
  size_t end = symbol.find('.', symbol.rfind('/') + 1);
  if (end == StringRef::npos)
    return "";
  std::string path;
  for (StringRef rest = symbol.take_front(end); !rest.empty();) {
    bool isEscape = rest.size() >= 3 && rest.front() == '%';
    path += isEscape ? char(llvm::hexFromNibbles(rest[1], rest[2])) : rest[0];
    rest = rest.drop_front(isEscape ? 3 : 1);
  }
  return path;
}
