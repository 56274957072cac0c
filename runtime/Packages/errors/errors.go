// Package errors makes errors and searches the tree of those that one wraps.
package errors

var ErrUnsupported = New("unsupported operation")

// This and joinError have the names and fields that %T and %#v show in Go.
type errorString struct {
	s string
}

func (e *errorString) Error() string { return e.s }

// New returns an error that is equal to no other.
func New(text string) error { return &errorString{text} }

type joinError struct {
	errs []error
}

func (e *joinError) Error() string {
	text := []byte(e.errs[0].Error())
	for _, err := range e.errs[1:] {
		text = append(append(text, '\n'), err.Error()...)
	}
	return string(text)
}

func (e *joinError) Unwrap() []error { return e.errs }

// Join wraps those of errs that are not nil. It returns nil if there are none.
func Join(errs ...error) error {
	var present []error
	for _, err := range errs {
		if err != nil {
			present = append(present, err)
		}
	}
	if present == nil {
		return nil
	}
	return &joinError{present}
}

type wrapper interface{ Unwrap() error }
type multiWrapper interface{ Unwrap() []error }

// Unwrap returns the one error that err wraps, or nil.
func Unwrap(err error) error {
	if outer, ok := err.(wrapper); ok {
		return outer.Unwrap()
	}
	return nil
}

// search visits err's tree depth first, until an error matches.
func search(err error, matches func(error) bool) bool {
	for ; err != nil; err = Unwrap(err) {
		if matches(err) {
			return true
		}
		if outer, ok := err.(multiWrapper); ok {
			for _, inner := range outer.Unwrap() {
				if search(inner, matches) {
					return true
				}
			}
		}
	}
	return false
}

// equalIfComparable is ==, but false where that would panic.
func equalIfComparable(a, b error) (equal bool) {
	defer func() { recover() }()
	return a == b
}

// Is tells whether an error in err's tree equals target or claims to be it.
func Is(err, target error) bool {
	if target == nil {
		return err == nil
	}
	_, isPlain := target.(*errorString)
	return search(err, func(node error) bool {
		if isPlain && node == target || !isPlain && equalIfComparable(node, target) {
			return true
		}
		custom, ok := node.(interface{ Is(error) bool })
		return ok && custom.Is(target)
	})
}

// As stores in target the first error in err's tree that is a T or offers one.
//
// Go's takes any value and finds T by reflection.
func As[T any](err error, target *T) bool {
	if err == nil {
		return false
	}
	if target == nil {
		panic("errors: target must be a non-nil pointer")
	}
	var zero T
	if _, isError := any(zero).(error); !isError && any(zero) != nil {
		panic("errors: *target must be interface or implement error")
	}
	return search(err, func(node error) bool {
		if found, ok := any(node).(T); ok {
			*target = found
			return true
		}
		custom, ok := node.(interface{ As(any) bool })
		return ok && custom.As(target)
	})
}

// AsType is As with a result in place of a target.
func AsType[E error](err error) (E, bool) {
	var found E
	ok := As(err, &found)
	return found, ok
}
