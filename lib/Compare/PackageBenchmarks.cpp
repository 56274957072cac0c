//===- PackageBenchmarks.cpp - A contest on a package's own benchmarks ----===//

#include "lib/Compare/PackageBenchmarks.h"

#include "lib/Toolchain/Errors.h"
#include "lib/Toolchain/Executable.h"
#include "lib/Toolchain/GoCommand.h"
#include "llvm/ADT/StringExtras.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::compare;

std::string compare::getUncachedFlag(const Plan &plan, StringRef unique) {
  // It is the folder of relative imports, which a module does not have.
  return ((plan.setting == Setting::Paper ? kUnoptimizedGoFlag + " "
                                          : Twine("-gcflags=")) +
          "-D '" + unique + "'")
      .str();
}

FailureOr<JobResult> compare::buildTestsAsGo(const Plan &plan,
                                             const ScratchFolder &folder,
                                             const std::string &executable) {
  llvm::Expected<GoCommand> go = GoCommand::in(plan.folder);
  if (failed(reportIfError(go.takeError())))
    return failure();
  std::vector<std::string> words = plan.goFlags;
  words.insert(words.end(), {getUncachedFlag(plan, executable), "-vet=off",
                             "-c", "-o", executable, plan.files.front().name});
  FailureOr<Command> command = go->prepare(folder, "test", words);
  if (failed(command))
    return failure();
  return runJob(folder, *command, plan.compileTimeoutSeconds);
}

std::optional<uint64_t> compare::countOwnInstructions(const Plan &plan,
                                                      StringRef executable) {
  // A symbol spells a dot in a path's last part in another way.
  auto prefixes = llvm::map_to_vector(plan.packagePaths, [](StringRef path) {
    return path.take_front(path.find('.', path.rfind('/') + 1));
  });
  auto isOwn = [&](const ExecutableSymbol &symbol) {
    return llvm::any_of(prefixes, [&](StringRef prefix) {
      StringRef rest = symbol.name;
      return rest.consume_front(prefix) &&
             (rest.starts_with(".") || rest.starts_with("%"));
    });
  };
  return llvm::transformOptional(
      measureExecutable(executable, isOwn),
      [](MachineCode code) { return code.instructions; });
}

BenchmarkTimes compare::readBenchmarkTimes(StringRef output) {
  BenchmarkTimes times;
  for (StringRef line : llvm::split(output, '\n')) {
    SmallVector<StringRef> words;
    llvm::SplitString(line, words);
    double nanoseconds = 0;
    if (words.size() < 4 || !words[0].consume_front("Benchmark") ||
        words[3] != "ns/op" || words[2].getAsDouble(nanoseconds))
      continue;
    // The name ends in the number of threads, if that is not 1.
    auto [name, threads] = words[0].rsplit('-');
    times[(llvm::all_of(threads, llvm::isDigit) ? name : words[0]).str()] =
        nanoseconds;
  }
  return times;
}
