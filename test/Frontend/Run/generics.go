// RUN: %check-run %s -s mono,dict --like-go
package main

import "fmt"

type Number interface{ ~int | ~float64 }

type Ints []int

type Table[V any] = map[string]V

type Setter[T any] interface {
	*T
	Set(int)
}

type Cell struct{ n int }

func (c *Cell) Set(n int) { c.n = n }

func Map[S ~[]E, E, R any](items S, f func(E) R) []R {
	var results []R
	for _, item := range items {
		results = append(results, f(item))
	}
	return results
}

func Twice[T Number](x T) T { return x * 2 }

func Add[T Number](x, y T) T { return x + y }

func Rest[S ~[]E, E any](items S) S { return append(S{}, items[1:]...) }

func Make[T any, P Setter[T]]() T {
	var value T
	P(&value).Set(4)
	return value
}

func Last[T ~string | ~[]byte](text T) byte { return text[1:][len(text)-2] }

func Mark[T []int | [2]int](items T) T {
	items[1] = 5
	return items
}

func Local[T any](x T) any {
	type pair struct{ a, b T }
	return pair{x, x}
}

func main() {
	var twice func(float64) float64 = Twice
	fmt.Println(Map(Ints{1, 2}, Twice), twice(0.25), Add(1, 2.5), Make[Cell]())
	fmt.Printf("%T %T %T\n", Rest(Ints{1, 2}), Table[bool]{}, Local("s"))
	fmt.Println(Last("abc"), Last([]byte{1, 2}), Mark([]int{0, 0}), Mark([2]int{}))
}
