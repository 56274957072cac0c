package main

// fggRuntimeError stands for an error of Go's runtime that names a type.
type fggRuntimeError struct {
	message string
}

func (e *fggRuntimeError) Error() string { return e.message }

func (e *fggRuntimeError) RuntimeError() {}

// fggRecovered puts the source's names into the message of a run-time error.
func fggRecovered(value any) any {
	err, ok := value.(interface {
		Error() string
		RuntimeError()
	})
	if ok && fggRename(err.Error()) != err.Error() {
		return &fggRuntimeError{fggRename(err.Error())}
	}
	return value
}
