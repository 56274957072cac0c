//===- Project.cpp - The packages that a module's files can import --------===//

#include "lib/LanguageServer/Project.h"

#include "lib/Frontend/Packages/BuildConstraints.h"
#include "lib/Frontend/Packages/GoLibrary.h"
#include "lib/Frontend/Packages/Listing.h"
#include "lib/Frontend/Packages/Survey.h"
#include "lib/Frontend/Packages/TestMain.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace mlir::fgg::editor {

using namespace frontend;
namespace fs = llvm::sys::fs;

Project::Project(std::string root, Sources &sources)
    : root(std::move(root)), sources(sources) {}

std::string Project::findRoot(StringRef folder) {
  for (StringRef top = folder; !top.empty();
       top = llvm::sys::path::parent_path(top))
    if (fs::is_regular_file(top + "/go.mod"))
      return top.str();
  return folder.str();
}

void Project::refresh() {
  auto takeStamps = [&]() -> std::vector<Stamp> {
    return {getStamp(root + "/go.mod"), getStamp(root + "/go.sum"),
            getStamp(root + "/vendor/modules.txt"),
            getStamp(go ? go->getWorkspaceFile() : "")};
  };
  if (stamps == takeStamps())
    return;
  known.clear();
  fixed.clear();
  tags.clear();
  module = Module::around(root);
  go = llvm::expectedToOptional(GoCommand::in(root));
  stamps = takeStamps();
  isReadOnly =
      module && llvm::is_contained({"std", "cmd"}, module->getGiven()->path);
  if (!go)
    return;
  isReadOnly |= StringRef(root).starts_with(
      getRealPath(go->getSetting("GOMODCACHE")) + "/");
  for (StringRef flag : go->flags)
    if (flag.consume_front("-tags="))
      llvm::append_range(
          tags, llvm::map_range(llvm::split(flag, ','),
                                [](StringRef tag) { return tag.str(); }));
  tags.emplace_back("cgo");
  // A half-written import must not be looked for online, or get into go.mod.
  if (StringRef(go->getSetting("GOFLAGS")).contains("-mod=mod"))
    go->flags.emplace_back("-mod=readonly");
}

void Project::forgetFailures() {
  for (auto &entry : llvm::make_early_inc_range(known))
    if (!entry.second.error.empty())
      known.erase(entry.first());
}

bool Project::isFixed(const ListedPackage &package) const {
  return fixed.contains(package.path);
}

const ListedPackage *Project::findFixed(StringRef folder) const {
  for (const ListedPackage &package : llvm::make_second_range(known))
    if (package.folder == folder && isFixed(package))
      return &package;
  return nullptr;
}

//===----------------------------------------------------------------------===//
// Files
//===----------------------------------------------------------------------===//

static StringRef getPackageName(const SourceText &file) {
  const NameExpr *name = file.getDeclarations().package;
  return name ? name->text : "main";
}

static bool isExternalTest(const SourceText &file) {
  return isTestFile(file.path) && getPackageName(file).ends_with("_test");
}

static bool declaresMain(const Text &file) {
  return llvm::any_of(file->getDeclarations().specs, [](const Spec *spec) {
    const auto *function = dyn_cast<FuncSpec>(spec);
    return function && !function->receiver.base &&
           function->name->text == "main";
  });
}

std::vector<Text> Project::getFiles(StringRef folder, bool hasTests) {
  SmallVector<StringRef> others(tags.begin(), tags.end());
  Tags holding = {.others = others};
  std::vector<Text> files;
  for (const std::string &path : sources.list(folder)) {
    std::string name = llvm::sys::path::filename(path).str();
    if (hasTests && isTestFile(name))
      name.erase(name.rfind("_test"), strlen("_test"));
    if (Text text = isSourceName(name, holding) ? sources.get(path) : nullptr;
        text && readConstraints(text->text, holding).hold)
      files.push_back(text);
  }
  return files;
}

std::vector<Text> Project::getAllFiles() {
  refresh();
  if (isReadOnly)
    return {};
  std::vector<Text> files = getFiles(root, /*hasTests=*/true);
  if (!module)
    return files;
  std::error_code error;
  for (fs::recursive_directory_iterator
           entry(root, error, /*follow_symlinks=*/false),
       end;
       entry != end; entry.increment(error)) {
    if (entry->type() != fs::file_type::directory_file)
      continue;
    StringRef name = llvm::sys::path::filename(entry->path());
    if (name.starts_with(".") || name.starts_with("_") || name == "testdata" ||
        name == "vendor" || fs::exists(entry->path() + "/go.mod"))
      entry.no_push();
    else
      llvm::append_range(files, getFiles(entry->path(), /*hasTests=*/true));
  }
  return files;
}

void Project::describe(ListedPackage &package, ArrayRef<Text> files) const {
  package.files.clear();
  package.imports.clear();
  for (const Text &file : files) {
    FileHeader header = getHeader(file->getDeclarations(), file->text);
    if (package.files.empty())
      package.name = header.packageName;
    package.files.push_back(file->path);
    for (std::string &path : header.imports) {
      if (package.isStandard &&
          StringRef(path).split('/').first.contains('.')) {
        std::string &meant = package.importMap[path];
        meant = path.insert(0, "vendor/");
      }
      if (!llvm::is_contained(package.imports, path))
        package.imports.push_back(path);
    }
  }
}

Unit Project::getUnit(const Text &file) {
  refresh();
  StringRef folder = file->getFolder();
  Unit unit = {{{.path = kGivenPackage.str()}},
               getFiles(folder, isTestFile(file->path))};
  if (const ListedPackage *dependency = findFixed(folder)) {
    unit.package = *dependency;
    unit.isForeign = true;
  } else if (std::optional<Module> around = Module::around(folder)) {
    unit.package = {*around->getGiven()};
    unit.isForeign = isReadOnly;
    if (StringRef path = around->getGiven()->path; path.consume_front("std/")) {
      unit.package.path = path;
      unit.package.isStandard = true;
    }
  }

  bool isExternal = isExternalTest(*file);
  llvm::erase_if(unit.files, [&](const Text &other) {
    return isExternalTest(*other) != isExternal;
  });
  bool isBuilt = llvm::any_of(
      unit.files, [&](const Text &other) { return other->path == file->path; });
  // Outside a module, a folder may hold a program in each file. Inside one, a
  // program that no build has is such a file too.
  if (isBuilt ? !module && llvm::count_if(unit.files, declaresMain) > 1
              : declaresMain(file)) {
    unit.files = {file};
    unit.package.path = kGivenPackage;
  } else if (!isBuilt) {
    // Its own declarations then take the place of those for this system.
    unit.files.insert(unit.files.begin(), file);
    unit.isForeign = true;
  }
  for (Text &each : unit.files)
    each = each->path == file->path ? file : each;

  unit.package.path += isExternal ? "_test" : "";
  unit.package.folder = folder;
  unit.package.isTest = isTestFile(file->path);
  unit.package.isGiven = true;
  unit.package.isExternal = false;
  describe(unit.package, unit.files);
  // Go compiles such a package, and only Go can check it.
  unit.isForeign |= llvm::is_contained(unit.package.imports, "C");
  return unit;
}

//===----------------------------------------------------------------------===//
// Imports
//===----------------------------------------------------------------------===//

ListedPackage Project::findWithoutGo(const std::string &path) {
  ListedPackage package = {{.path = path}};
  if (const GoLibrary *library = GoLibrary::get();
      library && library->has(path)) {
    package.folder = getRealPath(library->getGoFolder(path));
    package.isStandard = true;
  } else if (!module) {
    package.error = "cannot find package \"" + path +
                    "\": there is no go.mod in this folder or above it";
  } else if (llvm::Expected<const PackageInfo *> info =
                 module->find(path, path)) {
    package = {**info};
    package.folder = getRealPath(package.folder);
  } else {
    package.error = llvm::toString(info.takeError());
  }
  return package;
}

/// Whether the go command would take an import path for something else.
static bool isPattern(StringRef path) {
  return path.contains("...") || path.ends_with(".go") ||
         llvm::is_contained({"all", "cmd", "std", "tool", "work"}, path);
}

void Project::discover(ArrayRef<std::string> paths) {
  ListOptions options;
  for (const std::string &path : paths) {
    auto [entry, isNew] = known.try_emplace(path);
    if (!isNew && entry->second.error.empty())
      continue;
    // A folder of the module's own may have appeared since a failure.
    ListedPackage package = findWithoutGo(path);
    bool isOwn = package.error.empty() && findRoot(package.folder) == root &&
                 !StringRef(package.folder).starts_with(root + "/vendor/") &&
                 fs::is_directory(package.folder);
    if (isNew || isOwn)
      entry->second = std::move(package);
    if (isNew && go && !isOwn && path != "C" && !isPattern(path))
      options.patterns.push_back(path);
  }
  if (options.patterns.empty())
    return;
  GoCommand command = *go;
  llvm::Expected<Listing> listing = Listing::load(command, options);
  if (!listing) {
    std::string error = llvm::toString(listing.takeError());
    for (const std::string &path : options.patterns)
      if (!known[path].error.empty())
        known[path].error = error;
    return;
  }
  std::string cache = go->getSetting("GOMODCACHE") + "/";
  for (ListedPackage &package : listing->getProgram(options.patterns)) {
    if (package.error.empty() &&
        (package.isStandard || StringRef(package.folder).starts_with(cache)))
      fixed.insert(package.path);
    if (package.folder.empty() && module &&
        StringRef(package.path).starts_with(module->getGiven()->path + "/"))
      package.error = "there is no package \"" + package.path +
                      "\" in this module or in one that it requires";
    package.folder = getRealPath(package.folder);
    for (std::string &file : package.files)
      file = getRealPath(file);
    known[package.path] = package;
  }
}

std::vector<ListedPackage> Project::getPackages(const Unit &unit) {
  std::vector<ListedPackage> packages = {unit.package};
  llvm::StringSet<> seen = {unit.package.path};
  // A level at a time, so that the go command gets many paths at once.
  for (size_t done = 0; done < packages.size();) {
    std::vector<std::string> paths;
    for (; done < packages.size(); ++done)
      for (const std::string &path : packages[done].imports)
        if (seen.insert(path).second)
          paths.push_back(path);
    discover(paths);
    for (const std::string &path : paths) {
      ListedPackage &package = packages.emplace_back(known.at(path));
      package.isExternal = true;
      if (package.folder.empty() || isFixed(package))
        continue;
      // An external test sees what the package's own tests add to it.
      std::vector<Text> files =
          getFiles(package.folder, path + "_test" == unit.package.path);
      llvm::erase_if(files,
                     [](const Text &file) { return isExternalTest(*file); });
      describe(package, files);
      if (package.isStandard) {
        known[path] = package;
        fixed.insert(path);
      } else if (package.error.empty()) {
        package.error = "package \"" + path + "\" has no file to build";
      }
    }
  }
  return packages;
}

} // namespace mlir::fgg::editor
