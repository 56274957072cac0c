//===- Lowering.cpp - One round of rewriting a program --------------------===//

#include "lib/Strategies/Engine/Lowering.h"

#include "dialects/Typing/OpRules.h"
#include "dialects/Typing/TypeNames.h"
#include "lib/Strategies/Engine/Emitter.h"
#include "lib/Strategies/Engine/KeptGenerics.h"
#include "lib/Support/Ops.h"
#include "lib/Support/References.h"
#include "llvm/Support/FormatVariadic.h"

using namespace mlir;
using namespace mlir::fgg;

static const FactKind evidenceIsPassed{.mayBeAssumed = true};
static const FactKind evidenceIsCarried{.mayBeAssumed = true};

std::unique_ptr<Witness> Policy::createWitness(Lowering &) const {
  return nullptr;
}

std::unique_ptr<Sharing> Policy::createSharing(Lowering &) const {
  return nullptr;
}

Type Witness::getEvidenceType() {
  llvm::reportFatalInternalError("this witness has no evidence");
}

Value Witness::getEvidence(Emitter &, Type) {
  llvm::reportFatalInternalError("this witness has no evidence");
}

Lowering::Lowering(ModuleOp module, const TypeFlow &flow, Layout &layout,
                   Facts &facts, const Policy &policy)
    : policy(policy), program(flow.getProgram()), flow(flow), layout(layout),
      facts(facts), inputSymbols(module), boundary(module, program),
      output(module, program), types(*this), instances(*this), dispatch(*this) {
  if (layout.erasesAnything())
    witness = policy.createWitness(*this);
  if (!layout.erasesAnything() || layout.keepsLayouts())
    sharing = policy.createSharing(*this);
}

fg::FuncOp Lowering::define(Operation *origin, const Twine &name,
                            fg::FuncType signature,
                            SmallVector<std::string> paramNames,
                            std::function<void(Emitter &, ValueRange)> write) {
  fg::FuncOp function =
      output.addFunc(origin, output.getSymbols().claim(name), signature);
  enqueue([this, function, paramNames = std::move(paramNames),
           write = std::move(write)]() mutable {
    Emitter emitter(*this, function.getLoc());
    write(emitter,
          emitter.startBody(function.getBodyRegion(),
                            function.getSignature().getParams(), paramNames));
  });
  return function;
}

void Lowering::drain() {
  for (; !pending.empty() && !isOverLimit(); pending.pop_front())
    pending.front()();
}

void Lowering::countInstance(Operation *declaration) {
  InstanceCount &count = instanceCounts[declaration];
  if (!count.copies++)
    count.weight = 1 + countOps(declaration) / 100;
  totalWeight += count.weight;
  // Ever deeper types would take minutes to reach the limit.
  if (count.copies == policy.instanceLimit / 100 + 100)
    checkGrowth(declaration);
}

/// The graph may have cycles that no run takes, so this alone proves nothing.
void Lowering::checkGrowth(Operation *declaration) {
  auto growth = std::make_unique<Growth>(flow, [this](const FlowEdge &edge) {
    return !edge.grows() ||
           !(Layout::isOpaque(edge.arg)
                 ? layout.erasesAnything()
                 : layout.erasesHead(edge.to->position, edge.arg));
  });
  if (llvm::any_of(growth->findCycle(), [&](const FlowEdge *edge) {
        return (edge->to->func || edge->to->type) &&
               edge->to->getDeclaration() == declaration;
      }))
    endlessGrowth = std::move(growth);
}

void Lowering::reportLimit() {
  auto [declaration, count] =
      *llvm::max_element(instanceCounts, [](const auto &lhs, const auto &rhs) {
        return lhs.second.copies < rhs.second.copies;
      });
  refuse(
      declaration->getLoc(),
      llvm::formatv("too many instances: {0} alone has {1} so far, and the "
                    "limit for the program is {2}; --instance-limit raises it",
                    SymbolTable::getSymbolName(declaration).getValue(),
                    count.copies, policy.instanceLimit));
}

LogicalResult Lowering::reportFailure() {
  if (!endlessGrowth)
    return output.commit();
  InFlightDiagnostic error =
      endlessGrowth->reportCycle("the policy cannot copy");
  error.attachNote(UnknownLoc::get(getContext()))
      << "it has to erase one argument on this cycle";
  return error;
}

/// Other packages may use whatever is not generic.
void Lowering::addOpenDeclarations() {
  for (Operation &op : *program.getOpenModule().getBody()) {
    if (isa<fg::PackageOp>(op) || isExternal(&op)) {
      output.add(&op, op.clone());
    } else if (auto type = dyn_cast<fg::TypeOp>(op)) {
      if (!isa<ConstraintType>(type.getUnderlying()))
        types.lower(fg::NamedType::get(type.getSymNameAttr()));
    } else if (auto global = dyn_cast<fg::GlobalOp>(op)) {
      instances.addGlobal(global.getSymNameAttr());
    } else if (isa<fg::AliasOp, fg::ConstantOp>(op)) {
      auto declared = op.getAttrOfType<TypeAttr>("type");
      if (declared && program.getAs<ConstraintType>(declared.getValue()))
        continue;
      Operation *copy = op.clone();
      if (declared)
        copy->setAttr("type", TypeAttr::get(types.lower(declared.getValue())));
      output.add(&op, copy);
    }
  }
}

/// What other dialects declare stays as it is, with the globals that they name.
void Lowering::addForeignDeclarations() {
  Operation *module = inputSymbols.getOp();
  for (Operation &op : module->getRegion(0).front())
    if (!isGoOp(&op))
      output.add(&op, op.clone());
  for (StringAttr symbol : getForeignReferences(module))
    if (program.lookupGlobal(symbol))
      instances.addGlobal(symbol);
}

void Lowering::addPublicGenerics() {
  for (const FuncDecl &decl : program.getFuncs())
    if (!decl.params.empty() && !decl.op->getRegion(0).empty() &&
        SymbolTable::getSymbolVisibility(decl.op) ==
            SymbolTable::Visibility::Public)
      sharing->keep(decl);
}

bool Lowering::run() {
  addForeignDeclarations();
  if (program.isOpen())
    addOpenDeclarations();
  else if (sharing && !witness && !inputSymbols.lookup("main"))
    addPublicGenerics();
  for (const FuncDecl *root : flow.getRoots())
    instances.get(*root, {});
  drain();
  if (!isOverLimit())
    dispatch.finish();
  drain();
  if (isOverLimit()) {
    if (!endlessGrowth)
      reportLimit();
    return false;
  }
  if (witness)
    witness->finish();
  drain();
  types.finish();
  keepGenerics(*this);
  return true;
}

bool Lowering::passesEvidence(const Position &param) {
  return facts.holds(evidenceIsPassed, flow.lookup(param)) &&
         witness->hasEvidence();
}

void Lowering::requireEvidence(const FlowNode *param) {
  // Callers will need theirs too. Noting that now saves a round for each.
  SmallVector<const FlowNode *> needing = {param};
  while (!needing.empty()) {
    const FlowNode *node = needing.pop_back_val();
    if (!facts.require(evidenceIsPassed, node) || !node)
      continue;
    for (const FlowEdge *edge : node->in)
      if (edge->kind != FlowEdge::Kind::ViaSignature && !edge->grows() &&
          !edge->from->type)
        needing.push_back(edge->from);
  }
}

bool Lowering::carriesEvidence(Type pattern, unsigned hole) {
  return facts.holds(evidenceIsCarried, pattern.getAsOpaquePointer(), hole) &&
         witness->hasEvidence();
}

void Lowering::requireCarried(Type pattern, unsigned hole) {
  facts.require(evidenceIsCarried, pattern.getAsOpaquePointer(), hole);
}

Operation *Lowering::getOrigin(Type type) const {
  const TypeDecl *decl = program.getDecl(stripPointers(type));
  return decl ? decl->op : nullptr;
}

Location Lowering::getLoc(Type type) const {
  Operation *origin = getOrigin(type);
  return (origin ? origin : inputSymbols.getOp())->getLoc();
}

std::string Lowering::getErasedName(Type pattern, StringRef placeholder) {
  Substitution hide;
  for (const Hole &hole : layout.getPattern(pattern).holes)
    hide.bind(hole.marker,
              ParamType::get(StringAttr::get(getContext(), placeholder)));
  return getRuntimeName(program, hide(pattern));
}
