//===- Execution.cpp - Running programs to see what they do ---------------===//

#include "lib/Verify/Execution.h"

#include "lib/Driver/Command.h"
#include "lib/Frontend/Packages/BuildConstraints.h"
#include "lib/Frontend/Packages/Module.h"
#include "lib/RandomPrograms/Core/Join.h"
#include "lib/Target/Go/Build/GoBuild.h"
#include "lib/Toolchain/Output.h"
#include "lib/Toolchain/Process.h"
#include "mlir/IR/Verifier.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Program.h"

#include <chrono>
#include <thread>

using namespace mlir;
using namespace mlir::fgg;
namespace sys = llvm::sys;

/// A program that writes more than this to one stream is stopped.
static constexpr uint64_t kMaxOutputBytes = 256 << 20;

static std::string quote(StringRef text) {
  constexpr size_t shown = 400;
  std::string result = "`";
  for (char c : text.take_front(shown))
    result += c == '\n' ? "\\n" : std::string(1, c);
  return result + (text.size() > shown ? "...`" : "`");
}

std::string Behaviour::describe() const {
  std::string text =
      output.empty() ? "prints nothing" : "prints " + quote(output);
  if (!status)
    text += " and is stopped";
  else if (*status < 0)
    text += " and crashes";
  else if (*status == kPanicStatus)
    text += " and panics";
  else if (*status != 0)
    text += " and exits with status " + std::to_string(*status);
  return errors.empty() ? text
                        : text + ", with " + quote(errors) + " on stderr";
}

static bool isTooLarge(StringRef path) {
  uint64_t size = 0;
  return !sys::fs::file_size(path, size) && size > kMaxOutputBytes;
}

/// What follows a panic's first line is a trace, and a fatal error's text is
/// the runtime's own.
static StringRef dropTrace(StringRef errors) {
  for (StringRef line : llvm::split(errors, '\n')) {
    if (line.starts_with("panic: "))
      return errors.take_front(line.end() - errors.begin());
    if (line.starts_with("fatal error: ") || line.starts_with("runtime: "))
      return errors.take_front(line.begin() - errors.begin());
  }
  return errors;
}

static FailureOr<Behaviour> observe(const ScratchFolder &folder,
                                    ArrayRef<StringRef> command,
                                    unsigned timeoutSeconds) {
  std::string output = folder.getPath("stdout"),
              errors = folder.getPath("stderr"), message;
  sys::ProcessInfo child = sys::ExecuteNoWait(
      command[0], command, std::nullopt, {"", output, errors}, 0, &message);
  if (!child.Pid)
    return reportError("cannot run '" + command[0] + "': " + message);

  // LLVM's own timeout is a signal, which another thread may get.
  using Clock = std::chrono::steady_clock;
  auto deadline = Clock::now() + std::chrono::seconds(timeoutSeconds);
  Behaviour result;
  while (true) {
    if (sys::ProcessInfo ended = sys::Wait(child, 0); ended.Pid) {
      result.status = ended.ReturnCode;
      break;
    }
    if (ScratchFolder::isInterrupted() || Clock::now() > deadline ||
        isTooLarge(output) || isTooLarge(errors)) {
      kill(child.Pid, SIGKILL);
      sys::Wait(child, std::nullopt);
      break;
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  if (ScratchFolder::isInterrupted())
    return failure();
  result.output = readFile(output);
  result.errors = dropTrace(readFile(errors));
  return result;
}

LogicalResult fgg::buildNatively(ModuleOp module, const NativeOptions &options,
                                 StringRef path) {
  auto executable = linkExecutable(module, options);
  if (failed(executable))
    return failure();
  return writeResult(path, *executable, FileKind::Executable);
}

static LogicalResult build(ModuleOp module, const ExecutionOptions &options,
                           StringRef path) {
  if (options.backend == Backend::Go)
    return buildWithGo({module, options.go}, path);
  auto passes = PassManager::on<ModuleOp>(module.getContext(),
                                          PassManager::Nesting::Implicit);
  buildNativePipeline(passes, options.native);
  return success(succeeded(passes.run(module)) &&
                 succeeded(buildNatively(module, options.native, path)));
}

FailureOr<Behaviour> fgg::execute(ModuleOp module,
                                  const ExecutionOptions &options) {
  ScratchFolder folder;
  if (failed(folder.create()))
    return failure();
  std::string executable = folder.getPath("program");
  if (failed(build(module, options, executable)))
    return failure();
  return observe(folder, {executable}, options.timeoutSeconds);
}

FailureOr<SmallVector<Behaviour>>
fgg::executeTogether(ArrayRef<ModuleOp> modules,
                     const ExecutionOptions &options) {
  OwningOpRef<ModuleOp> joined = calculus::joinPrograms(modules);
  if (failed(verify(*joined)))
    return failure();
  FailureOr<Behaviour> whole = execute(*joined, options);
  if (failed(whole))
    return failure();
  SmallVector<Behaviour> parts(modules.size());
  StringRef rest = whole->output;
  for (Behaviour &part : parts) {
    if (!rest.contains('\n'))
      break;
    StringRef line;
    std::tie(line, rest) = rest.split('\n');
    part = {line.empty() ? Behaviour::kPanicStatus : 0, line.str()};
  }
  return parts;
}

std::optional<std::string> fgg::getLanguageFlag(StringRef folder) {
  std::optional<frontend::Module> module = frontend::Module::around(folder);
  if (!module ||
      module->getGiven()->goVersion >= frontend::kOwnLoopVariablesVersion)
    return std::nullopt;
  return "-gcflags=-lang=go1." +
         std::to_string(frontend::kOwnLoopVariablesVersion - 1);
}

std::optional<Behaviour> fgg::executeAsGo(ArrayRef<llvm::MemoryBufferRef> files,
                                          StringRef folder,
                                          const ExecutionOptions &options) {
  ScratchFolder scratch;
  llvm::Expected<GoCommand> go =
      options.go ? *options.go : GoCommand::in(folder);
  if (llvm::errorToBool(go.takeError()) || failed(scratch.create()))
    return std::nullopt;

  std::string executable = scratch.getPath("program");
  std::vector<std::string> words = {"-buildvcs=false", "-ldflags=-s -w", "-o",
                                    executable};
  if (std::optional<std::string> flag =
          files.empty() ? std::nullopt : getLanguageFlag(folder))
    words.push_back(*flag);
  for (auto [index, file] : llvm::enumerate(files)) {
    // Go initialises files in the order of their names.
    words.push_back(llvm::formatv("{0}/fgg{1,0+6}.go", go->folder, index));
    go->overlay[words.back()] = file.getBuffer().str();
  }
  if (llvm::errorToBool(go->ask("build", words).takeError()))
    return std::nullopt;
  return observe(scratch, {executable}, options.timeoutSeconds);
}
