// Equality and map keys see through erased parts, zero values and interfaces.
// RUN: %check-run %s -s mono,dict,hybrid --like-go
package main

import "fmt"

type Pair[A, B any] struct {
	First  A
	Second B
}

type Tag[T any] struct{}

func Index[T comparable](items []T, wanted T) int {
	for i, item := range items {
		if item == wanted {
			return i
		}
	}
	return -1
}

func Count[K comparable](keys ...K) map[K]int {
	counts := map[K]int{}
	for _, key := range keys {
		counts[key]++
	}
	return counts
}

func Wrap[A, B any](a A, b B) any { return Pair[A, B]{a, b} }

func compare(a, b any) {
	defer func() {
		if recover() != nil {
			fmt.Println("uncomparable")
		}
	}()
	fmt.Println(a == b)
}

func main() {
	fmt.Println(Pair[int, string]{} == Pair[int, string]{0, ""})
	fmt.Println(Index(make([]float64, 2), 0), Index([]any{1, "a", nil}, nil))
	fmt.Println(Index([]Pair[int, int]{{1, 2}, {2, 1}}, Pair[int, int]{2, 1}))
	fmt.Println(Count(Pair[int, string]{2, "a"}, Pair[int, string]{}, Pair[int, string]{2, "a"}))
	fmt.Println(len(Count[any](Wrap(1, 2), Pair[int, int]{1, 2}, Wrap(1, int8(2)), 1)))
	fmt.Println(Count([2]int{1, 2}, [2]int{1, 2}))

	compare(Wrap(1, "a"), Pair[int, string]{1, "a"})
	compare(Wrap(1, "a"), Wrap[any](1, "a"))
	compare(Tag[int]{}, Tag[string]{})
	compare(&Tag[int]{}, (*Tag[string])(nil))
	compare(Wrap(1, []int{}), Wrap(1, []string{}))
	compare(Wrap(1, []int{}), Wrap(1, []int{}))
}
