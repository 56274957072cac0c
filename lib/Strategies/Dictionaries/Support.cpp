//===- Support.cpp - Linking the declarations of Support.go ---------------===//

#include "lib/Strategies/Dictionaries/Support.h"

#include "dialects/Typing/RuntimeErrors.h"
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

StringAttr SupportLinker::linkSymbol(StringAttr name) {
  if (!isStandard(library.lookup(name.getContext(), name)) ||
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

Value SupportLinker::call(Emitter &emitter, StringRef name, ValueRange args) {
  auto function = cast<fg::FuncOp>(link(name));
  SmallVector<Value> operands;
  for (auto [arg, type] :
       llvm::zip_equal(args, function.getSignature().getParams()))
    operands.push_back(emitter.upcast(arg, type));
  SmallVector<Value> results = emitter.callSymbol(
      function.getSymNameAttr(), function.getSignature(), operands);
  return results.empty() ? Value() : results.front();
}
