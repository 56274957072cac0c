//===- RuntimeTests.cpp - The runtime under ThreadSanitizer ---------------===//
//
// Compiled code is not instrumented, so these goroutines are written in C++.
// They call the gates as compiled code does, and their frames are scanned
// whole.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Scheduler.h"

#include <cstdio>
#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

using namespace fggrt;

extern "C" {
decltype(fggAcquire) fggGateToAcquire;
decltype(fggAllocate) fggGateToAllocate;
decltype(fggCollect) fggGateToCollect;
decltype(fggReceive) fggGateToReceive;
decltype(fggSelect) fggGateToSelect;
decltype(fggSend) fggGateToSend;
decltype(fggSetPermits) fggGateToSetPermits;
decltype(fggSleep) fggGateToSleep;
decltype(fggYield) fggGateToYield;
}

namespace {

constexpr int64_t workerCount = 8, rounds = 300;

/// What goroutines share has to be on the heap, as their stacks may move aside.
template <typename T>
T *make(T value = {}) {
  return new (fggGateToAllocate(sizeof(T), true)) T(value);
}

template <typename Body>
Closure *makeClosure(Body body) {
  struct Function : Closure {
    Body body;
  };
  return make<Function>(
      {{[](Closure *self) { static_cast<Function *>(self)->body(); }}, body});
}

void acquire(uint32_t *count) { fggGateToAcquire(count, 0, false); }

/// Runs `work` on a goroutine for each number, and adds up the results.
int64_t each(int64_t count, auto work) {
  auto *results = static_cast<int64_t *>(fggGateToAllocate(count * 8, false));
  auto *finished = make<uint32_t>();
  for (int64_t id = 0; id < count; ++id)
    fggGo(makeClosure([=] {
      results[id] = work(id);
      fggRelease(finished);
    }));
  for (int64_t id = 0; id < count; ++id)
    acquire(finished);
  int64_t sum = 0;
  for (int64_t result : std::span(results, count))
    sum += result;
  return sum;
}

Channel *makeChannel(int64_t capacity) {
  return fggMakeChannel(capacity, sizeof(int64_t *), true);
}

/// Values are boxed, so that the channel alone orders a write and a read.
void send(Channel *channel, int64_t value) {
  int64_t *box = make(value);
  fggGateToSend(channel, reinterpret_cast<char *>(&box));
}

int64_t receive(Channel *channel) {
  int64_t *box = nullptr;
  return fggGateToReceive(channel, reinterpret_cast<char *>(&box)) ? *box : 0;
}

int64_t passValues(int64_t capacity) {
  Channel *channel = makeChannel(capacity);
  return each(workerCount, [=](int64_t id) {
    int64_t sum = 0;
    for (int64_t round = 0; round < rounds; ++round)
      id % 2 ? send(channel, round) : void(sum += receive(channel));
    return sum;
  });
}

int64_t selectAmongThree() {
  Channel *first = makeChannel(0), *second = makeChannel(2),
          *third = makeChannel(0);
  return each(workerCount, [=](int64_t id) {
    int64_t sum = 0;
    for (int64_t round = 0; round < rounds; ++round) {
      int64_t *box = make(round);
      auto *value = reinterpret_cast<char *>(&box);
      ChannelCase cases[] = {{first, value}, {second, value}, {third, value}};
      fggGateToSelect(cases, id % 2 ? 0 : 3, 3, true);
      sum += id % 2 ? 0 : *box;
    }
    return sum;
  });
}

int64_t guardCounter() {
  auto *isFree = make<uint32_t>(1);
  auto *counter = make<int64_t>();
  each(workerCount, [=](int64_t) {
    for (int64_t round = 0; round < rounds; ++round) {
      acquire(isFree);
      ++*counter;
      round % 16 ? fggGateToYield() : fggGateToSleep(microsecond);
      fggRelease(isFree);
    }
    return 0;
  });
  return *counter;
}

/// More than there are stacks, each on a semaphore of its own.
int64_t waitInCrowd() {
  constexpr int64_t crowd = 1200;
  auto *turns = static_cast<uint32_t *>(fggGateToAllocate(crowd * 4, false));
  auto *arrived = make<uint32_t>();
  Channel *gate = makeChannel(0);
  return each(crowd + 1, [=](int64_t id) -> int64_t {
    if (id < crowd) {
      volatile int64_t own = id;
      fggRelease(arrived);
      acquire(turns + id);
      return receive(gate) + (own == id);
    }
    for (int64_t other = 0; other < crowd; ++other)
      acquire(arrived);
    fggGateToCollect();
    for (int64_t other = 0; other < crowd; ++other)
      fggRelease(turns + other * 7 % crowd);
    fggClose(gate);
    return 0;
  });
}

struct Tree {
  Tree *left, *right;

  static Tree *grow(int depth) {
    return depth ? make<Tree>({grow(depth - 1), grow(depth - 1)}) : nullptr;
  }
  int64_t count() const {
    return left ? 1 + left->count() + right->count() : 1;
  }
};

/// Enough stays alive for helpers to mark.
int64_t collectTrees() {
  Tree *lasting = Tree::grow(17);
  int64_t sum = each(workerCount, [](int64_t id) {
    int64_t sum = 0;
    for (int round = 0; round < 10; ++round) {
      sum += Tree::grow(12)->count();
      fggGateToAllocate(100'000, round % 2);
      if (round == id)
        fggGateToSetPermits(2 + id);
    }
    return sum;
  });
  fggGateToCollect();
  return sum + lasting->count();
}

/// Each reader blocks, in the poller or in the system, until its writer comes.
int64_t readPipes(int flags) {
  return each(workerCount, [=](int64_t) {
    int ends[2];
    if (pipe2(ends, flags) != 0)
      fatal("no pipe");
    fggGo(makeClosure([end = ends[1]] {
      fggGateToSleep(20 * millisecond);
      callBlocking({SYS_write, end, int64_t("\7"), 1});
    }));
    auto *byte = make<char>();
    while (callBlocking({SYS_read, ends[0], int64_t(byte), 1}) != 1)
      awaitDescriptor(ends[0], /*isForWriting=*/false);
    return int64_t(*byte);
  });
}

int64_t ringAlarm() {
  Channel *rung = makeChannel(0);
  fggSetAlarm(never, makeClosure([=] { send(rung, 1); }));
  fggSetAlarm(fggMonotonic() + millisecond,
              makeClosure([=] { send(rung, 2); }));
  return receive(rung);
}

void show(Text name, int64_t result) {
  Buffer line;
  writeOutput(standardOutput, (line << name << ": " << result << '\n').text());
}

void runTests() {
  show("unbuffered", passValues(0));
  show("buffered", passValues(5));
  show("select", selectAmongThree());
  show("semaphore", guardCounter());
  show("crowd", waitInCrowd());
  show("blocking", readPipes(0));
  show("polled", readPipes(O_NONBLOCK));
  show("alarm", ringAlarm());
  show("trees", collectTrees());
}

} // namespace

int main(int argc, char **argv) {
  static const Launch launch = {runTests};
  return int(fggStart(argc, argv, &launch));
}
