// RUN: %check-run %s -s auto,mono,stencil,hybrid,dict,erasure --like-go
// RUN: %check-run %s -s mono -b native -O0 --like-go
// RUN: %check-go %s
package main

import "fmt"

type Point struct {
	x, y float64
	name string
}

type Signal chan struct{}

func produce(out chan<- int, count int) {
	defer close(out)
	for i := range count {
		out <- i * i
	}
}

func total(in <-chan int) (sum int) {
	for each := range in {
		sum += each
	}
	return sum
}

func try(f func()) {
	defer func() { fmt.Println(recover()) }()
	f()
}

func trace[T any](name string, value T) T {
	fmt.Print(name, " ")
	return value
}

func buffers() {
	points := make(chan Point, 3)
	for round := range 4 {
		points <- Point{float64(round), 1, "a"}
		points <- Point{float64(round), 2, "b"}
		fmt.Println(len(points), cap(points), <-points, <-points)
	}
	points <- Point{name: "last"}
	close(points)
	for range 2 {
		point, ok := <-points
		fmt.Println(point, ok)
	}
}

func selects() {
	var never chan int
	ready, full := make(chan int, 1), make(chan string)
	// Every operand is evaluated once, in order, and a target only if chosen.
	var slots [2]int
	ready <- 7
	select {
	case slots[trace("no", 0)] = <-trace("a", never):
	case trace("b", full) <- trace("c", "text"):
	case slots[trace("e", 1)] = <-trace("d", ready):
	}
	fmt.Println(slots)

	select {
	case <-ready:
		fmt.Println("wrong")
	default:
		fmt.Println("nothing is ready")
	}

	// Neither of two ready cases starves.
	left, right := make(Signal), make(Signal)
	close(left)
	close(right)
	var lefts, rights int
turns:
	for {
		select {
		case <-left:
			if lefts++; rights > 100 && lefts > 100 {
				break turns
			}
		case _, ok := <-right:
			if !ok {
				rights++
				break
			}
			panic("a closed channel gave a value")
		}
	}

	// A wait on two channels leaves nothing behind on the other.
	first, second := make(chan int), make(chan int)
	go func() { first <- 1; second <- 2; first <- 3 }()
	for range 3 {
		select {
		case n := <-first:
			fmt.Println("first", n)
		case n := <-second:
			fmt.Println("second", n)
		}
	}
}

func panics() {
	closed := make(chan int)
	close(closed)
	var none chan int
	size := -1
	try(func() { go error(nil).Error() })
	try(func() { closed <- 1 })
	try(func() { close(closed) })
	try(func() { close(none) })
	try(func() { _ = make(chan int, size) })
	try(func() {
		closing := make(chan int)
		go close(closing)
		closing <- 1
	})

	// A panic that waits in a deferred call is its goroutine's alone.
	paused, resumed, done := make(Signal), make(Signal), make(chan any)
	go func() {
		defer func() { done <- recover() }()
		defer func() { close(paused); <-resumed }()
		panic("theirs")
	}()
	<-paused
	try(func() { panic("ours") })
	try(func() {})
	close(resumed)
	fmt.Println(<-done)
}

func main() {
	squares := make(chan int)
	count := 10
	go produce(squares, count)
	count = 0
	fmt.Println(total(squares))
	buffers()
	selects()
	panics()

	var nested chan<- chan (<-chan int)
	fmt.Printf("%T %T %T %v\n", nested, Signal(nil), (<-chan int)(squares), nested)
	var held any = squares
	_, isDirected := held.(<-chan int)
	fmt.Println(isDirected, held == squares, squares == (<-chan int)(squares), map[chan int]int{squares: 4}[squares])
}
