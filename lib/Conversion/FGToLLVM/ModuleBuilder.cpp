//===- ModuleBuilder.cpp - Functions and data in the LLVM dialect ---------===//

#include "lib/Conversion/FGToLLVM/ModuleBuilder.h"

#include "mlir/Dialect/LLVMIR/LLVMDialect.h"
#include "runtime/Library/Library.h"
#include "llvm/IR/Attributes.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

namespace {

enum class Effect : uint8_t {
  Any,
  Borrows,
  Panics,
  Inspects,
  Creates,
  Reads,
  Allocates
};

struct RuntimeFunction {
  StringRef name;
  Signature (*getSignature)(const Layouts &);
  Effect effect;
};

/// The LLVM types of the registers that a C type is passed in.
template <typename T>
void appendRegisters(SmallVectorImpl<Type> &types, const Layouts &layouts) {
  if constexpr (std::is_pointer_v<T>) {
    types.push_back(layouts.pointerType);
  } else if constexpr (std::is_same_v<T, double>) {
    types.push_back(Float64Type::get(layouts.wordType.getContext()));
  } else if constexpr (std::is_same_v<T, fggrt::Complex>) {
    types.append(2, Float64Type::get(layouts.wordType.getContext()));
  } else if constexpr (std::is_same_v<T, fggrt::Interface>) {
    types.append(2, layouts.pointerType);
  } else if constexpr (llvm::is_one_of<T, fggrt::String, fggrt::Span>()) {
    types.append({layouts.pointerType, layouts.wordType});
  } else if constexpr (!std::is_void_v<T>) {
    static_assert(std::is_scalar_v<T> && sizeof(T) == wordSize);
    types.push_back(layouts.wordType);
  }
}

template <typename>
struct CFunction;

template <typename Result, typename... Params>
struct CFunction<Result(Params...)> {
  static Signature getSignature(const Layouts &layouts) {
    Signature signature;
    (appendRegisters<Params>(signature.params, layouts), ...);
    appendRegisters<Result>(signature.results, layouts);
    return signature;
  }
};

constexpr RuntimeFunction runtimeTable[] = {
#define FGG_RUNTIME(Result, name, params, effect, gate)                        \
  {"fgg" #name, CFunction<decltype(fggrt::fgg##name)>::getSignature,           \
   Effect::effect},
#include "runtime/AllFunctions.def"
};

/// For a definition. LLVM must not read what is shared, as copies may differ.
LLVM::Linkage convert(Linkage linkage) {
  switch (linkage) {
  case Linkage::Private:
    return LLVM::Linkage::Internal;
  case Linkage::Exported:
    return LLVM::Linkage::External;
  case Linkage::Imported:
    return LLVM::Linkage::AvailableExternally;
  case Linkage::Shared:
    return LLVM::Linkage::Linkonce;
  }
  llvm_unreachable("unknown linkage");
}

void addAttributes(LLVM::LLVMFuncOp func, ArrayRef<Attribute> added) {
  SmallVector<Attribute> all(func.getPassthroughAttr().getValue());
  llvm::append_range(all, added);
  func.setPassthroughAttr(ArrayAttr::get(func.getContext(), all));
}

void setEffect(LLVM::LLVMFuncOp func, Effect effect) {
  using enum LLVM::ModRefInfo;
  Builder builder(func.getContext());
  auto returnsAfter = [&](LLVM::ModRefInfo other, LLVM::ModRefInfo arguments,
                          LLVM::ModRefInfo hidden) {
    func.setWillReturn(true);
    func.setMemoryEffectsAttr(
        LLVM::MemoryEffectsAttr::get(func.getContext(), other, arguments,
                                     hidden, NoModRef, NoModRef, NoModRef));
  };

  if (effect == Effect::Borrows || effect == Effect::Creates)
    for (auto [index, type] : llvm::enumerate(func.getArgumentTypes()))
      if (isa<LLVM::LLVMPointerType>(type))
        func.setArgAttr(index, LLVM::LLVMDialect::getNoCaptureAttrName(),
                        builder.getUnitAttr());

  switch (effect) {
  case Effect::Any:
  case Effect::Borrows:
    return;
  case Effect::Panics:
    return addAttributes(func, {builder.getStringAttr("noreturn"),
                                builder.getStringAttr("cold")});
  case Effect::Inspects:
    return returnsAfter(Ref, Ref, Ref);
  case Effect::Creates:
    return returnsAfter(Ref, Ref, ModRef);
  case Effect::Reads:
    return returnsAfter(NoModRef, Ref, NoModRef);
  case Effect::Allocates:
    break;
  }
  // This lets LLVM remove an allocation that inlining has made useless.
  returnsAfter(Ref, NoModRef, ModRef);
  auto kind = llvm::AllocFnKind::Alloc | llvm::AllocFnKind::Zeroed;
  addAttributes(func, {builder.getStrArrayAttr(
                           {"allockind", std::to_string(uint64_t(kind))}),
                       builder.getStrArrayAttr({"alloc-family", "fgg"})});
  func.setResultAttr(0, LLVM::LLVMDialect::getNoAliasAttrName(),
                     builder.getUnitAttr());
  func.setResultAttr(0, LLVM::LLVMDialect::getNonNullAttrName(),
                     builder.getUnitAttr());
}

} // namespace

Symbol Function::getSymbol() const {
  return Symbol::get(cast<LLVM::LLVMFuncOp>(op).getSymNameAttr());
}

void Function::setAlwaysInline() const {
  cast<LLVM::LLVMFuncOp>(op).setAlwaysInline(true);
}

void Function::setUnoptimized() const {
  auto func = cast<LLVM::LLVMFuncOp>(op);
  func.setNoInline(true);
  func.setOptimizeNone(true);
}

void Function::setNamed(StringRef name) const {
  addAttributes(
      cast<LLVM::LLVMFuncOp>(op),
      Builder(op->getContext()).getStrArrayAttr({fggrt::namedAttribute, name}));
}

void Function::setBorrowed(unsigned param) const {
  cast<LLVM::LLVMFuncOp>(op).setArgAttr(
      param, LLVM::LLVMDialect::getNoCaptureAttrName(),
      UnitAttr::get(op->getContext()));
}

void Function::setSeldomRun() const {
  auto func = cast<LLVM::LLVMFuncOp>(op);
  func.setNoInline(true);
  addAttributes(func, StringAttr::get(op->getContext(), "minsize"));
}

ModuleBuilder::ModuleBuilder(ModuleOp module, Layouts &layouts,
                             DebugInfo &places, bool isUnit)
    : layouts(layouts), places(places),
      debug(places.isForDebuggers ? &places : nullptr), isUnit(isUnit),
      builder(OpBuilder::atBlockEnd(module.getBody())), loc(module.getLoc()) {}

Symbol ModuleBuilder::reserve(const Twine &name, Linkage linkage) {
  if (linkage != Linkage::Private)
    return Symbol::get(builder.getContext(),
                       names.try_emplace(name.str()).first->getKey());
  constexpr size_t maxLength = 120;
  std::string stem = name.str().substr(0, maxLength);
  llvm::replace(stem, '\0', '_');
  std::string unique = stem;
  while (!names.try_emplace(unique).second)
    unique = stem + "." + std::to_string(++names[stem]);
  return Symbol::get(builder.getContext(), unique);
}

Type ModuleBuilder::getResultType(ArrayRef<Type> results) {
  if (results.empty())
    return LLVM::LLVMVoidType::get(builder.getContext());
  if (results.size() == 1)
    return results.front();
  return LLVM::LLVMStructType::getLiteral(builder.getContext(), results);
}

Function ModuleBuilder::declare(Location loc, StringRef name,
                                const Signature &signature, Linkage linkage,
                                ArrayRef<Attribute> attributes) {
  Type result = getResultType(signature.results);
  auto func = LLVM::LLVMFuncOp::create(
      builder, loc, name, LLVM::LLVMFunctionType::get(result, signature.params),
      convert(linkage));
  func.setNoUnwind(true);
  if (!attributes.empty())
    func.setPassthroughAttr(builder.getArrayAttr(attributes));
  return {func, loc};
}

Function ModuleBuilder::createFunction(Location loc, const Twine &name,
                                       const Signature &signature,
                                       Linkage linkage) {
  // Endless recursion must overflow the stack, and no frame may step over the
  // guard.
  StringRef symbol = reserve(name, linkage).getValue();
  Function function =
      declare(loc, symbol, signature, linkage,
              {builder.getStrArrayAttr({"disable-tail-calls", "true"}),
               builder.getStrArrayAttr({"probe-stack", "inline-asm"})});
  function.scope = places.createFunction(symbol, loc);
  function.op->setLoc(FusedLoc::get(loc.getContext(), loc, function.scope));
  if (debug) {
    // Profilers follow these.
    cast<LLVM::LLVMFuncOp>(function.op)
        .setFramePointerAttr(LLVM::FramePointerKindAttr::get(
            loc.getContext(), LLVM::framePointerKind::FramePointerKind::All));
  }
  return function;
}

Function ModuleBuilder::declareFunction(StringRef name,
                                        const Signature &signature) {
  return declare(loc, name, signature, Linkage::Exported, {});
}

Function ModuleBuilder::getRuntimeFunction(Runtime id) {
  Function &function = runtimeFunctions[id];
  if (!function) {
    const RuntimeFunction &entry = runtimeTable[size_t(id)];
    function =
        declare(loc, entry.name, entry.getSignature(layouts), Linkage::Exported,
                builder.getStringAttr(fggrt::runtimeAttribute));
    setEffect(cast<LLVM::LLVMFuncOp>(function.op), entry.effect);
  }
  return function;
}

std::pair<Function, Signature>
ModuleBuilder::findRuntimeFunction(StringRef symbol) {
  static_assert(std::size(runtimeTable) <= 1 << 8 * sizeof(Runtime));
  for (auto [index, entry] : llvm::enumerate(runtimeTable))
    if (entry.name == symbol)
      return {getRuntimeFunction(Runtime(index)), entry.getSignature(layouts)};
  return {};
}

Function ModuleBuilder::getLibcFunction(StringRef name,
                                        const Signature &signature) {
  Function &function = libcFunctions[name];
  if (!function)
    function = declareFunction(name, signature);
  return function;
}

Function ModuleBuilder::getMarkRecovery() {
  Function function =
      getLibcFunction(fggrt::markRecoverySymbol,
                      {{layouts.pointerType}, {builder.getI32Type()}});
  cast<LLVM::LLVMFuncOp>(function.op)
      .setPassthroughAttr(builder.getStrArrayAttr({"returns_twice"}));
  return function;
}

/// LLVM makes a new constant for each field that is set, so no struct is wide.
static Value buildStruct(OpBuilder &builder, Location loc,
                         ArrayRef<Value> fields) {
  constexpr size_t maxFields = 32;
  SmallVector<Value> groups;
  if (fields.size() > maxFields) {
    for (; !fields.empty();
         fields = fields.drop_front(std::min(maxFields, fields.size())))
      groups.push_back(buildStruct(builder, loc, fields.take_front(maxFields)));
    return buildStruct(builder, loc, groups);
  }
  Value whole = LLVM::ZeroOp::create(
      builder, loc,
      LLVM::LLVMStructType::getLiteral(
          builder.getContext(), llvm::to_vector(ValueRange(fields).getTypes()),
          /*isPacked=*/true));
  for (auto [position, field] : llvm::enumerate(fields))
    if (!field.getDefiningOp<LLVM::ZeroOp>())
      whole = LLVM::InsertValueOp::create(builder, loc, whole, field,
                                          ArrayRef(int64_t(position)));
  return whole;
}

static APInt getBits(Attribute number) {
  auto integer = dyn_cast<IntegerAttr>(number);
  return integer ? integer.getValue()
                 : cast<FloatAttr>(number).getValue().bitcastToAPInt();
}

/// `data` is sorted. The numbers between two addresses become one array of
/// bytes.
static Value buildConstant(OpBuilder &builder, Location loc, const Data &data) {
  constexpr uint64_t maxGapInBytes = 256;
  Type pointer = LLVM::LLVMPointerType::get(builder.getContext());
  SmallVector<Value> fields;
  std::string bytes;
  uint64_t end = 0;
  auto finishBytesAt = [&](uint64_t offset) {
    if (!bytes.empty())
      fields.push_back(LLVM::ConstantOp::create(
          builder, loc,
          LLVM::LLVMArrayType::get(builder.getI8Type(), bytes.size()),
          builder.getStringAttr(bytes)));
    if (offset > end)
      fields.push_back(LLVM::ZeroOp::create(
          builder, loc,
          LLVM::LLVMArrayType::get(builder.getI8Type(), offset - end)));
    bytes.clear();
    end = offset;
  };
  for (auto [offset, value] : data.items) {
    auto target = dyn_cast<Symbol>(value);
    if (target || offset - end > maxGapInBytes)
      finishBytesAt(offset);
    if (target) {
      fields.push_back(
          LLVM::AddressOfOp::create(builder, loc, pointer, target));
      end += wordSize;
      continue;
    }
    APInt bits = getBits(value);
    unsigned size = bits.getBitWidth() / 8;
    bytes.resize(bytes.size() + (offset - end) + size);
    llvm::StoreIntToMemory(
        bits, reinterpret_cast<uint8_t *>(bytes.data()) + bytes.size() - size,
        size);
    end = offset + size;
  }
  finishBytesAt(data.size);
  // The backend finds roots by their type, after optimisation.
  if (data.isRoot)
    fields.push_back(LLVM::ZeroOp::create(
        builder, loc, LLVM::LLVMArrayType::get(pointer, 0)));
  return buildStruct(builder, loc, fields);
}

void ModuleBuilder::defineData(Symbol symbol, Data data) {
  llvm::sort(data.items, [](const Data::Item &lhs, const Data::Item &rhs) {
    return lhs.offset < rhs.offset;
  });
  auto initializer = std::make_unique<Block>();
  OpBuilder writer(loc.getContext());
  writer.setInsertionPointToEnd(initializer.get());
  Value whole = buildConstant(writer, loc, data);
  LLVM::ReturnOp::create(writer, loc, whole);

  auto global = LLVM::GlobalOp::create(builder, loc, whole.getType(),
                                       data.isConstant, convert(data.linkage),
                                       symbol.getValue(), {}, wordSize);
  if (!data.section.empty())
    global.setSection(data.section);
  if (data.description)
    global.setDbgExprsAttr(builder.getArrayAttr(data.description));
  global.getInitializerRegion().push_back(initializer.release());
}

Symbol ModuleBuilder::declareData(Symbol symbol, bool mayBeAbsent) {
  LLVM::GlobalOp::create(
      builder, loc, LLVM::LLVMArrayType::get(builder.getI8Type(), 0),
      /*isConstant=*/false,
      mayBeAbsent ? LLVM::Linkage::ExternWeak : LLVM::Linkage::External,
      symbol.getValue(), {}, wordSize);
  return symbol;
}

void ModuleBuilder::defineBytes(Symbol symbol, StringRef bytes) {
  LLVM::GlobalOp::create(
      builder, loc, LLVM::LLVMArrayType::get(builder.getI8Type(), bytes.size()),
      /*isConstant=*/true, LLVM::Linkage::Private, symbol.getValue(),
      builder.getStringAttr(bytes), /*alignment=*/1);
}

Symbol ModuleBuilder::createData(const Twine &name, Data data) {
  Symbol symbol = reserve(name, data.linkage);
  defineData(symbol, std::move(data));
  return symbol;
}

Symbol ModuleBuilder::getBytes(StringRef bytes) {
  if (bytes.empty())
    return {};
  Symbol &symbol = byteStrings[bytes];
  if (!symbol)
    defineBytes(symbol = reserve("go.bytes"), bytes);
  return symbol;
}

Symbol ModuleBuilder::getZeros(uint64_t size) {
  // Constants take room in the executable, and variables do not.
  constexpr uint64_t minSize = 128, maxConstantSize = 4096;
  // What has no size has one address in all units.
  bool isShared = isUnit && size == 0;
  size = isShared ? 1 : llvm::PowerOf2Ceil(std::max(size, minSize));
  Symbol &symbol = zeros[size];
  if (!symbol)
    symbol =
        createData(isShared ? "go.nothing" : "go.zeros",
                   {.size = size,
                    .isConstant = size <= maxConstantSize,
                    .linkage = isShared ? Linkage::Shared : Linkage::Private});
  return symbol;
}

Attribute ModuleBuilder::getInteger(unsigned bits, uint64_t value) {
  return builder.getIntegerAttr(builder.getIntegerType(bits),
                                APInt(64, value).trunc(bits));
}

void ModuleBuilder::addString(Data &data, uint64_t offset, StringRef text) {
  data.add(offset + offsetof(fggrt::String, data), getBytes(text));
  data.add(offset + offsetof(fggrt::String, length), getWord(text.size()));
}

Attribute ModuleBuilder::getAliasNode(StringRef aliasClass) {
  if (Attribute known = aliasNodes.lookup(aliasClass))
    return known;
  MLIRContext *context = builder.getContext();
  Attribute parent =
      aliasClass.contains('/')
          ? getAliasNode(aliasClass.rsplit('/').first)
          : LLVM::TBAARootAttr::get(context, builder.getStringAttr("go"));
  return aliasNodes[aliasClass] = LLVM::TBAATypeDescriptorAttr::get(
             context, aliasClass,
             {LLVM::TBAAMemberAttr::get(cast<LLVM::TBAANodeAttr>(parent), 0)});
}

ArrayAttr ModuleBuilder::getAliasTags(StringRef aliasClass) {
  if (aliasClass.empty() || layouts.fields.mixesTypes())
    return {};
  auto [known, isNew] = aliasTags.try_emplace(aliasClass);
  ArrayAttr &tags = known->second;
  if (isNew && !layouts.isPunned(aliasClass)) {
    auto type = cast<LLVM::TBAATypeDescriptorAttr>(getAliasNode(aliasClass));
    tags = builder.getArrayAttr({LLVM::TBAATagAttr::get(type, type, 0)});
  }
  return tags;
}
