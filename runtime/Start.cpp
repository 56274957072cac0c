//===- Start.cpp - A program's start, arguments and exit ------------------===//

#include "runtime/Goroutines/Scheduler.h"
#include "runtime/Heap/Heap.h"
#include "runtime/Units.h"

#include <unistd.h>

using namespace fggrt;

const LinkedProgram *fggrt::linkedProgram;

namespace {

std::span<char *> args;
void (*runPackages)();

Closure mainBody = {[](Closure *) {
  runPackages();
  fggExit(0);
}};

} // namespace

int64_t fggrt::fggStart(int64_t argc, char **argv, const Launch *launch) {
  args = {argv, size_t(argc)};
  runPackages = launch->entry;
  setProgramInfo(launch->program);
  addCodeRecords(launch->records, launch->recordsEnd);
  setProgramRoots({launch->roots, launch->rootsEnd});
  initCollector();
  installSignalHandlers();
  startWorkers(&mainBody, launch->needsOneThread);
  return runMonitor();
}

void fggrt::fggStartUnits(const LinkedProgram *program) {
  linkedProgram = program;
  std::span units(program->units, program->unitsEnd);
  for (const Unit &unit : units)
    for (const Extension &each :
         std::span(unit.extensions, unit.extensionCount))
      addMethods(each);
  for (const Unit &unit : units)
    unit.initialize();
}

void fggrt::fggExit(int64_t status) {
  keepingFrames([] { stopWorld(); });
  endProgram(finishOutput() || status ? status : 1);
}

static Span copyStrings(std::span<char *> texts) {
  auto *strings =
      static_cast<String *>(fggAllocate(texts.size() * sizeof(String), true));
  for (size_t i = 0; i < texts.size(); ++i)
    strings[i] = copyString(texts[i]);
  return {reinterpret_cast<char *>(strings), int64_t(texts.size())};
}

Span fggrt::fggArgs() { return copyStrings(args); }

Span fggrt::fggEnvironment() {
  size_t count = 0;
  while (environ[count])
    ++count;
  return copyStrings({environ, count});
}
