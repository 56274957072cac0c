package poll

import (
	"internal/native"
	"sync"
	"sync/atomic"
	"time"
	"unsafe"
)

// A polled is an open descriptor. Its context is its address, which keeps it
// alive since the collector takes any word of an FD for one.
type polled struct {
	fd int
	// It guards the deadlines.
	lock sync.Mutex
	// For reading and for writing.
	sides [2]side
}

type side struct {
	// The reasons not to wait, as the bits below.
	obstacles uint32
	// A reading of runtimeNano, or 0.
	deadline int64
	timer    *time.Timer
}

const (
	isClosing = 1 << iota
	isLate
)

func fromContext(ctx uintptr) *polled { return (*polled)(unsafe.Pointer(ctx)) }

func (p *polled) side(mode int) *side {
	if mode == 'w' {
		return &p.sides[1]
	}
	return &p.sides[0]
}

func (p *polled) obstruct(s *side, obstacle uint32) {
	atomic.OrUint32(&s.obstacles, obstacle)
	native.InterruptWaiters(p.fd)
}

func runtime_pollServerInit()                        {}
func runtime_pollWaitCanceled(ctx uintptr, mode int) {}
func runtime_isPollServerDescriptor(fd uintptr) bool { return native.IsPollerDescriptor(int(fd)) }

func runtime_pollOpen(fd uintptr) (uintptr, int) {
	if errno := native.AddDescriptor(int(fd)); errno != 0 {
		return 0, errno
	}
	return uintptr(unsafe.Pointer(&polled{fd: int(fd)})), 0
}

func runtime_pollClose(ctx uintptr) { native.RemoveDescriptor(fromContext(ctx).fd) }

func runtime_pollUnblock(ctx uintptr) {
	p := fromContext(ctx)
	for i := range p.sides {
		p.obstruct(&p.sides[i], isClosing)
		p.setDeadline(&p.sides[i], 0)
	}
}

func runtime_pollReset(ctx uintptr, mode int) int {
	switch obstacles := atomic.LoadUint32(&fromContext(ctx).side(mode).obstacles); {
	case obstacles&isClosing != 0:
		return pollErrClosing
	case obstacles&isLate != 0:
		return pollErrTimeout
	}
	return pollNoError
}

// It may return before the descriptor is ready, as its callers try again.
func runtime_pollWait(ctx uintptr, mode int) int {
	p := fromContext(ctx)
	native.AwaitDescriptor(p.fd, mode == 'w', &p.side(mode).obstacles)
	return runtime_pollReset(ctx, mode)
}

// A delay of 0 is no deadline, and a negative one has passed.
func runtime_pollSetDeadline(ctx uintptr, delay int64, mode int) {
	p := fromContext(ctx)
	for _, each := range [...]int{'r', 'w'} {
		if mode == each || mode == 'r'+'w' {
			p.setDeadline(p.side(each), delay)
		}
	}
}

func (p *polled) setDeadline(s *side, delay int64) {
	p.lock.Lock()
	defer p.lock.Unlock()
	if s.deadline != 0 {
		s.timer.Stop()
		s.deadline = 0
	}
	if delay < 0 {
		p.obstruct(s, isLate)
		return
	}
	atomic.AndUint32(&s.obstacles, ^uint32(isLate))
	if delay == 0 {
		return
	}
	now := runtimeNano()
	s.deadline = now + min(delay, 1<<63-1-now)
	if s.timer == nil {
		s.timer = time.AfterFunc(time.Duration(delay), func() { p.expire(s) })
	} else {
		s.timer.Reset(time.Duration(delay))
	}
}

// The deadline may have been changed since the timer fired.
func (p *polled) expire(s *side) {
	p.lock.Lock()
	defer p.lock.Unlock()
	if s.deadline != 0 && s.deadline <= runtimeNano() {
		p.obstruct(s, isLate)
	}
}
