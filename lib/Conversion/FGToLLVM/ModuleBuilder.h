//===- ModuleBuilder.h - Functions and data in the LLVM dialect -----------===//

#ifndef FGG_LIB_CONVERSION_FGTOLLVM_MODULEBUILDER_H
#define FGG_LIB_CONVERSION_FGTOLLVM_MODULEBUILDER_H

#include "lib/Conversion/FGToLLVM/DebugInfo.h"
#include "mlir/IR/Builders.h"
#include "runtime/Abi.h"
#include "llvm/ADT/StringSet.h"

namespace mlir::fgg::native {

/// The functions of the runtime.
enum class Runtime : uint8_t {
#define FGG_RUNTIME(Result, name, params, effect, gate) name,
#include "runtime/Functions.def"
};

using Symbol = FlatSymbolRefAttr;

enum class Linkage : uint8_t {
  Private,
  Exported,
  /// Another unit defines it. A function's body is only there to be inlined.
  Imported,
  /// Any unit may define it, and the linker keeps one.
  Shared,
};

/// An `llvm.func`.
struct Function {
  Operation *op = nullptr;
  /// Where it is from. That has a name if the function is one of the source.
  LocationAttr source = {};
  /// Null for a declaration.
  Attribute scope = {};

  Symbol getSymbol() const;
  void setAlwaysInline() const;
  /// Keeps it a function of its own, and small rather than fast.
  void setSeldomRun() const;
  /// Says that it does not keep the address in that parameter.
  void setBorrowed(unsigned param) const;
  void setUnoptimized() const;
  /// Lets `runtime.FuncForPC` tell this name for the address of its code.
  void setNamed(StringRef name) const;
  explicit operator bool() const { return op; }
};

/// Static data. Its bytes are zero where nothing else is said.
struct Data {
  struct Item {
    uint64_t offset;
    /// A typed number, or a symbol for its address.
    Attribute value;
  };
  uint64_t size = 0;
  /// In any order.
  SmallVector<Item> items;
  bool isConstant = true;
  /// Whether the collector must scan it.
  bool isRoot = false;
  /// What a debugger is told of it, or null.
  Attribute description = {};
  Linkage linkage = Linkage::Private;
  StringRef section = {};

  /// Ignores a null value.
  void add(uint64_t offset, Attribute value) {
    if (value)
      items.push_back({offset, value});
  }
};

/// Fills a module. Symbols have a dot in them, so none is that of a C function.
class ModuleBuilder {
public:
  ModuleBuilder(ModuleOp module, Layouts &layouts, DebugInfo &places,
                bool isUnit);

  /// A new symbol, made from `name`. One that is not private is just that.
  Symbol reserve(const Twine &name, Linkage linkage = Linkage::Private);

  /// A function whose body an InstructionBuilder will fill in.
  Function createFunction(Location loc, const Twine &name,
                          const Signature &signature,
                          Linkage linkage = Linkage::Private);
  /// One of another unit.
  Function declareFunction(StringRef name, const Signature &signature);
  Function getRuntimeFunction(Runtime function);
  /// By its symbol, with those that only Go's library calls. Null if there is
  /// none.
  std::pair<Function, Signature> findRuntimeFunction(StringRef symbol);
  Function getLibcFunction(StringRef name, const Signature &signature);
  Function getMarkRecovery();
  /// The one type that an LLVM function returns.
  Type getResultType(ArrayRef<Type> results);

  void defineData(Symbol symbol, Data data);
  /// For data of another unit. If that has none, its address is null.
  Symbol declareData(Symbol symbol, bool mayBeAbsent = false);
  Symbol createData(const Twine &name, Data data);
  void defineBytes(Symbol symbol, StringRef bytes);
  /// Constant bytes; null if there are none.
  Symbol getBytes(StringRef bytes);
  /// At least `size` bytes that are always zero.
  Symbol getZeros(uint64_t size);

  Attribute getInteger(unsigned bits, uint64_t value);
  Attribute getWord(uint64_t value) { return getInteger(64, value); }
  void addString(Data &data, uint64_t offset, StringRef text);

  /// The `tbaa` attribute of an access, or null if it may overlap any other.
  ArrayAttr getAliasTags(StringRef aliasClass);

  Layouts &layouts;
  DebugInfo &places;
  /// The same, or null unless it is for debuggers.
  DebugInfo *const debug;
  const bool isUnit;

private:
  Function declare(Location loc, StringRef name, const Signature &signature,
                   Linkage linkage, ArrayRef<Attribute> attributes);
  Attribute getAliasNode(StringRef aliasClass);

  OpBuilder builder;
  Location loc;
  /// For each name in use, how many others have been made from it.
  llvm::StringMap<unsigned> names;
  llvm::StringMap<Function> libcFunctions;
  DenseMap<Runtime, Function> runtimeFunctions;
  llvm::StringMap<Symbol> byteStrings;
  DenseMap<uint64_t, Symbol> zeros;
  llvm::StringMap<ArrayAttr> aliasTags;
  llvm::StringMap<Attribute> aliasNodes;
};

} // namespace mlir::fgg::native

#endif // FGG_LIB_CONVERSION_FGTOLLVM_MODULEBUILDER_H
