// A generic pipeline of goroutines: stages, a fan-out, and a merge by select.
package main

import (
	"fmt"
	"sync"
)

type Reading struct {
	sensor int
	value  float64
}

func Generate[T any](count, buffer int, next func(int) T) <-chan T {
	out := make(chan T, buffer)
	go func() {
		defer close(out)
		for i := 0; i < count; i++ {
			out <- next(i)
		}
	}()
	return out
}

func Filter[T any](in <-chan T, keep func(T) bool) <-chan T {
	out := make(chan T, cap(in))
	go func() {
		defer close(out)
		for item := range in {
			if keep(item) {
				out <- item
			}
		}
	}()
	return out
}

func Map[T, R any](in <-chan T, workers int, f func(T) R) <-chan R {
	out := make(chan R, cap(in))
	var group sync.WaitGroup
	group.Add(workers)
	for i := 0; i < workers; i++ {
		go func() {
			defer group.Done()
			for item := range in {
				out <- f(item)
			}
		}()
	}
	go func() {
		group.Wait()
		close(out)
	}()
	return out
}

func Merge[T any](left, right <-chan T) <-chan T {
	out := make(chan T, cap(left))
	go func() {
		defer close(out)
		for left != nil || right != nil {
			select {
			case item, ok := <-left:
				if ok {
					out <- item
				} else {
					left = nil
				}
			case item, ok := <-right:
				if ok {
					out <- item
				} else {
					right = nil
				}
			}
		}
	}()
	return out
}

func main() {
	checksum := 0
	for _, buffer := range []int{0, 64} {
		source := func(sensor int) <-chan Reading {
			return Generate(300000, buffer, func(i int) Reading { return Reading{sensor, float64(i % 1000)} })
		}
		kept := Filter(Merge(source(1), source(2)), func(r Reading) bool { return r.value > 100 })
		for score := range Map(kept, 4, func(r Reading) int { return r.sensor * int(r.value) }) {
			checksum += score
		}
	}
	fmt.Println(checksum)
}
