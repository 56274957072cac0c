// Package native declares the C++ part of the runtime. A function F without a
// body is its fggF; see Functions.def and Library/Functions.def.
package native

import "unsafe"

// The process.

func Args() (first *string, count int)
func Environment() (first *string, count int)
func Exit(status int)
func Fatal(message string)
func Monotonic() int64
func WallClock() int64
func Random() uint64

//go:noescape
func FillRandomly(data *byte, size int, flags uint32) (count int)

// PanicMessage panics with a runtime.Error.
func PanicMessage(message string)

// Goroutines.

func Yield()
func ExitGoroutine()
func CountGoroutines() int
func CountCores() int
func SetPermits(wanted int) (before int)
func GetWorkerNumber() uint
func Spin() bool
func Acquire(count *uint32, reason Reason, isUrgent bool)
func Release(count *uint32)

// The slots are 64 bytes apart. Each starts with the item of the worker of its number.

func TakeOwn(slots unsafe.Pointer, count int) any
func PutOwn(slots unsafe.Pointer, count int, item any) (isKept bool)

// A Reason is what a trace says that a goroutine waits for.
type Reason int

const (
	ForMutex Reason = iota
	ForReadLock
	ForWriteLock
	ForWaitGroup
	ForCond
	ForSemaphore
	ForCoroutine
	ForBubbledGroup
)

// AllowNilPanics makes panic(nil) what it was before Go 1.21.
func AllowNilPanics()

// A Bubble is the start of the one in internal/synctest.
type Bubble struct {
	MemberCount, ActiveCount int64
	Idleness                 uint32
}

func GetBubble() *Bubble
func SetBubble(bubble *Bubble)
func AddActivity(bubble *Bubble, change int)

// Traces.

//go:noescape
func Callers(skip int, counters []uintptr) int
func GetFunctionAt(counter uintptr) string
func GetFileAt(counter uintptr) string
func GetLineAt(counter uintptr) int
func GetEntryAt(counter uintptr) uintptr
func ShowStack(space []byte, showsAll bool) int
func SetTraceDetail(setting string)

// The system. A request is a call's number and arguments, and a result below
// zero is the negative of an error's number.

//go:noescape
func CallSystem(request *[7]uintptr) int

//go:noescape
func CallSystemAtOnce(request *[7]uintptr) int
func Fork(number, first, second, third uintptr) int
func AddDescriptor(fd int) (errno int)
func RemoveDescriptor(fd int)
func AwaitDescriptor(fd int, isForWriting bool, obstacles *uint32)
func InterruptWaiters(fd int)
func IsPollerDescriptor(fd int) bool
func SetSignalAction(signal int, action SignalAction)
func IsSignalIgnored(signal int) bool
func AwaitSignal() int
func HasPendingSignal() bool
func DieOfBrokenPipe()

type SignalAction int

const (
	UsualAction SignalAction = iota
	IgnoreSignal
	DeliverSignal
)

// Memory.

func Allocate(size uintptr, hasPointers bool) unsafe.Pointer

//go:noescape
func GrowSlice(data unsafe.Pointer, length, capacity, newLength int, elementSize uintptr,
	hasPointers bool) (grown unsafe.Pointer, newCapacity int)

//go:noescape
func KeepAlive(value any)
func Collect()
func SetCollectionPercent(percent int) (before int)

//go:noescape
func ReadHeapFigures(figures *HeapFigures)

type HeapFigures struct {
	AllocatedCount, AllocatedBytes, FreedCount, FreedBytes uint64
	HeapSize, Goal                                         uint64
	Collections, Forced, PausedTime                        uint64
	// Of the last collections, by their numbers less one.
	Pauses, Ends [256]uint64
}

// A Watch asks the collector to look after an object; see Heap/Watches.cpp.
type Watch struct {
	// The complement of the address, until the object is dead.
	Hidden           uintptr
	Object, Previous unsafe.Pointer
	Next             *Watch
	Kind             uint32
}

// The kinds of a Watch.
const (
	Cancelled = iota
	Weak
	Finalizer
	Cleanup
	Aging
)

// AddWatch has the collector start onDeaths whenever TakeDeaths has more to give.
func AddWatch(watch *Watch, onDeaths func())
func TakeDeaths() *Watch

// HasDeaths holds until onDeaths has dealt with the last.
func HasDeaths() bool
func Reveal(watch *Watch) unsafe.Pointer

// FindObject gives the start of the object that address is in, or nil outside the heap.
func FindObject(address unsafe.Pointer) unsafe.Pointer

// Texts and numbers.

//go:noescape
func IndexByte(text string, wanted byte) int

//go:noescape
func Index(text, wanted string) int

//go:noescape
func CountByte(text string, wanted byte) int

//go:noescape
func CompareStrings(a, b string) int

//go:noescape
func HashSeeded(data unsafe.Pointer, size, seed uintptr) uintptr

func HasCrcInstructions() bool

//go:noescape
func UpdateCastagnoli(state uint32, data *byte, size int) uint32

//go:noescape
func FoldForIeee(state uint32, data *byte, size int, folded *byte)
