//===- Featherweight.cpp - Printing Featherweight Go ----------------------===//
//
// FG has structs, interfaces, and methods that return one expression. Beyond
// that, this prints the scalars of the papers' listings, and the two statements
// that may precede a `return`: an assertion, and `if`.
//
// FG has no effects but failure and divergence, so every op is written where it
// is used, and one that is used twice is written twice.
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/TypeNames.h"
#include "lib/Support/Generics.h"
#include "lib/Support/Ops.h"
#include "lib/Support/References.h"
#include "lib/Target/Go/Constants.h"
#include "lib/Target/Go/Export.h"
#include "lib/Target/Go/Printer.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

namespace {
class FeatherweightPrinter : File, SyntaxBuilder {
public:
  explicit FeatherweightPrinter(WholeProgram &&whole)
      : File(whole.program, whole.inventory, whole.names, Language::FG) {}

  LogicalResult print(raw_ostream &os);

private:
  const Expr *refuse(Operation *op, const Twine &what = "");
  StringRef printType(Type type, Operation *user);
  std::string printSignature(fg::FuncType signature, ArrayRef<StringRef> params,
                             unsigned skipped, Operation *user);
  void printTypeDecl(const TypeDecl &decl);
  void printFunction(const FuncDecl &function);
  void printStatement(Operation *op, SmallVectorImpl<std::string> &lines);

  std::string spell(Value value) {
    std::string line;
    write(print(value), line);
    return line;
  }
  /// A literal's brace would start the block.
  std::string spellCondition(Value value) {
    std::string line = spell(value);
    return line.find('{') == std::string::npos ? line : "(" + line + ")";
  }
  const Expr *print(Value value);
  const Expr *printOp(Operation *op);
  Exprs print(ValueRange values) {
    return llvm::map_to_vector<4>(values,
                                  [&](Value value) { return print(value); });
  }
  const Expr *printMethodCall(Operation *op, StringAttr method);
  const Expr *printCall(fg::CallOp op);
  StringRef getFunctionsType();
  const Expr *printAssertion(fg::AssertOp op);

  std::string text;
  DenseMap<Value, StringRef> paramNames;
  /// A struct with one field of the empty interface, once something needs it.
  StringRef upcast;
  /// An empty struct whose methods are the plain functions, likewise.
  StringRef functions;
  bool usesFmt = false;
};
} // namespace

const Expr *FeatherweightPrinter::refuse(Operation *op, const Twine &what) {
  fail(op,
       "'" + op->getName().getStringRef() + "'" + what + " has no form in FG");
  return atom("_");
}

//===----------------------------------------------------------------------===//
// Expressions
//===----------------------------------------------------------------------===//

/// Looks through what FG leaves implicit: subtyping, and variables, which
/// nothing assigns.
static Value skipImplicit(Value value) {
  while (Operation *op = value.getDefiningOp()) {
    auto load = dyn_cast<fg::LoadOp>(op);
    auto var = load ? load.getAddress().getDefiningOp<fg::VarOp>() : nullptr;
    if (isa<fg::ToInterfaceOp>(op))
      value = op->getOperand(0);
    else if (var && var.getInit())
      value = var.getInit();
    else
      break;
  }
  return value;
}

const Expr *FeatherweightPrinter::print(Value value) {
  value = skipImplicit(value);
  Operation *op = value.getDefiningOp();
  return op ? printOp(op) : atom(paramNames.lookup(value));
}

const Expr *FeatherweightPrinter::printMethodCall(Operation *op,
                                                  StringAttr method) {
  if (op->getNumResults() != 1)
    return refuse(op, " without exactly one result");
  const Expr *callee =
      suffix(print(op->getOperand(0)), "." + names.getMethod(method));
  return call(callee, print(op->getOperands().drop_front()));
}

StringRef FeatherweightPrinter::getFunctionsType() {
  if (functions.empty())
    functions = names.addGlobal("Functions");
  return functions;
}

const Expr *FeatherweightPrinter::printCall(fg::CallOp op) {
  const FuncDecl &callee = *program.lookupFunc(op.getCalleeAttr().getAttr());
  if (callee.method)
    return printMethodCall(op, callee.method);
  if (!isProvidedByGo(program, callee.op) && op->getNumResults() == 1)
    return call(suffix(composite(getFunctionsType(), {}),
                       "." + names.getGlobal(callee.symbol)),
                print(op.getArgs()));
  bool isAllowed = callee.symbol == "fmt.Sprintf" ||
                   (callee.symbol == "fmt.Printf" && op->use_empty());
  Operation *rest = isAllowed && op.getArgs().size() == 2
                        ? op.getArgs()[1].getDefiningOp()
                        : nullptr;
  if (!isa_and_present<fg::SequenceOp, fg::ZeroOp>(rest) || op.getDeferred())
    return refuse(op, " of the function '" + callee.symbol.getValue() + "'");
  usesFmt = true;
  Exprs args = {print(op.getArgs()[0])};
  llvm::append_range(args, print(rest->getOperands()));
  return call(callee.symbol.getValue(), args);
}

/// The operand of an assertion must have an interface type that leaves the
/// outcome open. FG gets one for any value by way of a field.
const Expr *FeatherweightPrinter::printAssertion(fg::AssertOp op) {
  const Expr *operand = print(op.getInput());
  Type type = skipImplicit(op.getInput()).getType();
  if (!program.isInterface(type) ||
      !isPlausibleAssertion(TypeEnv(program), type, op.getType())) {
    if (upcast.empty())
      upcast = names.addGlobal("Upcast");
    operand = suffix(composite(upcast, operand), ".value");
  }
  return suffix(operand, ".(" + printType(op.getType(), op) + ")");
}

const Expr *FeatherweightPrinter::printOp(Operation *op) {
  auto infix = [&](Value lhs, StringRef symbol, Value rhs) {
    if (symbol.empty())
      return refuse(op);
    const Expr *left = print(lhs);
    return binary(left, symbol, print(rhs));
  };
  return TypeSwitch<Operation *, const Expr *>(op)
      .Case([&](fg::StructOp op) {
        return composite(printType(op.getType(), op), print(op.getFields()));
      })
      .Case([&](fg::FieldOp op) {
        auto record = program.getAs<fg::StructType>(op.getInput().getType());
        return suffix(
            print(op.getInput()),
            "." + names.getField(record.getFields()[op.getIndex()].name));
      })
      .Case([&](fg::CallOp op) { return printCall(op); })
      .Case([&](fg::InvokeOp op) {
        return printMethodCall(op, op.getMethodAttr());
      })
      .Case([&](fg::AssertOp op) { return printAssertion(op); })
      .Case<fg::ConstOp, fg::ZeroOp>([&](auto constant) {
        StringRef type = printType(constant.getType(), op);
        auto record = program.getAs<fg::StructType>(constant.getType());
        if (record && record.getFields().empty())
          return composite(type, {});
        std::optional<std::string> literal = getLiteral(program, constant);
        if (!literal)
          return refuse(op);
        return literal->starts_with('-') ? unary("-", atom(literal->substr(1)))
                                         : atom(*literal);
      })
      .Case([&](fg::BinaryOp op) {
        return infix(op.getLhs(), getOperator(op.getKind()), op.getRhs());
      })
      .Case([&](fg::CompareOp op) {
        return infix(op.getLhs(), getOperator(op.getPredicate()), op.getRhs());
      })
      .Case([&](fg::LogicalOp op) {
        for (Operation &part : op.getRhs().front())
          if (!isa<fg::YieldOp>(part) && part.use_empty() && !isPure(&part))
            return refuse(&part);
        return infix(op.getLhs(), getOperator(op.getKind()),
                     getYielded(op.getRhs()));
      })
      .Case([&](fg::UnaryOp op) {
        return unary(getOperator(op.getKind()), print(op.getInput()));
      })
      .Default([&](Operation *) { return refuse(op); });
}

//===----------------------------------------------------------------------===//
// Declarations
//===----------------------------------------------------------------------===//

StringRef FeatherweightPrinter::printType(Type type, Operation *user) {
  auto basic = dyn_cast<fg::BasicType>(type);
  using enum fg::BasicKind;
  if (!isa<fg::NamedType>(type) &&
      type != fg::InterfaceType::getAny(type.getContext()) &&
      !(basic &&
        llvm::is_contained({Bool, Float64, Int, String}, basic.getKind())))
    refuse(user, " with the type " + describeType(program, type));
  return hasFailed ? "_" : types.print(type);
}

std::string FeatherweightPrinter::printSignature(fg::FuncType signature,
                                                 ArrayRef<StringRef> params,
                                                 unsigned skipped,
                                                 Operation *user) {
  if (signature.getResults().size() != 1)
    refuse(user, " with a method that has no single result");
  for (Type type : getComponents(signature))
    printType(type, user);
  return types.printSignature(signature, params, skipped);
}

/// Writes `{}`, or the entries on lines between braces and semicolons.
static std::string printBraced(ArrayRef<std::string> entries) {
  return entries.empty() ? "{}"
                         : "{\n\t" + llvm::join(entries, ";\n\t") + "\n}";
}

void FeatherweightPrinter::printTypeDecl(const TypeDecl &decl) {
  if (isErrorType(decl))
    return;
  SmallVector<std::string> entries;
  auto record = dyn_cast<fg::StructType>(decl.underlying);
  if (record) {
    for (const fg::Field &field : record.getFields()) {
      if (field.embedded)
        refuse(decl.op, " with an embedded field");
      entries.push_back(
          (names.getField(field.name) + " " + printType(field.type, decl.op))
              .str());
    }
  } else if (auto interface = dyn_cast<fg::InterfaceType>(decl.underlying)) {
    for (const fg::Method &method : interface.getMethods()) {
      auto signature = cast<fg::FuncType>(method.signature);
      Namespace scope;
      SmallVector<StringRef> params =
          llvm::map_to_vector(signature.getParams(),
                              [&](Type) { return names.addLocal("x", scope); });
      entries.push_back(names.getMethod(method.name).str() +
                        printSignature(signature, params, 0, decl.op));
    }
  } else {
    refuse(decl.op, " of neither a struct nor an interface");
  }
  text += ("type " + names.getGlobal(decl.symbol) +
           (record ? " struct " : " interface ") + printBraced(entries) + ";\n")
              .str();
}

static bool onlyPanics(Block &block) {
  return !block.empty() && isa<fg::PanicOp>(block.back()) &&
         llvm::all_of(llvm::drop_end(block),
                      [](Operation &op) { return isPure(&op); });
}

void FeatherweightPrinter::printStatement(Operation *op,
                                          SmallVectorImpl<std::string> &lines) {
  if (auto result = dyn_cast<fg::ReturnOp>(op)) {
    if (!result.getValues().empty())
      lines.push_back("return " + spell(result.getValues()[0]));
  } else if (auto check = dyn_cast<fg::IfOp>(op);
             check && check.getElseRegion().empty() &&
             onlyPanics(check.getThenRegion().front())) {
    lines.push_back("if " + spellCondition(check.getCondition()) +
                    " { panic }");
  } else if (auto branch = dyn_cast<fg::IfOp>(op)) {
    std::string line = "if " + spellCondition(branch.getCondition());
    for (Region &region : op->getRegions()) {
      if (region.empty())
        continue;
      SmallVector<std::string> inner;
      for (Operation &part : region.front())
        printStatement(&part, inner);
      line += (region.getRegionNumber() ? " else { " : " { ") +
              llvm::join(inner, "; ") + " }";
    }
    lines.push_back(line);
  } else if (isa<fg::UnreachableOp>(op) &&
             isa_and_present<fg::IfOp>(op->getPrevNode())) {
    return;
  } else if (auto var = dyn_cast<fg::VarOp>(op)) {
    // Its value is written in its place, so that must happen once.
    if (!var.getInit() ||
        (!isa<BlockArgument>(var.getInit()) && !var->hasOneUse()))
      refuse(op);
  } else if (auto call = dyn_cast<fg::CallOp>(op);
             call && call.getCallee() == "fmt.Printf") {
    write(printCall(call), lines.emplace_back());
  } else if (op->getNumResults() != 1) {
    refuse(op);
  } else if (op->use_empty()) {
    bool isMain = op->getParentOfType<fg::FuncOp>().getSymName() == "main";
    lines.push_back((isa<fg::AssertOp>(op) && !isMain ? "" : "_ = ") +
                    spell(op->getResult(0)));
  }
}

void FeatherweightPrinter::printFunction(const FuncDecl &function) {
  Region &body = function.op->getRegion(0);
  bool isMain = function.symbol == "main";
  if (body.empty() ||
      (!isMain && function.signature.getResults().size() != 1)) {
    refuse(function.op, " without a body or without exactly one result");
    return;
  }
  Namespace scope;
  SmallVector<StringRef> params;
  for (Value param : body.getArguments()) {
    StringAttr name = fg::getSourceName(param);
    params.push_back(paramNames[param] = names.addLocal(
                         name && name != "_" ? name.getValue() : "x", scope));
  }
  SmallVector<std::string> lines;
  // A method that is never called still needs a body, and recursion has any
  // type.
  if (function.method && llvm::hasSingleElement(body.front()) &&
      isa<fg::UnreachableOp>(body.front().front()))
    lines.push_back(("return " + params[0] + "." +
                     names.getMethod(function.method) + "(" +
                     llvm::join(llvm::drop_begin(params), ", ") + ")")
                        .str());
  else
    for (Operation &op : body.front())
      printStatement(&op, lines);

  std::string header = "main()";
  if (function.method)
    header = ("(" + params[0] + " " +
              printType(function.getReceiver(), function.op) + ") " +
              names.getMethod(function.method) +
              printSignature(function.signature, params, 1, function.op))
                 .str();
  else if (!isMain)
    header = ("(" + names.addLocal("this", scope) + " " + getFunctionsType() +
              ") " + names.getGlobal(function.symbol) +
              printSignature(function.signature, params, 0, function.op))
                 .str();
  text += "func " + header + " " +
          (lines.size() == 1 ? "{ " + lines[0] + " }" : printBraced(lines)) +
          (isMain ? "\n" : ";\n");
}

LogicalResult FeatherweightPrinter::print(raw_ostream &os) {
  const FuncDecl *main = nullptr;
  for (Operation *op : inventory.declarations) {
    if (auto type = dyn_cast<fg::TypeOp>(op)) {
      printTypeDecl(*program.lookupType(type.getSymNameAttr()));
    } else if (auto function = dyn_cast<fg::FuncOp>(op)) {
      const FuncDecl *decl = program.lookupFunc(function.getSymNameAttr());
      if (decl->symbol == "main")
        main = decl;
      else
        printFunction(*decl);
    } else {
      refuse(op);
    }
  }
  if (main)
    printFunction(*main);
  if (hasFailed)
    return failure();

  std::string addedTypes;
  if (!upcast.empty())
    addedTypes =
        ("type " + upcast + " struct { value " +
         types.print(fg::InterfaceType::getAny(program.getContext())) + " };\n")
            .str();
  if (!functions.empty())
    addedTypes += ("type " + functions + " struct {};\n").str();
  os << "package main;\n"
     << (usesFmt ? "\nimport \"fmt\";\n" : "") << types.getDeclarations()
     << addedTypes << '\n'
     << text;
  return success();
}

/// Naming the first such op would blame a line that does not have it.
static LogicalResult refuseMadeUpTypes(ModuleOp module) {
  auto isMadeUp = [](Operation &op) {
    return llvm::any_of(References(&op).types, [&](Type type) {
      return isa<fg::BoxType>(type) ||
             (isa<fg::FuncType>(type) && isDictionaryType(&op));
    });
  };
  if (llvm::none_of(*module.getBody(), isMadeUp))
    return success();
  Location nowhere = UnknownLoc::get(module.getContext());
  InFlightDiagnostic error = emitError(
      nowhere, "the strategy's boxes or dictionaries have no form in FG");
  error.attachNote(nowhere)
      << "mono, erasure and dict-paper need neither, and --to=go takes all";
  return error;
}

LogicalResult fgg::exportFG(ModuleOp module, raw_ostream &os) {
  return success(
      succeeded(requirePlainProgram(module, "FG")) &&
      succeeded(refuseMadeUpTypes(module)) &&
      succeeded(requireGoOnly(module, "FG")) &&
      succeeded(
          FeatherweightPrinter(WholeProgram(module, Language::FG)).print(os)));
}
