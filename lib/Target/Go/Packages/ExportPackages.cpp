//===- ExportPackages.cpp - The files of an open module -------------------===//

#include "lib/Support/Generics.h"
#include "lib/Support/Locations.h"
#include "lib/Target/Go/Export.h"
#include "lib/Target/Go/FilePrinter.h"
#include "lib/Target/Go/Packages/Accessors.h"
#include "lib/Target/Go/Packages/PackageNames.h"

#include "lib/Target/Go/Recover.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

/// The oldest Go that has all that the packages are printed with.
static constexpr unsigned kGoVersion = 21;

static bool isFromTestFile(Operation *op) {
  FileLineColLoc place = getFileLocation(op->getLoc());
  StringRef name = place ? place.getFilename().getValue() : "";
  return getDeclaredName(op) && !op->hasAttr("init") &&
         name.rsplit('.').first.ends_with("_test");
}

namespace {

class PackagePrinter {
public:
  PackagePrinter(ModuleOp module, Language language, const GoOptions &options)
      : language(language), options(options),
        plan(module, language == Language::Go && !options.renamesLater),
        gateways(plan.order) {}

  FailureOr<PrintedPackages> print();

private:
  LogicalResult printPackage(Plan::Package &package);
  LogicalResult printFile(Plan::Package &package,
                          ArrayRef<Operation *> declarations, bool isFirst,
                          StringRef suffix);

  Language language;
  GoOptions options;
  Plan plan;
  Gateways gateways;
  PrintedPackages printed;
};

} // namespace

/// The first file has what belongs to the package as a whole.
LogicalResult PackagePrinter::printFile(Plan::Package &package,
                                        ArrayRef<Operation *> declarations,
                                        bool isFirst, StringRef suffix) {
  fg::PackageOp op = package.op;
  PackageNames names(plan, gateways, package);
  Inventory inventory(declarations);
  FilePrinter printer(plan.program, inventory, names, language, options);
  if (isFirst)
    for (auto [type, name] : package.exportedTypes)
      printer.printAlias(op, name, type);
  FailureOr<std::string> body = printer.printDeclarations();
  if (failed(body))
    return failure();

  std::string text, linkerDirectives;
  if (op.getGoVersion().value_or(kGoVersion) < kGoVersion)
    text += "//go:build go1." + std::to_string(kGoVersion) + "\n\n";
  // Only a program or a test file can have settings.
  bool hasSettings = op.getTest() ? suffix == "_test" : isFirst;
  for (StringRef line : getDirectives(op)) {
    if (line.starts_with("//go:debug"))
      text += hasSettings ? (line + "\n\n").str() : "";
    else if (isFirst)
      linkerDirectives += ("\n" + line + "\n").str();
  }
  if (auto doc = op->getAttrOfType<StringAttr>(linkage::doc); doc && isFirst)
    text += doc.str() + "\n";
  // The directive `//go:embed` needs its package in the same file.
  bool listsAll = isFirst || body->find("//go:embed") != std::string::npos;
  text += "package " + op.getPackageName().str() + "\n" +
          names.printImports(listsAll) + linkerDirectives + *body;
  printed.files.push_back(
      {op.getPath().str(), op.getFolder().value_or("").str(),
       ("fgg_generated" + suffix + ".go").str(), std::move(text)});
  return success();
}

LogicalResult PackagePrinter::printPackage(Plan::Package &package) {
  if (!package.op.getTest())
    return printFile(package, package.declarations, /*isFirst=*/true, "");
  if (package.op.getPackageName().ends_with("_test"))
    return printFile(package, package.declarations, /*isFirst=*/true,
                     "_external_test");

  SmallVector<Operation *> tests, others;
  for (Operation *op : package.declarations)
    (isFromTestFile(op) ? tests : others).push_back(op);
  return success(
      succeeded(printFile(package, others, /*isFirst=*/true, "")) &&
      succeeded(printFile(package, tests, /*isFirst=*/false, "_test")));
}

FailureOr<PrintedPackages> PackagePrinter::print() {
  // A package is printed once its importers have said which aliases they need.
  for (fg::PackageOp op : llvm::reverse(plan.order.getAll()))
    if (!op.getExternal() &&
        failed(printPackage(plan.getPackage(op.getPath()))))
      return failure();
  gateways.print(printed.files);
  printed.renamed = plan.renamed;
  return std::move(printed);
}

FailureOr<PrintedPackages> fgg::exportPackages(ModuleOp module,
                                               const GoOptions &options) {
  if (failed(requireNoGenerics(module)) || failed(requireGoOnly(module, "Go")))
    return failure();
  adaptRecover(module, Language::Go);
  addAccessors(module);
  return PackagePrinter(module, Language::Go, options).print();
}

LogicalResult go::printOnlyPackage(ModuleOp module, Language language,
                                   const GoOptions &options, raw_ostream &os) {
  auto isPrinted = [](fg::PackageOp package) { return !package.getExternal(); };
  if (llvm::count_if(module.getOps<fg::PackageOp>(), isPrinted) != 1)
    return emitError(UnknownLoc::get(module.getContext()),
                     "several packages do not fit one file; `fgg emit --to=go "
                     "-o DIR/` writes them as a module");
  FailureOr<PrintedPackages> printed =
      PackagePrinter(module, language, options).print();
  if (failed(printed))
    return failure();
  for (const PrintedFile &file : printed->files)
    os << file.text;
  return success();
}
