// Package rangefunc is what loops over functions need at run time.
package rangefunc

type lateYield struct{}

func (lateYield) Error() string {
	return "runtime error: range function continued iteration after function for loop body returned false"
}

func (lateYield) RuntimeError() {}

// ReportLateYield panics for an iterator that goes on after its loop has ended.
func ReportLateYield() {
	panic(lateYield{})
}
