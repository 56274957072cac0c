//===- Term.cpp - The expressions of FG and FGG ---------------------------===//

#include "lib/Calculus/Term.h"

#include "mlir/IR/BuiltinTypes.h"

namespace mlir::fgg::calculus {

ArrayRef<Type> Term::getTypeArgs() const {
  return type ? cast<TupleType>(type).getTypes() : ArrayRef<Type>();
}

ArrayRef<const Term *> Term::getStrictOperands() const {
  bool isLazy = form == Form::Logical || form == Form::Let ||
                form == Form::PanicIf || form == Form::If;
  return isLazy ? operands.take_front() : operands;
}

unsigned TermStore::TermInfo::getHashValue(const Term &term) {
  return llvm::hash_combine(term.form, term.index, term.attr, term.type,
                            term.operands);
}

bool TermStore::TermInfo::isEqual(const Term &lhs, const Term *rhs) {
  return rhs != getEmptyKey() && rhs != getTombstoneKey() &&
         static_cast<const Head &>(lhs) == *rhs &&
         lhs.operands == rhs->operands;
}

const Term *TermStore::get(Head head, ArrayRef<const Term *> operands) {
  Term term{head, operands};
  if (auto known = terms.find_as(term); known != terms.end())
    return *known;
  term.operands = operands.copy(arena);
  term.isValue = head.form == Form::Literal || head.form == Form::Constant;
  term.hasVariables = head.form == Form::Variable;
  term.hasFloats = isa_and_present<FloatAttr>(head.attr);
  for (const Term *operand : operands) {
    term.isValue &= operand->isValue;
    term.hasVariables |= operand->hasVariables;
    term.hasFloats |= operand->hasFloats;
  }
  return *terms.insert(new (arena) Term(term)).first;
}

const Term *
TermStore::mapOperands(const Term *term,
                       function_ref<const Term *(const Term *)> map) {
  auto operands = llvm::map_to_vector<8>(term->operands, map);
  return term->operands == ArrayRef(operands) ? term : get(*term, operands);
}

const Term *TermStore::substitute(const Term *term,
                                  ArrayRef<const Term *> values,
                                  unsigned first) {
  if (!term->hasVariables)
    return term;
  // Both branches of an If share what follows it.
  llvm::SmallDenseMap<const Term *, const Term *, 2> doneIfs;
  auto visit = [&](auto &self, const Term *part) -> const Term * {
    if (!part->hasVariables)
      return part;
    if (part->form == Form::Variable) {
      unsigned position = part->index - first;
      return position < values.size() ? values[position] : part;
    }
    if (const Term *done = doneIfs.lookup(part))
      return done;
    const Term *result = mapOperands(
        part, [&](const Term *operand) { return self(self, operand); });
    if (part->form == Form::If)
      doneIfs[part] = result;
    return result;
  };
  return visit(visit, term);
}

} // namespace mlir::fgg::calculus
