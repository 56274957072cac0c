//===- Placement.cpp - Giving each instance a package ---------------------===//

#include "lib/Strategies/Engine/Placement.h"

#include "dialects/FGG/FGGOps.h"
#include "lib/Support/Locations.h"
#include "lib/Support/Ops.h"
#include "lib/Support/References.h"

using namespace mlir;
using namespace mlir::fgg;

void fgg::inheritLinkage(Operation *origin, Operation *copy) {
  if (!origin)
    return;
  StringAttr package = getPackagePath(origin);
  if (!package)
    return copyUserAttributes(origin, copy);
  copy->setDiscardableAttrs(origin->getDiscardableAttrDictionary());
  if (!isa<GenericTypeOp, GenericFuncOp>(origin))
    return;
  for (StringRef name :
       {linkage::package, linkage::name, linkage::kept, linkage::doc})
    copy->removeDiscardableAttr(name);
  copy->setDiscardableAttr(linkage::origin, package);
}

void fgg::inheritLinkage(const Program &program, const FuncDecl &origin,
                         Operation *copy) {
  inheritLinkage(origin.op, copy);
  if (program.isOpen() && !origin.params.empty())
    copy->setDiscardableAttr(
        linkage::traceName,
        StringAttr::get(program.getContext(), getTraceName(program, origin)));
}

namespace {

class Placer {
public:
  explicit Placer(ModuleOp module);
  void run();

private:
  struct Node {
    Operation *op;
    StringAttr home;
    bool isMovable;
    /// What must not come later than this, and the reverse.
    SmallVector<Node *> needs, users;
  };

  void link(Node &user, Node *needed);
  void raiseUsers(Node &start);
  void adoptHomeless(Node &start);

  PackageOrder order;
  llvm::MapVector<StringAttr, Node> nodes;
};

} // namespace

Placer::Placer(ModuleOp module) : order(module) {
  for (auto symbol : module.getOps<SymbolOpInterface>()) {
    if (isExternal(symbol))
      continue;
    StringAttr fixed = getPackagePath(symbol);
    nodes.insert(
        {symbol.getNameAttr(),
         {symbol,
          fixed ? fixed : symbol->getAttrOfType<StringAttr>(linkage::origin),
          !fixed}});
  }
  if (llvm::none_of(nodes.values(),
                    [](const Node &node) { return node.isMovable; }))
    return;

  auto find = [&](StringAttr symbol) {
    auto *found = nodes.find(symbol);
    return found == nodes.end() ? nullptr : &found->second;
  };
  for (Node &node : nodes.values()) {
    References references(node.op);
    for (StringAttr symbol : references.symbols)
      link(node, find(symbol));
    if (!node.isMovable)
      continue;
    for (Type type : references.types)
      node.home = order.getLater(node.home, order.getLastOfMembers(type));
    if (auto function = dyn_cast<fg::FuncOp>(node.op);
        function && function.getMethod())
      if (Node *receiver = find(getTypeSymbol(
              stripPointer(function.getSignature().getParams().front()))))
        link(*receiver, &node);
  }
}

void Placer::link(Node &user, Node *needed) {
  if (!needed)
    return;
  user.needs.push_back(needed);
  needed->users.push_back(&user);
}

void Placer::raiseUsers(Node &start) {
  for (SmallVector<Node *> pending = {&start}; !pending.empty();) {
    Node *node = pending.pop_back_val();
    for (Node *user : node->users)
      if (StringAttr home = order.getLater(user->home, node->home);
          user->isMovable && std::exchange(user->home, home) != home)
        pending.push_back(user);
  }
}

void Placer::adoptHomeless(Node &start) {
  for (SmallVector<Node *> pending = {&start}; !pending.empty();)
    for (Node *needed : pending.pop_back_val()->needs)
      if (!needed->home) {
        needed->home = start.home;
        pending.push_back(needed);
      }
}

void Placer::run() {
  for (Node &node : nodes.values())
    raiseUsers(node);

  // What mentions no package goes to the first that uses it.
  StringAttr last;
  for (fg::PackageOp package : order.getAll()) {
    if (package.getExternal())
      continue;
    last = package.getPathAttr();
    for (Node &node : nodes.values())
      if (node.home == last)
        adoptHomeless(node);
  }
  for (Node &node : nodes.values())
    if (node.isMovable)
      node.op->setDiscardableAttr(linkage::package,
                                  node.home ? node.home : last);
}

void fgg::placeDeclarations(ModuleOp module) { Placer(module).run(); }

LogicalResult fgg::checkPlacement(ModuleOp module) {
  PackageOrder order(module);
  SymbolTable symbols(module);
  for (auto user : module.getOps<SymbolOpInterface>()) {
    StringAttr home = getPackagePath(user);
    if (isExternal(user))
      continue;
    for (StringAttr symbol : References(user).symbols)
      if (StringAttr needed = getPackagePath(symbols.lookup(symbol));
          order.getLater(home, needed) != home)
        return emitError(user.getLoc())
               << "types that exist only at run time are not supported here: "
                  "this would have to know those of "
               << needed.getValue() << ", which it cannot import";
  }
  return success();
}
