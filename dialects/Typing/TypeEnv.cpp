//===- TypeEnv.cpp - Method sets, implements and other judgements ---------===//

#include "dialects/Typing/TypeEnv.h"

#include "dialects/Typing/Fields.h"
#include "dialects/Typing/Memo.h"
#include "llvm/ADT/SetVector.h"

using namespace mlir;
using namespace mlir::fgg;

//===----------------------------------------------------------------------===//
// Bounds
//===----------------------------------------------------------------------===//

Type TypeEnv::getBound(ParamType param) const {
  for (const TypeParam &candidate : params)
    if (candidate.type == param)
      return candidate.bound;
  return {};
}

ConstraintType TypeEnv::getConstraint(Type type) const {
  if (auto param = dyn_cast<ParamType>(type))
    type = getBound(param);
  if (!type)
    return {};
  type = program.getUnderlying(type);
  if (auto interface = dyn_cast<fg::InterfaceType>(type))
    return ConstraintType::get(type.getContext(), interface, false, false, {});
  return dyn_cast<ConstraintType>(type);
}

SmallVector<Type, 1> TypeEnv::getUnderlyingTypes(Type type) const {
  if (!isa<ParamType>(type))
    return {program.getUnderlying(type)};
  SmallVector<Type, 1> types;
  if (ConstraintType constraint = getConstraint(type))
    for (const Term &term : constraint.getTerms())
      if (Type underlying = program.getUnderlying(term.type);
          !llvm::is_contained(types, underlying))
        types.push_back(underlying);
  return types;
}

Type TypeEnv::getCoreType(Type type) const {
  if (!isa<ParamType>(type))
    return program.getUnderlying(type);
  ConstraintType constraint = getConstraint(type);
  return constraint ? getCoreOfTerms(program, constraint.getTerms()) : nullptr;
}

Type fgg::getCoreOfTerms(const Program &program, ArrayRef<Term> terms) {
  Type core;
  for (const Term &term : terms) {
    Type next = program.getUnderlying(term.type);
    if (!core || narrowsChannel(core, next))
      core = next;
    else if (next != core && !narrowsChannel(next, core))
      return {};
  }
  return core;
}

bool fgg::narrowsChannel(Type from, Type to) {
  auto narrow = dyn_cast_if_present<fg::ChanType>(to);
  return narrow && from != to && from == fg::ChanType::get(narrow.getElement());
}

//===----------------------------------------------------------------------===//
// Selectors
//===----------------------------------------------------------------------===//

/// The methods that an interface, a constraint or a parameter's bound lists.
static fg::InterfaceType getListedMethods(const TypeEnv &env, Type type) {
  if (auto interface = env.getProgram().getAs<fg::InterfaceType>(type))
    return interface;
  ConstraintType constraint = env.getConstraint(type);
  return constraint ? constraint.getMethods() : nullptr;
}

Member TypeEnv::lookupMethod(Type owner, StringAttr name) const {
  Member method{.kind = Member::Kind::Method, .name = name, .owner = owner};
  if (fg::InterfaceType listed = getListedMethods(*this, owner)) {
    method.type = listed.lookup(name);
  } else if ((method.decl = program.getDeclaredMethods(owner).lookup(name))) {
    Substitution receiver(method.decl->getReceiverParams(), getTypeArgs(owner));
    method.type = receiver(method.decl->getMethodSignature());
  }
  return method.type ? method : Member();
}

namespace {
/// A type that a search through embedded fields has reached.
struct Embedding {
  Type type;
  SmallVector<unsigned, 2> path;
  bool indirect;
  /// Whether it is reached in several ways at this depth.
  bool ambiguous = false;
};
} // namespace

/// Calls `visit` on `root`, then on its embedded types a depth at a time, until
/// it returns true.
static void searchEmbeddings(const Program &program, Embedding root,
                             function_ref<bool(ArrayRef<Embedding>)> visit) {
  SmallVector<Embedding, 1> level = {std::move(root)};
  // A deeper instance of a declaration has the same names, so it is shadowed.
  llvm::SmallDenseSet<StringAttr> seen;
  while (!level.empty() && !visit(level)) {
    for (const Embedding &outer : level)
      if (StringAttr symbol = getTypeSymbol(outer.type))
        seen.insert(symbol);
    SmallVector<Embedding, 1> next;
    for (const Embedding &outer : level) {
      auto record = program.getAs<fg::StructType>(outer.type);
      if (!record)
        continue;
      for (auto [index, field] : llvm::enumerate(record.getFields())) {
        Type type = stripPointer(field.type);
        StringAttr symbol = getTypeSymbol(type);
        if (!field.embedded || (symbol && seen.contains(symbol)))
          continue;
        auto *twin = llvm::find_if(
            next, [&](const Embedding &other) { return other.type == type; });
        if (twin != next.end()) {
          twin->ambiguous = true;
          continue;
        }
        next.push_back({type, outer.path, outer.indirect || type != field.type,
                        outer.ambiguous});
        next.back().path.push_back(index);
      }
    }
    level = std::move(next);
  }
}

Member TypeEnv::lookup(Type type, StringAttr name) const {
  auto pointer = program.getAs<fg::PointerType>(type);
  Type base = pointer ? pointer.getElement() : type;
  if (name == "_" || (pointer && getListedMethods(*this, base)))
    return {};

  Member result;
  auto note = [&](Member member, const Embedding &place) {
    bool unique = result.kind == Member::Kind::Missing && !place.ambiguous;
    result = std::move(member);
    result.path = place.path;
    result.indirect = place.indirect;
    if (!unique)
      result = {Member::Kind::Ambiguous, name};
  };
  auto searchLevel = [&](ArrayRef<Embedding> level) {
    for (const Embedding &place : level) {
      if (Member method = lookupMethod(place.type, name); method.isMethod()) {
        note(std::move(method), place);
      } else if (auto record = program.getAs<fg::StructType>(place.type)) {
        if (std::optional<unsigned> index = findField(program, record, name))
          note({.kind = Member::Kind::Field,
                .name = name,
                .owner = place.type,
                .type = record.getFields()[*index].type,
                .fieldIndex = *index},
               place);
      }
    }
    return result.kind != Member::Kind::Missing;
  };
  searchEmbeddings(program, {base, {}, pointer != nullptr}, searchLevel);
  // A named pointer type has the fields of what it points to, but no methods.
  if (result.isMethod() && pointer && pointer != type)
    return {};
  return result;
}

bool TypeEnv::isInMethodSet(const Member &method) const {
  return method.isMethod() &&
         (!method.decl || method.indirect ||
          !method.decl->hasPointerReceiver()) &&
         meetsReceiverBounds(method);
}

bool TypeEnv::meetsReceiverBounds(const Member &method) const {
  ArrayRef<Type> args = getTypeArgs(method.owner);
  if (!method.decl || args.empty())
    return true;
  // The question can lead back to itself, or to an ever larger instance.
  constexpr unsigned maxAssumptions = 100;
  std::pair question(method.owner, method.decl);
  if (llvm::is_contained(assumed, question))
    return true;
  if (assumed.size() == maxAssumptions)
    return false;

  ArrayRef<TypeParam> declared = program.getDecl(method.owner)->params;
  ArrayRef<TypeParam> required = method.decl->getReceiverParams();
  Substitution ofType(declared, args), ofMethod(required, args);
  assumed.push_back(question);
  bool met = llvm::all_of(llvm::zip(args, declared, required), [&](auto each) {
    auto [arg, declaredParam, requiredParam] = each;
    Type bound = ofMethod(requiredParam.bound);
    return bound == ofType(declaredParam.bound) || implements(arg, bound);
  });
  assumed.pop_back();
  return met;
}

static SmallVector<Member> findMembers(const TypeEnv &env, Type type,
                                       bool wantsFields) {
  const Program &program = env.getProgram();
  llvm::SmallSetVector<StringAttr, 8> names;
  auto collectNames = [&](ArrayRef<Embedding> level) {
    for (const Embedding &place : level) {
      if (fg::InterfaceType listed = getListedMethods(env, place.type))
        names.insert_range(getMemberNames(listed));
      if (wantsFields)
        names.insert_range(getMemberNames(program.getUnderlying(place.type)));
      names.insert_range(program.getDeclaredMethods(place.type).keys());
    }
    return false;
  };
  searchEmbeddings(program, {stripPointer(type), {}, false}, collectNames);

  SmallVector<Member> members;
  for (StringAttr name : names)
    if (Member member = env.lookup(type, name);
        member.isMethod() ||
        (wantsFields && member.kind == Member::Kind::Field))
      members.push_back(std::move(member));
  llvm::sort(members, [](const Member &lhs, const Member &rhs) {
    return lhs.name.getValue() < rhs.name.getValue();
  });
  return members;
}

SmallVector<Member> TypeEnv::getMembers(Type type) const {
  return findMembers(*this, type, /*wantsFields=*/true);
}

SmallVector<Member> TypeEnv::getCandidateMethods(Type type) const {
  return findMembers(*this, type, /*wantsFields=*/false);
}

SmallVector<Member> TypeEnv::getMethodSet(Type type) const {
  SmallVector<Member> methods = getCandidateMethods(type);
  llvm::erase_if(methods,
                 [&](const Member &method) { return !isInMethodSet(method); });
  return methods;
}

//===----------------------------------------------------------------------===//
// Implements
//===----------------------------------------------------------------------===//

std::optional<Mismatch>
TypeEnv::findMethodMismatch(Type type, fg::InterfaceType wanted) const {
  constexpr size_t minRemembered = 4;
  bool isLong = wanted.getMethods().size() >= minRemembered;
  auto &implementers = program.getMemo().implementers;
  if (isLong && implementers.contains({type, wanted}))
    return std::nullopt;
  for (const fg::Method &method : wanted.getMethods()) {
    Member found = lookup(type, method.name);
    if (!found.isMethod())
      return Mismatch{Mismatch::Kind::MissingMethod, method};
    if (found.type != method.signature)
      return Mismatch{Mismatch::Kind::WrongSignature, method, found};
    if (!isInMethodSet(found))
      return Mismatch{meetsReceiverBounds(found)
                          ? Mismatch::Kind::PointerReceiver
                          : Mismatch::Kind::ReceiverBounds,
                      method, found};
  }
  if (isLong && assumed.empty() && !isOpen(type))
    implementers.insert({type, wanted});
  return std::nullopt;
}

bool TypeEnv::isInTypeSet(Type type, ArrayRef<Term> terms) const {
  auto isCovered = [&](const Term &candidate) {
    return llvm::any_of(terms, [&](const Term &term) {
      return term.tilde ? program.getUnderlying(candidate.type) == term.type
                        : candidate == term;
    });
  };
  if (!isa<ParamType>(type))
    return isCovered({type});
  ConstraintType bound = getConstraint(type);
  return bound && bound.getRestricted() &&
         llvm::all_of(bound.getTerms(), isCovered);
}

std::optional<Mismatch> TypeEnv::findMismatch(Type type, Type interface) const {
  if (type == interface)
    return std::nullopt;
  ConstraintType wanted = getConstraint(interface);
  if (!wanted)
    return Mismatch{Mismatch::Kind::NotInTypeSet};
  if (auto mismatch = findMethodMismatch(type, wanted.getMethods()))
    return mismatch;
  if (wanted.getComparable() && !isComparable(type))
    return Mismatch{Mismatch::Kind::NotComparable};
  if (wanted.getRestricted() && !isInTypeSet(type, wanted.getTerms()))
    return Mismatch{Mismatch::Kind::NotInTypeSet};
  return std::nullopt;
}

//===----------------------------------------------------------------------===//
// Comparisons and conversions
//===----------------------------------------------------------------------===//

bool TypeEnv::isComparable(Type type) const {
  // The types still to look at, and whether an interface counts there: Go's
  // rule for a type parameter is the strict one.
  llvm::SmallSetVector<std::pair<Type, unsigned>, 8> pending;
  pending.insert({type, false});
  auto &known = program.getMemo().comparable;
  // Whether the answer holds in every scope, and for good.
  bool isFinal = true;
  // A front end may ask about a type of infinite size before it refuses it.
  constexpr unsigned maxParts = 100000;
  for (unsigned i = 0; i < pending.size() && i < maxParts; ++i) {
    auto [part, strict] = pending[i];
    if (known.contains(pending[i]))
      continue;
    part = program.getUnderlying(part);
    isFinal &= !isa<ParamType>(part) && !getTypeSymbol(part);
    if (isa<fg::SliceType, fg::MapType, fg::FuncType, fg::BoxType>(part) ||
        (strict && isa<fg::InterfaceType>(part)))
      return false;
    if (isa<fg::StructType, fg::ArrayType>(part))
      for (Type component : getComponents(part))
        pending.insert({component, strict});
    if (!isa<ParamType>(part))
      continue;
    ConstraintType bound = getConstraint(part);
    if (!bound || (!bound.getComparable() && !bound.getRestricted()))
      return false;
    if (!bound.getComparable())
      for (const Term &term : bound.getTerms())
        pending.insert({term.type, true});
  }
  if (isFinal && pending.size() > 1 && pending.size() <= maxParts)
    known.insert_range(pending);
  return true;
}

static bool areIdenticalIgnoringTags(Type lhs, Type rhs) {
  if (lhs == rhs)
    return true;
  auto stripTags = [](Type type) {
    return type.replace([](fg::StructType record) -> Type {
      SmallVector<fg::Field> fields(record.getFields());
      for (fg::Field &field : fields)
        field.tag = {};
      return fg::StructType::get(record.getContext(), fields);
    });
  };
  return !getTypeSymbol(lhs) && lhs.getTypeID() == rhs.getTypeID() &&
         stripTags(lhs) == stripTags(rhs);
}

static bool isBytesOrRunes(const Program &program, Type type) {
  auto slice = dyn_cast<fg::SliceType>(type);
  auto element =
      slice ? program.getAs<fg::BasicType>(slice.getElement()) : nullptr;
  return element && (element.getKind() == fg::BasicKind::Uint8 ||
                     element.getKind() == fg::BasicKind::Int32);
}

/// Whether a value of this underlying type converts to and from
/// `unsafe.Pointer`.
static bool isAddress(Type type) {
  auto basic = dyn_cast<fg::BasicType>(type);
  return basic ? basic.getKind() == fg::BasicKind::Uintptr
               : isa<fg::PointerType>(type);
}

bool TypeEnv::isConvertible(Type from, Type to) const {
  if (from == to)
    return true;
  if (isa<ParamType>(from) || isa<ParamType>(to)) {
    bool splitFrom = isa<ParamType>(from);
    ConstraintType bound = getConstraint(splitFrom ? from : to);
    return bound && bound.getRestricted() &&
           llvm::all_of(bound.getTerms(), [&](const Term &term) {
             return splitFrom ? isConvertible(term.type, to)
                              : isConvertible(from, term.type);
           });
  }

  Type source = program.getUnderlying(from), target = program.getUnderlying(to);
  if (areIdenticalIgnoringTags(source, target))
    return true;
  if (isa<fg::UnsafePointerType>(source) || isa<fg::UnsafePointerType>(target))
    return isAddress(source) || isAddress(target);
  if (narrowsChannel(source, target))
    return from == source || to == target;
  if (isa<fg::PointerType>(from) && isa<fg::PointerType>(to)) {
    // Through a parameter's core type too, to index an array in place.
    Type pointee = program.getUnderlying(stripPointer(to));
    Type core = getCoreType(stripPointer(from));
    return core && areIdenticalIgnoringTags(core, pointee);
  }

  auto basicSource = dyn_cast<fg::BasicType>(source);
  auto basicTarget = dyn_cast<fg::BasicType>(target);
  if (basicSource && basicTarget)
    return (basicSource.isNumeric() && basicTarget.isNumeric()) ||
           (basicSource.isComplex() && basicTarget.isComplex()) ||
           (basicSource.isIntegral() && basicTarget.isString());
  if (basicSource)
    return basicSource.isString() && isBytesOrRunes(program, target);
  if (basicTarget)
    return basicTarget.isString() && isBytesOrRunes(program, source);

  auto slice = dyn_cast<fg::SliceType>(source);
  auto array = program.getAs<fg::ArrayType>(stripPointer(target));
  return slice && array && slice.getElement() == array.getElement();
}
