//===- UnitPlan.cpp - Whether to compile packages apart, and which --------===//

#include "lib/Driver/UnitPlan.h"

#include "lib/Frontend/Packages/Module.h"
#include "lib/Frontend/Packages/ProgramSurvey.h"
#include "lib/Frontend/Packages/StandardPackages.h"
#include "lib/Toolchain/Errors.h"
#include "llvm/Support/FileSystem.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::frontend;

/// Why the program has to be compiled whole, or nothing.
static std::string findObstacle(const Inputs &inputs,
                                const LoweringFlags &flags,
                                const Backend &backend) {
  const Strategy &strategy = *flags.strategy.getValue();
  if (flags.passPipeline.getNumOccurrences())
    return "--pass-pipeline needs the whole program: its passes take the "
           "module "
           "for that";
  if (!strategy.whyWhole.empty())
    return "the strategy '" + strategy.name +
           "' needs the whole program: " + strategy.whyWhole;
  if (!backend.takesUnits())
    return "the " + backend.name +
           " backend needs the whole program: it takes no generic code";
  if (inputs.isIR())
    return "a file of IR is the whole program already";
  if (flags.explain)
    return "--explain needs the whole program: each package would make choices "
           "of its own";
  if (!flags.typeReps)
    return "--type-reps=false needs the whole program: a package's erased code "
           "cannot do without them";
  return "";
}

LogicalResult fgg::checkLinking(const Inputs &inputs,
                                const LoweringFlags &flags,
                                const Backend &backend) {
  std::string obstacle = flags.link == Linking::Separate
                             ? findObstacle(inputs, flags, backend)
                             : "";
  return obstacle.empty()
             ? success()
             : reportError("cannot use --link=separate, as " + obstacle);
}

/// The user's packages, or none after a fault.
static std::vector<ListedPackage> listPackages(Inputs &inputs,
                                               const std::string &root) {
  if (inputs.areFiles()) {
    std::optional<Module> module = Module::around(inputs.getFolder());
    std::vector<ListedPackage> surveyed =
        surveyProgram(inputs.getFiles(), module ? &*module : nullptr);
    // As for a whole program, the go command is asked only if need be.
    bool isComplete = llvm::all_of(surveyed, [&](const ListedPackage &package) {
      return llvm::all_of(package.imports, [&](StringRef path) {
        return isStandardPackage(path) ||
               llvm::any_of(surveyed, [&](const ListedPackage &other) {
                 return other.path == path;
               });
      });
    });
    if (!inputs.canList() || ((isComplete || !module) && !inputs.hasTags()))
      return surveyed;
  }
  llvm::Expected<const Listing &> listing = inputs.list();
  if (!listing) {
    llvm::consumeError(listing.takeError());
    return {};
  }
  std::string path = inputs.areFiles() ? listing->getRoots().front() : root;
  std::vector<ListedPackage> listed = listing->getProgram(path);
  for (ListedPackage &package : listed) {
    package.isExternal = false;
    package.isGiven = package.path == path;
  }
  return listed;
}

/// Whether compiling it whole would take longer than Go takes after an edit.
static bool isLarge(ArrayRef<ListedPackage> packages) {
  constexpr uint64_t minBytes = 48 << 10;
  uint64_t count = 0, bytes = 0;
  for (const ListedPackage &package : packages) {
    if (package.isStandard)
      continue;
    ++count;
    for (const std::string &path : package.files)
      if (uint64_t size = 0;
          bytes < minBytes && !llvm::sys::fs::file_size(path, size))
        bytes += size;
  }
  return count > 1 && bytes >= minBytes;
}

/// Adds what the compiler's own code for a package calls or names.
static void addHiddenImports(ListedPackage &package, bool printsResult) {
  auto add = [&](StringRef path) {
    if (package.path != path && !llvm::is_contained(package.imports, path))
      package.imports.push_back(path.str());
  };
  add(kFaultsPackage);
  if (package.isGiven)
    add(kRuntimePackage);
  if (package.isGiven && printsResult)
    add(kResultPackage);
}

/// Puts the built-in packages in the place of Go's, and keeps the order that
/// the others have in a whole program. Nothing if an import leads nowhere.
static std::optional<PackageGraph>
useBuiltInPackages(std::vector<ListedPackage> listed, bool printsResult) {
  addBuiltInPackages(listed);
  PackageGraph order(std::move(listed));
  std::vector<ListedPackage> packages;
  for (ListedPackage package : order.getPackages()) {
    if (package.isStandard)
      continue;
    addHiddenImports(package, printsResult);
    packages.push_back(std::move(package));
  }
  size_t ownCount = packages.size();
  addBuiltInPackages(packages);
  std::vector<ListedPackage> standard(packages.begin() + ownCount,
                                      packages.end());
  for (ListedPackage &package : standard)
    addHiddenImports(package, printsResult);
  packages.resize(ownCount);
  PackageGraph graph(std::move(standard));
  for (ListedPackage &package : packages) {
    if (!package.error.empty() ||
        llvm::any_of(package.imports,
                     [&](StringRef path) { return !graph.lookup(path); }))
      return std::nullopt;
    graph.append(std::move(package));
  }
  return graph;
}

std::optional<UnitPlan> fgg::planUnits(Inputs &inputs, const std::string &root,
                                       const LoweringFlags &flags,
                                       const Backend &backend) {
  bool isChosen = flags.link == Linking::Separate;
  if (flags.link == Linking::Whole ||
      !findObstacle(inputs, flags, backend).empty() ||
      (!isChosen &&
       (flags.watchesPasses() ||
        (inputs.areFiles() && !Module::around(inputs.getFolder())))))
    return std::nullopt;
  std::vector<ListedPackage> listed = listPackages(inputs, root);
  if (!isChosen && !isLarge(listed))
    return std::nullopt;
  std::optional<PackageGraph> packages =
      useBuiltInPackages(std::move(listed), inputs.printsResult());
  const PackageInfo *given = packages ? packages->getGiven() : nullptr;
  if (!given)
    return std::nullopt;
  std::string path = given->path;
  UnitPlan plan = {std::move(*packages), path, inputs.getFiles(),
                   inputs.printsResult()};
  for (const ListedPackage &package : plan.packages.getPackages())
    if (!package.isStandard)
      llvm::append_range(plan.sources, package.files);
  return plan;
}
