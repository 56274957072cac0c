// Persistent structures, in which a change copies a path: a vector as a trie
// behind an interface, and a leftist heap.
package main

import (
	"cmp"
	"fmt"
)

const (
	bits  = 3
	width = 1 << bits
)

type Vector[T any] interface {
	Get(index int) T
	Set(index int, value T) Vector[T]
}

type leaf[T any] struct{ values [width]T }

func (l *leaf[T]) Get(index int) T { return l.values[index%width] }

func (l *leaf[T]) Set(index int, value T) Vector[T] {
	changed := *l
	changed.values[index%width] = value
	return &changed
}

type branch[T any] struct {
	shift    int
	children [width]Vector[T]
}

func (b *branch[T]) Get(index int) T { return b.children[index>>b.shift%width].Get(index) }

func (b *branch[T]) Set(index int, value T) Vector[T] {
	changed := *b
	child := &changed.children[index>>b.shift%width]
	*child = (*child).Set(index, value)
	return &changed
}

// NewVector returns at least size zero values.
func NewVector[T any](size int) Vector[T] {
	var vector Vector[T] = &leaf[T]{}
	for shift := bits; 1<<shift < size; shift += bits {
		parent := &branch[T]{shift: shift}
		for i := range parent.children {
			parent.children[i] = vector
		}
		vector = parent
	}
	return vector
}

// Heap has its least priority on top. Nil is the empty one.
type Heap[P cmp.Ordered, T any] struct {
	priority    P
	item        T
	rank        int
	left, right *Heap[P, T]
}

func (h *Heap[P, T]) Rank() int {
	if h == nil {
		return 0
	}
	return h.rank
}

func (h *Heap[P, T]) Merge(other *Heap[P, T]) *Heap[P, T] {
	if h == nil {
		return other
	}
	if other == nil {
		return h
	}
	if other.priority < h.priority {
		h, other = other, h
	}
	left, right := h.left, h.right.Merge(other)
	if left.Rank() < right.Rank() {
		left, right = right, left
	}
	return &Heap[P, T]{h.priority, h.item, right.Rank() + 1, left, right}
}

func (h *Heap[P, T]) Push(priority P, item T) *Heap[P, T] {
	return h.Merge(&Heap[P, T]{priority: priority, item: item, rank: 1})
}

func (h *Heap[P, T]) Pop() (P, T, *Heap[P, T]) {
	return h.priority, h.item, h.left.Merge(h.right)
}

type Account struct{ balance, transfers int }

// Bank is a state of the simulation, which can go back to an earlier one.
type Bank struct {
	accounts Vector[Account]
	due      *Heap[int, int]
}

// Random is a xorshift generator.
type Random uint64

func (r *Random) Below(n int) int {
	*r ^= *r << 13
	*r ^= *r >> 7
	*r ^= *r << 17
	return int(uint64(*r) >> 33 * uint64(n) >> 31)
}

func main() {
	const size = 4096
	random := Random(4)
	bank := Bank{accounts: NewVector[Account](size)}
	for id := range size {
		bank.due = bank.due.Push(random.Below(1000), id)
	}
	saved := bank
	var checksum uint64
	for step := range 150000 {
		time, id, rest := bank.due.Pop()
		account := bank.accounts.Get(id)
		other := bank.accounts.Get(random.Below(size))
		account = Account{(account.balance+other.balance)/2 + time%100, account.transfers + 1}
		bank = Bank{bank.accounts.Set(id, account), rest.Push(time+random.Below(1000), id)}
		checksum = checksum*31 + uint64(account.balance+account.transfers)
		switch step % 1000 {
		case 900:
			saved = bank
		case 999:
			bank = saved
		}
	}
	fmt.Println(checksum)
}
