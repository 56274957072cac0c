//===- Boundary.cpp - Where an instance may stand -------------------------===//

#include "lib/Strategies/Engine/Boundary.h"

#include "lib/Support/References.h"

using namespace mlir;
using namespace mlir::fgg;

StringAttr Boundary::getHome(Type type) {
  if (order.empty())
    return {};
  if (auto known = homes.find(type); known != homes.end())
    return known->second;
  const TypeDecl *decl = program.getDecl(type);
  StringAttr home = order.getLater(getHome(getComponents(type)),
                                   decl ? getPackagePath(decl->op) : nullptr);
  return homes[type] = order.getLater(home, order.getLastOfMembers(type));
}

StringAttr Boundary::getHome(ArrayRef<Type> types) {
  StringAttr home;
  for (Type type : types)
    home = order.getLater(home, getHome(type));
  return home;
}

bool Boundary::canMention(Type owner, ArrayRef<Type> types) {
  StringAttr home = getHome(owner);
  return order.getLater(home, getHome(types)) == home;
}

bool Boundary::isRivalProgram(StringAttr path) const {
  auto isProgram = [](fg::PackageOp package) {
    return package.getPackageName() == "main";
  };
  return path && isProgram(order.lookup(path)) &&
         llvm::count_if(order.getAll(), isProgram) > 1;
}

bool Boundary::canMeet(Type type, ArrayRef<Type> others) {
  StringAttr home = getHome(type), otherHome = getHome(others);
  return home == otherHome || !isRivalProgram(home) ||
         !isRivalProgram(otherHome);
}

void Boundary::findFirstOwners() {
  for (Operation &op : *module.getBody()) {
    StringAttr package = getPackagePath(&op);
    if (!package || isExternal(&op))
      continue;
    auto note = [&](StringAttr method) {
      StringAttr &first = firstOwners[method];
      if (!first || order.getLater(first, package) == first)
        first = package;
    };
    if (const FuncDecl *decl =
            program.lookupFunc(SymbolTable::getSymbolName(&op));
        decl && decl->method && !decl->getOwnParams().empty())
      note(decl->method);
    for (Type type : References(&op).types)
      if (auto interface = dyn_cast<fg::InterfaceType>(type))
        for (const fg::Method &method : interface.getMethods())
          if (isa<GenericType>(method.signature))
            note(method.name);
  }
}

bool Boundary::canAllHave(StringAttr method, ArrayRef<Type> args) {
  StringAttr home = getHome(args);
  if (!home)
    return true;
  if (isRivalProgram(home))
    return false;
  if (firstOwners.empty())
    findFirstOwners();
  StringAttr first = firstOwners.lookup(method);
  return order.getLater(first, home) == first;
}
