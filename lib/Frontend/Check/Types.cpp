//===- Types.cpp - From syntax to types -----------------------------------===//

#include "lib/Frontend/Check/Converter.h"
#include "lib/Frontend/Check/DeclChecker.h"
#include "lib/Frontend/Check/EditorNotes.h"
#include "lib/Frontend/Check/ExprChecker.h"
#include "lib/Frontend/Check/PackageChecker.h"
#include "lib/Frontend/Check/TypeResolver.h"

#include "lib/Frontend/Syntax/Lexer.h"
#include "lib/Frontend/Syntax/Limits.h"

namespace mlir::fgg::frontend {

Type TypeResolver::resolveType(const Expr *expr) {
  Type type = resolveTypeOrConstraint(expr);
  requireValueType(expr, type);
  return type;
}

void TypeResolver::requireValueType(const Expr *expr, Type type) {
  const TypeDecl *decl = program.getDecl(type);
  Type underlying = decl ? decl->underlying : type;
  if (underlying && !isa<ConstraintType>(underlying))
    return;
  later([this, expr, type] {
    if (program.getAs<ConstraintType>(type))
      fail(expr, "cannot use " + abbreviate(expr->text) +
                     " as the type of a value: it can only be a bound");
  });
}

Type TypeResolver::resolveTypeOrConstraint(const Expr *expr) {
  llvm::SaveAndRestore deeper(state.depth, state.depth + 1);
  Type type = isTooDeep(expr->position) ? invalidType : resolveTypeSyntax(expr);
  if (!checkTypeParts(expr, type))
    type = invalidType;
  result.exprs[expr] = {.mode = Mode::Type, .type = type};
  return type;
}

Type TypeResolver::resolveTypeSyntax(const Expr *expr) {
  switch (expr->kind) {
  case Expr::Kind::Name:
  case Expr::Kind::Selector:
    return resolveTypeUse(expr, expr, {});
  case Expr::Kind::Index: {
    const auto *instance = cast<IndexExpr>(expr);
    if (!isa<NameExpr, SelectorExpr>(instance->base))
      break;
    return resolveTypeUse(expr, instance->base, instance->args);
  }
  case Expr::Kind::Unary: {
    const auto *pointer = cast<UnaryExpr>(expr);
    if (pointer->op != Tok::Star)
      break;
    Type element = resolveType(pointer->operand);
    return element == invalidType ? element : fg::PointerType::get(element);
  }
  case Expr::Kind::ArrayType:
    return resolveArrayType(cast<ArrayTypeExpr>(expr));
  case Expr::Kind::MapType:
    return resolveMapType(cast<MapTypeExpr>(expr));
  case Expr::Kind::ChanType:
    return resolveChanType(cast<ChanTypeExpr>(expr));
  case Expr::Kind::StructType:
    return resolveStructType(cast<StructTypeExpr>(expr));
  case Expr::Kind::FuncType:
    return resolveSignature(cast<FuncTypeExpr>(expr));
  case Expr::Kind::InterfaceType:
    return resolveInterfaceType(cast<InterfaceTypeExpr>(expr));
  default:
    break;
  }
  return failType(expr, abbreviate(expr->text) + " is not a type");
}

SmallVector<Type> TypeResolver::resolveTypes(BindingList bindings) {
  SmallVector<Type> types;
  for (auto [index, binding] : llvm::enumerate(bindings))
    types.push_back(index > 0 && bindings[index - 1].type == binding.type
                        ? types.back()
                        : resolveType(binding.type));
  return types;
}

Type TypeResolver::resolveTypeUse(const Expr *expr, const Expr *nameExpr,
                                  ExprList argExprs) {
  Entity *entity = packageChecker.resolveName(nameExpr, /*wantsType=*/true);
  auto *name = dyn_cast_if_present<TypeName>(entity);
  if (!name)
    return entity
               ? failType(expr, abbreviate(nameExpr->text) + " is not a type")
               : invalidType;
  if (!std::exchange(name->isUsed, true) && name->decl &&
      name->state == Entity::State::Unresolved)
    later([this, name] { declChecker.resolve(*name); });
  if (!name->decl && !declChecker.resolveForUse(*name, expr))
    return invalidType;

  size_t wanted =
      name->spec ? name->spec->typeParams.size() : name->params.size();
  if (argExprs.size() != wanted)
    return failType(expr, abbreviate(nameExpr->text) + " takes " +
                              countOf(wanted, "type argument") + ", not " +
                              Twine(argExprs.size()));
  auto args = llvm::map_to_vector(
      name->outerParams, [](TypeParam param) -> Type { return param.type; });
  for (const Expr *arg : argExprs)
    args.push_back(resolveType(arg));
  if (llvm::is_contained(args, invalidType))
    return invalidType;
  return instantiateType(*name, args, llvm::to_vector(argExprs));
}

Type TypeResolver::instantiateType(TypeName &name,
                                   const SmallVector<Type> &args,
                                   const SmallVector<const Expr *> &argExprs) {
  if (!argExprs.empty())
    later([this, &name, args, argExprs] {
      declChecker.resolve(name);
      Substitution substitute(name.params, args);
      for (auto [argExpr, arg, param] :
           llvm::zip(llvm::reverse(argExprs), llvm::reverse(args),
                     llvm::reverse(name.params)))
        checkBound(argExpr, arg, substitute(param.bound));
    });
  if (!name.decl)
    return Substitution(name.params, args)(name.type);
  if (args.empty())
    return fg::NamedType::get(name.symbol);
  return InstanceType::get(name.symbol, args);
}

Type TypeResolver::resolveArrayType(const ArrayTypeExpr *expr) {
  if (expr->countsElements)
    return failType(expr, "[...] can only be the type of an array literal");
  Type element = resolveType(expr->element);
  if (!expr->length)
    return element == invalidType ? element : fg::SliceType::get(element);
  Operand length = exprChecker.checkValue(expr->length);
  std::optional<int64_t> count;
  if (length.isConstant() &&
      (!length.type || converter.isIn(Category::Integer, length)))
    count = length.value->getInt64();
  if (!count || *count < 0) {
    failOperand(length, "is not a valid array length");
    return invalidType;
  }
  if (element == invalidType)
    return element;
  Type type = fg::ArrayType::get(*count, element);
  checkValueSize(expr, type);
  return type;
}

Type TypeResolver::resolveMapType(const MapTypeExpr *expr) {
  Type key = resolveType(expr->key), element = resolveType(expr->element);
  if (key == invalidType || element == invalidType)
    return invalidType;
  later([this, expr, key] {
    if (!getEnv().isComparable(key))
      fail(expr->key,
           "invalid map key: " + describe(key) + " cannot be compared");
  });
  return fg::MapType::get(key, element);
}

Type TypeResolver::resolveChanType(const ChanTypeExpr *expr) {
  Type element = resolveType(expr->element);
  if (element == invalidType)
    return element;
  return fg::ChanType::get(element, !expr->sends      ? fg::Direction::Receive
                                    : !expr->receives ? fg::Direction::Send
                                                      : fg::Direction::Both);
}

Type TypeResolver::resolveStructType(const StructTypeExpr *expr) {
  SmallVector<fg::Field> fields;
  DenseSet<StringAttr> names;
  for (auto [field, type] :
       llvm::zip(expr->fields, resolveTypes(expr->fields))) {
    const Expr *nameExpr = getFieldName(field);
    StringAttr name = packageChecker.qualify(nameExpr->text);
    // Where Go compiles the packages, it tells their blank fields apart itself.
    if (StringRef path = context.file->package->path;
        name == "_" && !path.empty() && !result.openGraph)
      name = intern("_@" + path);
    if (!isBlank(nameExpr) && !names.insert(name).second) {
      fail(nameExpr,
           "field " + abbreviate(nameExpr->text) + " is declared twice");
      continue;
    }
    std::string tag = field.tag ? decodeString(field.tag->text) : "";
    fields.push_back(
        {name, type, !field.name, tag.empty() ? nullptr : intern(tag)});
    if (!field.name)
      checkEmbeddedField(field.type, type);
  }
  Type type = fg::StructType::get(mlirContext, fields);
  checkValueSize(expr, type);
  return type;
}

/// Whether the search for a member of an embedded type would pass the limit.
static bool embedsTooDeeply(const Program &program, Type embedded) {
  DenseSet<StringAttr> seen;
  SmallVector<Type> level = {stripPointer(embedded)};
  for (unsigned depth = 0; depth < limits::embeddingDepth && !level.empty();
       ++depth)
    for (Type outer : std::exchange(level, {}))
      if (auto record = program.getAs<fg::StructType>(outer))
        for (const fg::Field &field : record.getFields())
          if (Type inner = stripPointer(field.type);
              field.embedded && seen.insert(getTypeSymbol(inner)).second)
            level.push_back(inner);
  return !level.empty();
}

void TypeResolver::checkEmbeddedField(const Expr *expr, Type type) {
  later([this, expr, type] {
    Type base = program.getUnderlying(stripPointer(type));
    if (isa<ParamType>(base))
      fail(expr, "an embedded field cannot be a type parameter");
    else if (isa<fg::PointerType>(base))
      fail(expr, "an embedded field cannot be of a pointer type");
    else if (isa<fg::PointerType>(type) && isa<fg::InterfaceType>(base))
      fail(expr, "an embedded field cannot be a pointer to an interface");
    else if (embedsTooDeeply(program, type))
      errors.reportLimit(expr->position, "fields are embedded too deeply",
                         limits::embeddingDepth, "levels");
  });
}

fg::FuncType TypeResolver::resolveSignature(const FuncTypeExpr *expr,
                                            Type receiver) {
  llvm::SmallDenseSet<StringRef, 8> names;
  for (const Binding &binding :
       llvm::concat<const Binding>(expr->params, expr->results))
    if (binding.name && !binding.name->isBlank() &&
        !names.insert(binding.name->text).second)
      fail(binding.name,
           abbreviate(binding.name->text) + " is declared twice in this block");
  SmallVector<Type> params = resolveTypes(expr->params);
  if (expr->variadic && params.back() == invalidType)
    params.back() = fg::SliceType::get(invalidType);
  if (receiver)
    params.insert(params.begin(), receiver);
  return fg::FuncType::get(mlirContext, params, resolveTypes(expr->results),
                           expr->variadic);
}

//===----------------------------------------------------------------------===//
// Type parameters
//===----------------------------------------------------------------------===//

/// Adds parameters to the current scopes, for now with the bound `any`.
void TypeResolver::declareTypeParams(BindingList params) {
  TypeScope &typeScope = *context.typeScope;
  for (const Binding &param : params) {
    StringRef base = param.name->isBlank() ? "T" : param.name->text;
    auto type = ParamType::get(intern(base));
    for (unsigned suffix = 1; getEnv().getBound(type); ++suffix)
      type = ParamType::get(intern(base + "_" + Twine(suffix)));
    typeScope.push_back({type, anyType});
    auto &name = create<TypeName>(param.name);
    name.type = type;
    declare(*context.scope, name);
    if (result.editor)
      result.editor->bounds[&name] = param.type;
  }
}

/// Gives the parameters that were declared last the bounds that are written.
void TypeResolver::resolveBounds(BindingList params) {
  size_t first = context.typeScope->size() - params.size();
  Type bound;
  for (auto [index, param] : llvm::enumerate(params)) {
    if (!param.type)
      continue;
    if (index == 0 || params[index - 1].type != param.type)
      bound = resolveBound(param.type);
    (*context.typeScope)[first + index].bound = bound;
  }
}

void TypeResolver::checkBound(const Expr *at, Type arg, Type bound) {
  if (bound == anyType)
    return;
  later([this, at, arg, bound] {
    if (!isValid(arg) || !isValid(bound))
      return;
    if (std::optional<Mismatch> mismatch = getEnv().findMismatch(arg, bound))
      fail(at, describe(arg) + " does not satisfy " + describe(bound) + ": " +
                   describe(arg, bound, *mismatch));
  });
}

//===----------------------------------------------------------------------===//
// Validity and size
//===----------------------------------------------------------------------===//

uint64_t TypeResolver::countParts(Type type) {
  if (uint64_t known = partCounts.lookup(type))
    return known;
  uint64_t count = 1;
  for (Type component : getComponents(type))
    count = llvm::SaturatingAdd(count, countParts(component));
  return partCounts[type] = count;
}

bool TypeResolver::checkTypeParts(const Expr *expr, Type type) {
  if (countParts(type) <= limits::typeParts)
    return true;
  errors.reportLimit(expr->position, "this type is too large to write out",
                     limits::typeParts, "parts");
  return false;
}

/// A lower bound on a value's bytes, which leaves out type arguments.
uint64_t TypeResolver::estimateSize(Type type) {
  if (auto known = sizes.find(type); known != sizes.end())
    return known->second;
  constexpr uint64_t word = 8;
  uint64_t size = word;
  if (const TypeDecl *decl = program.getDecl(type)) {
    program.getUnderlying(type);
    size = isHalted() ? 0 : estimateSize(decl->underlying);
  } else if (auto array = dyn_cast<fg::ArrayType>(type)) {
    size = llvm::SaturatingMultiply(array.getLength(),
                                    estimateSize(array.getElement()));
  } else if (auto basic = dyn_cast<fg::BasicType>(type)) {
    size = basic.isNumeric() ? basic.getWidth() / 8 : 1;
  } else if (isa<fg::StructType, ParamType>(type)) {
    size = 0;
    for (Type field : getComponents(type))
      size = llvm::SaturatingAdd(size, estimateSize(field));
  }
  return sizes[type] = size;
}

void TypeResolver::checkValueSize(const Expr *expr, Type type) {
  later([this, expr, type] {
    auto isTooLarge = [&](Type part) {
      return estimateSize(part) >> limits::valueSizeBits != 0;
    };
    if (isTooLarge(type) && llvm::none_of(getComponents(type), isTooLarge))
      fail(expr, "a value of this type is too large: the limit is 2^" +
                     Twine(limits::valueSizeBits) + " bytes");
  });
}

} // namespace mlir::fgg::frontend
