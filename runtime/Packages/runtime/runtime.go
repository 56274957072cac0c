// Package runtime controls the scheduler and the collector.
package runtime

// The backends provide these.

func Gosched()
func GC()
func NumGoroutine() int
func NumCPU() int
func GOMAXPROCS(n int) int

// An Error is the value of a panic that the language itself raises.
type Error interface {
	error
	RuntimeError()
}

// KeepAlive has nothing to do, since there are no finalizers.
func KeepAlive(x any) {}

// A TypeAssertionError is the value of the panic of a failed assertion.
type TypeAssertionError struct{ Message string }

func (e *TypeAssertionError) Error() string { return e.Message }
func (*TypeAssertionError) RuntimeError()   {}

// A PanicNilError is the value of the panic that panic(nil) raises.
type PanicNilError struct{}

func (*PanicNilError) Error() string { return "runtime error: panic called with nil argument" }
func (*PanicNilError) RuntimeError() {}
