//===- Execution.cpp - Running programs to see what they do ---------------===//

#include "lib/Verify/Execution.h"

#include "lib/RandomPrograms/Core/Join.h"
#include "lib/Toolchain/Errors.h"
#include "lib/Toolchain/Output.h"
#include "lib/Toolchain/Process.h"
#include "lib/Toolchain/Workspace.h"
#include "mlir/IR/Verifier.h"

using namespace mlir;
using namespace mlir::fgg;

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
                                    const std::string &executable,
                                    unsigned timeoutSeconds) {
  Command command = {.words = {executable},
                     .folder = ".",
                     .input = "/dev/null",
                     .output = folder.getPath("stdout"),
                     .errors = folder.getPath("stderr"),
                     .limits = {{timeoutSeconds, kMaxOutputBytes}}};
  FailureOr<ProcessResult> result = folder.launch(command);
  if (failed(result))
    return failure();
  Behaviour behaviour = {std::nullopt, readFile(command.output),
                         dropTrace(readFile(command.errors)).str()};
  if (auto [kind, code] = result->ending; kind == Ending::Kind::Exited)
    behaviour.status = code;
  else if (kind == Ending::Kind::Signalled && code != SIGXFSZ)
    behaviour.status = -code;
  return behaviour;
}

FailureOr<Behaviour> fgg::execute(ModuleOp module,
                                  const ExecutionOptions &execution) {
  const Backend &backend = *execution.backend;
  auto passes = PassManager::on<ModuleOp>(module.getContext(),
                                          PassManager::Nesting::Implicit);
  backend.buildPipeline(passes, execution.options);
  if (failed(passes.run(module)))
    return failure();
  FailureOr<std::string> bytes = backend.build(
      {module, execution.options, execution.workspace, /*isForOneRun=*/true});
  if (failed(bytes) || failed(backend.requireTools()))
    return failure();
  ScratchFolder folder;
  if (failed(folder.create()) ||
      failed(
          writeOutput(folder.getPath("program"), *bytes, FileKind::Executable)))
    return failure();
  return observe(folder, folder.getPath("program"), execution.timeoutSeconds);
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

std::optional<Behaviour> fgg::executeAsGo(ArrayRef<llvm::MemoryBufferRef> files,
                                          StringRef folder,
                                          StringRef languageFlag,
                                          const ExecutionOptions &execution) {
  ScratchFolder scratch;
  const GoCommand *listed =
      execution.workspace ? execution.workspace->go : nullptr;
  llvm::Expected<GoCommand> go = listed ? *listed : GoCommand::in(folder);
  if (llvm::errorToBool(go.takeError()) || failed(scratch.create()))
    return std::nullopt;

  std::string executable = scratch.getPath("program");
  std::vector<std::string> words = {"-buildvcs=false", "-ldflags=-s -w", "-o",
                                    executable};
  if (!files.empty() && !languageFlag.empty())
    words.push_back(languageFlag.str());
  llvm::append_range(words,
                     go->addFiles(llvm::map_to_vector(
                         files, [](auto file) { return file.getBuffer(); })));
  if (llvm::errorToBool(go->ask("build", words).takeError()))
    return std::nullopt;
  return observe(scratch, executable, execution.timeoutSeconds);
}
