package debug

import (
	"internal/native"
	"math"
	"runtime"
	"sync/atomic"
	"time"
)

func SetTraceback(level string)        { native.SetTraceDetail(level) }
func setGCPercent(percent int32) int32 { return int32(native.SetCollectionPercent(int(percent))) }
func freeOSMemory()                    { runtime.GC() }
func modinfo() string                  { return "" }

func WriteHeapDump(fd uintptr) { panic("native code has no heap dumps; --backend=go has Go's") }

// It takes the pauses, latest first, then when they ended, and three totals.
func readGCStats(list *[]time.Duration) {
	var heap runtime.MemStats
	runtime.ReadMemStats(&heap)
	*list = (*list)[:0]
	for _, ring := range []*[256]uint64{&heap.PauseNs, &heap.PauseEnd} {
		for age := range min(heap.NumGC, 256) {
			*list = append(*list, time.Duration(ring[uint8(heap.NumGC-1-age)]))
		}
	}
	*list = append(*list, time.Duration(heap.LastGC), time.Duration(heap.NumGC),
		time.Duration(heap.PauseTotalNs))
}

// A remembered setting is given back, and has no other effect.
type remembered struct{ change atomic.Int64 }

func (r *remembered) swap(value, initial int64) int64 { return r.change.Swap(value-initial) + initial }

var maxStack, maxThreads, memoryLimit, crashFile remembered
var panicsOnFault atomic.Bool

func setMaxStack(size int) int     { return int(maxStack.swap(int64(size), 1e9)) }
func setMaxThreads(count int) int  { return int(maxThreads.swap(int64(count), 10000)) }
func setPanicOnFault(on bool) bool { return panicsOnFault.Swap(on) }

func runtime_setCrashFD(fd uintptr) uintptr { return uintptr(crashFile.swap(int64(fd), -1)) }

func setMemoryLimit(limit int64) int64 {
	if limit < 0 {
		return memoryLimit.change.Load() + math.MaxInt64
	}
	return memoryLimit.swap(limit, math.MaxInt64)
}
