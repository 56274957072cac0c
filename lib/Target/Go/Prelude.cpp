//===- Prelude.cpp - Go code that printed programs may need ---------------===//

#include "lib/Target/Go/Prelude.h"

#include "llvm/ADT/StringExtras.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

static constexpr char kNames[] = {
#include "lib/Target/Go/names.go.inc"
    0};
static constexpr char kFormat[] = {
#include "lib/Target/Go/format.go.inc"
    0};
static constexpr char kErrorf[] = {
#include "lib/Target/Go/errorf.go.inc"
    0};
static constexpr char kRecover[] = {
#include "lib/Target/Go/recover.go.inc"
    0};
static constexpr char kReport[] = {
#include "lib/Target/Go/report.go.inc"
    0};
static constexpr char kTrace[] = {
#include "lib/Target/Go/trace.go.inc"
    0};
static constexpr char kClock[] = {
#include "lib/Target/Go/clock.go.inc"
    0};
static constexpr char kSemaphores[] = {
#include "lib/Target/Go/semaphores.go.inc"
    0};
static constexpr char kCounts[] = {
#include "lib/Target/Go/counts.go.inc"
    0};
static constexpr char kFprintf[] = {
#include "lib/Target/Go/fprintf.go.inc"
    0};

/// A file's first comment is that of its first declaration.
static PreludeFile readFile(StringRef text, ArrayRef<PreludePart> needs) {
  size_t start = text.find("\n//");
  PreludeFile file = {.needs = llvm::to_vector<2>(needs),
                      .declarations = text.substr(start)};
  for (StringRef line : llvm::split(text.take_front(start), '\n'))
    if (line.consume_back("\""))
      file.imports.push_back(line.split('"').second);
  return file;
}

static ArrayRef<PreludeFile> getFiles() {
  using enum PreludePart;
  static const PreludeFile files[] = {
      readFile(kNames, {}),       readFile(kFormat, Names),
      readFile(kErrorf, Format),  readFile(kRecover, Names),
      readFile(kReport, Recover), readFile(kTrace, Report),
      readFile(kClock, {}),       readFile(kSemaphores, {}),
      readFile(kCounts, {}),      readFile(kFprintf, Format)};
  return files;
}

const PreludeFile &go::getPrelude(PreludePart part) {
  return getFiles()[static_cast<size_t>(part)];
}

SmallVector<StringRef> go::getPreludeNames() {
  SmallVector<StringRef> names = {kSourceNameFunction};
  // The last part is only for packages, which reserve their own names.
  for (const PreludeFile &file : getFiles().drop_back()) {
    llvm::append_range(names, file.imports);
    for (StringRef line : llvm::split(file.declarations, '\n'))
      if (line.consume_front("func ") || line.consume_front("type ") ||
          line.consume_front("const ") || line.consume_front("var "))
        names.push_back(line.take_while(llvm::isAlnum));
  }
  return names;
}
