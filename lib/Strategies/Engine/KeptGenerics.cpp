//===- KeptGenerics.cpp - Generics that importers instantiate -------------===//

#include "lib/Strategies/Engine/KeptGenerics.h"

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/Members.h"
#include "lib/Analysis/Components.h"
#include "lib/Strategies/Engine/Lowering.h"
#include "lib/Support/References.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {

class Keeper {
public:
  explicit Keeper(Lowering &lowering)
      : lowering(lowering), program(lowering.program) {}
  void run(ArrayRef<Operation *> wanted);

private:
  /// What a declaration needs, and why it cannot stay whatever those are.
  struct Needs {
    SmallVector<Operation *> declarations;
    std::string obstacle;
  };

  const Needs &getNeeds(Operation *op);
  std::string findObstacle(Operation *op, const References &references);
  void findGrowing(ArrayRef<Operation *> wanted);
  bool isGeneric(Operation *op) const;

  Lowering &lowering;
  const Program &program;
  DenseSet<Operation *> instantiated, growing;
  DenseMap<Operation *, std::unique_ptr<Needs>> needs;
};

} // namespace

/// As in `List.Map`.
static std::string getName(Operation *op) {
  return SymbolTable::getSymbolName(op).getValue().split('.').second.str();
}

bool Keeper::isGeneric(Operation *op) const {
  auto type = dyn_cast<fg::TypeOp>(op);
  return type ? isa<ConstraintType>(type.getUnderlying())
              : isa<GenericTypeOp, GenericFuncOp>(op);
}

void Keeper::findGrowing(ArrayRef<Operation *> wanted) {
  TypeFlow flow(program, Reach::All, {}, wanted);
  SmallVector<const FlowEdge *> edges;
  for (const FlowNode &node : flow.getNodes())
    for (const FlowEdge *edge : node.out)
      if (edge->kind == FlowEdge::Kind::Instantiates)
        edges.push_back(edge);
  for (const FlowEdge *edge : findGrowingEdges(edges))
    if (edge->from->func || edge->from->type)
      growing.insert(edge->from->getDeclaration());
}

std::string Keeper::findObstacle(Operation *op, const References &references) {
  const FuncDecl *function = program.lookupFunc(SymbolTable::getSymbolName(op));
  if (function && function->method && lowering.dispatch.isIrregular(*function))
    return function->getOwnParams().empty()
               ? "has tighter bounds than its receiver's type"
               : "is a method with type parameters";
  for (Type type : references.types)
    if (isa<GenericType>(type))
      return "has an interface whose method has type parameters";
  if (growing.contains(op))
    return "has a type argument that grows without end";
  return instantiated.contains(op) ? "has instances here, which would be other "
                                     "types than an importer's"
                                   : "";
}

const Keeper::Needs &Keeper::getNeeds(Operation *op) {
  std::unique_ptr<Needs> &entry = needs[op];
  if (entry)
    return *entry;
  References references(op, /*isShallow=*/!isGeneric(op));
  entry = std::make_unique<Needs>(Needs{{}, findObstacle(op, references)});
  for (StringAttr symbol : references.symbols)
    if (Operation *needed = lowering.inputSymbols.lookup(symbol);
        !isExternal(needed))
      entry->declarations.push_back(needed);
  if (auto type = dyn_cast<GenericTypeOp>(op))
    for (const FuncDecl *method :
         program.getDeclaredMethods(fg::NamedType::get(type.getSymNameAttr()))
             .values())
      entry->declarations.push_back(method->op);
  return *entry;
}

void Keeper::run(ArrayRef<Operation *> wanted) {
  findGrowing(wanted);
  for (Type pattern : lowering.types.getDeclaredPatterns())
    if (isa<InstanceType>(pattern))
      instantiated.insert(lowering.getOrigin(pattern));

  DenseSet<Operation *> kept;
  for (Operation *root : wanted) {
    llvm::SetVector<Operation *> closure;
    closure.insert(root);
    Operation *culprit = nullptr;
    for (size_t index = 0; index < closure.size() && !culprit; ++index) {
      const Needs &own = getNeeds(closure[index]);
      culprit = own.obstacle.empty() ? nullptr : closure[index];
      closure.insert_range(own.declarations);
    }
    if (culprit) {
      lowering.output.report(
          DiagnosticSeverity::Warning, root->getLoc(),
          "importers cannot instantiate " + getName(root) + ": " +
              (culprit == root ? "it "
                               : "it needs " + getName(culprit) + ", which ") +
              getNeeds(culprit).obstacle);
      if (culprit == root && growing.contains(root))
        lowering.output.report(
            DiagnosticSeverity::Warning, root->getLoc(),
            "an importer's fmt, reflect and == see the boxes inside values "
            "whose types " +
                getName(root) + " makes at run time");
      continue;
    }
    for (Operation *op : closure) {
      if (!isGeneric(op) || !kept.insert(op).second)
        continue;
      Operation *copy = op->clone();
      copy->setDiscardableAttr(linkage::kept, UnitAttr::get(op->getContext()));
      lowering.output.add(op, copy);
    }
  }
}

void fgg::keepGenerics(Lowering &lowering) {
  SmallVector<Operation *> wanted;
  for (Operation &op : lowering.inputSymbols.getOp()->getRegion(0).front())
    if (op.getDiscardableAttr(linkage::kept))
      wanted.push_back(&op);
  if (!wanted.empty())
    Keeper(lowering).run(wanted);
}
