//===- GoLibrary.cpp - Go's own library, with our overlay -----------------===//

#include "lib/Frontend/Packages/GoLibrary.h"

#include "lib/Frontend/Packages/Module.h"
#include "lib/Frontend/Packages/StandardPackages.h"
#include "lib/Frontend/Packages/Survey.h"
#include "lib/Toolchain/Output.h"
#include "lib/Toolchain/Records.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace llvm;
using namespace mlir::fgg;
using namespace mlir::fgg::frontend;
namespace fs = llvm::sys::fs;

std::string GoLibrary::getFolder() {
  std::string tool = fs::getMainExecutable(nullptr, nullptr);
  return (sys::path::parent_path(sys::path::parent_path(tool)) + "/share/fgg")
      .str();
}

const GoLibrary *GoLibrary::get() {
  static const std::optional<GoLibrary> library =
      []() -> std::optional<GoLibrary> {
    std::string folder = getFolder();
    if (!fs::exists(folder + "/overlay") || !fs::exists(folder + "/go/VERSION"))
      return std::nullopt;
    return GoLibrary(folder);
  }();
  return library ? &*library : nullptr;
}

GoLibrary::GoLibrary(std::string place)
    : folder(std::move(place)),
      version(StringRef(mlir::fgg::readFile(folder + "/go/VERSION"))
                  .split('\n')
                  .first),
      amendments(getUnitAmendments()), cache(folder + "/cache") {}

//===----------------------------------------------------------------------===//
// Files
//
// Their names do not say where the library is, so that compiled packages stay
// good when it is moved.
//===----------------------------------------------------------------------===//

std::string GoLibrary::getGoFolder(StringRef path) const {
  return (folder + "/go/src/" + path).str();
}

Expected<std::unique_ptr<MemoryBuffer>>
GoLibrary::readFile(StringRef name) const {
  StringRef rest = name;
  std::string path = name.str();
  if (rest.consume_front(kStandardFolder)) {
    path = getGoFolder(rest);
  } else if (rest.consume_front(kOverlayFolder)) {
    path = (folder + "/overlay/" + rest).str();
    for (const StandardFile &file : getStandardFiles())
      if (file.name == rest && !fs::exists(path))
        return MemoryBuffer::getMemBuffer(file.text, name);
  }
  auto file = readSourceFile(path);
  if (!file)
    return file;
  return MemoryBuffer::getMemBufferCopy((*file)->getBuffer(), name);
}

Expected<Files> GoLibrary::read(const ListedPackage &package) const {
  Files files;
  for (const std::string &name : package.files) {
    auto file = readFile(name);
    if (!file)
      return file.takeError();
    files.push_back(std::move(*file));
  }
  return files;
}

std::vector<std::string> GoLibrary::listOverlay(StringRef path) const {
  auto found = amendments.find(path);
  if (found == amendments.end())
    return {};
  std::vector<std::string> names = listGoFiles(folder + "/overlay/" + path);
  for (StringRef word : found->second.words)
    if (word.consume_front("+"))
      names.emplace_back(word);
  for (std::string &name : names)
    name = (kOverlayFolder + path + "/" + name).str();
  return names;
}

/// Gives their own names.
std::vector<std::string> GoLibrary::chooseGoFiles(StringRef path,
                                                  bool wantsTests) const {
  return amendments.lookup(path).chooseGoFiles(getGoFolder(path), wantsTests);
}

//===----------------------------------------------------------------------===//
// Packages
//===----------------------------------------------------------------------===//

bool GoLibrary::has(StringRef path) const {
  return isImportPath(path) && !path.split('/').first.contains('.') &&
         (amendments.contains(path) || !listGoFiles(getGoFolder(path)).empty());
}

std::vector<std::string> GoLibrary::match(StringRef pattern) const {
  StringRef top = pattern == "std" ? "" : pattern;
  if (!top.empty() && !top.consume_back("/..."))
    return has(top) ? std::vector{top.str()} : std::vector<std::string>();
  std::vector<std::string> paths;
  if (!top.empty() && !isImportPath(top))
    return paths;
  auto consider = [&](StringRef path) {
    if (has(path) && !list(path).files.empty())
      paths.emplace_back(path);
  };
  consider(top);
  std::error_code error;
  for (fs::recursive_directory_iterator entry(getGoFolder(top), error), end;
       !error && entry != end; entry.increment(error)) {
    StringRef path = StringRef(entry->path()).substr(getGoFolder("").size());
    StringRef name = sys::path::filename(path);
    if (name == "testdata" || name == "vendor" || name.starts_with("_"))
      entry.no_push();
    else if (entry->type() == fs::file_type::directory_file)
      consider(path);
  }
  sort(paths);
  return paths;
}

/// All but its files and what they say.
ListedPackage GoLibrary::describe(StringRef path) const {
  ListedPackage package = {
      {.path = path.str(),
       .folder = getGoFolder(path),
       .goVersion = parseGoVersion(StringRef(version).drop_front(strlen("go"))),
       .isStandard = true}};
  package.leftOut = amendments.lookup(path).getLeftOutDeclarations();
  return package;
}

void GoLibrary::addImport(ListedPackage &package,
                          const std::string &path) const {
  std::string meant = path;
  if (StringRef(path).split('/').first.contains('.') && has("vendor/" + path))
    package.importMap[path] = meant = "vendor/" + path;
  if (!is_contained(package.imports, meant))
    package.imports.push_back(meant);
}

void GoLibrary::addHeaders(ListedPackage &package) const {
  for (const auto &file : expectedToOptional(read(package)).value_or(Files())) {
    FileHeader header = readHeader(*file);
    package.name = header.packageName;
    for (const std::string &path : header.imports)
      addImport(package, path);
  }
}

/// A release's files do not change, so most builds need not read them.
ListedPackage GoLibrary::list(StringRef path) const {
  ListedPackage package = describe(path);
  std::vector<std::string> own = listOverlay(path);
  Amendment amendment = amendments.lookup(path);
  CacheKey key("library package 1");
  key.add(version)
      .add(path)
      .add(amendment.mode)
      .add(join(amendment.words, " "));
  for (const std::string &name : own)
    if (auto file = expectedToOptional(readFile(name)))
      key.add(name).add((*file)->getBuffer());
  package.digest = key.get();

  std::string entry = cache.load(package.digest).value_or("");
  if (auto fields = splitRecord(entry); fields && fields->size() == 3) {
    package.name = (*fields)[0];
    for (StringRef name : split((*fields)[1], ' '))
      package.files.emplace_back(name);
    for (StringRef import : split((*fields)[2], ' '))
      if (import.consume_front("vendor/"); !import.empty())
        addImport(package, import.str());
    return package;
  }
  for (const std::string &name : chooseGoFiles(path, /*wantsTests=*/false))
    package.files.push_back((kStandardFolder + path + "/" + name).str());
  append_range(package.files, own);
  addHeaders(package);
  if (package.files.empty())
    package.error = "package " + path.str() +
                    " has no file for native code; it may need cgo, which "
                    "--backend=go has";
  else
    cache.store(package.digest,
                joinRecord({package.name, join(package.files, " "),
                            join(package.imports, " ")}));
  return package;
}

std::pair<ListedPackage, ListedPackage>
GoLibrary::listTests(StringRef path) const {
  ListedPackage inner = list(path), outer = describe(path);
  outer.path += "_test";
  outer.leftOut.clear();
  outer.isTest = true;
  for (const std::string &name : chooseGoFiles(path, /*wantsTests=*/true)) {
    std::string file = getGoFolder(path) + "/" + name;
    if (StringRef(readHeader({mlir::fgg::readFile(file), file}).packageName)
            .ends_with("_test")) {
      outer.files.push_back(file);
    } else if (!amendments.lookup(path).isOwn()) {
      inner.files.push_back(file);
      inner.isTest = true;
    }
  }
  if (inner.isTest) {
    inner.digest.clear();
    inner.error.clear();
    addHeaders(inner);
  }
  addHeaders(outer);
  return {inner, outer};
}
