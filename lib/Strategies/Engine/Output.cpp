//===- Output.cpp - The program that a round writes -----------------------===//

#include "lib/Strategies/Engine/Output.h"

#include "lib/Strategies/Engine/Placement.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::fgg;

//===----------------------------------------------------------------------===//
// Names
//===----------------------------------------------------------------------===//

StringAttr NameTable::claim(const Twine &wanted, StringAttr original) {
  std::string stem = wanted.str();
  if (original && original == stem && reclaimed.insert(original).second)
    return original;
  std::string name = stem;
  while (!suffixes.try_emplace(name, 1).second)
    name = std::string(stem).insert(std::min(stem.find('@'), stem.size()),
                                    "_" + std::to_string(++suffixes[stem]));
  return StringAttr::get(context, name);
}

/// Past this, a name leaves out the remaining types, and is numbered instead.
static constexpr size_t maxNameLength = 80;

static void appendMangled(Type type, std::string &name) {
  if (name.size() > maxNameLength)
    return;
  if (!name.empty())
    name += "_";
  if (StringAttr symbol = getTypeSymbol(type))
    name += symbol.getValue();
  else
    name += TypeSwitch<Type, StringRef>(type)
                .Case([](fg::BasicType basic) {
                  return stringifyBasicKind(basic.getKind());
                })
                .Case([](fg::InterfaceType interface) {
                  return interface.getMethods().empty() ? "any" : "interface";
                })
                .Case<ParamType, OwnParamType>([](Type) { return "T"; })
                .Default([](Type other) {
                  return other.getAbstractType().getName().split('.').second;
                });
  if (!isa<fg::InterfaceType, fg::StructType>(type))
    for (Type component : getComponents(type))
      appendMangled(component, name);
}

std::string fgg::mangle(Type type) {
  if (StringAttr symbol = getTypeSymbol(type))
    return mangle(symbol, getTypeArgs(type));
  if (auto pointer = dyn_cast<fg::PointerType>(type))
    return "ptr_" + mangle(pointer.getElement());
  std::string name;
  appendMangled(type, name);
  return name;
}

std::string fgg::getFunctionNameForMethod(const Program &program,
                                          std::string name) {
  if (program.isOpen())
    name[name.find('.', name.find('.') + 1)] = '_';
  else
    llvm::replace(name, '.', '_');
  return name;
}

std::string fgg::mangle(StringRef name, ArrayRef<Type> args) {
  std::string mangled = name.str();
  if (!llvm::all_of(args, isOpen))
    for (Type arg : args)
      appendMangled(arg, mangled);
  return mangled;
}

//===----------------------------------------------------------------------===//
// Output
//===----------------------------------------------------------------------===//

Output::Output(ModuleOp input, const Program &program)
    : input(input), module(ModuleOp::create(input.getLoc())),
      builder(input.getContext()), symbols(input.getContext()),
      memberNames(input.getContext()) {
  for (auto symbol : input.getOps<SymbolOpInterface>())
    symbols.reserve(symbol.getName());
  symbols.reserve("main");
  for (const FuncDecl &decl : program.getFuncs())
    if (decl.method)
      memberNames.reserve(decl.method);
  for (const TypeDecl &decl : program.getTypes()) {
    if (auto record = dyn_cast<fg::StructType>(decl.underlying))
      for (const fg::Field &field : record.getFields())
        memberNames.reserve(field.name);
    if (auto interface = dyn_cast<fg::InterfaceType>(decl.underlying))
      for (const fg::Method &method : interface.getMethods())
        memberNames.reserve(method.name);
  }
}

Location Output::getLoc(Operation *origin) {
  return origin ? origin->getLoc() : input.getLoc();
}

void Output::add(Operation *origin, Operation *declaration) {
  if (StringAttr package = getPackagePath(origin);
      package && !getPackagePath(declaration))
    declaration->setDiscardableAttr(linkage::origin, package);
  module->push_back(declaration);
  declarationsByOrigin[origin].push_back(declaration);
}

fg::TypeOp Output::addType(Operation *origin, StringAttr symbol,
                           Type underlying, StringRef sourceName) {
  auto op = fg::TypeOp::create(builder, getLoc(origin), symbol.getValue(),
                               underlying, nullptr, nullptr);
  if (!sourceName.empty() && sourceName != "main." + symbol.str())
    op.setSource(sourceName);
  add(origin, op);
  return op;
}

fg::GlobalOp Output::addGlobal(Operation *origin, StringAttr symbol,
                               Type type) {
  auto op = fg::GlobalOp::create(builder, getLoc(origin), symbol, type);
  add(origin, op);
  return op;
}

fg::FuncOp Output::addFunc(Operation *origin, StringAttr symbol,
                           fg::FuncType signature, StringAttr method) {
  auto op = fg::FuncOp::create(builder, getLoc(origin), symbol,
                               TypeAttr::get(signature), method, nullptr);
  add(origin, op);
  return op;
}

void Output::report(DiagnosticSeverity severity, Location loc,
                    const Twine &message) {
  reports.try_emplace({LocationAttr(loc), builder.getStringAttr(message)},
                      severity);
}

LogicalResult Output::commit() {
  bool hasError = false;
  for (auto [report, severity] : reports) {
    hasError |= severity == DiagnosticSeverity::Error;
    input.getContext()->getDiagEngine().emit(cast<LocationAttr>(report.first),
                                             severity)
        << report.second.getValue();
  }
  if (hasError)
    return failure();

  Block *body = input.getBody();
  SmallVector<Operation *> ordered = declarationsByOrigin.lookup(input);
  for (Operation &origin : *body)
    llvm::append_range(ordered, declarationsByOrigin.lookup(&origin));
  llvm::append_range(ordered, declarationsByOrigin.lookup(nullptr));
  body->clear();
  for (Operation *declaration : ordered)
    declaration->moveBefore(body, body->end());
  if (isOpenModule(input))
    placeDeclarations(input);
  return success();
}
