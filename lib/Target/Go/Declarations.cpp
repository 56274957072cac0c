//===- Declarations.cpp - The declarations of a Go file -------------------===//

#include "dialects/FGG/FGGOps.h"

#include "lib/Support/Generics.h"
#include "lib/Support/Locations.h"
#include "lib/Target/Go/Export.h"
#include "lib/Target/Go/FilePrinter.h"
#include "lib/Target/Go/Packages/PackageNames.h"
#include "lib/Target/Go/Recover.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/JSON.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

File::File(const Program &program, const Inventory &inventory, Names &names,
           Language language, const GoOptions &options)
    : language(language), options(options), program(program),
      inventory(inventory), names(names), package(names.getPackage()),
      types(program, names, language),
      helpers(program, inventory, names, types, language) {}

void File::fail(Operation *op, const Twine &message) {
  if (!std::exchange(hasFailed, true))
    emitError(op->getLoc(), message);
}

void File::checkNames(Operation *op) {
  if (package && !package->unnameable.empty())
    fail(op, "the printed Go would have to name " + package->unnameable +
                 ", which package " + package->package.op.getPath() +
                 " cannot");
}

/// Nothing if a directive cannot hold the path.
static std::string getDirectivePath(StringRef file) {
  SmallString<128> path(file);
  // Go would look for a relative path beside the printed file.
  if (path.starts_with("<"))
    path.insert(path.begin(), '/');
  if (llvm::sys::fs::make_absolute(path) || path.str().contains("*/") ||
      path.str().contains('\n') || !llvm::json::isUTF8(path))
    return "";
  return path.str().str();
}

StringRef File::getDirective(Location loc) {
  if (!options.lineDirectives)
    return {};
  constexpr StringLiteral nowhere = "/*line /<generated>:1*/";
  FileLineColLoc place = getFileLocation(loc);
  if (!place || !place.getLine())
    return nowhere;
  auto [path, isNew] = paths.try_emplace(place.getFilename());
  if (isNew)
    path->second = getDirectivePath(place.getFilename());
  if (path->second.empty())
    return nowhere;
  return StringAttr::get(loc.getContext(), "/*line " + path->second + ":" +
                                               Twine(place.getLine()) + ":1*/");
}

/// Starts a declaration.
void FilePrinter::printComments(Operation *op) {
  text += '\n';
  if (auto doc = op->getAttrOfType<StringAttr>(linkage::doc))
    text += doc.str() + "\n";
  for (StringRef line : getDirectives(op))
    text += line.str() + "\n";
}

void FilePrinter::addFunction(SyntaxBuilder &syntax, const Twine &header,
                              Stmts body, bool isEntry) {
  if (StringRef reporter =
          isEntry ? helpers.getPanicReporter(options.lineDirectives) : "";
      !reporter.empty())
    body.insert(body.begin(),
                syntax.simple({}, "defer", syntax.call(reporter, {})));
  write(syntax.function(header, body), text);
  text += '\n';
}

void FilePrinter::printType(const TypeDecl &decl) {
  if (isErrorType(decl))
    return;
  std::string params = types.printParams(decl.params);
  printComments(decl.op);
  text += (getDirective(decl.op->getLoc()) + "type " +
           names.getGlobal(decl.symbol) + params + " " +
           types.printUnderlying(decl) + "\n")
              .str();
}

void FilePrinter::printAlias(Operation *op, StringRef name, Type type) {
  text += ("\ntype " + name + " = " + types.print(type) + "\n").str();
  checkNames(op);
}

/// An alias or a constant.
void FilePrinter::printExport(Operation *op) {
  auto type = op->getAttrOfType<TypeAttr>("type");
  auto constant = dyn_cast<fg::ConstantOp>(op);
  if (!constant && !type)
    return;
  // Nothing in the program needs it.
  if (!package || (type && !package->canSpell(type.getValue()))) {
    if (package && !options.renamesLater)
      emitWarning(op->getLoc(), "importers cannot use this: its type has no "
                                "name that the printed package can write");
    return;
  }
  printComments(op);
  std::string name = names.getGlobal(SymbolTable::getSymbolName(op)).str();
  std::string spelled = type ? types.print(type.getValue()).str() : "";
  text += constant ? "const " + name + (type ? " " : "") + spelled + " = " +
                         constant.getValue().str()
                   : "type " + name + " = " + spelled;
  text += '\n';
}

//===----------------------------------------------------------------------===//
// Functions
//===----------------------------------------------------------------------===//

/// Lists the bounds of the receiver's parameters only where they are tighter
/// than those of its type.
std::string FilePrinter::printReceiverType(const FuncDecl &function) {
  const TypeDecl *decl = program.getDecl(stripPointer(function.getReceiver()));
  ArrayRef<TypeParam> params = function.getReceiverParams();
  if (!params.empty()) {
    Substitution rename(decl->params,
                        getTypeArgs(stripPointer(function.getReceiver())));
    if (!llvm::all_of_zip(decl->params, params,
                          [&](const TypeParam &declared, const TypeParam &own) {
                            return rename(declared.bound) == own.bound;
                          }))
      return ((function.hasPointerReceiver() ? "*" : "") +
              names.getGlobal(decl->symbol) + types.printParams(params))
          .str();
  }
  return types.print(function.getReceiver()).str();
}

/// The method of a wrapper type that calls the function for a basic type.
void FilePrinter::printForwarder(const FuncDecl &function) {
  SyntaxBuilder syntax;
  Namespace scope;
  SmallVector<StringRef> params;
  Exprs args;
  for (Value param : function.op->getRegion(0).getArguments()) {
    StringAttr name = fg::getSourceName(param);
    params.push_back(
        names.addLocal(name && name != "_" ? name.getValue() : "arg", scope));
    args.push_back(syntax.atom(params.back()));
  }
  args[0] = syntax.convert(types.print(function.getReceiver()), args[0]);
  const Expr *call = syntax.call(syntax.atom(names.getGlobal(function.symbol)),
                                 args, function.signature.getVariadic());
  Stmts body = {syntax.simple(
      {}, function.signature.getResults().empty() ? "" : "return", call)};
  // It is a wrapper like those in Recover.cpp.
  if (function.op->walk([](fg::RecoverOp) { return WalkResult::interrupt(); })
          .wasInterrupted()) {
    const Expr *panic = syntax.atom(names.addLocal("pending", scope));
    body.insert(
        body.begin(),
        syntax.make(
            {.kind = Stmt::Kind::If,
             .values = syntax.binary(panic, "!=", syntax.atom("nil")),
             .body = Stmts{syntax.simple({}, "defer", call),
                           syntax.simple({}, "", syntax.call("panic", panic))},
             .init = syntax.simple(panic, ":=", syntax.call("recover", {}))}));
  }
  text += '\n';
  addFunction(syntax,
              "func (" + params[0] + " " +
                  helpers.getWrapper(function.getReceiver()) + ") " +
                  names.getMethod(function.method) +
                  types.printSignature(function.signature, params, 1),
              body);
}

static BodyPrinter::Function getNamesWithoutBody(const FuncDecl &function) {
  SmallVector<StringRef> names;
  if (auto given = function.op->getAttrOfType<ArrayAttr>(linkage::paramNames))
    for (auto name : llvm::make_filter_range(given, llvm::IsaPred<StringAttr>))
      names.push_back(cast<StringAttr>(name));
  size_t count = function.signature.getParams().size();
  if (names.size() != getComponents(function.signature).size())
    names.resize(count, "_");
  return {llvm::to_vector(ArrayRef(names).take_front(count)),
          llvm::to_vector(ArrayRef(names).drop_front(count))};
}

void FilePrinter::printFunction(const FuncDecl &function) {
  Region &region = function.op->getRegion(0);
  if (region.empty() && !package)
    return fail(function.op,
                "function '" + function.symbol.getValue() + "' has no body");
  bool isForwarded = language == Language::Go && isBasicMethod(function);
  if (isForwarded && function.hasPointerReceiver())
    return fail(
        function.op,
        "the Go backend does not support methods on a pointer to a basic type");
  bool isMethod = function.method && !isForwarded;

  // The parameters are named first, so that no local takes their names.
  std::string ownParams = types.printParams(function.getOwnParams());
  std::string receiver = isMethod ? printReceiverType(function) : "";
  BodyPrinter printer(*this, region, function.params);
  BodyPrinter::Function printed = region.empty()
                                      ? getNamesWithoutBody(function)
                                      : printer.printFunction(region.front());
  ArrayRef<StringRef> params = printed.params;
  StringRef name =
      isMethod ? names.getMethod(function) : names.getGlobal(function.symbol);
  if (isMethod)
    receiver =
        "(" + (params[0] == "_" ? "" : params[0].str() + " ") + receiver + ") ";
  std::string header =
      (getDirective(function.op->getLoc()) + "func " + receiver + name +
       ownParams +
       types.preferRunes(name, types.printSignature(function.signature, params,
                                                    isMethod, printed.results)))
          .str();
  printComments(function.op);
  if (region.empty()) {
    text += header + "\n";
    return;
  }
  if (auto output = function.op->getAttrOfType<StringAttr>(linkage::output))
    printed.body.push_back(printer.simple({}, "\n" + output.getValue(), {}));

  // An entry point that the program refers to has another name.
  bool isEntry = isEntryPoint(function.op);
  bool isRenamed = isEntry && inventory.referenced.contains(function.symbol);
  addFunction(printer, header, printed.body, isEntry && !isRenamed);
  if (isRenamed)
    addFunction(
        printer, function.symbol == "main" ? "\nfunc main()" : "\nfunc init()",
        {printer.simple({}, "", printer.call(name, {}))}, /*isEntry=*/true);
  if (isForwarded)
    printForwarder(function);
}

//===----------------------------------------------------------------------===//
// The file
//===----------------------------------------------------------------------===//

void FilePrinter::printDeclaration(Operation *op) {
  if (isa<fg::AliasOp, fg::ConstantOp>(op))
    return printExport(op);
  bool isAllowed = isa<fg::TypeOp, fg::GlobalOp, fg::FuncOp>(op) ||
                   ((language == Language::FGG || package) &&
                    isa<GenericTypeOp, GenericFuncOp>(op));
  if (!isAllowed)
    return fail(op, "'" + op->getName().getStringRef() + "' has no form in Go");
  StringAttr symbol = SymbolTable::getSymbolName(op);
  if (auto global = dyn_cast<fg::GlobalOp>(op))
    printGlobal(global);
  else if (const TypeDecl *type = program.lookupType(symbol))
    printType(*type);
  else
    printFunction(*program.lookupFunc(symbol));
  checkNames(op);
}

FailureOr<std::string> FilePrinter::printDeclarations() {
  for (Operation *op : inventory.declarations)
    if (auto global = dyn_cast<fg::GlobalOp>(op))
      ownGlobals[global.getSymNameAttr()].first = global;
  // The `init` functions follow the one that sets up static data.
  auto isInit = [](Operation *op) {
    return isEntryPoint(op) && cast<fg::FuncOp>(op).getInit();
  };
  auto isSupport = [&](Operation *op) {
    FileLineColLoc place = getFileLocation(op->getLoc());
    return !package && (!place || isBuiltInPlace(place));
  };
  std::string support;
  for (Operation *op :
       llvm::make_filter_range(inventory.declarations, std::not_fn(isInit))) {
    size_t start = text.size();
    printDeclaration(op);
    if (isSupport(op)) {
      support += StringRef(text).drop_front(start);
      text.resize(start);
    }
  }
  printStaticInit();
  for (Operation *op : llvm::make_filter_range(inventory.declarations, isInit))
    printDeclaration(op);
  if (hasFailed)
    return failure();
  StringRef nowhere = getDirective(UnknownLoc::get(program.getContext()));
  std::string helping =
      (types.getDeclarations() + Twine(helpers.printDeclarations())).str();
  if (!package && !(support.empty() && helping.empty()))
    text += "\n// The program ends here. The rest is its helpers, and the "
            "library code that it needs.\n";
  return (text + support + nowhere + helping).str();
}

static LogicalResult printProgram(ModuleOp module, Language language,
                                  const GoOptions &options, raw_ostream &os) {
  adaptRecover(module, language);
  if (isOpenModule(module))
    return printOnlyPackage(module, language, options, os);
  WholeProgram whole(module, language);
  FilePrinter printer(whole.program, whole.inventory, whole.names, language,
                      options);
  FailureOr<std::string> declarations = printer.printDeclarations();
  if (failed(declarations))
    return failure();
  os << printer.getBuildConstraint() << "package main\n"
     << printer.printImports() << *declarations;
  return success();
}

LogicalResult fgg::exportGo(ModuleOp module, raw_ostream &os,
                            const GoOptions &options) {
  return success(succeeded(requireNoGenerics(module)) &&
                 succeeded(requireGoOnly(module, "Go")) &&
                 succeeded(printProgram(module, Language::Go, options, os)));
}

LogicalResult fgg::exportFGG(ModuleOp module, raw_ostream &os) {
  return success(succeeded(requireGoOnly(module, "source")) &&
                 succeeded(printProgram(module, Language::FGG, {}, os)));
}
