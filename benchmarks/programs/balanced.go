// An ordered map as an AVL tree that changes in place, and takes its order
// from a function.
package main

import (
	"cmp"
	"fmt"
)

type node[K, V any] struct {
	left, right *node[K, V]
	key         K
	value       V
	height      int
}

func height[K, V any](n *node[K, V]) int {
	if n == nil {
		return 0
	}
	return n.height
}

func (n *node[K, V]) update() *node[K, V] {
	n.height = max(height(n.left), height(n.right)) + 1
	return n
}

func (n *node[K, V]) rotateLeft() *node[K, V] {
	top := n.right
	n.right = top.left
	top.left = n.update()
	return top.update()
}

func (n *node[K, V]) rotateRight() *node[K, V] {
	top := n.left
	n.left = top.right
	top.right = n.update()
	return top.update()
}

func (n *node[K, V]) balance() *node[K, V] {
	switch skew := height(n.left) - height(n.right); {
	case skew > 1:
		if height(n.left.left) < height(n.left.right) {
			n.left = n.left.rotateLeft()
		}
		return n.rotateRight()
	case skew < -1:
		if height(n.right.right) < height(n.right.left) {
			n.right = n.right.rotateRight()
		}
		return n.rotateLeft()
	}
	return n.update()
}

type Map[K, V any] struct {
	root    *node[K, V]
	compare func(a, b K) int
}

func (m *Map[K, V]) Get(key K) (value V, ok bool) {
	for n := m.root; n != nil; {
		switch order := m.compare(key, n.key); {
		case order < 0:
			n = n.left
		case order > 0:
			n = n.right
		default:
			return n.value, true
		}
	}
	return value, false
}

func (m *Map[K, V]) Put(key K, value V) { m.root = m.put(m.root, key, value) }

func (m *Map[K, V]) put(n *node[K, V], key K, value V) *node[K, V] {
	if n == nil {
		return &node[K, V]{key: key, value: value, height: 1}
	}
	switch order := m.compare(key, n.key); {
	case order < 0:
		n.left = m.put(n.left, key, value)
	case order > 0:
		n.right = m.put(n.right, key, value)
	default:
		n.value = value
	}
	return n.balance()
}

func (m *Map[K, V]) Delete(key K) { m.root = m.delete(m.root, key) }

func (m *Map[K, V]) delete(n *node[K, V], key K) *node[K, V] {
	if n == nil {
		return nil
	}
	switch order := m.compare(key, n.key); {
	case order < 0:
		n.left = m.delete(n.left, key)
	case order > 0:
		n.right = m.delete(n.right, key)
	case n.left == nil:
		return n.right
	case n.right == nil:
		return n.left
	default:
		next := n.right
		for next.left != nil {
			next = next.left
		}
		n.key, n.value = next.key, next.value
		n.right = m.delete(n.right, next.key)
	}
	return n.balance()
}

func (n *node[K, V]) each(visit func(K, V)) {
	if n != nil {
		n.left.each(visit)
		visit(n.key, n.value)
		n.right.each(visit)
	}
}

type Date struct{ year, day int }

func compareDates(a, b Date) int {
	return cmp.Or(cmp.Compare(a.year, b.year), cmp.Compare(a.day, b.day))
}

// Random is a xorshift generator.
type Random uint64

func (r *Random) Below(n int) int {
	*r ^= *r << 13
	*r ^= *r >> 7
	*r ^= *r << 17
	return int(uint64(*r) >> 33 * uint64(n) >> 31)
}

// churn inserts, deletes and looks up random keys, and sums up what remains.
func churn[K any](compare func(a, b K) int, randomKey func() K) (sum uint64) {
	m := Map[K, int]{compare: compare}
	for i := range 300000 {
		m.Put(randomKey(), i)
		m.Delete(randomKey())
		if value, ok := m.Get(randomKey()); ok {
			sum += uint64(value)
		}
	}
	m.root.each(func(_ K, value int) { sum = sum*31 + uint64(value) })
	return sum
}

func main() {
	random := Random(3)
	numbers := churn(cmp.Compare[int], func() int { return random.Below(20000) })
	dates := churn(compareDates, func() Date { return Date{random.Below(30), random.Below(365)} })
	fmt.Println(numbers ^ dates)
}
