package runtime

import (
	"internal/abi"
	"internal/native"
	"unsafe"
)

func GC()             { native.Collect() }
func KeepAlive(x any) { native.KeepAlive(x) }

// A Pinner only keeps objects alive, since none ever moves.
type Pinner struct{ pinned []any }

func (p *Pinner) Pin(pointer any) { p.pinned = append(p.pinned, pointer) }
func (p *Pinner) Unpin()          { p.pinned = nil }

// MemStats has Go's fields. Those that this heap has no figure for stay zero.
type MemStats struct {
	Alloc, TotalAlloc, Sys, Lookups, Mallocs, Frees                    uint64
	HeapAlloc, HeapSys, HeapIdle, HeapInuse, HeapReleased, HeapObjects uint64
	StackInuse, StackSys, MSpanInuse, MSpanSys, MCacheInuse, MCacheSys uint64
	BuckHashSys, GCSys, OtherSys, NextGC, LastGC, PauseTotalNs         uint64
	PauseNs, PauseEnd                                                  [256]uint64
	NumGC, NumForcedGC                                                 uint32
	GCCPUFraction                                                      float64
	EnableGC, DebugGC                                                  bool
	BySize                                                             [61]struct {
		Size           uint32
		Mallocs, Frees uint64
	}
}

func ReadMemStats(m *MemStats) {
	var heap native.HeapFigures
	native.ReadHeapFigures(&heap)
	used := heap.AllocatedBytes - heap.FreedBytes
	*m = MemStats{
		Alloc: used, HeapAlloc: used, HeapInuse: used, HeapIdle: heap.HeapSize - used,
		Sys: heap.HeapSize, HeapSys: heap.HeapSize, TotalAlloc: heap.AllocatedBytes,
		Mallocs: heap.AllocatedCount, Frees: heap.FreedCount,
		HeapObjects: heap.AllocatedCount - heap.FreedCount,
		NextGC:      heap.Goal, LastGC: heap.Ends[uint8(heap.Collections-1)],
		PauseTotalNs: heap.PausedTime, PauseNs: heap.Pauses, PauseEnd: heap.Ends,
		NumGC: uint32(heap.Collections), NumForcedGC: uint32(heap.Forced), EnableGC: true,
	}
}

//go:linkname memhash
func memhash(data unsafe.Pointer, seed, size uintptr) uintptr {
	return native.HashSeeded(data, size, seed)
}

//go:linkname strhash
func strhash(text *string, seed uintptr) uintptr {
	return memhash(unsafe.Pointer(unsafe.StringData(*text)), seed, uintptr(len(*text)))
}

//go:linkname typehash
func typehash(t *abi.Type, value unsafe.Pointer, seed uintptr) uintptr {
	digest := native.HashAt(native.Type(t), value, false)
	return memhash(unsafe.Pointer(&digest), seed, unsafe.Sizeof(digest))
}

//go:linkname memmove
func memmove(to, from *byte, size uintptr) { copy(unsafe.Slice(to, size), unsafe.Slice(from, size)) }

//go:linkname cloneMap maps.clone
func cloneMap(m any) any {
	held := (*abi.EmptyInterface)(unsafe.Pointer(&m))
	held.Data = native.CloneMap(held.Data)
	return m
}
