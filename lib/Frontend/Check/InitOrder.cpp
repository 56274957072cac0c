//===- InitOrder.cpp - The order of package initialisation ----------------===//
//
// Go initialises the earliest variable whose value needs no uninitialised one,
// directly or through the functions that it mentions, and repeats.
//
//===----------------------------------------------------------------------===//

#include "lib/Frontend/Check/PackageChecker.h"

#include "lib/Frontend/Packages/ProgramSurvey.h"
#include "llvm/ADT/SCCIterator.h"

#include <queue>

namespace mlir::fgg::frontend {
namespace {

/// An initialiser, or a function that one leads to.
struct Node {
  const References *references = nullptr;
  /// Null for a function.
  const Initializer *initializer = nullptr;
  /// Counts the initialisers from 1 in source order. Functions have 0.
  unsigned rank = 0;
  SmallVector<Node *> mentioned;

  /// Functions that lead to each other wait as one, and this stands for them.
  Node *leader = nullptr;
  unsigned waitingFor = 0;
  SmallVector<Node *> waiting;
};

/// What a package's initialisers mention, through any number of functions.
class MentionGraph {
public:
  explicit MentionGraph(const Package &package);

  /// Mentions every initialiser.
  Node root;

private:
  /// Null for a variable of another package.
  Node *getNode(const Entity *entity);

  std::deque<Node> nodes;
  DenseMap<const References *, Node *> byReferences;
};

} // namespace
} // namespace mlir::fgg::frontend

template <>
struct llvm::GraphTraits<mlir::fgg::frontend::Node *> {
  using NodeRef = mlir::fgg::frontend::Node *;
  using ChildIteratorType = NodeRef *;

  static NodeRef getEntryNode(NodeRef node) { return node; }
  // NOLINTBEGIN(readability-identifier-naming)
  static NodeRef *child_begin(NodeRef node) { return node->mentioned.begin(); }
  static NodeRef *child_end(NodeRef node) { return node->mentioned.end(); }
  // NOLINTEND(readability-identifier-naming)
};

namespace mlir::fgg::frontend {

MentionGraph::MentionGraph(const Package &package) {
  for (const Entity *member : package.members) {
    const auto *variable = dyn_cast<Variable>(member);
    if (!variable || variable->state != Entity::State::Resolved)
      continue;
    const Initializer *initializer = variable->initializer;
    Node *&node = byReferences[&initializer->references];
    if (node)
      continue;
    unsigned rank = nodes.size() + 1;
    node =
        &nodes.emplace_back(Node{&initializer->references, initializer, rank});
    root.mentioned.push_back(node);
  }
  // Functions join the list as they are found.
  for (size_t index = 0; index < nodes.size(); ++index)
    for (const Entity *entity : *nodes[index].references)
      if (Node *node = getNode(entity))
        nodes[index].mentioned.push_back(node);
}

Node *MentionGraph::getNode(const Entity *entity) {
  if (const auto *variable = dyn_cast<Variable>(entity))
    return variable->initializer
               ? byReferences.lookup(&variable->initializer->references)
               : nullptr;
  const References *references = &cast<Function>(entity)->references;
  Node *&node = byReferences[references];
  if (!node)
    node = &nodes.emplace_back(Node{references});
  return node;
}

/// Those of a closed program that are not built in. Go's order also depends on
/// what the standard packages import.
SmallVector<Package *> PackageChecker::getOwnPackagesInOrder() {
  Package *root = &result.packageStorage.front();
  std::vector<ListedPackage> listed;
  for (const Package &package : llvm::drop_begin(result.packageStorage))
    if (!package.isStandard && !package.storedFile)
      listed.push_back({{package.path.str()}});
  const PackageGraph *graph = loader.getGraph();
  std::optional<PackageGraph> surveyed;
  if (!graph) {
    for (ListedPackage &package : listed)
      for (const Import *import : imports)
        if (import->file->package->path == package.path)
          package.imports.push_back(import->path);
    if (listed.size() > 1)
      addBuiltInPackages(listed);
    graph = &surveyed.emplace(listed);
  }
  SmallVector<Package *> order;
  for (const ListedPackage &each : graph->getPackages())
    if (Package *package = packagesByPath.lookup(each.path);
        package && package != root && !package->isStandard &&
        !package->storedFile)
      order.push_back(package);
  order.push_back(root);
  return order;
}

void PackageChecker::orderPackages() {
  auto add = [&](Package &package) {
    orderInitializers(package);
    package.initSymbol = makeSymbol(package, "init");
    result.packages.push_back(&package);
  };
  if (result.openGraph) {
    for (const ListedPackage &info : result.openGraph->getPackages())
      if (!info.isExternal)
        add(*packagesByPath.at(info.path));
    return;
  }
  // The built-in packages come first, as they import no others.
  SmallVector<Package *> waiting;
  for (Package &package : llvm::drop_begin(result.packageStorage))
    if (package.isStandard)
      waiting.push_back(&package);
  llvm::sort(waiting, [](const Package *lhs, const Package *rhs) {
    return lhs->path < rhs->path;
  });
  while (!waiting.empty()) {
    auto *next = llvm::find_if(waiting, [](const Package *package) {
      return llvm::all_of(package->imports, [](const Package *imported) {
        return imported->initSymbol;
      });
    });
    // Generated code may call a standard package that imports its caller.
    if (next == waiting.end())
      next = waiting.begin();
    add(**next);
    waiting.erase(next);
  }
  for (Package *package : getOwnPackagesInOrder())
    add(*package);
}

void PackageChecker::orderInitializers(Package &package) {
  MentionGraph graph(package);
  auto isLater = [](const Node *lhs, const Node *rhs) {
    return lhs->rank > rhs->rank;
  };
  std::priority_queue<Node *, std::vector<Node *>, decltype(isLater)> ready;
  for (auto group = llvm::scc_begin(&graph.root); !group.isAtEnd(); ++group) {
    // The group's first initialiser, if it has one.
    Node *leader = *llvm::min_element(*group, [](Node *lhs, Node *rhs) {
      return std::pair(!lhs->initializer, lhs->rank) <
             std::pair(!rhs->initializer, rhs->rank);
    });
    if (leader->initializer && group.hasCycle()) {
      const Variable &variable = *leader->initializer->targets.front();
      errors.report(variable.position, "initialization cycle: the value of " +
                                           abbreviate(variable.name) +
                                           " depends on itself");
      return;
    }
    // A group comes after those that it mentions, so only it has no leader yet.
    for (const Node *member : *group) {
      for (const Node *other : member->mentioned) {
        if (!other->leader)
          continue;
        other->leader->waiting.push_back(leader);
        ++leader->waitingFor;
      }
    }
    for (Node *member : *group)
      member->leader = leader;
    if (leader->waitingFor == 0)
      ready.push(leader);
  }

  while (!ready.empty()) {
    const Node *next = ready.top();
    ready.pop();
    if (next->initializer && !next->initializer->values.empty())
      package.initializers.push_back(next->initializer);
    for (Node *other : next->waiting)
      if (--other->waitingFor == 0)
        ready.push(other);
  }
}

} // namespace mlir::fgg::frontend
