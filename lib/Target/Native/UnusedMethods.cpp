//===- UnusedMethods.cpp - Dropping the methods that nothing can call -----===//
//
// A method is needed if a table that has it is reachable, and so is code that
// looks its name up. A linker knows no such "and". So this follows relocations
// from `main` as the linker will, but holds back at each slot of a table until
// its name has been met. The slots that still wait at the end are left null.
//
//===----------------------------------------------------------------------===//

#include "lib/Target/Native/UnusedMethods.h"

#include "lib/Analysis/TextMethods.h"
#include "lib/Conversion/FGToLLVM/Units/MethodSymbols.h"
#include "lib/Conversion/FGToLLVM/Units/TypeIds.h"
#include "runtime/UnitAbi.h"
#include "llvm/ADT/CachedHashString.h"
#include "llvm/Object/ELF.h"
#include "llvm/Support/Endian.h"

#include <unordered_map>

using namespace llvm;
using namespace mlir::fgg::native;
using Elf = object::ELF64LE;

namespace {

enum class Role : uint8_t { Plain, Table, Patterns, Info };

struct Section {
  MutableArrayRef<Elf::Rela> relocations;
  const char *bytes = nullptr;
  Role role = Role::Plain;
  bool isReached = false;
};

struct Object {
  ArrayRef<Elf::Sym> symbols;
  /// For objects with more sections than a symbol has bits for.
  ArrayRef<Elf::Word> sectionIndices;
  const char *names = nullptr;
  std::vector<Section> sections;
  std::vector<bool> isSymbolMet;

  StringRef getName(size_t symbol) const {
    return names + symbols[symbol].st_name;
  }
  /// Null if this object does not define the symbol.
  Section *getSection(size_t symbol) {
    uint32_t index = symbols[symbol].st_shndx;
    if (index == ELF::SHN_XINDEX)
      return &sections[sectionIndices[symbol]];
    return index && index < ELF::SHN_LORESERVE ? &sections[index] : nullptr;
  }
};

struct Reference {
  Object *object;
  Elf::Rela *relocation;
};

class MethodSweeper {
public:
  explicit MethodSweeper(size_t objectCount) { objects.reserve(objectCount); }

  Error add(std::string &bytes);
  void run();

private:
  void addSymbols(Object &object);
  void reach(Object &object, Section *section);
  void reach(StringRef global);
  void follow(Reference reference);
  void meet(uint64_t name);
  void visit(Object &object, const Section &section);
  void await(uint64_t name, Reference reference);

  /// Stands among the hashes of names for what reflection may ask for.
  static constexpr uint64_t anyExported = 0;

  struct Condition {
    bool isMet = false;
    std::vector<Reference> waiting;
  };

  std::vector<Object> objects;
  DenseMap<CachedHashStringRef, std::pair<Object *, Section *>> globals;
  std::unordered_map<uint64_t, Condition> conditions;
  DenseSet<const Elf::Rela *> released;
  std::vector<std::pair<Object *, Section *>> pending;
};

} // namespace

Error MethodSweeper::add(std::string &bytes) {
  auto file = object::ELFFile<Elf>::create(bytes);
  if (!file)
    return file.takeError();
  auto headers = file->sections();
  if (!headers)
    return headers.takeError();
  Object &object = objects.emplace_back();
  object.sections.resize(headers->size());
  for (auto [header, section] : zip_equal(*headers, object.sections)) {
    auto contents = [&]<typename Entry>(Entry *) {
      return MutableArrayRef(
          reinterpret_cast<Entry *>(bytes.data() + header.sh_offset),
          header.sh_size / sizeof(Entry));
    };
    section.bytes = bytes.data() + header.sh_offset;
    if (header.sh_type == ELF::SHT_RELA) {
      object.sections[header.sh_info].relocations =
          contents(static_cast<Elf::Rela *>(nullptr));
    } else if (header.sh_type == ELF::SHT_SYMTAB) {
      object.symbols = contents(static_cast<Elf::Sym *>(nullptr));
      object.names = bytes.data() + (*headers)[header.sh_link].sh_offset;
    } else if (header.sh_type == ELF::SHT_SYMTAB_SHNDX) {
      object.sectionIndices = contents(static_cast<Elf::Word *>(nullptr));
    } else if (header.sh_flags & ELF::SHF_GNU_RETAIN) {
      reach(object, &section);
    }
  }
  addSymbols(object);
  return Error::success();
}

void MethodSweeper::addSymbols(Object &object) {
  object.isSymbolMet.resize(object.symbols.size());
  for (auto [index, symbol] : enumerate(object.symbols)) {
    Section *section = object.getSection(index);
    if (!section)
      continue;
    StringRef name = object.getName(index);
    if (symbol.getType() == ELF::STT_OBJECT)
      section->role = name.starts_with(methodSymbols::table) ? Role::Table
                      : name.starts_with(methodSymbols::patterns)
                          ? Role::Patterns
                      : name.starts_with(methodSymbols::info) ? Role::Info
                                                              : Role::Plain;
    // The linker, too, keeps the first of those that any unit may define.
    if (symbol.getBinding() != ELF::STB_LOCAL)
      globals.try_emplace(CachedHashStringRef(name), &object, section);
  }
}

void MethodSweeper::reach(Object &object, Section *section) {
  if (section && !std::exchange(section->isReached, true))
    pending.emplace_back(&object, section);
}

void MethodSweeper::reach(StringRef global) {
  if (uint64_t name = 0; global.consume_front(methodSymbols::call) &&
                         !global.getAsInteger(16, name))
    return meet(name);
  if (global == methodSymbols::reflection)
    meet(anyExported);
  if (auto [object, section] = globals.lookup(CachedHashStringRef(global));
      object)
    reach(*object, section);
}

void MethodSweeper::follow(Reference reference) {
  Object &object = *reference.object;
  uint32_t symbol = reference.relocation->getSymbol(/*isMips64EL=*/false);
  if (object.isSymbolMet[symbol])
    return;
  object.isSymbolMet[symbol] = true;
  if (object.symbols[symbol].getBinding() == ELF::STB_LOCAL)
    reach(object, object.getSection(symbol));
  else
    reach(object.getName(symbol));
}

void MethodSweeper::meet(uint64_t name) {
  conditions[name].isMet = true;
  for (Reference reference : std::exchange(conditions[name].waiting, {}))
    await(name, reference);
}

void MethodSweeper::await(uint64_t name, Reference reference) {
  if (Condition &condition = conditions[name]; !condition.isMet)
    return condition.waiting.push_back(reference);
  released.insert(reference.relocation);
  follow(reference);
}

void MethodSweeper::visit(Object &object, const Section &section) {
  using fggrt::Method, fggrt::MethodPattern;
  auto isRelocated = [&](uint64_t offset) {
    return binary_search(map_range(section.relocations,
                                   [](const Elf::Rela &each) -> uint64_t {
                                     return each.r_offset;
                                   }),
                         offset);
  };
  for (Elf::Rela &relocation : section.relocations) {
    Reference reference = {&object, &relocation};
    uint64_t offset = relocation.r_offset;
    auto awaitCall = [&](uint64_t nameOffset, uint64_t infoOffset) {
      await(support::endian::read64le(section.bytes + nameOffset), reference);
      if (isRelocated(infoOffset))
        await(anyExported, reference);
    };
    uint64_t inSlot = (offset - sizeof(fggrt::MethodTable)) % sizeof(Method),
             inPattern = offset % sizeof(MethodPattern);
    if (section.role == Role::Table && inSlot == offsetof(Method, code))
      awaitCall(offset - inSlot + offsetof(Method, name),
                offset - inSlot + offsetof(Method, info));
    else if (section.role == Role::Patterns &&
             (inPattern == offsetof(MethodPattern, code) ||
              inPattern == offsetof(MethodPattern, generic)))
      awaitCall(offset - inPattern + offsetof(MethodPattern, name),
                offset - inPattern + offsetof(MethodPattern, info));
    else if (section.role == Role::Info &&
             offset == offsetof(fggrt::MethodInfo, signature))
      await(anyExported, reference);
    else
      follow(reference);
  }
}

void MethodSweeper::run() {
  // The runtime calls these to show a panic's value.
  for (StringRef name : mlir::fgg::getDisplayMethodNames())
    meet(hashMethodName(name));
  reach("main");
  while (!pending.empty()) {
    auto [object, section] = pending.back();
    pending.pop_back();
    visit(*object, *section);
  }
  for (const Condition &condition : make_second_range(conditions))
    for (Reference reference : condition.waiting)
      if (!released.contains(reference.relocation))
        reference.relocation->setSymbolAndType(0, ELF::R_X86_64_NONE,
                                               /*IsMips64EL=*/false);
}

Error mlir::fgg::native::forgetUnusedMethods(
    MutableArrayRef<std::string> objects) {
  MethodSweeper sweeper(objects.size());
  for (std::string &bytes : objects)
    if (Error error = sweeper.add(bytes))
      return error;
  sweeper.run();
  return Error::success();
}
