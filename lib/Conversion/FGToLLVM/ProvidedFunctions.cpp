//===- ProvidedFunctions.cpp - Standard functions without a body ----------===//
//
// To add one, add a line to the table, and to Functions.def if the runtime is
// to implement it.
//
//===----------------------------------------------------------------------===//

#include "dialects/Typing/TypeNames.h"
#include "lib/Conversion/FGToLLVM/ProgramLowering.h"

#include <variant>

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

namespace {

struct Intrinsic {
  StringLiteral name;
};

/// An intrinsic that must be told to define its result for zero.
struct ZeroCount {
  StringLiteral name;
};

struct Libm {
  StringLiteral name;
};

/// The argument's bits.
struct Reinterpret {};

/// An operation on 128 bits: the product of two words as its upper and lower
/// half, or the sum or difference of three as its lower half and the carry.
struct Wide {
  fg::BinaryKind kind;
};

struct Provided {
  StringLiteral name;
  /// As `%T` shows it.
  StringLiteral type;
  std::variant<Runtime, Intrinsic, ZeroCount, Libm, Reinterpret, Wide>
      implementation;
};

constexpr StringLiteral printType = "func(...interface {}) (int, error)";
constexpr StringLiteral sprintType = "func(...interface {}) string";
constexpr StringLiteral bitCount = "func(uint64) int";
constexpr StringLiteral carrying =
    "func(uint64, uint64, uint64) (uint64, uint64)";
constexpr StringLiteral unary = "func(float64) float64";
constexpr StringLiteral binary = "func(float64, float64) float64";

constexpr Provided providedFunctions[] = {
    {"fmt.Print", printType, Runtime::Print},
    {"fmt.Println", printType, Runtime::Println},
    {"fmt.Printf", "func(string, ...interface {}) (int, error)",
     Runtime::Printf},
    {"fmt.Sprint", sprintType, Runtime::Sprint},
    {"fmt.Sprintln", sprintType, Runtime::Sprintln},
    {"fmt.Sprintf", "func(string, ...interface {}) string", Runtime::Sprintf},

    {"os.Exit", "func(int)", Runtime::Exit},
    {"os.args", "func() []string", Runtime::Args},
    {"os.Environ", "func() []string", Runtime::Environment},
    {"os.readString", "func(int) (string, error)", Runtime::ReadInput},
    {"os.writeString", "func(int, string) (int, error)", Runtime::Write},
    // Stored IR may still call these three.
    {"os.readInput", "func(int) string", Runtime::ReadInput},
    {"os.write", "func(int, string)", Runtime::Write},
    {"internal/scheduler.Poll", "func()", Runtime::Poll},

    {"internal/counts.Add", "func(int, int)", Runtime::Count},

    {"runtime.GC", "func()", Runtime::Collect},
    {"runtime.Gosched", "func()", Runtime::Yield},
    {"runtime.NumGoroutine", "func() int", Runtime::CountGoroutines},
    {"runtime.NumCPU", "func() int", Runtime::CountCores},
    {"runtime.GOMAXPROCS", "func(int) int", Runtime::SetPermits},
    {"runtime.Stack", "func([]uint8, bool) int", Runtime::ShowStack},
    {"runtime.callers", "func(int, []uintptr) int", Runtime::Callers},
    {"runtime.functionAt", "func(uintptr) string", Runtime::GetFunctionAt},
    {"runtime.fileAt", "func(uintptr) string", Runtime::GetFileAt},
    {"runtime.lineAt", "func(uintptr) int", Runtime::GetLineAt},

    {"sync.acquire", "func(*uint32, int, bool)", Runtime::Acquire},
    {"sync.release", "func(*uint32)", Runtime::Release},
    {"sync.spin", "func() bool", Runtime::Spin},
    {"sync.fatal", "func(string)", Runtime::Fatal},

    {"time.attachTimer", "func(interface {}, func(int)) bool",
     Runtime::AttachTimer},
    {"time.setAlarm", "func(int64, func())", Runtime::SetAlarm},
    {"time.monotonic", "func() int64", Runtime::Monotonic},
    {"time.sleep", "func(int64)", Runtime::Sleep},
    {"time.wallClock", "func() int64", Runtime::WallClock},
    {"time.zoneName", "func(int64) string", Runtime::ZoneName},
    {"time.zoneOffset", "func(int64) int", Runtime::ZoneOffset},

    {"strconv.FormatFloat", "func(float64, uint8, int, int) string",
     Runtime::FormatFloat},
    {"strconv.Quote", "func(string) string", Runtime::Quote},
    {"internal/strconv.parseFloat", "func(string, int) float64",
     Runtime::ParseFloat},

    {"strings.Index", "func(string, string) int", Runtime::Index},
    {"strings.IndexByte", "func(string, uint8) int", Runtime::IndexByte},
    {"strings.freeze", "func([]uint8) string", Runtime::Freeze},

    {"math.Float32bits", "func(float32) uint32", Reinterpret{}},
    {"math.Float32frombits", "func(uint32) float32", Reinterpret{}},
    {"math.Float64bits", "func(float64) uint64", Reinterpret{}},
    {"math.Float64frombits", "func(uint64) float64", Reinterpret{}},

    {"internal/abi.NoEscape", "func(unsafe.Pointer) unsafe.Pointer",
     Reinterpret{}},

    {"math/bits.Add64", carrying, Wide{fg::BinaryKind::Add}},
    {"math/bits.Sub64", carrying, Wide{fg::BinaryKind::Sub}},
    {"math/bits.Mul64", "func(uint64, uint64) (uint64, uint64)",
     Wide{fg::BinaryKind::Mul}},
    {"math/bits.ReverseBytes64", "func(uint64) uint64",
     Intrinsic{"llvm.bswap"}},
    {"math/bits.LeadingZeros64", bitCount, ZeroCount{"llvm.ctlz"}},
    {"math/bits.OnesCount64", bitCount, Intrinsic{"llvm.ctpop"}},
    {"math/bits.TrailingZeros64", bitCount, ZeroCount{"llvm.cttz"}},

    {"math.Abs", unary, Intrinsic{"llvm.fabs"}},
    {"math.Ceil", unary, Intrinsic{"llvm.ceil"}},
    {"math.Copysign", binary, Intrinsic{"llvm.copysign"}},
    {"math.Exp", unary, Runtime::Exp},
    {"math.FMA", "func(float64, float64, float64) float64",
     Intrinsic{"llvm.fma"}},
    {"math.Floor", unary, Intrinsic{"llvm.floor"}},
    {"math.Sqrt", unary, Intrinsic{"llvm.sqrt"}},
    {"math.Trunc", unary, Intrinsic{"llvm.trunc"}},

    // Only stored IR has these without a body.
    {"strconv.parseFloat", "func(string, int) float64", Runtime::ParseFloat},
    {"math.Acos", unary, Intrinsic{"llvm.acos"}},
    {"math.Acosh", unary, Libm{"acosh"}},
    {"math.Asin", unary, Intrinsic{"llvm.asin"}},
    {"math.Asinh", unary, Libm{"asinh"}},
    {"math.Atan", unary, Intrinsic{"llvm.atan"}},
    {"math.Atan2", binary, Intrinsic{"llvm.atan2"}},
    {"math.Atanh", unary, Libm{"atanh"}},
    {"math.Cbrt", unary, Libm{"cbrt"}},
    {"math.Cos", unary, Intrinsic{"llvm.cos"}},
    {"math.Cosh", unary, Intrinsic{"llvm.cosh"}},
    {"math.Erf", unary, Libm{"erf"}},
    {"math.Erfc", unary, Libm{"erfc"}},
    {"math.Exp2", unary, Intrinsic{"llvm.exp2"}},
    {"math.Expm1", unary, Libm{"expm1"}},
    {"math.Gamma", unary, Libm{"tgamma"}},
    {"math.Hypot", binary, Libm{"hypot"}},
    {"math.Log", unary, Intrinsic{"llvm.log"}},
    {"math.Log10", unary, Runtime::Log10},
    {"math.Log1p", unary, Libm{"log1p"}},
    {"math.Log2", unary, Runtime::Log2},
    {"math.Logb", unary, Libm{"logb"}},
    {"math.Mod", binary, Libm{"fmod"}},
    {"math.Pow", binary, Runtime::Pow},
    {"math.Remainder", binary, Libm{"remainder"}},
    {"math.Round", unary, Intrinsic{"llvm.round"}},
    {"math.RoundToEven", unary, Intrinsic{"llvm.roundeven"}},
    {"math.Sin", unary, Intrinsic{"llvm.sin"}},
    {"math.Sinh", unary, Intrinsic{"llvm.sinh"}},
    {"math.Tan", unary, Intrinsic{"llvm.tan"}},
    {"math.Tanh", unary, Intrinsic{"llvm.tanh"}},
};

/// Calls the runtime, which takes whole words, leaves out a slice's capacity,
/// and is asked for an error afterwards.
Parts callRuntime(InstructionBuilder &emitter, const Layouts &layouts,
                  Runtime callee, ArrayRef<Type> resultTypes) {
  Parts args = emitter.getArguments();
  for (Value &arg : args)
    if (arg.getType().isInteger())
      arg = emitter.reinterpret(arg, layouts.wordType);
  Parts results = emitter.call(callee, args);
  if (resultTypes.size() == 1 && resultTypes[0] == layouts.boolType)
    results = {emitter.isNonZero(results[0])};
  else if (results.size() >= resultTypes.size())
    results.truncate(resultTypes.size());
  else if (resultTypes.back() == layouts.wordType)
    results.push_back(Value(results.back()));
  else
    results.append(emitter.call(Runtime::GetStreamError, {}));
  return results;
}

Parts computeWide(InstructionBuilder &emitter, fg::BinaryKind kind) {
  ValueRange args = emitter.getArguments();
  Type word = args[0].getType(),
       wide = IntegerType::get(word.getContext(), 128);
  Value whole = emitter.reinterpret(args[0], wide);
  for (Value arg : args.drop_front())
    whole = emitter.compute(kind, whole, emitter.reinterpret(arg, wide));
  Value lower = emitter.reinterpret(whole, word);
  Value shift = emitter.reinterpret(emitter.getWord(64), wide);
  Value upper = emitter.reinterpret(
      emitter.compute(fg::BinaryKind::Shr, whole, shift, Sign::Unsigned), word);
  if (kind == fg::BinaryKind::Mul)
    return {upper, lower};
  return {lower, emitter.both(upper, emitter.getWord(1))};
}

const Provided *findProvided(StringRef symbol) {
  return llvm::find_if(providedFunctions, [&](const Provided &candidate) {
    return candidate.name == symbol;
  });
}

} // namespace

bool native::isProvided(const Program &program, const FuncDecl &decl) {
  const Provided *provided = findProvided(decl.symbol);
  return provided != std::end(providedFunctions) &&
         provided->type == getRuntimeName(program, decl.signature);
}

void native::defineProvidedFunction(ProgramLowering &lowering,
                                    const FuncDecl &decl, Function function) {
  Signature signature = lowering.layouts.getSignature(decl.signature);
  InstructionBuilder emitter(lowering.module, function);
  ValueRange args = emitter.getArguments();
  emitter.returnParts(std::visit(
      llvm::makeVisitor(
          [&](Runtime callee) {
            return callRuntime(emitter, lowering.layouts, callee,
                               signature.results);
          },
          [&](Intrinsic callee) {
            return Parts{emitter.callIntrinsic(callee.name, args)};
          },
          [&](ZeroCount callee) {
            return Parts{emitter.callIntrinsic(
                callee.name, {args[0], emitter.getBool(false)})};
          },
          [&](Libm callee) {
            return emitter.call(
                lowering.module.getLibcFunction(callee.name, signature), args);
          },
          [&](Reinterpret) {
            return Parts{emitter.reinterpret(args[0], signature.results[0])};
          },
          [&](Wide wide) { return computeWide(emitter, wide.kind); }),
      findProvided(decl.symbol)->implementation));
}
