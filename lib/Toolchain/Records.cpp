//===- Records.cpp - Several strings of bytes as one ----------------------===//

#include "lib/Toolchain/Records.h"

#include "llvm/Support/DataExtractor.h"
#include "llvm/Support/LEB128.h"

using namespace mlir;

std::string fgg::joinRecord(ArrayRef<StringRef> fields) {
  std::string bytes;
  llvm::raw_string_ostream os(bytes);
  for (StringRef field : fields) {
    llvm::encodeULEB128(field.size(), os);
    os << field;
  }
  return bytes;
}

std::optional<std::vector<StringRef>> fgg::splitRecord(StringRef bytes) {
  llvm::DataExtractor data(bytes, /*IsLittleEndian=*/true, /*AddressSize=*/0);
  llvm::DataExtractor::Cursor cursor(0);
  std::vector<StringRef> fields;
  while (cursor && !data.eof(cursor))
    fields.push_back(data.getBytes(cursor, data.getULEB128(cursor)));
  if (llvm::errorToBool(cursor.takeError()))
    return std::nullopt;
  return fields;
}
