// balanced.go, specialised by hand: the order is chosen at compile time.

#include "Random.h"

#include <algorithm>
#include <compare>
#include <iostream>
#include <optional>

template <typename K>
class Map {
public:
  ~Map() { destroy(root); }

  std::optional<int64_t> get(K key) const {
    for (Node *n = root; n;) {
      auto order = key <=> n->key;
      if (order < 0)
        n = n->left;
      else if (order > 0)
        n = n->right;
      else
        return n->value;
    }
    return std::nullopt;
  }

  void put(K key, int64_t value) { root = put(root, key, value); }
  void erase(K key) { root = erase(root, key); }
  void each(auto visit) const { each(root, visit); }

private:
  struct Node {
    Node *left, *right;
    K key;
    int64_t value, height;
  };

  static int64_t height(const Node *n) { return n ? n->height : 0; }

  static Node *update(Node *n) {
    n->height = std::max(height(n->left), height(n->right)) + 1;
    return n;
  }

  static Node *rotateLeft(Node *n) {
    Node *top = n->right;
    n->right = top->left;
    top->left = update(n);
    return update(top);
  }

  static Node *rotateRight(Node *n) {
    Node *top = n->left;
    n->left = top->right;
    top->right = update(n);
    return update(top);
  }

  static Node *balance(Node *n) {
    int64_t skew = height(n->left) - height(n->right);
    if (skew > 1) {
      if (height(n->left->left) < height(n->left->right))
        n->left = rotateLeft(n->left);
      return rotateRight(n);
    }
    if (skew < -1) {
      if (height(n->right->right) < height(n->right->left))
        n->right = rotateRight(n->right);
      return rotateLeft(n);
    }
    return update(n);
  }

  static Node *put(Node *n, K key, int64_t value) {
    if (!n)
      return new Node{nullptr, nullptr, key, value, 1};
    auto order = key <=> n->key;
    if (order < 0)
      n->left = put(n->left, key, value);
    else if (order > 0)
      n->right = put(n->right, key, value);
    else
      n->value = value;
    return balance(n);
  }

  static Node *erase(Node *n, K key) {
    if (!n)
      return nullptr;
    auto order = key <=> n->key;
    if (order < 0) {
      n->left = erase(n->left, key);
    } else if (order > 0) {
      n->right = erase(n->right, key);
    } else if (!n->left || !n->right) {
      Node *child = n->left ? n->left : n->right;
      delete n;
      return child;
    } else {
      Node *next = n->right;
      while (next->left)
        next = next->left;
      n->key = next->key;
      n->value = next->value;
      n->right = erase(n->right, next->key);
    }
    return balance(n);
  }

  static void each(const Node *n, auto visit) {
    if (!n)
      return;
    each(n->left, visit);
    visit(n->value);
    each(n->right, visit);
  }

  static void destroy(Node *n) {
    if (!n)
      return;
    destroy(n->left);
    destroy(n->right);
    delete n;
  }

  Node *root = nullptr;
};

struct Date {
  int64_t year, day;

  auto operator<=>(const Date &) const = default;
};

static uint64_t churn(auto randomKey) {
  Map<decltype(randomKey())> map;
  uint64_t sum = 0;
  for (int64_t i = 0; i < 300000; ++i) {
    map.put(randomKey(), i);
    map.erase(randomKey());
    sum += map.get(randomKey()).value_or(0);
  }
  map.each([&](int64_t value) { sum = sum * 31 + value; });
  return sum;
}

int main() {
  Random random{3};
  uint64_t numbers = churn([&] { return random.below(20000); });
  uint64_t dates =
      churn([&] { return Date{random.below(30), random.below(365)}; });
  std::cout << (numbers ^ dates) << '\n';
}
