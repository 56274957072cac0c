//===- Channels.cpp - Channels and select ---------------------------------===//
//
// Goroutines share one thread, so nothing here needs a lock. Whoever comes
// second to a communication does all of it, and wakes the other.
//
//===----------------------------------------------------------------------===//

#include "runtime/Scheduler.h"

#include <utility>

using namespace fggrt;

namespace {

struct Queue {
  ChannelCase *first, *last;

  void push(ChannelCase *added) {
    added->previous = last;
    added->next = nullptr;
    (last ? last->next : first) = added;
    last = added;
  }

  void remove(ChannelCase *removed) {
    (removed->previous ? removed->previous->next : first) = removed->next;
    (removed->next ? removed->next->previous : last) = removed->previous;
  }
};

} // namespace

struct fggrt::Channel {
  int64_t count;
  int64_t capacity;
  /// The index in `buffer` of the oldest element.
  int64_t head;
  uint64_t elementSize;
  char *buffer;
  bool hasPointers;
  bool isClosed;
  /// Receivers wait only while the buffer is empty, and senders while it is
  /// full.
  Queue receivers, senders;
};

/// A goroutine's wait for one of some cases. It is on that goroutine's stack.
struct fggrt::Wait {
  std::span<ChannelCase> cases;
  size_t receiveCount;
  Goroutine *goroutine = nullptr;
  ChannelCase *chosen = nullptr;
  /// False if the channel was closed.
  bool hasPassed = false;

  bool receives(const ChannelCase &one) const {
    return size_t(&one - cases.data()) < receiveCount;
  }
  Queue &getQueue(const ChannelCase &one) const {
    return receives(one) ? one.channel->receivers : one.channel->senders;
  }
};

namespace {

void copyElement(const Channel *channel, char *to, const char *from) {
  if (channel->elementSize == sizeof(uint64_t))
    std::memcpy(to, from, sizeof(uint64_t));
  else
    std::memcpy(to, from, channel->elementSize);
}

void finishWait(ChannelCase *chosen, bool hasPassed) {
  Wait &wait = *chosen->wait;
  for (ChannelCase &each : wait.cases)
    if (each.channel)
      wait.getQueue(each).remove(&each);
  wait.chosen = chosen;
  wait.hasPassed = hasPassed;
  wake(wait.goroutine);
}

void append(Channel *channel, const char *value) {
  int64_t index = channel->head + channel->count++;
  index -= index < channel->capacity ? 0 : channel->capacity;
  copyElement(channel, channel->buffer + index * channel->elementSize, value);
}

bool canSend(const Channel *channel) {
  return channel && (channel->count < channel->capacity ||
                     channel->receivers.first || channel->isClosed);
}

bool canReceive(const Channel *channel) {
  return channel &&
         (channel->count > 0 || channel->senders.first || channel->isClosed);
}

[[noreturn]] void refuseSend(Site site) {
  panicWith(ErrorKind::Plain, "send on closed channel", site);
}

void sendNow(Channel *channel, const char *value, Site site) {
  if (channel->isClosed)
    refuseSend(site);
  ChannelCase *receiver = channel->receivers.first;
  if (!receiver)
    return append(channel, value);
  copyElement(channel, receiver->value, value);
  finishWait(receiver, true);
}

bool receiveNow(Channel *channel, char *value) {
  ChannelCase *sender = channel->senders.first;
  if (channel->count > 0) {
    char *oldest = channel->buffer + channel->head * channel->elementSize;
    copyElement(channel, value, oldest);
    if (channel->hasPointers)
      std::memset(oldest, 0, channel->elementSize);
    channel->head =
        channel->head + 1 < channel->capacity ? channel->head + 1 : 0;
    --channel->count;
    if (sender)
      append(channel, sender->value);
  } else if (sender) {
    copyElement(channel, value, sender->value);
  } else {
    std::memset(value, 0, channel->elementSize);
    return false;
  }
  if (sender)
    finishWait(sender, true);
  return true;
}

/// Returns once another goroutine has made or closed one of the cases.
void block(Wait &wait, const char *reason, Site site) {
  wait.goroutine = getRunning();
  for (ChannelCase &each : wait.cases) {
    each.wait = &wait;
    if (each.channel)
      wait.getQueue(each).push(&each);
  }
  park(reason, site);
  if (wait.hasPassed)
    return;
  if (!wait.receives(*wait.chosen))
    refuseSend(site);
  std::memset(wait.chosen->value, 0, wait.chosen->channel->elementSize);
}

uint64_t getRandom(uint64_t limit) {
  static uint64_t state;
  state = (state ? state : fggMonotonic()) + hashFactor;
  return hashWord(state, state >> 32) % limit;
}

/// One of the cases that are ready, each with the same chance, or null.
ChannelCase *pickReady(const Wait &wait) {
  ChannelCase *picked = nullptr;
  uint64_t readyCount = 0;
  for (ChannelCase &each : wait.cases) {
    if (!(wait.receives(each) ? canReceive : canSend)(each.channel))
      continue;
    ++readyCount;
    if (readyCount == 1 || getRandom(readyCount) == 0)
      picked = &each;
  }
  return picked;
}

} // namespace

Channel *fggrt::fggMakeChannel(int64_t capacity, uint64_t elementSize,
                               int64_t hasPointers, Site site) {
  if (capacity < 0 ||
      (elementSize && uint64_t(capacity) > maxObjectSize / elementSize))
    panicWith(ErrorKind::Plain, "makechan: size out of range", site);
  auto *channel = static_cast<Channel *>(fggAllocate(sizeof(Channel), true));
  *channel = {.capacity = capacity,
              .elementSize = elementSize,
              .buffer = static_cast<char *>(
                  fggAllocate(capacity * elementSize, hasPointers)),
              .hasPointers = hasPointers != 0};
  return channel;
}

void fggrt::fggSend(Channel *channel, char *value, Site site) {
  fggPoll();
  if (canSend(channel))
    return sendNow(channel, value, site);
  ChannelCase own = {channel, value};
  Wait wait = {{&own, 1}, /*receiveCount=*/0};
  block(wait, channel ? "chan send" : "chan send (nil chan)", site);
}

int64_t fggrt::fggReceive(Channel *channel, char *value, Site site) {
  fggPoll();
  if (canReceive(channel))
    return receiveNow(channel, value);
  ChannelCase own = {channel, value};
  Wait wait = {{&own, 1}, /*receiveCount=*/1};
  block(wait, channel ? "chan receive" : "chan receive (nil chan)", site);
  return wait.hasPassed;
}

int64_t fggrt::fggSelect(ChannelCase *cases, int64_t receiveCount,
                         int64_t count, int64_t blocks, Site site) {
  fggPoll();
  Wait wait = {{cases, size_t(count)}, size_t(receiveCount)};
  if (ChannelCase *ready = wait.chosen = pickReady(wait)) {
    if (wait.receives(*ready))
      wait.hasPassed = receiveNow(ready->channel, ready->value);
    else
      sendNow(ready->channel, ready->value, site);
  } else if (blocks) {
    block(wait, count ? "select" : "select (no cases)", site);
  } else {
    // The caller may be in a loop that waits for another goroutine.
    constexpr unsigned missesPerTurn = 16;
    static unsigned missCount;
    if (++missCount % missesPerTurn == 0)
      fggYield();
    return -2;
  }
  return 2 * (wait.chosen - cases) +
         (wait.hasPassed && wait.receives(*wait.chosen));
}

void fggrt::fggClose(Channel *channel, Site site) {
  if (!channel)
    panicWith(ErrorKind::Plain, "close of nil channel", site);
  if (std::exchange(channel->isClosed, true))
    panicWith(ErrorKind::Plain, "close of closed channel", site);
  for (Queue *queue : {&channel->receivers, &channel->senders})
    while (queue->first)
      finishWait(queue->first, false);
}

int64_t fggrt::fggChannelLength(Channel *channel) {
  fggPoll();
  return channel ? channel->count : 0;
}

int64_t fggrt::fggChannelCapacity(Channel *channel) {
  return channel ? channel->capacity : 0;
}
