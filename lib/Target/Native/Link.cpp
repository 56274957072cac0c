//===- Link.cpp - Linking an executable, with lld in this process ---------===//

#include "lib/Target/Native/Compilation.h"
#include "lld/Common/Driver.h"
#include "llvm/Support/Error.h"

#include <deque>
#include <link.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <unistd.h>

LLD_HAS_DRIVER(elf)

using namespace mlir;
using namespace mlir::fgg;
using namespace mlir::fgg::native;

/// Stands for the parts of LLVM that lld names and does not need here: the
/// other targets, plugins, and the resetting of options. See CMakeLists.txt.
extern "C" void fggOmittedFromLLVM() {}

static const unsigned char runtimeObject[] = {
#include "lib/Target/Native/Runtime.o.inc"
};

namespace {

/// Bytes that can be opened by a path, and that leave no file behind.
class MemoryFile {
public:
  explicit MemoryFile(StringRef bytes) : fd(memfd_create("fgg", MFD_CLOEXEC)) {
    if (fd < 0) {
      error = llvm::errnoAsErrorCode();
      return;
    }
    llvm::raw_fd_ostream os(fd, /*shouldClose=*/false, /*unbuffered=*/true);
    os << bytes;
    error = os.error();
    os.clear_error();
  }
  MemoryFile(const MemoryFile &) = delete;
  MemoryFile &operator=(const MemoryFile &) = delete;
  ~MemoryFile() { close(fd); }

  std::string getPath() const { return "/proc/self/fd/" + std::to_string(fd); }
  std::error_code getError() const { return error; }

private:
  int fd;
  std::error_code error;
};

} // namespace

/// The C and math libraries that this process has loaded.
static SmallVector<std::string> findCLibraries() {
  SmallVector<std::string> paths;
  dl_iterate_phdr(
      [](dl_phdr_info *library, size_t, void *found) {
        StringRef path = library->dlpi_name;
        if (path.contains("/libc.so") || path.contains("/libm.so"))
          static_cast<decltype(paths) *>(found)->push_back(path.str());
        return 0;
      },
      &paths);
  return paths;
}

/// The dynamic loader of this process, which is not position-independent.
static StringRef findLoader() {
  ArrayRef headers(reinterpret_cast<const ElfW(Phdr) *>(getauxval(AT_PHDR)),
                   getauxval(AT_PHNUM));
  for (const ElfW(Phdr) &header : headers)
    if (header.p_type == PT_INTERP)
      return reinterpret_cast<const char *>(header.p_vaddr);
  return {};
}

/// Returns what went wrong, or nothing.
static std::string link(ArrayRef<Object> objects, StringRef path) {
  std::deque<MemoryFile> inputs;
  inputs.emplace_back(llvm::toStringRef(ArrayRef(runtimeObject)));
  for (StringRef object : objects)
    inputs.emplace_back(object);

  // A path that starts with a dash is then no option, nor standard output.
  std::string output = (path.starts_with("-") ? "./" + path : path).str();
  SmallVector<std::string> args = {"ld.lld",
                                   "--gc-sections",
                                   "--threads=1",
                                   "--no-mmap-output-file",
                                   "--as-needed",
                                   ("--dynamic-linker=" + findLoader()).str(),
                                   "--output=" + output};
  for (const MemoryFile &input : inputs) {
    if (input.getError())
      return input.getError().message();
    args.push_back(input.getPath());
  }
  args.append(findCLibraries());

  std::string messages;
  llvm::raw_string_ostream os(messages);
  auto argv = llvm::map_to_vector(
      args, [](const std::string &arg) { return arg.c_str(); });
  if (lld::lldMain(argv, os, os, {{lld::Gnu, &lld::elf::link}}).retCode == 0)
    return {};
  StringRef first = StringRef(messages).split('\n').first;
  first.consume_front("ld.lld: error: ");
  return first.empty() ? "the linker failed" : first.str();
}

LogicalResult fgg::buildExecutable(ModuleOp module,
                                   const NativeOptions &options,
                                   StringRef path) {
  auto objects = compileToObjects(module, options, Loader::System);
  if (failed(objects))
    return failure();
  std::string error = link(*objects, path);
  if (error.empty())
    return success();
  return emitError(UnknownLoc::get(module.getContext()))
         << "cannot build the executable: " << error;
}
