// Exact and erased code share slices, maps and structs without copying them.
// RUN: %check-run %s --like-go
// RUN: %check-go %s
package main

import "fmt"

type Point struct{ X, Y int }

type Stack[T any] struct{ items []T }

func (s *Stack[T]) Push(x T) { s.items = append(s.items, x) }

func (s *Stack[T]) Pop() (T, bool) {
	var zero T
	if len(s.items) == 0 {
		return zero, false
	}
	top := s.items[len(s.items)-1]
	s.items = s.items[:len(s.items)-1]
	return top, true
}

func Reverse[T any](items []T) {
	for i, j := 0, len(items)-1; i < j; i, j = i+1, j-1 {
		items[i], items[j] = items[j], items[i]
	}
}

func Put[K comparable, V any](m map[K]V, k K, v V) { m[k] = v }

func Map[T, U any](items []T, f func(T) U) []U {
	out := make([]U, len(items))
	for i, item := range items {
		out[i] = f(item)
	}
	return out
}

func double(n int) int { return 2 * n }

func main() {
	numbers := []int{1, 2, 3}
	tail := numbers[1:]
	Reverse(numbers)
	fmt.Println(numbers, tail, make([]int, 2))

	points := []Point{{1, 2}, {3, 4}}
	Reverse(points)
	points[0].X += 10
	fmt.Printf("%v %+v\n", points, points)

	array := [3]string{"a", "b", "c"}
	saved := array
	Reverse(array[:])
	fmt.Println(array, saved, array == saved)

	bytes := []byte("héllo")
	Reverse(bytes[3:])
	fmt.Println(string(append(bytes, "!"...)), copy(bytes, "H"), bytes[0])

	ages := map[string]int{"b": 2}
	Put(ages, "a", 1)
	ages["a"]++
	delete(ages, "b")
	Put(ages, "c", 0)
	fmt.Println(ages, len(ages), ages["none"])

	var stack Stack[Point]
	stack.Push(Point{5, 6})
	fmt.Println(stack.Pop())
	fmt.Println(stack.Pop())

	fmt.Println(Map(Map(numbers, double), func(n int) string { return fmt.Sprint(n, "!") }))
}
