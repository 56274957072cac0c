//===- Types.cpp - Types in Go's syntax -----------------------------------===//

#include "lib/Target/Go/Types.h"

#include "dialects/Typing/Fields.h"
#include "dialects/Typing/Members.h"
#include "dialects/Typing/TypeEnv.h"
#include "dialects/Typing/TypeNames.h"
#include "lib/Target/Go/Constants.h"
#include "lib/Target/Go/Packages/PackageNames.h"
#include "lib/Target/Go/Syntax.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/Regex.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

/// A longer type gets an alias, as its text may be exponential in the IR's.
static constexpr size_t kMaxSpelling = 2000;

/// gofmt keeps a struct or an interface on one line only with one short entry.
static constexpr size_t kMaxInlineEntry = 30;

StringRef TypePrinter::print(Type type) {
  if (StringRef known = spellings.lookup(type); !known.empty())
    return known;
  std::string text = spell(type);
  bool isHuge = text.size() > kMaxSpelling && !isOpen(type);
  StringRef spelling = isHuge ? getAlias(type, text) : strings.save(text);
  return spellings[type] = spelling;
}

bool go::isStructBox(const Program &program, Type type) {
  return program.isOpen() && type == fg::BoxType::get(type.getContext());
}

StringRef TypePrinter::declare(const Twine &hint, StringRef definition) {
  StringRef name = names.addGlobal(hint);
  declarations += ("\ntype " + name + " " + definition + "\n").str();
  return name;
}

StringRef TypePrinter::getAlias(Type type, StringRef definition) {
  auto [entry, isNew] = aliases.try_emplace(type);
  if (isNew)
    entry->second = declare("alias", ("= " + definition).str());
  return entry->second;
}

std::string TypePrinter::spell(Type type) {
  auto prefixed = [&](const Twine &prefix, Type element) {
    return (prefix + print(element)).str();
  };
  return TypeSwitch<Type, std::string>(type)
      .Case([](fg::BasicType basic) {
        return basic.getKind() == fg::BasicKind::Uint8
                   ? "byte"
                   : stringifyBasicKind(basic.getKind()).str();
      })
      .Case<fg::NamedType, InstanceType>([&](Type) {
        return names.getGlobal(getTypeSymbol(type)).str() +
               printArgs(getTypeArgs(type));
      })
      .Case([&](ParamType param) {
        return names.getTypeParam(param.getParamName()).str();
      })
      .Case([&](fg::PointerType pointer) {
        return prefixed("*", pointer.getElement());
      })
      .Case([&](fg::UnsafePointerType) {
        return (package ? package->import("unsafe") : "unsafe").str() +
               ".Pointer";
      })
      .Case([&](fg::SliceType slice) {
        return prefixed("[]", slice.getElement());
      })
      .Case([&](fg::ArrayType array) {
        return prefixed("[" + Twine(array.getLength()) + "]",
                        array.getElement());
      })
      .Case([&](fg::MapType map) {
        return prefixed("map[" + print(map.getKey()) + "]", map.getElement());
      })
      .Case([&](fg::ChanType channel) {
        auto [prefix, suffix] = spellChannel(channel);
        return prefixed(prefix, channel.getElement()) + suffix.str();
      })
      .Case([&](fg::FuncType function) {
        return "func" + printSignature(function);
      })
      .Case([&](fg::StructType record) { return spellStruct(record, true); })
      .Case([&](fg::InterfaceType interface) {
        if (!interface.getMethods().empty())
          return spellInterface(type, true);
        return language == Language::FG ? declare("Any", "interface {};").str()
                                        : "any";
      })
      .Case([&](ConstraintType constraint) {
        bool isBare = constraint.getMethods().getMethods().empty() &&
                      constraint.getComparable() && !constraint.getRestricted();
        return isBare ? "comparable" : spellInterface(type, true);
      })
      .Case([&](fg::BoxType) {
        if (isStructBox(program, type))
          return declare("box",
                         ("= struct{ " + kBoxField + " interface{} }").str())
              .str();
        if (program.isOpen())
          return declare("box", "= interface{}").str();
        return declare("box", language == Language::FG ? "interface {};"
                                                       : "interface{}")
            .str();
      })
      .DefaultUnreachable("the verifier admits no other type");
}

std::string TypePrinter::printUnderlying(const TypeDecl &decl) {
  if (auto definition = decl.op->getAttrOfType<TypeAttr>(linkage::definition))
    return print(definition.getValue()).str();
  if (auto record = dyn_cast<fg::StructType>(decl.underlying))
    return spellStruct(record, false, &decl);
  if (isa<fg::InterfaceType, ConstraintType>(decl.underlying))
    return spellInterface(decl.underlying, false, &decl);
  return print(decl.underlying).str();
}

std::string TypePrinter::printSignature(fg::FuncType signature,
                                        ArrayRef<StringRef> paramNames,
                                        unsigned skipped,
                                        ArrayRef<StringRef> resultNames) {
  ArrayRef<Type> params = signature.getParams(),
                 results = signature.getResults();
  std::string text = "(";
  for (size_t i = skipped; i < params.size(); ++i) {
    text += i > skipped ? ", " : "";
    if (!paramNames.empty())
      text += (paramNames[i] + " ").str();
    bool isRest = signature.getVariadic() && i + 1 == params.size();
    text += isRest ? "..." : "";
    text += print(isRest ? getComponents(params[i]).front() : params[i]);
  }
  if (results.empty())
    return text + ")";
  std::string list;
  for (auto [index, type] : llvm::enumerate(results))
    list += ((index ? ", " : "") +
             (resultNames.empty() ? "" : resultNames[index].str() + " ") +
             print(type))
                .str();
  return text + (results.size() == 1 && resultNames.empty()
                     ? ") " + list
                     : ") (" + list + ")");
}

std::string TypePrinter::preferRunes(StringRef method,
                                     std::string signature) const {
  if (!package || !llvm::is_contained({"Format", "ReadRune", "Scan"}, method))
    return signature;
  return llvm::Regex("([( ])int32([,)])").sub("\\1rune\\2", signature);
}

std::string TypePrinter::printParams(ArrayRef<TypeParam> params) {
  std::string text;
  for (const TypeParam &param : params)
    text += ((text.empty() ? "[" : ", ") + print(param.type) + " " +
             print(param.bound))
                .str();
  return text.empty() ? text : text + "]";
}

std::string TypePrinter::printArgs(TypeRange args) {
  std::string text;
  for (Type arg : args)
    text += ((text.empty() ? "[" : ", ") + print(arg)).str();
  return text.empty() ? text : text + "]";
}

static std::string spellBraced(StringRef keyword, ArrayRef<std::string> entries,
                               bool mayInline) {
  std::string text = keyword.str();
  if (entries.empty())
    return text + "{}";
  if (mayInline && entries.size() == 1 &&
      entries[0].size() < kMaxInlineEntry - 4 &&
      !StringRef(entries[0]).contains('\n'))
    return text + "{ " + entries[0] + " }";
  text += " {";
  for (const std::string &entry : entries) {
    text += "\n\t";
    writeIndented(entry, 1, text);
  }
  return text + "\n}";
}

//===----------------------------------------------------------------------===//
// Structs
//===----------------------------------------------------------------------===//

/// The name that Go gives to `field` if it is to be embedded, or nothing. Where
/// that is not the IR's name, it is embedded only to promote its methods.
StringRef TypePrinter::getEmbeddedName(const fg::Field &field) {
  if (!field.embedded)
    return {};
  Type type = stripPointer(field.type);
  StringAttr symbol = getTypeSymbol(type);
  StringRef name = symbol ? names.getGlobal(symbol) : print(type);
  if (name == field.name.getValue())
    return name;
  if (TypeEnv(program).getCandidateMethods(type).empty())
    return {};
  return symbol ? name : getAlias(type, name);
}

/// How a struct lists `field`, if it is to be embedded; otherwise nothing.
std::string TypePrinter::spellEmbedded(fg::StructType record,
                                       const fg::Field &field) {
  Type type = stripPointer(field.type);
  std::string star = type == field.type ? "" : "*";
  if (!package) {
    StringRef name = getEmbeddedName(field);
    return name.empty() ? "" : star + name.str() + printArgs(getTypeArgs(type));
  }
  if (!field.embedded)
    return "";
  StringRef alias = package->plan.getEmbeddingAlias(record, field);
  if (alias.empty())
    return star +
           (isa<fg::BasicType>(type) ? getPlainName(field.name) : print(type))
               .str();
  if (package->package.aliases.try_emplace(alias, type).second) {
    std::string definition = print(type).str();
    declarations += ("\ntype " + alias + " = " + definition + "\n").str();
  }
  return star + alias.str();
}

StringRef TypePrinter::getFieldName(Type record, const fg::Field &field) {
  if (package) {
    const TypeDecl *decl = program.getDecl(record);
    bool isOfExternal = decl && (isExternal(decl->op) ||
                                 decl->op->hasAttr(linkage::definition));
    StringRef alias = isOfExternal
                          ? ""
                          : package->plan.getEmbeddingAlias(
                                program.getAs<fg::StructType>(record), field);
    return alias.empty() ? names.getField(field.name) : alias;
  }
  StringRef embedded = getEmbeddedName(field);
  return embedded.empty() ? names.getField(field.name) : embedded;
}

static size_t countCharacters(StringRef text) {
  return llvm::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; });
}

using Row = SmallVector<std::string, 3>;

/// Pads the cells of a column to one width. As in gofmt, a column goes on for
/// as long as each row has a cell after it, and ends with a multi-line row.
static void alignColumn(MutableArrayRef<Row> rows, size_t column) {
  while (!rows.empty()) {
    size_t count = 0, width = 0;
    while (count < rows.size() && rows[count].size() > column + 1) {
      width = std::max(width, countCharacters(rows[count][column]));
      if (StringRef(rows[count++].back()).contains('\n'))
        break;
    }
    for (Row &row : rows.take_front(count))
      row[column].append(width - countCharacters(row[column]), ' ');
    rows = rows.drop_front(std::max<size_t>(count, 1));
  }
}

/// The lines to put above a field or a method of `decl`, which may be null.
static std::string getMemberDoc(const TypeDecl *decl, StringAttr member) {
  auto docs = decl
                  ? decl->op->getAttrOfType<DictionaryAttr>(linkage::memberDocs)
                  : nullptr;
  auto doc = docs ? docs.getAs<StringAttr>(getPlainName(member)) : nullptr;
  return doc ? doc.str() + "\n" : "";
}

std::string TypePrinter::spellStruct(fg::StructType record, bool mayInline,
                                     const TypeDecl *decl) {
  if (StringRef foreign = package ? package->getForeignStruct(record) : "";
      !foreign.empty())
    return foreign.str();
  SmallVector<Row> rows;
  for (const fg::Field &field : record.getFields()) {
    if (std::string doc = getMemberDoc(decl, field.name); !doc.empty())
      rows.push_back({StringRef(doc).drop_back().str()});
    Row &row = rows.emplace_back();
    if (std::string embedded = spellEmbedded(record, field); !embedded.empty())
      row = {embedded};
    else
      row = {names.getField(field.name).str(), print(field.type).str()};
    // In one package, only a tag can tell the blank fields of two apart.
    StringRef tag = field.tag         ? field.tag.getValue()
                    : field.isBlank() ? getMemberPackage(field.name)
                                      : "";
    if (tag.empty())
      continue;
    mayInline = false;
    if (StringRef(row.back()).contains('\n'))
      row.back() += " " + quoteString(tag);
    else
      row.push_back(quoteString(tag));
  }
  alignColumn(rows, 0);
  alignColumn(rows, 1);
  return spellBraced(
      "struct",
      llvm::map_to_vector(rows,
                          [](const Row &row) { return llvm::join(row, " "); }),
      mayInline);
}

//===----------------------------------------------------------------------===//
// Interfaces
//===----------------------------------------------------------------------===//

std::string TypePrinter::spellMethod(const fg::Method &method,
                                     const TypeDecl *decl) {
  ArrayAttr sourceNames = decl && decl->methodParams
                              ? decl->methodParams.getAs<ArrayAttr>(method.name)
                              : nullptr;
  SmallVector<Type> own;
  for (unsigned i = 0, count = countOwnParams(method.signature); i < count;
       ++i) {
    auto name = sourceNames && i < sourceNames.size()
                    ? dyn_cast<StringAttr>(sourceNames[i])
                    : nullptr;
    // A name from an embedded interface may be that of an outer parameter.
    if (!name || llvm::any_of(decl->params, [&](const TypeParam &outer) {
          return outer.type.getParamName() == name;
        }))
      name = StringAttr::get(program.getContext(),
                             "P" + Twine(i + 1) + "." + Twine(genericDepth));
    own.push_back(ParamType::get(name));
  }
  OpenedSignature opened = instantiate(method.signature, own);
  SmallVector<TypeParam> params;
  for (auto [type, bound] : llvm::zip_equal(own, opened.bounds))
    params.push_back({cast<ParamType>(type), bound});

  llvm::SaveAndRestore nested(genericDepth, genericDepth + !own.empty());
  std::string text = names.getMethod(method.name).str() + printParams(params);
  return text + preferRunes(method.name, printSignature(opened.function));
}

std::string TypePrinter::spellTypeSet(ConstraintType constraint) {
  // No type is both, so this intersection is the empty set.
  if (constraint.getTerms().empty())
    return "int\nstring";
  return llvm::join(
      llvm::map_to_vector(
          constraint.getTerms(),
          [&](const Term &term) {
            return ((term.tilde ? "~" : "") + print(term.type)).str();
          }),
      " | ");
}

std::string TypePrinter::spellInterface(Type type, bool mayInline,
                                        const TypeDecl *decl) {
  SmallVector<std::string> entries;
  if (auto constraint = dyn_cast<ConstraintType>(type)) {
    if (constraint.getComparable())
      entries.push_back("comparable");
    if (constraint.getRestricted())
      entries.push_back(spellTypeSet(constraint));
    type = constraint.getMethods();
  }
  auto interface = cast<fg::InterfaceType>(type);
  DenseSet<StringAttr> embedded;
  for (const fg::Method &method : interface.getMethods()) {
    if (!package || !isExternalMember(package->plan.order, method.name) ||
        embedded.contains(method.name))
      continue;
    if (Type carrier = package->findCarrier(method.name, interface)) {
      entries.push_back(print(carrier).str());
      embedded.insert_range(getMemberNames(program.getUnderlying(carrier)));
    }
  }
  for (const fg::Method &method : interface.getMethods())
    if (!embedded.contains(method.name))
      entries.push_back(getMemberDoc(decl, method.name) +
                        spellMethod(method, decl));
  return spellBraced("interface", entries, mayInline);
}
