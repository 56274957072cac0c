//===- Inspection.cpp - A look at one strategy's output -------------------===//

#include "lib/Compare/Inspection.h"

#include "llvm/Support/JSON.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::compare;
namespace json = llvm::json;

void Inspection::print(ModuleOp output, raw_ostream &os) {
  descent.trace(output);
  CodeSize size = measureIR(output, library, descent);
  json::Array sizes, pieces;
  for (const DeclarationSize &declaration : size.declarations)
    for (const auto &[part, ops] : declaration.parts)
      sizes.push_back(json::Array{toUTF8(declaration.name), toUTF8(part), ops});
  for (const Piece &piece : listing.pieces)
    pieces.push_back(json::Array{toUTF8(piece.origin), toUTF8(piece.text)});
  os << json::Value(json::Array{size.bodies, size.dictionaries,
                                std::move(sizes), std::move(pieces)});
}

void compare::readInspection(StringRef text, Entry &entry) {
  std::optional<json::Value> value =
      llvm::expectedToOptional(json::parse(text));
  if (!value || !value->getAsArray())
    return;
  const json::Array &fields = *value->getAsArray();
  auto getText = [](const json::Value &row, size_t index) {
    return (*row.getAsArray())[index].getAsString().value_or("").str();
  };
  entry.size.bodies = fields[0].getAsUINT64();
  entry.size.dictionaries = fields[1].getAsUINT64();
  std::vector<DeclarationSize> &sizes = entry.size.declarations;
  for (const json::Value &row : *fields[2].getAsArray()) {
    if (sizes.empty() || sizes.back().name != getText(row, 0))
      sizes.push_back({getText(row, 0)});
    sizes.back().parts[getText(row, 1)] =
        row.getAsArray()->back().getAsUINT64().value_or(0);
  }
  Listing listing = {entry.contestant.strategy + ": IR"};
  for (const json::Value &row : *fields[3].getAsArray())
    listing.pieces.push_back({getText(row, 0), getText(row, 1)});
  if (!listing.pieces.empty())
    entry.listings.push_back(std::move(listing));
}
