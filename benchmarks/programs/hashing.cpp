// hashing.go, specialised by hand.

#include <cstdint>
#include <iostream>
#include <utility>
#include <vector>

struct Point {
  int32_t x, y;

  bool operator==(const Point &) const = default;
};

static uint64_t hash(uint64_t x) {
  x *= 0x9e3779b97f4a7c15;
  return x ^ x >> 32;
}

static uint64_t hash(Point p) {
  return hash(uint64_t{static_cast<uint32_t>(p.x)} << 32 |
              static_cast<uint32_t>(p.y));
}

template <typename K, typename V>
class Table {
public:
  int64_t size() const { return count; }

  std::pair<V, bool> get(K key) {
    Slot &slot = find(key);
    return {slot.value, slot.used};
  }

  void put(K key, V value) {
    if (2 * count >= slots.size())
      grow();
    Slot &slot = find(key);
    if (!slot.used)
      ++count;
    slot = {key, value, true};
  }

  void each(auto visit) const {
    for (const Slot &slot : slots)
      if (slot.used)
        visit(slot.key, slot.value);
  }

private:
  struct Slot {
    K key;
    V value;
    bool used;
  };

  Slot &find(K key) {
    uint64_t mask = slots.size() - 1;
    for (uint64_t i = hash(key) & mask;; i = (i + 1) & mask)
      if (!slots[i].used || slots[i].key == key)
        return slots[i];
  }

  void grow() {
    auto old = std::exchange(slots, std::vector<Slot>(2 * slots.size()));
    for (const Slot &slot : old)
      if (slot.used)
        find(slot.key) = slot;
  }

  std::vector<Slot> slots = std::vector<Slot>(16);
  size_t count = 0;
};

static Table<Point, bool> generation(Table<Point, bool> &alive) {
  Table<Point, int64_t> neighbours;
  alive.each([&](Point p, bool) {
    for (int32_t dx = -1; dx <= 1; ++dx)
      for (int32_t dy = -1; dy <= 1; ++dy)
        if (dx != 0 || dy != 0) {
          Point q{p.x + dx, p.y + dy};
          neighbours.put(q, neighbours.get(q).first + 1);
        }
  });
  Table<Point, bool> next;
  neighbours.each([&](Point p, int64_t count) {
    bool isAlive = alive.get(p).second;
    if (count == 3 || (count == 2 && isAlive))
      next.put(p, true);
  });
  return next;
}

static int64_t chainLength(Table<uint64_t, int64_t> &known, uint64_t n) {
  if (n == 1)
    return 1;
  if (auto [length, ok] = known.get(n); ok)
    return length;
  int64_t length = chainLength(known, n % 2 == 1 ? 3 * n + 1 : n / 2) + 1;
  known.put(n, length);
  return length;
}

int main() {
  uint64_t checksum = 0;
  Table<Point, bool> alive;
  for (Point p : {Point{1, 0}, {3, 1}, {0, 2}, {1, 2}, {4, 2}, {5, 2}, {6, 2}})
    alive.put(p, true);
  for (int round = 0; round < 1200; ++round) {
    alive = generation(alive);
    checksum = checksum * 31 + alive.size();
  }
  for (int round = 0; round < 25; ++round) {
    Table<uint64_t, int64_t> known;
    for (uint64_t n = 1; n < 15000; ++n)
      checksum = checksum * 31 + chainLength(known, n);
  }
  std::cout << checksum << '\n';
}
