// Methods reach their receivers through embedding, pointers and interfaces.
// RUN: %check-run %s --like-go
// RUN: %check-go %s
package main

import "fmt"

type Source[T any] interface{ Next() (T, bool) }

type Countdown struct{ left int }

func (c *Countdown) Next() (int, bool) {
	c.left--
	return c.left + 1, c.left >= 0
}

type Once[T any] struct {
	value T
	done  bool
}

func (o *Once[T]) Next() (T, bool) {
	defer func() { o.done = true }()
	return o.value, !o.done
}

type Labelled[T any] struct {
	label string
	Source[T]
}

type Owned struct{ Once[string] }

func Drain[T any, S Source[T]](source S) (all []T) {
	next := source.Next
	for x, ok := next(); ok; x, ok = next() {
		all = append(all, x)
	}
	return all
}

func main() {
	fmt.Println(Drain[int](&Countdown{3}))
	fmt.Println(Drain[int](Labelled[int]{"a", &Countdown{2}}))
	fmt.Println(Drain[string](&Owned{Once[string]{value: "b"}}))
	fmt.Println(Drain[int, Source[int]](struct{ *Once[int] }{&Once[int]{value: 4}}))
	step := (*Once[float64]).Next
	fmt.Println(step(&Once[float64]{value: 1.5}))
}
