package atomic

import "unsafe"

// The other functions are ops of the IR. The collector takes any word for an
// address, so those on integers serve for pointers too.

func asWord(addr *unsafe.Pointer) *uintptr { return (*uintptr)(unsafe.Pointer(addr)) }

func LoadPointer(addr *unsafe.Pointer) (val unsafe.Pointer) {
	return unsafe.Pointer(LoadUintptr(asWord(addr)))
}

func StorePointer(addr *unsafe.Pointer, val unsafe.Pointer) { StoreUintptr(asWord(addr), uintptr(val)) }

func SwapPointer(addr *unsafe.Pointer, new unsafe.Pointer) (old unsafe.Pointer) {
	return unsafe.Pointer(SwapUintptr(asWord(addr), uintptr(new)))
}

func CompareAndSwapPointer(addr *unsafe.Pointer, old, new unsafe.Pointer) (swapped bool) {
	return CompareAndSwapUintptr(asWord(addr), uintptr(old), uintptr(new))
}

// remask keeps some bits and sets others.
func remask[T int32 | int64 | uint32 | uint64 | uintptr](addr *T, kept, set T,
	load func(*T) T, replace func(*T, T, T) bool) (old T) {
	for {
		if old = load(addr); replace(addr, old, old&kept|set) {
			return old
		}
	}
}

func AndInt32(addr *int32, mask int32) (old int32) {
	return remask(addr, mask, 0, LoadInt32, CompareAndSwapInt32)
}

func AndInt64(addr *int64, mask int64) (old int64) {
	return remask(addr, mask, 0, LoadInt64, CompareAndSwapInt64)
}

func AndUint32(addr *uint32, mask uint32) (old uint32) {
	return remask(addr, mask, 0, LoadUint32, CompareAndSwapUint32)
}

func AndUint64(addr *uint64, mask uint64) (old uint64) {
	return remask(addr, mask, 0, LoadUint64, CompareAndSwapUint64)
}

func AndUintptr(addr *uintptr, mask uintptr) (old uintptr) {
	return remask(addr, mask, 0, LoadUintptr, CompareAndSwapUintptr)
}

func OrInt32(addr *int32, mask int32) (old int32) {
	return remask(addr, ^mask, mask, LoadInt32, CompareAndSwapInt32)
}

func OrInt64(addr *int64, mask int64) (old int64) {
	return remask(addr, ^mask, mask, LoadInt64, CompareAndSwapInt64)
}

func OrUint32(addr *uint32, mask uint32) (old uint32) {
	return remask(addr, ^mask, mask, LoadUint32, CompareAndSwapUint32)
}

func OrUint64(addr *uint64, mask uint64) (old uint64) {
	return remask(addr, ^mask, mask, LoadUint64, CompareAndSwapUint64)
}

func OrUintptr(addr *uintptr, mask uintptr) (old uintptr) {
	return remask(addr, ^mask, mask, LoadUintptr, CompareAndSwapUintptr)
}

// Others spin while the first store to a Value goes on, and their loops poll.

func runtime_procPin() int { return 0 }
func runtime_procUnpin()   {}
