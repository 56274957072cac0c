// RUN: %check-run --like-go %s

package main

import (
	"fmt"
	"iter"
)

func try(f func()) {
	defer func() { fmt.Println("recovered:", recover()) }()
	f()
}

func count(yield func(int) bool) {
	defer fmt.Println("cleaned up")
	for i := 0; yield(i); i++ {
		fmt.Println("after", i)
	}
}

func main() {
	next, stop := iter.Pull(count)
	fmt.Println(next())
	fmt.Println(next())
	stop()
	stop()
	fmt.Println(next())

	// A sequence that is stopped at once never starts.
	next, stop = iter.Pull(count)
	stop()
	fmt.Println(next())

	nextPair, stop := iter.Pull2(func(yield func(int, string) bool) {
		_ = yield(1, "a") && yield(2, "b")
	})
	defer stop()
	for range 4 {
		fmt.Println(nextPair())
	}

	next, _ = iter.Pull(func(func(int) bool) { panic("in next") })
	try(func() { next() })
	fmt.Println(next())

	next, stop = iter.Pull(func(yield func(int) bool) {
		yield(1)
		panic("in stop")
	})
	next()
	try(stop)

	next, _ = iter.Pull(func(func(int) bool) { next() })
	try(func() { next() })
}
