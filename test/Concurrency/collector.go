// What only a suspended stack, a buffer or an unstarted goroutine holds is kept.
// RUN: %check-run %s -s auto,dict -b native
// RUN: %check-run %s -s auto -b native -O0
package main

import (
	"fmt"
	"runtime"
)

type Node struct {
	value int
	next  *Node
}

var sink *Node

func list(length, value int) (head *Node) {
	for range length {
		head = &Node{value, head}
	}
	return head
}

func (n *Node) sum() (sum int) {
	for ; n != nil; n = n.next {
		sum += n.value
	}
	return sum
}

func churn() {
	for range 200 {
		sink = list(5000, -1)
	}
	runtime.GC()
}

func main() {
	const count = 3000
	start, sums, kept := make(chan bool), make(chan int), make(chan *Node, count)
	for i := range count {
		kept <- list(10, i)
		go func(given *Node) {
			own := list(10, i)
			if i%1000 == 0 {
				churn()
			}
			<-start
			sums <- own.sum() + given.sum()
		}(list(10, i))
	}
	churn()
	runtime.Gosched()
	churn()
	close(start)
	total := 0
	for range count {
		total += <-sums + (<-kept).sum()
	}
	// 30 × (0 + … + 2999)
	// CHECK: 134955000
	fmt.Println(total)
}
