// The common shapes of concurrent programs. The argument names one.
package main

import (
	"fmt"
	"os"
	"sync"
)

// each runs work for 0 to count-1 on a goroutine each, and adds up the results.
func each(count int, work func(int) int) (sum int) {
	results := make([]int, count)
	var group sync.WaitGroup
	for i := range count {
		group.Add(1)
		go func() {
			defer group.Done()
			results[i] = work(i)
		}()
	}
	group.Wait()
	for _, result := range results {
		sum += result
	}
	return sum
}

func collatz(n int) (steps int) {
	for ; n != 1; steps++ {
		if n%2 == 0 {
			n /= 2
		} else {
			n = 3*n + 1
		}
	}
	return steps
}

func arithmetic() int {
	const parts, perPart = 64, 50_000
	return each(parts, func(part int) (sum int) {
		for i := range perPart {
			sum += collatz(1 + part*perPart + i)
		}
		return sum
	})
}

type tree struct{ left, right *tree }

func grow(depth int) *tree {
	if depth == 0 {
		return &tree{}
	}
	return &tree{grow(depth - 1), grow(depth - 1)}
}

func (t *tree) size() int {
	if t.left == nil {
		return 1
	}
	return 1 + t.left.size() + t.right.size()
}

func allocation() int {
	return each(64, func(int) (sum int) {
		for range 400 {
			sum += grow(12).size()
		}
		return sum
	})
}

func pingPong() (ball int) {
	ping, pong := make(chan int), make(chan int)
	go func() {
		for ball := range ping {
			pong <- ball + 1
		}
	}()
	for range 2_000_000 {
		ping <- ball
		ball = <-pong
	}
	return ball
}

func count(limit, buffer int) <-chan int {
	out := make(chan int, buffer)
	go func() {
		for i := range limit {
			out <- i
		}
		close(out)
	}()
	return out
}

func pipeline() (sum int) {
	const buffer = 64
	stream := count(2_000_000, buffer)
	for stage := range 4 {
		in, out := stream, make(chan int, buffer)
		go func() {
			for value := range in {
				out <- value + stage
			}
			close(out)
		}()
		stream = out
	}
	for value := range stream {
		sum += value
	}
	return sum
}

func pool() (sum int) {
	const buffer = 100
	jobs, results := count(1_000_000, buffer), make(chan int, buffer)
	go func() {
		each(8, func(int) int {
			for job := range jobs {
				results <- collatz(job + 1)
			}
			return 0
		})
		close(results)
	}()
	for result := range results {
		sum += result
	}
	return sum
}

func mutex() (counter int) {
	var lock sync.Mutex
	each(8, func(int) int {
		for range 4_000_000 {
			lock.Lock()
			counter++
			lock.Unlock()
		}
		return 0
	})
	return counter
}

func waiting() int {
	const goroutines = 1_000_000
	var arrived sync.WaitGroup
	arrived.Add(goroutines)
	return each(goroutines, func(int) int {
		arrived.Done()
		arrived.Wait()
		return 1
	})
}

func main() {
	shapes := map[string]func() int{
		"arithmetic": arithmetic,
		"allocation": allocation,
		"ping-pong":  pingPong,
		"pipeline":   pipeline,
		"pool":       pool,
		"mutex":      mutex,
		"waiting":    waiting,
	}
	fmt.Println(shapes[os.Args[1]]())
}
