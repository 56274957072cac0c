//===- GoObject.cpp - Changing the type names in Go's object files --------===//
//
// Go's package cmd/internal/goobj defines the format. An object is a header, a
// table of strings, and blocks whose offsets the header lists. A name is the
// data of a symbol of its own: a byte of flags, a length, the text, and perhaps
// a tag.
//
//===----------------------------------------------------------------------===//

#include "lib/Target/Go/Build/GoObject.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Endian.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/LEB128.h"

using namespace mlir;
using llvm::support::endian::read32le;
using llvm::support::endian::write32le;
using mlir::fgg::Renaming;

namespace {
/// The blocks that matter here, by their place in the header.
enum Block : uint8_t {
  Definitions = 3,
  References = 7,
  AfterReferences = 8,
  DataIndex = 13,
  Data = 16,
  AfterData = 17,
  End = 18
};
} // namespace

static constexpr StringLiteral kMagic =
    StringLiteral::withInnerNUL("\0go120ld");
static constexpr size_t kOffsetsStart = 20, kSymbolBytes = 21,
                        kSymbolSizeStart = 13;

static std::string renameRecord(StringRef record, const Renaming &renaming) {
  // Such a record ends in a reference, whose place a relocation holds.
  constexpr uint8_t hasPackagePath = 4;
  if (record.size() < 2 || (record.front() & hasPackagePath))
    return record.str();
  unsigned lengthBytes = 0;
  uint64_t length = llvm::decodeULEB128(record.bytes_begin() + 1, &lengthBytes,
                                        record.bytes_end());
  std::string name = renaming.renameForReflection(
                  record.substr(1 + lengthBytes, length)),
              result(1, record.front());
  llvm::raw_string_ostream os(result);
  llvm::encodeULEB128(name.size(), os);
  os << name << record.substr(1 + lengthBytes + length);
  return result;
}

static std::optional<std::string> renameInObject(StringRef object,
                                                 const Renaming &renaming) {
  auto getOffset = [&](unsigned block) {
    return read32le(object.data() + kOffsetsStart + (4 * size_t{block}));
  };
  if (!object.starts_with(kMagic) ||
      object.size() < kOffsetsStart + (4 * size_t{End + 1}) ||
      getOffset(End) > object.size())
    return std::nullopt;
  size_t count =
      (getOffset(References) - getOffset(Definitions)) / kSymbolBytes;
  if (getOffset(DataIndex + 1) - getOffset(DataIndex) != 4 * (count + 1))
    return std::nullopt;

  auto getName = [&](size_t symbol) {
    return object.substr(read32le(object.data() + symbol + 4),
                         read32le(object.data() + symbol));
  };
  StringRef oldData = object.slice(getOffset(Data), getOffset(AfterData));
  std::string head = object.take_front(getOffset(Data)).str(), data;
  for (size_t index = 0; index < count; ++index) {
    size_t symbol = getOffset(Definitions) + (index * kSymbolBytes),
           entry = getOffset(DataIndex) + (4 * index);
    StringRef contents = oldData.slice(read32le(object.data() + entry),
                                       read32le(object.data() + entry + 4));
    if (getName(symbol).starts_with("type:.namedata.")) {
      std::string record = renameRecord(contents, renaming);
      write32le(&head[symbol + kSymbolSizeStart], record.size());
      data += record;
    } else {
      data += contents;
    }
    write32le(&head[entry + 4], data.size());
  }
  for (unsigned block : {AfterData, End})
    write32le(&head[kOffsetsStart + (4 * size_t{block})],
              getOffset(block) + data.size() - oldData.size());
  std::string result = head + data + object.substr(getOffset(AfterData)).str();

  // A string may be anywhere, so the new names go at the end.
  for (size_t symbol = getOffset(Definitions);
       symbol < getOffset(AfterReferences); symbol += kSymbolBytes) {
    std::string name = renaming.renameSymbol(getName(symbol));
    if (name == getName(symbol))
      continue;
    write32le(&result[symbol], name.size());
    write32le(&result[symbol + 4], result.size());
    result += name;
  }
  return result;
}

std::optional<std::string> fgg::renameInArchive(StringRef archive,
                                                const Renaming &renaming) {
  constexpr StringLiteral magic = "!<arch>\n", endOfText = "\n!\n";
  constexpr size_t headerBytes = 60, sizeStart = 48, sizeBytes = 10;
  if (!archive.consume_front(magic))
    return std::nullopt;
  std::string result = magic.str();
  while (archive.size() >= headerBytes) {
    std::string header = archive.take_front(headerBytes).str();
    size_t size = 0;
    if (archive.substr(sizeStart, sizeBytes).trim().getAsInteger(10, size))
      return std::nullopt;
    std::string member = archive.substr(headerBytes, size).str();
    archive = archive.substr(headerBytes + size + (size % 2));

    if (StringRef(header).starts_with("_go_.o ")) {
      size_t start = member.find(endOfText) + endOfText.size();
      std::optional<std::string> object =
          renameInObject(StringRef(member).substr(start), renaming);
      if (!object)
        return std::nullopt;
      member.replace(start, std::string::npos, *object);
      header.replace(sizeStart, sizeBytes,
                     llvm::formatv("{0,-10}", member.size()));
    }
    result += header + member + std::string(member.size() % 2, '\0');
  }
  return result;
}
