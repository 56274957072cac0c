//===- Clock.cpp - The time -----------------------------------------------===//

#include "runtime/Runtime.h"
#include "runtime/Threads.h"

#include <ctime>

using namespace fggrt;

namespace {

int64_t readClock(clockid_t clock) {
  timespec now;
  clock_gettime(clock, &now);
  return now.tv_sec * second + now.tv_nsec;
}

tm getLocalTime(time_t seconds) {
  tm parts = {.tm_zone = "UTC"};
  localtime_r(&seconds, &parts);
  return parts;
}

} // namespace

int64_t fggrt::fggMonotonic() { return readClock(CLOCK_MONOTONIC); }
int64_t fggrt::fggWallClock() { return readClock(CLOCK_REALTIME); }

int64_t fggrt::fggZoneOffset(int64_t seconds) {
  return getLocalTime(seconds).tm_gmtoff;
}

String fggrt::fggZoneName(int64_t seconds) {
  return copyString(getLocalTime(seconds).tm_zone);
}
