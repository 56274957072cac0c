//===- Cache.h - The build cache ------------------------------------------===//
//
// A file for each key. It appears whole or not at all, by a rename, so builds
// need no lock. It ends in a checksum of its key and contents, so one that is
// damaged counts as missing. No fault of the cache is an error of the build.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_TOOLCHAIN_CACHE_H
#define FGG_LIB_TOOLCHAIN_CACHE_H

#include "mlir/Support/LLVM.h"
#include "llvm/Support/BLAKE3.h"

#include <optional>
#include <string>

namespace mlir::fgg {

/// A hash of all that an entry depends on. It starts with the compiler's build.
class CacheKey {
public:
  /// `kind` tells the entry's format, and its version.
  explicit CacheKey(StringRef kind);

  CacheKey &add(StringRef bytes);
  CacheKey &add(uint64_t number);

  /// In hexadecimal.
  std::string get() const;

private:
  llvm::BLAKE3 hasher;
};

/// Any thread may use it.
class BuildCache {
public:
  /// The one that `FGGCACHE` names, or else the user's. It first looks in the
  /// folder `prebuilt`, which it never changes.
  explicit BuildCache(std::string prebuilt = "");

  std::optional<std::string> load(StringRef key) const;
  void store(StringRef key, StringRef contents) const;

  /// Now and then, removes what has not been used for long or takes too much
  /// room.
  void trim() const;
  /// Removes every entry, and nothing else. Reports a failure.
  LogicalResult clean() const;

private:
  /// Each is empty if there is no such cache.
  std::string folder, prebuilt;
};

} // namespace mlir::fgg

#endif // FGG_LIB_TOOLCHAIN_CACHE_H
