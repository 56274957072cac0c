package sync

import "sync/atomic"

// A waiter has a semaphore of its own, so that no later one can take its turn.
type waiter struct {
	turns uint32
	next  *waiter
}

// A queue has the waiting goroutines in order of arrival. Its owner guards it.
type queue struct{ first, last *waiter }

func (q *queue) join() *waiter {
	w := new(waiter)
	if q.first == nil {
		q.first = w
	} else {
		q.last.next = w
	}
	q.last = w
	return w
}

// wakeOne tells whether there was one to wake.
func (q *queue) wakeOne() bool {
	w := q.first
	if w == nil {
		return false
	}
	if q.first, w.next = w.next, nil; q.first == nil {
		q.last = nil
	}
	release(&w.turns)
	return true
}

func (q *queue) wakeAll() {
	for q.wakeOne() {
	}
}

// A WaitGroup counts unfinished tasks.
type WaitGroup struct {
	tasks   atomic.Int64
	mutex   Mutex
	waiters queue
}

func (wg *WaitGroup) Add(delta int) {
	tasks := wg.tasks.Add(int64(delta))
	if tasks < 0 {
		panic("sync: negative WaitGroup counter")
	}
	if tasks > 0 {
		return
	}
	wg.mutex.Lock()
	// Otherwise a Wait has seen the zero, and the group is in use again.
	if wg.tasks.Load() == 0 {
		wg.waiters.wakeAll()
	}
	wg.mutex.Unlock()
}

func (wg *WaitGroup) Done() { wg.Add(-1) }

// Go runs f as a task. If f panics it is never done, so that Wait cannot end the
// program before the panic does.
func (wg *WaitGroup) Go(f func()) {
	wg.Add(1)
	go func() {
		f()
		wg.Done()
	}()
}

func (wg *WaitGroup) Wait() {
	wg.mutex.Lock()
	if wg.tasks.Load() == 0 {
		// The last Done may not have got here yet.
		wg.waiters.wakeAll()
		wg.mutex.Unlock()
		return
	}
	w := wg.waiters.join()
	wg.mutex.Unlock()
	acquire(&w.turns, forGroup, false)
}

// A Cond lets goroutines wait for a change to what L protects.
type Cond struct {
	L       Locker
	mutex   Mutex
	waiters queue
}

func NewCond(l Locker) *Cond { return &Cond{L: l} }

// Wait joins the queue before it unlocks L, so it misses no signal.
func (c *Cond) Wait() {
	c.mutex.Lock()
	w := c.waiters.join()
	c.mutex.Unlock()
	c.L.Unlock()
	acquire(&w.turns, forSignal, false)
	c.L.Lock()
}

func (c *Cond) Signal() {
	c.mutex.Lock()
	c.waiters.wakeOne()
	c.mutex.Unlock()
}

func (c *Cond) Broadcast() {
	c.mutex.Lock()
	c.waiters.wakeAll()
	c.mutex.Unlock()
}
