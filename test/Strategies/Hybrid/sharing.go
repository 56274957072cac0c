// Instances that share a body still behave as their own types.
// RUN: %check-run %s -s hybrid --like-go
// RUN: %check-run %s -s hybrid --shapes=layout --like-go
package main

import "fmt"

type A struct{ n int }
type B struct{ s string }

func (a *A) Show() string { return fmt.Sprint("A", a.n) }
func (b *B) Show() string { return "B" + b.s }

type Count int

func (c Count) Show() string { return "count" }

type Weight int

func (w Weight) Show() string { return "weight" }

type Shower interface{ Show() string }

type List[T any] struct {
	head T
	tail *List[T]
}

func (l *List[T]) Push(x T) *List[T] { return &List[T]{x, l} }

func (l *List[T]) Each(f func(T)) {
	for ; l != nil; l = l.tail {
		f(l.head)
	}
}

func ShowAll[T Shower](items ...T) {
	var list *List[T]
	for _, item := range items {
		list = list.Push(item)
	}
	list.Each(func(item T) { fmt.Printf("%s %T %T\n", item.Show(), item, list) })
}

func Halve[T int | uint | float64](x T) (T, bool) { return x / 2, x < 1 }

func Distinct[T comparable](items ...T) int {
	seen := map[T]bool{}
	for _, item := range items {
		seen[item] = true
	}
	return len(seen)
}

func Is[T any](x any) bool {
	switch x.(type) {
	case []T:
		return false
	case T:
		return true
	}
	return false
}

func main() {
	ShowAll(&A{1}, &A{2})
	ShowAll(&B{"b"})
	ShowAll(Count(1))
	ShowAll(Weight(1))
	ShowAll[Shower](Count(1), &A{3})
	fmt.Println(Halve(-3))
	fmt.Println(Halve(^uint(0)))
	fmt.Println(Halve(3.0))
	zero := 0.0
	fmt.Println(Distinct(0, 1, 0), Distinct(zero, -zero), Distinct[any](1, "a", 1), Distinct[Shower](Count(1), Weight(1)))
	fmt.Println(Is[*A](&A{}), Is[*B](&A{}), Is[Count](Weight(1)), Is[Weight](Weight(1)))
}
