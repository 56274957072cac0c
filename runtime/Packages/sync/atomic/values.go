package atomic

import (
	"fmt"
	"runtime"
)

// A guard is a spin lock, for what no function of integers can update.
type guard struct{ held int32 }

func (g *guard) lock() {
	for tries := 1; LoadInt32(&g.held) != 0 || !CompareAndSwapInt32(&g.held, 0, 1); tries++ {
		// Its holder may have been preempted.
		if tries%256 == 0 {
			runtime.Gosched()
		}
	}
}

func (g *guard) unlock() { StoreInt32(&g.held, 0) }

func swap[T any](addr *T, new T) (old T) {
	old, *addr = *addr, new
	return old
}

func compareAndSwap[T comparable](addr *T, old, new T) bool {
	if *addr != old {
		return false
	}
	*addr = new
	return true
}

type Pointer[T any] struct {
	guard guard
	v     *T
}

func (x *Pointer[T]) Load() *T {
	x.guard.lock()
	val := x.v
	x.guard.unlock()
	return val
}

func (x *Pointer[T]) Store(val *T) { x.Swap(val) }

func (x *Pointer[T]) Swap(new *T) *T {
	x.guard.lock()
	old := swap(&x.v, new)
	x.guard.unlock()
	return old
}

func (x *Pointer[T]) CompareAndSwap(old, new *T) bool {
	x.guard.lock()
	swapped := compareAndSwap(&x.v, old, new)
	x.guard.unlock()
	return swapped
}

// A Value holds values of one type, which the first of them sets.
type Value struct {
	guard guard
	v     any
}

// typesDiffer goes by names, since there is no reflection.
func typesDiffer(a, b any) bool {
	return a != nil && b != nil && fmt.Sprintf("%T", a) != fmt.Sprintf("%T", b)
}

func (v *Value) check(operation string, val any) {
	if val == nil {
		panic("sync/atomic: " + operation + " of nil value into Value")
	}
	if typesDiffer(v.v, val) {
		panic("sync/atomic: " + operation + " of inconsistently typed value into Value")
	}
}

func (v *Value) replace(operation string, val any) any {
	v.guard.lock()
	defer v.guard.unlock()
	v.check(operation, val)
	return swap(&v.v, val)
}

func (v *Value) Load() any {
	v.guard.lock()
	defer v.guard.unlock()
	return v.v
}

func (v *Value) Store(val any)          { v.replace("store", val) }
func (v *Value) Swap(new any) (old any) { return v.replace("swap", new) }

func (v *Value) CompareAndSwap(old, new any) bool {
	if typesDiffer(old, new) {
		panic("sync/atomic: compare and swap of inconsistently typed values")
	}
	v.guard.lock()
	defer v.guard.unlock()
	v.check("compare and swap", new)
	return compareAndSwap(&v.v, old, new)
}
