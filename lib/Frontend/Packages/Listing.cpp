//===- Listing.cpp - Asking the go command for packages -------------------===//

#include "lib/Frontend/Packages/Listing.h"

#include "lib/Frontend/Packages/BuildConstraints.h"
#include "lib/Frontend/Packages/Module.h"
#include "lib/Frontend/Packages/Survey.h"
#include "lib/Frontend/Packages/TestMain.h"
#include "lib/Toolchain/GoCommand.h"
#include "lib/Toolchain/Output.h"
#include "llvm/Support/Path.h"

using namespace llvm;
using namespace mlir::fgg;
using namespace mlir::fgg::frontend;

static constexpr StringLiteral kGivenFile = "fgg_generated.go";

/// `p` for the copy `p [q.test]`.
static std::string getPlainPath(StringRef key) {
  return key.split(" [").first.str();
}

//===----------------------------------------------------------------------===//
// Reading the list
//===----------------------------------------------------------------------===//

static std::vector<std::string> getStrings(const json::Object &object,
                                           ArrayRef<StringRef> keys) {
  std::vector<std::string> strings;
  for (StringRef key : keys)
    if (const json::Array *list = object.getArray(key))
      for (const json::Value &value : *list)
        strings.emplace_back(value.getAsString().value_or(""));
  return strings;
}

void Listing::addEntry(const json::Object &object) {
  auto getText = [](const json::Object &from, StringRef key) {
    return from.getString(key).value_or("").str();
  };
  std::string key = getText(object, "ImportPath");
  Entry &entry = entries[key];
  ListedPackage &package = entry.package;
  package.path = getPlainPath(key);
  package.name = getText(object, "Name");
  package.folder = getText(object, "Dir");
  package.isStandard = object.getBoolean("Standard").value_or(false);
  package.isGiven = key == kGivenPackage;
  if (const json::Object *module = object.getObject("Module")) {
    entry.modulePath = getText(*module, "Path");
    entry.moduleVersion = getText(*module, "Version");
    entry.moduleFolder = getText(*module, "Dir");
    entry.isInMainModule = module->getBoolean("Main").value_or(false);
    package.goVersion = parseGoVersion(getText(*module, "GoVersion"));
  }
  if (package.isGiven)
    package.goVersion = options->givenVersion;
  if (const json::Object *error = object.getObject("Error")) {
    package.error = StringRef(getText(*error, "Err")).rtrim();
    package.errorPlace = getText(*error, "Pos");
  }

  entry.usesCgo = object.get("CgoFiles") != nullptr;
  bool takesCompiled =
      runsCgo && entry.usesCgo && object.get("CompiledGoFiles");
  for (StringRef name : takesCompiled
                            ? getStrings(object, {"CompiledGoFiles"})
                            : getStrings(object, {"GoFiles", "CgoFiles"})) {
    std::string path = sys::path::is_absolute(name)
                           ? name.str()
                           : (package.folder + "/" + name).str();
    package.files.push_back(getShownPath(
        standIns.lookup(path).empty() ? path : standIns.lookup(path)));
  }
  sort(package.files, [](StringRef lhs, StringRef rhs) {
    return std::pair(isTestFile(lhs), lhs) < std::pair(isTestFile(rhs), rhs);
  });
  entry.otherFiles = getStrings(object, {"EmbedFiles", "SFiles", "HFiles",
                                         "CFiles", "CXXFiles", "SysoFiles"});
  entry.ignoredFiles = getStrings(object, {"IgnoredGoFiles"});

  entry.importKeys = getStrings(object, {"Imports"});
  erase(entry.importKeys, "C");
  transform(entry.importKeys, std::back_inserter(package.imports),
            getPlainPath);
  if (const json::Object *map = object.getObject("ImportMap"))
    for (const auto &[written, meant] : *map)
      package.importMap[written] =
          getPlainPath(meant.getAsString().value_or(""));

  bool isForTests =
      object.get("ForTest") || (options->hasTests && package.name == "main" &&
                                StringRef(key).ends_with(".test"));
  if (!object.getBoolean("DepOnly").value_or(false) && !isForTests)
    roots.push_back(key);
}

Error Listing::list() {
  std::vector<std::string> words = {
      "-e", "-deps",
      "-json=ImportPath,Name,Dir,Standard,DepOnly,ForTest,Module,Error,Imports,"
      "ImportMap,GoFiles,CgoFiles,CompiledGoFiles,IgnoredGoFiles,EmbedFiles,"
      "SFiles,HFiles,CFiles,CXXFiles,SysoFiles"};
  if (options->hasTests)
    words.emplace_back("-test");
  if (runsCgo)
    words.emplace_back("-compiled");
  words.emplace_back("--");
  append_range(words, options->given.empty() ? options->patterns
                                             : std::vector{kGivenFile.str()});
  auto objects = go->askForObjects("list", words);
  if (!objects)
    return objects.takeError();
  entries.clear();
  roots.clear();
  for (const json::Object &object : *objects)
    addEntry(object);
  if (!is_sorted(roots) && options->patterns.size() == 1)
    sort(roots);
  return Error::success();
}

//===----------------------------------------------------------------------===//
// What to translate
//===----------------------------------------------------------------------===//

bool Listing::usesAddition(const Entry &entry) const {
  if (entry.usesCgo || entry.package.folder.empty())
    return false;
  return !findFiles(entry.package.folder, ".fgg", false).empty() ||
         any_of(entry.package.files, [&](const std::string &path) {
           auto file = MemoryBuffer::getFile(path);
           return file &&
                  frontend::usesAddition(
                      **file,
                      go->getVersion() >= kGenericMethodsVersion &&
                          entry.package.goVersion >= kGenericMethodsVersion);
         });
}

Error Listing::chooseTranslated() {
  StringSet<> asked;
  if (!options->translate.empty()) {
    std::vector<std::string> words = {"-e", "-f={{.ImportPath}}", "--"};
    append_range(words, options->translate);
    Expected<std::string> paths = go->ask("list", words);
    if (!paths)
      return paths.takeError();
    for (StringRef path : split(*paths, '\n'))
      asked.insert(path);
  }
  for (const std::string &pattern : options->translate)
    if (auto named = entries.find(pattern);
        named != entries.end() && named->second.package.isStandard)
      return createStringError("--translate cannot take \"" + pattern +
                               "\", as Go's own library imports it as it is");

  // Go has to compile a package that uses cgo, and so all that it imports.
  StringSet<> belowCgo;
  for (const auto &[key, entry] : entries)
    if (entry.usesCgo && !entry.package.isStandard)
      for (const ListedPackage &package : collect({key.str()}))
        belowCgo.insert(package.path);

  StringSet<> translated;
  for (const Entry &entry : make_second_range(entries)) {
    const ListedPackage &package = entry.package;
    if (!package.isStandard &&
        (package.isGiven ||
         (entry.isInMainModule && !belowCgo.contains(package.path)) ||
         (asked.contains(package.path) && !entry.usesCgo) ||
         usesAddition(entry)))
      translated.insert(package.path);
  }
  for (bool isGrowing = true; std::exchange(isGrowing, false);)
    for (const Entry &entry : make_second_range(entries))
      if (any_of(entry.package.imports,
                 [&](StringRef path) { return translated.contains(path); }))
        isGrowing |= translated.insert(entry.package.path).second;
  for (Entry &entry : make_second_range(entries))
    entry.package.isExternal = !translated.contains(entry.package.path);
  return Error::success();
}

Expected<Listing> Listing::load(GoCommand &go, const ListOptions &options) {
  Listing listing(go, options);
  if (options.given.empty()) {
    std::string module = go.getModuleFile();
    listing.showFiles(
        module.empty() ? StringRef(go.folder) : sys::path::parent_path(module),
        /*isRecursive=*/!(module + go.getWorkspaceFile()).empty());
  } else {
    go.overlay[(go.folder + "/" + kGivenFile).str()] =
        writeHeaderInGo(options.given);
  }
  while (true) {
    if (Error error = listing.list())
      return error;
    if (Error error = listing.chooseTranslated())
      return error;
    Expected<bool> isStale = listing.revealMore();
    if (!isStale)
      return isStale.takeError();
    if (!*isStale)
      return listing;
  }
}

//===----------------------------------------------------------------------===//
// Programs
//===----------------------------------------------------------------------===//

std::vector<ListedPackage>
Listing::collect(std::vector<std::string> pending) const {
  std::vector<ListedPackage> packages;
  StringSet<> seen;
  while (!pending.empty()) {
    auto found = entries.find(pending.back());
    pending.pop_back();
    if (found == entries.end() ||
        !seen.insert(found->second.package.path).second)
      continue;
    packages.push_back(found->second.package);
    append_range(pending, found->second.importKeys);
  }
  return packages;
}

std::vector<ListedPackage>
Listing::getProgram(ArrayRef<std::string> paths) const {
  return collect(paths);
}

std::vector<ListedPackage> Listing::getTests(const std::string &path) const {
  std::string mark = " [" + path + ".test]", external = path + "_test";
  bool hasOwnCopy = entries.contains(path + mark);
  std::vector<ListedPackage> packages =
      collect({external + mark, hasOwnCopy ? path + mark : path});
  for (ListedPackage &package : packages)
    package.isTest =
        package.path == external || (hasOwnCopy && package.path == path);
  return packages;
}
