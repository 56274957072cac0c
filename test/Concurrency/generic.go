// Erased and exact code share channels, and goroutines share dictionaries.
// RUN: %check-run %s -s auto,mono,stencil,hybrid,dict --like-go
package main

import (
	"fmt"
	"sync"
)

type Pair[A, B any] struct {
	first  A
	second B
}

func Map[T, R any](in <-chan T, f func(T) R) <-chan R {
	out := make(chan R)
	go func() {
		defer close(out)
		for each := range in {
			out <- f(each)
		}
	}()
	return out
}

func Drain[C ~chan T | ~<-chan T, T any](in C) (all []T) {
	for {
		select {
		case each, ok := <-in:
			if !ok {
				return append(all, each)
			}
			all = append(all, each)
		}
	}
}

func Describe[T any](value T) any { return Pair[T, []T]{first: value} }

func Wrap[T any](value T) any { return Describe(Pair[T, T]{value, value}) }

func Make[C chan T | <-chan T, T any]() C { return make(C, 2) }

type Numbers chan int

func main() {
	numbers := make(Numbers, 3)
	numbers <- 1
	numbers <- 2
	close(numbers)
	pairs := Map(numbers, func(n int) Pair[int, string] { return Pair[int, string]{n, fmt.Sprint(-n)} })
	fmt.Println(<-pairs)
	fmt.Println(Drain(pairs), Drain(numbers))
	fmt.Printf("%T %T\n", pairs, Make[chan (<-chan int), <-chan int]())
	fmt.Println(cap(Make[chan int, int]()), cap(Make[<-chan int, int]()))
	fmt.Printf("%s %p\n", Numbers(nil), Pair[int, []int]{1, []int{2}})

	var group sync.WaitGroup
	results := make([]any, 64)
	for i := range results {
		group.Go(func() { results[i] = Wrap(i % 2) })
	}
	group.Wait()
	for _, each := range results {
		_ = each.(Pair[Pair[int, int], []Pair[int, int]])
	}
	fmt.Println(results[63])
}
