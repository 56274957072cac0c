//===- BodyDictionaries.cpp - The dictionaries of a shared body -----------===//

#include "lib/Strategies/Engine/BodyDictionaries.h"

#include "dialects/Typing/Members.h"
#include "dialects/Typing/TypeNames.h"
#include "lib/Support/Locations.h"
#include "lib/Support/References.h"

using namespace mlir;
using namespace mlir::fgg;

BodyDictionaries::BodyDictionaries(Lowering &lowering, const FuncDecl &decl,
                                   const Twine &name)
    : lowering(lowering), decl(decl), names(lowering.getContext()) {
  StringAttr symbol = lowering.output.getSymbols().claim(name);
  OpBuilder builder(lowering.getContext());
  declaration = dict::TypeOp::create(builder, decl.op->getLoc(), symbol,
                                     builder.getDictionaryAttr({}));
  lowering.output.add(decl.op, declaration);
  type = dict::DictionaryType::get(symbol);
}

BodyDictionaries::Entry BodyDictionaries::add(StringRef name, Type entryType,
                                              Fill fill) {
  return entries
      .emplace_back(Entry{names.claim(name), entryType}, std::move(fill))
      .first;
}

Value BodyDictionaries::read(Emitter &emitter, Value dictionary, Entry entry) {
  if (isa<fg::FuncType>(entry.type))
    return emitter.create<dict::LookupOp>(entry.type, dictionary, entry.name);
  return emitter.create<dict::DeriveOp>(entry.type, dictionary, entry.name);
}

void BodyDictionaries::finish() {
  NamedAttrList types;
  for (const Entry &entry : llvm::make_first_range(entries))
    types.append(entry.name, TypeAttr::get(entry.type));
  declaration.setEntriesAttr(types.getDictionary(lowering.getContext()));
}

StringAttr BodyDictionaries::getInstance(ArrayRef<Type> args) {
  MLIRContext *context = lowering.getContext();
  auto key = TupleType::get(context, args);
  StringAttr &symbol = instances[key];
  if (symbol)
    return symbol;
  std::string name = mangle(decl.symbol, args);
  if (decl.method)
    name = getFunctionNameForMethod(lowering.program, name);
  symbol = lowering.output.getSymbols().claim(name + "_dict");
  OpBuilder builder(context);
  auto instance = dict::InstanceOp::create(
      builder,
      nameLocation(decl.op->getLoc(),
                   getInstanceName(lowering.program, decl, args)),
      symbol, type.getSymbol(),
      builder.getStringAttr(
          describeType(lowering.program, InstanceType::get(decl.symbol, args))),
      builder.getDictionaryAttr({}));
  lowering.output.add(decl.op, instance);
  lowering.countInstance(decl.op);
  lowering.enqueue([this, instance, key]() mutable {
    NamedAttrList filled;
    for (auto &[entry, fill] : entries)
      filled.append(entry.name,
                    FlatSymbolRefAttr::get(
                        fill(key.getTypes(), instance.getSymName() + "_" +
                                                 entry.name.getValue())));
    instance.setEntriesAttr(filled.getDictionary(key.getContext()));
  });
  return symbol;
}

Value BodyDictionaries::getConstant(Emitter &emitter, ArrayRef<Type> args) {
  return emitter.create<dict::ConstantOp>(type, getInstance(args));
}

std::string fgg::getEntryName(const Program &program, Operation *op) {
  auto method = op->getAttrOfType<StringAttr>("method");
  if (StringAttr symbol = getReferencedSymbol(op))
    if (const FuncDecl *callee = program.lookupFunc(symbol)) {
      if (!callee->method)
        return symbol.getValue().substr(symbol.getValue().rfind('.') + 1).str();
      method = callee->method;
    }
  return method
             ? getPlainName(method).str()
             : llvm::convertToCamelFromSnakeCase(op->getName().stripDialect());
}
