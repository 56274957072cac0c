// A chain of 20,000 goroutines, all alive until the last number has passed.
package main

import (
	"fmt"
	"strconv"
)

func Relay[T any](in <-chan T, out chan<- T, step func(T) T) {
	defer close(out)
	for item := range in {
		out <- step(item)
	}
}

func main() {
	first := make(chan int)
	last := first
	for i := 0; i < 20000; i++ {
		next := make(chan int)
		go Relay(last, next, func(n int) int { return n + len(strconv.Itoa(n)) })
		last = next
	}
	checksum := 0
	for round := 0; round < 50; round++ {
		first <- round
		checksum += <-last
	}
	close(first)
	fmt.Println(checksum)
}
