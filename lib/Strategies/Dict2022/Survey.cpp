//===- Survey.cpp - What a program asks of dict-2022 ----------------------===//

#include "lib/Strategies/Dict2022/Survey.h"

#include "dialects/FGG/FGGOps.h"
#include "dialects/Typing/Substitution.h"
#include "lib/Analysis/Core.h"
#include "lib/Support/References.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::paper;

/// Whether a value of `type` is or has in itself one of a wanted type.
bool Survey::holds(Type type, function_ref<bool(Type)> isWanted) const {
  Type underlying = program.getUnderlying(type);
  return isWanted(type) ||
         (isa<fg::StructType, fg::ArrayType>(underlying) &&
          llvm::any_of(getComponents(underlying),
                       [&](Type part) { return holds(part, isWanted); }));
}

void Survey::visit(Operation *op) {
  if (isa<fg::AssertOp>(op)) {
    Type target = op->getResult(0).getType();
    hasAssertions = true;
    needsReps |= needsSimulation(target);
    needsSpecs |= needsSimulation(target) &&
                  (isa<ParamType>(target) || program.isInterface(target));
  } else if (auto conversion = dyn_cast<fg::ToInterfaceOp>(op)) {
    hidden.insert(conversion.getInput().getType());
  } else if (isa<fg::ZeroOp, fg::MakeOp>(op) ||
             (isa<fg::VarOp>(op) && !op->getNumOperands())) {
    Type type = op->getResult(0).getType();
    ArrayRef<Type> made = type;
    auto elements = getComponents(program.getUnderlying(type));
    needsZeros |= llvm::any_of(
        isa<fg::ZeroOp>(op) ? made : ArrayRef<Type>(elements),
        [&](Type each) { return holds(each, llvm::IsaPred<ParamType>); });
  }
  if (auto args = op->getAttrOfType<ArrayAttr>("type_args"))
    hidden.insert_range(args.getAsValueRange<TypeAttr>());
}

Survey::Survey(const Program &program) : program(program) {
  auto note = [&](StringAttr name, Type signature) {
    auto [known, isNew] = signatures.try_emplace(name, signature);
    if (known->second != signature)
      known->second = nullptr;
  };
  SmallVector<Operation *> declarations;
  for (const TypeDecl &decl : program.getTypes())
    declarations.push_back(decl.op);
  for (const FuncDecl &decl : program.getFuncs()) {
    declarations.push_back(decl.op);
    if (decl.method)
      note(decl.method, decl.getMethodSignature());
  }
  for (Operation *declaration : declarations) {
    if (isPrintingSupport(declaration))
      continue;
    declaration->walk([&](Operation *op) { visit(op); });
    for (Type type : References(declaration).types)
      hidden.insert_range(getTypeArgs(type));
  }
  hidesDictionaries = llvm::any_of(hidden, [&](Type type) {
    return holds(type, [&](Type part) {
      return isa<InstanceType>(part) && !program.isInterface(part);
    });
  });
}

bool Survey::needsSimulation(Type target) const {
  if (isa<ParamType, InstanceType>(target))
    return true;
  // Erased methods of one name and arity look alike.
  auto interface = program.getAs<fg::InterfaceType>(target);
  return interface &&
         llvm::any_of(interface.getMethods(), [&](const fg::Method &method) {
           return signatures.lookup_or(method.name, method.signature) !=
                  method.signature;
         });
}

bool Survey::mayHoldDictionary(Type type) const {
  return holds(type, [&](Type part) {
    return isa<ParamType>(part) || program.isInterface(part)
               ? hidesDictionaries
               : isa<InstanceType>(part);
  });
}

bool Survey::keepsIdentity(Type type) const {
  return isa<fg::BasicType, fg::InterfaceType, ParamType, OwnParamType,
             InstanceType>(type) ||
         isa<fg::NamedType>(stripPointer(type));
}
