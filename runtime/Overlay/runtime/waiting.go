package runtime

import (
	"internal/native"
	"sync/atomic"
	"unsafe"
)

// A mutex is for this package, which cannot import sync.
type mutex struct {
	// How many goroutines have it or want it.
	claims atomic.Int32
	turns  uint32
}

func (m *mutex) lock() {
	if m.claims.Add(1) > 1 {
		native.Acquire(&m.turns, native.ForSemaphore, false)
	}
}

func (m *mutex) unlock() {
	if m.claims.Add(-1) > 0 {
		native.Release(&m.turns)
	}
}

// Their callers pass further arguments, which are only hints.

//go:linkname acquire internal/poll.runtime_Semacquire
//go:linkname acquire sync.runtime_Semacquire
func acquire(count *uint32) { native.Acquire(count, native.ForSemaphore, false) }

//go:linkname acquireMutex internal/sync.runtime_SemacquireMutex
//go:linkname acquireMutex sync.runtime_SemacquireMutex
func acquireMutex(count *uint32, isUrgent bool) { native.Acquire(count, native.ForMutex, isUrgent) }

//go:linkname acquireReadLock sync.runtime_SemacquireRWMutexR
func acquireReadLock(count *uint32) { native.Acquire(count, native.ForReadLock, false) }

//go:linkname acquireWriteLock sync.runtime_SemacquireRWMutex
func acquireWriteLock(count *uint32) { native.Acquire(count, native.ForWriteLock, false) }

//go:linkname acquireWaitGroup sync.runtime_SemacquireWaitGroup
func acquireWaitGroup(count *uint32, isOfBubble bool) {
	reason := native.ForWaitGroup
	if isOfBubble {
		reason = native.ForBubbledGroup
	}
	native.Acquire(count, reason, false)
}

//go:linkname release internal/poll.runtime_Semrelease
//go:linkname release internal/sync.runtime_Semrelease
//go:linkname release sync.runtime_Semrelease
func release(count *uint32) { native.Release(count) }

// spin has done its spinning already if it says yes.
//
//go:linkname spin internal/sync.runtime_canSpin
func spin(round int) bool { return round < 4 && native.Spin() }

//go:linkname finishSpinning internal/sync.runtime_doSpin
func finishSpinning() {}

// A condition has the size of sync's notifyList. Waiters draw tickets, which
// are then called in order.
type condition struct {
	drawn, called atomic.Uint32
	lock          mutex
	first, last   *waiter
}

type waiter struct {
	ticket, isCalled uint32
	next             *waiter
}

//go:linkname checkConditionSize sync.runtime_notifyListCheck
func checkConditionSize(size uintptr) {
	if size != unsafe.Sizeof(condition{}) {
		fatal("sync.Cond has an unexpected size")
	}
}

//go:linkname drawTicket sync.runtime_notifyListAdd
func drawTicket(c *condition) uint32 { return c.drawn.Add(1) - 1 }

//go:linkname awaitTicket sync.runtime_notifyListWait
func awaitTicket(c *condition, ticket uint32) {
	w := &waiter{ticket: ticket}
	c.lock.lock()
	if int32(ticket-c.called.Load()) < 0 {
		c.lock.unlock()
		return
	}
	if c.last == nil {
		c.first = w
	} else {
		c.last.next = w
	}
	c.last = w
	c.lock.unlock()
	native.Acquire(&w.isCalled, native.ForCond, false)
}

//go:linkname callAll sync.runtime_notifyListNotifyAll
func callAll(c *condition) {
	if c.called.Load() == c.drawn.Load() {
		return
	}
	c.lock.lock()
	w := c.first
	c.first, c.last = nil, nil
	c.called.Store(c.drawn.Load())
	c.lock.unlock()
	for ; w != nil; w = w.next {
		native.Release(&w.isCalled)
	}
}

//go:linkname callNext sync.runtime_notifyListNotifyOne
func callNext(c *condition) {
	if c.called.Load() == c.drawn.Load() {
		return
	}
	c.lock.lock()
	defer c.lock.unlock()
	if c.called.Load() == c.drawn.Load() {
		return
	}
	// Its holder may not have joined the list yet, and then will not.
	ticket := c.called.Add(1) - 1
	var before *waiter
	link := &c.first
	for *link != nil && (*link).ticket != ticket {
		before, link = *link, &(*link).next
	}
	if w := *link; w != nil {
		if *link = w.next; w == c.last {
			c.last = before
		}
		native.Release(&w.isCalled)
	}
}

// A coroutine is two goroutines of which one waits: each has a count for that.
type coroutine struct {
	turns   [2]uint32
	running int
}

//go:linkname newcoro
func newcoro(body func(*coroutine)) *coroutine {
	c := new(coroutine)
	go func() {
		defer native.Release(&c.turns[0])
		native.Acquire(&c.turns[1], native.ForCoroutine, false)
		body(c)
	}()
	return c
}

//go:linkname coroswitch
func coroswitch(c *coroutine) {
	own := c.running
	c.running = 1 - own
	native.Release(&c.turns[1-own])
	native.Acquire(&c.turns[own], native.ForCoroutine, false)
}
