package sync

// A WaitGroup counts unfinished tasks.
type WaitGroup struct {
	guard   guard
	tasks   int
	waiters queue
}

func (wg *WaitGroup) Add(delta int) {
	wg.guard.lock()
	defer wg.guard.unlock()
	if wg.tasks += delta; wg.tasks < 0 {
		panic("sync: negative WaitGroup counter")
	}
	if wg.tasks == 0 {
		wg.waiters.wakeAll()
	}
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
	wg.guard.lock()
	if wg.tasks == 0 {
		wg.guard.unlock()
	} else {
		wg.waiters.wait(&wg.guard)
	}
}

// A Cond lets goroutines wait for a change to what L protects.
type Cond struct {
	L       Locker
	guard   guard
	waiters queue
}

func NewCond(l Locker) *Cond { return &Cond{L: l} }

// Wait joins the queue before it unlocks L, so it misses no signal.
func (c *Cond) Wait() {
	c.guard.lock()
	woken := c.waiters.join()
	c.guard.unlock()
	c.L.Unlock()
	<-woken
	c.L.Lock()
}

func (c *Cond) Signal() {
	c.guard.lock()
	c.waiters.wakeOne()
	c.guard.unlock()
}

func (c *Cond) Broadcast() {
	c.guard.lock()
	c.waiters.wakeAll()
	c.guard.unlock()
}
