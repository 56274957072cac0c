//===- SeparateBuild.h - Compiling a program a package at a time ----------===//
//
// A package's key is a hash of its source, the flags, and the interfaces of its
// imports. An interface's hash includes those of the packages that it mentions.
// So an edit goes only as far as the interfaces that it changes.
//
// Go's library is compiled in one way whatever the flags, so that its packages
// can come with the compiler. If the flags want the whole program, its own
// packages are only read apart, and are then joined into one unit.
//
//===----------------------------------------------------------------------===//

#ifndef FGG_LIB_DRIVER_SEPARATEBUILD_H
#define FGG_LIB_DRIVER_SEPARATEBUILD_H

#include "lib/Driver/UnitCompilation.h"
#include "lib/Toolchain/Cache.h"

#include <condition_variable>

namespace mlir::fgg {

class SeparateBuild {
public:
  /// If `isVerbose`, it prints the path of each package that it compiles.
  SeparateBuild(UnitPlan plan, const LoweringFlags &flags,
                const Backend &backend, bool isVerbose);
  ~SeparateBuild();

  const UnitPlan &getPlan() const { return plan; }

  /// Finds or makes the code of each package. If `inspectRoot` is given, that
  /// gets the root once it is read, in the place of the backend. A failure is
  /// not reported yet.
  LogicalResult
  compile(function_ref<LogicalResult(UnitCompilation &)> inspectRoot = {});
  void reportFailure() const;
  bool hasComplaints() const { return !complaints.empty(); }
  /// Whether it has failed at the same place, and in the same words.
  bool hasComplaintLike(const Diagnostic &diagnostic) const;

  /// A method on a predeclared type is there for the whole program, but a unit
  /// knows only those of its imports. Whether one has missed any.
  bool hasMissedExtensions() const;

  /// The bytes of an executable.
  FailureOr<std::string> link();

private:
  struct Unit;
  /// A diagnostic, or a note of the one before, that outlives its context.
  struct Complaint {
    std::string file;
    unsigned line, column;
    std::string message;
    bool isNote = false;

    static Complaint of(const Diagnostic &diagnostic);
    bool operator==(const Complaint &) const = default;
  };

  void chooseJoined();
  FailureOr<std::string> compileJoinedUnits();
  CacheKey hashSettings(const UnitSettings &settings) const;
  std::string getKey(const Unit &unit, const frontend::Files &files,
                     const frontend::EmbeddedFiles &embedded) const;
  void complain(Complaint complaint);
  const PackageInterface *findInterface(StringRef path);
  bool publish(Unit &unit, std::string interface);
  bool takeFromCache(Unit &unit, StringRef key);
  LogicalResult build(Unit &unit, std::optional<MLIRContext> &context);
  Unit *takeReadyUnit();
  void work();

  UnitPlan plan;
  const LoweringFlags &flags;
  const Backend &backend;
  bool isVerbose;
  function_ref<LogicalResult(UnitCompilation &)> inspectRoot;
  const BuildCache &cache;
  const UnitSettings ownSettings, librarySettings;
  const CacheKey ownKey, libraryKey;
  DefaultTimingManager timingManager;
  TimingScope timing;

  std::vector<Unit> units;
  llvm::StringMap<Unit *> unitsByPath;

  /// Guards what follows, and which units have interfaces.
  std::mutex mutex;
  std::condition_variable progress;
  /// Those that no thread has taken yet.
  std::vector<Unit *> waiting;
  bool hasFailed = false;
  std::vector<Complaint> complaints;
};

} // namespace mlir::fgg

#endif // FGG_LIB_DRIVER_SEPARATEBUILD_H
