// Package sync has locks and other ways for goroutines to wait for each other.
//
// All waiting is on channels, so that a deadlock is detected.
package sync

import (
	"os"
	"runtime"
	"sync/atomic"
)

func fatal(message string) {
	os.Stderr.WriteString("fatal error: " + message + "\n")
	os.Exit(2)
}

// A guard is a spin lock. Nothing blocks while it holds one.
type guard struct{ held int32 }

func (g *guard) lock() {
	for !atomic.CompareAndSwapInt32(&g.held, 0, 1) {
		runtime.Gosched()
	}
}

func (g *guard) unlock() { atomic.StoreInt32(&g.held, 0) }

type waiter struct {
	woken chan struct{}
	next  *waiter
}

// A queue has the waiting goroutines in order of arrival. Its owner guards it.
type queue struct{ first, last *waiter }

func (q *queue) isEmpty() bool { return q.first == nil }

// join takes a place, and returns the channel to wait on.
func (q *queue) join() chan struct{} {
	w := &waiter{woken: make(chan struct{})}
	if q.isEmpty() {
		q.first = w
	} else {
		q.last.next = w
	}
	q.last = w
	return w.woken
}

// wait unlocks g and blocks until it is woken.
func (q *queue) wait(g *guard) {
	woken := q.join()
	g.unlock()
	<-woken
}

// wakeOne tells whether there was one to wake.
func (q *queue) wakeOne() bool {
	w := q.first
	if w == nil {
		return false
	}
	if q.first = w.next; q.isEmpty() {
		q.last = nil
	}
	close(w.woken)
	return true
}

func (q *queue) wakeAll() (count int) {
	for q.wakeOne() {
		count++
	}
	return count
}
