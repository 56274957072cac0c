//===- Python.cpp - A backend that prints Python --------------------------===//
//
// It takes the papers' core. Each op becomes one statement, and a struct a
// tuple with a class of its own:
//
//   %2 = fg.field %1[0]               v2 = v1[0]
//   %3 = fg.invoke %2 "Len"()    =>   v3 = method(v2, "Len 0")(v2)
//
// A script starts with runtime.py, which has assertions and printing.
//
//===----------------------------------------------------------------------===//

#include "fgg/Backend.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Program.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::target;

static constexpr StringLiteral kRuntime =
#include "runtime.py.inc"
    ;
static constexpr StringLiteral kProgramMark = "\n# The program.\n";

/// As a literal of Python's, with `b` before it for Go's strings.
static std::string quote(StringRef text, bool isBytes = false) {
  std::string result = isBytes ? "b\"" : "\"";
  for (char c : text)
    if (c != '"' && c != '\\' &&
        (llvm::isPrint(c) || (!isBytes && !llvm::isASCII(c))))
      result += c;
    else
      result += "\\x" + llvm::toHex(StringRef(&c, 1));
  return result + '"';
}

static std::string list(auto &&items, auto spell) {
  return llvm::join(llvm::map_to_vector(items, spell), ", ");
}

namespace {

class Printer {
public:
  Printer(const Backend &backend, ModuleOp module, raw_ostream &os)
      : backend(backend), module(module), program(module), os(os) {}

  LogicalResult print();

private:
  std::string refuse(const Twine &what = {}) {
    if (!std::exchange(hasFailed, true))
      (void)backend.refuse(current, what);
    return "";
  }
  void line(const Twine &text) { os.indent(4 * depth) << text << '\n'; }

  std::string nameOf(StringAttr symbol);
  std::string nameOf(Value value) { return values.lookup(value); }
  std::string namesOf(ValueRange range) {
    return list(range, [&](Value value) { return nameOf(value); });
  }
  std::string keyOf(StringAttr method, Type signature);
  std::string classOf(Type type);
  std::string shown(Type type) { return quote(getRuntimeName(program, type)); }

  void printFunction(fg::FuncOp function);
  void printMethods(Type type);
  void printBlock(const Twine &header, Block &block);
  void printOp(Operation *op);
  std::string spell(Operation *op);
  std::string spellZero(Type type);
  std::string spellPrint(PrintCall call);

  const Backend &backend;
  ModuleOp module;
  Program program;
  raw_ostream &os;
  Namespace globals;
  DenseMap<StringAttr, StringRef> symbols;
  DenseMap<Value, std::string> values;
  DenseMap<Type, unsigned> signatures;
  SetVector<Type> types;
  DenseSet<Operation *> printed;
  Operation *current = nullptr;
  unsigned depth = 0;
  bool hasFailed = false;
};

} // namespace

/// The prefix keeps it apart from Python's names and the runtime's.
std::string Printer::nameOf(StringAttr symbol) {
  StringRef &name = symbols[symbol];
  if (name.empty()) {
    std::string hint = "go_" + symbol.str();
    llvm::erase_if(hint, [](char c) { return !llvm::isASCII(c); });
    name = globals.add(hint);
  }
  return name.str();
}

std::string Printer::keyOf(StringAttr method, Type signature) {
  unsigned number =
      signatures.try_emplace(signature, signatures.size()).first->second;
  return quote(method.str() + " " + std::to_string(number));
}

/// Also checks that the core has the type.
std::string Printer::classOf(Type type) {
  if (program.isInterface(type))
    return "object";
  auto record = program.getAs<fg::StructType>(type);
  if (!isScalar(type) && !(record && getTypeSymbol(type)))
    return refuse("the type " + describeType(program, type));
  if (types.insert(type) && record)
    for (const fg::Field &field : record.getFields())
      field.embedded || field.isBlank() ? refuse("embedded and blank fields")
                                        : classOf(field.type);
  if (record)
    return nameOf(getTypeSymbol(type));
  auto basic = cast<fg::BasicType>(type);
  return basic.isString()     ? "bytes"
         : basic.isFloating() ? "float"
         : basic.isBool()     ? "bool"
                              : "int";
}

std::string Printer::spellZero(Type type) {
  if (isScalar(type))
    return classOf(type) + "()";
  auto record = program.getAs<fg::StructType>(type);
  if (!record)
    return refuse("the zero value of " + describeType(program, type));
  return classOf(type) + "([" +
         list(record.getFields(),
              [&](const fg::Field &field) { return spellZero(field.type); }) +
         "])";
}

std::string Printer::spellPrint(PrintCall call) {
  std::string operands = "[" + namesOf(call.values) + "]";
  StringRef name = call.op.getCallee();
  std::string text =
      "sprint(" + operands + (name.ends_with("ln") ? ", True)" : ", False)");
  if (call.printsResult) {
    text = "result(" + namesOf(call.values) + ")";
  } else if (call.format) {
    std::optional<StringRef> format = call.getConstantFormat();
    size_t verbs = 0;
    for (StringRef rest = format.value_or("%"); rest.contains('%');
         rest = rest.substr(1)) {
      rest = rest.split('%').second;
      if (rest.empty() ||
          !(rest.starts_with("#v") || StringRef("%Tdstv").contains(rest[0])))
        return refuse("this format");
      verbs += rest[0] != '%';
    }
    if (verbs != call.values.size())
      return refuse("formats with too few or too many operands");
    text = "sprintf(" + nameOf(call.format) + ", iter(" + operands + "))";
  }
  return name.starts_with("fmt.S") ? text
                                   : "sys.stdout.buffer.write(" + text + ")";
}

/// The expression that an op computes.
std::string Printer::spell(Operation *op) {
  std::string operands = namesOf(op->getOperands());
  auto infix = [&](StringRef symbol) {
    return nameOf(op->getOperand(0)) + " " + symbol.str() + " " +
           nameOf(op->getOperand(1));
  };
  return TypeSwitch<Operation *, std::string>(op)
      .Case([&](fg::ConstOp op) -> std::string {
        if (auto text = dyn_cast<StringAttr>(op.getValue()))
          return quote(text, /*isBytes=*/true);
        if (auto truth = dyn_cast<BoolAttr>(op.getValue()))
          return truth.getValue() ? "True" : "False";
        if (classOf(op.getType()) == "float")
          return llvm::formatv("float(\"{0:E16}\")", op.getAsDouble());
        return std::to_string(
            cast<IntegerAttr>(op.getValue()).getValue().getSExtValue());
      })
      .Case([&](fg::ZeroOp op) { return spellZero(op.getType()); })
      .Case([&](fg::StructOp op) {
        return classOf(op.getType()) + "([" + operands + "])";
      })
      .Case([&](fg::FieldOp op) {
        return operands + "[" + std::to_string(op.getIndex()) + "]";
      })
      .Case<fg::ToInterfaceOp, fg::LoadOp>([&](auto) { return operands; })
      .Case([&](fg::CallOp op) {
        return nameOf(op.getCalleeAttr().getAttr()) + "(" + operands + ")";
      })
      .Case([&](fg::InvokeOp op) {
        Member member = TypeEnv(program).lookup(op.getReceiver().getType(),
                                                op.getMethodAttr());
        return "method(" + nameOf(op.getReceiver()) + ", " +
               keyOf(member.name, member.type) + ")(" + operands + ")";
      })
      .Case([&](fg::AssertOp op) {
        auto wanted = program.getAs<fg::InterfaceType>(op.getType());
        if (op.getOrZero())
          return refuse();
        if (!wanted)
          return "cast(" + operands + ", " + shown(op.getInput().getType()) +
                 ", " + classOf(op.getType()) + ")";
        return "require(" + operands + ", " + shown(op.getType()) + ", [" +
               list(wanted.getMethods(),
                    [&](fg::Method each) {
                      return keyOf(each.name, each.signature);
                    }) +
               "])";
      })
      .Case([&](fg::BinaryOp op) {
        using enum fg::BinaryKind;
        if (op.getKind() == Div)
          return "divide(" + operands + ")";
        if (op.getKind() == Rem)
          return "wrap(" + nameOf(op.getLhs()) + " - " + nameOf(op.getRhs()) +
                 " * divide(" + operands + "))";
        if (op.getKind() > Xor)
          return refuse("the operator " + stringifyEnum(op.getKind()));
        return "wrap(" + infix(getOperator(op.getKind())) + ")";
      })
      .Case([&](fg::CompareOp op) {
        using enum fg::Predicate;
        if (op.getPredicate() == Eq || op.getPredicate() == Ne)
          return (op.getPredicate() == Ne ? "not equal(" : "equal(") +
                 operands + ")";
        return infix(getOperator(op.getPredicate()));
      })
      .Case([&](fg::UnaryOp op) {
        return op.getKind() == fg::UnaryKind::Not   ? "not " + operands
               : op.getKind() == fg::UnaryKind::Neg ? "wrap(-" + operands + ")"
                                                    : "~" + operands;
      })
      .Case([&](fg::SequenceOp) {
        return refuse("slices, except in a plain call that prints");
      })
      .Default([&](Operation *) { return refuse(); });
}

void Printer::printOp(Operation *op) {
  current = op;
  std::string name = "v" + std::to_string(values.size());
  if (op->getNumResults() > 0)
    values[op->getResult(0)] = name;
  if (isDeferred(op))
    return (void)refuse("defer");
  // The call takes its operands out of the slice.
  if (isa<fg::SequenceOp, fg::ZeroOp>(op) &&
      isa<fg::SliceType>(op->getResultTypes()[0]) &&
      llvm::all_of(op->getUsers(), PrintCall::match))
    return;
  if (std::optional<PrintCall> call = PrintCall::match(op))
    return line(name + " = " + spellPrint(*call));

  // A variable is a local of Python's, so its address is only loaded or stored.
  for (OpOperand &use : op->getOpOperands())
    if (!isa<fg::LoadOp, fg::FieldAddrOp>(op) &&
        !(isa<fg::StoreOp>(op) && use.getOperandNumber() == 1 &&
          use.get().getDefiningOp<fg::VarOp>()))
      classOf(use.get().getType());
  TypeSwitch<Operation *>(op)
      .Case([&](fg::VarOp var) {
        Type type = stripPointer(var.getType());
        line(name + " = " +
             (var.getInit() ? nameOf(var.getInit()) : spellZero(type)));
      })
      .Case([&](fg::FieldAddrOp op) {
        values[op] =
            nameOf(op.getBase()) + "[" + std::to_string(op.getIndex()) + "]";
      })
      .Case([&](fg::StoreOp op) {
        line(nameOf(op.getAddress()) + " = " + nameOf(op.getValue()));
      })
      .Case([&](fg::IfOp op) {
        printBlock("if " + nameOf(op.getCondition()),
                   op.getThenRegion().front());
        if (!op.getElseRegion().empty())
          printBlock("else", op.getElseRegion().front());
      })
      .Case([&](fg::BlockOp op) {
        printBlock("if True", op.getBodyRegion().front());
      })
      .Case([&](fg::LogicalOp op) {
        line(name + " = " + nameOf(op.getLhs()));
        printBlock((op.getKind() == fg::LogicalKind::And ? "if " : "if not ") +
                       name,
                   op.getRhs().front());
      })
      .Case([&](fg::YieldOp op) {
        line(nameOf(op->getParentOp()->getResult(0)) + " = " +
             nameOf(op.getValue()));
      })
      .Case([&](fg::ReturnOp op) { line("return " + namesOf(op.getValues())); })
      .Case([&](fg::PanicOp op) {
        line("raise Panic(show(" + namesOf(op->getOperands()) + "))");
      })
      .Case([&](fg::UnreachableOp) { line("raise AssertionError"); })
      .Default([&](Operation *) {
        line(name + " = " +
             (op->getNumResults() > 1 ? refuse("several results") : spell(op)));
        for (Type type : op->getResultTypes())
          classOf(type);
      });
}

void Printer::printBlock(const Twine &header, Block &block) {
  line(header + ":");
  ++depth;
  uint64_t start = os.tell();
  for (Operation &op : block)
    if (!hasFailed)
      printOp(&op);
  if (os.tell() == start)
    line("pass");
  --depth;
}

void Printer::printFunction(fg::FuncOp function) {
  if (function.getBodyRegion().empty())
    return (void)refuse("the function " + function.getSymName());
  Block &body = function.getBodyRegion().front();
  values.clear();
  for (BlockArgument param : body.getArguments()) {
    values[param] = "v" + std::to_string(param.getArgNumber());
    classOf(param.getType());
  }
  printBlock("\ndef " + nameOf(function.getSymNameAttr()) + "(" +
                 namesOf(body.getArguments()) + ")",
             body);
  printed.insert(function);
}

/// A method that nothing calls still counts in an assertion.
void Printer::printMethods(Type type) {
  TypeEnv env(program);
  for (const Member &method : env.getMethodSet(type))
    line("METHODS[" + classOf(type) + ", " + keyOf(method.name, method.type) +
         "] = " +
         (printed.contains(method.decl->op) ? nameOf(method.decl->symbol)
                                            : "None"));
  for (const TextMethod &method : findTextMethods(env, type))
    if (env.isInMethodSet(method))
      line("TEXT.setdefault((" + classOf(type) +
           (method.isForGoSyntax() ? ", True), (" : ", False), (") +
           quote(method.name) + ", " + nameOf(method.decl->symbol) + "))");
}

LogicalResult Printer::print() {
  os << "#!/usr/bin/env python3\n" << kRuntime << kProgramMark;
  forEachReachable(module, program, [&](Operation *decl) {
    auto function = dyn_cast<fg::FuncOp>(current = decl);
    if (!function)
      refuse();
    else if (!isPrintingSupport(decl))
      printFunction(function);
  });
  if (hasFailed)
    return failure();

  line("");
  for (Type type : types) {
    if (auto record = program.getAs<fg::StructType>(type))
      line(classOf(type) + " = declare(" + shown(type) + ", [" +
           list(record.getFields(),
                [](const fg::Field &field) {
                  return quote(getPlainName(field.name));
                }) +
           "])");
    printMethods(type);
  }
  std::string inits;
  for (auto function : module.getOps<fg::FuncOp>())
    if (function.getInit())
      inits += nameOf(function.getSymNameAttr()) + ", ";
  line("start(" + inits + nameOf(StringAttr::get(module.getContext(), "main")) +
       ")");
  return success();
}

namespace {
struct PythonBackend : Backend {
  PythonBackend() : Backend("python", "the papers' core, as a Python script") {}

  FailureOr<std::string> build(const Job &job) const override {
    std::string script;
    llvm::raw_string_ostream os(script);
    if (failed(Printer(*this, job.module, os).print()))
      return failure();
    return script;
  }

  std::vector<Stage> getStages() const override {
    return {{"python", "A Python script", Stage::After::Passes,
             [this](const Job &job, raw_ostream &os) {
               return Printer(*this, job.module, os).print();
             }}};
  }

  /// Each statement of a function counts as one.
  std::optional<uint64_t>
  countInstructions(StringRef script,
                    function_ref<bool(StringRef)>) const override {
    return script.split(kProgramMark).second.count("\n    ");
  }

  std::string findMissingTool() const override {
    return llvm::sys::findProgramByName("python3")
               ? ""
               : "there is no 'python3' on the PATH";
  }
};
} // namespace

static void describe(Plugin &plugin) { plugin.addBackend<PythonBackend>(); }

FGG_PLUGIN(describe)
