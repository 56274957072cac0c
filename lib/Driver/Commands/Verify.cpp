//===- Verify.cpp - fgg verify --------------------------------------------===//

#include "lib/Driver/Command.h"
#include "lib/Driver/Compilation.h"
#include "lib/Verify/Campaign.h"
#include "mlir/Parser/Parser.h"

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::calculus;
namespace cl = llvm::cl;

/// Most random programs end within a few hundred steps, or never.
static constexpr uint64_t kCampaignSteps = 2000;

/// Of `strategy`, or with null of the flags' pipeline.
static Translation getTranslation(const LoweringFlags &flags,
                                  const Strategy *strategy) {
  if (strategy)
    return {*strategy, flags.getStrategyOptions()};
  return {flags.passPipeline, [&flags](PassManager &passes) {
            return addPipeline(flags.passPipeline, passes);
          }};
}

/// Makes `translation` give the program in `target`, whatever it is given.
static void useGivenOutput(Translation &translation, ModuleOp target) {
  translation.apply = [target](ModuleOp source) mutable {
    OwningOpRef<ModuleOp> copy = target.clone();
    if (findResultPrint(source))
      addResultPrint(*copy);
    return copy;
  };
}

/// Compares with `dict`, on another backend if that strategy or a plugin's
/// backend is being checked. An open module has one backend and no erasure, so
/// there it is `hybrid`, or `mono` for that.
static void checkAgainstStrategy(ModuleOp source, const Verifier &verifier,
                                 const Translation &translation,
                                 const LoweringFlags &flags,
                                 ExecutionOptions execution, Verdict &verdict) {
  OwningOpRef<ModuleOp> printing = source.clone();
  bool isOpen = isOpenModule(source);
  if (!isOpen)
    addResultPrint(*printing);
  Translation other = getTranslation(
      flags, lookupStrategy(!isOpen                        ? "dict"
                            : translation.name == "hybrid" ? "mono"
                                                           : "hybrid"));
  if (translation.name == other.name || !execution.backend->plugin.empty())
    execution.backend = isOpen || execution.backend == &getDefaultBackend()
                            ? &getOpenBackend()
                            : &getDefaultBackend();
  OwningOpRef<ModuleOp> reference = other.apply(*printing);
  FailureOr<Behaviour> expected = failure();
  if (reference)
    expected = execute(*reference, execution);
  if (failed(expected))
    verdict.kind = Verdict::Kind::Failed;
  else
    verifier.checkAgainst(*printing, *expected,
                          other.name + " on the " + execution.backend->name +
                              " backend",
                          verdict);
}

static int verifyProgram(Compilation &compilation,
                         const Translation &translation,
                         const LoweringFlags &flags, VerifyOptions options) {
  ModuleOp source = compilation.getModule();
  options.execution.workspace = compilation.getJob(flags).workspace;
  if (compilation.isOpen() && !options.execution.backend->takesOpenModules())
    options.execution.backend = &getOpenBackend();
  Verifier verifier(translation, options);
  std::optional<NonCore> nonCore;
  std::optional<Verdict> verdict =
      compilation.isOpen() ? std::nullopt : verifier.checkCore(source, nonCore);
  if (verdict) {
    verifier.finish(*verdict);
  } else {
    verdict.emplace();
    verdict->lines.push_back("no steps are compared, as the calculus has no "
                             "rule for " +
                             (nonCore ? nonCore->what : "packages"));
    std::optional<Behaviour> ofGo;
    if (!compilation.getSourceFiles().empty() || compilation.getPackages())
      ofGo = executeAsGo(compilation.getSourceFiles(), compilation.getFolder(),
                         getLanguageFlag(compilation.getFolder()),
                         options.execution);
    if (ofGo)
      verifier.checkAgainst(source, *ofGo, "the Go toolchain", *verdict);
    // Go does not show the value of `_ = e`.
    if (!ofGo ||
        (verdict->holds() && !compilation.isOpen() && findUnusedResult(source)))
      checkAgainstStrategy(source, verifier, translation, flags,
                           options.execution, *verdict);
  }

  if (!verdict->holds() && verdict->kind != Verdict::Kind::Differs)
    return 1;
  for (StringRef line : verdict->lines)
    llvm::outs() << line << '\n';
  if (!verdict->holds())
    return kDifferenceStatus;
  llvm::outs() << translation.name << ": no difference\n";
  return 0;
}

/// Unless the flags choose, checks each strategy that keeps assertions and the
/// random policy, with and without optimisation.
static int verifyRandomSource(const Translation &chosen,
                              const LoweringFlags &flags,
                              const VerifyOptions &options,
                              const RandomPrograms &generator, uint64_t count) {
  SmallVector<Translation> translations;
  if (flags.isExplicit()) {
    translations.push_back(chosen);
  } else {
    for (const Strategy &strategy : getStrategies())
      if (!strategy.hidesTypeArgs)
        translations.push_back(getTranslation(flags, &strategy));
    translations.push_back(Translation::atRandom());
  }
  SmallVector<VerifyOptions> ways = {options};
  if (options.execution.backend->hasOptLevels() &&
      !flags.optLevel.getNumOccurrences())
    ways.insert(ways.begin(), options)->execution.options.optLevel = 0;
  return runSourceCampaign(
      translations, getTranslation(flags, lookupStrategy("dict")), ways,
      generator, count, [](llvm::SourceMgr &sources, MLIRContext *context) {
        return importSource(sources, context);
      });
}

int fgg::verifyCommand(CommandLine &commandLine) {
  InputFlags input;
  LoweringFlags lowering;
  BackendFlag backend;
  GeneratorFlags generatorFlags;
  cl::opt<uint64_t> random(
      "random", cl::value_desc("n"),
      cl::desc("Check n random programs in place of FILE"));
  cl::opt<std::string> against(
      "against", cl::value_desc("file"),
      cl::desc("Take this IR as the strategy's output"));
  cl::opt<uint64_t> maxSteps(
      "max-steps", cl::value_desc("n"), cl::init(100'000),
      cl::desc("Follow a program this far (default: 100000, or 2000 with "
               "--random)"));
  cl::opt<unsigned> timeout(
      "timeout", cl::value_desc("seconds"), cl::init(60),
      cl::desc("Stop a compiled program after this long (default: 60)"));
  input.printResult.setHiddenFlag(cl::Hidden);
  backend.setDescription("Run the output on this backend, even if it is FG");
  commandLine.parse();

  bool hasPipeline = lowering.passPipeline.getNumOccurrences();
  if (hasPipeline && lowering.strategy.getNumOccurrences())
    return toExitStatus(
        reportError("give --strategy or --pass-pipeline, not both"));
  Translation translation = getTranslation(
      lowering, hasPipeline ? nullptr : lowering.strategy.getValue());
  VerifyOptions options{
      maxSteps,
      {backend.getValue(), lowering.getBackendOptions(), timeout},
      backend.getNumOccurrences() > 0};

  if (random.getNumOccurrences()) {
    if (random == 0 || !input.files.empty() || !against.empty())
      return toExitStatus(reportError(
          "--random takes a count of at least 1, and no FILE or --against"));
    FailureOr<RandomPrograms> programs = generatorFlags.get();
    if (failed(programs))
      return 1;
    const RandomPrograms &generator = *programs;
    if (generator.language != Language::Core)
      return verifyRandomSource(translation, lowering, options, generator,
                                random);
    if (!maxSteps.getNumOccurrences())
      options.maxSteps = kCampaignSteps;
    if (lowering.isExplicit())
      return runCampaign(translation, options, generator, random);
    // Of these, only the random policy's output is compiled.
    if (!lowering.optLevel.getNumOccurrences() && !options.forcesBackend)
      options.execution.options.optLevel = 0;
    return runCampaign({getTranslation(lowering, lookupStrategy("dict-paper")),
                        getTranslation(lowering, lookupStrategy("mono")),
                        Translation::atRandom()},
                       options, generator, random);
  }

  Compilation compilation;
  bool isClosed = backend.getNumOccurrences() && !backend->takesOpenModules();
  if (failed(compilation.load(input, isClosed ? Library::BuiltIn
                                              : Library::PreferBuiltIn)) ||
      failed(compilation.requireMain()))
    return 1;
  if (!hasMain(compilation.getModule()))
    return toExitStatus(reportError("verify needs the fg and fgg dialects"));
  OwningOpRef<ModuleOp> given;
  if (!against.empty()) {
    given = parseSourceFile<ModuleOp>(
        against, ParserConfig(compilation.getModule().getContext(),
                              /*verifyAfterParse=*/false));
    if (!given)
      return 1;
    useGivenOutput(translation, *given);
    if (!lowering.isExplicit())
      translation.name = against;
  }
  return verifyProgram(compilation, translation, lowering, options);
}
