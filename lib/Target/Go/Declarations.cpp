//===- Declarations.cpp - The declarations of a Go file -------------------===//

#include "dialects/FGG/FGGOps.h"
#include "lib/Support/Generics.h"
#include "lib/Support/Locations.h"
#include "lib/Target/Go/Export.h"
#include "lib/Target/Go/Printer.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/JSON.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

File::File(ModuleOp module, Language language, const GoOptions &options)
    : language(language), options(options), program(module),
      inventory(module, program), names(program, inventory, language),
      types(program, names, language),
      helpers(program, inventory, names, types, language) {}

void File::fail(Operation *op, const Twine &message) {
  if (!std::exchange(hasFailed, true))
    emitError(op->getLoc(), message);
}

StringRef File::getDirective(Location loc) {
  if (!options.lineDirectives)
    return {};
  FileLineColLoc place = getFileLocation(loc);
  SmallString<128> path(place ? place.getFilename().getValue() : "");
  // Go would look for a relative path beside the printed file.
  if (path.starts_with("<"))
    path.insert(path.begin(), '/');
  if (!place || !place.getLine() || llvm::sys::fs::make_absolute(path) ||
      path.str().contains("*/") || path.str().contains('\n') ||
      !llvm::json::isUTF8(path))
    return "/*line /<generated>:1*/";
  return StringAttr::get(loc.getContext(), "/*line " + path + ":" +
                                               Twine(place.getLine()) + ":1*/");
}

namespace {
class FilePrinter : File {
public:
  using File::File;

  LogicalResult print(raw_ostream &os);

private:
  void printDeclaration(Operation *op);
  void printType(const TypeDecl &decl);
  void printGlobal(fg::GlobalOp op);
  void printFunction(const FuncDecl &function);
  void printForwarder(const FuncDecl &function);
  std::string printReceiverType(const FuncDecl &function);
  void printStaticInit();
  void addFunction(SyntaxBuilder &syntax, const Twine &header, Stmts body,
                   bool isEntry = false);

  std::string text;
  /// The variables whose initializers are printed as assignments.
  SmallVector<fg::GlobalOp> assignedGlobals;
};
} // namespace

void FilePrinter::addFunction(SyntaxBuilder &syntax, const Twine &header,
                              Stmts body, bool isEntry) {
  if (StringRef reporter =
          isEntry ? helpers.getPanicReporter(options.lineDirectives) : "";
      !reporter.empty())
    body.insert(body.begin(),
                syntax.simple({}, "defer", syntax.call(reporter, {})));
  text += '\n';
  write(syntax.function(header, body), text);
  text += '\n';
}

void FilePrinter::printType(const TypeDecl &decl) {
  if (isErrorType(decl))
    return;
  std::string params = types.printParams(decl.params);
  text += ("\ntype " + names.getGlobal(decl.symbol) + params + " " +
           types.printUnderlying(decl) + "\n")
              .str();
}

//===----------------------------------------------------------------------===//
// Variables
//===----------------------------------------------------------------------===//

/// Go rejects an initializer that may lead back to its variable, even through
/// the bodies of functions.
static bool isSelfContained(Region &initializer) {
  return llvm::all_of(initializer.front(), [](Operation &op) {
    return isa<fg::ConstOp, fg::ZeroOp, fg::YieldOp>(op) ||
           (isa<fg::StructOp>(op) && op.hasOneUse());
  });
}

void FilePrinter::printGlobal(fg::GlobalOp op) {
  text += ("\nvar " + names.getGlobal(op.getSymNameAttr()) + " " +
           types.print(op.getType()))
              .str();
  if (Region &initializer = op.getInitializer(); !initializer.empty()) {
    BodyPrinter printer(*this, initializer);
    if (isSelfContained(initializer) &&
        printer.printStatements(initializer.front()).empty()) {
      text += " = ";
      write(printer.printAssigned(getYielded(initializer)), text);
    } else {
      assignedGlobals.push_back(op);
    }
  }
  text += '\n';
}

void FilePrinter::printStaticInit() {
  if (assignedGlobals.empty())
    return;
  text += "\nfunc init() {";
  for (fg::GlobalOp op : assignedGlobals) {
    BodyPrinter printer(*this, op.getInitializer());
    Stmts body = printer.printStatements(op.getInitializer().front());
    body.push_back(
        printer.simple(printer.atom(names.getGlobal(op.getSymNameAttr())), "=",
                       printer.printAssigned(getYielded(op.getInitializer()))));
    write(body.size() == 1
              ? body[0]
              : printer.make({.kind = Stmt::Kind::Block, .body = body}),
          text);
  }
  text += "\n}\n";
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
  addFunction(
      syntax,
      "func (" + params[0] + " " + helpers.getWrapper(function.getReceiver()) +
          ") " + names.getMethod(function.method) +
          types.printSignature(function.signature, params, 1),
      {syntax.simple(
          {}, function.signature.getResults().empty() ? "" : "return", call)});
}

void FilePrinter::printFunction(const FuncDecl &function) {
  Region &region = function.op->getRegion(0);
  if (region.empty())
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
  SmallVector<StringRef> params = printer.declareParams(region.front());
  StringRef name = isMethod ? names.getMethod(function.method)
                            : names.getGlobal(function.symbol);
  if (isMethod)
    receiver =
        "(" + (params[0] == "_" ? "" : params[0].str() + " ") + receiver + ") ";
  std::string signature =
      types.printSignature(function.signature, params, isMethod);

  // An entry point that the program refers to has another name.
  bool isEntry = isEntryPoint(function.op);
  bool isRenamed = isEntry && inventory.referenced.contains(function.symbol);
  addFunction(printer,
              getDirective(function.op->getLoc()) + "func " + receiver + name +
                  ownParams + signature,
              printer.printStatements(region.front()), isEntry && !isRenamed);
  if (isRenamed)
    addFunction(
        printer, function.symbol == "main" ? "func main()" : "func init()",
        {printer.simple({}, "", printer.call(name, {}))}, /*isEntry=*/true);
  if (isForwarded)
    printForwarder(function);
}

//===----------------------------------------------------------------------===//
// The file
//===----------------------------------------------------------------------===//

void FilePrinter::printDeclaration(Operation *op) {
  bool isAllowed =
      isa<fg::TypeOp, fg::GlobalOp, fg::FuncOp>(op) ||
      (language == Language::FGG && isa<GenericTypeOp, GenericFuncOp>(op));
  if (!isAllowed)
    return fail(op, "'" + op->getName().getStringRef() + "' has no form in Go");
  StringAttr symbol = SymbolTable::getSymbolName(op);
  if (auto global = dyn_cast<fg::GlobalOp>(op))
    printGlobal(global);
  else if (const TypeDecl *type = program.lookupType(symbol))
    printType(*type);
  else
    printFunction(*program.lookupFunc(symbol));
}

LogicalResult FilePrinter::print(raw_ostream &os) {
  // The `init` functions follow the one that sets up static data.
  auto isInit = [](Operation *op) {
    return isEntryPoint(op) && cast<fg::FuncOp>(op).getInit();
  };
  for (Operation *op :
       llvm::make_filter_range(inventory.declarations, std::not_fn(isInit)))
    printDeclaration(op);
  printStaticInit();
  for (Operation *op : llvm::make_filter_range(inventory.declarations, isInit))
    printDeclaration(op);
  if (hasFailed)
    return failure();
  os << "package main\n"
     << helpers.printImports() << text
     << getDirective(UnknownLoc::get(program.getContext()))
     << types.getDeclarations() << helpers.printDeclarations();
  return success();
}

LogicalResult fgg::exportGo(ModuleOp module, raw_ostream &os,
                            const GoOptions &options) {
  return success(
      succeeded(requireNoGenerics(module)) &&
      succeeded(FilePrinter(module, Language::Go, options).print(os)));
}

LogicalResult fgg::exportFGG(ModuleOp module, raw_ostream &os) {
  return FilePrinter(module, Language::FGG).print(os);
}
