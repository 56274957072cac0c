//===- TermPrinter.cpp - Terms as text ------------------------------------===//

#include "lib/Calculus/TermPrinter.h"

#include "dialects/Typing/TypeNames.h"
#include "lib/Calculus/Scalars.h"

namespace mlir::fgg::calculus {

/// How much a message shows of a subterm, in bytes, and of a context, in
/// layers.
static constexpr uint64_t kShownBytes = 600;
static constexpr size_t kShownLayers = 12;

namespace {
class TermPrinter {
public:
  TermPrinter(const Program &program, raw_ostream &os, Notation notation,
              uint64_t limit)
      : program(program), os(os), notation(notation), limit(limit) {}

  /// Each term that is printed from here gets `limit` bytes.
  void printLimited(const Term *term);
  void printContext(const Machine &machine, size_t depth);
  void printDeclaration(const TypeDecl &decl);
  void printDeclaration(const FuncDecl &decl, const Term *body);

private:
  using OperandPrinter = function_ref<void(unsigned index)>;

  void print(const Term *term);
  void printForm(const Head &head, ArrayRef<const Term *> operands,
                 OperandPrinter printOperand);
  void printType(Type type);
  void printTypeArgs(ArrayRef<Type> args);
  void printParams(ArrayRef<TypeParam> params);
  void printMethod(fg::Method method);

  const Program &program;
  raw_ostream &os;
  Notation notation;
  uint64_t limit, start = 0;
  DenseMap<Type, std::string> typeNames;
};
} // namespace

/// `main.Pair[int,main.T]` becomes `Pair[int, T]`.
static std::string toLiteralNotation(StringRef name) {
  std::string result;
  while (!name.empty()) {
    name.consume_front("main.");
    size_t end = std::min(name.find_first_of("[,"), name.size() - 1) + 1;
    result += name.take_front(end);
    if (result.ends_with(','))
      result += ' ';
    name = name.drop_front(end);
  }
  return result;
}

void TermPrinter::printTypeArgs(ArrayRef<Type> args) {
  if (args.empty())
    return;
  os << '[';
  llvm::interleaveComma(args, os, [&](Type arg) { printType(arg); });
  os << ']';
}

void TermPrinter::printType(Type type) {
  if (notation == Notation::Source) {
    StringAttr symbol = getTypeSymbol(type);
    os << (symbol ? symbol.str() : describeType(program, type));
    return printTypeArgs(getTypeArgs(type));
  }
  std::string &name = typeNames[type];
  if (name.empty()) {
    name = getRuntimeName(program, type);
    if (notation == Notation::Literal)
      name = toLiteralNotation(name);
    if (name.size() > limit)
      name = name.substr(0, limit) + "...";
  }
  os << name;
}

static bool isPrimary(Form form) {
  return !llvm::is_contained({Form::Unary, Form::Binary, Form::Compare,
                              Form::Logical, Form::Let, Form::PanicIf,
                              Form::If},
                             form);
}

void TermPrinter::printForm(const Head &head, ArrayRef<const Term *> operands,
                            OperandPrinter printOperand) {
  auto printTight = [&](unsigned index) {
    bool isBare = isPrimary(operands[index]->form);
    os << (isBare ? "" : "(");
    printOperand(index);
    os << (isBare ? "" : ")");
  };
  auto printList = [&](unsigned first) {
    llvm::interleaveComma(llvm::seq<unsigned>(first, operands.size()), os,
                          printOperand);
  };
  auto name = dyn_cast_if_present<StringAttr>(head.attr);
  switch (head.form) {
  case Form::Variable:
    os << (name ? name.getValue() : "_");
    return;
  case Form::Constant:
    return printConstant(head, os);
  case Form::Literal:
    printType(head.type);
    os << '{';
    llvm::interleaveComma(llvm::seq<unsigned>(operands.size()), os,
                          [&](unsigned index) {
                            if (notation == Notation::GoSyntax)
                              os << program.getAs<fg::StructType>(head.type)
                                        .getFields()[index]
                                        .name.getValue()
                                 << ':';
                            printOperand(index);
                          });
    os << '}';
    return;
  case Form::Field:
    printTight(0);
    os << '.' << name.getValue();
    return;
  case Form::Call:
    printTight(0);
    os << '.';
    [[fallthrough]];
  case Form::Apply:
    os << name.getValue();
    if (head.type)
      printTypeArgs(cast<TupleType>(head.type).getTypes());
    os << '(';
    printList(head.form == Form::Call ? 1 : 0);
    os << ')';
    return;
  case Form::Assert:
    printTight(0);
    os << ".(";
    printType(head.type);
    os << ')';
    return;
  case Form::Unary:
    os << getOperatorName(head);
    return printTight(0);
  case Form::Binary:
  case Form::Compare:
  case Form::Logical:
    if (StringRef symbol = getOperatorName(head); llvm::isAlpha(symbol[0])) {
      os << symbol << '(';
      printList(0);
      os << ')';
    } else {
      printTight(0);
      os << ' ' << symbol << ' ';
      printTight(1);
    }
    return;
  case Form::Let:
    if (name)
      os << name.getValue() << " := ";
    printOperand(0);
    os << "; ";
    return printOperand(1);
  case Form::PanicIf:
    os << "if ";
    printOperand(0);
    os << " { panic }; ";
    return printOperand(1);
  case Form::If:
    for (auto [index, text] :
         llvm::enumerate(std::array{"if ", " { ", " } else { "})) {
      os << text;
      printOperand(index);
    }
    os << " }";
    return;
  case Form::Unreachable:
    os << "unreachable";
    return;
  }
}

void TermPrinter::print(const Term *term) {
  if (os.tell() - start > limit) {
    os << "...";
    return;
  }
  printForm(*term, term->operands,
            [&](unsigned index) { print(term->operands[index]); });
}

void TermPrinter::printLimited(const Term *term) {
  start = os.tell();
  print(term);
}

void TermPrinter::printContext(const Machine &machine, size_t depth) {
  if (depth == machine.getDepth()) {
    os << (machine.isDone() ? "" : "«");
    printLimited(machine.getFocus());
    os << (machine.isDone() ? "" : "»");
    return;
  }
  Machine::Layer layer = machine.getLayer(depth);
  printForm(layer.head, layer.operands, [&](unsigned index) {
    if (index == layer.hole)
      printContext(machine, depth + 1);
    else
      printLimited(layer.operands[index]);
  });
}

void TermPrinter::printParams(ArrayRef<TypeParam> params) {
  if (params.empty())
    return;
  os << '[';
  llvm::interleaveComma(params, os, [&](const TypeParam &param) {
    os << param.type.getParamName().getValue() << ' ';
    printType(param.bound);
  });
  os << ']';
}

void TermPrinter::printMethod(fg::Method method) {
  SmallVector<Type> own;
  for (unsigned index = 0; index < countOwnParams(method.signature); ++index)
    own.push_back(ParamType::get(
        StringAttr::get(program.getContext(), "U" + Twine(index))));
  OpenedSignature open = instantiate(method.signature, own);
  SmallVector<TypeParam> params;
  for (auto [param, bound] : llvm::zip_equal(own, open.bounds))
    params.push_back({cast<ParamType>(param), bound});
  os << method.name.getValue();
  printParams(params);
  os << '(';
  llvm::interleaveComma(open.function.getParams(), os,
                        [&](Type type) { printType(type); });
  os << ") ";
  printType(open.function.getResults()[0]);
}

void TermPrinter::printDeclaration(const TypeDecl &decl) {
  os << "\ntype " << decl.symbol.getValue();
  printParams(decl.params);
  bool isEmpty = getComponents(decl.underlying).empty();
  auto record = dyn_cast<fg::StructType>(decl.underlying);
  os << (record ? " struct" : " interface") << (isEmpty ? "{" : " {\n");
  if (record) {
    for (const fg::Field &field : record.getFields()) {
      os << '\t' << field.name.getValue() << ' ';
      printType(field.type);
      os << '\n';
    }
  } else {
    for (const fg::Method &method :
         cast<fg::InterfaceType>(decl.underlying).getMethods()) {
      os << '\t';
      printMethod(method);
      os << '\n';
    }
  }
  os << "}\n";
}

void TermPrinter::printDeclaration(const FuncDecl &decl, const Term *body) {
  auto printVariable = [&](Value variable) {
    os << fg::getSourceName(variable).getValue() << ' ';
    printType(variable.getType());
  };
  ValueRange variables = decl.op->getRegion(0).getArguments();
  os << "\nfunc (";
  printVariable(variables.front());
  os << ") " << decl.method.getValue();
  printParams(decl.getOwnParams());
  os << '(';
  llvm::interleaveComma(variables.drop_front(), os, printVariable);
  os << ") ";
  printType(decl.signature.getResults()[0]);
  os << " {\n\treturn ";
  print(body);
  os << "\n}\n";
}

void printProgram(ModuleOp module, raw_ostream &os) {
  TermProgram terms(module, TermProgram::Extent::Whole);
  const Program &program = terms.getProgram();
  TermPrinter printer(program, os, Notation::Source, UINT64_MAX);
  os << "package main\n";
  for (const TypeDecl &decl : program.getTypes()) {
    printer.printDeclaration(decl);
    for (auto [name, method] : program.getDeclaredMethods(decl.getType()))
      printer.printDeclaration(*method, terms.getBody(*method));
  }
  os << "\nfunc main() {\n\t_ = ";
  printer.printLimited(terms.getMain());
  os << "\n}\n";
}

void printTerm(const Program &program, const Term *term, raw_ostream &os,
               Notation notation, uint64_t limit) {
  TermPrinter(program, os, notation, limit).printLimited(term);
}

void printState(const Program &program, const Machine &machine,
                raw_ostream &os) {
  TermPrinter(program, os, Notation::Literal, UINT64_MAX)
      .printContext(machine, 0);
}

std::string describeTerm(const Program &program, const Term *term) {
  std::string text;
  llvm::raw_string_ostream os(text);
  printTerm(program, term, os, Notation::Literal, kShownBytes);
  return text;
}

std::string describeState(const Program &program, const Machine &machine) {
  size_t hidden =
      machine.getDepth() - std::min(machine.getDepth(), kShownLayers);
  std::string text = hidden ? "... " : "";
  llvm::raw_string_ostream os(text);
  TermPrinter(program, os, Notation::Literal, kShownBytes)
      .printContext(machine, hidden);
  return hidden ? text + " ..." : text;
}

} // namespace mlir::fgg::calculus
