//===- Descriptions.cpp - What hovers and completions say -----------------===//

#include "lib/LanguageServer/Descriptions.h"

#include "dialects/Typing/TypeNames.h"
#include "lib/Frontend/Syntax/Comments.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/TypeSwitch.h"

namespace mlir::fgg::editor {

using namespace frontend;

static std::string describe(const Analysis &analysis, Type type) {
  // The checker has that for a type with an error.
  if (!type || type.walk([](NoneType) { return WalkResult::interrupt(); })
                   .wasInterrupted())
    return "";
  return spellBytes(describeType(analysis.checked.program, type));
}

StringRef getPrototype(const FuncSpec &function) {
  return function.text.take_front(function.signature->text.end() -
                                  function.text.begin());
}

static std::string describeEntity(const Analysis &analysis,
                                  const Entity &entity) {
  std::string name = entity.name.str(), type = describe(analysis, entity.type);
  // One that is not used yet has no type, but may have been written with one.
  auto describeValue = [&](StringRef keyword, const ValueSpec *spec) {
    if (type.empty() && spec && spec->type)
      type = spec->type->text;
    return (keyword + " " + name + (type.empty() ? "" : " ") + type).str();
  };
  return TypeSwitch<const Entity *, std::string>(&entity)
      .Case([&](const Variable *variable) {
        return describeValue("var", variable->spec);
      })
      .Case([&](const NamedConstant *constant) {
        return describeValue("const", constant->spec) +
               (constant->value ? " = " + constant->value->describe() : "");
      })
      .Case([&](const TypeName *named) {
        if (named->spec)
          return "type " + named->spec->text.str();
        if (!analysis.notes.bounds.contains(named))
          return "type " + name;
        const Expr *bound = analysis.notes.bounds.at(named);
        return "type parameter " + name +
               (bound ? " " + bound->text.str() : "");
      })
      .Case([&](const Function *function) {
        return getPrototype(*function->spec).str();
      })
      .Case([&](const Import *import) {
        return "package " + name + " (\"" + import->path + "\")";
      })
      .Default([&](const Entity *) { return name + " // built in"; });
}

std::string describeDeclaration(const Analysis &analysis, StringRef name,
                                const Meaning &meaning) {
  if (meaning.entity)
    return describeEntity(analysis, *meaning.entity);
  const Member *member = meaning.member;
  const Binding *binding = meaning.binding;
  if (member && !member->isMethod())
    return "field " + name.str() + " " + describe(analysis, member->type);
  // The source of a method speaks of its type's parameters.
  const TypeDecl *generic =
      member && binding ? analysis.checked.program.getDecl(member->owner)
                        : nullptr;
  if (member)
    return "func (" +
           describe(analysis, generic ? generic->getType() : member->owner) +
           ") " +
           (binding ? (name + binding->type->text).str()
                    : describeMethod(analysis.checked.program, member->owner,
                                     {member->name, member->type}));
  if (!binding)
    return name.str();
  // Only a method's type starts without its keyword.
  bool isMethod = isa<FuncTypeExpr>(binding->type) &&
                  !binding->type->text.starts_with("func");
  return ((isMethod ? "func " + name : "field " + name) +
          (isMethod ? "" : " ") + binding->type->text)
      .str();
}

static const Spec *getSpec(const Entity *entity) {
  return TypeSwitch<const Entity *, const Spec *>(entity)
      .Case<Variable, NamedConstant, TypeName, Function>(
          [](const auto *declared) { return declared->spec; })
      .Default(nullptr);
}

std::string getDocumentation(const Meaning &meaning) {
  const Spec *spec = meaning.entity ? getSpec(meaning.entity) : nullptr;
  if (!spec && !meaning.binding)
    return "";
  std::string comment =
      getDocComment(spec ? spec->comments : meaning.binding->comments);
  std::string text;
  for (StringRef line : llvm::split(comment, '\n')) {
    if (!line.consume_front("//")) {
      line.consume_front("/*");
      line.consume_back("*/");
    }
    line.consume_front(" ");
    text += line.str() + "\n";
  }
  return StringRef(text).trim().str();
}

/// The type arguments of a generic function or method, whether written or
/// inferred, and the signature that they give it.
static std::string describeInstance(const Analysis &analysis,
                                    const Occurrence &occurrence) {
  ArrayRef<Type> own;
  for (const auto &[expr, args] : analysis.checked.typeArgs) {
    const auto *selector = dyn_cast<SelectorExpr>(expr);
    if ((selector ? selector->member : expr) == occurrence.name)
      own = args;
  }
  const auto &[entity, binding, member, owner] = occurrence.meaning;
  const auto *function = dyn_cast_if_present<Function>(entity);
  if (member ? !member->isMethod() : !function)
    return "";
  ArrayRef<Type> ofReceiver =
      member ? getTypeArgs(member->owner) : ArrayRef<Type>();
  Type signature = member ? member->type : function->type;
  if (!signature || own.size() != countOwnParams(signature) ||
      (own.empty() && ofReceiver.empty()))
    return "";

  SmallVector<std::string> equations;
  auto equate = [&](StringRef param, Type arg) {
    if (std::string text = describe(analysis, arg); text != param)
      equations.push_back((param + " = " + text).str());
  };
  auto equateAll = [&](BindingList params, ArrayRef<Type> args) {
    for (auto [param, arg] : llvm::zip(params, args))
      equate(param.name->text, arg);
  };
  if (function) {
    equateAll(function->spec->receiver.typeParams, ofReceiver);
    equateAll(function->spec->signature->typeParams, own);
  } else if (const auto *syntax =
                 binding ? dyn_cast<FuncTypeExpr>(binding->type) : nullptr) {
    if (const TypeDecl *decl = analysis.checked.program.getDecl(member->owner))
      for (auto [param, arg] : llvm::zip(decl->params, ofReceiver))
        equate(param.type.getParamName(), arg);
    equateAll(syntax->typeParams, own);
  }
  std::string name = occurrence.name->text.str();
  if (!own.empty())
    name +=
        "[" +
        llvm::join(llvm::map_to_vector(
                       own, [&](Type arg) { return describe(analysis, arg); }),
                   ", ") +
        "]";
  std::string instance =
      describe(analysis, instantiate(signature, own).function);
  return "\n\n// Here" +
         (equations.empty() ? "" : ", with " + llvm::join(equations, ", ")) +
         ":\nfunc " +
         (member ? "(" + describe(analysis, member->owner) + ") " : "") + name +
         StringRef(instance).substr(strlen("func")).str();
}

std::string describeOccurrence(const Analysis &analysis,
                               const Occurrence &occurrence) {
  std::string comment = getDocumentation(occurrence.meaning);
  return "```go\n" +
         describeDeclaration(analysis, occurrence.name->text,
                             occurrence.meaning) +
         describeInstance(analysis, occurrence) + "\n```" +
         (comment.empty() ? "" : "\n\n" + comment);
}

} // namespace mlir::fgg::editor
