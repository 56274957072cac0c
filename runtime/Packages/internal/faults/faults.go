// Package runtime raises the run-time errors that no op does. It has the name
// that Go shows for their type.
package runtime

type errorString string

func (e errorString) Error() string { return "runtime error: " + string(e) }
func (errorString) RuntimeError()   {}

const (
	Overflow       errorString = "integer overflow"
	DivisionByZero errorString = "integer divide by zero"
)

// A loop's state is -2 in its body, -1 after it, and positive after a jump.
var yieldErrors = [...]errorString{
	"range function recovered a loop body panic and did not resume panicking",
	"range function continued iteration after loop body panic",
	"range function continued iteration after whole loop exit",
	"range function continued iteration after function for loop body returned false",
}

// MisusedYield panics for an iterator that has called the body of its loop, or
// has returned, in a state of the loop that forbids it. It has to be tiny, or Go
// inlines no loop that calls it.
func MisusedYield(state int, hasReturned bool) {
	if hasReturned {
		state = -3
	}
	// This is min(state, 0), which printed Go would make a call of.
	panic(yieldErrors[(state>>63)&state+3])
}
