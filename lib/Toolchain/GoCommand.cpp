//===- GoCommand.cpp - Running the go command -----------------------------===//

#include "lib/Toolchain/GoCommand.h"

#include "lib/Toolchain/Errors.h"
#include "lib/Toolchain/Output.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"

using namespace mlir;
using namespace mlir::fgg;
namespace fs = llvm::sys::fs;
namespace json = llvm::json;

static llvm::Expected<std::string>
captureRun(function_ref<FailureOr<Command>(const ScratchFolder &)> prepare) {
  ScratchFolder scratch;
  FailureOr<Command> command = failure();
  if (succeeded(scratch.create()))
    command = prepare(scratch);
  if (failed(command))
    return llvm::createStringError("cannot run the go command");
  command->output = scratch.getPath("stdout");
  command->errors = scratch.getPath("stderr");
  FailureOr<int> status = scratch.run(*command);
  if (failed(status))
    return llvm::createStringError("the go command has not finished");
  std::string errors = readFile(command->errors);
  if (*status != 0)
    return llvm::createStringError(StringRef(errors).rtrim());
  // Such as that it is downloading, or that a pattern matches nothing.
  llvm::errs() << errors;
  return readFile(command->output);
}

llvm::Expected<std::string> fgg::capture(ArrayRef<std::string> command,
                                         StringRef folder) {
  return captureRun([&](const ScratchFolder &) {
    return Command{.words = command, .folder = folder.str()};
  });
}

bool GoCommand::isInstalled() { return !!llvm::sys::findProgramByName("go"); }

/// The value of the last `-name=value` among `flags`.
static std::optional<StringRef> findFlag(StringRef flags, StringRef name) {
  std::optional<StringRef> found;
  for (StringRef flag : llvm::split(flags, ' '))
    if (auto [key, value] = flag.trim("'\"").ltrim('-').split('='); key == name)
      found = value;
  return found;
}

llvm::Expected<GoCommand>
GoCommand::in(StringRef folder, const std::optional<std::string> &tags) {
  auto executable = llvm::sys::findProgramByName("go");
  if (!executable)
    return llvm::createStringError("this needs Go, and " + kGoIsMissing);
  SmallString<128> real, program(*executable);
  if (std::error_code error = fs::real_path(folder, real))
    return llvm::createStringError("cannot read '" + folder +
                                   "': " + error.message());
  std::ignore = fs::make_absolute(program);

  GoCommand go;
  go.executable = program.str();
  go.folder = real.str();
  auto answer = go.askForObjects(
      "env", {"-json", "GOARCH", "GOFLAGS", "GOHOSTARCH", "GOHOSTOS", "GOMOD",
              "GOMODCACHE", "GOOS", "GOROOT", "GOVERSION", "GOWORK"});
  if (!answer)
    return answer.takeError();
  for (const json::Object &object : *answer)
    for (const auto &[name, value] : object)
      go.settings[name] = value.getAsString().value_or("");

  std::string saved = go.getSetting("GOFLAGS");
  for (StringRef name : {"overlay", "toolexec"})
    if (findFlag(saved, name))
      return llvm::createStringError("GOFLAGS has -" + name +
                                     ", which fgg needs for itself");
  std::string own = tags.value_or(findFlag(saved, "tags").value_or("").str());
  llvm::replace(own, ' ', ',');
  go.flags.push_back("-tags=fgg," + own);
  return go;
}

unsigned GoCommand::getVersion() const {
  std::string version = getSetting("GOVERSION");
  unsigned minor = 0;
  StringRef rest = StringRef(version).split("go1.").second;
  return rest.consumeInteger(10, minor) ? 0 : minor;
}

bool GoCommand::isCrossCompiling() const {
  return getSetting("GOOS") != getSetting("GOHOSTOS") ||
         getSetting("GOARCH") != getSetting("GOHOSTARCH");
}

llvm::Error GoCommand::checkProcessor() const {
  std::string processor = getSetting("GOARCH");
  if (StringRef(processor).contains("64") || processor == "s390x" ||
      processor == "wasm")
    return llvm::Error::success();
  return llvm::createStringError("GOARCH=" + processor +
                                 " is not supported: fgg's int has 64 bits");
}

std::string GoCommand::getModuleFile() const {
  return getSetting("GOMOD") == "/dev/null" ? "" : getSetting("GOMOD");
}

std::string GoCommand::getWorkspaceFile() const {
  return getSetting("GOWORK") == "off" ? "" : getSetting("GOWORK");
}

void GoCommand::hideGoFiles(StringRef packageFolder) {
  std::erase_if(overlay, [&](const auto &entry) {
    return llvm::sys::path::parent_path(entry.first) == packageFolder &&
           StringRef(entry.first).ends_with(".go");
  });
  std::error_code error;
  for (fs::directory_iterator entry(packageFolder, error), end;
       !error && entry != end; entry.increment(error))
    if (StringRef(entry->path()).ends_with(".go") &&
        entry->type() != fs::file_type::directory_file)
      overlay[entry->path()] = std::nullopt;
}

std::string GoCommand::getCopyName(size_t index) {
  return "fgg-" + std::to_string(index) + ".go";
}

std::vector<std::string> GoCommand::addFiles(ArrayRef<StringRef> texts) {
  std::vector<std::string> paths;
  for (auto [index, text] : llvm::enumerate(texts)) {
    // Go initialises files in the order of their names.
    paths.push_back(llvm::formatv("{0}/fgg{1,0+6}.go", folder, index));
    overlay[paths.back()] = text.str();
  }
  return paths;
}

void GoCommand::isolate(const ScratchFolder &scratch) {
  folder = StringRef(scratch.getPath("")).rtrim('/');
  overlay.clear();
  llvm::erase_if(flags,
                 [](StringRef flag) { return flag.starts_with("-mod="); });
  // Were it empty, Go would take the flags that the user has saved.
  environment = {"GO111MODULE=on", "GOFLAGS=-buildvcs=false", "GOWORK=off",
                 "GOTMPDIR=" + folder};
}

FailureOr<Command> GoCommand::prepare(const ScratchFolder &scratch,
                                      StringRef verb,
                                      ArrayRef<std::string> words) const {
  std::vector<std::string> command = {executable, verb.str()};
  llvm::append_range(command, flags);
  if (!overlay.empty()) {
    json::Object replacements;
    for (const auto &[path, text] : overlay) {
      std::string copy =
          text ? scratch.getPath(getCopyName(replacements.size())) : "";
      if (!json::isUTF8(path + copy))
        return reportError("cannot give '" + path +
                           "' to Go, as its name is not UTF-8");
      if (text && failed(writeOutput(copy, *text, FileKind::Text)))
        return failure();
      replacements[path] = copy;
    }
    std::string table = scratch.getPath("overlay.json");
    if (failed(writeOutput(
            table,
            llvm::formatv("{0}", json::Value(json::Object{
                                     {"Replace", std::move(replacements)}}))
                .str(),
            FileKind::Text)))
      return failure();
    command.push_back("-overlay=" + table);
  }
  llvm::append_range(command, words);
  return Command{
      .words = std::move(command), .settings = environment, .folder = folder};
}

llvm::Expected<std::string> GoCommand::ask(StringRef verb,
                                           ArrayRef<std::string> words) const {
  return captureRun([&](const ScratchFolder &scratch) {
    return prepare(scratch, verb, words);
  });
}

llvm::Expected<std::vector<json::Object>>
GoCommand::askForObjects(StringRef verb, ArrayRef<std::string> words) const {
  llvm::Expected<std::string> text = ask(verb, words);
  if (!text)
    return text.takeError();
  std::vector<json::Object> objects;
  // Only an outermost brace starts a line.
  for (StringRef rest = *text; !rest.trim().empty();) {
    StringRef next = rest.take_front(std::min(rest.find("\n{"), rest.size()));
    rest = rest.substr(next.size() + 1);
    llvm::Expected<json::Value> value = json::parse(next);
    if (!value || !value->getAsObject()) {
      llvm::consumeError(value.takeError());
      return llvm::createStringError("cannot read what `go " + verb +
                                     "` prints");
    }
    objects.push_back(std::move(*value->getAsObject()));
  }
  return objects;
}
