// A hash table with open addressing, whose keys hash and compare themselves.
// It runs the game of life on a sparse grid, and memoises Collatz chains.
package main

import "fmt"

type Key[K any] interface {
	Hash() uint64
	Equal(K) bool
}

type slot[K, V any] struct {
	key   K
	value V
	used  bool
}

type Table[K Key[K], V any] struct {
	slots []slot[K, V]
	count int
}

func NewTable[K Key[K], V any]() *Table[K, V] {
	return &Table[K, V]{slots: make([]slot[K, V], 16)}
}

// find returns the slot that holds key, or else the free one that would.
func (t *Table[K, V]) find(key K) *slot[K, V] {
	mask := uint64(len(t.slots) - 1)
	for i := key.Hash() & mask; ; i = (i + 1) & mask {
		if s := &t.slots[i]; !s.used || s.key.Equal(key) {
			return s
		}
	}
}

func (t *Table[K, V]) grow() {
	old := t.slots
	t.slots = make([]slot[K, V], 2*len(old))
	for _, s := range old {
		if s.used {
			*t.find(s.key) = s
		}
	}
}

func (t *Table[K, V]) Get(key K) (V, bool) {
	s := t.find(key)
	return s.value, s.used
}

func (t *Table[K, V]) Put(key K, value V) {
	if 2*t.count >= len(t.slots) {
		t.grow()
	}
	s := t.find(key)
	if !s.used {
		t.count++
	}
	*s = slot[K, V]{key, value, true}
}

func (t *Table[K, V]) Each(visit func(K, V)) {
	for _, s := range t.slots {
		if s.used {
			visit(s.key, s.value)
		}
	}
}

func mix(x uint64) uint64 {
	x *= 0x9e3779b97f4a7c15
	return x ^ x>>32
}

type Point struct{ x, y int32 }

func (p Point) Hash() uint64       { return mix(uint64(uint32(p.x))<<32 | uint64(uint32(p.y))) }
func (p Point) Equal(q Point) bool { return p == q }

type Number uint64

func (n Number) Hash() uint64        { return mix(uint64(n)) }
func (n Number) Equal(m Number) bool { return n == m }

func generation(alive *Table[Point, bool]) *Table[Point, bool] {
	neighbours := NewTable[Point, int]()
	alive.Each(func(p Point, _ bool) {
		for dx := int32(-1); dx <= 1; dx++ {
			for dy := int32(-1); dy <= 1; dy++ {
				if dx != 0 || dy != 0 {
					q := Point{p.x + dx, p.y + dy}
					count, _ := neighbours.Get(q)
					neighbours.Put(q, count+1)
				}
			}
		}
	})
	next := NewTable[Point, bool]()
	neighbours.Each(func(p Point, count int) {
		if _, isAlive := alive.Get(p); count == 3 || count == 2 && isAlive {
			next.Put(p, true)
		}
	})
	return next
}

func chainLength(known *Table[Number, int], n Number) int {
	if n == 1 {
		return 1
	}
	if length, ok := known.Get(n); ok {
		return length
	}
	next := n / 2
	if n%2 == 1 {
		next = 3*n + 1
	}
	length := chainLength(known, next) + 1
	known.Put(n, length)
	return length
}

func main() {
	var checksum uint64
	alive := NewTable[Point, bool]()
	for _, p := range []Point{{1, 0}, {3, 1}, {0, 2}, {1, 2}, {4, 2}, {5, 2}, {6, 2}} {
		alive.Put(p, true)
	}
	for range 1200 {
		alive = generation(alive)
		checksum = checksum*31 + uint64(alive.count)
	}
	for range 25 {
		known := NewTable[Number, int]()
		for n := Number(1); n < 15000; n++ {
			checksum = checksum*31 + uint64(chainLength(known, n))
		}
	}
	fmt.Println(checksum)
}
