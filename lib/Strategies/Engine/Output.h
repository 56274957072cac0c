//===- Output.h - The program that a round writes -------------------------===//

#ifndef FGG_LIB_STRATEGIES_ENGINE_OUTPUT_H
#define FGG_LIB_STRATEGIES_ENGINE_OUTPUT_H

#include "dialects/FG/FGOps.h"
#include "dialects/Typing/Program.h"
#include "llvm/ADT/StringSet.h"

namespace mlir::fgg {

/// Hands out names that differ from each other and from the reserved ones.
class NameTable {
public:
  explicit NameTable(MLIRContext *context) : context(context) {}

  void reserve(StringRef name) { suffixes.try_emplace(name, 1); }

  /// `wanted`, with a number after it if it is taken. A reserved name is free,
  /// once, to the one that gives it as `original`.
  /// In a member's name, the number goes before the package.
  StringAttr claim(const Twine &wanted, StringAttr original = {});

private:
  MLIRContext *context;
  /// The last number tried after each name that is taken or reserved.
  llvm::StringMap<unsigned> suffixes;
  DenseSet<StringAttr> reclaimed;
};

/// A type as part of a name: `Pair_int_slice_string`.
std::string mangle(Type type);

/// `name`, and then the arguments unless they are all erased.
std::string mangle(StringRef name, ArrayRef<Type> args);

/// `List_Map` for `List.Map`. In an open module, the package stays apart.
std::string getFunctionNameForMethod(const Program &program, std::string name);

/// The declarations and diagnostics of one round. Both are dropped unless it is
/// the last.
class Output {
public:
  Output(ModuleOp input, const Program &program);

  NameTable &getSymbols() { return symbols; }
  /// For new methods and fields, which must differ from all of the user's.
  NameTable &getMemberNames() { return memberNames; }

  /// Each declaration ends up where its `origin` stood: first if that is the
  /// module, and last if it is null.
  fg::TypeOp addType(Operation *origin, StringAttr symbol, Type underlying,
                     StringRef sourceName = {});
  fg::GlobalOp addGlobal(Operation *origin, StringAttr symbol, Type type);
  /// The function has no block yet.
  fg::FuncOp addFunc(Operation *origin, StringAttr symbol,
                     fg::FuncType signature, StringAttr method = {});
  void add(Operation *origin, Operation *declaration);

  /// Reports something about the user's program, once however often it is met.
  void report(DiagnosticSeverity severity, Location loc, const Twine &message);

  /// Emits the diagnostics and, unless one is an error, replaces the input.
  LogicalResult commit();

private:
  Location getLoc(Operation *origin);

  ModuleOp input;
  OwningOpRef<ModuleOp> module;
  OpBuilder builder;
  NameTable symbols, memberNames;
  DenseMap<Operation *, SmallVector<Operation *>> declarationsByOrigin;
  llvm::MapVector<std::pair<Attribute, StringAttr>, DiagnosticSeverity> reports;
};

} // namespace mlir::fgg

#endif // FGG_LIB_STRATEGIES_ENGINE_OUTPUT_H
