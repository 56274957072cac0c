// Fills and reads a hash table with chaining, whose keys hash themselves.
package main

import "fmt"

type Key[K any] interface {
	Hash() uint
	Equals(K) bool
}

type entry[K, V any] struct {
	key   K
	value V
	next  *entry[K, V]
}

type Hashtable[K Key[K], V any] struct{ buckets [1024]*entry[K, V] }

func (h *Hashtable[K, V]) bucket(key K) uint { return key.Hash() % uint(len(h.buckets)) }

func (h *Hashtable[K, V]) find(key K) *entry[K, V] {
	found := h.buckets[h.bucket(key)]
	for found != nil && !found.key.Equals(key) {
		found = found.next
	}
	return found
}

func (h *Hashtable[K, V]) Put(key K, value V) {
	if found := h.find(key); found != nil {
		found.value = value
		return
	}
	index := h.bucket(key)
	h.buckets[index] = &entry[K, V]{key, value, h.buckets[index]}
}

func (h *Hashtable[K, V]) Get(key K, otherwise V) V {
	if found := h.find(key); found != nil {
		return found.value
	}
	return otherwise
}

type Number int

func (n Number) Hash() uint               { return uint(n) * 2654435761 >> 7 }
func (n Number) Equals(other Number) bool { return n == other }

type Point struct{ x, y Number }

func (p Point) Hash() uint              { return p.x.Hash()*31 + p.y.Hash() }
func (p Point) Equals(other Point) bool { return p == other }

func main() {
	names, areas := &Hashtable[Number, string]{}, &Hashtable[Point, int]{}
	for i := Number(0); i < 1500; i++ {
		names.Put(i, "the quick brown fox"[i%19:])
		areas.Put(Point{i % 50, i / 50}, int(i%50*(i/50)))
	}
	checksum := 0
	for round := 0; round < 500; round++ {
		for i := Number(0); i < 2000; i++ {
			checksum = checksum*31 + len(names.Get(i, "")) + areas.Get(Point{i % 50, i / 50}, round)
		}
	}
	fmt.Println(checksum)
}
