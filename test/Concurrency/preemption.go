// Code that never waits starves neither goroutines, timers nor the collector.

// RUN: env GOMAXPROCS=1 %check-run -s auto,dict -b native %s
// RUN: env GOMAXPROCS=1 %check-run -s auto -b native -O0 %s
// RUN: env GOMAXPROCS=8 %check-run -s auto -b native -O3 %s

package main

import (
	"fmt"
	"runtime"
	"time"
)

var sink int

func fibonacci(n int) int {
	if n < 2 {
		return n
	}
	return fibonacci(n-1) + fibonacci(n-2)
}

type walker interface{ walk(depth int) int }
type fork struct{ self []walker }

func (f *fork) walk(depth int) int {
	if depth == 0 {
		return 1
	}
	return f.self[0].walk(depth-1) ^ f.self[0].walk(depth-1)
}

func sum(values []int) (total int) {
	for _, value := range values {
		total += value
	}
	return total
}

func deferring(depth int) {
	if depth > 0 {
		defer deferring(depth - 1)
		defer deferring(depth - 1)
	}
}

func jumps(x uint64) {
first:
	if x = x*6364136223846793005 + 1; x&1 == 0 {
		goto first
	}
	if x != 1 {
		goto first
	}
	sink++
}

func main() {
	go func() {
		for {
		}
	}()
	go func() {
		x := 1.0
		for range 1 << 62 {
			x = x*1.0000001 + 1
		}
		sink = int(x)
	}()
	go func() { sink = fibonacci(90) }()
	go func() {
		f := new(fork)
		f.self = []walker{f}
		sink = f.walk(90)
	}()
	go func() {
		for values := make([]int, 1000); ; {
			values[0] = sum(values) + 1
		}
	}()
	go jumps(2)
	go deferring(90)
	// These two always have each other to run.
	ball := make(chan int)
	for range 2 {
		go func() {
			for {
				ball <- <-ball
			}
		}()
	}
	ball <- 0

	time.Sleep(time.Millisecond)
	<-time.After(time.Millisecond)
	runtime.GC()
	done := make(chan bool)
	go close(done)
	<-done
	// CHECK: 10 goroutines
	for runtime.NumGoroutine() > 10 {
		runtime.Gosched()
	}
	fmt.Println(runtime.NumGoroutine(), "goroutines")
}
