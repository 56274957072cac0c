//===- Channels.cpp - Channels and select ---------------------------------===//
//
// Whoever comes second to a communication does all of it, under the channel's
// lock, and wakes the other. A `select` that has to wait locks all its
// channels, by address, and joins each queue. The first to claim one of its
// cases wins.
//
//===----------------------------------------------------------------------===//

#include "runtime/Goroutines/Scheduler.h"

#include <algorithm>

using namespace fggrt;

namespace {

/// One case of a waiting goroutine. It and its value are in that one's scratch.
struct Waiter {
  Channel *channel;
  Goroutine *goroutine;
  char *value;
  Waiter *previous, *next;
  uint32_t index;
  bool receives, isQueued, hasRivals;
  /// False if the channel was closed.
  bool hasPassed;
};

class Queue {
public:
  bool isEmpty() const { return !first; }

  void push(Waiter *added) {
    added->previous = last;
    added->isQueued = true;
    if (last)
      last->next = added;
    else
      first = added;
    last = added;
  }

  void remove(Waiter *removed) {
    if (removed->previous)
      removed->previous->next = removed->next;
    else
      first = removed->next;
    (removed->next ? removed->next->previous : last) = removed->previous;
    removed->isQueued = false;
  }

  /// The first whose goroutine no other channel has claimed, or null.
  Waiter *claim() {
    while (Waiter *waiter = first) {
      remove(waiter);
      void *none = nullptr;
      if (!waiter->hasRivals ||
          waiter->goroutine->chosenCase.compare_exchange_strong(none, waiter))
        return waiter;
    }
    return nullptr;
  }

private:
  Visible<Waiter *> first;
  Waiter *last;
};

/// What a timer is told of its channel: see `Channel::timer`.
enum class Interest : int8_t { Leaves = -1, Looks, Waits };

} // namespace

struct fggrt::Channel {
  Lock lock;
  bool hasPointers;
  Visible<bool> isClosed;
  Visible<int64_t> count;
  /// The index in `buffer` of the oldest element.
  int64_t head;
  /// Receivers wait only while the buffer is empty, and senders while it is
  /// full.
  Queue receivers, senders;
  int64_t capacity;
  uint64_t elementSize;
  char *buffer;
  /// If a timer sends on it, what hears of each receiver. Such a
  /// timer is set only while one waits, so nothing else keeps it alive.
  TimerHook *timer;
  /// The one that it was made in, or null.
  Bubble *bubble;

  Queue &getQueue(bool receives) { return receives ? receivers : senders; }
};

namespace {

enum class Outcome : uint8_t { Blocked, Passed, Closed };

struct Attempt {
  Outcome outcome;
  /// To be woken once the locks are released.
  Waiter *partner = nullptr;
};

void copyElement(const Channel *channel, char *to, const char *from) {
  if (channel->elementSize == sizeof(uint64_t))
    std::memcpy(to, from, sizeof(uint64_t));
  else if (channel->elementSize)
    std::memcpy(to, from, channel->elementSize);
}

void append(Channel *channel, const char *value) {
  int64_t index = channel->head + channel->count;
  index -= index < channel->capacity ? 0 : channel->capacity;
  copyElement(channel, channel->buffer + index * channel->elementSize, value);
  channel->count = channel->count + 1;
}

void takeOldest(Channel *channel, char *value) {
  char *oldest = channel->buffer + channel->head * channel->elementSize;
  copyElement(channel, value, oldest);
  if (channel->hasPointers)
    std::memset(oldest, 0, channel->elementSize);
  channel->head = channel->head + 1 < channel->capacity ? channel->head + 1 : 0;
  channel->count = channel->count - 1;
}

Attempt trySend(Channel *channel, const char *value) {
  if (channel->isClosed)
    return {Outcome::Closed};
  if (Waiter *receiver = channel->receivers.claim()) {
    copyElement(channel, receiver->value, value);
    return {Outcome::Passed, receiver};
  }
  if (channel->count == channel->capacity)
    return {Outcome::Blocked};
  append(channel, value);
  return {Outcome::Passed};
}

Attempt tryReceive(Channel *channel, char *value) {
  Waiter *sender = channel->senders.claim();
  if (channel->count > 0) {
    takeOldest(channel, value);
    if (sender)
      append(channel, sender->value);
  } else if (sender) {
    copyElement(channel, value, sender->value);
  } else {
    return {channel->isClosed ? Outcome::Closed : Outcome::Blocked};
  }
  return {Outcome::Passed, sender};
}

[[gnu::always_inline]] inline Attempt attempt(ChannelCase &one, bool receives) {
  return receives ? tryReceive(one.channel, one.value)
                  : trySend(one.channel, one.value);
}

/// Needs no lock. If it says no, there was a moment when that was so.
bool seemsReady(const Channel *channel, bool receives) {
  if (channel->capacity == 0)
    return !(receives ? channel->senders : channel->receivers).isEmpty() ||
           channel->isClosed;
  return channel->count != (receives ? 0 : channel->capacity) ||
         channel->isClosed;
}

/// Ends a communication that did not block. Returns whether a value has passed.
[[gnu::always_inline]] inline bool finish(Attempt made, ChannelCase &one,
                                          bool receives) {
  if (made.partner) {
    made.partner->hasPassed = true;
    wake(made.partner->goroutine);
  }
  if (made.outcome == Outcome::Passed)
    return true;
  if (!receives)
    panicWith(ErrorKind::Plain, "send on closed channel");
  // The C library is slow to clear no bytes at an address that is not mapped.
  if (one.channel->elementSize)
    std::memset(one.value, 0, one.channel->elementSize);
  return false;
}

[[noreturn]] void parkForEver(const char *reason) {
  for (;;)
    park(reason, markDormant(getRunning(), true));
}

uint64_t getWaitSize(const Channel *channel) {
  return sizeof(Waiter) + (channel->elementSize + 7) / 8 * 8;
}

void join(Waiter &waiter, const ChannelCase &one) {
  if (!waiter.receives)
    copyElement(one.channel, waiter.value, one.value);
  one.channel->getQueue(waiter.receives).push(&waiter);
}

/// For a goroutine that `waiter` has woken.
Attempt collectResult(const Waiter &waiter, ChannelCase &one) {
  if (waiter.receives && waiter.hasPassed)
    copyElement(one.channel, one.value, waiter.value);
  return {waiter.hasPassed ? Outcome::Passed : Outcome::Closed};
}

/// The channel is locked.
[[gnu::noinline]] Attempt await(ChannelCase &one, bool receives) {
  Goroutine *self = getRunning();
  uint64_t size = getWaitSize(one.channel);
  auto *waiter = reinterpret_cast<Waiter *>(self->getScratch(size));
  *waiter = {.channel = one.channel,
             .goroutine = self,
             .value = reinterpret_cast<char *>(waiter + 1),
             .receives = receives};
  join(*waiter, one);
  bool isDormant = markDormant(self, one.channel->bubble == self->bubble);
  one.channel->lock.unlock();
  park(receives ? "chan receive" : "chan send", isDormant);
  Attempt made = collectResult(*waiter, one);
  std::memset(waiter, 0, size);
  return made;
}

[[gnu::always_inline]] inline bool communicate(ChannelCase one, bool receives) {
  one.channel->lock.lock();
  Attempt made = attempt(one, receives);
  if (made.outcome == Outcome::Blocked)
    made = await(one, receives);
  else
    one.channel->lock.unlock();
  return finish(made, one, receives);
}

void tellTimer(Channel *channel, Interest interest) {
  if (!channel || !channel->timer)
    return;
  // The gates that the timer's code goes through replace this.
  const SavedRegisters *top = getRunning()->top;
  channel->timer->code(channel->timer, int64_t(interest));
  getRunning()->top = top;
}

class Selection {
public:
  Selection(std::span<ChannelCase> cases, size_t receiveCount)
      : cases(cases), receiveCount(receiveCount) {}

  /// Returns what `fggSelect` does.
  int64_t run(bool blocks);

private:
  bool receives(size_t index) const { return index < receiveCount; }
  void tellTimers(Interest interest) const {
    for (ChannelCase &each : cases.first(receiveCount))
      tellTimer(each.channel, interest);
  }
  bool pickReady();
  bool tryPicked();
  std::span<Waiter> prepareWaiters(uint64_t &size) const;
  void runLocked(bool blocks);
  void awaitAny(std::span<Waiter> waiters);

  std::span<ChannelCase> cases;
  size_t receiveCount;
  /// How many cases have a channel.
  size_t usableCount = 0;
  size_t chosen = 0;
  Attempt made = {Outcome::Blocked};
};

/// Chooses among those that seem ready, each with the same chance.
bool Selection::pickReady() {
  uint64_t readyCount = 0;
  for (size_t index = 0; index < cases.size(); ++index) {
    Channel *channel = cases[index].channel;
    if (!channel || !seemsReady(channel, receives(index)))
      continue;
    ++readyCount;
    if (readyCount == 1 || getRandom() % readyCount == 0)
      chosen = index;
  }
  return readyCount > 0;
}

/// The channel is locked.
bool Selection::tryPicked() {
  made = attempt(cases[chosen], receives(chosen));
  return made.outcome != Outcome::Blocked;
}

/// In the order in which their channels are locked.
std::span<Waiter> Selection::prepareWaiters(uint64_t &size) const {
  for (ChannelCase &each : cases)
    size += each.channel ? getWaitSize(each.channel) : 0;
  Goroutine *self = getRunning();
  std::span waiters(reinterpret_cast<Waiter *>(self->getScratch(size)),
                    usableCount);
  Waiter *next = waiters.data();
  char *value = reinterpret_cast<char *>(next + usableCount);
  for (uint32_t index = 0; index < cases.size(); ++index) {
    Channel *channel = cases[index].channel;
    if (!channel)
      continue;
    *next++ = {.channel = channel,
               .goroutine = self,
               .value = value,
               .index = index,
               .receives = receives(index),
               .hasRivals = true};
    value += getWaitSize(channel) - sizeof(Waiter);
  }
  std::ranges::sort(waiters, std::less(), &Waiter::channel);
  return waiters;
}

void forEachLock(std::span<Waiter> waiters, void (Lock::*action)()) {
  for (size_t index = 0; index < waiters.size(); ++index)
    if (index == 0 || waiters[index].channel != waiters[index - 1].channel)
      (waiters[index].channel->lock.*action)();
}

void Selection::awaitAny(std::span<Waiter> waiters) {
  // Of cases on one channel the first in its queue wins, so that is any.
  size_t start = getRandom() % waiters.size();
  for (std::span part : {waiters.subspan(start), waiters.first(start)})
    for (Waiter &waiter : part)
      join(waiter, cases[waiter.index]);
  Goroutine *self = getRunning();
  bool isDormant = markDormant(
      self, self->bubble && std::ranges::all_of(waiters, [&](Waiter &waiter) {
              return waiter.channel->bubble == self->bubble;
            }));
  forEachLock(waiters, &Lock::unlock);
  park("select", isDormant);

  std::atomic<void *> &claim = self->chosenCase;
  Waiter &winner = *static_cast<Waiter *>(claim.load());
  for (Waiter &waiter : waiters) {
    if (&waiter == &winner)
      continue;
    Holding holding(waiter.channel->lock);
    if (waiter.isQueued)
      waiter.channel->getQueue(waiter.receives).remove(&waiter);
  }
  claim.store(nullptr, std::memory_order_relaxed);
  chosen = winner.index;
  made = collectResult(winner, cases[chosen]);
}

void Selection::runLocked(bool blocks) {
  uint64_t size = 0;
  std::span waiters = prepareWaiters(size);
  forEachLock(waiters, &Lock::lock);
  // An attempt that fails has dropped the waiters that were claimed elsewhere.
  while (pickReady() && !tryPicked())
    ;
  if (made.outcome == Outcome::Blocked && blocks)
    awaitAny(waiters);
  else
    forEachLock(waiters, &Lock::unlock);
  std::memset(waiters.data(), 0, size);
}

int64_t Selection::run(bool blocks) {
  usableCount = std::ranges::count_if(cases, &ChannelCase::channel);
  if (usableCount == 0 && blocks)
    parkForEver(cases.empty() ? "select (no cases)" : "select");
  tellTimers(Interest::Looks);
  bool seemedReady = pickReady();
  if (seemedReady) {
    Holding holding(cases[chosen].channel->lock);
    tryPicked();
  }
  if (made.outcome == Outcome::Blocked && blocks) {
    tellTimers(Interest::Waits);
    runLocked(blocks);
    // The partner must not wait for the timers' code.
    if (Waiter *partner = std::exchange(made.partner, nullptr))
      finish({Outcome::Passed, partner}, cases[chosen], receives(chosen));
    tellTimers(Interest::Leaves);
  } else if (made.outcome == Outcome::Blocked &&
             (seemedReady || usableCount > 1)) {
    runLocked(blocks);
  }
  if (made.outcome == Outcome::Blocked)
    return -2;
  bool hasPassed = finish(made, cases[chosen], receives(chosen));
  return int64_t(2 * chosen) + (hasPassed && receives(chosen));
}

} // namespace

Channel *fggrt::fggMakeChannel(int64_t capacity, uint64_t elementSize,
                               int64_t hasPointers) {
  if (capacity < 0 ||
      (elementSize && uint64_t(capacity) > maxObjectSize / elementSize))
    panicWith(ErrorKind::Plain, "makechan: size out of range");
  auto *channel = static_cast<Channel *>(fggAllocate(sizeof(Channel), true));
  channel->hasPointers = hasPointers;
  channel->bubble = getRunning()->bubble;
  channel->capacity = capacity;
  channel->elementSize = elementSize;
  channel->buffer =
      static_cast<char *>(fggAllocate(capacity * elementSize, hasPointers));
  return channel;
}

int64_t fggrt::fggAttachTimer(const TypeInfo *type, Channel *channel,
                              TimerHook *timer) {
  // A strategy may have wrapped the channel.
  if (complete(type)->kind != Kind::Chan)
    return false;
  channel->timer = timer;
  return true;
}

void fggrt::fggSend(Channel *channel, char *value) {
  if (!channel)
    parkForEver("chan send (nil chan)");
  communicate({channel, value}, /*receives=*/false);
}

int64_t fggrt::fggReceive(Channel *channel, char *value) {
  if (!channel)
    parkForEver("chan receive (nil chan)");
  if (!channel->timer) [[likely]]
    return communicate({channel, value}, /*receives=*/true);
  tellTimer(channel, Interest::Waits);
  bool hasPassed = communicate({channel, value}, /*receives=*/true);
  tellTimer(channel, Interest::Leaves);
  return hasPassed;
}

int64_t fggrt::fggSelect(ChannelCase *cases, int64_t receiveCount,
                         int64_t count, int64_t blocks) {
  return Selection({cases, size_t(count)}, receiveCount).run(blocks);
}

void fggrt::fggClose(Channel *channel) {
  if (!channel)
    panicWith(ErrorKind::Plain, "close of nil channel");
  GoroutineQueue woken;
  channel->lock.lock();
  bool wasClosed = channel->isClosed;
  channel->isClosed = true;
  for (Queue *queue : {&channel->receivers, &channel->senders})
    while (Waiter *waiter = queue->claim())
      woken.push(waiter->goroutine);
  channel->lock.unlock();
  if (wasClosed)
    panicWith(ErrorKind::Plain, "close of closed channel");
  while (Goroutine *goroutine = woken.pop())
    wake(goroutine);
}

// As in Go, a timer's channel seems to have no buffer.

int64_t fggrt::fggChannelLength(Channel *channel) {
  return channel && !channel->timer ? int64_t(channel->count) : 0;
}

int64_t fggrt::fggChannelCapacity(Channel *channel) {
  return channel && !channel->timer ? channel->capacity : 0;
}
