//===- Emit.cpp - fgg emit ------------------------------------------------===//

#include "lib/Driver/Command.h"
#include "lib/Driver/Compilation.h"
#include "lib/Target/Go/Build/WriteModule.h"
#include "lib/Target/Go/Export.h"
#include "lib/Toolchain/Output.h"
#include "llvm/Support/FileSystem.h"

using namespace mlir;
using namespace mlir::fgg;
namespace cl = llvm::cl;

namespace {
enum class Stage : uint8_t { Go, FG, FGG, MLIR, LLVM, Assembly };
} // namespace

static LogicalResult lowerTo(Stage stage, Compilation &compilation,
                             const LoweringFlags &flags) {
  switch (stage) {
  case Stage::FGG:
  case Stage::MLIR:
    return flags.isExplicit() ? compilation.runStrategy(flags) : success();
  case Stage::Go:
  case Stage::FG:
    return compilation.runStrategy(flags);
  case Stage::LLVM:
  case Stage::Assembly:
    return success(succeeded(compilation.requireMain()) &&
                   succeeded(compilation.removeGenerics(flags)) &&
                   succeeded(compilation.lowerToLLVM(flags)));
  }
  llvm_unreachable("unknown stage");
}

static LogicalResult print(Stage stage, ModuleOp module,
                           const NativeOptions &options, raw_ostream &os) {
  switch (stage) {
  case Stage::Go:
    return exportGo(module, os, {.lineDirectives = options.debugInfo});
  case Stage::FG:
    return exportFG(module, os);
  case Stage::FGG:
    return exportFGG(module, os);
  case Stage::MLIR:
    module.print(os, OpPrintingFlags().assumeVerified());
    return success();
  case Stage::LLVM:
    return printLLVMIR(module, options, os);
  case Stage::Assembly:
    return printAssembly(module, options, os);
  }
  llvm_unreachable("unknown stage");
}

/// A path that is not there yet is taken for what the input is, unless its end
/// tells.
static bool namesFolder(StringRef output, StringRef input) {
  namespace fs = llvm::sys::fs;
  if (output == "-" || fs::exists(output))
    return output != "-" && fs::is_directory(output);
  return output.ends_with("/") ||
         (fs::is_directory(input) && !output.ends_with(".go"));
}

int fgg::emitCommand(CommandLine &commandLine) {
  InputFlags input;
  LoweringFlags lowering;
  cl::opt<Stage> stage(
      "to", cl::desc("The stage to print"), cl::Required,
      cl::values(
          clEnumValN(Stage::Go, "go", "Go without generics"),
          clEnumValN(Stage::FG, "fg", "Featherweight Go"),
          clEnumValN(
              Stage::FGG, "fgg",
              "Source in Go's spelling, generic unless a strategy is named"),
          clEnumValN(Stage::MLIR, "mlir",
                     "The IR, generic unless a strategy is named"),
          clEnumValN(Stage::LLVM, "llvm", "Optimised LLVM IR"),
          clEnumValN(Stage::Assembly, "asm", "Assembly for this machine")));
  cl::opt<std::string> output("o", cl::value_desc("file"), cl::init("-"),
                              cl::desc("Write here in place of standard "
                                       "output; a folder gets Go as a module"));
  commandLine.parse();

  Inputs inputs;
  bool isNative = stage == Stage::LLVM || stage == Stage::Assembly;
  if (failed(checkOutputPath(output, input.files)) ||
      failed(inputs.open(input,
                         getPurpose(isNative ? Backend::Native : Backend::Go))))
    return 1;
  ArrayRef<std::string> roots = inputs.getRoots();
  if ((isNative || roots.empty()) && failed(requireOneRoot(inputs)))
    return 1;

  // One program that needs nothing of Go's is printed as one file.
  bool isTree = llvm::any_of(
      input.files, [](StringRef word) { return word.contains("..."); });
  bool isModule = stage == Stage::Go &&
                  namesFolder(output, inputs.areFiles()
                                          ? StringRef(input.files.empty()
                                                          ? "."
                                                          : input.files.front())
                                          : ".");
  Library library = Library::PreferBuiltIn;
  if (isNative || stage == Stage::FG || input.printResult)
    library = Library::BuiltIn;
  else if (!inputs.areFiles() &&
           (isTree || roots.size() > 1 ||
            (isModule && !inputs.isProgram(roots.front()))))
    library = Library::Go;

  Compilation compilation;
  if (failed(compilation.load(inputs, roots, library, [&] {
        if (stage == Stage::Go && compilation.isOpen())
          keepExportedGenerics(compilation.getModule());
        return success(succeeded(compilation.checkOutput(output)) &&
                       succeeded(lowerTo(stage, compilation, lowering)));
      })))
    return 1;
  if (isModule && compilation.isOpen())
    return toExitStatus(emitModule(compilation, inputs, output,
                                   lowering.getNativeOptions().debugInfo));
  if (isModule)
    return toExitStatus(success(
        succeeded(compilation.requireMain()) &&
        succeeded(compilation.checkOutput(output + "/main.go")) &&
        succeeded(writeGoModule(compilation.getModule(), output,
                                lowering.getNativeOptions().debugInfo))));
  return toExitStatus(compilation.timed("Print", [&] {
    std::string text;
    llvm::raw_string_ostream os(text);
    if (failed(print(stage, compilation.getModule(),
                     lowering.getNativeOptions(), os)))
      return failure();
    return writeResult(output, text, FileKind::Text);
  }));
}
