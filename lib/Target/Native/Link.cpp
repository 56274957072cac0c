//===- Link.cpp - Linking an executable, with lld in this process ---------===//

#include "lib/Target/Native/Compilation.h"
#include "lib/Target/Native/UnusedMethods.h"
#include "lib/Toolchain/Errors.h"
#include "lib/Toolchain/Records.h"
#include "lld/Common/Driver.h"
#include "llvm/Object/ArchiveWriter.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/FileSystem.h"

#include <deque>
#include <fcntl.h>
#include <link.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <thread>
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

static std::string getDescriptorPath(int fd) {
  return "/proc/self/fd/" + std::to_string(fd);
}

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

  std::string getPath() const { return getDescriptorPath(fd); }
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
static std::string link(ArrayRef<StringRef> objects,
                        const std::string &output) {
  // A file for each object could be more than a process may have open.
  auto members = llvm::map_to_vector(objects, [](StringRef object) {
    return llvm::NewArchiveMember({object, "program.o"});
  });
  auto archive = llvm::writeArchiveToBuffer(
      members, llvm::SymtabWritingMode::NoSymtab, llvm::object::Archive::K_GNU,
      /*Deterministic=*/true, /*Thin=*/false);
  if (!archive)
    return llvm::toString(archive.takeError());
  std::deque<MemoryFile> inputs;
  inputs.emplace_back(llvm::toStringRef(ArrayRef(runtimeObject)));
  inputs.emplace_back((*archive)->getBuffer());

  SmallVector<std::string> args = {"ld.lld",
                                   "--gc-sections",
                                   "--threads=1",
                                   "--no-mmap-output-file",
                                   "--as-needed",
                                   "--whole-archive",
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
  if (first.consume_front("undefined symbol: "))
    return first.str() +
           " has no body. It is in assembly, or a part of Go's runtime that "
           "native code lacks; --backend=go has both";
  return first.empty() ? "the linker failed" : first.str();
}

/// Given a file, lld would remove it first, and might leave half of the new
/// one.
static std::string linkToMemory(ArrayRef<StringRef> objects,
                                SmallString<0> &bytes) {
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0)
    return llvm::errnoAsErrorCode().message();
  std::string readError;
  std::thread reader([&] {
    readError =
        llvm::toString(llvm::sys::fs::readNativeFileToEOF(ends[0], bytes));
    close(ends[0]);
  });
  std::string error = link(objects, getDescriptorPath(ends[1]));
  close(ends[1]);
  reader.join();
  return error.empty() ? readError : error;
}

static FailureOr<std::string> linkObjects(ArrayRef<StringRef> objects) {
  SmallString<0> bytes;
  std::string error = linkToMemory(objects, bytes);
  if (error.empty())
    return std::string(bytes);
  return reportError("cannot build the executable: " + error);
}

FailureOr<std::string> fgg::linkExecutable(ModuleOp module,
                                           const NativeOptions &options) {
  auto objects = compileToObjects(module, options, Loader::System);
  if (failed(objects))
    return failure();
  return linkObjects(llvm::to_vector_of<StringRef>(*objects));
}

FailureOr<std::string> fgg::linkUnits(ArrayRef<StringRef> units) {
  std::vector<std::string> objects;
  for (StringRef unit : units)
    for (StringRef object :
         splitRecord(unit).value_or(std::vector<StringRef>()))
      objects.emplace_back(object);
  if (failed(reportIfError(forgetUnusedMethods(objects))))
    return failure();
  return linkObjects(llvm::to_vector_of<StringRef>(objects));
}
