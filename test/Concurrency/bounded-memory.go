// Each of these makes gigabytes of garbage that a stale word would keep, since
// every dead node leads to all the later ones. The limit leaves room for none.

// DEFINE: %{flags} =
// DEFINE: %{check} = fgg build %{flags} -o %t %s && sh -c 'ulimit -v 400000 && GOMAXPROCS=2 %t' | FileCheck %s
// RUN: %{check}
// REDEFINE: %{flags} = --link=separate
// RUN: %{check}
// REDEFINE: %{flags} = -g
// RUN: %{check}

package main

import (
	"fmt"
	"sync"
	"time"
)

type node struct {
	next    *node
	payload [127]int
}

const turns = 600_000

var tail *node

// follow lengthens the list at n, and leaves its start behind.
func follow(n *node) int {
	for i := range turns {
		n.next = &node{}
		n = n.next
		n.payload[0] = i
		tail = n
	}
	return n.payload[0] + 1
}

func first() *node {
	tail = &node{}
	return tail
}

// The caller's argument is dead.
func inCaller() int { return follow(first()) }

// The goroutine that made the first node waits, with that still in a register.
func inWaiter() (count int) {
	var group sync.WaitGroup
	start := first()
	handed := make(chan *node, 1)
	handed <- start
	group.Go(func() { count = follow(<-handed) })
	group.Wait()
	return count
}

func afterSelect() int {
	handed, never := make(chan *node, 1), make(chan *node)
	handed <- first()
	select {
	case start := <-handed:
		return follow(start)
	case start := <-never:
		return start.payload[0]
	}
}

func afterPrinting() int {
	start := first()
	name := fmt.Sprintf("%T", start)
	return follow(start) + len(name) - len("*main.node")
}

// What was received or printed in the last turn of a loop is dead.
func inLoop() (count int) {
	handed := make(chan *node, 1)
	handed <- first()
	close(handed)
	for start := range handed {
		count += len(fmt.Sprintf("%T", start)) - len("*main.node")
		count += follow(start)
	}
	return count
}

func recovering(start *node) (count int) {
	defer func() { recover() }()
	count = follow(start)
	panic("done")
}

func underRecover() int { return recovering(first()) }

// An emptied slice must not point at the dead array next to its own.
func throughSlices() (count int) {
	var queue []*node
	// The first is on the stack.
	last := &node{}
	for i := range turns {
		next := &node{}
		last.next = next
		last = next
		for queue = append(queue, last); i%3 != 0 && len(queue) > 0; count++ {
			queue = queue[1:]
		}
	}
	return count
}

func timers() (count int) {
	ready := make(chan int, 1)
	for range 3_000_000 {
		ready <- 1
		select {
		case one := <-ready:
			count += one
		case <-time.After(time.Hour):
		}
	}
	for range 1_000_000 {
		time.NewTicker(time.Millisecond)
	}
	return count
}

func main() {
	// CHECK: 600000 600000 600000 600000 600000 600000 600000 3000000
	fmt.Println(inCaller(), inWaiter(), afterSelect(), afterPrinting(), inLoop(), underRecover(), throughSlices(), timers())
}
