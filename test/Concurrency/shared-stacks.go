// There are far more goroutines than stacks. Each keeps its frames, and any may go deep.

// RUN: %check-run -s auto,dict -b native %s
// RUN: fgg build -o %t %s
// RUN: env GOMAXPROCS=8 %t | FileCheck %s
// RUN: env GOMAXPROCS=8 FGG_GC_STRESS=100 %t | FileCheck %s
// RUN: sh -c 'ulimit -v 2000000 && %t' | FileCheck %s

package main

import (
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
)

const goroutines = 5000

var escaped atomic.Pointer[int]

// It waits with addresses of its stack and of the heap in its frames.
func descend(depth, id int, above *[4]int, wait func()) int {
	if depth == 0 {
		wait()
		return above[id%4]
	}
	var own [4]int
	own[id%4] = above[id%4] + 1
	onHeap := &id
	escaped.Store(onHeap)
	below := descend(depth-1, id, &own, wait)
	return below + *onHeap - id + own[id%4] - above[id%4] - 1
}

func main() {
	var arrived, finished sync.WaitGroup
	var wrong atomic.Int32
	messages := make(chan [3]int)
	arrived.Add(goroutines)
	for id := range goroutines {
		finished.Go(func() {
			depth := id % 20
			got := descend(depth, id, new([4]int), func() {
				arrived.Done()
				if message := <-messages; message[0]+message[1] != message[2] {
					wrong.Add(1)
				}
				runtime.Gosched()
			})
			if got != depth {
				wrong.Add(1)
			}
		})
	}
	arrived.Wait()
	runtime.GC()

	deep := make(chan int)
	go func() { deep <- descend(100_000, 1, new([4]int), runtime.GC) }()
	// CHECK: 100000
	fmt.Println(<-deep)

	for i := range goroutines {
		messages <- [3]int{i, 7, i + 7}
	}
	finished.Wait()
	// CHECK-NEXT: wrong: 0
	fmt.Println("wrong:", wrong.Load())
}
