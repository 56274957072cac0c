package sync

import "sync/atomic"

type Locker interface {
	Lock()
	Unlock()
}

// A Mutex goes to whoever is running when it is free, as that spares a switch.
// A waiter that has lost several times gets it handed over, so none starves.
type Mutex struct {
	state int32
	turns uint32
}

// The parts of a mutex's state.
const (
	locked = 1 << iota
	// A waiter is on its way, so no other needs waking.
	woken
	// The first waiter has lost too often.
	hungry
	// It has stayed locked, for the waiter that is on its way.
	handed
	oneWaiter
)

const maxSpins, maxLosses = 4, 8

func (m *Mutex) change(old, new int32) bool { return atomic.CompareAndSwapInt32(&m.state, old, new) }

func (m *Mutex) TryLock() bool {
	old := atomic.LoadInt32(&m.state)
	return old&locked == 0 && m.change(old, old|locked)
}

func (m *Mutex) Lock() {
	if !m.TryLock() {
		m.contend()
	}
}

func (m *Mutex) contend() {
	// own has the bit that this goroutine has to clear, once it has been woken.
	var own int32
	for spins, losses := 0, 0; ; {
		old := atomic.LoadInt32(&m.state)
		switch {
		case own != 0 && old&handed != 0:
			atomic.AddInt32(&m.state, -woken-handed)
			return
		case old&locked == 0:
			if m.change(old, old&^own|locked) {
				return
			}
		case spins < maxSpins && old&handed == 0 && spin():
			spins++
		default:
			new := old&^own + oneWaiter
			if losses >= maxLosses {
				new |= hungry
			}
			if m.change(old, new) {
				acquire(&m.turns, forMutex, own != 0)
				own, spins, losses = woken, 0, losses+1
			}
		}
	}
}

func (m *Mutex) Unlock() {
	old := atomic.LoadInt32(&m.state)
	if old != locked && old&(locked|woken) != locked|woken || !m.change(old, old-locked) {
		m.unlockAndWake()
	}
}

func (m *Mutex) unlockAndWake() {
	for {
		old := atomic.LoadInt32(&m.state)
		if old&locked == 0 {
			fatal("sync: unlock of unlocked mutex")
		}
		new, wakes := old-locked, old >= oneWaiter && old&woken == 0
		if wakes && old&hungry != 0 {
			new = old - hungry + handed
		}
		if wakes {
			new += woken - oneWaiter
		}
		if !m.change(old, new) {
			continue
		}
		if wakes {
			release(&m.turns)
		}
		return
	}
}
