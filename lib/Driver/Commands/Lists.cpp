//===- Lists.cpp - fgg strategies and fgg backends ------------------------===//

#include "lib/Driver/Command.h"
#include "lib/Driver/Options.h"
#include "llvm/Support/Format.h"

using namespace mlir;
using namespace mlir::fgg;

template <typename Entry>
static void printList(ArrayRef<const Entry *> entries, const Entry &initial) {
  size_t width = 0;
  for (const Entry *entry : entries)
    width = std::max(width, entry->name.size());
  raw_ostream &os = llvm::outs();
  for (const Entry *entry : entries) {
    os << llvm::left_justify(entry->name, width + 2) << entry->summary;
    if (entry == &initial)
      os << " (default)";
    if (!entry->plugin.empty())
      os << " (from " << entry->plugin << ")";
    os << '\n';
  }
}

int fgg::strategiesCommand(CommandLine &commandLine) {
  PluginFlag plugins;
  commandLine.parse();
  printList<Strategy>(
      llvm::to_vector(llvm::make_pointer_range(getStrategies())),
      getDefaultStrategy());
  return 0;
}

int fgg::backendsCommand(CommandLine &commandLine) {
  PluginFlag plugins;
  commandLine.parse();
  printList(getBackends(), getDefaultBackend());
  return 0;
}
