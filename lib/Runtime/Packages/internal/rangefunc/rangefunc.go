// Package rangefunc is what loops over functions need at run time.
package rangefunc

type lateYield struct{ after string }

func (e lateYield) Error() string {
	return "runtime error: range function continued iteration after " + e.after
}

func (lateYield) RuntimeError() {}

// ReportLateYield panics for an iterator that goes on after its loop has ended.
func ReportLateYield(hasReturned bool) {
	if hasReturned {
		panic(lateYield{"whole loop exit"})
	}
	panic(lateYield{"function for loop body returned false"})
}
