//===- SourceCampaign.cpp - Running random programs past the core ---------===//

#include "dialects/Typing/Verifier.h"
#include "lib/Toolchain/Errors.h"
#include "lib/Toolchain/GoCommand.h"
#include "lib/Verify/Campaign.h"
#include "mlir/IR/Verifier.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/PrettyStackTrace.h"

using namespace mlir;
using namespace mlir::fgg;

namespace {
/// Checks one program after another. Each function returns the exit status.
class SourceCampaign {
public:
  SourceCampaign(ArrayRef<Translation> translations,
                 const Translation &reference, ArrayRef<VerifyOptions> ways,
                 const RandomPrograms &generator, SourceReader read)
      : translations(translations), reference(reference), ways(ways),
        generator(generator), read(read), refusals(translations.size()) {
    registerDialects(registry);
  }

  int check(uint64_t seed);
  int summarize(uint64_t count) const;

private:
  bool isGo() const { return generator.language == Language::Go; }
  std::string getReferenceName() const {
    return isGo() ? "the Go toolchain"
                  : reference.name + " on the " + getOpenBackend().name +
                        " backend";
  }
  std::optional<Behaviour> runReference(llvm::MemoryBufferRef source,
                                        ModuleOp module) const;
  int checkOutput(const Translation &translation, ModuleOp output,
                  const Behaviour &expected, StringRef program) const;

  ArrayRef<Translation> translations;
  const Translation &reference;
  ArrayRef<VerifyOptions> ways;
  const RandomPrograms &generator;
  SourceReader read;
  DialectRegistry registry;
  SmallVector<uint64_t> refusals;
};
} // namespace

/// Refusals and warnings are to be expected of random programs.
static OwningOpRef<ModuleOp> applyQuietly(const Translation &translation,
                                          ModuleOp module) {
  ScopedDiagnosticHandler quiet(module.getContext(), [](Diagnostic &) {});
  return translation.apply(module);
}

static std::string print(ModuleOp module) {
  std::string text;
  llvm::raw_string_ostream os(text);
  module.print(os, OpPrintingFlags().printGenericOpForm().assumeVerified());
  return text;
}

static std::string describe(const ExecutionOptions &execution) {
  return execution.backend->hasOptLevels()
             ? "at -O" + std::to_string(execution.options.optLevel)
             : "on the " + execution.backend->name + " backend";
}

std::optional<Behaviour>
SourceCampaign::runReference(llvm::MemoryBufferRef source,
                             ModuleOp module) const {
  ExecutionOptions execution = ways.front().execution;
  if (isGo())
    return executeAsGo(source, "/", /*languageFlag=*/"", execution);
  execution.backend = &getOpenBackend();
  OwningOpRef<ModuleOp> output = reference.apply(module);
  if (!output || failed(verify(*output)))
    return std::nullopt;
  return execute(*output, execution);
}

int SourceCampaign::checkOutput(const Translation &translation, ModuleOp output,
                                const Behaviour &expected,
                                StringRef program) const {
  Translation given = translation;
  given.apply = [](ModuleOp module) { return module.clone(); };
  for (const VerifyOptions &way : ways) {
    Verdict verdict;
    Verifier(given, way)
        .checkAgainst(output, expected, getReferenceName(), verdict);
    if (verdict.holds())
      continue;
    llvm::outs() << translation.name << " fails " << describe(way.execution)
                 << " on " << program << '\n';
    for (StringRef line : verdict.lines)
      llvm::outs() << line << '\n';
    return verdict.kind == Verdict::Kind::Differs ? kDifferenceStatus : 1;
  }
  return 0;
}

int SourceCampaign::check(uint64_t seed) {
  std::string program =
      llvm::formatv("`fgg gen --language={0} --seed={1} --size={2}`",
                    isGo() ? "go" : "full", seed, generator.size);
  llvm::PrettyStackTraceFormat onCrash("checking %s", program.c_str());
  MLIRContext context(registry, MLIRContext::Threading::DISABLED);
  llvm::SourceMgr sources;
  sources.AddNewSourceBuffer(llvm::MemoryBuffer::getMemBufferCopy(
                                 generator.generateSource(seed), "random.go"),
                             SMLoc());
  SourceMgrDiagnosticHandler diagnostics(sources, &context);
  OwningOpRef<ModuleOp> module = read(sources, &context);
  if (!module || failed(verify(*module)))
    return toExitStatus(reportInternalError(program + " is not well typed"));
  std::optional<Behaviour> expected =
      runReference(*sources.getMemoryBuffer(1), *module);
  if (!expected || !expected->status)
    return toExitStatus(
        reportError(getReferenceName() + " cannot run " + program));

  // Several strategies often give the same output, which needs one check.
  llvm::StringSet<> checked;
  for (auto [translation, refused] : llvm::zip_equal(translations, refusals)) {
    OwningOpRef<ModuleOp> output = applyQuietly(translation, *module);
    if (!output)
      ++refused;
    else if (checked.insert(print(*output)).second)
      if (int status = checkOutput(translation, *output, *expected, program))
        return status;
  }
  return 0;
}

int SourceCampaign::summarize(uint64_t count) const {
  auto described = llvm::map_range(
      ways, [](const VerifyOptions &way) { return describe(way.execution); });
  for (auto [translation, refused] : llvm::zip_equal(translations, refusals))
    llvm::outs() << translation.name << ": no difference from "
                 << getReferenceName() << " in " << count - refused
                 << " programs (" << llvm::join(described, " and ") << "), "
                 << refused << " refused\n";
  llvm::outs().flush();
  if (llvm::is_contained(refusals, count))
    return toExitStatus(reportError("every program was refused"));
  return 0;
}

int fgg::runSourceCampaign(ArrayRef<Translation> translations,
                           const Translation &reference,
                           ArrayRef<VerifyOptions> ways,
                           const RandomPrograms &generator, uint64_t count,
                           SourceReader read) {
  if (!GoCommand::isInstalled())
    return toExitStatus(
        reportError("these programs are checked with Go, and " + kGoIsMissing));
  SourceCampaign campaign(translations, reference, ways, generator, read);
  for (uint64_t done = 0; done < count; ++done)
    if (int status = campaign.check(generator.seed + done))
      return status;
  return campaign.summarize(count);
}
