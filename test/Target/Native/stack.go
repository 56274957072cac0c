// RUN: %check-run -s mono -b native --exit=2 %s

package main

import "fmt"

type Node struct{ next *Node }

// Collections on the way down must see the whole stack.
func descend(depth int) int {
	if depth == 0 {
		return 0
	}
	node := &Node{}
	node.next = node
	last = node
	below := descend(depth - 1)
	if node.next != node {
		panic("a live object was collected")
	}
	return below + 1
}

var last *Node

// An optimiser would like to make a loop of this, or to remove it.
func endless(n int) int { return endless(n+1) + 1 }

func main() {
	// CHECK: 3000000
	fmt.Println(descend(3000000))
	// CHECK: fatal error: stack overflow
	endless(0)
}
