//===- Inventory.cpp - What a printed program consists of -----------------===//

#include "lib/Target/Go/Inventory.h"

#include "dialects/FG/FGOps.h"
#include "dialects/FGG/FGGOps.h"
#include "lib/Support/References.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::go;

bool go::isErrorType(const TypeDecl &decl) {
  return decl.sourceName == "error";
}

ArrayRef<StringRef> go::getImportablePackages() {
  static constexpr StringRef kPackages[] = {
      "bytes",       "errors",  "fmt",         "math",    "math/bits",
      "os",          "runtime", "sort",        "strconv", "strings",
      "sync/atomic", "unicode", "unicode/utf8"};
  return kPackages;
}

/// Whether `type` mentions no type that the module declares in place of Go's.
static bool isUniversal(const Program &program, Type type) {
  const TypeDecl *decl = program.getDecl(type);
  return decl ? isErrorType(*decl)
              : llvm::all_of(getComponents(type), [&](Type part) {
                  return isUniversal(program, part);
                });
}

bool go::isProvidedByGo(const Program &program, Operation *decl) {
  static constexpr StringRef kAfterGo119[] = {
      "bytes.Clone",     "bytes.CutLast",     "bytes.CutPrefix",
      "bytes.CutSuffix", "errors.Join",       "strings.ContainsFunc",
      "strings.CutLast", "strings.CutPrefix", "strings.CutSuffix"};
  auto function = dyn_cast<fg::FuncOp>(decl);
  if (!function || !function.getPackage())
    return false;
  if (function.getBodyRegion().empty())
    return true;
  auto [package, name] = function.getSymName().split('.');
  return !function.getMethod() && !name.empty() && llvm::isUpper(name[0]) &&
         llvm::is_contained(getImportablePackages(), package) &&
         !llvm::is_contained(kAfterGo119, function.getSymName()) &&
         isUniversal(program, function.getSignature());
}

static bool mayPanicWithTypeName(const Program &program, Operation *op) {
  auto mayHoldInterface = [&](Type type) {
    return isa<fg::InterfaceType, fg::StructType, fg::ArrayType>(
        program.getUnderlying(type));
  };
  return TypeSwitch<Operation *, bool>(op)
      .Case([](fg::AssertOp) { return true; })
      .Case([](fg::PanicOp op) {
        auto boxing = op.getValue().getDefiningOp<fg::ToInterfaceOp>();
        auto basic = boxing
                         ? dyn_cast<fg::BasicType>(boxing.getInput().getType())
                         : nullptr;
        return !basic || !basic.isString();
      })
      .Case([&](fg::CompareOp op) {
        return mayHoldInterface(op.getLhs().getType());
      })
      .Case<fg::MapLookupOp, fg::MapStoreOp, fg::MapDeleteOp>(
          [&](auto op) { return mayHoldInterface(op.getKey().getType()); })
      .Default(false);
}

namespace {
/// Finds the declarations that some roots need. A type needs its methods.
class Reach {
public:
  Reach(const Program &program, const SymbolTable &symbols)
      : program(program), symbols(symbols) {}

  void add(Operation *decl) {
    if (decl && reached.insert(decl).second)
      worklist.push_back(decl);
  }

  /// Follows what has been added, and shows each op on the way to `onOp`.
  void run(function_ref<bool(Operation *)> shouldEnter,
           function_ref<void(Operation *)> onOp) {
    while (!worklist.empty()) {
      Operation *decl = worklist.pop_back_val();
      if (!shouldEnter(decl))
        continue;
      visitAttributes(decl);
      decl->walk([&](Operation *op) {
        visit(op);
        onOp(op);
      });
    }
  }

  DenseSet<Operation *> reached;
  llvm::SetVector<Type> types;

private:
  void visit(Operation *op) {
    for (Type type : op->getResultTypes())
      visit(type);
    if (StringAttr symbol = getReferencedSymbol(op))
      add(symbols.lookup(symbol));
    if (isa<GenericCallOp, GenericFuncRefOp, GenericInvokeOp>(op))
      visitAttributes(op);
  }

  void visitAttributes(Operation *op) {
    for (NamedAttribute attribute : op->getAttrDictionary()) {
      auto list = dyn_cast<ArrayAttr>(attribute.getValue());
      Attribute value = attribute.getValue();
      for (Attribute element : list ? list.getValue() : ArrayRef(value))
        if (auto type = dyn_cast<TypeAttr>(element))
          visit(type.getValue());
    }
  }

  void visit(Type type) {
    if (!types.insert(type))
      return;
    for (Type component : getComponents(type))
      visit(component);
    const TypeDecl *decl = program.getDecl(type);
    if (!decl)
      return;
    add(decl->op);
    for (auto [name, method] : program.getDeclaredMethods(type))
      add(method->op);
  }

  const Program &program;
  const SymbolTable &symbols;
  SmallVector<Operation *> worklist;
};
} // namespace

Inventory::Inventory(ModuleOp module, const Program &program) {
  SymbolTable symbols(module);
  Reach library(program, symbols);
  for (Operation &decl : module)
    if (isProvidedByGo(program, &decl))
      library.add(&decl);
  library.run([](Operation *) { return true; }, [](Operation *) {});

  Reach printed(program, symbols);
  for (Operation &decl : module)
    if (!library.reached.contains(&decl))
      printed.add(&decl);
  auto isPrinted = [&](Operation *decl) {
    return !isProvidedByGo(program, decl);
  };
  printed.run(isPrinted, [&](Operation *op) {
    panicsMayNameTypes =
        panicsMayNameTypes || mayPanicWithTypeName(program, op);
    if (StringAttr symbol = getReferencedSymbol(op))
      referenced.insert(symbol);
  });

  for (Operation &decl : module)
    if (printed.reached.contains(&decl) && isPrinted(&decl))
      declarations.push_back(&decl);
  for (const FuncDecl &function : program.getFuncs())
    if (function.method)
      members.insert(function.method);
  for (Type type : printed.types) {
    if (auto record = dyn_cast<fg::StructType>(type))
      for (const fg::Field &field : record.getFields())
        members.insert(field.name);
    if (auto interface = dyn_cast<fg::InterfaceType>(type))
      for (const fg::Method &method : interface.getMethods())
        members.insert(method.name);
  }
}
