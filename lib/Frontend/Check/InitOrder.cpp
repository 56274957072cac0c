//===- InitOrder.cpp - The order of package initialisation ----------------===//
//
// Go initialises the earliest variable whose value needs no uninitialised one,
// directly or through the functions that it mentions, and repeats.
//
//===----------------------------------------------------------------------===//

#include "lib/Frontend/Check/Checker.h"

#include <queue>

namespace mlir::fgg::frontend {

/// The initialisers that `initializer` reads through any number of functions.
static SmallVector<const Initializer *>
findDependencies(const Initializer &initializer) {
  SmallVector<const Initializer *> dependencies;
  References reached = initializer.references;
  for (size_t index = 0; index < reached.size(); ++index) {
    if (const auto *function = dyn_cast<Function>(reached[index]))
      reached.insert_range(function->references);
    else
      dependencies.push_back(cast<Variable>(reached[index])->initializer);
  }
  return dependencies;
}

void Checker::orderPackages(Package &package, DenseSet<Package *> &seen) {
  if (!seen.insert(&package).second)
    return;
  for (Package *imported : package.imports)
    orderPackages(*imported, seen);
  orderInitializers(package);
  package.initSymbol = package.isStandard() ? makeSymbol(package.path + ".init",
                                                         /*isStandard=*/true)
                                            : makeSymbol("init");
  result.packages.push_back(&package);
}

void Checker::orderInitializers(Package &package) {
  struct Node {
    unsigned waitingFor = 0;
    SmallVector<unsigned> dependencies, dependents;
  };
  llvm::MapVector<const Initializer *, unsigned> indices;
  for (const Entity *member : package.members)
    if (const auto *variable = dyn_cast<Variable>(member))
      if (variable->state == Entity::State::Resolved)
        indices.try_emplace(variable->initializer, indices.size());

  std::vector<Node> nodes(indices.size());
  std::priority_queue<unsigned, std::vector<unsigned>, std::greater<>> ready;
  for (auto [initializer, index] : indices) {
    for (const Initializer *dependency : findDependencies(*initializer)) {
      if (const auto *it = indices.find(dependency); it != indices.end()) {
        nodes[index].dependencies.push_back(it->second);
        nodes[it->second].dependents.push_back(index);
      }
    }
    nodes[index].waitingFor = nodes[index].dependencies.size();
    if (nodes[index].waitingFor == 0)
      ready.push(index);
  }
  while (!ready.empty()) {
    unsigned index = ready.top();
    ready.pop();
    if (const Initializer *next = indices.begin()[index].first;
        !next->values.empty())
      package.initializers.push_back(next);
    for (unsigned dependent : nodes[index].dependents)
      if (--nodes[dependent].waitingFor == 0)
        ready.push(dependent);
  }
  auto waits = [&](unsigned index) { return nodes[index].waitingFor > 0; };
  unsigned index = 0;
  while (index < nodes.size() && !waits(index))
    ++index;
  if (index == nodes.size())
    return;

  // Following what still waits must come back to some variable.
  for (DenseSet<unsigned> visited; visited.insert(index).second;)
    index = *llvm::find_if(nodes[index].dependencies, waits);
  const Variable &variable = *indices.begin()[index].first->targets.front();
  errors.report(variable.position, "initialization cycle: the value of " +
                                       abbreviate(variable.name) +
                                       " depends on itself");
}

} // namespace mlir::fgg::frontend
