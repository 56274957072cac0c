//===- SeparateBuild.cpp - Compiling a program a package at a time --------===//

#include "lib/Driver/SeparateBuild.h"

#include "lib/Driver/JoinedCompilation.h"
#include "lib/Driver/Registration.h"
#include "lib/Frontend/Diagnostics/Printer.h"
#include "lib/Frontend/Packages/GoLibrary.h"
#include "lib/Plugin/Loader.h"
#include "lib/Support/Locations.h"
#include "lib/Toolchain/Output.h"
#include "lib/Toolchain/Records.h"
#include "lib/Toolchain/Tool.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Threading.h"

#include <thread>

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::frontend;

struct SeparateBuild::Unit {
  const ListedPackage *package;
  /// What `interface` refers to.
  std::string interfaceBytes = {};
  /// Once this is set, the package's importers can start.
  std::optional<PackageInterface> interface = {};
  std::string interfaceHash = {};
  /// For one that is joined, its IR.
  std::string code = {};
  bool isJoined = false;
};

SeparateBuild::Complaint
SeparateBuild::Complaint::of(const Diagnostic &diagnostic) {
  FileLineColLoc place = getFileLocation(diagnostic.getLocation());
  return {place ? place.getFilename().str() : "", place ? place.getLine() : 0,
          place ? place.getColumn() : 0, diagnostic.str(),
          diagnostic.getSeverity() == DiagnosticSeverity::Note};
}

/// A package under test is compiled as the user says.
static bool isOfLibrary(const ListedPackage &package) {
  return package.isStandard && !package.isTest;
}

SeparateBuild::SeparateBuild(UnitPlan planned, const LoweringFlags &flags,
                             const Backend &backend, bool isVerbose)
    : plan(std::move(planned)), flags(flags), backend(backend),
      isVerbose(isVerbose), cache(GoLibrary::get()->getCache()),
      ownSettings{*flags.strategy.getValue(), flags.getStrategyOptions(),
                  flags.getBackendOptions(), /*isWatched=*/true,
                  /*isJoined=*/wantsWhole(flags)},
      librarySettings{getDefaultStrategy()}, ownKey(hashSettings(ownSettings)),
      libraryKey(hashSettings(librarySettings)) {
  applyDefaultTimingManagerCLOptions(timingManager);
  timing = timingManager.getRootScope();
  for (const ListedPackage &package : plan.packages.getPackages())
    units.push_back({&package});
  for (Unit &unit : units)
    waiting.push_back(unitsByPath[unit.package->path] = &unit);
  if (ownSettings.isJoined)
    chooseJoined();
}

/// Go's library may import a package of its own that is under test.
void SeparateBuild::chooseJoined() {
  for (Unit &unit : units)
    unit.isJoined = !isOfLibrary(*unit.package) ||
                    llvm::any_of(unit.package->imports, [&](StringRef path) {
                      return unitsByPath.at(path)->isJoined;
                    });
}

SeparateBuild::~SeparateBuild() = default;

//===----------------------------------------------------------------------===//
// Keys
//===----------------------------------------------------------------------===//

CacheKey SeparateBuild::hashSettings(const UnitSettings &settings) const {
  const target::Options &options = settings.backendOptions;
  const Strategy &strategy = settings.strategy;
  CacheKey key("unit 2");
  key.add(strategy.name)
      .add(strategy.copyIntoUnit ? settings.strategyOptions.sizeBudget : 0)
      .add(backend.name)
      .add(backend.describeMachine(options))
      .add(options.optLevel)
      .add(options.verifies)
      .add(options.debugInfo);
  // Debug information has the folder that its paths start from.
  if (SmallString<128> folder;
      options.debugInfo && !llvm::sys::fs::current_path(folder))
    key.add(folder);
  if (!settings.isWatched && backend.plugin.empty())
    return key;
  for (const std::string &plugin : getPluginPaths())
    key.add(readFile(plugin));
  for (const std::string &option : flags.foreignOptions)
    key.add(option);
  return key;
}

std::string SeparateBuild::getKey(const Unit &unit, const Files &files,
                                  const EmbeddedFiles &embedded) const {
  const ListedPackage &package = *unit.package;
  CacheKey key = isOfLibrary(package) ? libraryKey : ownKey;
  key.add(package.path)
      .add(package.digest)
      .add(llvm::join(package.leftOut, " "))
      .add(package.hasAssembly)
      .add(package.goVersion)
      .add(package.isGiven && package.name == "main")
      .add(package.isGiven && plan.printsResult)
      .add(files.size());
  // Panics show the names.
  for (const std::unique_ptr<llvm::MemoryBuffer> &file : files)
    key.add(file->getBufferIdentifier()).add(file->getBuffer());
  for (const auto &[name, contents] : embedded.getContents())
    key.add(name).add(contents);
  std::vector<std::string> imports = package.imports;
  llvm::sort(imports);
  for (const std::string &path : imports)
    key.add(path).add(unitsByPath.at(path)->interfaceHash);
  return key.get();
}

//===----------------------------------------------------------------------===//
// One package
//===----------------------------------------------------------------------===//

const PackageInterface *SeparateBuild::findInterface(StringRef path) {
  std::lock_guard lock(mutex);
  Unit *unit = unitsByPath.lookup(path);
  return unit && unit->interface ? &*unit->interface : nullptr;
}

/// Lets the importers start, unless `bytes` are no interface.
bool SeparateBuild::publish(Unit &unit, std::string bytes) {
  unit.interfaceBytes = std::move(bytes);
  std::optional<PackageInterface> interface =
      PackageInterface::decode(unit.interfaceBytes);
  if (!interface)
    return false;
  CacheKey hash("interface");
  hash.add(unit.interfaceBytes);
  for (StringRef path : interface->mentioned) {
    if (!findInterface(path))
      return false;
    hash.add(unitsByPath.at(path)->interfaceHash);
  }
  std::lock_guard lock(mutex);
  unit.interfaceHash = hash.get();
  unit.interface = std::move(interface);
  progress.notify_all();
  return true;
}

bool SeparateBuild::takeFromCache(Unit &unit, StringRef key) {
  std::optional<std::string> entry = cache.load(key);
  auto fields = entry ? splitRecord(*entry) : std::nullopt;
  if (!fields || fields->size() != 2)
    return false;
  unit.code = fields->back();
  return publish(unit, fields->front().str());
}

void SeparateBuild::complain(Complaint complaint) {
  std::lock_guard lock(mutex);
  complaints.push_back(std::move(complaint));
}

LogicalResult SeparateBuild::build(Unit &unit,
                                   std::optional<MLIRContext> &context) {
  const ListedPackage &package = *unit.package;
  // The files are read once, so what is hashed is what is compiled.
  Files files;
  std::optional<EmbeddedFiles> embedded(std::in_place, "", files);
  auto readFiles = [&] {
    llvm::Error error = plan.read(package).moveInto(files);
    if (error || files.empty())
      complain(
          {.message = error ? llvm::toString(std::move(error))
                            : "package " + package.path + " has only tests"});
    embedded.emplace(package.folder, files);
    return success(!files.empty());
  };
  if (package.digest.empty() && failed(readFiles()))
    return failure();
  std::string key = getKey(unit, files, *embedded);
  bool isInspected = inspectRoot && package.isGiven;
  if (!isInspected && !unit.isJoined && takeFromCache(unit, key))
    return success();
  if (files.empty() && failed(readFiles()))
    return failure();

  if (isVerbose && package.generated.empty()) {
    std::lock_guard lock(mutex);
    llvm::errs() << package.path + "\n";
  }
  if (!context) {
    DialectRegistry registry;
    registerAllDialects(registry);
    context.emplace(registry, MLIRContext::Threading::DISABLED);
    context->printOpOnDiagnostic(false);
  }
  ScopedDiagnosticHandler handler(&*context, [&](Diagnostic &diagnostic) {
    std::lock_guard lock(mutex);
    complaints.push_back(Complaint::of(diagnostic));
    for (const Diagnostic &note : diagnostic.getNotes())
      complaints.push_back(Complaint::of(note));
  });
  UnitCompilation compilation(
      *context, plan, package,
      isOfLibrary(package) && !unit.isJoined ? librarySettings : ownSettings,
      [this](StringRef path) { return findInterface(path); },
      timing.nest("Packages"));
  FailureOr<std::string> interface =
      compilation.read(std::move(files), *embedded);
  if (failed(interface) || !publish(unit, std::move(*interface)))
    return failure();
  if (isInspected)
    return inspectRoot(compilation);
  if (unit.isJoined) {
    unit.code = writeUnit(compilation.getJob().module);
    return success();
  }
  if (failed(compilation.copyInstances()) ||
      failed(compilation.lowerFor(backend)))
    return failure();
  FailureOr<std::string> code = compilation.compile(backend);
  if (failed(code))
    return failure();
  unit.code = std::move(*code);
  cache.store(key, joinRecord({unit.interfaceBytes, unit.code}));
  return success();
}

//===----------------------------------------------------------------------===//
// All packages
//===----------------------------------------------------------------------===//

/// Waits for one whose imports have interfaces. Null when there is no more
/// work.
SeparateBuild::Unit *SeparateBuild::takeReadyUnit() {
  std::unique_lock lock(mutex);
  for (; !hasFailed && !waiting.empty(); progress.wait(lock)) {
    auto ready = llvm::find_if(waiting, [&](const Unit *unit) {
      return llvm::all_of(unit->package->imports, [&](StringRef path) {
        return unitsByPath.at(path)->interface.has_value();
      });
    });
    if (ready != waiting.end()) {
      Unit *unit = *ready;
      waiting.erase(ready);
      progress.notify_all();
      return unit;
    }
  }
  return nullptr;
}

void SeparateBuild::work() {
  // Many a build compiles nothing on this thread.
  std::optional<MLIRContext> context;
  while (Unit *unit = takeReadyUnit()) {
    if (succeeded(build(*unit, context)))
      continue;
    std::lock_guard lock(mutex);
    hasFailed = true;
    if (!unit->package->hint.empty() && !complaints.empty())
      complaints.push_back({.message = unit->package->hint, .isNote = true});
    progress.notify_all();
  }
}

LogicalResult
SeparateBuild::compile(function_ref<LogicalResult(UnitCompilation &)> inspect) {
  inspectRoot = inspect;
  size_t count = std::min<size_t>(
      units.size(), llvm::hardware_concurrency().compute_thread_count());
  std::vector<std::thread> helpers;
  while (!flags.watchesPasses() && helpers.size() + 1 < count)
    helpers.emplace_back([this] { runOnDeepStack([this] { work(); }); });
  work();
  for (std::thread &helper : helpers)
    helper.join();
  cache.trim();
  return failure(hasFailed);
}

void SeparateBuild::reportFailure() const {
  MLIRContext context(MLIRContext::Threading::DISABLED);
  llvm::SourceMgr sources;
  DiagnosticPrinter printer(sources, &context);
  std::optional<InFlightDiagnostic> error;
  for (const auto &[file, line, column, message, isNote] : complaints) {
    Location loc = file.empty()
                       ? Location(UnknownLoc::get(&context))
                       : FileLineColLoc::get(&context, file, line, column);
    if (isNote && error)
      error->attachNote(loc) << message;
    else
      error.emplace(emitError(loc, message));
  }
  if (!error)
    emitError(UnknownLoc::get(&context), "cannot compile these packages apart");
}

bool SeparateBuild::hasComplaintLike(const Diagnostic &diagnostic) const {
  return llvm::is_contained(complaints, Complaint::of(diagnostic));
}

bool SeparateBuild::hasMissedExtensions() const {
  auto count = [](const Unit &unit) {
    return unit.interface ? unit.interface->extensions.size() : 0;
  };
  const Unit &root = *unitsByPath.at(plan.packages.getGiven()->path);
  size_t all = count(root);
  // Go's fmt does not look for these on a predeclared type.
  if (all && unitsByPath.contains("fmt") &&
      llvm::any_of(root.interface->extensions, [](StringRef symbol) {
        return llvm::is_contained({"Error", "Format", "GoString", "String"},
                                  symbol.rsplit('.').second);
      }))
    return true;
  return llvm::any_of(units, [&](const Unit &unit) {
    return !unit.package->isStandard && count(unit) != all;
  });
}

FailureOr<std::string> SeparateBuild::compileJoinedUnits() {
  auto describe = [](const Unit &unit) {
    const ListedPackage &package = *unit.package;
    bool isProgram = package.isGiven && package.name == "main";
    return LinkedPackage{isProgram ? package.name : package.path, package.name,
                         unit.isJoined ? StringRef(unit.code) : ""};
  };
  return compileJoined(
      llvm::map_to_vector(units, describe),
      [this](StringRef path) { return findInterface(path); }, flags, backend);
}

FailureOr<std::string> SeparateBuild::link() {
  SmallVector<StringRef> parts;
  for (const Unit &unit : units)
    if (!unit.isJoined)
      parts.push_back(unit.code);
  FailureOr<std::string> joined;
  if (ownSettings.isJoined) {
    if (failed(joined = compileJoinedUnits()))
      return failure();
    parts.push_back(*joined);
  }
  FailureOr<std::string> executable = [&] {
    TimingScope scope = timing.nest("Link");
    return backend.link(parts);
  }();
  timing.stop();
  timingManager.print();
  timingManager.setEnabled(false);
  return executable;
}
