//===- Cache.cpp - The build cache ----------------------------------------===//

#include "lib/Toolchain/Cache.h"

#include "lib/Toolchain/Errors.h"
#include "lib/Toolchain/Output.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CachePruning.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Signals.h"
#include "llvm/Support/xxhash.h"

#include <fcntl.h>
#include <link.h>
#include <sys/stat.h>
#include <unistd.h>

using namespace mlir;
using namespace mlir::fgg;
namespace fs = llvm::sys::fs;

/// LLVM's pruning takes these for entries, and keeps its time in the other.
static constexpr StringLiteral kEntryPrefix = "llvmcache-fgg-",
                               kTimeOfTrimming = "llvmcache.timestamp";

//===----------------------------------------------------------------------===//
// Keys
//===----------------------------------------------------------------------===//

/// The notes of this executable, among them the linker's hash of it.
static std::string readOwnNotes() {
  std::string notes;
  dl_iterate_phdr(
      [](dl_phdr_info *image, size_t, void *found) {
        for (const ElfW(Phdr) &header :
             ArrayRef(image->dlpi_phdr, image->dlpi_phnum))
          if (header.p_type == PT_NOTE)
            static_cast<std::string *>(found)->append(
                reinterpret_cast<const char *>(image->dlpi_addr +
                                               header.p_vaddr),
                header.p_memsz);
        // The executable comes first.
        return 1;
      },
      &notes);
  return notes;
}

CacheKey::CacheKey(StringRef kind) {
  static const std::string build = readOwnNotes();
  add(build).add(kind);
}

CacheKey &CacheKey::add(StringRef bytes) {
  add(bytes.size());
  hasher.update(bytes);
  return *this;
}

CacheKey &CacheKey::add(uint64_t number) {
  hasher.update(StringRef(reinterpret_cast<char *>(&number), sizeof(number)));
  return *this;
}

std::string CacheKey::get() const {
  return llvm::toHex(llvm::BLAKE3(hasher).final<20>(), /*LowerCase=*/true);
}

//===----------------------------------------------------------------------===//
// Entries
//===----------------------------------------------------------------------===//

BuildCache::BuildCache(std::string prebuilt)
    : folder(llvm::sys::Process::GetEnv("FGGCACHE").value_or("")),
      prebuilt(std::move(prebuilt)) {
  if (folder == "off")
    folder.clear();
  else if (SmallString<128> home;
           folder.empty() && llvm::sys::path::cache_directory(home))
    folder = (home + "/fgg/build").str();
}

static std::string getPath(StringRef folder, StringRef key) {
  return (folder + "/" + kEntryPrefix + key).str();
}

static std::string getChecksum(StringRef key, StringRef contents) {
  llvm::XXH128_hash_t hash =
      llvm::xxh3_128bits(llvm::arrayRefFromStringRef(contents));
  return key.str().append(reinterpret_cast<char *>(&hash), sizeof(hash));
}

static std::optional<std::string> loadFrom(StringRef folder, StringRef key) {
  // Something else in its place, such as a pipe, must not hold up the build.
  int file = folder.empty() ? -1
                            : open(getPath(folder, key).c_str(),
                                   O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (file < 0)
    return std::nullopt;
  llvm::scope_exit closeFile([&] { close(file); });
  constexpr off_t maxSize = 0x7FFFF000;
  size_t checksumSize = getChecksum(key, "").size();
  struct stat status;
  if (fstat(file, &status) != 0 || status.st_size > maxSize ||
      size_t(status.st_size) < checksumSize)
    return std::nullopt;
  std::string contents(status.st_size, '\0');
  if (read(file, contents.data(), contents.size()) != status.st_size)
    return std::nullopt;
  size_t size = contents.size() - checksumSize;
  if (StringRef(contents).drop_front(size) !=
      getChecksum(key, StringRef(contents).take_front(size)))
    return std::nullopt;
  contents.resize(size);
  // Trimming goes by this time, which reading alone may not set.
  futimens(file, nullptr);
  return contents;
}

std::optional<std::string> BuildCache::load(StringRef key) const {
  std::optional<std::string> contents = loadFrom(prebuilt, key);
  return contents ? contents : loadFrom(folder, key);
}

void BuildCache::store(StringRef key, StringRef contents) const {
  if (folder.empty() || fs::create_directories(folder))
    return;
  std::string temporary = getPath(folder, key) + ".XXXXXX";
  int file = mkostemp(temporary.data(), O_CLOEXEC);
  if (file < 0)
    return;
  llvm::sys::RemoveFileOnSignal(temporary);
  llvm::raw_fd_ostream os(file, /*shouldClose=*/true, /*unbuffered=*/true);
  os << contents << getChecksum(key, contents);
  os.close();
  if (os.has_error() || fs::rename(temporary, getPath(folder, key)))
    std::ignore = fs::remove(temporary);
  os.clear_error();
  llvm::sys::DontRemoveFileOnSignal(temporary);
}

void BuildCache::trim() const {
  using namespace std::chrono_literals;
  llvm::CachePruningPolicy policy;
  policy.Interval = 10min;
  policy.Expiration = 5 * 24h;
  policy.MaxSizeBytes = uint64_t(2) << 30;
  policy.MaxSizePercentageOfAvailableSpace = 50;
  if (!folder.empty() && fs::can_write(folder))
    llvm::pruneCache(folder, policy);
}

LogicalResult BuildCache::clean() const {
  if (folder.empty() || !fs::exists(folder))
    return success();
  std::error_code error;
  for (fs::directory_iterator file(folder, error), end;
       !error && file != end;) {
    StringRef name = llvm::sys::path::filename(file->path());
    if (name.starts_with(kEntryPrefix) || name == kTimeOfTrimming)
      error = fs::remove(file->path());
    if (!error)
      file.increment(error);
  }
  return error
             ? reportError("cannot empty '" + folder + "': " + error.message())
             : success();
}
