//===- Plugin.h - What a plugin tells the tools ---------------------------===//

#ifndef FGG_LIB_PLUGIN_PLUGIN_H
#define FGG_LIB_PLUGIN_PLUGIN_H

#include "fgg/Version.h"
#include "lib/Strategies/Engine/PolicyPass.h"
#include "lib/Strategies/Registry.h"
#include "mlir/Tools/Plugins/PassPlugin.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/Support/Error.h"

/// Changes when what this header asks of a plugin does.
#define FGG_PLUGIN_API_VERSION 1

#define FGG_DETAIL_QUOTE(token) #token
#define FGG_DETAIL_TEXT(macro) FGG_DETAIL_QUOTE(macro)

/// What a plugin and a tool must agree on, as they share C++ classes. It is
/// read from its own section, before any of the plugin is loaded.
#define FGG_PLUGIN_STAMP                                                                         \
  "fgg " FGG_VERSION " (plugin interface " FGG_DETAIL_TEXT(                                      \
      FGG_PLUGIN_API_VERSION) ", headers " FGG_HEADERS_CHECKSUM                                  \
                              ", LLVM " FGG_DETAIL_TEXT(LLVM_VERSION_MAJOR) "." FGG_DETAIL_TEXT( \
                                  LLVM_VERSION_MINOR) ")"
#define FGG_PLUGIN_STAMP_SECTION ".fgg.plugin"

namespace mlir::fgg {

namespace target {
class Backend;
} // namespace target

/// Collects the strategies, backends and dialects of one plugin.
class Plugin {
public:
  /// Adds any pipeline that leaves no fgg op or type. The result may be changed
  /// until the plugin's function returns.
  Strategy &add(Strategy strategy) {
    return strategies.emplace_back(std::move(strategy));
  }

  /// Adds a policy for the engine. One is made for each run, from the
  /// StrategyOptions if it has a constructor for them.
  template <typename PolicyType>
  Strategy &addPolicy(StringRef name, StringRef summary) {
    Strategy &strategy = add({name.str(), summary.str(), {}});
    strategy.buildPipeline =
        [passName = strategy.getPassName()](OpPassManager &passes,
                                            const StrategyOptions &options) {
          passes.addPass(createPolicyPass(passName, [options] {
            std::unique_ptr<Policy> policy;
            if constexpr (std::is_constructible_v<PolicyType, StrategyOptions>)
              policy = std::make_unique<PolicyType>(options);
            else
              policy = std::make_unique<PolicyType>();
            static_cast<Policy &>(*policy).applyOptions(options);
            return policy;
          }));
        };
    return strategy;
  }

  /// Adds a backend, which is made from `args`. It needs `fgg/Backend.h`.
  template <typename BackendType, typename... Args>
  void addBackend(Args &&...args) {
    backends.push_back(
        std::make_shared<BackendType>(std::forward<Args>(args)...));
  }

  /// Lets the tools read and write a dialect.
  template <typename DialectType>
  void addDialect() {
    dialects.insert<DialectType>();
  }

  /// Registers what `describe` adds, unless that has been done.
  static llvm::Error install(void (*describe)(Plugin &), StringRef path);

private:
  DialectRegistry dialects;
  std::deque<Strategy> strategies;
  std::vector<std::shared_ptr<target::Backend>> backends;
};

} // namespace mlir::fgg

/// Makes a shared library a plugin, for `--plugin` and for MLIR's
/// `--load-pass-plugin`. `describe` takes a `Plugin &`, and may also register
/// passes.
#define FGG_PLUGIN(describe)                                                   \
  extern "C" {                                                                 \
  [[gnu::used, gnu::retain,                                                    \
    gnu::section(                                                              \
        FGG_PLUGIN_STAMP_SECTION)]] static const char fggPluginStamp[] =       \
      FGG_PLUGIN_STAMP;                                                        \
  [[gnu::visibility("default")]] void                                          \
  fggDescribePlugin(::mlir::fgg::Plugin &plugin) {                             \
    (describe)(plugin);                                                        \
  }                                                                            \
  [[gnu::visibility("default")]] ::mlir::PassPluginLibraryInfo                 \
  mlirGetPassPluginInfo() {                                                    \
    return {MLIR_PLUGIN_API_VERSION, #describe, FGG_VERSION, [] {              \
              ::llvm::ExitOnError("error: ")(::mlir::fgg::Plugin::install(     \
                  fggDescribePlugin, "a plugin"));                             \
            }};                                                                \
  }                                                                            \
  }

#endif // FGG_LIB_PLUGIN_PLUGIN_H
