//===- ErrorTypes.cpp - The types of the errors that the runtime makes ----===//

#include "lib/Conversion/FGToLLVM/ErrorTypes.h"

#include "dialects/FG/FGOps.h"
#include "dialects/Typing/RuntimeErrors.h"
#include "dialects/Typing/Units.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;
using fggrt::ErrorKind;

namespace {
struct ErrorType {
  ErrorKind kind;
  StringLiteral name;
  bool isPointer = false;
  bool isRuntimeError = true;
};
} // namespace

/// As Go names them.
static constexpr ErrorType errorTypes[] = {
    {ErrorKind::Plain, "runtime.plainError"},
    {ErrorKind::General, "runtime.errorString"},
    {ErrorKind::Bounds, "runtime.boundsError"},
    {ErrorKind::Unhashable, "maps.unhashableTypeError"},
    {ErrorKind::Assertion, kTypeAssertionError, /*isPointer=*/true},
    {ErrorKind::NilPanic, kPanicNilError, /*isPointer=*/true},
    {ErrorKind::Stream, "fs.PathError", /*isPointer=*/true,
     /*isRuntimeError=*/false}};
static_assert(std::size(errorTypes) == fggrt::errorKindCount);

/// Declares:
///   type E string
///   func (e E) Error() string { return string(e) }
///   func (e E) RuntimeError() {}
static Type declare(SymbolTable &symbols, const ErrorType &error) {
  Location loc = symbols.getOp()->getLoc();
  MLIRContext *context = loc.getContext();
  OpBuilder builder(context);
  Type string = fg::BasicType::getString(context);
  StringAttr name = builder.getStringAttr(error.name);
  Type type = fg::NamedType::get(symbols.insert(fg::TypeOp::create(
      builder, loc, name, TypeAttr::get(string), name, DictionaryAttr())));
  Type held = error.isPointer ? fg::PointerType::get(type) : type;

  auto declareMethod = [&](StringRef method, ArrayRef<Type> results) -> Value {
    builder.clearInsertionPoint();
    auto func = fg::FuncOp::create(
        builder, loc, builder.getStringAttr(name.getValue() + "." + method),
        TypeAttr::get(fg::FuncType::get(context, held, results, false)),
        builder.getStringAttr(method), StringAttr(), UnitAttr());
    symbols.insert(func);
    return builder.createBlock(&func.getBodyRegion(), {}, held, loc)
        ->getArgument(0);
  };
  if (error.isRuntimeError)
    declareMethod(kRuntimeErrorMethod, {});
  Value receiver = declareMethod("Error", string);
  if (error.isPointer)
    receiver = fg::LoadOp::create(builder, loc, type, receiver);
  Value text = fg::ConvertOp::create(builder, loc, string, receiver);
  fg::ReturnOp::create(builder, loc, text);
  return held;
}

ErrorTypes native::declareErrorTypes(ModuleOp module) {
  // Only `recover` lets a program tell run-time errors apart.
  bool recovers =
      isUnit(module) ||
      module.walk([](fg::RecoverOp) { return WalkResult::interrupt(); })
          .wasInterrupted();
  SymbolTable symbols(module);
  ErrorTypes types;
  for (const ErrorType &error : errorTypes) {
    Type &type = types[size_t(error.kind)];
    if (!recovers && error.isRuntimeError && types.front())
      type = types.front();
    else if (Type own = error.isPointer && error.isRuntimeError
                            ? findRuntimeErrorType(module, error.name)
                            : Type())
      type = own;
    else
      type = declare(symbols, error);
  }
  return types;
}
