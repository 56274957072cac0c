//===- TypeNames.cpp - Types as Go writes them ----------------------------===//

#include "dialects/Typing/TypeNames.h"

#include "dialects/Typing/Linkage.h"
#include "dialects/Typing/Members.h"
#include "dialects/Typing/Quote.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {
/// Writes types in one of Go's two notations: that of source and of the
/// compiler's messages, or that of the running program.
class TypeWriter {
public:
  TypeWriter(const Program &program, bool runtime)
      : program(program), runtime(runtime), limit(runtime ? 1U << 20 : 400) {}

  static std::string getTemplate(const Program &program, Type type,
                                 bool isInArguments,
                                 ArrayRef<TypeParam> numbered = {}) {
    TypeWriter writer(program, /*runtime=*/true);
    writer.isTemplate = true;
    writer.numbered = numbered;
    writer.isInArguments = isInArguments;
    writer.write(type);
    return writer.take();
  }

  std::string take() {
    if (text.size() > limit) {
      size_t end = limit;
      while ((text[end] & 0xC0) == 0x80)
        --end;
      text.replace(end, std::string::npos, "...");
    }
    return std::move(text);
  }

  void write(Type type) {
    if (text.size() > limit)
      return;
    TypeSwitch<Type>(type)
        .Case([&](fg::BasicType basic) {
          text += stringifyBasicKind(basic.getKind());
        })
        .Case<fg::NamedType, InstanceType>([&](Type) { writeNamed(type); })
        .Case([&](ParamType param) {
          if (isTemplate)
            text += char(isInArguments);
          else
            text += param.getParamName().getValue();
          for (auto [index, each] : llvm::enumerate(numbered))
            if (each.type == param)
              text += llvm::utostr(index) + ";";
        })
        .Case([&](OwnParamType own) { writeOwnParam(own); })
        .Case(
            [&](fg::PointerType pointer) { write("*", pointer.getElement()); })
        .Case([&](fg::SliceType slice) { write("[]", slice.getElement()); })
        .Case([&](fg::ArrayType array) {
          write("[" + llvm::utostr(array.getLength()) + "]",
                array.getElement());
        })
        .Case([&](fg::MapType map) {
          write("map[", map.getKey());
          write("]", map.getElement());
        })
        .Case([&](fg::ChanType channel) {
          auto [prefix, suffix] = spellChannel(channel);
          write(prefix, channel.getElement());
          text += suffix;
        })
        .Case<fg::FuncType, GenericType>(
            [&](Type) { writeMethod("func", type, {}); })
        .Case([&](fg::StructType record) { writeStruct(record); })
        .Case([&](fg::InterfaceType interface) { writeInterface(interface); })
        .Case([&](ConstraintType constraint) { writeConstraint(constraint); })
        .Case([&](fg::BoxType) { text += "box"; })
        .Case([&](fg::UnsafePointerType) { text += "unsafe.Pointer"; })
        .Default([&](Type) { llvm::raw_string_ostream(text) << type; });
  }

  void writeMethod(StringRef name, Type signature,
                   SmallVector<std::string> ownNames) {
    text += getPlainName(name);
    auto generic = dyn_cast<GenericType>(signature);
    if (!generic)
      return writeSignature(cast<fg::FuncType>(signature));
    for (size_t i = ownNames.size(); i < generic.getBounds().size(); ++i)
      ownNames.push_back("P" + llvm::utostr(i + 1) +
                         std::string(binders.size(), '_'));
    binders.push_back(ownNames);
    for (auto [index, bound] : llvm::enumerate(generic.getBounds()))
      write((index ? ", " : "[") + ownNames[index] + " ", bound);
    text += "]";
    writeSignature(generic.getFunction());
    binders.pop_back();
  }

private:
  void write(StringRef prefix, Type type) {
    text += prefix;
    write(type);
  }

  void writeNamed(Type type) {
    const TypeDecl *decl = program.getDecl(type);
    StringRef name = decl ? decl->sourceName : getTypeSymbol(type);
    if (!runtime)
      name.consume_front("main.");
    Operation *op = decl && runtime ? decl->op : nullptr;
    if (StringAttr path = isInArguments ? getSourcePath(op) : nullptr;
        path && name.contains('.') && !name.starts_with("main."))
      text += qualifyByPath(name, path);
    else
      text += name;
    auto outerCount =
        op ? op->getAttrOfType<IntegerAttr>(linkage::outerParams) : nullptr;
    for (auto [index, arg] : llvm::enumerate(getTypeArgs(type))) {
      llvm::SaveAndRestore inside(isInArguments, runtime);
      bool startsOwn = outerCount && outerCount.getValue() == index;
      write(!index ? "[" : startsOwn ? ";" : runtime ? "," : ", ", arg);
    }
    text += getTypeArgs(type).empty() ? "" : "]";
    if (isInArguments)
      text += getLocalSuffix(op);
  }

  void writeOwnParam(OwnParamType own) {
    if (own.getDepth() < binders.size()) {
      ArrayRef<std::string> names = binders.rbegin()[own.getDepth()];
      if (own.getIndex() < names.size()) {
        text += names[own.getIndex()];
        return;
      }
    }
    text += "P" + llvm::utostr(own.getIndex() + 1);
  }

  void writeSignature(fg::FuncType function) {
    text += "(";
    llvm::ListSeparator params, results;
    for (Type param : function.getParams().drop_back(function.getVariadic()))
      write(params, param);
    if (function.getVariadic()) {
      text += params;
      write("...", getComponents(function.getParams().back()).front());
    }
    text += ")";
    if (function.getResults().empty())
      return;
    bool several = function.getResults().size() > 1;
    text += several ? " (" : " ";
    for (Type result : function.getResults())
      write(results, result);
    text += several ? ")" : "";
  }

  /// Writes `keyword{a; b}`, or at run time `keyword { a; b }`.
  void writeBraced(StringRef keyword, size_t count,
                   function_ref<void(size_t)> writeItem) {
    text += keyword;
    text += runtime ? " {" : "{";
    for (size_t i = 0; i < count && text.size() <= limit; ++i) {
      text += i ? ";" : "";
      text += i || runtime ? " " : "";
      writeItem(i);
    }
    text += count && runtime ? " }" : "}";
  }

  /// The name of the package whose import path is `path`.
  StringRef getPackageName(StringRef path) const {
    if (path.empty())
      return "main";
    if (program.isOpen())
      for (auto package : program.getOpenModule().getOps<fg::PackageOp>())
        if (package.getPath() == path)
          return package.getPackageName();
    if (path.contains('/'))
      for (const TypeDecl &decl : program.getTypes())
        if (StringAttr own = getSourcePath(decl.op); own && own == path)
          return decl.sourceName.getValue().split('.').first;
    return path.substr(path.rfind('/') + 1);
  }

  /// A member's name, with its package if it is not exported.
  std::string qualify(StringAttr member) const {
    StringRef name = getPlainName(member), path = getMemberPackage(member);
    if (isExported(name))
      return name.str();
    std::string qualified = (getPackageName(path) + "." + name).str();
    return isInArguments && getPackageName(path) != "main"
               ? qualifyByPath(qualified, path)
               : qualified;
  }

  /// Whether an embedded field's name goes without saying.
  bool isNamedAfterType(const fg::Field &field) const {
    const TypeDecl *decl = program.getDecl(stripPointer(field.type));
    return decl && decl->params.empty() && getLocalSuffix(decl->op).empty() &&
           decl->sourceName.getValue().split('.').second ==
               getPlainName(field.name);
  }

  void writeStruct(fg::StructType record) {
    writeBraced("struct", record.getFields().size(), [&](size_t i) {
      const fg::Field &field = record.getFields()[i];
      std::string name =
          isInArguments ? qualify(field.name) : getPlainName(field.name).str();
      if (!field.embedded)
        text += name + " ";
      else if (isInArguments && !isNamedAfterType(field))
        text += name + " = ";
      write(field.type);
      if (field.tag)
        text += " " + quoteLikeGo(field.tag);
    });
  }

  void writeListedMethod(const fg::Method &method) {
    if (runtime)
      text += qualify(method.name);
    writeMethod(runtime ? "" : method.name.getValue(), method.signature, {});
  }

  void writeInterface(fg::InterfaceType interface) {
    ArrayRef<fg::Method> methods = interface.getMethods();
    if (methods.empty() && !runtime)
      text += "any";
    else
      writeBraced("interface", methods.size(),
                  [&](size_t i) { writeListedMethod(methods[i]); });
  }

  void writeConstraint(ConstraintType constraint) {
    ArrayRef<fg::Method> methods = constraint.getMethods().getMethods();
    auto writeTypeSet = [&] {
      if (constraint.getComparable())
        text += constraint.getRestricted() ? "comparable; " : "comparable";
      llvm::ListSeparator bar(" | ");
      for (const Term &term : constraint.getTerms()) {
        text += bar;
        write(term.tilde ? "~" : "", term.type);
      }
    };
    if (methods.empty() &&
        constraint.getComparable() == constraint.getTerms().empty())
      return writeTypeSet();
    writeBraced("interface", methods.size() + 1, [&](size_t i) {
      return i ? writeListedMethod(methods[i - 1]) : writeTypeSet();
    });
  }

  const Program &program;
  bool runtime;
  /// There, the running program names a package by its path.
  bool isInArguments = false;
  bool isTemplate = false;
  ArrayRef<TypeParam> numbered;
  size_t limit;
  std::string text;
  /// The names of each enclosing generic signature's parameters.
  SmallVector<SmallVector<std::string>, 0> binders;
};
} // namespace

std::pair<StringRef, StringRef> fgg::spellChannel(fg::ChanType type) {
  if (type.getDirection() != fg::Direction::Both)
    return {type.getDirection() == fg::Direction::Send ? "chan<- " : "<-chan ",
            ""};
  // The arrow would go with the outer `chan`.
  auto inner = dyn_cast<fg::ChanType>(type.getElement());
  if (inner && inner.getDirection() == fg::Direction::Receive)
    return {"chan (", ")"};
  return {"chan ", ""};
}

std::string fgg::qualifyByPath(StringRef name, StringRef path) {
  // As in symbols, a dot in the path's last part is escaped.
  size_t last = path.rfind('/') + 1;
  return path.take_front(last).str() +
         llvm::join(llvm::split(path.drop_front(last), '.'), "%2e") +
         name.substr(name.find('.')).str();
}

std::string fgg::describeType(const Program &program, Type type) {
  TypeWriter writer(program, /*runtime=*/false);
  writer.write(type);
  return writer.take();
}

std::string fgg::getRuntimeName(const Program &program, Type type) {
  TypeWriter writer(program, /*runtime=*/true);
  writer.write(type);
  return writer.take();
}

std::string fgg::getLocalSuffix(Operation *declaration) {
  auto number =
      declaration
          ? declaration->getAttrOfType<IntegerAttr>(linkage::localNumber)
          : nullptr;
  return number ? "·" + std::to_string(number.getInt()) : "";
}

std::string fgg::getNameTemplates(const Program &program, Type type) {
  std::string plain = TypeWriter::getTemplate(program, type, false),
              marked = plain;
  std::string inArguments = TypeWriter::getTemplate(program, type, true);
  llvm::replace(marked, '\0', '\1');
  return marked == inArguments ? plain : plain + '\2' + inArguments;
}

std::string fgg::getNameTemplate(const Program &program, Type type,
                                 ArrayRef<TypeParam> params,
                                 bool isInArguments) {
  return TypeWriter::getTemplate(program, type, isInArguments, params);
}

/// What the source calls the own type parameters of a method of `owner`.
static SmallVector<std::string> getOwnParamNames(const Program &program,
                                                 Type owner, StringAttr name) {
  SmallVector<std::string> names;
  owner = stripPointer(owner);
  const TypeDecl *decl = program.getDecl(owner);
  if (const FuncDecl *method = program.getDeclaredMethods(owner).lookup(name)) {
    for (const TypeParam &param : method->getOwnParams())
      names.push_back(param.type.getParamName().str());
  } else if (decl && decl->methodParams) {
    if (auto listed = decl->methodParams.getAs<ArrayAttr>(name))
      for (Attribute each : listed)
        if (auto text = dyn_cast<StringAttr>(each))
          names.push_back(text.str());
  }
  return names;
}

std::string fgg::describeMethod(const Program &program, Type owner,
                                fg::Method method) {
  TypeWriter writer(program, /*runtime=*/false);
  writer.writeMethod(method.name, method.signature,
                     getOwnParamNames(program, owner, method.name));
  return writer.take();
}

std::string fgg::spellBytes(StringRef description) {
  SmallVector<StringRef> parts;
  description.split(parts, "[]uint8");
  std::string text = parts.front().str();
  for (StringRef rest : llvm::drop_begin(parts)) {
    bool isLongerName =
        !rest.empty() && (llvm::isAlnum(rest[0]) || rest[0] == '_');
    text += ((isLongerName ? "[]uint8" : "[]byte") + rest).str();
  }
  return text;
}

std::string fgg::describeMismatch(const Program &program, Type type,
                                  Type interface, const Mismatch &mismatch) {
  auto wanted = [&] {
    return describeMethod(program, interface, mismatch.wanted);
  };
  const Member &found = mismatch.found;
  switch (mismatch.kind) {
  case Mismatch::Kind::MissingMethod:
    return (getMemberPackage(mismatch.wanted.name).empty()
                ? "missing method "
                : "missing unexported method ") +
           wanted();
  case Mismatch::Kind::WrongSignature:
    return "wrong type for method " + getPlainName(found.name).str() +
           ": have " +
           describeMethod(program, found.owner, {found.name, found.type}) +
           ", want " + wanted();
  case Mismatch::Kind::PointerReceiver:
    return "method " + getPlainName(found.name).str() +
           " has a pointer receiver";
  case Mismatch::Kind::ReceiverBounds: {
    std::string text = "method " + wanted() + " exists only for [";
    llvm::ListSeparator comma;
    for (const TypeParam &param : found.decl->getReceiverParams())
      text += StringRef(comma).str() + param.type.getParamName().str() + " " +
              describeType(program, param.bound);
    return text + "]";
  }
  case Mismatch::Kind::NotComparable:
    return describeType(program, type) + " is not comparable";
  case Mismatch::Kind::NotInTypeSet:
    return describeType(program, type) + " is not in " +
           describeType(program, program.getUnderlying(interface));
  }
  llvm_unreachable("unknown kind of mismatch");
}
