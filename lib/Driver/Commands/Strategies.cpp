//===- Strategies.cpp - fgg strategies ------------------------------------===//

#include "lib/Driver/Command.h"
#include "lib/Driver/Options.h"
#include "llvm/Support/Format.h"

int mlir::fgg::strategiesCommand(CommandLine &commandLine) {
  PluginFlag plugins;
  commandLine.parse();

  size_t width = 0;
  for (const Strategy &strategy : getStrategies())
    width = std::max(width, strategy.name.size());
  raw_ostream &os = llvm::outs();
  for (const Strategy &strategy : getStrategies()) {
    os << llvm::left_justify(strategy.name, width + 2) << strategy.summary;
    if (&strategy == &getDefaultStrategy())
      os << " (default)";
    if (!strategy.plugin.empty())
      os << " (from " << strategy.plugin << ")";
    os << '\n';
  }
  return 0;
}
