// Package runtime has Go's interface to the scheduler and the collector. It
// also gives other packages the functions that they declare without a body.
//
// They may call those before it is initialised, so its variables need no code.
package runtime

import (
	"internal/goarch"
	"internal/goos"
	"internal/native"
	"sync/atomic"
	_ "unsafe"
)

const (
	Compiler string = "gc"
	GOOS     string = goos.GOOS
	GOARCH   string = goarch.GOARCH
)

//go:linkname version internal/buildfacts.version
var version string

func Version() string { return version }
func GOROOT() string  { return getenv("GOROOT") }

func Gosched()          { native.Yield() }
func Goexit()           { native.ExitGoroutine() }
func NumCPU() int       { return native.CountCores() }
func NumCgoCall() int64 { return 0 }
func NumGoroutine() int { return native.CountGoroutines() }
func Breakpoint()       { native.Fatal("breakpoint") }

// The setting before the first change, or 0.
var defaultPermits atomic.Int64

func GOMAXPROCS(n int) int {
	before := native.SetPermits(n)
	defaultPermits.CompareAndSwap(0, int64(before))
	return before
}

func SetDefaultGOMAXPROCS() { native.SetPermits(int(defaultPermits.Load())) }

// These two do nothing: a goroutine may go on on any thread.

func LockOSThread()   {}
func UnlockOSThread() {}

// An Error is the value of a panic that the language itself raises.
type Error interface {
	error
	RuntimeError()
}

// A TypeAssertionError is the value of the panic of a failed assertion.
type TypeAssertionError struct{ message string }

func (e *TypeAssertionError) Error() string { return e.message }
func (*TypeAssertionError) RuntimeError()   {}

// A PanicNilError is the value of the panic that panic(nil) raises.
type PanicNilError struct{ _ [0]*PanicNilError }

func (*PanicNilError) Error() string { return "runtime error: panic called with nil argument" }
func (*PanicNilError) RuntimeError() {}

// The runtime's own panics have this type too.
type errorString string

func (e errorString) Error() string { return string(e) }
func (errorString) RuntimeError()   {}

//go:linkname overflowError
var overflowError error = errorString("runtime error: integer overflow")

//go:linkname divideError
var divideError error = errorString("runtime error: integer divide by zero")

//go:linkname fatal crypto/internal/fips140.fatal
//go:linkname fatal crypto/internal/sysrand.fatal
//go:linkname fatal crypto/rand.fatal
//go:linkname fatal internal/sync.fatal
//go:linkname fatal internal/sync.throw
//go:linkname fatal runtime.throw
//go:linkname fatal sync.fatal
//go:linkname fatal sync.throw
func fatal(message string) { native.Fatal(message) }

// The tests of package time ask.
//
//go:linkname haveHighResSleep
var haveHighResSleep = true

//go:linkname nanotime
//go:linkname nanotime crypto/internal/fips140deps/time.monoTime
//go:linkname nanotime internal/sync.runtime_nanotime
func nanotime() int64 { return native.Monotonic() }

//go:linkname rand
//go:linkname rand runtime.fastrand64
func rand() uint64 { return native.Random() }

//go:linkname fastrand
//go:linkname fastrand runtime.cheaprand
func fastrand() uint32 { return uint32(rand()) }

//go:linkname randn
//go:linkname randn runtime.cheaprandn
//go:linkname randn runtime.fastrandn
func randn(n uint32) uint32 { return uint32(uint64(fastrand()) * uint64(n) >> 32) }

// Package crypto keeps these for each goroutine, and only for its FIPS mode.

//go:linkname isOff crypto/fips140.isBypassed
//go:linkname isOff crypto/subtle.setDITEnabled
func isOff() bool { return false }

//go:linkname noIndicator crypto/internal/fips140.getIndicator
func noIndicator() uint8 { return 0 }

//go:linkname doNothing crypto/fips140.setBypass
//go:linkname doNothing crypto/fips140.unsetBypass
//go:linkname doNothing crypto/internal/boring/bcache.registerCache
//go:linkname doNothing crypto/internal/fips140.setIndicator
//go:linkname doNothing crypto/subtle.setDITDisabled
func doNothing() {}
