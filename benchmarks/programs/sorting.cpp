// sorting.go, specialised by hand.

#include "Random.h"

#include <algorithm>
#include <iostream>
#include <span>
#include <vector>

struct Version {
  int64_t major, minor;
};

struct Order {
  int64_t id;
  double price;
};

static bool less(Version v, Version w) {
  return v.major != w.major ? v.major < w.major : v.minor < w.minor;
}

static bool less(const Order *o, const Order *p) { return o->price < p->price; }

template <typename T>
static void insertionSort(std::span<T> s) {
  for (size_t i = 1; i < s.size(); ++i)
    for (size_t j = i; j > 0 && less(s[j], s[j - 1]); --j)
      std::swap(s[j], s[j - 1]);
}

static void quickSort(std::span<Version> s) {
  while (s.size() > 12) {
    Version pivot = s[s.size() / 2];
    int64_t i = 0, j = s.size() - 1;
    while (i <= j) {
      while (less(s[i], pivot))
        ++i;
      while (less(pivot, s[j]))
        --j;
      if (i <= j)
        std::swap(s[i++], s[j--]);
    }
    quickSort(s.first(j + 1));
    s = s.subspan(i);
  }
  insertionSort(s);
}

static void mergeSort(std::span<Order *> s, Order **left) {
  if (s.size() <= 12)
    return insertionSort(s);
  size_t middle = s.size() / 2;
  mergeSort(s.first(middle), left);
  mergeSort(s.subspan(middle), left);
  std::copy_n(s.begin(), middle, left);
  size_t i = 0, j = middle, k = 0;
  for (; i < middle && j < s.size(); ++k)
    s[k] = less(s[j], left[i]) ? s[j++] : left[i++];
  std::copy(left + i, left + middle, s.begin() + k);
}

static int64_t search(std::span<const Version> s, Version x) {
  size_t low = 0, high = s.size();
  while (low < high) {
    size_t middle = (low + high) / 2;
    if (less(s[middle], x))
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

int main() {
  constexpr int64_t n = 20000;
  Random random{1};
  uint64_t checksum = 0;
  for (int round = 0; round < 50; ++round) {
    std::vector<Version> versions(n);
    std::vector<Order *> orders(n), buffer(n / 2);
    for (int64_t i = 0; i < n; ++i) {
      versions[i] = {random.below(100), random.below(1000)};
      orders[i] = new Order{i, static_cast<double>(random.below(100000)) / 100};
    }
    quickSort(versions);
    mergeSort(orders, buffer.data());
    for (Order *order : orders) {
      int64_t index = search(versions, {order->id % 100, order->id % 1000});
      checksum = checksum * 31 + index + order->id;
      delete order;
    }
  }
  std::cout << checksum << '\n';
}
