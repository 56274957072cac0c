//===- Build.cpp - fgg build ----------------------------------------------===//

#include "lib/Compare/Contest.h"
#include "lib/Driver/BuildChoice.h"
#include "lib/Driver/Command.h"
#include "lib/Plugin/Loader.h"
#include "lib/Toolchain/Output.h"
#include "llvm/Support/FileSystem.h"

using namespace mlir;
using namespace mlir::fgg;
namespace cl = llvm::cl;
namespace fs = llvm::sys::fs;

namespace {

struct BuildFlags {
  InputFlags input;
  LoweringFlags lowering;
  BackendFlag backend;
  VerboseFlag isVerbose;
  cl::opt<std::string> output{
      "o", cl::value_desc("file"),
      cl::desc("The executable to write, or a folder for several (default: "
               "named as by go build)")};
  cl::opt<bool> isClosed{StringRef(compare::kClosedOption), cl::ReallyHidden};

  Library getLibrary() const {
    return isClosed ? Library::BuiltIn
                    : chooseLibrary(input, lowering, *backend);
  }
};

} // namespace

static LogicalResult buildProgram(Inputs &inputs, const std::string &root,
                                  const BuildFlags &flags, StringRef output) {
  if (failed(checkOutputPath(output, flags.input.files)) ||
      failed(checkBinaryOutput(output)))
    return failure();
  auto link = [&](SeparateBuild &build) {
    if (failed(checkOutputPath(output, build.getPlan().sources)) ||
        failed(checkOutputPath(output, getPluginPaths())))
      return failure();
    FailureOr<std::string> executable = build.link();
    return failed(executable)
               ? failure()
               : writeResult(output, *executable, FileKind::Executable);
  };
  Compilation compilation;
  auto prepare = [&] {
    return success(succeeded(compilation.checkOutput(output)) &&
                   succeeded(compilation.requireMain()) &&
                   succeeded(compilation.removeGenerics(flags.lowering)));
  };
  if (std::optional<LogicalResult> result =
          BuildChoice(inputs, root, flags.lowering, *flags.backend,
                      flags.isVerbose, link)
              .load(compilation, root, flags.getLibrary(), prepare))
    return *result;
  if (flags.isVerbose)
    compilation.printPackages();
  if (failed(compilation.lowerFor(*flags.backend, flags.lowering)))
    return failure();
  return compilation.timed("Build", [&] {
    FailureOr<std::string> executable =
        flags.backend->build(compilation.getJob(flags.lowering));
    return failed(executable)
               ? failure()
               : writeResult(output, *executable, FileKind::Executable);
  });
}

/// Finds out whether packages compile, and keeps nothing.
static LogicalResult compileOnly(Inputs &inputs, ArrayRef<std::string> roots,
                                 const BuildFlags &flags) {
  Compilation compilation;
  auto keepNothing = [](SeparateBuild &) { return success(); };
  if (std::optional<LogicalResult> result =
          BuildChoice(inputs, roots.front(), flags.lowering, *flags.backend,
                      flags.isVerbose, keepNothing)
              .load(compilation, roots, flags.getLibrary(),
                    [&] { return compilation.removeGenerics(flags.lowering); }))
    return *result;
  if (flags.isVerbose)
    compilation.printPackages();
  if (!compilation.isOpen())
    return success();
  return success(
      succeeded(compilation.lowerFor(*flags.backend, flags.lowering)) &&
      succeeded(flags.backend->check(compilation.getJob(flags.lowering))));
}

static LogicalResult build(const BuildFlags &flags) {
  Inputs inputs;
  StringRef output = flags.output;
  if (output == "-" ||
      (output.empty() && llvm::is_contained(flags.input.files, "-")))
    return reportError("name the executable with -o FILE");
  if (failed(inputs.open(flags.input, flags.isClosed
                                          ? Inputs::Purpose::Closed
                                          : getPurpose(*flags.backend))) ||
      failed(inputs.checkBackend(*flags.backend)))
    return failure();
  ArrayRef<std::string> roots = inputs.getRoots();
  auto isProgram = [&](StringRef root) { return inputs.isProgram(root); };

  if (output.ends_with("/") || fs::is_directory(output)) {
    if (llvm::none_of(roots, isProgram))
      return reportError("no main packages to build");
    if (std::error_code error = fs::create_directories(output))
      return reportError("cannot create '" + output + "': " + error.message());
    return success(llvm::all_of(
        llvm::make_filter_range(roots, isProgram),
        [&](const std::string &root) {
          return succeeded(buildProgram(
              inputs, root, flags,
              (output + "/" + inputs.getExecutableName(root)).str()));
        }));
  }
  if (!output.empty() && (output != "/dev/null" || roots.size() == 1))
    return success(
        succeeded(requireOneRoot(inputs)) &&
        succeeded(buildProgram(inputs, roots.front(), flags, output)));
  if (roots.size() == 1 && isProgram(roots.front())) {
    std::string name = inputs.getExecutableName(roots.front());
    return success(succeeded(requireNoOtherFile(name)) &&
                   succeeded(buildProgram(inputs, roots.front(), flags, name)));
  }

  if (flags.getLibrary() == Library::PreferGo)
    return roots.empty() ? success() : compileOnly(inputs, roots, flags);
  return success(llvm::all_of(roots, [&](const std::string &root) {
    return succeeded(compileOnly(inputs, root, flags));
  }));
}

int fgg::buildCommand(CommandLine &commandLine) {
  BuildFlags flags;
  commandLine.parse();
  flags.lowering.foreignOptions = commandLine.getForeignOptions();
  // A comparison measures the code of whole programs.
  if (flags.isClosed && flags.lowering.link == Linking::BySize)
    flags.lowering.link = Linking::Whole;
  return toExitStatus(build(flags));
}
