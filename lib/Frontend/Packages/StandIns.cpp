//===- StandIns.cpp - Showing the go command what it cannot read ----------===//

#include "lib/Frontend/Packages/Listing.h"
#include "lib/Frontend/Packages/Survey.h"
#include "lib/Toolchain/Output.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace llvm;
using namespace mlir::fgg;
using namespace mlir::fgg::frontend;
namespace fs = llvm::sys::fs;

static bool isUnder(StringRef path, StringRef folder) {
  return !folder.empty() && path.consume_front(folder) &&
         (path.empty() || path.starts_with("/"));
}

/// Returns whether that is news.
bool Listing::showFile(const std::string &path) {
  std::string standIn = path;
  // The name's end still says which system it is for, and whether it is a test.
  if (!StringRef(path).ends_with(".go"))
    standIn =
        (sys::path::parent_path(path) + "/fgg-" + sys::path::stem(path) + ".go")
            .str();
  if (!standIns.try_emplace(standIn, path).second)
    return false;
  auto file = readSourceFile(path);
  if (!file) {
    consumeError(file.takeError());
    return false;
  }
  go->overlay[standIn] =
      writeHeaderInGo((*file)->getMemBufferRef(), /*keepsConstraints=*/true);
  return true;
}

std::vector<std::string>
Listing::findFiles(StringRef folder, StringRef extension, bool isRecursive) {
  std::vector<std::string> paths;
  std::error_code error;
  for (fs::recursive_directory_iterator
           entry(folder, error, /*follow_symlinks=*/false),
       end;
       entry != end; entry.increment(error)) {
    StringRef name = sys::path::filename(entry->path());
    bool isIgnored =
        name.starts_with(".") || name.starts_with("_") || name == "testdata";
    if (isIgnored || !isRecursive)
      entry.no_push();
    if (!isIgnored && name.ends_with(extension) &&
        fs::is_regular_file(entry->path()))
      paths.push_back(entry->path());
  }
  return paths;
}

bool Listing::showFiles(StringRef folder, bool isRecursive) {
  bool isNews = false;
  for (const std::string &path : findFiles(folder, ".fgg", isRecursive))
    isNews |= showFile(path);
  return isNews;
}

/// Go lays nothing over its module cache. So a module there is replaced by a
/// link to itself, whose path stays the same for the sake of the build cache.
Error Listing::mirror(StringRef path, StringRef version, StringRef folder) {
  if (!mirrored.insert(path).second)
    return Error::success();
  SmallString<128> link;
  if (!sys::path::cache_directory(link))
    sys::path::system_temp_directory(true, link);
  sys::path::append(link, "fgg", "modules", folder);
  replace(link, '@', '-');
  std::error_code error = fs::create_directories(sys::path::parent_path(link));
  if (!error && !fs::exists(link))
    error = fs::create_link(folder, link);
  if (error && !fs::exists(link))
    return createStringError("cannot create '" + link +
                             "': " + error.message());

  std::string settings = go->getWorkspaceFile().empty()
                             ? go->getModuleFile()
                             : go->getWorkspaceFile();
  std::optional<std::string> &text = go->overlay[settings];
  text = (text.value_or(readFile(settings)) + "\nreplace " + path + " " +
          version + " => \"" + link + "\"\n")
             .str();
  if (!fs::exists(link + "/go.mod"))
    go->overlay[(link + "/go.mod").str()] = ("module " + path + "\n").str();
  showFiles(link, /*isRecursive=*/true);
  return Error::success();
}

/// Looks for `.fgg` files where the list has led. Gives whether to list again.
Expected<bool> Listing::revealMore() {
  bool isNews = false;
  size_t mirroredBefore = mirrored.size();
  std::string cache = go->getSetting("GOMODCACHE");
  SmallVector<StringRef> lost;
  for (const Entry &entry : make_second_range(entries)) {
    const ListedPackage &package = entry.package;
    if (package.isStandard || package.isGiven)
      continue;
    if (package.folder.empty() ||
        (package.files.empty() && entry.modulePath.empty())) {
      lost.push_back(package.path);
    } else if (isUnder(package.folder, cache)) {
      if (!package.isExternal)
        if (Error error = mirror(entry.modulePath, entry.moduleVersion,
                                 entry.moduleFolder))
          return error;
    } else {
      isNews |= showFiles(package.folder, /*isRecursive=*/false);
      // Go may stumble over an encoding or a spelling that fgg reads.
      if (!package.error.empty() && !entry.usesCgo)
        for (const std::string &path : findFiles(package.folder, ".go", false))
          isNews |= showFile(path);
    }
    if (entry.usesCgo && !std::exchange(runsCgo, true))
      isNews = true;
  }

  // A folder that has only `.fgg` files is no package to Go.
  if (!lost.empty() &&
      !(go->getModuleFile() + go->getWorkspaceFile()).empty()) {
    isNews |= showFiles(sys::path::parent_path(go->getModuleFile()),
                        /*isRecursive=*/true);
    auto modules = go->askForObjects(
        "list", {"-m", "-e", "-json=Path,Version,Dir", "all"});
    if (!modules) {
      consumeError(modules.takeError());
      return isNews;
    }
    for (const json::Object &module : *modules) {
      StringRef path = module.getString("Path").value_or(""),
                folder = module.getString("Dir").value_or("");
      if (folder.empty() || none_of(lost, [&](StringRef package) {
            return isUnder(package, path);
          }))
        continue;
      if (!isUnder(folder, cache))
        isNews |= showFiles(folder, /*isRecursive=*/true);
      else if (!findFiles(folder, ".fgg", /*isRecursive=*/true).empty())
        if (Error error =
                mirror(path, module.getString("Version").value_or(""), folder))
          return error;
    }
  }
  return isNews || mirrored.size() > mirroredBefore;
}
