// Package sync has locks and other ways for goroutines to wait for each other.
package sync

// The backends provide these.

// acquire waits until the count is positive, and takes one off. One that is
// urgent goes before the others that wait.
func acquire(count *uint32, reason int, isUrgent bool)
func release(count *uint32)

// spin waits a moment for another thread, unless there is better to do.
func spin() bool
func fatal(message string)

// What a stack trace says that a goroutine waits for.
const (
	forMutex = iota
	forReading
	forWriting
	forGroup
	forSignal
)
