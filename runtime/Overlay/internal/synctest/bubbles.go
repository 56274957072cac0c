package synctest

import (
	"internal/native"
	"sync/atomic"
	"unsafe"
)

// Timers are those that package time keeps for a bubble.
type Timers interface {
	Earliest() (due int64, exists bool)
	FireDue()
}

// A Group is a bubble. Go's package has that name for a handle on one.
type Group struct {
	native.Bubble
	now    atomic.Int64
	timers atomic.Pointer[Timers]
	// waiter is closed when the others are dormant.
	waiter atomic.Pointer[chan struct{}]
}

func Current() *Group  { return (*Group)(unsafe.Pointer(native.GetBubble())) }
func IsInBubble() bool { return Current() != nil }

// Now is in nanoseconds since 1970.
func (g *Group) Now() int64 { return g.now.Load() }

// Timers calls create if there are none yet.
func (g *Group) Timers(create func() Timers) Timers {
	if g.timers.Load() == nil {
		created := create()
		g.timers.CompareAndSwap(nil, &created)
	}
	return *g.timers.Load()
}

// awaitIdle returns when the caller alone is active.
func (g *Group) awaitIdle() {
	for atomic.LoadInt64(&g.ActiveCount) > 1 {
		native.AddActivity(&g.Bubble, -1)
		native.Acquire(&g.Idleness, native.ForSemaphore, false)
		native.AddActivity(&g.Bubble, 1)
	}
}

func (g *Group) nextAlarm() (due int64, exists bool) {
	if timers := g.timers.Load(); timers != nil {
		return (*timers).Earliest()
	}
	return 0, false
}

// step sets something going in an idle bubble, if it can.
func (g *Group) step(isClockStopped bool) bool {
	due, hasAlarm := g.nextAlarm()
	if hasAlarm && due <= g.Now() {
		(*g.timers.Load()).FireDue()
	} else if waiter := g.waiter.Swap(nil); waiter != nil {
		close(*waiter)
	} else if hasAlarm && !isClockStopped {
		g.now.Store(due)
	} else {
		return false
	}
	return true
}

type deadlock string

func (d deadlock) Error() string { return "deadlock: " + string(d) }

func Run(f func()) {
	if IsInBubble() {
		panic("synctest.Run called from within a synctest bubble")
	}
	const startOf2000 = 946_684_800e9
	g := &Group{Bubble: native.Bubble{ActiveCount: 1}}
	g.now.Store(startOf2000)
	native.SetBubble(&g.Bubble)
	defer native.SetBubble(nil)

	var hasEnded atomic.Bool
	go func() {
		defer hasEnded.Store(true)
		f()
	}()
	for g.awaitIdle(); g.step(hasEnded.Load()); {
		g.awaitIdle()
	}
	if !hasEnded.Load() {
		panic(deadlock("all goroutines in bubble are blocked"))
	} else if atomic.LoadInt64(&g.MemberCount) > 0 {
		panic(deadlock("main bubble goroutine has exited but blocked goroutines remain"))
	}
}

func Wait() {
	g, waiter := Current(), make(chan struct{})
	if g == nil {
		panic("goroutine is not in a bubble")
	}
	if !g.waiter.CompareAndSwap(nil, &waiter) {
		panic("wait already in progress")
	}
	<-waiter
}

func acquire() any {
	g := Current()
	if g == nil {
		return nil
	}
	native.AddActivity(&g.Bubble, 1)
	return g
}

func release(g any) { native.AddActivity(&g.(*Group).Bubble, -1) }

func inBubble(g any, f func()) {
	if IsInBubble() {
		panic("goroutine is already bubbled")
	}
	native.AddActivity(&g.(*Group).Bubble, 1)
	native.SetBubble(&g.(*Group).Bubble)
	defer release(g)
	defer native.SetBubble(nil)
	f()
}

// owners has the bubble of each sync.WaitGroup that is in use in one.
var (
	owners     map[unsafe.Pointer]*Group
	ownersTurn uint32 = 1
)

func lockOwners()   { native.Acquire(&ownersTurn, native.ForSemaphore, false) }
func unlockOwners() { native.Release(&ownersTurn) }

func associate(p unsafe.Pointer) int {
	lockOwners()
	defer unlockOwners()
	if owner := owners[p]; owner != nil && owner != Current() {
		return int(OtherBubble)
	}
	if owners == nil {
		owners = map[unsafe.Pointer]*Group{}
	}
	owners[p] = Current()
	return int(CurrentBubble)
}

func disassociate(p unsafe.Pointer) {
	lockOwners()
	defer unlockOwners()
	delete(owners, p)
}

func isAssociated(p unsafe.Pointer) bool {
	lockOwners()
	defer unlockOwners()
	return IsInBubble() && owners[p] == Current()
}
