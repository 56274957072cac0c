package runtime

import (
	"sync/atomic"
	_ "unsafe"
)

// Native code keeps no profile and writes no trace; perf does that for it. So
// the rates are only remembered, and every profile is empty.

var MemProfileRate = 0

var mutexFraction atomic.Int64

func SetBlockProfileRate(rate int) {}
func SetCPUProfileRate(hz int)     {}

func SetMutexProfileFraction(rate int) int {
	if rate < 0 {
		return int(mutexFraction.Load())
	}
	return int(mutexFraction.Swap(int64(rate)))
}

type StackRecord struct{ Stack0 [32]uintptr }

func (r *StackRecord) Stack() []uintptr {
	count := 0
	for count < len(r.Stack0) && r.Stack0[count] != 0 {
		count++
	}
	return r.Stack0[:count]
}

type BlockProfileRecord struct {
	Count, Cycles int64
	StackRecord
}

func BlockProfile([]BlockProfileRecord) (n int, ok bool) { return 0, true }
func MutexProfile([]BlockProfileRecord) (n int, ok bool) { return 0, true }
func ThreadCreateProfile([]StackRecord) (n int, ok bool) { return 0, true }

type unsupportedError string

func (e unsupportedError) Error() string { return string(e) }

func StartTrace() error {
	return unsupportedError("native code has no execution tracer; --backend=go has Go's")
}

func StopTrace()        {}
func ReadTrace() []byte { return nil }

//go:linkname dropTraceEvent runtime.traceAdvance
//go:linkname dropTraceEvent runtime/trace.userLog
//go:linkname dropTraceEvent runtime/trace.userRegion
//go:linkname dropTraceEvent runtime/trace.userTaskCreate
//go:linkname dropTraceEvent runtime/trace.userTaskEnd
func dropTraceEvent() {}

//go:linkname traceClockNow
func traceClockNow() int64 { return nanotime() }

//go:linkname traceClockRate runtime/trace.runtime_traceClockUnitsPerSecond
func traceClockRate() uint64 { return 1e9 }
