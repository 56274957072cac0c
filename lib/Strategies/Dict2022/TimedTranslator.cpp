//===- TimedTranslator.cpp - Declarations and dictionaries ----------------===//

#include "lib/Strategies/Dict2022/TimedTranslator.h"

#include "dialects/Typing/TypeNames.h"
#include "lib/Support/References.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::paper;

TimedTranslator::TimedTranslator(ModuleOp module, const Program &program,
                                 TypeReps typeReps)
    : Translator(module, program), survey(program),
      zeroField(names.claimMember("_zero")) {
  auto has = [&](bool isUsed) {
    return typeReps == TypeReps::Always ||
           (typeReps == TypeReps::IfUsed && isUsed);
  };
  hasReps = has(survey.needsReps);
  hasSpecs = has(survey.needsSpecs);
}

//===----------------------------------------------------------------------===//
// The input
//===----------------------------------------------------------------------===//

void TimedTranslator::explainRefusal(const NonCore &what) const {
  (emitError(what.loc) << "dict-2022 cannot translate " << what.what)
          .attachNote(UnknownLoc::get(what.loc.getContext()))
      << "it takes what the paper's benchmarks use; --strategy=dict takes all "
         "programs";
}

std::optional<NonCore>
TimedTranslator::checkBounds(Operation *op, ArrayRef<Type> bounds) const {
  for (Type bound : bounds) {
    auto constraint = dyn_cast<ConstraintType>(bound);
    if (!names.typeDict(bound) ||
        (constraint && (constraint.getRestricted() ||
                        !constraint.getMethods().getMethods().empty())))
      return NonCore{op->getLoc(), "the bound " + describeType(program, bound)};
  }
  return std::nullopt;
}

std::optional<NonCore> TimedTranslator::checkSignature(Operation *op,
                                                       Type signature) const {
  if (getFunction(signature).getVariadic())
    return NonCore{op->getLoc(), "a variadic function"};
  return checkBounds(op, getOwnBounds(signature));
}

std::optional<NonCore>
TimedTranslator::findUntranslatable(const TypeDecl &decl) {
  Location loc = decl.op->getLoc();
  if (auto record = dyn_cast<fg::StructType>(decl.underlying)) {
    if (llvm::any_of(record.getFields(),
                     [](const fg::Field &field) { return field.embedded; }))
      return NonCore{loc, "an embedded field"};
  } else if (auto interface = dyn_cast<fg::InterfaceType>(decl.underlying)) {
    for (const fg::Method &method : interface.getMethods())
      if (std::optional<NonCore> found =
              checkSignature(decl.op, method.signature))
        return found;
  } else if (!isa<fg::BasicType>(decl.underlying) || !decl.params.empty()) {
    return NonCore{loc, "a type that is defined as " +
                            describeType(program, decl.underlying)};
  }
  return checkBounds(decl.op, getBounds(decl.params));
}

std::optional<NonCore>
TimedTranslator::findUntranslatable(const FuncDecl &decl) {
  if (decl.op->getRegion(0).empty() &&
      !llvm::all_of(getComponents(decl.signature),
                    llvm::IsaPred<fg::BasicType>))
    return NonCore{decl.op->getLoc(), "a function without a body"};
  std::optional<NonCore> found = checkSignature(decl.op, decl.signature);
  return found ? found : checkBounds(decl.op, getBounds(decl.params));
}

/// A value of `type` is to be out of sight, in an interface or as a type
/// parameter's.
void TimedTranslator::requireIdentity(Type type, bool needsMethods) {
  if (!survey.keepsIdentity(type) && (needsMethods || survey.hasAssertions))
    refuse({loc, "the type " + describeType(program, type) +
                     " where its methods or its identity may be asked for"});
}

bool TimedTranslator::needsDisplay(Value printed) {
  auto conversion = printed.getDefiningOp<fg::ToInterfaceOp>();
  Type type = conversion ? conversion.getInput().getType() : printed.getType();
  if (isa<fg::BasicType>(type) && program.getDeclaredMethods(type).empty())
    return false;
  auto isOfCalculus = [](Type each) {
    return isScalar(each) || getTypeSymbol(each) ||
           isa<fg::InterfaceType, ParamType, OwnParamType>(each);
  };
  if (!llvm::all_of(survey.hidden, isOfCalculus) ||
      llvm::any_of(program.getTypes(), [&](const TypeDecl &decl) {
        return !isPrintingSupport(decl.op) && findNonCore(program, decl);
      }))
    refuse({printed.getLoc(), "printing a value of type " +
                                  describeType(program, type) +
                                  ", beside types that the calculus lacks"});
  return true;
}

//===----------------------------------------------------------------------===//
// Types
//===----------------------------------------------------------------------===//

/// The type of a variable.
Type TimedTranslator::erase(Type type) {
  MLIRContext *context = type.getContext();
  if (isa<ParamType>(type) || type == any ||
      (program.isInterface(type) && names.typeDict(type)))
    return any;
  if (isa<fg::BasicType>(type) || names.mdataName(type))
    return eraseArgs(type);
  if (Type target = stripPointer(type);
      getTypeSymbol(target) && !program.isInterface(target))
    return fg::PointerType::get(eraseArgs(target));
  if (isa<fg::SliceType>(type))
    return fg::SliceType::get(any);
  if (isa<fg::ArrayType>(type))
    return withComponents(type, any);
  if (auto function = dyn_cast<fg::FuncType>(type);
      function && !function.getVariadic())
    return fg::FuncType::get(
        context, SmallVector<Type>(function.getParams().size(), any),
        SmallVector<Type>(function.getResults().size(), any), false);
  refuse({loc, "the type " + describeType(program, type)});
  return any;
}

/// An element of an array in an `any` would have no address.
Type TimedTranslator::getFieldType(Type source) {
  return isa<fg::ArrayType>(source) ? erase(source) : any;
}

/// d-dict: m[Ψ](x τ) τ  ⇒  m func(rec any, asParam(Ψ), x any) any
fg::Field TimedTranslator::dDict(fg::Method method) {
  auto signature = cast<fg::FuncType>(dSpec(method).signature);
  SmallVector<Type> params = {any};
  llvm::append_range(params, signature.getParams());
  return {method.name, fg::FuncType::get(builder.getContext(), params,
                                         signature.getResults(), false)};
}

SmallVector<fg::Field> TimedTranslator::getDictExtras() {
  SmallVector<fg::Field> fields;
  if (hasReps)
    fields = Translator::getDictExtras();
  if (survey.needsZeros)
    fields.push_back({zeroField, any});
  return fields;
}

TimedTranslator::Values TimedTranslator::makeDictExtras(Type type) {
  requireIdentity(type, /*needsMethods=*/false);
  Values values;
  if (hasReps)
    values = Translator::makeDictExtras(type);
  if (survey.needsZeros)
    values.push_back(makeZero(type));
  return values;
}

/// Removes the declarations of the formal translation that nothing mentions.
void TimedTranslator::finish() {
  const Program translated(*output);
  SymbolTable before(module), after(*output);
  llvm::SetVector<Operation *> used;
  for (auto declaration : output->getOps<SymbolOpInterface>())
    if (before.lookup(declaration.getName()))
      used.insert(declaration);
  auto addMethods = [&](Type type) {
    for (const FuncDecl *method : translated.getDeclaredMethods(type).values())
      used.insert(method->op);
  };
  for (Type type : sourceTypes)
    addMethods(type);
  for (size_t next = 0; next < used.size(); ++next) {
    for (StringAttr symbol : References(used[next]).symbols)
      used.insert(after.lookup(symbol));
    if (auto type = dyn_cast<fg::TypeOp>(used[next]))
      addMethods(fg::NamedType::get(type.getSymNameAttr()));
  }
  for (Operation &op : llvm::make_early_inc_range(*output->getBody()))
    if (!used.contains(&op))
      op.erase();
}
