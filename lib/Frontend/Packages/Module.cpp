//===- Module.cpp - Where the packages of a module are --------------------===//

#include "lib/Frontend/Packages/Module.h"

#include "dialects/Typing/Members.h"
#include "lib/Frontend/Packages/BuildConstraints.h"
#include "lib/Frontend/Syntax/Encoding.h"
#include "lib/Frontend/Syntax/Errors.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <map>

using namespace llvm;
using mlir::fgg::frontend::Files;
using mlir::fgg::frontend::Module;
using mlir::fgg::frontend::PackageInfo;
namespace frontend = mlir::fgg::frontend;
namespace fs = llvm::sys::fs;

static std::string joinPath(StringRef folder, StringRef rest) {
  SmallString<128> path(folder);
  if (!rest.empty())
    sys::path::append(path, rest);
  sys::path::remove_dots(path);
  return path.empty() ? "." : path.str().str();
}

static ErrorOr<std::unique_ptr<MemoryBuffer>>
readText(const std::string &path) {
  auto file = MemoryBuffer::getFile(path);
  if (!file)
    return file;
  if (auto text = frontend::normalizeEncoding((*file)->getBuffer()))
    return MemoryBuffer::getMemBufferCopy(*text, path);
  return file;
}

Expected<std::unique_ptr<MemoryBuffer>>
frontend::readSourceFile(const std::string &path) {
  auto file = readText(path);
  if (!file)
    return createStringError("cannot read '" + path +
                             "': " + file.getError().message());
  return std::move(*file);
}

/// Drops the comment and the quotes.
static SmallVector<std::string> splitWords(StringRef line) {
  constexpr StringLiteral spaces = " \t\r;";
  SmallVector<std::string> words;
  for (line = line.ltrim(spaces); !line.empty() && !line.starts_with("//");
       line = line.ltrim(spaces)) {
    StringRef word;
    if (line.front() == '"' || line.front() == '`') {
      std::tie(word, line) = line.drop_front().split(line.front());
    } else {
      word = line.take_front(line.find_first_of(spaces)).split("//").first;
      line = line.drop_front(word.size());
    }
    words.emplace_back(word);
  }
  return words;
}

/// The words of each line that has some.
static std::vector<SmallVector<std::string>>
readLines(const std::string &path) {
  std::vector<SmallVector<std::string>> lines;
  if (!fs::is_regular_file(path))
    return lines;
  if (auto file = readText(path))
    for (StringRef line : split((*file)->getBuffer(), '\n'))
      if (SmallVector<std::string> words = splitWords(line); !words.empty())
        lines.push_back(std::move(words));
  return lines;
}

unsigned frontend::parseGoVersion(StringRef version) {
  constexpr unsigned implied = 16;
  unsigned minor = 0;
  return version.consume_front("1.") && !version.consumeInteger(10, minor)
             ? std::max(minor, 1U)
             : implied;
}

namespace {
struct GoMod {
  std::string path;
  unsigned goVersion = frontend::parseGoVersion("");
  std::vector<std::string> debugSettings;
  StringMap<std::string> requiredVersions;
  /// The folders that stand for a module at one version, or at "" for any.
  std::map<std::string, StringMap<std::string>> replacements;

  /// Empty if no folder stands for the version that is required.
  std::string getReplacement(const std::string &module) const {
    const StringMap<std::string> &folders = replacements.at(module);
    std::string exact = folders.lookup(requiredVersions.lookup(module));
    return exact.empty() ? folders.lookup("") : exact;
  }
};
} // namespace

static GoMod readGoMod(StringRef folder) {
  GoMod result;
  std::string group;
  for (SmallVector<std::string> &words :
       readLines(joinPath(folder, "go.mod"))) {
    if (words.back() == "(" || words.back() == ")") {
      group = words.back() == "(" ? words.front() : "";
      continue;
    }
    if (!group.empty())
      words.insert(words.begin(), group);
    StringRef last = words.back();
    if (words.front() == "module")
      result.path = last;
    else if (words.front() == "go")
      result.goVersion = frontend::parseGoVersion(last);
    else if (words.front() == "godebug")
      result.debugSettings.emplace_back(last);
    else if (words.front() == "require" && words.size() == 3)
      result.requiredVersions[words[1]] = last;
    else if (words.front() == "replace" && words.size() > 3 &&
             words[words.size() - 2] == "=>")
      result.replacements[words[1]][words.size() > 4 ? words[2] : ""] =
          sys::path::is_absolute(last) ? last.str() : joinPath(folder, last);
  }
  return result;
}

/// What follows `prefix`, if that is `path` or a folder above it.
static std::optional<StringRef> getRest(StringRef path, StringRef prefix) {
  if (!path.consume_front(prefix) ||
      (!path.empty() && !prefix.ends_with("/") && !path.consume_front("/")))
    return std::nullopt;
  return path;
}

std::optional<Module> Module::around(StringRef folder) {
  SmallString<128> own, current;
  if (fs::real_path(folder, own))
    return std::nullopt;
  StringRef top = own;
  while (!top.empty() && !fs::is_regular_file(top + "/go.mod"))
    top = sys::path::parent_path(top);
  if (top.empty())
    return std::nullopt;

  // Diagnostics name files from the current folder where they can.
  std::string shown = top.str();
  if (!fs::real_path(".", current))
    if (std::optional<StringRef> rest = getRest(top, current))
      shown = joinPath(".", *rest);
  GoMod settings = readGoMod(shown);
  Module module;
  module.roots.push_back({settings.path, {shown, settings.goVersion}});
  module.given = {.path =
                      joinPath(settings.path, getRest(own, top).value_or("")),
                  .goVersion = settings.goVersion};
  module.debugSettings = settings.debugSettings;
  module.readVendorList();
  for (const std::string &path : make_first_range(settings.replacements))
    if (std::string place = settings.getReplacement(path); !place.empty())
      module.roots.push_back({path, {place, readGoMod(place).goVersion}});
  return module;
}

/// A module's line is `# path version`, and `## explicit; go 1.21` may follow.
void Module::readVendorList() {
  std::string vendor = joinPath(roots.front().folder.path, "vendor");
  for (const auto &words : readLines(joinPath(vendor, "modules.txt"))) {
    if (words.front() == "#" && words.size() > 1)
      roots.push_back(
          {words[1],
           {joinPath(vendor, words[1]), frontend::parseGoVersion("")}});
    else if (words.front() == "##" && is_contained(words, "go") &&
             roots.size() > 1)
      roots.back().folder.goVersion = frontend::parseGoVersion(words.back());
  }
}

bool frontend::isImportPath(StringRef path) {
  return path.find_first_of(StringRef("\0\\@:", 4)) == StringRef::npos &&
         none_of(split(path, '/'),
                 [](StringRef part) {
                   return part.empty() || part == "." || part == "..";
                 }) &&
         !path.empty() && !path.ends_with("/");
}

/// Whether the way from `top` down to `rest` enters another module.
static bool crossesModule(StringRef top, StringRef rest) {
  for (; !rest.empty(); rest = sys::path::parent_path(rest))
    if (fs::is_regular_file(joinPath(top, rest) + "/go.mod"))
      return true;
  return false;
}

std::optional<Module::Folder> Module::findFolder(StringRef path) const {
  std::optional<Folder> best;
  size_t longest = 0;
  for (const Root &root : roots) {
    std::optional<StringRef> rest = getRest(path, root.importPath);
    if (!rest || root.importPath.size() <= longest ||
        crossesModule(root.folder.path, *rest))
      continue;
    longest = root.importPath.size();
    best = {joinPath(root.folder.path, *rest), root.folder.goVersion};
  }
  // A folder that was copied there by hand is in no list.
  std::string copy =
      joinPath(roots.front().folder.path, ("vendor/" + path).str());
  if (!best && fs::is_directory(copy))
    return Folder{copy, given.goVersion};
  return best;
}

Expected<const PackageInfo *> Module::find(StringRef path, StringRef importer) {
  std::string quoted = frontend::abbreviate(("\"" + path + "\"").str());
  std::optional<Folder> folder = findFolder(path);
  if (!folder)
    return createStringError("cannot find package " + quoted +
                             ": it is not in this module or in vendor/, where "
                             "`go mod vendor` would put it");
  if (!mlir::fgg::mayImport(importer, path))
    return frontend::makeInternalError(path);
  return &found
              .try_emplace(path, PackageInfo{.path = path.str(),
                                             .folder = folder->path,
                                             .goVersion = folder->goVersion})
              .first->second;
}

Expected<Files> Module::readPackage(StringRef folder) {
  std::vector<std::string> paths;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error))
    if (StringRef name = sys::path::filename(entry->path());
        frontend::isSourceName(name) && fs::is_regular_file(entry->path()))
      paths.push_back(joinPath(folder, name));
  if (error)
    return createStringError("cannot read '" + folder +
                             "': " + error.message());
  sort(paths);

  Files files;
  for (const std::string &path : paths) {
    auto file = frontend::readSourceFile(path);
    if (!file)
      return file.takeError();
    if (frontend::readConstraints((*file)->getBuffer()).hold)
      files.push_back(std::move(*file));
  }
  if (files.empty())
    return createStringError("'" + folder +
                             "' has no .go or .fgg file to build");
  return files;
}
