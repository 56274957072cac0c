//===- Reduction.cpp - The small-step semantics of FG and FGG -------------===//

#include "lib/Calculus/Reduction.h"

#include "dialects/Typing/TypeNames.h"
#include "lib/Calculus/Scalars.h"

namespace mlir::fgg::calculus {

//===----------------------------------------------------------------------===//
// Rules
//===----------------------------------------------------------------------===//

/// r-fields: τ{v}.f_i  →  v_i
static Reduction rFields(const Term *redex) {
  ArrayRef<const Term *> fields = redex->operands[0]->operands;
  return {"r-fields",
          redex->index < fields.size() ? fields[redex->index] : nullptr};
}

/// r-call: v.m[ψ](v')  →  e[x := v, x' := v'], where body(type(v).m[ψ]) is e
static Reduction rCall(TermProgram &program, const Term *redex) {
  const Term *body =
      program.getBody(redex->operands[0]->type, redex->getName(), redex->type);
  return {"r-call", body ? program.getTerms().substitute(body, redex->operands)
                         : nullptr};
}

/// r-assert: v.(τ)  →  v, if type(v) <: τ
static Reduction rAssert(TermProgram &program, const Term *redex) {
  const Term *value = redex->operands[0];
  if (program.isSubtype(value->type, redex->type))
    return {"r-assert", value};
  return {"r-assert", nullptr,
          "interface conversion: " +
              getRuntimeName(program.getProgram(), value->type) + " is not " +
              getRuntimeName(program.getProgram(), redex->type)};
}

static bool isTrue(const Term *value) {
  return cast<BoolAttr>(value->attr).getValue();
}

/// true && e  →  e, false && e  →  false, and the reverse for ||
static Reduction rLogical(const Term *redex) {
  bool isAnd = fg::LogicalKind(redex->index) == fg::LogicalKind::And;
  return {"r-logical", redex->operands[isTrue(redex->operands[0]) == isAnd]};
}

/// v; e  →  e, and x := v; e  →  e[x := v]
static Reduction rLet(TermStore &terms, const Term *redex) {
  if (redex->index == kNoSlot)
    return {"r-sequence", redex->operands[1]};
  return {"r-let", terms.substitute(redex->operands[1], redex->operands[0],
                                    redex->index)};
}

/// if false { panic }; e  →  e
static Reduction rIf(const Term *redex) {
  if (!isTrue(redex->operands[0]))
    return {"r-if", redex->operands[1]};
  auto message = dyn_cast_if_present<StringAttr>(redex->attr);
  return {"r-if", nullptr,
          message && !message.empty() ? message.str() : "explicit panic"};
}

/// if true { e } else { e' }  →  e, and the reverse
static Reduction rBranch(const Term *redex) {
  return {"r-if", redex->operands[isTrue(redex->operands[0]) ? 1 : 2]};
}

/// f[ψ](v)  →  e[x := v], where body(f[ψ]) is e
static Reduction rApply(TermProgram &program, const Term *redex) {
  const Term *body = program.getBody(redex->getName(), redex->type);
  return {"r-apply", body ? program.getTerms().substitute(body, redex->operands)
                          : nullptr};
}

Reduction reduce(TermProgram &program, const Term *redex) {
  switch (redex->form) {
  case Form::Field:
    return rFields(redex);
  case Form::Call:
    return rCall(program, redex);
  case Form::Assert:
    return rAssert(program, redex);
  case Form::Unary:
  case Form::Binary:
  case Form::Compare:
    return rOperator(program.getTerms(), redex);
  case Form::Logical:
    return rLogical(redex);
  case Form::Let:
    return rLet(program.getTerms(), redex);
  case Form::PanicIf:
    return rIf(redex);
  case Form::If:
    return rBranch(redex);
  case Form::Apply:
    return rApply(program, redex);
  default:
    return {"no rule"};
  }
}

//===----------------------------------------------------------------------===//
// Contexts
//===----------------------------------------------------------------------===//

void Machine::replace(const Term *term) {
  while (true) {
    if (term->isValue) {
      if (frames.empty())
        break;
      values.push_back(term);
    } else {
      if (llvm::all_of(term->getStrictOperands(),
                       [](const Term *operand) { return operand->isValue; }))
        break;
      frames.push_back({term, values.size()});
    }

    auto [outer, base] = frames.back();
    size_t next = values.size() - base;
    if (next < outer->getStrictOperands().size()) {
      term = outer->operands[next];
      continue;
    }
    llvm::append_range(values, outer->operands.drop_front(next));
    term = terms.get(*outer, ArrayRef(values).drop_front(base));
    values.resize(base);
    frames.pop_back();
  }
  focus = term;
}

Machine::Layer Machine::getLayer(size_t depth) const {
  auto [term, base] = frames[depth];
  size_t end =
      depth + 1 < frames.size() ? frames[depth + 1].base : values.size();
  Layer layer{*term, llvm::to_vector(term->operands),
              static_cast<unsigned>(end - base)};
  llvm::copy(ArrayRef(values).slice(base, layer.hole), layer.operands.begin());
  layer.operands[layer.hole] =
      depth + 1 < frames.size() ? frames[depth + 1].term : focus;
  return layer;
}

Outcome run(TermProgram &program, Machine &machine, uint64_t maxSteps,
            function_ref<bool(const Reduction &)> observe) {
  using enum Outcome::Kind;
  for (uint64_t steps = 0;; ++steps) {
    const Term *focus = machine.getFocus();
    if (machine.isDone())
      return {Value, steps, focus};
    if (steps == maxSteps)
      return {Unfinished, steps, focus};
    Reduction reduction = reduce(program, focus);
    if (observe && !observe(reduction))
      return {Unfinished, steps, focus};
    if (!reduction.contractum)
      return {reduction.panics() ? Panic : Stuck, steps, focus,
              reduction.panic};
    machine.replace(reduction.contractum);
  }
}

} // namespace mlir::fgg::calculus
