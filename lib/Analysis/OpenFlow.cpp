//===- OpenFlow.cpp - The flow of types when others can call in -----------===//

#include "lib/Analysis/OpenFlow.h"

#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/Members.h"
#include "lib/Analysis/Growth.h"

using namespace mlir;
using namespace mlir::fgg;

static bool contains(Type type, function_ref<bool(Type)> predicate) {
  return predicate(type) ||
         llvm::any_of(getComponents(type), [&](Type component) {
           return contains(component, predicate);
         });
}

/// Whether no external interface can have this method.
static bool isOwnMethod(const Program &program, const FuncDecl &method) {
  return !isExported(method.method) ||
         contains(method.getMethodSignature(), [&](Type type) {
           const TypeDecl *decl = program.getDecl(type);
           return decl && !isExternal(decl->op);
         });
}

/// Adds the methods that `edge` stands for. Returns whether one is new.
static bool leaveOut(const Program &program, const FlowEdge &edge,
                     OnDemandMethods &methods) {
  if (edge.from->kind != FlowNode::Kind::TypeParam)
    return false;
  if (const FuncDecl *method = edge.to->func) {
    if (!isOwnMethod(program, *method))
      return false;
    methods.names.insert(method->method);
    return methods.decls.insert(method).second;
  }

  auto interface = dyn_cast<fg::InterfaceType>(edge.from->type->underlying);
  if (!interface || !edge.to->type)
    return false;
  Type used = InstanceType::get(edge.to->type->symbol, edge.allArgs.getTypes());
  bool isNew = false;
  for (const fg::Method &method : interface.getMethods())
    if (contains(method.signature, [&](Type type) { return type == used; }))
      isNew |= methods.names.insert(method.name).second;
  return isNew;
}

std::unique_ptr<TypeFlow> fgg::analyzeExactFlow(const Program &program) {
  for (OnDemandMethods methods;;) {
    auto flow = std::make_unique<TypeFlow>(program, Reach::Called, methods);
    if (!program.isOpen() ||
        llvm::none_of(Growth(*flow).findCycle(), [&](const FlowEdge *edge) {
          return leaveOut(program, *edge, methods);
        }))
      return flow;
  }
}
