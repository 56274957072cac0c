//===- Inputs.cpp - What the command line names ---------------------------===//

#include "lib/Driver/Inputs.h"

#include "lib/Frontend/Packages/BuildConstraints.h"
#include "lib/Frontend/Packages/Fallbacks.h"
#include "lib/Frontend/Packages/GoLibrary.h"
#include "lib/Frontend/Packages/Module.h"
#include "lib/Frontend/Syntax/Encoding.h"
#include "lib/Frontend/Syntax/Limits.h"
#include "lib/Toolchain/Errors.h"
#include "mlir/Bytecode/BytecodeReader.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"

using namespace mlir;
using namespace mlir::fgg;
namespace fs = llvm::sys::fs;

/// The oldest Go that printed packages are for.
static constexpr unsigned kOldestGo = 21;

/// Whether a file holds IR. Where its name does not tell, its first word does.
static bool looksLikeIR(llvm::MemoryBufferRef file) {
  StringRef name = file.getBufferIdentifier();
  if (name.ends_with(".mlir") || isBytecode(file))
    return true;
  StringRef text = file.getBuffer().ltrim();
  while (text.starts_with("//"))
    text = text.split('\n').second.ltrim();
  return llvm::any_of(
             ArrayRef<StringRef>{"module", "fg.", "fgg.", "llvm.", "\"", "#",
                                 "!"},
             [&](StringRef start) { return text.starts_with(start); }) &&
         !name.ends_with(".go") && !name.ends_with(".fgg") &&
         !name.ends_with(".fg");
}

/// Stops early in source that is past the front end's limit, as a stream may
/// have no end.
static llvm::Expected<std::string> readBytes(const std::string &path) {
  llvm::Expected<fs::file_t> file =
      path == "-" ? fs::getStdinHandle() : fs::openNativeFileForRead(path);
  if (!file)
    return file.takeError();
  llvm::scope_exit close([&] {
    if (path != "-")
      std::ignore = fs::closeFile(*file);
  });
  std::string bytes;
  std::vector<char> chunk(1 << 16);
  while (bytes.size() <= frontend::limits::fileBytes ||
         looksLikeIR({bytes, path})) {
    llvm::Expected<size_t> count = fs::readNativeFile(*file, chunk);
    if (!count)
      return count.takeError();
    if (*count == 0)
      break;
    bytes.append(chunk.data(), *count);
  }
  return bytes;
}

bool fgg::namesFile(StringRef word) {
  if (word == "-" || fs::exists(word))
    return word == "-" || !fs::is_directory(word);
  return llvm::is_contained({".go", ".fgg", ".fg", ".mlir", ".mlirbc"},
                            llvm::sys::path::extension(word));
}

std::string fgg::getLanguageFlag(StringRef folder) {
  std::optional<frontend::Module> module = frontend::Module::around(folder);
  if (!module ||
      module->getGiven()->goVersion >= frontend::kOwnLoopVariablesVersion)
    return "";
  return "-gcflags=-lang=go1." +
         std::to_string(frontend::kOwnLoopVariablesVersion - 1);
}

void Inputs::addFile(std::unique_ptr<llvm::MemoryBuffer> file) {
  fileRefs.push_back(*file);
  files.push_back(std::move(file));
  roots = {""};
}

LogicalResult Inputs::readFolder() {
  auto read = frontend::Module::readPackage(folder);
  if (!read)
    return reportIfError(read.takeError());
  for (std::unique_ptr<llvm::MemoryBuffer> &file : *read)
    addFile(std::move(file));
  return success();
}

LogicalResult Inputs::readFiles(ArrayRef<std::string> paths) {
  if (StringRef parent = llvm::sys::path::parent_path(paths.front());
      !parent.empty())
    folder = parent;
  for (const std::string &path : paths) {
    llvm::Expected<std::string> bytes = readBytes(path);
    if (!bytes)
      return reportError("cannot read '" + path +
                         "': " + llvm::toString(bytes.takeError()));
    if (std::optional<std::string> text = frontend::normalizeEncoding(*bytes);
        text && !isBytecode({*bytes, path}))
      *bytes = std::move(*text);
    auto file = llvm::MemoryBuffer::getMemBufferCopy(
        *bytes, path == "-" ? "<stdin>" : StringRef(path));
    holdsIR = looksLikeIR(*file);
    if (holdsIR && paths.size() > 1)
      return reportError("'" + path +
                         "' holds IR, so it must be the only input");
    addFile(std::move(file));
  }
  if (holdsIR && flags->printResult)
    return reportError("--print-result needs source; give it to the command "
                       "that made this IR");
  return success();
}

/// Finds the roots without the go command, if all are standard packages.
bool Inputs::matchLibrary() {
  const frontend::GoLibrary *library = frontend::GoLibrary::get();
  std::vector<std::string> found;
  for (const std::string &pattern : patterns) {
    std::vector<std::string> paths;
    if (!library || !isClosed() ||
        fs::is_directory(StringRef(pattern).split('/').first) ||
        (paths = library->match(pattern)).empty())
      return false;
    llvm::append_range(found, paths);
  }
  roots = found;
  return !roots.empty();
}

LogicalResult Inputs::open(const InputFlags &inputFlags, Purpose wanted) {
  flags = &inputFlags;
  purpose = wanted;
  patterns.assign(flags->files.begin(), flags->files.end());
  if (llvm::any_of(patterns, namesFile))
    return readFiles(patterns);
  if (patterns.empty() && !frontend::Module::around("."))
    return reportError("no input file");
  if (matchLibrary())
    return success();

  // One folder may be in any module, and Go then runs there.
  if (StringRef only = patterns.size() == 1 ? patterns.front() : StringRef();
      !only.empty()) {
    bool isTree = only.consume_back("/...");
    if (fs::is_directory(only)) {
      folder = only;
      patterns = {isTree ? "./..." : "."};
    }
  }
  if (patterns.empty())
    patterns = {"."};
  for (std::string &pattern : patterns)
    if (fs::is_directory(pattern) && !StringRef(pattern).starts_with(".") &&
        !llvm::sys::path::is_absolute(pattern))
      pattern.insert(0, "./");

  bool isFolder = patterns == std::vector<std::string>{"."};
  if (isFolder && !hasTests() &&
      (!GoCommand::isInstalled() || !frontend::Module::around(folder)))
    return readFolder();
  if (!isFolder && !GoCommand::isInstalled() &&
      !StringRef(patterns.front()).contains("..."))
    return readFiles(patterns);

  llvm::Expected<const frontend::Listing &> listed = list();
  if (!listed)
    return reportIfError(listed.takeError());
  roots = listed->getRoots();
  for (const std::string &root : roots) {
    frontend::ListedPackage package = listed->getEntry(root).package;
    if (!package.files.empty() || package.error.empty())
      continue;
    if (isClosed())
      chooseFallbacks(package, listed->getEntry(root), getTags());
    return reportError(package.error +
                       (package.hint.empty() ? "" : "; " + package.hint));
  }
  // As in Go, a pattern passes over a package that has only tests.
  if (!hasTests() && roots.size() > 1)
    llvm::erase_if(roots, [&](StringRef root) {
      return listed->getEntry(root).package.files.empty();
    });
  return success();
}

llvm::Error Inputs::findGo() {
  llvm::Expected<GoCommand> found =
      GoCommand::in(folder, flags->tags.getNumOccurrences()
                                ? std::optional<std::string>(flags->tags)
                                : std::nullopt);
  // Go takes no overlay in its module cache.
  if (found && areFiles() &&
      StringRef(found->folder)
          .starts_with(found->getSetting("GOMODCACHE") + "/"))
    found = GoCommand::in("/");
  if (!found)
    return found.takeError();
  if (found->getVersion() < kOldestGo && !isClosed())
    return llvm::createStringError("packages that Go compiles need Go 1." +
                                   Twine(kOldestGo) +
                                   " or later; --backend=native does not");

  if (llvm::Error error = found->checkProcessor())
    return error;
  llvm::append_range(found->flags, flags->getGoFlags());
  if (isClosed())
    found->environment.emplace_back("CGO_ENABLED=0");
  go = std::move(*found);
  return llvm::Error::success();
}

llvm::Expected<const frontend::Listing &> Inputs::list() {
  if (listing)
    return *listing;
  if (llvm::Error error = findGo())
    return error;
  frontend::ListOptions options{
      .patterns = patterns,
      .given = fileRefs,
      .translate = {flags->translate.begin(), flags->translate.end()},
      .hasTests = hasTests()};
  if (std::optional<frontend::Module> module =
          areFiles() ? frontend::Module::around(folder) : std::nullopt)
    options.givenVersion = module->getGiven()->goVersion;
  llvm::Expected<frontend::Listing> loaded =
      frontend::Listing::load(*go, options);
  if (!loaded)
    return loaded.takeError();
  return listing.emplace(std::move(*loaded));
}

LogicalResult Inputs::checkBackend(const Backend &backend) const {
  if (backend.takesOpenModules())
    return success();
  std::string other = "--backend=" + getOpenBackend().name;
  if (flags->race)
    return reportError(backend.name + " code has no race detector; " + other +
                       " has Go's");
  for (auto [name, own] : {std::pair("GOOS", frontend::kSystem),
                           std::pair("GOARCH", frontend::kProcessor)})
    if (std::string wanted = go ? go->getSetting(name)
                                : llvm::sys::Process::GetEnv(name).value_or("");
        !wanted.empty() && wanted != own)
      return reportError(Twine(backend.name) +
                         " code is for this machine, but " + name + " is " +
                         wanted + "; " + other + " builds for others");
  if (!flags->ldflags.empty() || !flags->gcflags.empty())
    return reportError("-ldflags and -gcflags are for " + other);
  return success();
}

bool Inputs::isProgram(StringRef root) const {
  return root.empty() ||
         (listing && listing->getEntry(root).package.name == "main");
}

bool Inputs::isOfLibrary(StringRef root) const {
  return isClosed() && !root.empty() && frontend::GoLibrary::get() &&
         frontend::GoLibrary::get()->has(root) &&
         (!listing || listing->getEntry(root).package.isStandard);
}

std::string Inputs::getExecutableName(StringRef root) const {
  std::string extension =
      go && go->getSetting("GOOS") == "windows" ? ".exe" : "";
  if (root.empty()) {
    SmallString<128> path(flags->files.empty() ? "." : flags->files.front());
    bool isFolder =
        fs::is_directory(path) && !fs::real_path(path.str().str(), path);
    return (isFolder ? llvm::sys::path::filename(path)
                     : llvm::sys::path::stem(path))
               .str() +
           extension;
  }
  // A module's major version is not its name.
  StringRef name = llvm::sys::path::filename(root);
  if (unsigned version = 0; root.contains('/') && name.starts_with("v") &&
                            llvm::to_integer(name.drop_front(), version, 10) &&
                            version > 1)
    name = llvm::sys::path::filename(llvm::sys::path::parent_path(root));
  return name.str() + extension;
}
