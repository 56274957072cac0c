//===- Resolution.cpp - The bisimulation up to dictionary resolution ------===//
//
// Section 5 of "Generic Go to Go". The target runs by FG's own rules, and each
// of its steps must be in one of three pattern sets or match a source step:
//
//   (ρ_erase | ρ_dict)*   the matching step   ρ_sim*, if that was a tryCast
//
// A source term is related to each target term that resolves to its
// translation. Only closed terms occur, so the relation states the rules for
// those afresh, and shares nothing with the pass but the name constants.
//
//===----------------------------------------------------------------------===//

#include "lib/Calculus/Bisimulation.h"
#include "lib/Strategies/DictPaper/Names.h"

namespace mlir::fgg::calculus {

using paper::eraseArgs;

namespace {
class UpToDictionaries : public Bisimulation {
public:
  UpToDictionaries(TermProgram &source, TermProgram &target);

private:
  bool isErasePattern(const Term *term) const;
  bool isSimPattern(const Term *term) const;
  bool isDictPattern(const Term *term) const;
  bool isBookkeepingField(const Term *term) const;
  const Term *resolve(const Term *term, bool expandsApply);

  const Term *typeMeta(Type type);
  const Term *makeDict(Type type, Type bound);
  bool areDicts(ArrayRef<const Term *> dicts, ArrayRef<Type> args,
                ArrayRef<Type> bounds);
  bool isWanted(const Term *actual, const Term *wanted, StringRef what);
  bool relateLiteral(const Term *ofSource, const Term *ofTarget);
  bool relateCall(const Term *ofSource, const Term *ofTarget);
  bool relateApply(const Term *ofSource, const Term *ofTarget);

  bool relate(const Term *ofSource, const Term *ofTarget) override;
  const Term *normalize(const Term *term) override {
    return resolve(term, /*expandsApply=*/true);
  }
  bool isSilent(const Term *term) override {
    return isErasePattern(term) || isDictPattern(term);
  }
  Reduction answer(const Term *ofSource, const Term *ofTarget) override;

  paper::Names names;
  DenseSet<Type> dictTypes, repTypes, abstractorTypes;
  DenseSet<Attribute> specMethods, dictFields;
  DenseMap<const Term *, const Term *> resolved;
  DenseMap<Type, const Term *> reps;
};
} // namespace

UpToDictionaries::UpToDictionaries(TermProgram &source, TermProgram &target)
    : Bisimulation(source, target), names(source.getProgram()) {
  for (Type type : names.getTypes()) {
    if (Type dict = names.typeDict(type))
      dictTypes.insert(dict);
    repTypes.insert(names.mdataName(type));
    for (StringAttr method : names.getMethods(type)) {
      abstractorTypes.insert(names.mName(type, method));
      specMethods.insert(names.specName(method));
    }
    if (const TypeDecl *decl = source.getProgram().getDecl(type))
      for (unsigned index = 0; index < decl->params.size(); ++index)
        dictFields.insert(names.dictField(index));
  }
}

//===----------------------------------------------------------------------===//
// The pattern sets
//===----------------------------------------------------------------------===//

/// ρ_erase: v.(t)
bool UpToDictionaries::isErasePattern(const Term *term) const {
  return term->form == Form::Assert && term->operands[0]->isValue;
}

/// v.dict_i, v._type_i and v._type, which the other two sets share.
bool UpToDictionaries::isBookkeepingField(const Term *term) const {
  return term->form == Form::Field && term->operands[0]->isValue &&
         (dictFields.contains(term->attr) || term->attr == names.typeField() ||
          repTypes.contains(term->operands[0]->type));
}

/// ρ_sim: those, v.(t), v.spec_m(), `if v != v { panic }` and sequencing.
bool UpToDictionaries::isSimPattern(const Term *term) const {
  return isBookkeepingField(term) || isErasePattern(term) ||
         (term->form == Form::Call && specMethods.contains(term->attr)) ||
         llvm::is_contained({Form::Compare, Form::PanicIf, Form::Let},
                            term->form);
}

/// ρ_dict: those, typeDict(t){v}.f, typeDict(t){v}.(typeDict(t)) and
/// mName(t, m){}.Apply(e), whose arguments need not be values.
bool UpToDictionaries::isDictPattern(const Term *term) const {
  if (term->operands.empty() || !term->operands[0]->isValue)
    return false;
  Type type = term->operands[0]->type;
  switch (term->form) {
  case Form::Field:
    return dictTypes.contains(type) || isBookkeepingField(term);
  case Form::Assert:
    return dictTypes.contains(type) && term->type == type;
  case Form::Call:
    return abstractorTypes.contains(type) &&
           term->getName() == paper::Names::kApply;
  default:
    return false;
  }
}

/// Dictionary resolution: reduces ρ_dict in every context. It is confluent, so
/// the order is free. A right applicator calls no other, and a wrong one that
/// does is left unresolved, so this ends.
const Term *UpToDictionaries::resolve(const Term *term, bool expandsApply) {
  if (term->isValue)
    return term;
  if (const Term *known = resolved.lookup(term))
    return known;
  const Term *result =
      target.getTerms().mapOperands(term, [&](const Term *operand) {
        return resolve(operand, expandsApply);
      });
  if (isDictPattern(result) && (expandsApply || result->form != Form::Call))
    if (const Term *contractum = reduce(target, result).contractum)
      result = resolve(contractum, /*expandsApply=*/false);
  resolved[term] = resolved[result] = result;
  return result;
}

/// After a tryCast, the simulation runs until it returns the value or panics.
Reduction UpToDictionaries::answer(const Term *ofSource, const Term *ofTarget) {
  Reduction reduction = reduceTarget(ofTarget);
  if (ofSource->form != Form::Assert || !reduction.contractum)
    return reduction;
  Machine simulation(target.getTerms(), reduction.contractum);
  for (uint64_t count = 0; !simulation.isDone(); ++count) {
    if (count == kMaxSilentSteps || !isSimPattern(simulation.getFocus())) {
      fail("tryCast does more than simulate the assertion: it reaches " +
           showTarget(simulation.getFocus()));
      return {};
    }
    reduction = reduceTarget(simulation.getFocus());
    if (!reduction.contractum)
      return reduction;
    simulation.replace(reduction.contractum);
  }
  reduction.contractum = simulation.getFocus();
  return reduction;
}

//===----------------------------------------------------------------------===//
// The relation
//===----------------------------------------------------------------------===//

const Term *UpToDictionaries::typeMeta(Type type) {
  if (const Term *known = reps.lookup(type))
    return known;
  const Term *rep = target.getTerms().getLiteral(
      names.mdataName(type),
      llvm::map_to_vector(getTypeArgs(type),
                          [&](Type arg) { return typeMeta(arg); }));
  return reps[type] = rep;
}

const Term *UpToDictionaries::makeDict(Type type, Type bound) {
  SmallVector<const Term *> entries;
  for (StringAttr method : names.getMethods(bound))
    entries.push_back(target.getTerms().getLiteral(names.mName(type, method)));
  entries.push_back(typeMeta(type));
  return target.getTerms().getLiteral(names.typeDict(bound), entries);
}

bool UpToDictionaries::isWanted(const Term *actual, const Term *wanted,
                                StringRef what) {
  return actual == wanted ||
         fail("the target has the " + what + " " + showTarget(actual) +
              " in place of " + showTarget(wanted));
}

bool UpToDictionaries::areDicts(ArrayRef<const Term *> dicts,
                                ArrayRef<Type> args, ArrayRef<Type> bounds) {
  return llvm::all_of(llvm::zip_equal(dicts, args, bounds), [&](auto each) {
    auto [dict, arg, bound] = each;
    return isWanted(dict, makeDict(arg, bound), "dictionary");
  });
}

/// d-value
bool UpToDictionaries::relateLiteral(const Term *ofSource,
                                     const Term *ofTarget) {
  size_t fields = ofSource->operands.size();
  SmallVector<Type> bounds =
      paper::getBounds(source.getProgram().getDecl(ofSource->type)->params);
  return ofTarget->type == eraseArgs(ofSource->type) &&
         ofTarget->operands.size() == fields + bounds.size() &&
         areRelated(ofSource->operands,
                    ofTarget->operands.take_front(fields)) &&
         areDicts(ofTarget->operands.drop_front(fields),
                  getTypeArgs(ofSource->type), bounds);
}

/// d-call
bool UpToDictionaries::relateCall(const Term *ofSource, const Term *ofTarget) {
  ArrayRef<Type> typeArgs = ofSource->getTypeArgs();
  if (ofSource->attr != ofTarget->attr ||
      ofTarget->operands.size() != ofSource->operands.size() + typeArgs.size())
    return false;
  ArrayRef<Type> bounds;
  if (!typeArgs.empty())
    bounds = paper::getOwnBounds(
        TypeEnv(source.getProgram())
            .lookup(sourceTyping.typeOf(ofSource->operands[0]),
                    ofSource->getName())
            .type);
  return areRelated(ofSource->operands[0], ofTarget->operands[0]) &&
         areDicts(ofTarget->operands.slice(1, typeArgs.size()), typeArgs,
                  bounds) &&
         areRelated(ofSource->operands.drop_front(),
                    ofTarget->operands.drop_front(1 + typeArgs.size()));
}

/// d-apply
bool UpToDictionaries::relateApply(const Term *ofSource, const Term *ofTarget) {
  ArrayRef<Type> typeArgs = ofSource->getTypeArgs();
  return ofSource->attr == ofTarget->attr &&
         ofTarget->operands.size() ==
             ofSource->operands.size() + typeArgs.size() &&
         areDicts(ofTarget->operands.take_front(typeArgs.size()), typeArgs,
                  paper::getBounds(source.getProgram()
                                       .lookupFunc(ofSource->getName())
                                       ->params)) &&
         areRelated(ofSource->operands,
                    ofTarget->operands.drop_front(typeArgs.size()));
}

bool UpToDictionaries::relate(const Term *ofSource, const Term *ofTarget) {
  // Each assertion in the target comes from erasure. It may be looser than the
  // translation's, or have run already, but the source's type must vouch for
  // it.
  if (ofTarget->form == Form::Assert)
    return target.isSubtype(eraseArgs(sourceTyping.typeOf(ofSource)),
                            ofTarget->type) &&
           areRelated(ofSource, ofTarget->operands[0]);

  // d-assert
  if (ofSource->form == Form::Assert)
    return ofTarget->form == Form::Call && ofTarget->operands.size() == 2 &&
           ofTarget->getName() == paper::Names::kTryCast &&
           isWanted(ofTarget->operands[0], typeMeta(ofSource->type),
                    "type-rep") &&
           areRelated(ofSource->operands[0], ofTarget->operands[1]);

  if (ofSource->form != ofTarget->form)
    return false;
  if (ofSource->form == Form::Literal)
    return relateLiteral(ofSource, ofTarget);
  if (ofSource->form == Form::Call)
    return relateCall(ofSource, ofTarget);
  if (ofSource->form == Form::Apply)
    return relateApply(ofSource, ofTarget);
  // d-field, and the forms that the listings add.
  return ofSource->index == ofTarget->index &&
         ofSource->attr == ofTarget->attr &&
         areRelated(ofSource->operands, ofTarget->operands);
}

Comparison compareUpToDictionaries(TermProgram &source, TermProgram &target,
                                   uint64_t maxSteps) {
  return UpToDictionaries(source, target).check(maxSteps);
}

} // namespace mlir::fgg::calculus
