//===- Term.cpp - The expressions of FG and FGG ---------------------------===//

#include "lib/Calculus/Term.h"

#include "mlir/IR/BuiltinTypes.h"

namespace mlir::fgg::calculus {

ArrayRef<Type> Term::getTypeArgs() const {
  return type ? cast<TupleType>(type).getTypes() : ArrayRef<Type>();
}

ArrayRef<const Term *> Term::getStrictOperands() const {
  bool isLazy =
      form == Form::Logical || form == Form::Let || form == Form::PanicIf;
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
  if (term->form == Form::Variable) {
    unsigned position = term->index - first;
    return position < values.size() ? values[position] : term;
  }
  return mapOperands(term, [&](const Term *operand) {
    return substitute(operand, values, first);
  });
}

} // namespace mlir::fgg::calculus
