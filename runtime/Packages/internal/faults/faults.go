// Package runtime raises the run-time errors that no op does. It has the name
// that Go shows for their type.
package runtime

type errorString string

func (e errorString) Error() string { return "runtime error: " + string(e) }
func (errorString) RuntimeError()   {}

// Overflow panics for a quotient that does not fit.
func Overflow() { panic(errorString("integer overflow")) }

type yieldError struct {
	state       int
	hasReturned bool
}

func (e yieldError) Error() string {
	const over, inBody = -1, -2
	problem := "continued iteration after function for loop body returned false"
	switch {
	case e.hasReturned:
		problem = "recovered a loop body panic and did not resume panicking"
	case e.state == over:
		problem = "continued iteration after whole loop exit"
	case e.state == inBody:
		problem = "continued iteration after loop body panic"
	}
	return "runtime error: range function " + problem
}

func (yieldError) RuntimeError() {}

// MisusedYield panics for an iterator that has called the body of its loop, or
// has returned, in a state of the loop that forbids it. It has to be tiny, or Go
// inlines no loop that calls it.
func MisusedYield(state int, hasReturned bool) { panic(yieldError{state, hasReturned}) }
