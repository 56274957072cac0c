//===- Literals.cpp - Basic, function and composite literals --------------===//

#include "lib/Frontend/Check/Converter.h"
#include "lib/Frontend/Check/DeclChecker.h"
#include "lib/Frontend/Check/ExprChecker.h"
#include "lib/Frontend/Check/PackageChecker.h"
#include "lib/Frontend/Check/StmtChecker.h"
#include "lib/Frontend/Check/Suggester.h"
#include "lib/Frontend/Check/TypeResolver.h"

#include "dialects/Typing/Fields.h"
#include "dialects/Typing/Members.h"
#include "lib/Frontend/Check/Inference.h"
#include "lib/Frontend/Syntax/Lexer.h"

namespace mlir::fgg::frontend {

Operand ExprChecker::checkLiteral(const LiteralExpr *expr) {
  if (expr->token == Tok::String)
    return Operand::ofUntyped(Untyped::String,
                              Constant::ofString(decodeString(expr->text)));
  if (expr->token == Tok::Rune)
    return Operand::ofUntyped(Untyped::Rune,
                              Constant::ofInteger(decodeRune(expr->text)));
  bool isFloat = expr->token == Tok::Float;
  std::optional<Constant> value = Constant::parse(expr->text, isFloat);
  if (!value)
    return fail(expr, "the exponent of this number is too large");
  Untyped kind = expr->text.ends_with("i") ? Untyped::Complex
                 : isFloat                 ? Untyped::Float
                                           : Untyped::Int;
  return fold(expr, Operand::ofUntyped(kind), std::move(*value));
}

Operand ExprChecker::checkClosure(const ClosureExpr *expr) {
  fg::FuncType signature = typeResolver.resolveSignature(expr->signature);
  if (isInExternal())
    return Operand::of(Mode::Value, signature);
  Body *body = &result.bodyStorage.emplace_back(Body{expr->body});
  result.closures[expr] = body;
  auto checkInside = [this, expr, body, signature] {
    llvm::SaveAndRestore noCall(state.callCount);
    SavedContext saved = enterScope();
    stmtChecker.checkBody(*body, nullptr, expr->signature, signature);
  };
  // The body may use the package variable that it initialises.
  if (context.body)
    checkInside();
  else
    later(checkInside);
  return Operand::of(Mode::Value, signature);
}

void ExprChecker::checkUnusedElements(const CompositeExpr *expr) {
  for (const Element &element : expr->elements)
    checkUnused(element.value);
}

Operand ExprChecker::checkComposite(const CompositeExpr *expr, Type hint) {
  const auto *open = dyn_cast_if_present<ArrayTypeExpr>(expr->type);
  if (open && open->countsElements) {
    Type element = typeResolver.resolveType(open->element);
    Type type = fg::ArrayType::get(
        checkSequenceLiteral(expr, element, std::nullopt), element);
    typeResolver.checkValueSize(expr, type);
    return Operand::of(Mode::Value, type);
  }
  if (TypeName *name = findUninstantiatedType(expr))
    return checkInferredLiteral(expr, *name, hint);
  Type type = expr->type ? typeResolver.resolveType(expr->type) : hint;
  if (!type)
    type = failType(expr, "this literal needs a type");
  if (expr->type && isInExternal())
    return Operand::of(Mode::Value, type);
  // Inside another literal, `{...}` may stand for `&T{...}`.
  auto pointer = expr->type ? nullptr : getCore<fg::PointerType>(type);
  Type base = pointer ? pointer.getElement() : type;
  if (auto record = getCore<fg::StructType>(base)) {
    checkStructLiteral(expr, base, record);
  } else if (auto array = getCore<fg::ArrayType>(base)) {
    checkSequenceLiteral(expr, array.getElement(), array.getLength());
  } else if (auto slice = getCore<fg::SliceType>(base)) {
    checkSequenceLiteral(expr, slice.getElement(), std::nullopt);
  } else if (auto map = getCore<fg::MapType>(base)) {
    checkMapLiteral(expr, map);
  } else {
    checkUnusedElements(expr);
    return isValid(base)
               ? fail(expr, describe(base) + " has no composite literals")
               : Operand();
  }
  return Operand::of(Mode::Value, type);
}

/// The field that the element at `index` gives, or the end of the fields.
const fg::Field *ExprChecker::getGivenField(fg::StructType record, size_t index,
                                            const Element &element) const {
  ArrayRef<fg::Field> fields = record.getFields();
  if (!element.key)
    return fields.begin() + std::min(index, fields.size());
  return fields.begin() +
         findField(program, record, packageChecker.qualify(element.key->text))
             .value_or(fields.size());
}

/// The generic type that a listing's literal names without type arguments.
TypeName *ExprChecker::findUninstantiatedType(const CompositeExpr *expr) {
  if (!isListing() || !isa_and_present<NameExpr>(expr->type))
    return nullptr;
  auto *name = dyn_cast_if_present<TypeName>(lookup(expr->type->text));
  return name && name->decl && name->spec && name->outerParams.empty() &&
                 !name->spec->typeParams.empty() &&
                 isa<StructTypeExpr>(name->spec->type)
             ? name
             : nullptr;
}

/// Takes the type arguments from `expected`, and the rest from the values in
/// their order, so that in `Cons{1, Nil{}}` the head decides for the tail.
Operand ExprChecker::checkInferredLiteral(const CompositeExpr *expr,
                                          TypeName &name, Type expected) {
  name.isUsed = true;
  result.names[expr->type] = &name;
  if (!declChecker.resolveForUse(name, expr))
    return {};
  Inference inference(getEnv());
  SmallVector<Type> args(name.spec->typeParams.size());
  for (Type &arg : args)
    arg = inference.addVariable(mlirContext);
  Type pattern = InstanceType::get(name.symbol, args);
  auto record = getCore<fg::StructType>(pattern);
  if (!record)
    return {};
  // A copy goes first, as a failure would leave some variables bound.
  if (expected && Inference(inference).unifyAssignment(expected, pattern))
    inference.unifyAssignment(expected, pattern);

  Operands values;
  ArrayRef<fg::Field> fields = record.getFields();
  for (auto [index, element] : llvm::enumerate(expr->elements)) {
    const fg::Field *field = getGivenField(record, index, element);
    Type wanted = field == fields.end() ? invalidType : field->type;
    // On a copy, as solving also remembers what has no solution yet.
    Type known = Inference(inference).solve(wanted);
    const Operand &value =
        values.emplace_back(checkFieldValue(element.value, known));
    if (!value)
      return {};
    if (!known && !value.isNil() && !value.isGeneric())
      inference.unifyAssignment(
          wanted,
          value.type ? value.type : converter.getDefaultType(value.untyped));
  }

  for (auto [arg, param] : llvm::zip(args, name.spec->typeParams)) {
    arg = inference.solve(arg);
    if (!arg)
      return expected == invalidType
                 ? Operand()
                 : fail(expr, "cannot infer the type argument " +
                                  abbreviate(param.name->text) + " of " +
                                  abbreviate(name.name));
  }
  Type type = typeResolver.instantiateType(
      name, args, SmallVector<const Expr *>(args.size(), expr));
  checkStructLiteral(expr, type, getCore<fg::StructType>(type), values);
  return Operand::of(Mode::Value, type);
}

Operand ExprChecker::checkFieldValue(const Expr *expr, Type expected) {
  // Unlike an element, a field's literal cannot leave out its type.
  const auto *literal = dyn_cast<CompositeExpr>(expr);
  return checkValueOrGeneric(expr,
                             literal && literal->type ? expected : Type());
}

/// The type of the field that `key` names, which may be a promoted one. `given`
/// has the paths of the earlier keys.
Type ExprChecker::checkFieldKey(const Expr *key, Type type,
                                fg::StructType record,
                                std::set<SmallVector<unsigned, 2>> &given) {
  std::string name = abbreviate(key->text);
  auto find = [&](StringAttr wanted) -> Member {
    if (std::optional<unsigned> own = findField(program, record, wanted))
      return {.kind = Member::Kind::Field,
              .name = wanted,
              .owner = type,
              .type = record.getFields()[*own].type,
              .fieldIndex = *own};
    return getEnv().lookup(record, wanted);
  };
  Member field = find(packageChecker.qualify(key->text));
  if (field.kind == Member::Kind::Ambiguous)
    return failType(key, name + " of " + describe(type) + " is ambiguous");
  if (field.kind != Member::Kind::Field)
    return failType(key,
                    packageChecker.isHiddenMember(key->text,
                                                  [&](StringAttr other) {
                                                    return find(other).kind ==
                                                           Member::Kind::Field;
                                                  })
                        ? name + " of " + describe(type) + " is not exported"
                        : describe(type) + " has no field " + name,
                    suggester.suggestMember(key, type, /*wantsField=*/true));
  suggester.noteMember(key, field);
  if (field.indirect)
    return failType(key, "a literal cannot give field " + name +
                             ", as it lies behind an embedded pointer");

  SmallVector<unsigned, 2> path = field.path;
  path.push_back(field.fieldIndex);
  auto [place, isNew] = given.insert(path);
  if (!isNew)
    return failType(key, "field " + name + " is given twice");
  // In this order, a field is followed by those inside it.
  auto encloses = [](ArrayRef<unsigned> outer, ArrayRef<unsigned> inner) {
    return inner.take_front(outer.size()) == outer;
  };
  if (place != given.begin() && encloses(*std::prev(place), path))
    return failType(
        key, "field " + name +
                 " is given both by itself and with its embedded struct");
  if (std::next(place) != given.end() && encloses(path, *std::next(place)))
    return failType(key,
                    "field " + name +
                        " is given both as a whole and by a field of its own");
  result.keyedFields[key] = std::move(path);
  return field.type;
}

void ExprChecker::checkStructLiteral(const CompositeExpr *expr, Type type,
                                     fg::StructType record,
                                     ArrayRef<Operand> values) {
  // The papers have no zero values.
  if (expr->elements.empty() && !followsPapers())
    return;
  suggester.offerKeys(expr, type);
  ArrayRef<fg::Field> fields = record.getFields();
  bool isKeyed =
      !expr->elements.empty() && expr->elements.front().key != nullptr;
  if (!isKeyed && expr->elements.size() != fields.size()) {
    fail(expr, describe(type) + " has " + countOf(fields.size(), "field") +
                   ", but this literal has " +
                   countOf(expr->elements.size(), "value"));
    if (values.empty())
      checkUnusedElements(expr);
    return;
  }
  std::set<SmallVector<unsigned, 2>> given;
  for (auto [index, element] : llvm::enumerate(expr->elements)) {
    Type target = invalidType;
    if (isKeyed != (element.key != nullptr))
      fail(element.key ? element.key : element.value,
           "either all values of a struct literal have field names, or none");
    else if (isKeyed)
      target = checkFieldKey(element.key, type, record, given);
    else if (StringRef path = getMemberPackage(fields[index].name);
             !path.empty() && path != context.file->package->path)
      fail(element.value, getPlainName(fields[index].name) + " of " +
                              describe(type) + " is not exported");
    else
      target = fields[index].type;
    Operand value =
        values.empty() ? checkFieldValue(element.value, target) : values[index];
    converter.assign(value, target, "a struct literal");
  }
}

/// Gives the length that the elements need.
uint64_t ExprChecker::checkSequenceLiteral(const CompositeExpr *expr,
                                           Type element,
                                           std::optional<uint64_t> length) {
  DenseSet<uint64_t> seen;
  uint64_t index = 0, needed = 0;
  for (const auto &[key, value] : expr->elements) {
    std::optional<int64_t> given = key ? checkIndexValue(key, length) : 0;
    if (key && given)
      index = *given;
    if (key && result.getInfo(key).mode > Mode::Constant)
      fail(key, "an index in a literal must be constant");
    else if (!key && length && index == *length)
      fail(value, "this literal has more elements than its array");
    else if (given && !seen.insert(index).second)
      fail(key ? key : value, "index " + Twine(index) + " is given twice");
    needed = std::max(needed, ++index);
    converter.checkAssigned(value, element, "an array or slice literal");
  }
  return needed;
}

void ExprChecker::checkDistinct(const Operand &operand, ConstantSet &seen,
                                StringRef what) {
  if (operand.isConstant() &&
      !seen.insert({operand.type, intern(operand.value->getKey())}).second)
    fail(operand.expr, "duplicate " + what + " " + operand.value->describe());
}

void ExprChecker::checkMapLiteral(const CompositeExpr *expr, fg::MapType map) {
  ConstantSet seen;
  for (const auto &[key, value] : expr->elements) {
    if (key)
      checkDistinct(converter.checkAssigned(key, map.getKey(), "a map literal"),
                    seen, "key");
    else
      fail(value, "an element of a map literal needs a key");
    converter.checkAssigned(value, map.getElement(), "a map literal");
  }
}

} // namespace mlir::fgg::frontend
