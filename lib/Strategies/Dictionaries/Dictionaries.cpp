//===- Dictionaries.cpp - Building dictionaries and their entries ---------===//

#include "lib/Strategies/Dictionaries/Dictionaries.h"

#include "dialects/Typing/Members.h"
#include "dialects/Typing/TypeNames.h"

using namespace mlir;
using namespace mlir::fgg;

static const FactKind identityIsUsed;

Type Dictionaries::getType() {
  return fg::PointerType::get(
      fg::NamedType::get(SymbolTable::getSymbolName(support.link("dict"))));
}

bool Dictionaries::haveIdentity() {
  return lowering.facts.holds(identityIsUsed);
}

Value Dictionaries::readField(Emitter &emitter, Value dictionary,
                              unsigned number, Type type) {
  return emitter.read(emitter.create<fg::FieldAddrOp>(
      fg::PointerType::get(type), dictionary, number));
}

Value Dictionaries::readField(Emitter &emitter, Value dictionary,
                              Field &field) {
  if (!field.number) {
    field.number = FixedFieldCount + storedFields.size();
    storedFields.push_back(&field);
  }
  return readField(emitter, dictionary, *field.number, field.type);
}

Value Dictionaries::readKind(Emitter &emitter, Value dictionary) {
  auto argument = dyn_cast<BlockArgument>(dictionary);
  if (!argument)
    return readField(emitter, dictionary, Kind, emitter.getIntType());
  // Read once, it is plainly the same in every switch, so a backend can join
  // them and move them out of loops.
  Value &kind = kindsOfArguments[argument];
  if (!kind) {
    OpBuilder::InsertionGuard guard(emitter.builder);
    emitter.builder.setInsertionPointToStart(argument.getOwner());
    kind = readField(emitter, dictionary, Kind, emitter.getIntType());
  }
  return kind;
}

int64_t Dictionaries::getKind(Type underlying) {
  Type pattern = lowering.layout.getPattern(underlying).type;
  return kinds.try_emplace(pattern, kinds.size() + 1).first->second;
}

//===----------------------------------------------------------------------===//
// Families and entries
//===----------------------------------------------------------------------===//

/// Stands for the head of the family of pointers that point at a hole.
static Type getDeepPointerHead(MLIRContext *context) {
  return fg::PointerType::get(fg::BoxType::get(context));
}

Dictionaries::Family &Dictionaries::getFamily(Type type, Use use) {
  const TypePattern &pattern = lowering.layout.getPattern(type);
  std::unique_ptr<Family> &slot = families[pattern.type];
  bool isNew = !slot;
  if (isNew)
    slot = std::make_unique<Family>(
        Family{pattern.type, static_cast<int64_t>(families.size())});
  Family &family = *slot;
  if (isNew) {
    for (unsigned i = 0; i < pattern.holes.size(); ++i)
      if (haveIdentity() || lowering.carriesEvidence(pattern.type, i))
        family.kept.push_back(i);
    family.blank = addConstant(family, mangle(pattern.type) + "_dict");
    for (auto &field : fields.values())
      if (field->isForAllTypes)
        implement(family, *field);
  }
  if (use == Use::Entries && !std::exchange(family.hasEntries, true)) {
    Type head = isa<ParamType>(stripPointers(pattern.type))
                    ? getDeepPointerHead(type.getContext())
                    : getHead(type);
    familiesByHead[head].push_back(&family);
    for (auto &field : fields.values())
      if (field->heads.contains(head))
        implement(family, *field);
  }
  return family;
}

Dictionaries::Field &Dictionaries::getField(const void *id,
                                            const Entry &entry) {
  if (auto *known = fields.find(id); known != fields.end())
    return *known->second;
  for (StringRef fixed : {"name", "kind", "family", "hash", "head", "arg"})
    fieldNames.reserve(fixed);
  SmallVector<Type> params = {getType()};
  llvm::append_range(params, entry.params);
  auto field = std::make_unique<Field>(Field{
      entry, fieldNames.claim(getPlainName(entry.name)),
      fg::FuncType::get(lowering.getContext(), params, entry.results, false)});
  return *(fields[id] = std::move(field));
}

void Dictionaries::addHead(Field &field, Type head) {
  if (field.heads.insert(head).second)
    for (Family *family : familiesByHead.lookup(head))
      implement(*family, field);
}

void Dictionaries::implement(Family &family, const Field &field) {
  if (field.entry.applies && !field.entry.applies(family.pattern))
    return;
  family.functions[&field] = lowering.define(
      lowering.getOrigin(family.pattern),
      mangle(family.pattern) + "_dict_" + field.name.getValue(), field.type,
      {"self", "x", "y", "z"},
      [this, &family, &field](Emitter &emitter, ValueRange args) {
        bindHoles(emitter, args.front(), family);
        emitter.ret(
            field.entry.emit(emitter, family.pattern, args.drop_front()));
      });
}

void Dictionaries::bindHoles(Emitter &emitter, Value dictionary,
                             const Family &family) {
  auto getKept = [this, dictionary, &family](Emitter &reader, unsigned place) {
    Value partial = dictionary;
    for (size_t i = place + 1; i < family.kept.size(); ++i)
      partial = readField(reader, partial, Head, getType());
    return readField(reader, partial, Arg, getType());
  };
  emitter.bindHoles(family.pattern, family.kept, getKept);
}

Value Dictionaries::isOfFamily(Emitter &emitter, Value dictionary,
                               const Family &family) {
  if (family.kept.empty())
    return emitter.compare(fg::Predicate::Eq, dictionary,
                           getAddress(emitter, family.blank));
  Value number =
      readField(emitter, dictionary, FamilyNumber, emitter.getIntType());
  return emitter.compare(fg::Predicate::Eq, number,
                         emitter.constant(family.number));
}

void Dictionaries::addCase(Emitter &emitter, fg::SwitchOp op, Value dictionary,
                           Type pattern, function_ref<void()> body) {
  const Family &family = getFamily(pattern, Use::Entries);
  emitter.addCase(
      op, [&] { return isOfFamily(emitter, dictionary, family); },
      [&] {
        bindHoles(emitter, dictionary, family);
        body();
      });
}

SmallVector<Value> Dictionaries::call(Emitter &emitter, Type opaque,
                                      const void *id, const Entry &entry,
                                      ValueRange args, bool deferred) {
  Field &field = getField(id, entry);
  llvm::SmallSetVector<Type, 4> heads;
  for (Type origin : emitter.getOrigins(opaque)) {
    heads.insert(getHead(origin));
    if (getPointerDepth(origin) >= maxPointerDepth)
      heads.insert(getDeepPointerHead(origin.getContext()));
  }
  for (Type head : heads)
    addHead(field, head);
  SmallVector<Value> operands = {get(emitter, opaque, Use::Entries)};
  llvm::append_range(operands, args);
  return emitter.callValue(readField(emitter, operands.front(), field),
                           operands, deferred);
}

Value Dictionaries::readEntry(Emitter &emitter, Value dictionary,
                              const void *id, const Entry &entry) {
  Field &field = getField(id, entry);
  if (!std::exchange(field.isForAllTypes, true))
    for (auto &family : families.values())
      implement(*family, field);
  return readField(emitter, dictionary, field);
}

//===----------------------------------------------------------------------===//
// The dictionary of a type
//===----------------------------------------------------------------------===//

fg::GlobalOp Dictionaries::addConstant(Family &family, const Twine &name,
                                       fg::GlobalOp head, fg::GlobalOp arg) {
  fg::GlobalOp global = lowering.output.addGlobal(
      nullptr, lowering.output.getSymbols().claim(name),
      stripPointer(getType()));
  global.setConstant(true);
  constants.push_back({&family, global, head, arg});
  return global;
}

fg::GlobalOp Dictionaries::applyConstant(Family &family, fg::GlobalOp head,
                                         fg::GlobalOp arg) {
  fg::GlobalOp &applied = applications[{head, arg}];
  if (!applied) {
    auto getStem = [](fg::GlobalOp global) {
      return global.getSymName().rsplit("_dict").first.take_front(40);
    };
    applied = addConstant(family, getStem(head) + "_" + getStem(arg) + "_dict",
                          head, arg);
  }
  return applied;
}

/// Null if the dictionary depends on an erased parameter.
fg::GlobalOp Dictionaries::getConstant(Type type, Use use) {
  if (Layout::isOpaque(type))
    return {};
  if (auto known = constantsByType.find({type, use});
      known != constantsByType.end())
    return known->second;
  Family &family = getFamily(type, use);
  fg::GlobalOp constant = family.blank;
  for (unsigned hole : family.kept) {
    fg::GlobalOp arg =
        getConstant(lowering.layout.getPattern(type).holes[hole].type, use);
    constant = constant && arg ? applyConstant(family, constant, arg) : nullptr;
  }
  return constantsByType[{type, use}] = constant;
}

Value Dictionaries::getAddress(Emitter &emitter, fg::GlobalOp constant) {
  if (!constant)
    return emitter.zero(getType());
  return emitter.create<fg::GlobalAddrOp>(getType(), constant.getSymNameAttr());
}

Value Dictionaries::get(Emitter &emitter, Type type, Use use) {
  if (use == Use::Identity)
    lowering.facts.require(identityIsUsed);
  if (isa<ParamType>(type))
    return emitter.getParam(type).getEvidence(emitter);
  if (Layout::isOpaque(type)) {
    static const char pointerId = 0;
    Entry pointerTo{"pointerTo",
                    {},
                    {getType()},
                    [this](Emitter &inner, Type actual, ValueRange) {
                      return SmallVector{get(
                          inner, fg::PointerType::get(actual), Use::Entries)};
                    }};
    return call(emitter, stripPointer(type), &pointerId, pointerTo, {}).front();
  }
  if (fg::GlobalOp constant = getConstant(type, use))
    return getAddress(emitter, constant);

  Family &family = getFamily(type, use);
  family.isBuiltAtRunTime = true;
  Value dictionary = getAddress(emitter, family.blank);
  for (unsigned hole : family.kept) {
    Type arg = lowering.layout.getPattern(type).holes[hole].type;
    dictionary =
        support.call(emitter, "apply", {dictionary, get(emitter, arg, use)});
  }
  return dictionary;
}

//===----------------------------------------------------------------------===//
// Constants
//===----------------------------------------------------------------------===//

void Dictionaries::initialize(const Constant &constant, int64_t hash) {
  const Family &family = *constant.family;
  fg::GlobalOp global = constant.global;
  Emitter emitter(lowering, global.getLoc());
  emitter.startBody(global.getInitializer());

  std::string name;
  if (support.isLinked("nameOf"))
    name = getNameTemplates(lowering.program, family.pattern);
  Type underlying = lowering.program.getUnderlying(family.pattern);
  int64_t kind =
      Layout::isOpaque(underlying)
          ? 0
          : kinds.lookup(lowering.layout.getPattern(underlying).type);
  SmallVector<Value> values = {emitter.constant(name),
                               emitter.constant(kind),
                               emitter.constant(family.number),
                               emitter.constant(hash),
                               getAddress(emitter, constant.head),
                               getAddress(emitter, constant.arg)};
  for (const Field *field : storedFields) {
    fg::FuncOp function = family.functions.lookup(field);
    values.push_back(function ? emitter.create<fg::FuncRefOp>(
                                    field->type, function.getSymNameAttr())
                              : emitter.zero(field->type));
  }
  emitter.create<fg::YieldOp>(emitter.makeStruct(global.getType(), values));
}

/// Makes what is built at run time find the constants for the same types.
void Dictionaries::internConstants() {
  std::optional<Emitter> emitter;
  for (const Constant &constant : constants) {
    if (!constant.arg || !constant.family->isBuiltAtRunTime)
      continue;
    if (!emitter) {
      fg::FuncOp init = lowering.output.addFunc(
          lowering.inputSymbols.getOp(),
          lowering.output.getSymbols().claim("internDicts"),
          fg::FuncType::get(lowering.getContext(), {}, {}, false));
      init.setInit(true);
      emitter.emplace(lowering, init.getLoc()).startBody(init.getBodyRegion());
    }
    support.call(*emitter, "intern", getAddress(*emitter, constant.global));
  }
}

void Dictionaries::finish() {
  if (!support.isLinked("dict"))
    return;
  if (haveIdentity())
    internConstants();
  auto declaration = cast<fg::TypeOp>(support.link("dict"));
  SmallVector<fg::Field> layout(
      cast<fg::StructType>(declaration.getUnderlying()).getFields());
  for (const Field *field : storedFields)
    layout.push_back({field->name, field->type});
  declaration.setUnderlying(fg::StructType::get(lowering.getContext(), layout));
  for (auto [index, constant] : llvm::enumerate(constants))
    initialize(constant, static_cast<int64_t>(index));
}
