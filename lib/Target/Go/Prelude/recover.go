package main

import "strings"

// fggRuntimeError stands for an error of Go's runtime that names a type.
type fggRuntimeError struct {
	message string
}

func (e fggRuntimeError) Error() string { return e.message }

func (e fggRuntimeError) RuntimeError() {}

func (e fggRuntimeError) fggIsRenamed() {}

// These are shown under the names of Go's own types.
type fggAssertionError struct{ fggRuntimeError }
type fggPlainError struct{ fggRuntimeError }
type fggUnhashableError struct{ fggRuntimeError }

// fggRecovered puts the source's names into the message of a run-time error.
func fggRecovered(value any) any {
	err, ok := value.(interface {
		Error() string
		RuntimeError()
	})
	_, isRenamed := value.(interface{ fggIsRenamed() })
	if !ok || isRenamed || fggRename(err.Error()) == err.Error() {
		return value
	}
	renamed := fggRuntimeError{fggRename(err.Error())}
	switch {
	case strings.HasPrefix(renamed.message, "interface conversion: "):
		sides := strings.Split(renamed.message, ", not ")
		if len(sides) == 2 && strings.HasSuffix(sides[0], " is "+sides[1]) {
			renamed.message += " (types from different scopes)"
		}
		return &fggAssertionError{renamed}
	case strings.HasPrefix(renamed.message, "hash of "):
		return fggUnhashableError{renamed}
	case strings.HasPrefix(renamed.message, "runtime error: "):
		return renamed
	}
	return fggPlainError{renamed}
}
