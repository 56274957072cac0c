//===- TermTyping.cpp - The typing rules of closed terms ------------------===//

#include "lib/Calculus/TermTyping.h"

#include "dialects/Typing/TypeNames.h"
#include "lib/Calculus/TermPrinter.h"

namespace mlir::fgg::calculus {

Type TermTyping::fail(const Term *term, const Twine &reason) {
  error = (describeTerm(program.getProgram(), term) + " " + reason).str();
  return {};
}

/// t-named: a type's arguments are well formed, and implement their bounds.
bool TermTyping::isWellFormed(Type type) {
  ArrayRef<Type> args = getTypeArgs(type);
  if (args.empty() || wellFormed.contains(type))
    return !isa<ParamType>(type);
  ArrayRef<TypeParam> params = program.getProgram().getDecl(type)->params;
  Substitution actual(params, args);
  for (auto [arg, param] : llvm::zip_equal(args, params))
    if (!isWellFormed(arg) || !program.isSubtype(arg, actual(param.bound)))
      return false;
  wellFormed.insert(type);
  return true;
}

bool TermTyping::areOperandsOf(ArrayRef<const Term *> operands,
                               ArrayRef<Type> wanted) {
  return llvm::equal(operands, wanted, [&](const Term *operand, Type type) {
    return program.isSubtype(typeOf(operand), type);
  });
}

Type TermTyping::tLiteral(const Term *term) {
  auto record = program.getProgram().getAs<fg::StructType>(term->type);
  if (!record || !isWellFormed(term->type) ||
      !areOperandsOf(term->operands, getComponents(record)))
    return fail(term, "breaks t-literal");
  return term->type;
}

Type TermTyping::tField(const Term *term) {
  auto record =
      program.getProgram().getAs<fg::StructType>(typeOf(term->operands[0]));
  if (!record || term->index >= record.getFields().size() ||
      record.getFields()[term->index].name != term->attr)
    return fail(term, "breaks t-field");
  return record.getFields()[term->index].type;
}

// Opening the signature of each instance would walk its type arguments, which
// polymorphic recursion makes as deep as the run is long.
const TermTyping::OpenMethod &TermTyping::getOpenMethod(Type receiver,
                                                        StringAttr name) {
  const TypeDecl *owner = program.getProgram().getDecl(receiver);
  if (owner)
    receiver = owner->getType();
  auto [entry, isNew] = methods.try_emplace({receiver, name});
  OpenMethod &method = entry->second;
  if (!isNew)
    return method;
  Member member = TypeEnv(program.getProgram()).lookup(receiver, name);
  if (!member.isMethod())
    return method;
  SmallVector<Type> own;
  for (unsigned index = 0; index < countOwnParams(member.type); ++index)
    own.push_back(
        ParamType::get(StringAttr::get(name.getContext(), "#" + Twine(index))));
  OpenedSignature opened = instantiate(member.type, own);
  method.function = opened.function;
  method.decl = member.decl;
  if (owner)
    method.params = owner->params;
  for (auto [param, bound] : llvm::zip_equal(own, opened.bounds))
    method.params.push_back({cast<ParamType>(param), bound});
  return method;
}

Type TermTyping::tCall(const Term *term) {
  Type receiver = typeOf(term->operands[0]);
  OpenMethod method = getOpenMethod(receiver, term->getName());
  SmallVector<Type> args(getTypeArgs(receiver));
  llvm::append_range(args, term->getTypeArgs());
  if (!method.function || args.size() != method.params.size() ||
      !TypeEnv(program.getProgram())
           .meetsReceiverBounds({.owner = receiver, .decl = method.decl}))
    return fail(term, "breaks t-call: there is no such method");

  return applySignature(term, method.function, method.params, args,
                        term->operands.drop_front());
}

Type TermTyping::applySignature(const Term *call, fg::FuncType signature,
                                ArrayRef<TypeParam> params,
                                ArrayRef<Type> typeArgs,
                                ArrayRef<const Term *> args) {
  Substitution actual(params, typeArgs);
  for (auto [arg, param] : llvm::zip_equal(typeArgs, params))
    if (!isWellFormed(arg) || !program.isSubtype(arg, actual(param.bound)))
      return fail(call, "breaks t-call: a type argument is out of bounds");
  if (!areOperandsOf(args, actual(signature.getParams())))
    return fail(call, "breaks t-call: an argument has the wrong type");
  return actual(signature.getResults()[0]);
}

Type TermTyping::tApply(const Term *term) {
  const FuncDecl &callee = *program.getProgram().lookupFunc(term->getName());
  return applySignature(term, callee.signature, callee.params,
                        term->getTypeArgs(), term->operands);
}

/// Either branch gives the result of the function.
Type TermTyping::tIf(const Term *term) {
  Type boolean = fg::BasicType::getBool(program.getProgram().getContext());
  Type result = term->type ? term->type : typeOf(term->operands.back());
  return areOperandsOf(term->operands, {boolean, result, result})
             ? result
             : fail(term, "has an operand of the wrong type");
}

/// t-assert and t-stupid: between them, an operand may have any type.
Type TermTyping::tAssert(const Term *term) {
  return isWellFormed(term->type) ? term->type : fail(term, "breaks t-assert");
}

Type TermTyping::tOperator(const Term *term) {
  Type lhs = typeOf(term->operands.front());
  Type boolean = fg::BasicType::getBool(lhs.getContext());
  // Values in interfaces may be of different types by now.
  if (term->form == Form::Compare &&
      llvm::is_contained({fg::Predicate::Eq, fg::Predicate::Ne},
                         fg::Predicate(term->index)))
    return boolean;
  if (!isScalar(lhs) || lhs != typeOf(term->operands.back()) ||
      (term->form == Form::Logical && lhs != boolean))
    return fail(term, "has an operand of the wrong type");
  return term->form == Form::Compare ? boolean : lhs;
}

Type TermTyping::compute(const Term *term) {
  if (!llvm::all_of(term->operands,
                    [&](const Term *operand) { return typeOf(operand); }))
    return {};
  switch (term->form) {
  case Form::Variable:
  case Form::Constant:
  case Form::Unreachable:
    return term->type;
  case Form::Literal:
    return tLiteral(term);
  case Form::Field:
    return tField(term);
  case Form::Call:
    return tCall(term);
  case Form::Apply:
    return tApply(term);
  case Form::If:
    return tIf(term);
  case Form::Assert:
    return tAssert(term);
  case Form::Unary:
  case Form::Binary:
  case Form::Compare:
  case Form::Logical:
    return tOperator(term);
  case Form::Let:
  case Form::PanicIf:
    break;
  }
  Type wanted = term->form == Form::Let
                    ? term->type
                    : fg::BasicType::getBool(program.getProgram().getContext());
  if (wanted && !areOperandsOf(term->operands.front(), wanted))
    return fail(term, "starts with an operand of the wrong type");
  return typeOf(term->operands.back());
}

Type TermTyping::typeOf(const Term *term) {
  if (Type known = types.lookup(term))
    return known;
  Type type = compute(term);
  types[term] = type;
  return type;
}

LogicalResult TermTyping::checkStep(const Term *redex,
                                    const Reduction &reduction) {
  Type before = typeOf(redex);
  if (before && reduction.isStuck())
    before = fail(redex, "is stuck");
  if (!before || !reduction.contractum)
    return success(before != nullptr);
  Type after = typeOf(reduction.contractum);
  if (after && !program.isSubtype(after, before))
    after = fail(reduction.contractum,
                 "has the type " + describeType(program.getProgram(), after) +
                     ", which does not implement " +
                     describeType(program.getProgram(), before));
  return success(after != nullptr);
}

} // namespace mlir::fgg::calculus
