//===- Options.h - Options that several commands share --------------------===//

#ifndef FGG_LIB_DRIVER_OPTIONS_H
#define FGG_LIB_DRIVER_OPTIONS_H

#include "lib/Strategies/Registry.h"
#include "lib/Target/Registry.h"
#include "lib/Verify/Campaign.h"
#include "llvm/ADT/StringExtras.h"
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

/// Takes one of the names that it has been given, and lists them for another.
template <typename Entry>
struct NameParser : llvm::cl::parser<const Entry *> {
  using Base = llvm::cl::parser<const Entry *>;

  NameParser(llvm::cl::Option &option, StringRef noun, StringRef plural)
      : Base(option), noun(noun), plural(plural) {}

  bool parse(llvm::cl::Option &option, StringRef flag, StringRef name,
             const Entry *&entry) {
    if (this->findOption(name) < this->getNumOptions())
      return Base::parse(option, flag, name, entry);
    auto known =
        llvm::map_to_vector(llvm::seq(this->getNumOptions()),
                            [&](unsigned i) { return this->getOption(i); });
    return option.error("unknown " + noun + " '" + name + "'; the " + plural +
                        " are " + llvm::join(known, ", ") +
                        ", and --plugin adds others");
  }

  StringRef noun, plural;
};

/// Offers the strategies of the registry.
struct StrategyParser : NameParser<Strategy> {
  explicit StrategyParser(llvm::cl::Option &option)
      : NameParser(option, "strategy", "strategies") {}

  void initialize();
};

enum class Linking : uint8_t { BySize, Whole, Separate };

struct VerboseFlag : llvm::cl::opt<bool> {
  VerboseFlag();
};

class Counter;

/// Reads the file when the option is parsed.
struct ProfileParser : llvm::cl::parser<std::string> {
  using parser::parser;
  bool parse(llvm::cl::Option &option, StringRef, StringRef argument,
             std::string &path);

  std::shared_ptr<const Counts> counts;
};

struct ProfileFlag : llvm::cl::opt<std::string, false, ProfileParser> {
  using opt::opt;
  /// Null without the option.
  std::shared_ptr<const Counts> getCounts() const {
    // LLVM offers the parser only to those who may change it.
    return const_cast<ProfileFlag *>(this)->getParser().counts;
  }
};

/// How to remove generics and optimise. Also declares MLIR's options for
/// printing and timing passes.
struct LoweringFlags {
  LoweringFlags();

  /// Whether the user named a strategy or a pipeline.
  bool isExplicit() const {
    return strategy.getNumOccurrences() || passPipeline.getNumOccurrences();
  }
  /// Whether an option of MLIR's asks to see the passes, or to time them.
  bool watchesPasses() const;
  StrategyOptions getStrategyOptions() const;
  target::Options getBackendOptions() const {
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
  llvm::cl::opt<Linking> link;
  ProfileFlag profile;
  /// Set by `--count`.
  Counter *counter = nullptr;
  /// What else on the command line may change the code.
  std::vector<std::string> foreignOptions;
};

/// Offers the backends of the registry.
struct BackendParser : NameParser<Backend> {
  explicit BackendParser(llvm::cl::Option &option)
      : NameParser(option, "backend", "backends") {}

  void initialize();
};

struct BackendFlag : llvm::cl::opt<const Backend *, false, BackendParser> {
  explicit BackendFlag(const Backend &initial = getDefaultBackend());

  const Backend &operator*() const { return *getValue(); }
  const Backend *operator->() const { return getValue(); }

private:
  std::string description;
};

/// Which random program to make.
struct GeneratorFlags {
  GeneratorFlags();

  /// Reports a value that is out of range.
  FailureOr<RandomPrograms> get() const;

  llvm::cl::opt<uint64_t> seed;
  llvm::cl::opt<unsigned> size;
  llvm::cl::opt<Language> language;
};

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_OPTIONS_H
