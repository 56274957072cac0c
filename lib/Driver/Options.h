//===- Options.h - Options that several commands share --------------------===//

#ifndef FGG_LIB_DRIVER_OPTIONS_H
#define FGG_LIB_DRIVER_OPTIONS_H

#include "lib/Strategies/Registry.h"
#include "lib/Target/Native/Native.h"
#include "llvm/Support/CommandLine.h"

namespace mlir::fgg {

/// What to read.
struct InputFlags {
  InputFlags();

  /// The flags of Go's builds, apart from `-tags`.
  std::vector<std::string> getGoFlags() const;

  llvm::cl::list<std::string> files;
  llvm::cl::opt<bool> printResult;
  llvm::cl::list<std::string> translate;
  llvm::cl::opt<std::string> tags, mod, ldflags, gcflags;
  llvm::cl::opt<bool> race, trimpath;
};

/// Accepts and lists `--plugin`. The driver has loaded the files by then.
struct PluginFlag : llvm::cl::list<std::string> {
  static constexpr StringLiteral name = "plugin";

  PluginFlag();
};

/// Offers the strategies of the registry.
struct StrategyParser : llvm::cl::parser<const Strategy *> {
  explicit StrategyParser(llvm::cl::Option &option) : parser(option) {}

  void initialize();
  bool parse(llvm::cl::Option &option, StringRef flag, StringRef name,
             const Strategy *&strategy);
};

/// How to remove generics and optimise. Also declares MLIR's options for
/// printing and timing passes.
struct LoweringFlags {
  LoweringFlags();

  /// Whether the user named a strategy or a pipeline.
  bool isExplicit() const {
    return strategy.getNumOccurrences() || passPipeline.getNumOccurrences();
  }
  StrategyOptions getStrategyOptions() const;
  NativeOptions getNativeOptions() const {
    return {.optLevel = optLevel == Os ? O2 : optLevel.getValue(),
            .cpu = cpu,
            .verifies = verifyEach,
            .debugInfo = debugInfo};
  }

  enum OptLevel : uint8_t { O0, O1, O2, O3, Os };

  PluginFlag plugins;
  llvm::cl::opt<const Strategy *, false, StrategyParser> strategy;
  llvm::cl::opt<std::string> passPipeline;
  llvm::cl::opt<bool> typeReps, closedWorld, explain, verifyEach, debugInfo;
  llvm::cl::opt<unsigned> instanceLimit, sizeBudget;
  llvm::cl::opt<Shapes> shapes;
  llvm::cl::opt<OptLevel> optLevel;
  llvm::cl::opt<std::string> cpu;
};

enum class Backend : uint8_t { Native, Go };

struct BackendFlag : llvm::cl::opt<Backend> {
  BackendFlag();
};

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_OPTIONS_H
