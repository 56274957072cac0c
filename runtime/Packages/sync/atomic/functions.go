// Package atomic has operations that no other goroutine can interrupt.
//
// The Go backend calls Go's own functions. Native goroutines share one thread,
// so plain bodies do. Those that a loop can spin on first let others run.
package atomic

import "internal/scheduler"

//fgg:standard
func LoadInt32(addr *int32) (val int32) {
	scheduler.Poll()
	return *addr
}

//fgg:standard
func StoreInt32(addr *int32, val int32) { *addr = val }

//fgg:standard
func AddInt32(addr *int32, delta int32) (new int32) {
	scheduler.Poll()
	*addr += delta
	return *addr
}

//fgg:standard
func SwapInt32(addr *int32, new int32) (old int32) {
	scheduler.Poll()
	return swap(addr, new)
}

//fgg:standard
func CompareAndSwapInt32(addr *int32, old, new int32) (swapped bool) {
	scheduler.Poll()
	return compareAndSwap(addr, old, new)
}

//fgg:standard
func LoadInt64(addr *int64) (val int64) {
	scheduler.Poll()
	return *addr
}

//fgg:standard
func StoreInt64(addr *int64, val int64) { *addr = val }

//fgg:standard
func AddInt64(addr *int64, delta int64) (new int64) {
	scheduler.Poll()
	*addr += delta
	return *addr
}

//fgg:standard
func SwapInt64(addr *int64, new int64) (old int64) {
	scheduler.Poll()
	return swap(addr, new)
}

//fgg:standard
func CompareAndSwapInt64(addr *int64, old, new int64) (swapped bool) {
	scheduler.Poll()
	return compareAndSwap(addr, old, new)
}

//fgg:standard
func LoadUint32(addr *uint32) (val uint32) {
	scheduler.Poll()
	return *addr
}

//fgg:standard
func StoreUint32(addr *uint32, val uint32) { *addr = val }

//fgg:standard
func AddUint32(addr *uint32, delta uint32) (new uint32) {
	scheduler.Poll()
	*addr += delta
	return *addr
}

//fgg:standard
func SwapUint32(addr *uint32, new uint32) (old uint32) {
	scheduler.Poll()
	return swap(addr, new)
}

//fgg:standard
func CompareAndSwapUint32(addr *uint32, old, new uint32) (swapped bool) {
	scheduler.Poll()
	return compareAndSwap(addr, old, new)
}

//fgg:standard
func LoadUint64(addr *uint64) (val uint64) {
	scheduler.Poll()
	return *addr
}

//fgg:standard
func StoreUint64(addr *uint64, val uint64) { *addr = val }

//fgg:standard
func AddUint64(addr *uint64, delta uint64) (new uint64) {
	scheduler.Poll()
	*addr += delta
	return *addr
}

//fgg:standard
func SwapUint64(addr *uint64, new uint64) (old uint64) {
	scheduler.Poll()
	return swap(addr, new)
}

//fgg:standard
func CompareAndSwapUint64(addr *uint64, old, new uint64) (swapped bool) {
	scheduler.Poll()
	return compareAndSwap(addr, old, new)
}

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
