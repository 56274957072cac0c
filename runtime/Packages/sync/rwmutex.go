package sync

import "sync/atomic"

// An RWMutex is held by one writer or by many readers. While both kinds wait,
// they take turns.
type RWMutex struct {
	state                 atomic.Int64
	writers               Mutex
	readTurns, writeTurns uint32
}

// The state counts the readers that hold it, and above them those that wait.
const (
	oneReader     = 1
	oneLateReader = 1 << 31
	// A writer holds it, or waits for the readers that do.
	writing    = 1 << 62
	readerMask = oneLateReader - 1
)

func (rw *RWMutex) TryRLock() bool {
	for old := rw.state.Load(); old&writing == 0; old = rw.state.Load() {
		if rw.state.CompareAndSwap(old, old+oneReader) {
			return true
		}
	}
	return false
}

func (rw *RWMutex) RLock() {
	for !rw.TryRLock() {
		if old := rw.state.Load(); old&writing != 0 && rw.state.CompareAndSwap(old, old+oneLateReader) {
			acquire(&rw.readTurns, forReading, false)
			return
		}
	}
}

func (rw *RWMutex) RUnlock() {
	state := rw.state.Add(-oneReader)
	if state&readerMask == readerMask {
		fatal("sync: RUnlock of unlocked RWMutex")
	}
	if state&(writing|readerMask) == writing {
		release(&rw.writeTurns)
	}
}

func (rw *RWMutex) TryLock() bool {
	if !rw.writers.TryLock() {
		return false
	}
	if rw.state.CompareAndSwap(0, writing) {
		return true
	}
	rw.writers.Unlock()
	return false
}

func (rw *RWMutex) Lock() {
	rw.writers.Lock()
	if rw.state.Add(writing)&readerMask != 0 {
		acquire(&rw.writeTurns, forWriting, false)
	}
}

func (rw *RWMutex) Unlock() {
	old := rw.state.Load()
	if old&(writing|readerMask) != writing {
		fatal("sync: Unlock of unlocked RWMutex")
	}
	for !rw.state.CompareAndSwap(old, (old-writing)/oneLateReader) {
		old = rw.state.Load()
	}
	for range (old - writing) / oneLateReader {
		release(&rw.readTurns)
	}
	rw.writers.Unlock()
}

type readLocker struct{ rw *RWMutex }

func (r readLocker) Lock()   { r.rw.RLock() }
func (r readLocker) Unlock() { r.rw.RUnlock() }

// RLocker returns a Locker that locks for reading.
func (rw *RWMutex) RLocker() Locker { return readLocker{rw} }
