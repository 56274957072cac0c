//===- BuildChoice.cpp - Whether a program is compiled whole or in units --===//

#include "lib/Driver/BuildChoice.h"

#include "dialects/Typing/Program.h"
#include "lib/Frontend/Packages/GoLibrary.h"
#include "lib/Frontend/Packages/Module.h"
#include "lib/Frontend/Packages/StandardPackages.h"
#include "lib/Toolchain/Errors.h"
#include "lib/Units/Exports.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::frontend;

static bool importsFromLibrary(ArrayRef<ListedPackage> packages,
                               bool countsBuiltIn) {
  return llvm::any_of(packages, [&](const ListedPackage &package) {
    return package.isStandard ||
           llvm::any_of(package.imports, [&](StringRef path) {
             return isStandardPackage(path) ? countsBuiltIn
                                            : GoLibrary::get()->has(path);
           });
  });
}

bool BuildChoice::startsWithUnits() {
  if (llvm::Error error = listOwnPackages(inputs, root).moveInto(own)) {
    planError = llvm::toString(std::move(error));
    return false;
  }
  return flags.link == Linking::Separate ||
         (!wantsWhole(flags) && !flags.watchesPasses() && isLarge(*own)) ||
         importsFromLibrary(*own, /*countsBuiltIn=*/false);
}

void BuildChoice::tryUnits() {
  hasTried = true;
  llvm::Expected<UnitPlan> plan = planUnits(inputs, *own, flags);
  if (!plan) {
    planError = llvm::toString(plan.takeError());
    return;
  }
  build.emplace(std::move(*plan), flags, backend, isVerbose);
  isBuilt = succeeded(build->compile(inspectRoot)) &&
            (inspectRoot || !build->hasMissedExtensions());
}

LogicalResult BuildChoice::reportFailure() {
  if (!build)
    return reportError(planError);
  build->reportFailure();
  return failure();
}

/// Whether units decide the outcome. `whole` is null if it has been refused.
bool BuildChoice::takesOver(ModuleOp whole, ArrayRef<Diagnostic> refusal) {
  if (!own)
    return false;
  if (!hasTried && !whole && importsFromLibrary(*own, /*countsBuiltIn=*/true))
    tryUnits();
  if (!hasTried || isBuilt)
    return isBuilt;
  // A package may have called a method on a predeclared type that it does not
  // import.
  if (whole)
    return flags.link == Linking::Separate &&
           (inspectRoot ||
            llvm::none_of(Program(whole).getFuncs(), [](const FuncDecl &each) {
              return isExtension(&each);
            }));
  // The whole program's checker has the source of every package, for its notes.
  if (importsFromLibrary(*own, /*countsBuiltIn=*/false))
    return !build || build->hasComplaints();
  return build && build->hasComplaints() &&
         (refusal.empty() || !build->hasComplaintLike(refusal.front()));
}

std::optional<LogicalResult>
BuildChoice::load(Compilation &whole, ArrayRef<std::string> roots,
                  Library library, function_ref<LogicalResult()> prepare) {
  if (failed(checkLinking(inputs, flags, backend)))
    return failure();
  if (findObstacleToUnits(inputs, backend).empty() && startsWithUnits())
    tryUnits();
  if (isBuilt)
    return use(*build);

  bool isTakenOver = false;
  auto offer = [&](ModuleOp module, ArrayRef<Diagnostic> refusal) {
    return isTakenOver = takesOver(module, refusal);
  };
  bool isLoaded = succeeded(whole.load(inputs, roots, library, prepare, offer));
  if (isTakenOver)
    return isBuilt ? use(*build) : reportFailure();
  if (isLoaded && inspectRoot)
    return reportFailure();
  return isLoaded ? std::nullopt : std::optional(failure());
}
