// RUN: %check-run %s -s mono,dict --like-go
// RUN: %check-run %s -s auto -Os --like-go
// RUN: %check-go %s

// Maps whose keys are erased, with more key types than get tables of their own.
package main

import (
	"fmt"
	"math"
)

type Set[K comparable] map[K]bool

func (s Set[K]) table() int { return len(s) }

type Pair[A, B comparable] struct {
	first  A
	second B
}

type Point struct{ x, y int }
type Name string

func exercise[K comparable](a, b, c K) Set[K] {
	var none Set[K]
	delete(none, a)
	clear(none)
	fmt.Println(none == nil, len(none), none[a], none)

	set := make(Set[K], 8)
	set[a], set[b], set[c] = true, true, true
	delete(set, b)
	_, hasB := set[b]
	fmt.Println(set == nil, set.table(), set[a], hasB)
	return set
}

// Each loop is written once for each table, with its labels.
func pairs[K comparable](set Set[K]) (count int) {
outer:
	for x := range set {
		for y := range set {
			if x == y {
				continue outer
			}
			goto next
		next:
		}
		count += 100
	}
	for x := range set {
		delete(set, x)
		set[x] = false
		count++
		break
	}
	return count
}

func try(f func()) {
	defer func() { fmt.Println(recover() != nil) }()
	f()
}

func put[K comparable](m map[K]bool, key K) { m[key] = true }

func main() {
	ints := exercise(1, 2, 3)
	ints[7] = true
	fmt.Println(ints, len(ints), ints[3])
	fmt.Println(pairs(ints), len(ints))
	words := exercise("a", "b", "c")
	for word := range words {
		words[word] = word == "c"
	}
	fmt.Printf("%v %#v %T\n", words, map[string]bool(words), words)
	fmt.Println(pairs(words))

	fmt.Println(exercise[Name]("x", "y", "z"), exercise[byte](1, 2, 3))
	fmt.Println(exercise(Point{1, 2}, Point{2, 1}, Point{}))
	fmt.Println(exercise(Pair[int, string]{1, "a"}, Pair[int, string]{1, "b"}, Pair[int, string]{}))
	fmt.Println(exercise(Pair[bool, int]{true, 1}, Pair[bool, int]{}, Pair[bool, int]{false, 2}))
	fmt.Println(len(exercise[any](1, "b", 1.5)), len(exercise(new(int), new(int), nil)))
	floats := exercise(math.NaN(), 0, math.NaN())
	fmt.Println(len(floats), floats[0])
	clear(words)
	fmt.Println(len(words))

	try(func() { put(nil, 1) })
	try(func() { put(map[any]bool{}, any([]int{})) })
	try(func() { _ = any(ints) == any(ints) })
	_, ok := any(ints).(Set[string])
	fmt.Println(ok)
}
