//===- Loader.cpp - Loading plugins ---------------------------------------===//

#include "lib/Plugin/Loader.h"

#include "lib/Plugin/Plugin.h"
#include "lib/Target/Registry.h"
#include "llvm/Demangle/Demangle.h"
#include "llvm/Object/ObjectFile.h"
#include "llvm/Support/CommandLine.h"

#include <dlfcn.h>

using namespace mlir;
using namespace mlir::fgg;
using llvm::createStringError;
using llvm::Error;
using llvm::Expected;

namespace {
struct Loaded {
  std::vector<std::string> paths;
  DialectRegistry dialects;
};
} // namespace

static Loaded &getLoaded() {
  static Loaded loaded;
  return loaded;
}

ArrayRef<std::string> fgg::getPluginPaths() { return getLoaded().paths; }

void fgg::registerPluginDialects(DialectRegistry &registry) {
  getLoaded().dialects.appendTo(registry);
}

Error Plugin::install(void (*describe)(Plugin &), StringRef path) {
  static SmallVector<void (*)(Plugin &)> installed;
  if (llvm::is_contained(installed, describe))
    return Error::success();
  installed.push_back(describe);

  Plugin plugin;
  describe(plugin);
  getLoaded().paths.push_back(path.str());
  plugin.dialects.appendTo(getLoaded().dialects);
  for (Strategy &strategy : plugin.strategies) {
    strategy.plugin = path;
    if (Error error = addStrategy(std::move(strategy)))
      return error;
  }
  for (const std::shared_ptr<Backend> &backend : plugin.backends) {
    backend->plugin = path;
    if (Error error = fgg::addBackend(backend))
      return error;
  }
  return Error::success();
}

static Expected<std::string> readStamp(StringRef path) {
  auto buffer = llvm::MemoryBuffer::getFile(path);
  if (!buffer)
    return llvm::errorCodeToError(buffer.getError());
  auto file = llvm::expectedToOptional(
      llvm::object::ObjectFile::createObjectFile(**buffer));
  if (!file)
    return createStringError("it is not a shared library");
  for (const llvm::object::SectionRef &section : (*file)->sections()) {
    if (llvm::expectedToOptional(section.getName()) != FGG_PLUGIN_STAMP_SECTION)
      continue;
    Expected<StringRef> text = section.getContents();
    if (!text)
      return text.takeError();
    return text->split('\0').first.str();
  }
  return createStringError(
      "it is not a plugin of fgg, as it has no FGG_PLUGIN");
}

static Error describeLoadFailure(StringRef message) {
  StringRef symbol = message.split("undefined symbol: ").second;
  if (symbol.empty())
    return createStringError(message);
  return createStringError("it needs " + llvm::demangle(symbol) +
                           ", which fgg does not provide");
}

static Error load(StringRef path) {
  Expected<std::string> stamp = readStamp(path);
  if (!stamp)
    return stamp.takeError();
  if (*stamp != FGG_PLUGIN_STAMP)
    return createStringError("it was built for " + *stamp +
                             ", and this is " FGG_PLUGIN_STAMP "; rebuild it");

  // A bare name would be looked for among the system's libraries. Binding at
  // once turns a missing function into an error here, and not a crash later.
  std::string file = (path.contains('/') ? "" : "./") + path.str();
  void *library = dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL);
  void *describe = library ? dlsym(library, "fggDescribePlugin") : nullptr;
  if (!describe)
    return describeLoadFailure(dlerror());
  return Plugin::install(reinterpret_cast<void (*)(Plugin &)>(describe), path);
}

Error fgg::loadPlugin(StringRef path) {
  if (Error error = load(path))
    return createStringError("cannot load the plugin '" + path +
                             "': " + llvm::toString(std::move(error)));
  return Error::success();
}

bool fgg::isPlugin(StringRef path) {
  return llvm::expectedToOptional(readStamp(path)).has_value();
}

SmallVector<std::string> fgg::findPluginPaths(ArrayRef<char *> words,
                                              StringRef flag) {
  SmallVector<const char *> args(
      words.take_until([](StringRef word) { return word == "--"; }));
  llvm::BumpPtrAllocator allocator;
  llvm::cl::ExpansionContext responseFiles(allocator,
                                           llvm::cl::TokenizeGNUCommandLine);
  // The parser of options will report it.
  llvm::consumeError(responseFiles.expandResponseFiles(args));

  SmallVector<std::string> paths;
  for (size_t index = 0; index < args.size(); ++index) {
    StringRef word = args[index];
    if ((!word.consume_front("--") && !word.consume_front("-")) ||
        !word.consume_front(flag))
      continue;
    if (word.consume_front("="))
      paths.emplace_back(word);
    else if (word.empty() && ++index < args.size())
      paths.emplace_back(args[index]);
  }
  return paths;
}
