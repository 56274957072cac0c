package sync

import (
	"internal/native"
	"runtime"
	"sync/atomic"
	"unsafe"
)

// A Pool has a stack of items for each thread. Each collection makes the
// current stacks the previous ones, and so drops those from before.
type Pool struct {
	noCopy noCopy
	// Its Object and Previous are each a *poolStacks or nil.
	ages atomic.Pointer[native.Watch]

	New func() any
}

type poolStacks []poolStack

// Whoever finds one busy does without it.
type poolStack struct {
	// One more item, which only the stack's thread touches.
	own any
	// How many items it has, or poolBusy.
	count atomic.Int32
	items []any
	_     [16]byte
}

const poolBusy = -1

func (s *poolStack) push(item any) {
	if count := s.count.Swap(poolBusy); count != poolBusy {
		s.items = append(s.items, item)
		s.count.Store(count + 1)
	}
}

func (s *poolStack) pop() (item any) {
	if count := s.count.Load(); count > 0 && s.count.CompareAndSwap(count, poolBusy) {
		item, s.items[count-1] = s.items[count-1], nil
		s.items = s.items[:count-1]
		s.count.Store(count - 1)
	}
	return item
}

// at takes any number, as the count of stacks is a power of two.
func (s *poolStacks) at(number uint) *poolStack { return &(*s)[number&uint(len(*s)-1)] }

func loadStacks(place *unsafe.Pointer) *poolStacks { return (*poolStacks)(atomic.LoadPointer(place)) }

func (s *poolStacks) first() unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(*s)) }

func (s *poolStacks) push(item any) {
	if !native.PutOwn(s.first(), len(*s), item) {
		s.at(native.GetWorkerNumber()).push(item)
	}
}

func (s *poolStacks) pop() any {
	if s == nil {
		return nil
	}
	if item := native.TakeOwn(s.first(), len(*s)); item != nil {
		return item
	}
	return s.popShared()
}

func (s *poolStacks) popShared() any {
	own := native.GetWorkerNumber()
	for i := range uint(len(*s)) {
		if item := s.at(own + i).pop(); item != nil {
			return item
		}
	}
	return nil
}

func (p *Pool) Get() (item any) {
	if ages := p.ages.Load(); ages != nil {
		if item = loadStacks(&ages.Object).pop(); item == nil {
			item = loadStacks(&ages.Previous).pop()
		}
	}
	if item == nil && p.New != nil {
		return p.New()
	}
	return item
}

func (p *Pool) Put(x any) {
	if ages := p.ages.Load(); x == nil {
		return
	} else if ages != nil {
		if stacks := loadStacks(&ages.Object); stacks != nil {
			stacks.push(x)
			return
		}
	}
	p.addStacks().push(x)
}

// If goroutines race here, some items are lost, as a pool's may always be.
func (p *Pool) addStacks() *poolStacks {
	// System calls that block make more threads than may run.
	count := 1
	for count < 2*runtime.GOMAXPROCS(0) {
		count *= 2
	}
	stacks := &new(padded[poolStacks]).value
	*stacks = make(poolStacks, count)
	// The collector cancels the watch of an empty pool.
	if ages := p.ages.Load(); ages != nil {
		if atomic.StorePointer(&ages.Object, unsafe.Pointer(stacks)); atomic.LoadUint32(&ages.Kind) == native.Aging {
			return stacks
		}
	}
	ages := &new(padded[native.Watch]).value
	*ages = native.Watch{Kind: native.Aging, Object: unsafe.Pointer(stacks)}
	native.AddWatch(ages, nil)
	p.ages.Store(ages)
	return stacks
}

// What every thread reads shares no cache line with what one of them writes.
type padded[T any] struct {
	_     [56]byte
	value T
	_     [56]byte
}

// Only the package's tests name these.

func runtime_procPin() int { return int(native.GetWorkerNumber()) % runtime.GOMAXPROCS(0) }
func runtime_procUnpin()   {}
