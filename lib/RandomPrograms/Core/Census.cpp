//===- Census.cpp - What a set of programs does when it runs --------------===//

#include "lib/RandomPrograms/Core/Census.h"

#include "dialects/FGG/FGGOps.h"
#include "lib/Calculus/Reduction.h"
#include "lib/Strategies/DictPaper/Names.h"

#include <bitset>

namespace mlir::fgg::calculus {

using Features = std::bitset<Census::FeatureCount>;

static constexpr std::array<StringLiteral, Census::FeatureCount> kFeatureNames =
    {"call a method of an F-bounded type parameter",
     "call a method of any type parameter",
     "call a generic method of an interface",
     "pass a type parameter to a weaker bound with methods",
     "recurse with a growing type argument",
     "pass an assertion to a struct or a scalar",
     "pass an assertion to an interface with methods",
     "fail an assertion",
     "fail one that erased types would pass",
     "end with a value",
     "run to the step bound"};

static bool isStrictlyInside(Type part, Type type) {
  return llvm::any_of(getComponents(type), [&](Type component) {
    return component == part || isStrictlyInside(part, component);
  });
}

static bool hasMethods(const TypeEnv &env, Type type) {
  ConstraintType constraint = env.getConstraint(type);
  return constraint && !constraint.getMethods().getMethods().empty();
}

static bool needsSupertyping(const TypeEnv &env, Type arg, Type bound) {
  auto param = dyn_cast<ParamType>(arg);
  return param && hasMethods(env, bound) &&
         paper::eraseArgs(env.getBound(param)) != paper::eraseArgs(bound);
}

/// The features of a body. It has polymorphic recursion if it is written so;
/// whether the call comes back to the same body shows only in a run.
static Features findInBody(const Program &program, const FuncDecl &decl) {
  Features found;
  TypeEnv env(program, decl.params);
  auto notePassing = [&](Type arg, Type bound) {
    if (needsSupertyping(env, arg, bound))
      found.set(Census::DictionarySupertyping);
  };
  decl.op->walk([&](Operation *op) {
    if (auto literal = dyn_cast<fg::StructOp>(op))
      for (auto [arg, param] :
           llvm::zip(getTypeArgs(literal.getType()),
                     program.getDecl(literal.getType())->params))
        notePassing(arg, param.bound);
    std::optional<MethodCall> call = MethodCall::match(program, op);
    if (!call)
      return;
    Type receiver = call->receiver.getType();
    for (auto [arg, bound] : llvm::zip(
             call->typeArgs,
             paper::getOwnBounds(env.lookup(receiver, call->method).type)))
      notePassing(arg, bound);
    if (isa<GenericInvokeOp>(op))
      found.set(Census::GenericInterfaceCall);
    if (auto param = dyn_cast<ParamType>(receiver)) {
      found.set(Census::DictionaryCall);
      if (isStrictlyInside(param, env.getBound(param)))
        found.set(Census::FBoundCall);
    }
    for (auto [arg, own] : llvm::zip(call->typeArgs, decl.getOwnParams()))
      if (call->method == decl.method && isStrictlyInside(own.type, arg))
        found.set(Census::PolymorphicRecursion);
  });
  return found;
}

/// Whether an assertion fails only for what erasure forgets.
static bool passesWhenErased(const Program &program, Type type, Type target) {
  auto interface = program.getAs<fg::InterfaceType>(target);
  if (!interface)
    return paper::eraseArgs(type) == paper::eraseArgs(target);
  return llvm::all_of(interface.getMethods(), [&](const fg::Method &method) {
    return program.getDeclaredMethods(type).contains(method.name);
  });
}

void Census::add(ModuleOp module, uint64_t maxSteps) {
  TermProgram terms(module);
  const Program &program = terms.getProgram();
  Machine machine(terms.getTerms(), terms.getMain());
  Features found = findInBody(program, *program.lookupFunc(StringAttr::get(
                                           module.getContext(), "main")));

  struct Visit {
    Features features;
    ArrayRef<Type> typeArgs;
  };
  DenseMap<const FuncDecl *, Visit> lastVisits;
  auto noteCall = [&](const Term *call) {
    const FuncDecl *decl =
        terms.findMethod(call->operands[0]->type, call->getName());
    auto [entry, isFirst] = lastVisits.try_emplace(decl);
    Visit &last = entry->second;
    if (isFirst)
      last.features = findInBody(program, *decl);
    Features now = last.features;
    if (llvm::none_of(llvm::zip(last.typeArgs, call->getTypeArgs()),
                      [](auto args) {
                        auto [before, after] = args;
                        return llvm::is_contained(getTypeArgs(after), before);
                      }))
      now.reset(PolymorphicRecursion);
    found |= now;
    last.typeArgs = call->getTypeArgs();
  };

  Outcome outcome = run(terms, machine, maxSteps, [&](const Reduction &step) {
    const Term *redex = machine.getFocus();
    if (redex->form == Form::Call && step.contractum)
      noteCall(redex);
    if (redex->form != Form::Assert)
      return true;
    if (step.panics()) {
      found.set(FailedAssertion);
      found[FailedOnTypeArgs] =
          passesWhenErased(program, redex->operands[0]->type, redex->type);
    } else if (!program.isInterface(redex->type)) {
      found.set(StructAssertion);
    } else if (hasMethods(TypeEnv(program), redex->type)) {
      found.set(InterfaceAssertion);
    }
    return true;
  });
  found[Value] = outcome.kind == Outcome::Kind::Value;
  found[Unfinished] = outcome.kind == Outcome::Kind::Unfinished;
  if (!found[Unfinished])
    lengths.push_back(outcome.steps);
  ++programs;
  for (auto [feature, count] : llvm::enumerate(counts))
    count += found[feature];
}

void Census::print(raw_ostream &os) {
  os << "of " << programs << " programs, when they run:\n";
  for (auto [name, count] : llvm::zip_equal(kFeatureNames, counts))
    os << llvm::formatv("{0,7:P1} {1}\n", double(count) / programs, name);
  if (lengths.empty())
    return;
  llvm::sort(lengths);
  auto at = [&](size_t percent) {
    return lengths[(lengths.size() - 1) * percent / 100];
  };
  os << llvm::formatv("steps of the runs that end: 10% {0}, median {1}, 90% "
                      "{2}, 99% {3}, most {4}\n",
                      at(10), at(50), at(90), at(99), at(100));
}

} // namespace mlir::fgg::calculus
