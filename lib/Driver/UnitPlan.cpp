//===- UnitPlan.cpp - Whether to compile packages apart, and which --------===//

#include "lib/Driver/UnitPlan.h"

#include "dialects/Typing/Quote.h"
#include "lib/Driver/JoinedCompilation.h"
#include "lib/Frontend/Packages/Fallbacks.h"
#include "lib/Frontend/Packages/GoLibrary.h"
#include "lib/Frontend/Packages/Module.h"
#include "lib/Frontend/Packages/ProgramSurvey.h"
#include "lib/Frontend/Packages/StandardPackages.h"
#include "lib/Frontend/Packages/Survey.h"
#include "lib/Frontend/Packages/TestMain.h"
#include "lib/Frontend/Syntax/Comments.h"
#include "lib/Toolchain/Errors.h"
#include "lib/Toolchain/Output.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FormatVariadic.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::frontend;
using Packages = std::vector<ListedPackage>;

/// What the overlay has to know of the program that it is linked with.
static constexpr StringLiteral kFactsPackage = "internal/buildfacts";

std::string fgg::findObstacleToUnits(const Inputs &inputs,
                                     const Backend &backend) {
  if (!backend.takesUnits())
    return "the " + backend.name +
           " backend needs the whole program: it takes no generic code";
  if (inputs.isIR())
    return "a file of IR is the whole program already";
  if (!GoLibrary::get())
    return "Go's library is not installed in " + GoLibrary::getFolder();
  return "";
}

std::string fgg::whyWhole(const LoweringFlags &flags) {
  const Strategy &strategy = *flags.strategy.getValue();
  if (flags.passPipeline.getNumOccurrences())
    return "--pass-pipeline needs the whole program: its passes take the "
           "module for that";
  if (!strategy.whyWhole.empty())
    return "the strategy '" + strategy.name +
           "' needs the whole program: " + strategy.whyWhole;
  if (flags.explain)
    return "--explain needs the whole program: each package would make choices "
           "of its own";
  if (flags.counter)
    return "--count needs the whole program: it numbers the counters";
  if (flags.getStrategyOptions().profile)
    return "--profile needs the whole program: one budget serves all packages";
  if (!flags.typeReps)
    return "--type-reps=false needs the whole program: a package's erased code "
           "cannot do without them";
  return "";
}

LogicalResult fgg::checkLinking(const Inputs &inputs,
                                const LoweringFlags &flags,
                                const Backend &backend) {
  if (flags.link != Linking::Separate)
    return success();
  std::string obstacle = whyWhole(flags);
  if (obstacle.empty())
    obstacle = findObstacleToUnits(inputs, backend);
  return obstacle.empty()
             ? success()
             : reportError("cannot use --link=separate, as " + obstacle);
}

llvm::Expected<Files> UnitPlan::read(const ListedPackage &package) const {
  Files files;
  if (!package.generated.empty()) {
    files.push_back(llvm::MemoryBuffer::getMemBuffer(package.generated,
                                                     package.files.front()));
  } else if (package.isStandard) {
    return GoLibrary::get()->read(package);
  } else if (package.isGiven && !givenFiles.empty()) {
    for (llvm::MemoryBufferRef file : givenFiles)
      files.push_back(llvm::MemoryBuffer::getMemBuffer(file));
  } else {
    if (llvm::Error error = packages.read(package).moveInto(files))
      return error;
    if (!package.linkMarks.empty())
      files.push_back(
          llvm::MemoryBuffer::getMemBuffer(package.linkMarks, "<go:linkname>"));
  }
  return files;
}

//===----------------------------------------------------------------------===//
// The user's packages
//===----------------------------------------------------------------------===//

/// The go command has listed its own library, which may be another release.
static Packages takeOwn(Packages listed, const Inputs &inputs,
                        const Listing &listing) {
  llvm::erase_if(listed,
                 [](const ListedPackage &each) { return each.isStandard; });
  for (ListedPackage &package : listed) {
    package.isExternal = false;
    if (const Listing::Entry *entry = listing.findEntry(package.path))
      chooseFallbacks(package, *entry, inputs.getTags());
  }
  return listed;
}

llvm::Expected<Packages> fgg::listOwnPackages(Inputs &inputs,
                                              const std::string &root) {
  const GoLibrary &library = *GoLibrary::get();
  if (inputs.isOfLibrary(root)) {
    ListedPackage package = library.list(root);
    package.isGiven = true;
    return Packages{package};
  }
  if (inputs.areFiles()) {
    std::optional<Module> module = Module::around(inputs.getFolder());
    Packages surveyed =
        surveyProgram(inputs.getFiles(), module ? &*module : nullptr);
    surveyed.front().folder = inputs.getFolder();
    // As for a whole program, the go command is asked only if need be.
    bool isComplete = llvm::all_of(surveyed, [&](const ListedPackage &package) {
      return llvm::all_of(package.imports, [&](StringRef path) {
        return isStandardPackage(path) || library.has(path) ||
               llvm::any_of(surveyed, [&](const ListedPackage &other) {
                 return other.path == path;
               });
      });
    });
    if (!inputs.canList() || ((isComplete || !module) && !inputs.hasTags()))
      return surveyed;
  }
  llvm::Expected<const Listing &> listing = inputs.list();
  if (!listing)
    return listing.takeError();
  std::string path = inputs.areFiles() ? listing->getRoots().front() : root;
  Packages own = takeOwn(listing->getProgram(path), inputs, *listing);
  for (ListedPackage &package : own)
    package.isGiven = package.path == path;
  return own;
}

bool fgg::isLarge(ArrayRef<ListedPackage> packages) {
  constexpr uint64_t minBytes = 48 << 10;
  uint64_t bytes = 0;
  for (const ListedPackage &package : packages)
    for (const std::string &path : package.files)
      if (uint64_t size = 0;
          bytes < minBytes && !llvm::sys::fs::file_size(path, size))
        bytes += size;
  return packages.size() > 1 && bytes >= minBytes;
}

//===----------------------------------------------------------------------===//
// Plans
//===----------------------------------------------------------------------===//

static ListedPackage generatePackage(PackageInfo info, const Twine &file,
                                     std::string text) {
  ListedPackage package = {std::move(info)};
  package.files = {file.str()};
  package.generated = std::move(text);
  FileHeader header = readHeader({package.generated, package.files.front()});
  package.name = header.packageName;
  package.imports = header.imports;
  return package;
}

/// `mainFiles` may have `//go:debug` directives.
static ListedPackage describeBuild(const Inputs &inputs, const Files &mainFiles,
                                   bool isTest) {
  std::optional<Module> module = Module::around(inputs.getFolder());
  std::string settings;
  for (StringRef setting :
       module ? module->getDebugSettings() : ArrayRef<std::string>())
    settings += "," + setting.str();
  for (const std::unique_ptr<llvm::MemoryBuffer> &file : mainFiles)
    for (StringRef line :
         llvm::split(file->getBuffer().split("\npackage ").first, '\n'))
      if (line.consume_front("//go:debug "))
        settings += "," + line.trim().str();

  std::string text = "package buildfacts\n";
  auto define = [&](StringRef name, const std::string &value) {
    text += llvm::formatv("//go:linkname {0}\nvar {0} = {1}\n", name, value);
  };
  define("version", quoteLikeGo(GoLibrary::get()->getVersion()));
  define("languageVersion",
         std::to_string(module ? module->getGiven()->goVersion : 0));
  define("debugSettings", quoteLikeGo(settings));
  define("testBinary", quoteLikeGo(isTest ? "1" : "0"));
  return generatePackage({.path = kFactsPackage.str(), .isStandard = true},
                         kOverlayFolder + kFactsPackage + "/facts.go", text);
}

static bool isProgram(const ListedPackage &package) {
  return package.isGiven && package.name == "main";
}

/// Adds what the compiler's own code for a package calls or names.
static void addHiddenImports(ListedPackage &package, bool printsResult) {
  auto add = [&](StringRef path) {
    if (package.path != path && !llvm::is_contained(package.imports, path))
      package.imports.push_back(path.str());
  };
  add(kFaultsPackage);
  if (isProgram(package)) {
    add(kRuntimePackage);
    add(kFactsPackage);
  }
  if (package.isGiven && printsResult)
    add(kResultPackage);
}

/// A unit would keep to itself what only another package's directive names.
static void markLinkedNames(Packages &packages) {
  auto mark = [&](StringRef symbol) {
    auto [path, name] = symbol.rsplit('.');
    for (ListedPackage &owner : packages) {
      if (owner.path != path || owner.isStandard)
        continue;
      if (owner.linkMarks.empty())
        owner.linkMarks = "package " + owner.name + "\nimport _ \"unsafe\"\n";
      owner.linkMarks += "//go:linkname " + name.str() + "\n";
    }
  };
  for (const ListedPackage &package : packages) {
    if (package.isStandard || !llvm::is_contained(package.imports, "unsafe"))
      continue;
    for (const std::string &path : package.files) {
      std::string text = readFile(path);
      for (StringRef line : llvm::split(text, '\n'))
        if (line.starts_with("//go:linkname "))
          mark(readLinkDirective(line).target);
    }
  }
}

/// An import that leads nowhere, or in a cycle, is left for the checker.
static UnitPlan completePlan(Packages packages, const Inputs &inputs) {
  markLinkedNames(packages);
  const GoLibrary &library = *GoLibrary::get();
  llvm::StringSet<> known;
  for (const ListedPackage &package : packages)
    known.insert(package.path);
  for (size_t next = 0; next < packages.size(); ++next) {
    addHiddenImports(packages[next], inputs.printsResult());
    for (const std::string &path : std::vector(packages[next].imports))
      if (!known.contains(path) && library.has(path) &&
          known.insert(path).second)
        packages.push_back(library.list(path));
    llvm::erase_if(packages[next].imports,
                   [&](StringRef path) { return !known.contains(path); });
  }
  UnitPlan plan = {PackageGraph(std::move(packages)), inputs.getFiles(),
                   inputs.printsResult()};
  for (const ListedPackage &package : plan.packages.getPackages())
    if (!package.isStandard && package.generated.empty())
      llvm::append_range(plan.sources, package.files);
  return plan;
}

static llvm::Expected<UnitPlan> checkPlan(UnitPlan plan) {
  llvm::StringSet<> earlier;
  for (const ListedPackage &package : plan.packages.getPackages()) {
    if (!package.error.empty())
      return llvm::createStringError(
          (package.errorPlace.empty() ? "" : package.errorPlace + ": ") +
          package.error + (package.hint.empty() ? "" : "; " + package.hint));
    for (const std::string &path : package.imports)
      if (!earlier.contains(path))
        return llvm::createStringError("import cycle: " + package.path +
                                       " imports " + path);
    earlier.insert(package.path);
  }
  return plan;
}

/// For a package that is in no plan yet.
static llvm::Expected<Files> readAlone(const ListedPackage &package,
                                       const Inputs &inputs) {
  return UnitPlan{PackageGraph({package}), inputs.getFiles()}.read(package);
}

llvm::Expected<UnitPlan> fgg::planUnits(Inputs &inputs, Packages own,
                                        const LoweringFlags &flags) {
  if (auto program = llvm::find_if(own, isProgram); program != own.end()) {
    llvm::Expected<Files> files = readAlone(*program, inputs);
    if (!files)
      return files.takeError();
    // The code for boxed layouts formats its messages.
    if (wantsWhole(flags) && runsPipeline(flags) &&
        !llvm::is_contained(program->imports, "fmt"))
      program->imports.emplace_back("fmt");
    own.push_back(describeBuild(inputs, *files, /*isTest=*/false));
  }
  return checkPlan(completePlan(std::move(own), inputs));
}

llvm::Expected<std::optional<UnitPlan>>
fgg::planTests(Inputs &inputs, const std::string &root) {
  Packages packages;
  if (inputs.isOfLibrary(root)) {
    auto [inner, outer] = GoLibrary::get()->listTests(root);
    packages = {inner};
    if (!outer.files.empty())
      packages.push_back(outer);
  } else if (llvm::Expected<const Listing &> listing = inputs.list()) {
    packages = takeOwn(listing->getTests(root), inputs, *listing);
  } else {
    return listing.takeError();
  }
  if (llvm::none_of(packages,
                    [](const ListedPackage &each) { return each.isTest; }))
    return std::nullopt;

  Files inner, outer;
  for (const ListedPackage &package : packages)
    if (package.path == root || package.path == root + "_test")
      if (llvm::Error error =
              readAlone(package, inputs)
                  .moveInto(package.path == root ? inner : outer))
        return error;
  llvm::Expected<std::string> text = writeTestMain(root, inner, outer);
  if (!text)
    return text.takeError();
  packages.push_back(generatePackage({.path = root + ".test", .isTest = true},
                                     "_testmain.go", *text));
  packages.back().isGiven = true;
  llvm::move(outer, std::back_inserter(inner));
  packages.push_back(describeBuild(inputs, inner, /*isTest=*/true));
  return checkPlan(completePlan(std::move(packages), inputs));
}
