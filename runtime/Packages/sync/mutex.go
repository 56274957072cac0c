package sync

import "sync/atomic"

type Locker interface {
	Lock()
	Unlock()
}

// A Mutex passes straight to the goroutine that has waited longest, so none
// starves.
type Mutex struct {
	// claims counts the holder and those that wait.
	claims  int32
	guard   guard
	waiters queue
	// passed says that the next holder was not yet in the queue at Unlock.
	passed bool
}

func (m *Mutex) TryLock() bool { return atomic.CompareAndSwapInt32(&m.claims, 0, 1) }

func (m *Mutex) Lock() {
	if atomic.AddInt32(&m.claims, 1) == 1 {
		return
	}
	m.guard.lock()
	if !m.passed {
		m.waiters.wait(&m.guard)
		return
	}
	m.passed = false
	m.guard.unlock()
}

func (m *Mutex) Unlock() {
	others := atomic.AddInt32(&m.claims, -1)
	if others == 0 {
		return
	}
	if others < 0 {
		fatal("sync: unlock of unlocked mutex")
	}
	m.guard.lock()
	m.passed = !m.waiters.wakeOne()
	m.guard.unlock()
}

// An RWMutex is held by one writer or by many readers. While both kinds wait,
// they take turns.
type RWMutex struct {
	guard            guard
	reading          int
	writing          bool
	readers, writers queue
}

func (rw *RWMutex) admitReader() bool {
	if rw.writing || !rw.writers.isEmpty() {
		return false
	}
	rw.reading++
	return true
}

func (rw *RWMutex) admitWriter() bool {
	if rw.writing || rw.reading > 0 {
		return false
	}
	rw.writing = true
	return true
}

func (rw *RWMutex) TryRLock() bool {
	rw.guard.lock()
	defer rw.guard.unlock()
	return rw.admitReader()
}

func (rw *RWMutex) TryLock() bool {
	rw.guard.lock()
	defer rw.guard.unlock()
	return rw.admitWriter()
}

func (rw *RWMutex) RLock() {
	rw.guard.lock()
	if rw.admitReader() {
		rw.guard.unlock()
	} else {
		rw.readers.wait(&rw.guard)
	}
}

func (rw *RWMutex) Lock() {
	rw.guard.lock()
	if rw.admitWriter() {
		rw.guard.unlock()
	} else {
		rw.writers.wait(&rw.guard)
	}
}

func (rw *RWMutex) RUnlock() {
	rw.guard.lock()
	if rw.reading == 0 {
		fatal("sync: RUnlock of unlocked RWMutex")
	}
	rw.reading--
	rw.writing = rw.reading == 0 && rw.writers.wakeOne()
	rw.guard.unlock()
}

func (rw *RWMutex) Unlock() {
	rw.guard.lock()
	if !rw.writing {
		fatal("sync: Unlock of unlocked RWMutex")
	}
	rw.reading = rw.readers.wakeAll()
	rw.writing = rw.reading == 0 && rw.writers.wakeOne()
	rw.guard.unlock()
}

type readLocker struct{ rw *RWMutex }

func (r readLocker) Lock()   { r.rw.RLock() }
func (r readLocker) Unlock() { r.rw.RUnlock() }

// RLocker returns a Locker that locks for reading.
func (rw *RWMutex) RLocker() Locker { return readLocker{rw} }
