package atomic

import (
	"fmt"
	"runtime"
)

// A guard is a spin lock, for what no function of integers can update.
type guard struct{ held int32 }

func (g *guard) lock() {
	for !CompareAndSwapInt32(&g.held, 0, 1) {
		runtime.Gosched()
	}
}

func (g *guard) unlock() { StoreInt32(&g.held, 0) }

type Pointer[T any] struct {
	guard guard
	v     *T
}

func (x *Pointer[T]) Load() *T {
	x.guard.lock()
	defer x.guard.unlock()
	return x.v
}

func (x *Pointer[T]) Store(val *T) { x.Swap(val) }

func (x *Pointer[T]) Swap(new *T) *T {
	x.guard.lock()
	defer x.guard.unlock()
	return swap(&x.v, new)
}

func (x *Pointer[T]) CompareAndSwap(old, new *T) bool {
	x.guard.lock()
	defer x.guard.unlock()
	return compareAndSwap(&x.v, old, new)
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
