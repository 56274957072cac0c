// Built-in maps behind generic types: counters, sets, groups and a cache that
// drops its least recently used entry.
package main

import (
	"fmt"
	"strconv"
)

type Counter[K comparable] map[K]int

func (c Counter[K]) Add(key K) { c[key]++ }

func (c Counter[K]) Most() (most int) {
	for _, count := range c {
		most = max(most, count)
	}
	return most
}

type Set[T comparable] map[T]struct{}

func SetOf[T comparable](items []T) Set[T] {
	set := Set[T]{}
	for _, item := range items {
		set[item] = struct{}{}
	}
	return set
}

func (s Set[T]) Intersect(other Set[T]) Set[T] {
	both := Set[T]{}
	for item := range s {
		if _, ok := other[item]; ok {
			both[item] = struct{}{}
		}
	}
	return both
}

func GroupBy[T any, K comparable](items []T, keyOf func(T) K) map[K][]T {
	groups := map[K][]T{}
	for _, item := range items {
		key := keyOf(item)
		groups[key] = append(groups[key], item)
	}
	return groups
}

type entry[K comparable, V any] struct {
	key        K
	value      V
	prev, next *entry[K, V]
}

type Cache[K comparable, V any] struct {
	entries  map[K]*entry[K, V]
	ring     entry[K, V]
	capacity int
}

func NewCache[K comparable, V any](capacity int) *Cache[K, V] {
	c := &Cache[K, V]{entries: map[K]*entry[K, V]{}, capacity: capacity}
	c.ring.prev, c.ring.next = &c.ring, &c.ring
	return c
}

func (e *entry[K, V]) unlink() { e.prev.next, e.next.prev = e.next, e.prev }

func (c *Cache[K, V]) Get(key K, compute func(K) V) V {
	e, ok := c.entries[key]
	if ok {
		e.unlink()
	} else {
		if len(c.entries) == c.capacity {
			oldest := c.ring.prev
			oldest.unlink()
			delete(c.entries, oldest.key)
		}
		e = &entry[K, V]{key: key, value: compute(key)}
		c.entries[key] = e
	}
	e.prev, e.next = &c.ring, c.ring.next
	e.prev.next, e.next.prev = e, e
	return e.value
}

type Visit struct {
	user, day int
	page      string
}

type UserDay struct{ user, day int }

// Random is a xorshift generator.
type Random uint64

func (r *Random) Below(n int) int {
	*r ^= *r << 13
	*r ^= *r >> 7
	*r ^= *r << 17
	return int(uint64(*r) >> 33 * uint64(n) >> 31)
}

func main() {
	random := Random(2)
	pages := make([]string, 5000)
	for i := range pages {
		pages[i] = "/articles/" + strconv.Itoa(i*7919)
	}
	var checksum uint64
	mix := func(n int) { checksum = checksum*31 + uint64(n) }
	cache := NewCache[string, int](1000)
	var before Set[int]
	for range 10 {
		visits := make([]Visit, 50000)
		users := make([]int, len(visits))
		for i := range visits {
			users[i] = random.Below(40000)
			visits[i] = Visit{users[i], random.Below(7), pages[random.Below(1+random.Below(len(pages)))]}
		}
		byPage, byUserDay := Counter[string]{}, Counter[UserDay]{}
		for _, visit := range visits {
			byPage.Add(visit.page)
			byUserDay.Add(UserDay{visit.user, visit.day})
			mix(cache.Get(visit.page, func(page string) int { return len(page) }))
		}
		mix(byPage.Most())
		mix(len(byUserDay))
		mix(len(GroupBy(visits, func(v Visit) int { return v.user % 1000 })[7]))
		now := SetOf(users)
		mix(len(now.Intersect(before)))
		before = now
	}
	fmt.Println(checksum)
}
