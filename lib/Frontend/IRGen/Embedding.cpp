//===- Embedding.cpp - The values of variables with go:embed --------------===//
//
// An `embed.FS` points to a slice of files, each with a name, its contents and
// a hash that nothing reads. A folder is there too, with a slash at its end.
//
//===----------------------------------------------------------------------===//

#include "lib/Frontend/IRGen/Embedding.h"

#include "lib/Frontend/Packages/EmbeddedFiles.h"

namespace mlir::fgg::frontend {

/// With their folders, in the order that package embed searches.
static std::vector<StringRef> listEntries(const std::set<std::string> &files) {
  std::map<std::pair<StringRef, StringRef>, StringRef> entries;
  for (StringRef name : files) {
    while (!name.empty()) {
      size_t start = name.rtrim('/').rfind('/') + 1;
      StringRef parent = name.take_front(start);
      entries[{start ? parent.drop_back() : ".",
               name.substr(start).rtrim('/')}] = name;
      name = parent;
    }
  }
  auto names = llvm::make_second_range(entries);
  return {names.begin(), names.end()};
}

void emitEmbedded(const CheckedProgram &checked, const Variable &variable,
                  fg::GlobalOp global) {
  const Program &program = checked.program;
  Location loc = global.getLoc();
  OpBuilder builder(global.getContext());
  builder.createBlock(&global.getInitializer());
  auto emitText = [&](StringRef text) -> Value {
    return fg::ConstOp::create(builder, loc,
                               fg::BasicType::getString(loc.getContext()),
                               builder.getStringAttr(text));
  };
  auto emitContents = [&](StringRef name) {
    return emitText(
        name.ends_with("/")
            ? StringRef()
            : StringRef(checked.unit->embedded.getContents().at(name.str())));
  };

  auto system = program.getAs<fg::StructType>(variable.type);
  Value value;
  if (system) {
    Type pointer = system.getFields().front().type;
    auto slice = cast<fg::SliceType>(stripPointer(pointer));
    Type hash =
        program.getAs<fg::StructType>(slice.getElement()).getFields()[2].type;
    SmallVector<Value> files;
    for (StringRef name : listEntries(variable.embedded)) {
      Value fields[] = {emitText(name), emitContents(name),
                        fg::ZeroOp::create(builder, loc, hash)};
      files.push_back(
          fg::StructOp::create(builder, loc, slice.getElement(), fields));
    }
    value = fg::SequenceOp::create(builder, loc, slice, files);
    value = fg::VarOp::create(builder, loc, pointer, StringAttr(), value);
    value = fg::StructOp::create(builder, loc, variable.type, value);
  } else {
    value = emitContents(*variable.embedded.begin());
    if (value.getType() != variable.type)
      value = fg::ConvertOp::create(builder, loc, variable.type, value);
  }
  fg::YieldOp::create(builder, loc, value);
}

} // namespace mlir::fgg::frontend
