//===- Display.cpp - Printing translated values ---------------------------===//
//
// The paper's programs print nothing. One that does must not show its
// dictionaries, and `fmt` no longer knows an erased `String` method. So each
// printed value is first read back, by a method that every type gets:
//
//   func (this Cons) display() any {
//     return Cons_display{this.head.(Displayable).display(), ...}
//   }
//
// `Cons_display` has the source's fields, and shows as `Cons`. Type arguments
// are not shown. None of this is declared for a program that does not need it.
//
//===----------------------------------------------------------------------===//

#include "lib/Analysis/TextMethods.h"
#include "lib/Strategies/DictPaper/Translator.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Unicode.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::paper;

/// The method that `fmt` would call on a value of `type`. Its result may be a
/// type parameter, which stands for `string` in some instances.
const FuncDecl *Translator::findDisplayMethod(Type type, Look look) const {
  const TypeDecl *decl = program.getDecl(type);
  for (const TextMethod &method :
       findTextMethods(TypeEnv(program), decl ? decl->getType() : type))
    if (look == (method.isForGoSyntax() ? Look::GoSyntax : Look::Text))
      return method.decl;
  return nullptr;
}

LogicalResult Translator::planDisplay() {
  auto findPrint = [&](Operation *op) {
    std::optional<PrintCall> call = PrintCall::match(op);
    return call && llvm::any_of(call->values,
                                [&](Value each) { return needsDisplay(each); })
               ? WalkResult::interrupt()
               : WalkResult::advance();
  };
  if (llvm::none_of(*module.getBody(), [&](Operation &decl) {
        return !isPrintingSupport(&decl) &&
               decl.walk(findPrint).wasInterrupted();
      }))
    return success();

  auto add = [&](Look look, StringRef name) {
    if (!displayMethods.contains(look))
      displayMethods[look] = {names.claimMember(name), getSignature({}, any)};
  };
  for (Type type : sourceTypes) {
    if (const TypeDecl *decl = program.getDecl(type);
        decl && !decl->params.empty() && fieldsOf.contains(type))
      add(Look::Fields, "display");
    for (Look look : {Look::Text, Look::GoSyntax}) {
      const FuncDecl *method = findDisplayMethod(type, look);
      if (!method)
        continue;
      if (isa<ParamType>(method->signature.getResults()[0]))
        refuse({method->op->getLoc(),
                "a method that fmt calls for some type arguments only"});
      add(Look::Fields, "display");
      add(look, look == Look::Text ? "displayText" : "displayGoSyntax");
    }
  }
  if (!displayMethods.empty())
    displayable = names.claimType("Displayable");
  return failure(hasFailed);
}

//===----------------------------------------------------------------------===//
// Calls
//===----------------------------------------------------------------------===//

/// How each directive of a format looks at its operand. Fails for a directive
/// that does not just take the next one.
static FailureOr<SmallVector<Look>> parseFormat(StringRef format) {
  SmallVector<Look> looks;
  while (!(format = format.split('%').second).empty()) {
    StringRef flags = format.take_while(
        [](char c) { return StringRef("+-# .0123456789").contains(c); });
    StringRef verb = format.substr(flags.size(), 1);
    format = format.substr(flags.size() + 1);
    if (verb == "*" || verb == "[")
      return failure();
    if (verb == "v" && flags.contains('#'))
      looks.push_back(Look::GoSyntax);
    else if (verb != "%")
      looks.push_back(StringRef("vsqxX").contains(verb) ? Look::Text
                                                        : Look::Fields);
  }
  return looks;
}

SmallVector<Look> Translator::getLooks(const PrintCall &call) {
  SmallVector<Look> looks;
  if (call.format && displayMethods.size() > 1) {
    std::optional<StringRef> format = call.getConstantFormat();
    FailureOr<SmallVector<Look>> parsed =
        format ? parseFormat(*format) : FailureOr<SmallVector<Look>>();
    if (succeeded(parsed))
      looks = *parsed;
    else
      refuse({loc, "a format that does not tell whether fmt calls String"});
  }
  looks.resize(call.values.size(),
               call.printsResult ? Look::GoSyntax : Look::Text);
  return looks;
}

Value Translator::display(Value value, Look look) {
  if (displayMethods.empty())
    return value;
  if (!displayMethods.contains(look))
    look = Look::Fields;
  return callMethod(assertTo(value, displayable), displayMethods[look], {});
}

Value Translator::translatePrint(const PrintCall &call) {
  fg::CallOp op = call.op;
  SmallVector<Value> operands, values;
  if (call.format)
    operands.push_back(translateAs(call.format, call.format.getType()));
  for (auto [value, look] : llvm::zip_equal(call.values, getLooks(call)))
    values.push_back(upcast(needsDisplay(value)
                                ? display(translate(value), look)
                                : translate(value),
                            any));
  operands.push_back(
      call.printsResult
          ? values.front()
          : create<fg::SequenceOp>(op.getArgs().back().getType(), values));
  Operation *result = builder.cloneWithoutRegions(*op);
  result->setOperands(operands);
  return result->getNumResults() == 1 ? result->getResult(0) : Value();
}

//===----------------------------------------------------------------------===//
// Methods
//===----------------------------------------------------------------------===//

static bool isExported(StringRef name) {
  const auto *start = reinterpret_cast<const llvm::UTF8 *>(name.begin());
  llvm::UTF32 first = 0;
  llvm::convertUTF8Sequence(&start, start + name.size(), &first,
                            llvm::strictConversion);
  return llvm::sys::unicode::foldCharSimple(first) != static_cast<int>(first);
}

Value Translator::displayFields(Type type, Value self, Look look) {
  const TypeDecl *decl = program.getDecl(type);
  if (!decl)
    return self;
  SmallVector<fg::Field> fields(getFields(type).drop_back(decl->params.size()));
  Type &mirror = mirrors[type];
  if (!mirror && !decl->params.empty()) {
    mirror = names.claimType(Names::getStem(type) + "_display");
    declareStruct(mirror, fields).setSourceAttr(decl->sourceName);
  }
  // `fmt` calls no method of what an unexported field holds.
  SmallVector<Value> values;
  for (auto [index, field] : llvm::enumerate(fields))
    values.push_back(display(select(self, index),
                             isExported(field.name) ? look : Look::Fields));
  return literal(mirror ? mirror : type, values);
}

/// A struct around a value, with its `method` at the type that `fmt` knows.
Type Translator::declareDisplayWrapper(Type type, const FuncDecl &method) {
  Type wrapper = names.claimType(Names::getStem(type) + "_display" +
                                 method.method.getValue());
  declareStruct(wrapper, fg::Field{builder.getStringAttr("value"), type});
  fg::Method source{method.method, method.getMethodSignature()};
  Value self = startMethod(wrapper, source, {"this"}).front();
  Value text = callMethod(select(self, 0), dSpec(source), {});
  finishMethod(assertTo(text, method.signature.getResults()[0]));
  return wrapper;
}

void Translator::declareDisplay() {
  if (displayMethods.empty())
    return;
  declare(displayable,
          fg::InterfaceType::getSorted(
              builder.getContext(),
              llvm::to_vector(llvm::make_second_range(displayMethods))));
  for (Type type : sourceTypes) {
    if (names.typeDict(type))
      continue;
    for (auto [look, method] : displayMethods) {
      const FuncDecl *custom = findDisplayMethod(type, look);
      Type wrapper = custom ? declareDisplayWrapper(type, *custom) : Type();
      Value self = startMethod(type, method, {"this"}).front();
      finishMethod(wrapper ? literal(wrapper, self)
                           : displayFields(type, self, look));
    }
  }
}
