// Bound by allocation: a persistent balanced map, in which every insertion
// copies a path, and linked lists behind an interface.
package main

import "fmt"

type Ordered interface{ ~int | ~string }

// Tree is a persistent AVL tree. Nil is the empty one.
type Tree[K Ordered, V any] struct {
	left, right *Tree[K, V]
	key         K
	value       V
	height      int
}

func (t *Tree[K, V]) Height() int {
	if t == nil {
		return 0
	}
	return t.height
}

// with returns t's entry above other subtrees.
func (t *Tree[K, V]) with(left, right *Tree[K, V]) *Tree[K, V] {
	height := left.Height()
	if right.Height() > height {
		height = right.Height()
	}
	return &Tree[K, V]{left, right, t.key, t.value, height + 1}
}

func (t *Tree[K, V]) balance(left, right *Tree[K, V]) *Tree[K, V] {
	switch skew := left.Height() - right.Height(); {
	case skew > 1:
		inner := left.right
		if left.left.Height() >= inner.Height() {
			return left.with(left.left, t.with(inner, right))
		}
		return inner.with(left.with(left.left, inner.left), t.with(inner.right, right))
	case skew < -1:
		inner := right.left
		if right.right.Height() >= inner.Height() {
			return right.with(t.with(left, inner), right.right)
		}
		return inner.with(t.with(left, inner.left), right.with(inner.right, right.right))
	}
	return t.with(left, right)
}

func (t *Tree[K, V]) Put(key K, value V) *Tree[K, V] {
	switch {
	case t == nil:
		return &Tree[K, V]{key: key, value: value, height: 1}
	case key < t.key:
		return t.balance(t.left.Put(key, value), t.right)
	case key > t.key:
		return t.balance(t.left, t.right.Put(key, value))
	}
	return &Tree[K, V]{t.left, t.right, key, value, t.height}
}

// Values puts the values, in the order of their keys, before rest.
func (t *Tree[K, V]) Values(rest List[V]) List[V] {
	if t == nil {
		return rest
	}
	return t.left.Values(Cons[V]{t.value, t.right.Values(rest)})
}

type List[T any] interface {
	Filter(keep func(T) bool) List[T]
	Each(visit func(T))
}

type Nil[T any] struct{}

func (n Nil[T]) Filter(func(T) bool) List[T] { return n }
func (Nil[T]) Each(func(T))                  {}

type Cons[T any] struct {
	head T
	tail List[T]
}

func (c Cons[T]) Filter(keep func(T) bool) List[T] {
	if keep(c.head) {
		return Cons[T]{c.head, c.tail.Filter(keep)}
	}
	return c.tail.Filter(keep)
}

func (c Cons[T]) Each(visit func(T)) {
	visit(c.head)
	c.tail.Each(visit)
}

func main() {
	var checksum uint64
	random := uint32(1)
	for round := 0; round < 30; round++ {
		var tree *Tree[int, int]
		for i := 0; i < 10000; i++ {
			random = random*1664525 + 1013904223
			tree = tree.Put(int(random>>16), i)
		}
		values := tree.Values(Nil[int]{})
		for divisor := 2; divisor < 20; divisor++ {
			divisor := divisor
			kept := values.Filter(func(n int) bool { return n%divisor != 0 })
			kept.Each(func(n int) { checksum = checksum*31 + uint64(n) })
		}
	}
	fmt.Println(checksum)
}
