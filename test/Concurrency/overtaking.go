// The producer starts a worker whenever none is idle. If it could always go
// before those that it has woken, there would be one for every other task.
// RUN: %check-run %s -s auto -b native

package main

import (
	"fmt"
	"runtime"
)

func main() {
	// With more threads, the count depends on how fast they steal.
	runtime.GOMAXPROCS(1)
	const taskCount = 200_000
	tasks := make(chan int)
	workerCount := 0
	for task := range taskCount {
		select {
		case tasks <- task:
		default:
			workerCount++
			go func() {
				for range tasks {
				}
			}()
			tasks <- task
		}
	}
	// CHECK: true
	fmt.Println(workerCount < taskCount/50)
}
