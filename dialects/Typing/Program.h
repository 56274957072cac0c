//===- Program.h - The declarations of a program --------------------------===//

#ifndef FGG_DIALECTS_TYPING_PROGRAM_H
#define FGG_DIALECTS_TYPING_PROGRAM_H

#include "dialects/Typing/Substitution.h"
#include "mlir/IR/BuiltinOps.h"
#include "llvm/ADT/MapVector.h"

#include <deque>
#include <functional>

namespace mlir::fgg {

/// An `fg.type` or an `fgg.type`.
struct TypeDecl {
  StringAttr symbol;
  /// What `%T` shows, without type arguments: "main.List".
  StringAttr sourceName;
  SmallVector<TypeParam> params;
  /// Never a named type or a parameter. Null while a front end resolves it.
  Type underlying;
  /// From a method of an interface to the names of its own type parameters.
  DictionaryAttr methodParams;
  /// Null until there is IR.
  Operation *op = nullptr;

  /// The type, with its own parameters as the arguments.
  Type getType() const;
};

/// An `fg.func` or an `fgg.func`.
struct FuncDecl {
  StringAttr symbol;
  /// Null for a plain function.
  StringAttr method;
  /// The receiver's type parameters, then the function's own.
  SmallVector<TypeParam> params;
  /// A method's receiver is its first parameter.
  fg::FuncType signature;
  /// Null until there is IR.
  Operation *op = nullptr;

  Type getReceiver() const { return signature.getParams().front(); }
  bool hasPointerReceiver() const {
    return isa<fg::PointerType>(getReceiver());
  }
  ArrayRef<TypeParam> getReceiverParams() const;
  ArrayRef<TypeParam> getOwnParams() const;
  /// A method's signature as an interface would list it, in terms of the
  /// receiver's parameters.
  Type getMethodSignature() const;
};

/// The symbol of a named type or an instance; null for other types.
StringAttr getTypeSymbol(Type type);

/// The arguments of an instance; empty for other types.
ArrayRef<Type> getTypeArgs(Type type);

/// What a pointer type points to; any other type as it is.
Type stripPointer(Type type);

/// An index of a program's types, functions and methods. It is read from a
/// module, or filled in by a front end before there is one.
class Program {
public:
  explicit Program(MLIRContext *context);
  /// Indexes the declarations that `module` has now.
  explicit Program(ModuleOp module);
  Program(const Program &) = delete;
  Program &operator=(const Program &) = delete;
  ~Program();

  MLIRContext *getContext() const { return context; }

  /// Whether the module declares packages; see `fg.package`.
  bool isOpen() const { return openModule != nullptr; }
  /// The module if it does, and otherwise null.
  ModuleOp getOpenModule() const { return openModule; }

  /// Adds a declaration. The reference stays valid. A method needs its
  /// signature now; a type or a plain function may be completed later.
  TypeDecl &add(TypeDecl decl);
  FuncDecl &add(FuncDecl decl);
  /// Indexes one declaration op. Other ops are ignored.
  void add(Operation *op);

  /// Lets a front end resolve declarations on demand. `complete` is called when
  /// an underlying type is asked for and still null, and `addMethods` before
  /// each look at a type's declared methods.
  struct Resolver {
    std::function<void(const TypeDecl &)> complete;
    std::function<void(const TypeDecl &)> addMethods;
  };
  void setResolver(Resolver newResolver) { resolver = std::move(newResolver); }

  const std::deque<TypeDecl> &getTypes() const { return types; }
  const std::deque<FuncDecl> &getFuncs() const { return funcs; }

  /// These return null when there is no such declaration.
  const TypeDecl *lookupType(StringAttr symbol) const;
  const TypeDecl *getDecl(Type type) const;
  const FuncDecl *lookupFunc(StringAttr symbol) const;
  /// The type of the variable, not of its address.
  Type lookupGlobal(StringAttr symbol) const { return globals.lookup(symbol); }

  using MethodTable = llvm::MapVector<StringAttr, const FuncDecl *>;
  /// The methods declared on a named or basic type, with either kind of
  /// receiver, whatever its type arguments.
  const MethodTable &getDeclaredMethods(Type type) const;

  /// The underlying type. A parameter is its own, and so is a named type that
  /// is undeclared or still being resolved.
  Type getUnderlying(Type type) const;

  /// The underlying type if it is a `T`, or null.
  template <typename T>
  T getAs(Type type) const {
    return dyn_cast<T>(getUnderlying(type));
  }

  bool isInterface(Type type) const {
    return isa<fg::InterfaceType>(getUnderlying(type));
  }

  /// If a value of `decl` would contain itself, the declarations on the way
  /// from it back to itself; otherwise nothing.
  SmallVector<const TypeDecl *> findSizeCycle(const TypeDecl &decl) const;

  /// The answers that the typing rules keep; see Memo.h.
  struct Memo;
  Memo &getMemo() const { return *memo; }

private:
  MLIRContext *context;
  ModuleOp openModule;
  Resolver resolver;
  std::deque<TypeDecl> types;
  std::deque<FuncDecl> funcs;
  DenseMap<StringAttr, const TypeDecl *> typesBySymbol;
  DenseMap<StringAttr, const FuncDecl *> funcsBySymbol;
  DenseMap<StringAttr, Type> globals;
  /// Keyed by a symbol, or by the TypeAttr of a basic type.
  DenseMap<Attribute, std::unique_ptr<MethodTable>> methods;
  std::unique_ptr<Memo> memo;
};

} // namespace mlir::fgg

#endif // FGG_DIALECTS_TYPING_PROGRAM_H
