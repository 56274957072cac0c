//===- Support.cpp - Linking the declarations of Support.go ---------------===//

#include "lib/Strategies/Dictionaries/Support.h"

#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/RuntimeErrors.h"
#include "lib/Support/Ops.h"
#include "mlir/Parser/Parser.h"

using namespace mlir;
using namespace mlir::fgg;

static const unsigned char supportText[] = {
#include "lib/Strategies/Dictionaries/Support.mlir.inc"
    0};

Operation *SupportLibrary::lookup(MLIRContext *context, StringRef name) {
  if (!module) {
    module = parseSourceString<ModuleOp>(
        reinterpret_cast<const char *>(supportText),
        ParserConfig(context, /*verifyAfterParse=*/false), "<dictionaries>");
    symbols.emplace(*module);
    program.emplace(*module);
  }
  return symbols->lookup(name);
}

/// Whether a declaration is the same in every program: `error`, the error of an
/// assertion, and the functions that backends provide.
static bool isStandard(Operation *op) {
  if (auto type = dyn_cast_or_null<fg::TypeOp>(op))
    return type.getSource() == "error" ||
           type.getSource() == kTypeAssertionError;
  return op && op->hasAttr("package");
}

/// In an open module, the functions that backends provide are Go's.
StringAttr SupportLinker::linkExternal(fg::FuncOp source) {
  StringAttr &symbol = externals[source];
  if (symbol)
    return symbol;
  OpBuilder builder(source.getContext());
  StringAttr path = source.getPackageAttr();
  if (!lowering.boundary.getOrder().lookup(path) &&
      llvm::count_if(externals, [&](const auto &other) {
        return cast<fg::FuncOp>(other.first).getPackageAttr() == path;
      }) == 1) {
    auto package =
        fg::PackageOp::create(builder, source.getLoc(), path, path, nullptr,
                              builder.getUnitAttr(), nullptr, nullptr, nullptr);
    lowering.output.add(lowering.inputSymbols.getOp(), package);
  }
  symbol = lowering.output.getSymbols().claim(source.getSymName());
  fg::FuncOp copy =
      lowering.output.addFunc(nullptr, symbol, source.getSignature());
  copy->setDiscardableAttr(linkage::package, path);
  copy->setDiscardableAttr(linkage::external, builder.getUnitAttr());
  copy->setDiscardableAttr(
      linkage::name,
      builder.getStringAttr(source.getSymName().rsplit('.').second));
  return symbol;
}

StringAttr SupportLinker::linkSymbol(StringAttr name) {
  Operation *source = library.lookup(name.getContext(), name);
  if (lowering.program.isOpen() && source->hasAttr("package"))
    return linkExternal(cast<fg::FuncOp>(source));
  // Only Go's runtime can make its own error of an assertion.
  bool isGos = lowering.program.isOpen() && name == kTypeAssertionError;
  if (isGos || !isStandard(source) ||
      !isStandard(lowering.inputSymbols.lookup(name)))
    return SymbolTable::getSymbolName(link(name));
  if (const FuncDecl *function = lowering.program.lookupFunc(name))
    return lowering.instances.get(*function, {}).getSymbol();
  return getTypeSymbol(lowering.types.lower(fg::NamedType::get(name)));
}

Operation *SupportLinker::link(StringRef name) {
  if (Operation *known = linked.lookup(name))
    return known;
  Operation *source = library.lookup(lowering.getContext(), name);
  Operation *copy = linked[name] = source->clone();
  SymbolTable::setSymbolName(copy, lowering.output.getSymbols().claim(name));
  lowering.output.add(nullptr, copy);
  if (name == "dict")
    markAsDictionary(copy);
  if (name == "keyError")
    cast<fg::TypeOp>(copy).setSource("runtime.errorString");

  AttrTypeReplacer rename;
  rename.addReplacement([&](FlatSymbolRefAttr symbol) {
    return std::pair<Attribute, WalkResult>(
        FlatSymbolRefAttr::get(linkSymbol(symbol.getAttr())),
        WalkResult::skip());
  });
  rename.recursivelyReplaceElementsIn(copy, /*replaceAttrs=*/true,
                                      /*replaceLocs=*/false,
                                      /*replaceTypes=*/true);

  if (auto type = dyn_cast<fg::TypeOp>(source))
    for (const FuncDecl *method :
         library.getProgram()
             .getDeclaredMethods(fg::NamedType::get(type.getSymNameAttr()))
             .values())
      link(method->symbol);
  if (auto function = dyn_cast<fg::FuncOp>(copy))
    onLink(name, function);
  return copy;
}

SmallVector<Value> SupportLinker::callForAll(Emitter &emitter, StringRef name,
                                             ValueRange args) {
  auto function = cast<fg::FuncOp>(link(name));
  SmallVector<Value> operands;
  for (auto [arg, type] :
       llvm::zip_equal(args, function.getSignature().getParams()))
    operands.push_back(emitter.upcast(arg, type));
  return emitter.callSymbol(function.getSymNameAttr(), function.getSignature(),
                            operands);
}

Value SupportLinker::call(Emitter &emitter, StringRef name, ValueRange args) {
  SmallVector<Value> results = callForAll(emitter, name, args);
  return results.empty() ? Value() : results.front();
}
